//! Making the floor that a hero comes down to, and foretelling it.

use std::sync::Arc;

use super::RunError;
use super::chapter::{Chapter, Opening};
use super::floor_maker::FloorMaker;
use crate::forecast::{Forecast, Habits, LastFloor, Pitcher, Tuning, Venue, Visitor};
use crate::game::{Arrival, Game, Start, Turn};
use crate::generator::{Descent, Difficulty, Generator, Level};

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
pub(super) struct Stairhead {
    pub floor_maker: Arc<FloorMaker>,
    /// Of the floor below.
    pub depth: u32,
    pub first_turn: usize,
    pub arrival: Arrival,
    pub habits: Habits,
    /// `None` at the start of a run.
    pub above: Option<LastFloor>,
}

impl Stairhead {
    pub fn main_way(&self) -> Result<(Chapter, Game), RunError> {
        let (level, descent) = self.main_floor()?;
        self.open(level, descent)
    }

    pub fn second_way(&self, main: &Chapter) -> Option<(Chapter, Game)> {
        let (level, descent) = self.second_floor(main.descent())?;
        self.open(level, descent).ok()
    }

    /// Has both ways' floors made and kept. Any failure is met again when the stairs are taken.
    pub fn prepare(&self) {
        if let Ok((_, main)) = self.main_floor() {
            self.second_floor(main);
        }
    }

    fn main_floor(&self) -> Result<(Level, Descent), RunError> {
        let mut descent = Descent::default();
        let mut level = self.level(descent)?;
        if self.floor_maker.setup().options.difficulty == Difficulty::Adaptive {
            let progress = f64::from(self.depth) / f64::from(self.generator()?.depths());
            let mut pitcher = Pitcher::new(progress, self.above, &self.habits);
            for _ in 0..MOST_REMAKES {
                if !pitcher.adjust(&self.venue(&level), self.visitor(&level)) {
                    break;
                }
                descent.pitch = pitcher.pitch;
                level = self.level(descent)?;
            }
        }
        Ok((level, descent))
    }

    /// `None` if there is none, or if it cannot be made: the main way is enough to go on.
    fn second_floor(&self, main: Descent) -> Option<(Level, Descent)> {
        let generator = self.generator().ok()?;
        let stairway = generator.second_way(self.floor_maker.seed(), self.depth)?;
        let descent = Descent { stairway, ..main };
        Some((self.level(descent).ok()?, descent))
    }

    fn generator(&self) -> Result<&Generator, RunError> {
        let generator = self.floor_maker.generator();
        generator.map_err(|cause| RunError::no_floor(self.depth, cause))
    }

    fn level(&self, descent: Descent) -> Result<Level, RunError> {
        let level = self.floor_maker.level(self.depth, descent);
        level.map_err(|cause| RunError::no_floor(self.depth, cause))
    }

    fn venue<'a>(&'a self, level: &'a Level) -> Venue<'a> {
        let content = self.floor_maker.setup().content();
        Venue::new(content, Tuning::built_in(), &level.floor)
    }

    fn visitor<'a>(&'a self, level: &'a Level) -> Visitor<'a> {
        Visitor {
            habits: &self.habits,
            arrival: &self.arrival.hero,
            reference: &level.reference,
        }
    }

    fn open(&self, level: Level, descent: Descent) -> Result<(Chapter, Game), RunError> {
        let content = self.floor_maker.setup().content();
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
