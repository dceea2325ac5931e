//! Measuring many floors and runs.

mod bouts;
mod calibration;
mod forecast_report;
mod histogram;
mod metrics;
mod plot;
#[cfg(test)]
mod refit;
mod review;
mod sample;
mod stats;
mod summary;
mod thought;
mod trial;
mod variety;
mod verification;

pub use bouts::{Scorecard, Sparring};
pub use calibration::{Calibration, Examiner};
pub use forecast_report::ForecastReport;
use histogram::Histogram;
pub use metrics::{Metric, Metrics};
pub use review::{Example, Faults, Review};
pub use sample::{ENOUGH_FAILURES, Sample};
pub use stats::Moments;
use stats::Quantiles;
pub use summary::{Summary, plot, report};
pub use trial::{Player, Tally, trial};
pub use verification::verify_forecasts;
