//! The ways down from the floor in play, and what the run has learnt of its player by then.

use std::sync::Arc;

use super::stairhead::{Stairhead, Wanted, WayDown};
use super::{Chapter, Run, RunError};
use crate::content::Content;
use crate::forecast::{Account, Habits, LastFloor, Tuning, Venue};
use crate::game::{Command, Refusal};
use crate::generator::{GenerateError, Generator, Setup};

impl Chapter {
    fn teach(&self, habits: Habits, content: &Content, account: &Account) -> Habits {
        habits.after(
            &Venue::new(content, Tuning::built_in(), &self.level().floor),
            account,
        )
    }
}

impl Run {
    /// The floors that the stairs underfoot lead to, the main way first. There is none below the
    /// last floor.
    pub fn ways_down(&mut self) -> Result<Vec<WayDown>, RunError> {
        self.find_ways(Wanted::BothWays)
    }

    /// Takes one of them, unless a turn has been played since.
    pub fn descend(&mut self, way: WayDown) -> Result<(), RunError> {
        if way.chapter.first_turn() != self.turns() + 1 {
            return Err(Refusal::NoStairs.into());
        }
        let last = self.chapters.len() - 1;
        self.chapters[last].add(way.turn, &way.left);
        self.chapters.push(way.chapter);
        self.game = way.game;
        Ok(())
    }

    pub(super) fn find_ways(&mut self, wanted: Wanted) -> Result<Vec<WayDown>, RunError> {
        if self.stalled {
            return Err(Refusal::Over.into());
        } else if self.is_last_floor(self.chapter()) {
            return Ok(Vec::new());
        }
        let mut left = self.game.clone();
        let turn = left.play(Command::Descend)?;
        let depth = self.chapter().depth() + 1;
        let generator = self
            .generator()
            .map_err(|cause| RunError::no_floor(depth, cause))?;
        let mut account = self.chapter().account(self.content());
        account.is_cleared = true;
        let stairhead = Stairhead {
            generator: &generator,
            seed: self.seed(),
            depth,
            first_turn: self.turns() + 1,
            arrival: left.hero().descended(self.content()),
            habits: self.habits_given(&account),
            above: Some(LastFloor {
                pitch: self.chapter().descent().pitch,
                went_well: self.chapter().actual() <= self.chapter().forecast(),
            }),
        };
        let mut floors = vec![stairhead.main_way()?];
        if wanted == Wanted::BothWays
            && let Some(second) = stairhead.second_way(&floors[0].0)
        {
            floors.push(second);
        }
        let way = |(chapter, game)| WayDown {
            turn: turn.clone(),
            left: left.clone(),
            chapter,
            game,
        };
        Ok(floors.into_iter().map(way).collect())
    }

    /// What is known of the player, with every turn so far weighed in.
    pub fn habits(&self) -> Habits {
        self.habits_given(&self.chapter().account(self.content()))
    }

    /// `account` is of the floor in play.
    fn habits_given(&self, account: &Account) -> Habits {
        let (content, (last, earlier)) = (
            self.content(),
            self.chapters.split_last().expect("a run has a floor"),
        );
        let habits = match last.outlook() {
            Some(outlook) => outlook.habits,
            // An old save holds no habits, but has all that they are learnt from.
            None => earlier
                .iter()
                .fold(Habits::of_a_stranger(), |habits, chapter| {
                    chapter.teach(habits, content, &chapter.account(content))
                }),
        };
        if last.turns().is_empty() {
            habits
        } else {
            last.teach(habits, content, account)
        }
    }

    fn generator(&mut self) -> Result<Arc<Generator>, GenerateError> {
        let generator = match self.generator.take() {
            Some(generator) => generator,
            None => Arc::new(self.revive_generator()?),
        };
        Ok(Arc::clone(self.generator.insert(generator)))
    }

    /// If this version no longer accepts the run's own ruleset, the default one makes its remaining
    /// floors.
    fn revive_generator(&self) -> Result<Generator, GenerateError> {
        let setup = &self.header.setup;
        Generator::new(setup.clone()).or_else(|cause| {
            let sources = Setup::standard(setup.options.difficulty).sources;
            Generator::new(Setup {
                sources,
                ..setup.clone()
            })
            .map_err(|_| cause)
        })
    }
}
