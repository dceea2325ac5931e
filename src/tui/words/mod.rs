//! The messages of play: what the hero saw happen, and why the autopilot stopped.

pub mod acquaintance;
pub mod clues;
pub mod english;
pub mod kit;
pub mod narrate;
pub mod reasons;
pub mod switches;
mod teller;
pub mod witness;
