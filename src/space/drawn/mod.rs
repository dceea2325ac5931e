//! Rooms that a designer has drawn, and which of them a floor's areas get.
//!
//! `picture` reads a room's text, `drawing` finds its walls and doors and turns it, `room_book`
//! holds a pack's rooms with the rules for them, and `casting` chooses for one floor.

mod casting;
mod drawing;
mod paving;
mod picture;
mod room_book;
#[cfg(test)]
mod tests;

pub use casting::Casting;
pub use drawing::{Drawing, Turning};
pub use paving::{paint_walls, pave_as_drawn};
pub use picture::LONGEST_SIDE;
pub use room_book::{Arrangement, RoomBook};
