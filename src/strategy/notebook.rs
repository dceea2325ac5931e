//! What the lab is told of one attempt, whether or not it comes to a floor.

use crate::grammar::{Derivation, Phase, RuleId, Step};
use crate::mission::Mission;

#[derive(Clone, Debug, Default)]
pub struct Notebook {
    pub shape: Transcript,
    pub objects: Transcript,
    /// As far as it got.
    pub mission: Option<Mission>,
}

/// One derivation.
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    /// The first is the graph that it starts from.
    pub steps: Vec<Step>,
    /// The rules of each phase that began, with the last step before it.
    pub phases: Vec<(Vec<RuleId>, usize)>,
}

impl Transcript {
    pub(super) fn begin(&mut self, phase: &Phase, derivation: &Derivation) {
        self.phases
            .push((phase.rules.clone(), derivation.applied().len()));
    }
}
