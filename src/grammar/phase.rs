//! Staged recipes (White 2018, 2.3.5): these rules so many times, then those.

use serde::Deserialize;

use super::RuleId;
use crate::seed::Stream;

/// How long a phase goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename = "Run", expecting = "enum Run")]
pub enum Repetition {
    Times(u16),
    Between(u16, u16),
    /// Once for each so many nodes that the finished graph is to have.
    OncePer(u16),
    /// Until no rule applies.
    Exhaust,
    /// Once, with a rule that earlier graphs of the same series were not dealt.
    Deal,
    /// Until the graph has this percentage of the size that it is to have.
    Grow(u8),
    /// Until the graph meets its targets.
    Climb,
    /// Until the puzzle has its flips, trying at most so many changes.
    Search(u16),
}

impl Repetition {
    /// How many rewrites to ask for, or `None` when targets decide that.
    pub fn count(self, nodes: usize, stream: &mut Stream) -> Option<u32> {
        match self {
            Repetition::Times(times) => Some(times.into()),
            Repetition::Between(least, most) => {
                Some(stream.between(least.into(), most.into()) as u32)
            }
            Repetition::OncePer(each) => Some((nodes / usize::from(each).max(1)) as u32),
            Repetition::Exhaust => Some(u32::MAX),
            Repetition::Deal => Some(1),
            Repetition::Grow(_) | Repetition::Climb | Repetition::Search(_) => None,
        }
    }
}

/// One of the `stages` or `objects` of a ruleset's file.
#[derive(Clone, Debug)]
pub struct Phase {
    pub name: String,
    pub run: Repetition,
    pub rules: Vec<RuleId>,
}

/// Draws a phase's rules by weight.
#[derive(Clone, Debug)]
pub struct Chooser {
    rules: Vec<(RuleId, u32)>,
    /// For each rule, the step until which it rests.
    resting_until: Vec<u32>,
    steps: u32,
}

impl Chooser {
    pub fn new(rules: impl IntoIterator<Item = (RuleId, u32)>) -> Self {
        let rules: Vec<_> = rules
            .into_iter()
            .filter(|&(_, weight)| weight > 0)
            .collect();
        Self {
            resting_until: vec![0; rules.len()],
            rules,
            steps: 0,
        }
    }

    pub fn rules(&self) -> &[(RuleId, u32)] {
        &self.rules
    }

    /// Draws rules until `apply` takes one. False when it refuses them all.
    pub fn step<E>(
        &mut self,
        stream: &mut Stream,
        mut apply: impl FnMut(RuleId, &mut Stream) -> Result<bool, E>,
    ) -> Result<bool, E> {
        self.steps += 1;
        // A rule without a match costs a whole search, so it rests for longer as the phase grows
        // longer.
        let now = self.steps;
        let refused = self.steps + 1 + self.steps / 16;
        for woken in [false, true] {
            loop {
                let ready = |until: u32| until <= now || (woken && until != refused);
                let weights = self.rules.iter().zip(&self.resting_until);
                let weights =
                    weights.map(|(&(_, weight), &until)| if ready(until) { weight } else { 0 });
                let Some(index) = stream.weighted(weights) else {
                    break;
                };
                if apply(self.rules[index].0, stream)? {
                    return Ok(true);
                }
                self.resting_until[index] = refused;
            }
        }
        Ok(false)
    }

    /// Takes up to `times` steps, and stops early when no rule applies.
    pub fn repeat<E>(
        &mut self,
        times: u32,
        stream: &mut Stream,
        mut apply: impl FnMut(RuleId, &mut Stream) -> Result<bool, E>,
    ) -> Result<(), E> {
        for _ in 0..times {
            if !self.step(stream, &mut apply)? {
                break;
            }
        }
        Ok(())
    }
}
