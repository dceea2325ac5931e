//! The making of one floor, and running a phase of its rules on a workpiece.

use std::cell::RefCell;

use super::climb::Climb;
use super::notebook::Notebook;
use super::place_in_run::PlaceInRun;
use super::rulebook::Rulebook;
use super::tactics::{StrategyKind, Tactics};
use super::workpiece::Workpiece;
use crate::budget::{Budget, Work};
use crate::content::{Content, HeroState};
use crate::estimate::{Sizes, Span};
use crate::grammar::{Chooser, Derivation, Graph, Matching, Phase, Repetition, RuleId, Runaway};
use crate::mission::MAX_ROOMS;
use crate::seed::{Seed, Stream};

/// All that stays the same while one floor is made.
pub struct Job<'a> {
    pub book: &'a Rulebook,
    pub content: &'a Content,
    pub reference: &'a HeroState,
    pub sizes: &'a Sizes,
    pub seed: &'a Seed,
    /// For all the attempts together.
    pub budget: &'a Budget,
    pub place: PlaceInRun,
    pub tactics: Tactics,
    /// How many times larger than the ruleset's largest this floor is. It multiplies each rule's
    /// `at_most`.
    pub scale: u32,
    /// No monsters and no hazards.
    pub peaceful: bool,
    /// Where a picture of each step is kept, if one is wanted.
    pub notebook: Option<RefCell<Notebook>>,
}

impl<'a> Job<'a> {
    pub(super) fn derivation(&self, graph: Graph) -> Derivation<'a> {
        let matching = if self.tactics.kind == StrategyKind::LevelStrategy3 {
            Matching::First
        } else {
            Matching::All
        };
        let mut derivation =
            Derivation::new(&self.book.grammar, graph, matching, MAX_ROOMS, self.budget);
        derivation.multiply_allowances(self.scale);
        if self.notebook.is_some() {
            derivation.start_recording();
        }
        derivation
    }

    /// Writes in the notebook, if there is one.
    pub fn note(&self, write: impl FnOnce(&mut Notebook)) {
        if let Some(notebook) = &self.notebook {
            write(&mut notebook.borrow_mut());
        }
    }

    pub(super) fn weighted(&self, phase: &Phase) -> Vec<(RuleId, u32)> {
        phase
            .rules
            .iter()
            .map(|&rule| (rule, self.book.weight(rule, &self.place)))
            .collect()
    }

    /// `goals` has a range for each of the workpiece's values, and `rooms` is how many the floor is
    /// to have. Returns how many moves a climb measured.
    pub(super) fn run_phase(
        &self,
        phase: &Phase,
        work: &mut dyn Workpiece,
        goals: &[Span],
        rooms: usize,
        stream: &mut Stream,
    ) -> Result<u32, Runaway> {
        // A deal goes through the rules again for each earlier floor.
        let is_deal = phase.run == Repetition::Deal;
        let passes = if is_deal {
            4 * self.place.depth as usize
        } else {
            2
        };
        self.budget
            .spend(Work::Visit, passes * (phase.rules.len() + 8));

        // If the rule that is dealt does not apply, one is drawn as usual.
        if is_deal
            && let Some(rule) = self.book.deal(phase, self.seed, &self.place)
            && work.apply(rule, stream)?
        {
            return Ok(0);
        }

        // Most phases know how many rewrites they want.
        let mut chooser = Chooser::new(self.weighted(phase));
        if let Some(times) = phase.run.count(rooms, stream) {
            chooser.repeat(times, stream, |rule, stream| work.apply(rule, stream))?;
            return Ok(0);
        }

        // The others go by the goals: `Grow` by the first, and `Climb` by all.
        let Some(first_goal) = goals.first() else {
            return Ok(0);
        };
        if self.tactics.kind == StrategyKind::Random {
            // It guesses how many rewrites are lacking, and does not look at what they do.
            let percent = match phase.run {
                Repetition::Grow(percent) => percent.into(),
                _ => 100,
            };
            let mut mean = 0;
            if first_goal.miss(work.measure()[0]) < 0 {
                mean = (rooms * percent / 100)
                    .abs_diff(work.nodes())
                    .max(rooms / 4);
            }
            let times = about(mean, stream);
            chooser.repeat(times, stream, |rule, stream| work.apply(rule, stream))?;
            return Ok(0);
        }
        if let Repetition::Grow(percent) = phase.run {
            let wanted = first_goal.scaled(percent.into(), 100).min;
            while work.measure()[0] < wanted {
                if !chooser.step(stream, |rule, stream| work.apply(rule, stream))? {
                    break;
                }
            }
            return Ok(0);
        }
        let climb = Climb {
            rules: chooser.rules(),
            goals,
            goal_directed: self.tactics.goal_directed,
            budget: self.budget,
        };
        climb.run(work, stream)
    }
}

/// A bell curve around `mean`, as the sum of four even draws.
fn about(mean: usize, stream: &mut Stream) -> u32 {
    (0..4)
        .map(|_| stream.below(2 * mean as u32 + 1))
        .sum::<u32>()
        / 4
}
