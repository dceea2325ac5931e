//! Reading and writing the lines of a save in format 2. docs/saves.md describes it, and how it may
//! grow.
//!
//! It stores the result of every rule, so reading it takes no arithmetic.

mod declare;
mod forecast;
mod header;
mod level;
mod play;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

use super::chapter::Opening;
use super::header::Header;
use super::line::{BadLine, Entry, FLOOR_FIRST, FLOOR_TAG, HEADER_TAG, line, parse, spell};
use super::outcome::Outcome;
use super::pairing::{ReadAs, WriteFrom};
use crate::content::Content;
use crate::game::{Arrival, Condition, Event, Turn};
use play::Changes;

pub const FORMAT: u32 = 2;
const UNFIT_HERO: &str = "the hero does not fit the game's data";

/// What would be written could not be read again.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("format {FORMAT} cannot hold this run: {0}")]
pub struct Unwritable(&'static str);

/// Reads or writes one save's lines, in order.
#[derive(Clone)]
pub struct Codec {
    content: Arc<Content>,
    /// As of the last line. `None` before the first floor.
    hero: Option<Condition>,
}

impl Codec {
    fn new(content: &Arc<Content>) -> Result<Self, &'static str> {
        content
            .check()
            .map_err(|_| "its tables are outside the limits for data")?;
        Ok(Self {
            content: Arc::clone(content),
            hero: None,
        })
    }

    pub fn read_header(line: &str) -> Result<(Header, Self), BadLine> {
        let save: header::Save = parse(line)?;
        let codec = Self::new(&save.setup.content).map_err(BadLine::Impossible)?;
        let header = Header {
            seed: save.seed.read(),
            ruleset: save.ruleset,
            last_depth: save.last_depth,
            started: save.started,
            practice: save.practice,
            has_released_rules: save.released_rules,
            setup: save.setup.read(),
        };
        Ok((header, codec))
    }

    pub fn write_header(header: &Header) -> Result<(String, Self), Unwritable> {
        let save = header::Save {
            format: FORMAT,
            seed: WriteFrom::write(&header.seed),
            ruleset: header.ruleset.clone(),
            last_depth: header.last_depth,
            started: header.started,
            practice: header.practice,
            released_rules: header.has_released_rules,
            setup: WriteFrom::write(&header.setup),
        };
        let codec = Self::new(&save.setup.content).map_err(Unwritable)?;
        Ok((line(HEADER_TAG, &save), codec))
    }

    pub fn read(&mut self, line: &str) -> Result<Entry, BadLine> {
        if line.starts_with(FLOOR_TAG) {
            let opening = parse::<play::Floor>(line)?.read();
            self.begin_floor(&opening).map_err(BadLine::Impossible)?;
            return Ok(Entry::Floor(Arc::new(opening)));
        }
        let hero = self.hero.as_mut().ok_or(FLOOR_FIRST)?;
        if line.starts_with('(') {
            return read_turn(parse(line)?, hero, &self.content).map(Entry::Turn);
        }
        Ok(match parse(line)? {
            play::Note::Assisted => Entry::Assisted,
            play::Note::Ended(outcome) => Entry::Ended(outcome.read()),
        })
    }

    pub fn write_floor(&mut self, opening: &Opening) -> Result<String, Unwritable> {
        self.begin_floor(opening).map_err(Unwritable)?;
        Ok(line(FLOOR_TAG, &play::Floor::write(opening)))
    }

    pub fn write_turn(&mut self, Turn(command, events): &Turn) -> Result<String, Unwritable> {
        let hero = self
            .hero
            .as_mut()
            .ok_or(Unwritable("a turn comes before its floor"))?;
        let mut stored = Vec::new();
        for event in events {
            match event {
                Event::Overruled(_) => {}
                Event::Became(after) => {
                    let fit = after.state.validate_dead_or_alive(&self.content);
                    fit.map_err(|_| Unwritable(UNFIT_HERO))?;
                    stored.push(play::Event::Became(Box::new(Changes::between(hero, after))));
                    hero.clone_from(after);
                }
                other => stored.push(WriteFrom::write(other)),
            }
        }
        Ok(line("", &(play::Command::write(command), stored)))
    }

    /// Says how the hero stands after the last line that is kept.
    pub fn go_on_from(&mut self, hero: Condition) {
        self.hero = Some(hero);
    }

    /// Checks who stands on the floor. Whether the things on its map fit together is the game's own
    /// check.
    fn begin_floor(&mut self, opening: &Opening) -> Result<(), &'static str> {
        let Opening {
            arrival,
            start,
            level,
            ..
        } = opening;
        for hero in [&arrival.hero, &start.hero, &level.reference] {
            hero.validate(&self.content).map_err(|_| UNFIT_HERO)?;
        }
        if arrival
            .wielded
            .is_some_and(|weapon| !arrival.hero.weapons.contains(&weapon))
        {
            return Err(UNFIT_HERO);
        }
        let mut healths = start.monsters.iter().map(|monster| monster.health);
        let are_alive = healths.all(|health| (1..=u8::MAX.into()).contains(&health));
        if !are_alive || start.monsters.len() != level.floor.monsters.len() {
            return Err("the monsters do not fit the floor");
        }
        self.hero = Some(Condition {
            state: start.hero.clone(),
            fury: 0,
            ward: 0,
        });
        Ok(())
    }
}

fn read_turn(line: play::Turn, hero: &mut Condition, content: &Content) -> Result<Turn, BadLine> {
    let (command, stored) = line;
    let mut events = Vec::with_capacity(stored.len());
    for event in stored {
        if let play::Event::Became(changes) = event {
            changes.make(hero);
            let fit = hero.state.validate_dead_or_alive(content);
            fit.map_err(|_| BadLine::Impossible(UNFIT_HERO))?;
            events.push(Event::Became(Box::new(hero.clone())));
        } else {
            events.push(event.read());
        }
    }
    Ok(Turn(command.read(), events))
}

pub fn write_assisted() -> String {
    line("", &play::Note::Assisted)
}

pub fn write_ending(outcome: Outcome) -> String {
    line("", &play::Note::Ended(WriteFrom::write(&outcome)))
}

/// A turn's story as a save spells it, for showing to a person.
pub fn show_turn(turn: &Turn) -> String {
    let story: Vec<_> = turn.story().map(play::Event::write).collect();
    spell(&(play::Command::write(&turn.0), story))
}

pub fn show_arrival(arrival: &Arrival) -> String {
    spell(&play::Arrival::write(arrival))
}
