//! The rules of play that spare a player keystrokes: exploring, travelling, running and the fight
//! key. The screens and the bots share them.
//!
//! They read only the game's [`View`](crate::game::View) and what befell the hero, and they answer
//! with a command or a reason, never with words. A step that only the player may choose is a
//! [`Risk`].

mod danger;
mod fight;
#[cfg(test)]
mod tests;
mod walk;

pub use danger::{Risk, exposed_monsters, hunter_near, monsters_in_sight, step_or_wait};
pub use fight::{NoBlow, is_dire, next_blow};
pub use walk::{Aim, AutoWalk, Halt};
