//! Turning a mission into rooms and corridors.
//!
//! `layout` decides where each room goes, `masonry` gives it a size in tiles, `rooms` draws its
//! inside, and `finish` adds locks, windows, contents and furniture. `carve` makes a map first, and
//! a mission from it.

mod carve;
mod error;
mod finish;
mod layout;
mod limits;
mod masonry;
mod realise;
mod rooms;
mod setting;
mod site;
mod sketch;
#[cfg(test)]
mod tests;

pub use carve::{Carved, Carver};
pub use error::SpaceError;
pub use layout::{Brick, BrickRoute};
use limits::{pay_for_tiles, tile_count};
#[cfg(test)]
pub use realise::realise;
pub use realise::realise_within;
pub use setting::Setting;
pub use site::extend;
pub use sketch::Sketch;
