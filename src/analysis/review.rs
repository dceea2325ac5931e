//! Looking for a ruleset's faults, in its text and over a sample of seeds.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::generator::{GenerateError, Generator, Level, Setback};
use crate::seed::Seed;
use crate::strategy::RuleTerms;

/// How many different causes of failure are kept.
const MAX_FAULTS: usize = 10;

#[derive(Debug, Default, Serialize)]
pub struct Review {
    pub ruleset: String,
    /// The floors that were asked for.
    pub floors: u32,
    /// Non-terminals that are written, and that no rule removes.
    pub never_removed: Vec<String>,
    /// The file's own rules that had no part in any floor of the sample.
    pub never_fired: Vec<String>,
    pub missed: Vec<MissedTarget>,
    /// Missions that the proof refused. None was handed out, but each cost another attempt.
    pub unfair: Faults,
    /// Attempts that were thrown away for any other reason.
    pub discarded: Faults,
    /// Floors that could not be made at all.
    pub failed: Faults,
    /// [`Self::never_fired`], by the index of each.
    #[serde(skip)]
    idle: BTreeMap<usize, String>,
}

#[derive(Debug, Serialize)]
pub struct MissedTarget {
    pub target: String,
    pub count: u32,
    pub example: Example,
}

#[derive(Debug, Default, Serialize)]
pub struct Faults {
    pub count: u32,
    pub examples: Vec<Example>,
}

#[derive(Debug, Serialize)]
pub struct Example {
    pub seed: Seed,
    pub depth: u32,
    pub cause: String,
}

impl Faults {
    fn add(&mut self, example: Example) {
        self.count += 1;
        if self.examples.len() < MAX_FAULTS && self.examples.iter().all(|known| known.cause != example.cause)
        {
            self.examples.push(example);
        }
    }
}

impl Review {
    pub fn new(generator: &Generator) -> Self {
        let ruleset = generator.ruleset();
        let grammar = &ruleset.book.grammar;
        let stuck = grammar
            .non_terminals
            .iter()
            .filter(|&&label| ruleset.writes(label) && !grammar.rules().any(|(_, rule)| rule.removes(label)));
        // A weight of 0 is how a rule is switched off, so such a rule is not missed.
        let is_live = |terms: &RuleTerms| terms.weight > 0 && !terms.is_inherited;
        let live = grammar.rules().filter(|(id, _)| is_live(&ruleset.book.terms[id.index()]));
        let idle: BTreeMap<_, _> = live.map(|(id, rule)| (id.index(), rule.name.clone())).collect();
        Self {
            ruleset: generator.name().to_owned(),
            never_removed: stuck.map(|&label| grammar.vocabulary.name(label).to_owned()).collect(),
            never_fired: idle.values().cloned().collect(),
            idle,
            ..Self::default()
        }
    }

    pub fn add(&mut self, seed: &Seed, depth: u32, made: &Result<Level, GenerateError>) {
        let example = |cause: String| Example { seed: seed.clone(), depth, cause };
        self.floors += 1;
        let setbacks = match made {
            Ok(level) => &level.workings.setbacks[..],
            Err(GenerateError::NoFloor { cause, .. }) => {
                self.failed.add(example(cause.to_string()));
                std::slice::from_ref(cause).split_at(usize::from(matches!(cause, Setback::Unfair(_)))).0
            }
            Err(other) => return self.failed.add(example(other.to_string())),
        };
        for setback in setbacks {
            let faults =
                if matches!(setback, Setback::Unfair(_)) { &mut self.unfair } else { &mut self.discarded };
            faults.add(example(setback.to_string()));
        }
        let Ok(level) = made else { return };
        if level.workings.applied.iter().filter_map(|rule| self.idle.remove(&rule.index())).count() > 0 {
            self.never_fired = self.idle.values().cloned().collect();
        }
        for estimate in level.missed() {
            match self.missed.iter_mut().find(|missed| missed.target == estimate.name) {
                Some(missed) => missed.count += 1,
                None => self.missed.push(MissedTarget {
                    target: estimate.name.clone(),
                    count: 1,
                    example: example(estimate.to_string()),
                }),
            }
        }
    }

    /// Missed targets and idle rules are only warnings.
    pub fn passes(&self) -> bool {
        self.never_removed.is_empty() && self.failed.count == 0 && self.unfair.count == 0
    }
}
