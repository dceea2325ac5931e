//! Naming one attempt at a floor, so that it can be made again, or made again in part.

use crate::seed::{Seed, Stream};

/// The last stage that is kept when the later ones are rolled again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kept {
    #[default]
    Shape,
    Repair,
    Contents,
}

impl Kept {
    pub fn next(self) -> Self {
        match self {
            Self::Shape => Self::Repair,
            Self::Repair => Self::Contents,
            Self::Contents => Self::Shape,
        }
    }

    /// What stays, and what changes.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Shape => "keeps the shape, and rolls the repairs, contents and map",
            Self::Repair => "keeps the shape and repairs, and rolls the contents and map",
            Self::Contents => "keeps all but the map, and rolls that",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Take {
    /// From 0.
    pub attempt: u32,
    /// For each [`Kept`] stage, how often what follows it has been rolled again.
    rolls: [u32; 3],
}

impl Take {
    pub fn of_attempt(attempt: u32) -> Self {
        Self {
            attempt,
            ..Self::default()
        }
    }

    pub fn rolled(mut self, kept: Kept) -> Self {
        self.rolls[kept as usize] += 1;
        self.rolls[kept as usize + 1..].fill(0);
        self
    }

    /// Gives what follows a stage other dice, if it has been rolled again.
    pub(super) fn after(self, stage: Kept, seed: &Seed, stream: &mut Stream) {
        let rolls = self.rolls[stage as usize];
        if rolls > 0 {
            let purpose = format!("roll {} {}", stage as usize, stream.below(u32::MAX));
            *stream = seed.stream(&purpose, rolls.into());
        }
    }
}
