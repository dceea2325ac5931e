//! What the tables have in common: a colour by name, and a span of floors.

use serde::{Deserialize, Serialize};

/// A colour by name. The theme decides what it looks like on each terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Tint {
    White,
    Grey,
    Red,
    Orange,
    Yellow,
    Green,
    Cyan,
    Blue,
    Violet,
    Pink,
    Brown,
}

/// The first and last floor on which something is met. The default span is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Floors(pub u32, pub u32);

impl Floors {
    pub fn first(self) -> u32 {
        self.0
    }

    pub fn last(self) -> u32 {
        self.1
    }

    pub fn is_unset(&self) -> bool {
        *self == Self::default()
    }

    pub fn contains(self, depth: u32) -> bool {
        (self.0..=self.1).contains(&depth)
    }
}

/// The longest of the texts that a machine, a switch or a set piece has, in bytes.
pub const LONGEST_TEXT: usize = 200;

/// Whether it fits among the messages, and is safe to print as it is.
pub fn is_sentence(text: &str) -> bool {
    text.len() <= LONGEST_TEXT && crate::source::plain(text) == text
}
