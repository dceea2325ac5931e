//! Measuring many floors and runs.

mod bouts;
mod calibration;
mod histogram;
mod metrics;
mod plot;
mod review;
mod sample;
mod stats;
mod summary;
mod thought;
mod trial;
mod variety;

pub use bouts::{Scorecard, Sparring};
pub use calibration::{Calibration, Examiner};
use histogram::Histogram;
pub use metrics::{Metric, Metrics};
pub use review::{Example, Faults, Review};
pub use sample::{ENOUGH_FAILURES, Sample};
pub use stats::Moments;
use stats::Quantiles;
pub use summary::{Summary, plot, report};
pub use trial::{Player, Tally, trial};
