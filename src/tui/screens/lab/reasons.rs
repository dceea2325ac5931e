//! Why a rule was not used on a floor.

use std::ops::RangeInclusive;

use crate::generator::Ruleset;
use crate::grammar::{Diagnosis, Graph, MOST_MATCHES, RuleId};
use crate::source::counted;
use crate::strategy::PlaceInRun;

/// The most graphs of one stage that a rule is tried on.
const MOST_GRAPHS: usize = 80;

/// What a derivation's rules were tried on.
#[derive(Default)]
pub struct RuleTrail {
    /// The graph after each step, with the rule that made it.
    pub steps: Vec<(Graph, Option<RuleId>)>,
    /// Each phase that ran: its rules, and the steps from just before it to its last.
    pub phases: Vec<(Vec<RuleId>, RangeInclusive<usize>)>,
    pub place: PlaceInRun,
    /// What each `at_most` is multiplied by.
    pub scale: u32,
}

impl RuleTrail {
    pub fn applied(&self) -> Vec<RuleId> {
        self.steps.iter().filter_map(|(_, rule)| *rule).collect()
    }

    /// Over the whole of its stage. A rule that was used needs no excuse.
    pub fn of_floor(&self, id: RuleId, ruleset: &Ruleset) -> Option<String> {
        if self.steps.iter().any(|(_, rule)| *rule == Some(id)) {
            return None;
        } else if let Some(why) = ruleset.book.why_weightless(id, &self.place) {
            return Some(format!("Not used: {why}."));
        }
        let own = self.phases.iter().filter(|(rules, _)| rules.contains(&id));
        let steps: Vec<usize> = own.flat_map(|(_, steps)| steps.clone()).collect();
        let sample = steps
            .iter()
            .step_by(steps.len().div_ceil(MOST_GRAPHS).max(1));
        let rule = ruleset.book.grammar.rule(id);
        let graphs = sample.filter_map(|&step| self.steps.get(step));
        Some(match graphs.map(|(graph, _)| rule.diagnose(graph)).max() {
            None => "Not used: its stage did not run.".into(),
            Some(Diagnosis::Matches(_)) => "Not used, though it matched: it was not drawn, or it \
                 was taken back for the sake of a target or a limit."
                .into(),
            Some(other) => format!("Never matched in its stage: {}.", in_words(&other)),
        })
    }

    /// On the graph after one step.
    pub fn at_step(&self, step: usize, id: RuleId, ruleset: &Ruleset) -> Option<String> {
        let rule = ruleset.book.grammar.rule(id);
        let (graph, _) = self.steps.get(step)?;
        let uses = self.steps[..=step]
            .iter()
            .filter(|(_, rule)| *rule == Some(id));
        let most = rule
            .at_most
            .map(|most| most.saturating_mul(self.scale) as usize);
        let why = if most.is_some_and(|most| uses.count() >= most) {
            "its `at_most` is used up".into()
        } else {
            in_words(&rule.diagnose(graph))
        };
        Some(format!("At the step on show: {why}."))
    }
}

fn in_words(diagnosis: &Diagnosis) -> String {
    match diagnosis {
        Diagnosis::Stuck(_, why) => why.clone(),
        Diagnosis::Unknown => "the search is too long to say why".into(),
        Diagnosis::Forbidden(condition) => {
            format!("`find` matches, but `unless` forbids it: `{condition}`")
        }
        Diagnosis::Matches(MOST_MATCHES) => "it matches in many ways".into(),
        Diagnosis::Matches(count) => format!("it matches in {}", counted(count, "way")),
    }
}
