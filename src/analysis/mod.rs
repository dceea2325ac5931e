//! Measuring many floors and runs.

mod batch;
mod review;

pub use batch::in_order;
pub use review::{Example, Faults, Review};
