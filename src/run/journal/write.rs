//! Writing the lines that a save lacks.

use crate::run::format2::{self, Codec, Unwritable};
use crate::run::{Outcome, Run};

/// How much of a run a save's text holds.
#[derive(Clone, Default)]
pub struct Written {
    /// `None` before the header.
    pub(super) codec: Option<Codec>,
    pub(super) floors: usize,
    pub(super) turns: usize,
    pub(super) assisted: bool,
    pub(super) ended: bool,
}

impl Written {
    /// Whether the lines since `earlier` are worth waiting for the disk.
    pub fn is_milestone_since(&self, earlier: &Self) -> bool {
        self.floors > earlier.floors || self.ended != earlier.ended
    }

    /// Whether the text is in an older format, and will need more lines.
    pub fn is_outdated(&self) -> bool {
        self.floors > 0 && self.codec.is_none() && !self.ended
    }

    /// The lines that follow these, and how much is written with them.
    pub fn rest_of(&self, run: &Run) -> Result<(String, Self), Unwritable> {
        if self.ended {
            return Ok((String::new(), self.clone()));
        }
        let (mut text, mut codec) = match &self.codec {
            Some(codec) => (String::new(), codec.clone()),
            None => Codec::write_header(&run.header)?,
        };
        // The last floor that is written may have more turns by now.
        for index in self.floors.saturating_sub(1)..run.chapters.len() {
            let chapter = &run.chapters[index];
            if index >= self.floors {
                text += &codec.write_floor(&chapter.opening)?;
            }
            let turns_written = self.turns.saturating_sub(chapter.first_turn());
            for turn in chapter.turns().iter().skip(turns_written) {
                text += &codec.write_turn(turn)?;
            }
        }
        if run.assisted && !self.assisted {
            text += &format2::write_assisted();
        }
        let ended = run.outcome() != Outcome::Playing;
        if ended {
            text += &format2::write_ending(run.outcome());
        }
        let written = Self {
            codec: Some(codec),
            floors: run.chapters.len(),
            turns: run.turns(),
            assisted: run.assisted,
            ended,
        };
        Ok((text, written))
    }
}
