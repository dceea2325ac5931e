//! Running a recipe's stages on a workpiece.

use std::sync::Arc;

use super::{Climb, Place, Rulebook, StrategyKind, Tactics, Workpiece};
use crate::budget::{Budget, Work};
use crate::content::{Content, HeroState};
use crate::estimate::{Sizes, Span, Target};
use crate::grammar::{Chooser, Derivation, Graph, Matching, RuleId, Run, Runaway, Stage};
use crate::mission::MAX_ROOMS;
use crate::seed::{Seed, Stream};

/// A strategy that an embedding program supplies. It takes the place of the climb over the object
/// rules.
pub type Driver = Arc<dyn Fn(Controls) -> Result<(), Runaway> + Send + Sync>;

/// What a [`Driver`] works with.
pub struct Controls<'a> {
    /// Those of the stage that weigh anything on this floor.
    pub rules: Vec<(&'a str, RuleId)>,
    pub targets: &'a [Target],
    pub work: &'a mut dyn Workpiece,
    pub stream: &'a mut Stream,
}

/// All that stays the same while one floor is made.
pub struct Job<'a> {
    pub book: &'a Rulebook,
    pub content: &'a Content,
    pub reference: &'a HeroState,
    pub sizes: &'a Sizes,
    pub seed: &'a Seed,
    /// For all the attempts together.
    pub budget: &'a Budget,
    pub place: Place,
    pub tactics: Tactics,
    /// How many times larger than the ruleset's largest this floor is. It multiplies each rule's
    /// `at_most`.
    pub scale: u32,
    /// No monsters and no hazards.
    pub peaceful: bool,
    /// Whether to keep a picture of each step.
    pub recording: bool,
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
        if self.recording {
            derivation.start_recording();
        }
        derivation
    }

    pub(super) fn weighted(&self, stage: &Stage) -> Vec<(RuleId, u32)> {
        stage
            .rules
            .iter()
            .map(|&rule| (rule, self.book.weight(rule, &self.place)))
            .collect()
    }

    /// `rooms` is how many the floor is to have. Returns how many rewrites a climb measured.
    pub(super) fn run_stage(
        &self,
        stage: &Stage,
        work: &mut dyn Workpiece,
        (goals, rooms): (&[Span], usize),
        stream: &mut Stream,
    ) -> Result<u32, Runaway> {
        // A deal goes through the rules again for each earlier floor.
        let passes = if stage.run == Run::Deal {
            4 * self.place.depth as usize
        } else {
            2
        };
        self.budget
            .spend(Work::Visit, passes * (stage.rules.len() + 8));
        let mut chooser = Chooser::new(self.weighted(stage));
        let dealt = (stage.run == Run::Deal)
            .then(|| self.book.deal(stage, self.seed, &self.place))
            .flatten();
        if dealt.map_or(Ok(false), |rule| work.apply(rule, stream))? {
            return Ok(0);
        }
        match (stage.run.count(rooms, stream), stage.run, goals.first()) {
            (Some(times), ..) => {
                chooser.repeat(times, stream, |rule, stream| work.apply(rule, stream))?
            }
            (None, _, None) => {}
            (None, run, Some(goal)) if self.tactics.kind == StrategyKind::Random => {
                let share = if let Run::Grow(percent) = run {
                    percent.into()
                } else {
                    100
                };
                let lacking = goal.miss(work.measure()[0]) < 0;
                let mean = if lacking {
                    (rooms * share / 100).abs_diff(work.nodes()).max(rooms / 4)
                } else {
                    0
                };
                chooser.repeat(about(mean, stream), stream, |rule, stream| {
                    work.apply(rule, stream)
                })?;
            }
            (None, Run::Grow(percent), Some(goal)) => {
                let wanted = goal.scaled(percent.into(), 100).min;
                while work.measure()[0] < wanted
                    && chooser.step(stream, |rule, stream| work.apply(rule, stream))?
                {
                }
            }
            (None, ..) => {
                let goal_directed = self.tactics.goal_directed;
                return Climb {
                    rules: chooser.rules(),
                    goals,
                    goal_directed,
                    budget: self.budget,
                }
                .run(work, stream);
            }
        }
        Ok(0)
    }
}

/// A bell curve around `mean`, as the sum of four even draws.
fn about(mean: usize, stream: &mut Stream) -> u32 {
    (0..4)
        .map(|_| stream.below(2 * mean as u32 + 1))
        .sum::<u32>()
        / 4
}
