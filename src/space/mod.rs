//! Turning a mission into rooms and corridors.
//!
//! `layout` decides where each room goes, `masonry` gives it a size in tiles, `rooms` draws its
//! inside, and `finish` adds locks, windows, contents and furniture. `carve` makes a map first, and
//! a mission from it.
//!
//! `drawn` reads a designer's own rooms. A floor that has any, or is a grid, is laid out by
//! `growth` in place of `layout` and `masonry`.

mod blueprint;
mod carve;
mod drawn;
mod error;
mod finish;
mod growth;
mod layout;
mod limits;
mod masonry;
mod realise;
mod rooms;
mod setting;
mod site;
mod sizing;
mod sketch;
#[cfg(test)]
mod tests;

pub use carve::{Carved, Carver};
pub use drawn::{Arrangement, Casting, Drawing, LONGEST_SIDE, RoomBook, Turning};
pub use error::SpaceError;
pub use layout::{Brick, BrickRoute};
use limits::{pay_for_tiles, tile_count};
#[cfg(test)]
pub use realise::realise;
pub use realise::realise_within;
pub use rooms::{BUILT_IN_FURNISHINGS, Furnishings};
pub use setting::Setting;
pub use site::extend;
pub use sketch::Sketch;
