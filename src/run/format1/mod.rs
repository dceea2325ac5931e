//! Reading the lines of a save in format 1, which release 1 wrote. docs/saves.md describes it.
//!
//! `text` is the format itself, and is frozen. `convert` turns its types into today's, and follows
//! their changes.

mod convert;
#[cfg(test)]
mod tests;
mod text;
mod turns;

use std::sync::Arc;

use sha2::{Digest, Sha256};

use super::chapter::Opening;
use super::header::Header;
use super::line::{BadLine, Entry, FLOOR_FIRST, FLOOR_TAG, parse, spell};
use super::pairing::ReadAs;
pub use text::floor::Room;
use text::ledger::Ledger;
use text::lines;
use text::tables::Tables;

/// Of release 1's default ruleset and built-in tables, whose runs stay standard ones when today's
/// have changed.
const RELEASE_1_RULES: &str = "4eb0101b3912106765ac4a5c57a36371f55b71c1f6328811f62e370683f9f0aa";

/// Reads one save's lines, in order.
pub struct Reader {
    tables: Tables,
    /// `None` before the first floor.
    ledger: Option<Ledger>,
}

impl Reader {
    pub fn read_header(line: &str) -> Result<(Header, Self), BadLine> {
        let save: lines::Save = parse(line)?;
        save.setup.content.check().map_err(BadLine::Impossible)?;
        let reader = Self {
            tables: save.setup.content.clone(),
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
        Ok((header, reader))
    }

    pub fn read(&mut self, line: &str) -> Result<Entry, BadLine> {
        if line.starts_with(FLOOR_TAG) {
            return self.read_floor(parse(line)?).map_err(BadLine::Impossible);
        }
        let ledger = self.ledger.as_mut().ok_or(FLOOR_FIRST)?;
        if line.starts_with('(') {
            let turn = turns::read(parse(line)?, ledger, &self.tables);
            return turn.map(Entry::Turn).map_err(BadLine::Impossible);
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
        Ok(Entry::Floor(Arc::new(Opening {
            designed: floor.designed,
            forecast: floor.forecast,
            outlook: None,
            descent: Default::default(),
            arrival: floor.arrival.read(),
            start,
            level: floor.level.read(),
        })))
    }
}
