//! A floor before it has tiles: areas, the passages between them, locks, keys and switches.

mod bearings;
mod capacity;
pub mod dot;
mod effort;
mod flipping;
mod glossary;
mod locks;
mod metrics;
mod parts;
mod pointless;
mod proof;
mod reach;
mod route;
mod shapes;
mod switches;
#[cfg(test)]
pub mod testing;
mod thought;
mod twists;
mod whole;

pub use crate::content::keys::{Hue, Tool};
pub use crate::content::locks::{KeyKind, LockKind};
pub use bearings::Bearings;
pub use capacity::Capacity;
pub use flipping::{FlippingSearch, Stride};
pub use glossary::{Ability, Glossary, OwnKind, as_word, is_asked_for};
pub use parts::{
    Area, AreaId, AreaKind, Barrier, Key, KeyId, Lock, MAX_SWITCH_STATES, Passage, PassageId,
    StateSet, Switch, SwitchId, Twist,
};
pub use pointless::{Purposes, pointless_areas};
pub use proof::{Move, Stranding, Unfair, Verdict, examine_on, free_zones, needs_a_handle_twice};
#[cfg(test)]
pub use proof::{examine, prove};
pub use shapes::{ANY, EXIT, Onward, RoomSymbols, START, ShapeRule};
pub use switches::{MAX_SWITCHES, PUZZLE_FLIPS};

pub use whole::{MAX_LOCKS, MAX_ROOMS, Mission, Neighbours};
