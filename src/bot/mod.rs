//! Bots that play through the same commands as a person, and see only the game's [`View`].

mod ambush;
mod fight;
mod footwork;
mod lore;
mod luring;
mod retreat;
mod rut;
mod skill;
mod stairs;
mod supplies;
#[cfg(test)]
mod tests;
mod wander;

use crate::game::{Command, View};
use crate::grid::Dir;
use crate::run::{Outcome, Run, RunError};
use crate::seed::{Seed, Stream};
use fight::Fighter;
pub use skill::Skill;
pub use stairs::StairsPolicy;
use wander::Wanderer;

/// A floor is given up after this many turns for each of its rooms.
const TURNS_A_ROOM: usize = 400;

/// It remembers only the floor that it is on.
#[derive(Clone, Debug)]
pub struct Bot {
    skill: Skill,
    /// The percentage of turns on which it takes a random step, and what decides them.
    slips: Option<(u8, Stream)>,
    stairs: StairsPolicy,
    fighter: Fighter,
    wanderer: Wanderer,
}

impl Bot {
    pub fn new(skill: Skill) -> Self {
        Self {
            skill,
            slips: None,
            stairs: StairsPolicy::First,
            fighter: Fighter::default(),
            wanderer: Wanderer::default(),
        }
    }

    pub fn slipping(mut self, percent: u8, seed: &Seed) -> Self {
        self.slips = Some((percent, seed.stream("slips", 0)));
        self
    }

    pub fn choosing(mut self, stairs: StairsPolicy) -> Self {
        self.stairs = stairs;
        self
    }

    /// A random step among those that can be taken, if this is a turn for one.
    fn slip(&mut self, view: View) -> Option<Command> {
        let (percent, stream) = self.slips.as_mut()?;
        if *percent == 0 || !stream.chance((*percent).into()) {
            return None;
        }
        let mut steps = Dir::ALL.to_vec();
        steps.retain(|&dir| view.step_from(view.hero().pos, dir).is_some());
        stream.pick(&steps).map(|&dir| Command::Step(dir))
    }

    /// `None` when it finds no way on.
    pub fn choose(&mut self, view: View) -> Option<Command> {
        let urgent = self
            .slip(view)
            .or_else(|| self.fighter.choose(view, self.skill))
            .or_else(|| supplies::at_rest(view, self.skill));
        let command = match urgent {
            Some(command) => {
                self.wanderer.forget_route();
                command
            }
            None => self.wanderer.next(view, self.skill)?,
        };
        if command == Command::Descend {
            (self.fighter, self.wanderer) = Default::default();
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
        match command.map(|command| self.play(run, command)) {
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

    fn play(&self, run: &mut Run, command: Command) -> Result<(), RunError> {
        if command == Command::Descend && self.stairs != StairsPolicy::First {
            let ways = run.ways_down()?;
            if let Some(way) = self.stairs.choose(ways, run) {
                return run.descend(way);
            }
        }
        run.play(command).map(drop)
    }

    pub fn finish(&mut self, run: &mut Run) -> Result<(), RunError> {
        while self.step(run)? {}
        Ok(())
    }
}
