//! The way down that leads to a floor.

use crate::strategy::Stairway;

/// What decides a floor, besides its seed and depth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Descent {
    pub stairway: Stairway,
    /// What an adaptive run makes of the difficulty target, in percent.
    pub pitch: u16,
}

impl Default for Descent {
    fn default() -> Self {
        Self::by(Stairway::Main)
    }
}

impl Descent {
    pub fn by(stairway: Stairway) -> Self {
        Self {
            stairway,
            pitch: 100,
        }
    }
}
