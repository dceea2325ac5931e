use std::sync::Arc;

use super::workpiece::Workpiece;
use crate::estimate::Target;
use crate::grammar::{RuleId, Runaway};
use crate::seed::Stream;

/// A strategy that an embedding program supplies. It takes the place of the climb over the object
/// rules.
pub type Driver = Arc<dyn Fn(Controls) -> Result<(), Runaway> + Send + Sync>;

/// What a [`Driver`] works with.
pub struct Controls<'a> {
    /// Those of the phase that weigh anything on this floor.
    pub rules: Vec<(&'a str, RuleId)>,
    pub targets: &'a [Target],
    pub work: &'a mut dyn Workpiece,
    pub stream: &'a mut Stream,
}
