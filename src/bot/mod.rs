//! Bots that play through the same commands as a person, and see only the game's [`View`].

mod fight;
mod skill;
mod supplies;
#[cfg(test)]
mod tests;
mod wander;

use crate::game::{Command, View};
use crate::run::{Outcome, Run, RunError};
use fight::Fighter;
pub use skill::Skill;
use wander::Wanderer;

/// A floor is given up after this many turns for each of its rooms.
const TURNS_A_ROOM: usize = 400;

/// It remembers only the floor that it is on.
#[derive(Clone, Debug)]
pub struct Bot {
    skill: Skill,
    fighter: Fighter,
    wanderer: Wanderer,
}

impl Bot {
    pub fn new(skill: Skill) -> Self {
        Self {
            skill,
            fighter: Fighter::default(),
            wanderer: Wanderer::default(),
        }
    }

    /// `None` when it finds no way on.
    pub fn choose(&mut self, view: View) -> Option<Command> {
        let urgent = match self.skill {
            Skill::Careful => self
                .fighter
                .careful(view)
                .or_else(|| supplies::at_rest(view)),
            Skill::Reckless => self.fighter.reckless(view),
        };
        let command = match urgent {
            Some(command) => {
                self.wanderer.forget_route();
                command
            }
            None => self.wanderer.next(view, self.skill)?,
        };
        if command == Command::Descend {
            *self = Self::new(self.skill);
        }
        Some(command)
    }

    /// Plays one turn. False once the run is over, which includes the bot having stalled.
    pub fn step(&mut self, run: &mut Run) -> Result<bool, RunError> {
        if run.outcome() != Outcome::Playing {
            return Ok(false);
        }
        let has_time = run.chapter().turns().len() < TURNS_A_ROOM * run.game().floor().rooms.len();
        let command = if has_time {
            self.choose(run.game().view())
        } else {
            None
        };
        match command.map(|command| run.play(command).map(drop)) {
            Some(Ok(())) => {}
            // It could not know, as when something unseen blocks the way. A turn may change that.
            Some(Err(RunError::Refused(_))) => {
                self.wanderer.forget_route();
                if command == Some(Command::Descend) {
                    self.wanderer.seek_guardian();
                }
                run.play(Command::Wait)?;
            }
            Some(Err(error)) => return Err(error),
            None => run.stall(),
        }
        Ok(run.outcome() == Outcome::Playing)
    }

    pub fn finish(&mut self, run: &mut Run) -> Result<(), RunError> {
        while self.step(run)? {}
        Ok(())
    }
}
