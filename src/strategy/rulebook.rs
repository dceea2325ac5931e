//! A ruleset's grammar, and what its rules weigh on each floor.

use serde::Deserialize;

use super::Lexicon;
use super::place_in_run::{PlaceInRun, Stairway};
use crate::estimate::Rhythm;
use crate::grammar::{Curve, Grammar, Phase, Repetition, RuleId};
use crate::mission::ShapeRule;
use crate::seed::Seed;

/// The floors that a rule is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Occasion {
    #[default]
    AnyFloor,
    ToolFloors,
    FloorsAfterATool,
    GuardianFloors,
    FloorsWithFlips,
}

impl Occasion {
    fn includes(self, place: &PlaceInRun) -> bool {
        match self {
            Self::AnyFloor => true,
            Self::ToolFloors => place.tool.is_some(),
            Self::FloorsAfterATool => !place.held.is_empty(),
            Self::GuardianFloors => place.guardian.is_some(),
            Self::FloorsWithFlips => place.flips.is_some(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct RuleTerms {
    pub weight: u32,
    /// Percentages of the weight, from the first floor to the last.
    pub by_depth: Curve,
    pub depths: (u32, u32),
    pub on: Occasion,
    /// Empty for all.
    pub stairways: Vec<Stairway>,
    /// What a player would say that the rule has made.
    pub idea: Option<String>,
    /// Whether it is written in a ruleset that this one extends.
    pub is_inherited: bool,
}

#[derive(Clone, Debug)]
pub struct Rulebook {
    pub grammar: Grammar,
    pub lexicon: Lexicon,
    /// One for each of the grammar's rules.
    pub terms: Vec<RuleTerms>,
    /// The shape grammar, which says how many exits a placed room is given.
    pub shapes: Vec<ShapeRule>,
    pub is_on_grid: bool,
    pub rhythm: Option<Rhythm>,
}

impl Rulebook {
    pub fn weight(&self, rule: RuleId, place: &PlaceInRun) -> u32 {
        let terms = &self.terms[rule.index()];
        if terms.on.includes(place)
            && (terms.stairways.is_empty() || terms.stairways.contains(&place.stairway))
        {
            self.weight_at(rule, place.depth, place.last_depth)
        } else {
            0
        }
    }

    /// Why a rule weighs nothing on a floor, if it does.
    pub fn why_weightless(&self, rule: RuleId, place: &PlaceInRun) -> Option<String> {
        let terms = &self.terms[rule.index()];
        let (first, last) = terms.depths;
        Some(if self.weight(rule, place) > 0 {
            return None;
        } else if terms.weight == 0 {
            "its weight is 0".into()
        } else if !(first..=last).contains(&place.depth) {
            format!("its `depths` are {first} to {last}")
        } else if !terms.on.includes(place) {
            format!("it is `on: {:?}`, and this floor is not one", terms.on)
        } else if !terms.stairways.is_empty() && !terms.stairways.contains(&place.stairway) {
            "its `stairways` leave out the way to this floor".into()
        } else {
            "its `by_depth` or `by_progress` leaves it no weight here".into()
        })
    }

    fn weight_at(&self, rule: RuleId, depth: u32, last_depth: u32) -> u32 {
        let terms = &self.terms[rule.index()];
        if !(terms.depths.0..=terms.depths.1).contains(&depth) {
            return 0;
        }
        // The matcher thins this out wherever progress is not at its most favourable.
        let peak = self.grammar.rule(rule).by_progress.peak();
        (terms
            .weight
            .saturating_mul(terms.by_depth.at(depth - 1, last_depth - 1))
            / 10)
            .saturating_mul(peak)
            / 100
    }

    /// The first of the applied rules that belongs to a phase that is dealt.
    pub fn main_idea(&self, applied: &[RuleId], phases: &[Phase]) -> Option<RuleId> {
        let mut is_dealt = vec![false; self.terms.len()];
        for phase in phases.iter().filter(|phase| phase.run == Repetition::Deal) {
            for rule in &phase.rules {
                is_dealt[rule.index()] = true;
            }
        }
        applied.iter().copied().find(|rule| is_dealt[rule.index()])
    }

    /// What the applied rules say that they made: first the main idea, then the rest in order.
    pub fn ideas(&self, main: Option<RuleId>, applied: &[RuleId]) -> Vec<String> {
        let mut ideas = Vec::new();
        let mut is_told = vec![false; self.terms.len()];
        for rule in main.iter().chain(applied) {
            if !std::mem::replace(&mut is_told[rule.index()], true)
                && let Some(idea) = &self.terms[rule.index()].idea
                && !ideas.contains(idea)
            {
                ideas.push(idea.clone());
            }
        }
        ideas
    }

    /// The phase's rule for this floor, dealt so that none comes twice in a run until all have come
    /// once.
    ///
    /// The earlier floors' deals are played again from the seed, so no floor depends on another
    /// being made. The second ways are dealt after all the first, so that no path repeats one.
    pub fn deal(&self, phase: &Phase, seed: &Seed, place: &PlaceInRun) -> Option<RuleId> {
        let mut stream = seed.stream(&format!("deal {}", phase.name), 0);
        let mut dealt = vec![false; phase.rules.len()];
        let mut last = None;
        let (firsts, seconds) = match place.stairway {
            Stairway::Main => (place.depth, 0),
            Stairway::Steep | Stairway::Gentle => (place.last_depth, place.depth),
        };
        for depth in (1..=firsts).chain(2..=seconds) {
            let weights = phase
                .rules
                .iter()
                .map(|&rule| self.weight_at(rule, depth, place.last_depth));
            if weights
                .clone()
                .zip(&dealt)
                .all(|(weight, &dealt)| dealt || weight == 0)
            {
                dealt.fill(false);
            }
            last = stream.weighted(
                weights
                    .zip(&dealt)
                    .map(|(weight, &dealt)| if dealt { 0 } else { weight }),
            );
            if let Some(index) = last {
                dealt[index] = true;
            }
        }
        last.map(|index| phase.rules[index])
            .filter(|&rule| self.weight(rule, place) > 0)
    }
}
