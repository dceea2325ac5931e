//! Reading the parts of a pack besides its ruleset: its tables and its drawn rooms.

mod rooms;
mod tables;
#[cfg(test)]
mod tests;
#[cfg(feature = "tiled")]
mod tiled_room;
#[cfg(feature = "tiled")]
mod tiled_text;

pub use rooms::{ROOMS_FOLDER, read_rooms};
pub use tables::{DATA_FOLDER, built_in_tables, read_tables};

use crate::source::Source;

/// The parts of a pack that are kept as text, besides its ruleset.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assets {
    /// Each is named after its file.
    pub rooms: Vec<Source>,
    /// Its own tables of templates, looks and landmarks.
    pub furnishings: Vec<Source>,
}
