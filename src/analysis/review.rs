//! Looking for a ruleset's faults, in its text and over a sample of seeds.

use std::collections::BTreeMap;

use serde::Serialize;

use super::sample::{Sample, Sampled};
use crate::generator::{GenerateError, Generator, Setback};
use crate::seed::Seed;
use crate::strategy::{RuleTerms, Stairway};

/// How many different causes of failure are kept.
const MAX_FAULTS: usize = 10;

#[derive(Debug, Default, Serialize)]
pub struct Review {
    pub ruleset: String,
    /// The floors that were asked for.
    pub floors: u32,
    /// The floors at the foot of second ways, which were made besides.
    pub second_ways: u32,
    /// Non-terminals that are written, and that no rule removes.
    pub never_removed: Vec<String>,
    /// The file's own rules that had no part in any floor of the sample.
    pub never_fired: Vec<String>,
    /// The drawn rooms that no floor of the sample had.
    pub never_placed: Vec<IdleRoom>,
    pub missed: Vec<MissedTarget>,
    /// Missions that the proof refused. None was handed out, but each cost another attempt.
    pub unfair: Faults,
    /// Attempts that were thrown away for any other reason.
    pub discarded: Faults,
    /// Floors that could not be made at all.
    pub failed: Faults,
    /// Whether the limit on work ended the sample early.
    pub cut_short: bool,
    /// What the ruleset's text says that its author may not have meant.
    pub warnings: Vec<String>,
    /// [`Self::never_fired`], by the index of each.
    #[serde(skip)]
    idle: BTreeMap<usize, String>,
    /// [`Self::never_placed`], so far.
    #[serde(skip)]
    idle_rooms: Vec<IdleRoom>,
}

#[derive(Clone, Debug, Serialize)]
pub struct IdleRoom {
    pub room: String,
    pub cause: String,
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
    /// For an unfair mission, what drew the lock or the drop that does the harm.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub maker: Option<String>,
}

impl Example {
    /// The rooms are numbered afresh in each mission, so one rule's fault is told in many ways.
    pub fn has_cause_of(&self, other: &Example) -> bool {
        self.cause == other.cause || (self.maker.is_some() && self.maker == other.maker)
    }
}

impl Faults {
    fn add(&mut self, example: Example) {
        self.count += 1;
        if self.examples.len() < MAX_FAULTS
            && self
                .examples
                .iter()
                .all(|known| !known.has_cause_of(&example))
        {
            self.examples.push(example);
        }
    }
}

impl Review {
    pub fn new(generator: &Generator) -> Self {
        let ruleset = generator.ruleset();
        let grammar = &ruleset.book.grammar;
        let stuck = grammar.non_terminals.iter().filter(|&&label| {
            ruleset.writes(label) && !grammar.rules().any(|(_, rule)| rule.removes(label))
        });
        // A weight of 0 is how a rule is switched off, so such a rule is not missed.
        let is_live = |terms: &RuleTerms| terms.weight > 0 && !terms.is_inherited;
        let live = grammar
            .rules()
            .filter(|(id, _)| is_live(&ruleset.book.terms[id.index()]));
        let idle: BTreeMap<_, _> = live
            .map(|(id, rule)| (id.index(), rule.name.clone()))
            .collect();
        Self {
            ruleset: generator.name().to_owned(),
            never_removed: stuck
                .map(|&label| grammar.vocabulary.name(label).to_owned())
                .collect(),
            idle,
            idle_rooms: ruleset
                .rooms
                .drawings
                .iter()
                .map(|drawing| IdleRoom {
                    room: drawing.name.clone(),
                    cause: ruleset.rooms.why_unused(drawing),
                })
                .collect(),
            warnings: generator
                .warnings()
                .iter()
                .map(ToString::to_string)
                .collect(),
            ..Self::default()
        }
    }

    pub fn add(&mut self, sample: &Sample) {
        self.cut_short |= sample.is_cut_short;
        for floor in &sample.floors {
            self.add_floor(floor);
        }
        // A rule may be idle only because its floor was never reached, or never finished.
        let is_whole = !self.cut_short && self.failed.count == 0;
        self.never_fired.clear();
        self.never_placed.clear();
        if is_whole {
            self.never_fired.extend(self.idle.values().cloned());
            self.never_placed.clone_from(&self.idle_rooms);
        }
    }

    fn add_floor(
        &mut self,
        Sampled {
            seed,
            depth,
            stairway,
            made,
        }: &Sampled,
    ) {
        let example = |cause: String| Example {
            seed: seed.clone(),
            depth: *depth,
            cause: match stairway {
                Stairway::Main => cause,
                _ => format!("{cause} (with --second-way)"),
            },
            maker: None,
        };
        let of_setback = |setback: &Setback| match setback {
            Setback::Unfair { maker, .. } => Example {
                maker: maker.clone(),
                ..example(setback.to_string())
            },
            _ => example(setback.to_string()),
        };
        if *stairway == Stairway::Main {
            self.floors += 1;
        } else {
            self.second_ways += 1;
        }
        let made = match made {
            Ok(made) => made,
            Err(GenerateError::NoFloor { cause, .. }) => {
                if matches!(cause, Setback::Unfair { .. }) {
                    self.unfair.add(of_setback(cause));
                }
                return self.failed.add(of_setback(cause));
            }
            Err(other) => return self.failed.add(example(other.to_string())),
        };
        for setback in &made.setbacks {
            let faults = if matches!(setback, Setback::Unfair { .. }) {
                &mut self.unfair
            } else {
                &mut self.discarded
            };
            faults.add(of_setback(setback));
        }
        for rule in &made.applied {
            self.idle.remove(&rule.index());
        }
        self.idle_rooms
            .retain(|it| !made.templates.contains(&it.room));
        for estimate in &made.missed {
            match self
                .missed
                .iter_mut()
                .find(|missed| missed.target == estimate.name)
            {
                Some(missed) => missed.count += 1,
                None => self.missed.push(MissedTarget {
                    target: estimate.name.clone(),
                    count: 1,
                    example: example(estimate.to_string()),
                }),
            }
        }
    }
}
