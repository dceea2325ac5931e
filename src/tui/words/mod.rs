//! The messages of play: what the hero saw happen, and why the autopilot stopped.

pub mod acquaintance;
pub mod narrate;
pub mod reasons;
pub mod witness;
