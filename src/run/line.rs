//! What the lines of a save are, in every format.

use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::chapter::Opening;
use super::outcome::Outcome;
use crate::game::Turn;
use crate::source::ron_options;

pub const HEADER_TAG: &str = "Save";
pub const FLOOR_TAG: &str = "Floor";
pub const FLOOR_FIRST: BadLine = BadLine::Impossible("a floor must come first");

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

pub fn parse<T: DeserializeOwned>(line: &str) -> Result<T, BadLine> {
    ron_options()
        .from_str(line)
        .map_err(|error| BadLine::Unparsed(error.code))
}

pub fn spell(value: &impl Serialize) -> String {
    ron_options()
        .to_string(value)
        .expect("all that a save holds can be written")
}

/// A save is printable ASCII, so that no change of encoding or cut in a character can alter a name
/// in it.
pub fn line(tag: &str, value: &impl Serialize) -> String {
    let mut line = tag.to_owned();
    for letter in spell(value).chars() {
        if matches!(letter, ' '..='~') {
            line.push(letter);
        } else {
            line.extend(letter.escape_unicode());
        }
    }
    line + "\n"
}
