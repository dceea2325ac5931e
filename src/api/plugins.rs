//! The two places where an embedding program can step into generation.

use std::fmt;

use super::{Estimate, Mission};
use crate::grammar::{Mark, Runaway};
use crate::strategy::Controls;

/// Measures a mission, so that it can be a target: see
/// [`Generator::with_estimator`](super::Generator::with_estimator).
///
/// It is called after each rewrite that fills the rooms, when the rooms, passages and keys are
/// already fixed.
pub trait Estimator: Send + Sync {
    /// For a seed to give the same floor again, this must depend on the mission alone.
    fn estimate(&self, mission: Mission<'_>) -> i32;
}

/// Chooses the rules of a ruleset's `Climb` object stages: see
/// [`Generator::with_strategy`](super::Generator::with_strategy).
///
/// Object rules add and remove monsters, hazards and rewards, so no strategy can make a floor
/// unfair.
pub trait Strategy: Send + Sync {
    /// Rewrites the draft until it is good enough. If it leaves a target missed, another floor is
    /// tried.
    fn populate(&self, draft: &mut Draft<'_>);
}

/// A floor whose rooms are being filled.
pub struct Draft<'a> {
    controls: Controls<'a>,
    /// Where each rewrite that stands began.
    history: Vec<Mark>,
    runaway: Option<Runaway>,
}

impl<'a> Draft<'a> {
    pub(super) fn drive(controls: Controls<'a>, strategy: &impl Strategy) -> Result<(), Runaway> {
        let mut draft = Self {
            controls,
            history: Vec::new(),
            runaway: None,
        };
        strategy.populate(&mut draft);
        draft.runaway.map_or(Ok(()), Err)
    }

    /// The names of the stage's rules that are in use on this floor.
    pub fn rules(&self) -> Vec<&'a str> {
        self.controls.rules.iter().map(|&(name, _)| name).collect()
    }

    /// Applies one of [`Self::rules`] at a random match. False, with nothing changed, if it has
    /// none.
    ///
    /// Past the limit on rewrites it is always false, and the floor fails with an error that says
    /// so.
    pub fn apply(&mut self, rule: &str) -> bool {
        let Controls {
            rules,
            work,
            stream,
            ..
        } = &mut self.controls;
        if self.runaway.is_some() {
            return false;
        }
        let found = rules.iter().find(|(name, _)| *name == rule);
        let Some(&(_, rule)) = found else {
            return false;
        };
        let before = work.mark();
        let applied = work.apply(rule, stream).unwrap_or_else(|runaway| {
            work.undo_to(before);
            self.runaway = Some(runaway);
            false
        });
        if applied {
            self.history.push(before);
        }
        applied
    }

    /// Takes back the last rewrite that still stands, if there is one.
    pub fn undo(&mut self) {
        if let Some(mark) = self.history.pop() {
            self.controls.work.undo_to(mark);
        }
    }

    /// Measures every target, the most important first. Those on the map's size count as met.
    pub fn estimates(&mut self) -> Vec<Estimate> {
        let values = self.controls.work.measure();
        self.controls
            .targets
            .iter()
            .zip(values)
            .map(|(target, value)| Estimate::new(target.estimate(value)))
            .collect()
    }

    /// A number below `bound`, drawn from the floor's seed. It is 0 if `bound` is.
    pub fn random(&mut self, bound: usize) -> usize {
        self.controls.stream.index(bound.min(u32::MAX as usize))
    }
}

impl fmt::Debug for Draft<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Draft")
            .field("rewrites", &self.history.len())
            .finish_non_exhaustive()
    }
}
