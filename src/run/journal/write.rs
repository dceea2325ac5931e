//! Writing the lines that a save lacks.

use crate::run::format1::{self, Codec, Unwritable};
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

    /// The lines that follow these, and how much is written with them.
    pub fn rest_of(&self, run: &Run) -> Result<(String, Self), Unwritable> {
        let (mut text, mut codec) = match &self.codec {
            Some(codec) => (String::new(), codec.clone()),
            None => Codec::write_header(&run.header)?,
        };
        // The last floor that is written may have more turns by now.
        for (index, stage) in run
            .stages
            .iter()
            .enumerate()
            .skip(self.floors.saturating_sub(1))
        {
            if index >= self.floors {
                text += &codec.write_floor(&stage.opening)?;
            }
            for turn in stage
                .turns()
                .iter()
                .skip(self.turns.saturating_sub(stage.first_turn()))
            {
                text += &codec.write_turn(turn)?;
            }
        }
        let ended = run.outcome() != Outcome::Playing;
        if run.assisted && !self.assisted {
            text += &format1::write_assisted();
        }
        if ended && !self.ended {
            text += &format1::write_ending(run.outcome());
        }
        let (floors, turns) = (run.stages.len(), run.turns());
        Ok((
            text,
            Self {
                codec: Some(codec),
                floors,
                turns,
                assisted: run.assisted,
                ended,
            },
        ))
    }
}
