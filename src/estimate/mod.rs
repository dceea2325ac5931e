//! Estimates of a mission's size, difficulty and fun, and the player-state simulation behind the
//! best of them.

mod fights;
mod measure;
mod pacing;
mod simulation;
mod survey;
mod target;

pub use fights::fight_within;
pub use measure::Measure;
pub use pacing::Rhythm;
pub use simulation::{PlayerState, Simulation, simulate};
pub use survey::{Sizes, Survey};
pub use target::{Estimate, Gauge, Span, Target};
