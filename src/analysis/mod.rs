//! Measuring many floors and runs.

mod batch;
mod review;
mod stats;

pub use batch::in_order;
pub use review::{Example, Faults, Review};
pub use stats::{Spread, spearman};
