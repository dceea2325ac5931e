//! Measuring many floors and runs.

mod batch;
mod review;
mod stats;
mod trial;

pub use batch::in_order;
pub use review::{Example, Faults, Review};
pub use stats::{Spread, spearman};
pub use trial::{Tally, trial};
