//! A floor that grows from room to room at their doors, tile by tile. This is how drawn rooms are
//! laid out, which bricks could not hold as they are, and how rooms are put on a grid.
//!
//! - `search` takes a mission's ears in the order that `layout` gives, and grows each a few times
//!   to keep the one with least `damage`. Where that is not enough it goes back some ears.
//! - `grower` grows one ear. Each room takes the cheapest of its `sprouts`, and `joining` closes
//!   the cycle.
//! - `extension` needs no mission: it adds drawn rooms at random doors.
//!
//! All of them work on a `yard`, whose porches see to it that growth never comes to a dead end.

mod damage;
mod extension;
mod grower;
mod joining;
mod search;
mod sprouts;
mod yard;

pub use extension::{Extended, extend_from_doors};
pub use grower::RoomOrder;
pub use search::{Grown, grow};
