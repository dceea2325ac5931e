//! The ways down from the floor in play, and what the run has learnt of its player by then.

use std::sync::Arc;
use std::thread::{self, JoinHandle};

use super::stairhead::{Stairhead, Wanted, WayDown};
use super::{Chapter, Outcome, Run, RunError};
use crate::content::Content;
use crate::forecast::{Account, Habits, LastFloor, Tuning, Venue};
use crate::game::{Command, Game, Refusal};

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
    pub fn ways_down(&self) -> Result<Vec<WayDown>, RunError> {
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

    pub(super) fn find_ways(&self, wanted: Wanted) -> Result<Vec<WayDown>, RunError> {
        if self.stalled {
            return Err(Refusal::Over.into());
        } else if self.is_last_floor(self.chapter()) {
            return Ok(Vec::new());
        }
        let mut left = self.game.clone();
        let turn = left.play(Command::Descend)?;
        let stairhead = self.stairhead(&left);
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

    /// The turn since which the floors below have been known. An adaptive run's depend on the hero
    /// who comes to the stairs, so until then they can only be guessed.
    pub fn floors_below_known_since(&self) -> usize {
        if self.is_adaptive() && self.game.hero().pos == self.chapter().level().floor.exit {
            self.turns()
        } else {
            self.chapter().first_turn()
        }
    }

    /// Makes the floors below on another thread, so that taking the stairs need not wait for them.
    pub fn prepare_floors_below(&self) -> Option<JoinHandle<()>> {
        if self.outcome() != Outcome::Playing || self.is_last_floor(self.chapter()) {
            return None;
        }
        let mut left = self.game.clone();
        // This is refused away from the stairs, and then the hero is taken as they are.
        _ = left.play(Command::Descend);
        let stairhead = self.stairhead(&left);
        let spawned = thread::Builder::new().spawn(move || stairhead.prepare());
        spawned.ok()
    }

    /// `left` is the floor in play, as the hero leaves it.
    fn stairhead(&self, left: &Game) -> Stairhead {
        let mut account = self.chapter().account(self.content());
        account.is_cleared = true;
        Stairhead {
            floor_maker: Arc::clone(&self.floor_maker),
            depth: self.chapter().depth() + 1,
            first_turn: self.turns() + 1,
            arrival: left.hero().descended(self.content()),
            habits: self.habits_given(&account),
            above: Some(LastFloor {
                pitch: self.chapter().descent().pitch,
                went_well: self.chapter().actual() <= self.chapter().forecast(),
            }),
        }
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
}
