//! What is fixed when a run begins.

use crate::generator::Setup;
use crate::seed::Seed;

/// The first line of a save: all that is needed to make the floors that are still to come.
#[derive(Clone, Debug)]
pub(super) struct Header {
    pub seed: Seed,
    pub ruleset: String,
    /// Leaving this floor wins the run.
    pub last_depth: u32,
    /// Seconds since 1970.
    pub started: u64,
    /// Taken over from a replay, or begun below the first floor or with relics.
    pub practice: bool,
    /// Its ruleset and tables are the built-in ones of an earlier release.
    pub has_released_rules: bool,
    pub setup: Setup,
}
