//! Reading and writing the lines of a save in format 1. docs/saves.md describes it, and how to add
//! a format.
//!
//! `text` is the format itself, and is frozen. `convert` pairs its types with today's, and follows
//! their changes.

mod convert;
#[cfg(test)]
mod tests;
mod text;
mod turns;

use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use super::stage::Opening;
use super::{Header, Outcome};
use crate::game::{Arrival, Turn};
use crate::source::ron_options;
use convert::Stored;
use text::ledger::Ledger;
use text::lines;
use text::tables::Tables;

pub const FORMAT: u32 = 1;
const HEADER_TAG: &str = "Save";
const FLOOR_TAG: &str = "Floor";
/// Of release 1's default ruleset and built-in tables, whose runs stay standard ones when today's
/// have changed.
const RELEASE_1_RULES: &str = "4eb0101b3912106765ac4a5c57a36371f55b71c1f6328811f62e370683f9f0aa";

/// Any line but the first.
pub enum Entry {
    Floor(Arc<Opening>),
    Turn(Turn),
    Assisted,
    /// Repeats what the turns say, so that a finished save is known by its last line.
    Ended(Outcome),
}

#[derive(Debug, thiserror::Error)]
pub enum BadLine {
    #[error("{0}")]
    Unparsed(ron::Error),
    #[error("{0}")]
    Impossible(&'static str),
}

/// The rules have changed in a way that needs a new format.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("format {FORMAT} cannot hold {0}")]
pub struct Unwritable(&'static str);

/// Reads or writes one save's lines, in order.
#[derive(Clone)]
pub struct Codec {
    tables: Arc<Tables>,
    /// `None` before the first floor.
    ledger: Option<Ledger>,
}

impl Codec {
    pub fn read_header(line: &str) -> Result<(Header, Self), BadLine> {
        let save: lines::Save = parse(line)?;
        save.setup.content.check().map_err(BadLine::Impossible)?;
        let codec = Self {
            tables: Arc::new(save.setup.content.clone()),
            ledger: None,
        };
        let rules = Sha256::digest(spell(&(&save.setup.sources, &save.setup.content)));
        let header = Header {
            seed: save.seed.read(),
            ruleset: save.ruleset,
            last_depth: save.last_depth,
            started: save.started,
            practice: save.practice,
            has_released_rules: format!("{rules:x}") == RELEASE_1_RULES,
            setup: save.setup.read(),
        };
        Ok((header, codec))
    }

    pub fn write_header(header: &Header) -> Result<(String, Self), Unwritable> {
        let save = lines::Save {
            format: FORMAT,
            seed: Stored::write(&header.seed),
            ruleset: header.ruleset.clone(),
            last_depth: header.last_depth,
            started: header.started,
            practice: header.practice,
            setup: Stored::write(&header.setup),
        };
        save.setup
            .content
            .check()
            .map_err(|_| Unwritable("these tables"))?;
        Ok((
            line(HEADER_TAG, &save),
            Self {
                tables: Arc::new(save.setup.content),
                ledger: None,
            },
        ))
    }

    pub fn read(&mut self, line: &str) -> Result<Entry, BadLine> {
        let line = line.trim_start();
        if line.starts_with(FLOOR_TAG) {
            return self.read_floor(parse(line)?).map_err(BadLine::Impossible);
        }
        let Some(ledger) = &mut self.ledger else {
            return Err(BadLine::Impossible("a floor must come first"));
        };
        if line.starts_with('(') {
            return turns::read(parse(line)?, ledger, &self.tables)
                .map(Entry::Turn)
                .map_err(BadLine::Impossible);
        }
        Ok(match parse(line)? {
            lines::Note::Assisted => Entry::Assisted,
            lines::Note::Ended(outcome) => Entry::Ended(outcome.read()),
        })
    }

    fn read_floor(&mut self, floor: lines::Floor) -> Result<Entry, text::Fault> {
        floor.check(&self.tables)?;
        let start = floor.start(&self.tables)?.read();
        self.ledger = Some(Ledger::new(floor.arrival.hero.clone()));
        let lines::Floor {
            designed,
            forecast,
            arrival,
            level,
        } = floor;
        Ok(Entry::Floor(Arc::new(Opening {
            designed,
            forecast,
            arrival: arrival.read(),
            start,
            level: level.read(),
        })))
    }

    /// Refuses a floor that would not read back as it is.
    pub fn write_floor(&mut self, opening: &Opening) -> Result<String, Unwritable> {
        let floor = lines::Floor {
            designed: opening.designed,
            forecast: opening.forecast,
            arrival: Stored::write(&opening.arrival),
            level: Stored::write(&opening.level),
        };
        let start = floor
            .check(&self.tables)
            .and_then(|()| floor.start(&self.tables));
        if !start.is_ok_and(|start| opening.start == start.read()) {
            return Err(Unwritable("this floor"));
        }
        self.ledger = Some(Ledger::new(floor.arrival.hero.clone()));
        Ok(line(FLOOR_TAG, &floor))
    }

    /// Refuses a turn that would not read back as it happened.
    pub fn write_turn(&mut self, turn: &Turn) -> Result<String, Unwritable> {
        let ledger = self
            .ledger
            .as_mut()
            .ok_or(Unwritable("a turn before a floor"))?;
        let stored = turns::write(turn, ledger, &self.tables)
            .ok_or(Unwritable("what happened in this turn"))?;
        Ok(line("", &stored))
    }
}

pub fn write_assisted() -> String {
    line("", &lines::Note::Assisted)
}

pub fn write_ending(outcome: Outcome) -> String {
    line("", &lines::Note::Ended(Stored::write(&outcome)))
}

/// A turn as a save has it, for showing to a person.
pub fn show_turn(turn: &Turn) -> String {
    spell(&turns::said(turn))
}

pub fn show_arrival(arrival: &Arrival) -> String {
    spell(&lines::Arrival::write(arrival))
}

fn parse<T: DeserializeOwned>(line: &str) -> Result<T, BadLine> {
    ron_options()
        .from_str(line)
        .map_err(|error| BadLine::Unparsed(error.code))
}

fn spell(value: &impl Serialize) -> String {
    ron_options()
        .to_string(value)
        .expect("all that a save holds can be written")
}

/// A save is printable ASCII, so that no change of encoding or cut in a character can alter a name
/// in it.
fn line(tag: &str, value: &impl Serialize) -> String {
    let mut line = tag.to_owned();
    for letter in spell(value).chars() {
        if matches!(letter, ' '..='~') {
            line.push(letter)
        } else {
            line.extend(letter.escape_unicode())
        }
    }
    line + "\n"
}
