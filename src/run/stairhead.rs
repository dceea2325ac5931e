//! Making the floor that a hero comes down to, and foretelling it.

use std::sync::Arc;

use super::RunError;
use super::chapter::{Chapter, Opening};
use crate::budget::Budget;
use crate::forecast::{Forecast, Habits, LastFloor, Pitcher, Tuning, Venue, Visitor};
use crate::game::{Arrival, Game, Start, Turn};
use crate::generator::{Descent, Difficulty, Generator, Level};
use crate::seed::Seed;

/// An adaptive floor is made again no more than so many times.
const MOST_REMAKES: usize = 3;

/// A floor that the stairs lead to, made and foretold for the hero who stands on them.
pub struct WayDown {
    /// The turn that takes the stairs, and the floor that it leaves.
    pub(super) turn: Turn,
    pub(super) left: Game,
    pub(super) chapter: Chapter,
    pub(super) game: Game,
}

impl WayDown {
    pub fn chapter(&self) -> &Chapter {
        &self.chapter
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    MainWay,
    BothWays,
}

/// All that is known at the head of the stairs.
pub(super) struct Stairhead<'a> {
    pub generator: &'a Generator,
    pub seed: &'a Seed,
    /// Of the floor below.
    pub depth: u32,
    pub first_turn: usize,
    pub arrival: Arrival,
    pub habits: Habits,
    /// `None` at the start of a run.
    pub above: Option<LastFloor>,
}

impl Stairhead<'_> {
    pub fn main_way(&self) -> Result<(Chapter, Game), RunError> {
        let mut descent = Descent::default();
        let mut level = self.level(descent)?;
        if self.generator.setup().options.difficulty == Difficulty::Adaptive {
            let progress = f64::from(self.depth) / f64::from(self.generator.depths());
            let mut pitcher = Pitcher::new(progress, self.above, &self.habits);
            for _ in 0..MOST_REMAKES {
                if !pitcher.adjust(&self.venue(&level), self.visitor(&level)) {
                    break;
                }
                descent.pitch = pitcher.pitch;
                level = self.level(descent)?;
            }
        }
        self.open(level, descent)
    }

    /// `None` if there is none, or if its floor cannot be made: the main way is enough to go on.
    pub fn second_way(&self, main: &Chapter) -> Option<(Chapter, Game)> {
        let stairway = self.generator.second_way(self.seed, self.depth)?;
        let descent = Descent {
            stairway,
            ..main.descent()
        };
        self.open(self.level(descent).ok()?, descent).ok()
    }

    fn level(&self, descent: Descent) -> Result<Level, RunError> {
        self.generator
            .level_by(self.seed, self.depth, descent, &Budget::default())
            .map_err(|cause| RunError::no_floor(self.depth, cause))
    }

    fn venue<'a>(&'a self, level: &'a Level) -> Venue<'a> {
        Venue::new(self.generator.content(), Tuning::built_in(), &level.floor)
    }

    fn visitor<'a>(&'a self, level: &'a Level) -> Visitor<'a> {
        Visitor {
            habits: &self.habits,
            arrival: &self.arrival.hero,
            reference: &level.reference,
        }
    }

    fn open(&self, level: Level, descent: Descent) -> Result<(Chapter, Game), RunError> {
        let content = self.generator.setup().content();
        let no_floor = |cause| RunError::no_floor(self.depth, cause);
        let forecast = Forecast::of(&self.venue(&level), self.visitor(&level));
        let opening = Opening {
            designed: level.designed(),
            forecast: forecast.likely,
            outlook: Some(forecast.outlook),
            descent,
            arrival: self.arrival.clone(),
            start: Start::decide(content, &level.floor, &self.arrival).map_err(no_floor)?,
            level,
        };
        Chapter::begin(Arc::new(opening), content, self.first_turn).map_err(no_floor)
    }
}
