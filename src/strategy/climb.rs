//! Hill climbing to ranked targets (Adams 2002, 4.1.2.3).
//!
//! Each target has a *goal*: a range for its value. The *focus* is the first goal that is missed. A
//! *move* applies one rule, one or more times, and measures the result. The move is kept if it
//! brings the focus nearer and loses no goal ranked above it, and is undone if not. Goals ranked
//! below the focus do not count yet. Adams's pseudocode lets a later target undo an earlier one;
//! his text does not, and this follows the text.
//!
//! Rules that fail lose *standing*, until none is left to try. The climb is then on a plateau or a
//! local peak, and makes a *last resort*: a move that is kept even if it does harm. So the graph in
//! hand may be worse than an earlier one, and the climb ends by going back to the best that it saw.

use std::cmp::Reverse;

use super::workpiece::Workpiece;
use crate::budget::Budget;
use crate::estimate::Span;
use crate::grammar::{RuleId, Runaway};
use crate::seed::Stream;

/// The most last resorts in one climb.
const LAST_RESORTS: u32 = 12;
/// A rule that has left a value unchanged for this many rewrites is taken to have no bearing on it.
const REWRITES_TO_JUDGE: i64 = 3;
/// A move may make one rewrite for each so many nodes, which keeps a large climb linear.
const NODES_PER_REWRITE: usize = 12;

pub struct Climb<'a> {
    /// Each with its weight.
    pub rules: &'a [(RuleId, u32)],
    /// The most important first.
    pub goals: &'a [Span],
    /// Whether to pass over the rules that have been seen to move the focus only the wrong way, or
    /// not at all.
    pub goal_directed: bool,
    pub budget: &'a Budget,
}

impl Climb<'_> {
    /// Climbs until every goal is met, no move is left, or the budget runs low. Leaves the best
    /// graph that it saw, and returns how many moves it measured.
    pub fn run(&self, work: &mut dyn Workpiece, stream: &mut Stream) -> Result<u32, Runaway> {
        if self.budget.is_running_low() {
            return Ok(0);
        }
        let mut values = work.measure();
        let mut best_height = self.height(&values);
        let mut best_graph = work.mark();
        let mut records = self.records();
        let mut moves = 0;
        let mut resorts = 0;
        while let Some(focus) = self.focus(&values)
            && !self.budget.is_running_low()
        {
            // Choose a rule.
            let Some((chosen, motive)) = self.choose(&records, focus, resorts, stream) else {
                break;
            };
            let record = &mut records[chosen];

            // Apply it.
            let before = work.mark();
            let stride = record.stride(focus, work.nodes());
            let mut rewrites = 0;
            while rewrites < stride && work.apply(record.rule, stream)? {
                rewrites += 1;
            }
            if rewrites == 0 {
                record.standing = record.standing.after_no_match();
                continue;
            }

            // Measure the result, and learn from it whether it is kept or not.
            let new_values = work.measure();
            moves += 1;
            record.learn(rewrites, &values, &new_values);

            // Undo it if it did not help, unless it is a last resort.
            let height = self.height(&new_values);
            if motive == Motive::LastResort {
                resorts += 1;
            } else if height <= self.height(&values) {
                work.undo_to(before);
                record.standing = record.standing.after_failure();
                continue;
            }

            // Keep it. On this new graph every rule deserves another chance.
            values = new_values;
            for record in &mut records {
                record.standing = Standing::Fresh;
            }
            if height > best_height {
                best_height = height;
                best_graph = work.mark();
            }
        }
        work.undo_to(best_graph);
        Ok(moves)
    }

    fn records(&self) -> Vec<RuleRecord> {
        let record = |&(rule, weight): &(RuleId, u32)| RuleRecord {
            rule,
            weight,
            standing: Standing::Fresh,
            influences: vec![Influence::default(); self.goals.len()],
        };
        self.rules.iter().map(record).collect()
    }

    /// `None` when every goal is met.
    fn focus(&self, values: &[i32]) -> Option<GoalInFocus> {
        for (rank, (goal, &value)) in self.goals.iter().zip(values).enumerate() {
            let miss = goal.miss(value);
            if miss != 0 {
                return Some(GoalInFocus { rank, miss });
            }
        }
        None
    }

    fn height(&self, values: &[i32]) -> Height {
        match self.focus(values) {
            Some(focus) => Height {
                goals_met: focus.rank,
                nearness: Reverse(focus.miss.unsigned_abs()),
            },
            None => Height {
                goals_met: self.goals.len(),
                nearness: Reverse(0),
            },
        }
    }

    /// Draws the record for the next move, by weight, and gives its place in `records`.
    ///
    /// Every draw takes a number from the stream, even one whose result is not used, so a change to
    /// their order changes the floors.
    fn choose(
        &self,
        records: &[RuleRecord],
        focus: GoalInFocus,
        resorts: u32,
        stream: &mut Stream,
    ) -> Option<(usize, Motive)> {
        let may_help =
            |it: &RuleRecord| !self.goal_directed || it.influences[focus.rank].may_help(focus);
        let is_hopeful = |it: &RuleRecord| it.standing < Standing::SetAside && may_help(it);
        if let Some(chosen) = draw(records, is_hopeful, stream) {
            return Some((chosen, Motive::Hope));
        }

        // Last resorts take turns: a rule that may help, if there is one, and then any rule at all.
        let may_match = |it: &RuleRecord| it.standing != Standing::Dropped;
        let mut chosen = draw(records, |it| may_match(it) && may_help(it), stream);
        if chosen.is_none() || resorts % 2 == 1 {
            chosen = draw(records, may_match, stream);
        }
        if resorts == LAST_RESORTS {
            return None;
        }
        Some((chosen?, Motive::LastResort))
    }
}

fn draw(
    records: &[RuleRecord],
    is_allowed: impl Fn(&RuleRecord) -> bool,
    stream: &mut Stream,
) -> Option<usize> {
    let weight = |it| if is_allowed(it) { it.weight } else { 0 };
    stream.weighted(records.iter().map(weight))
}

/// The first goal that is missed.
#[derive(Clone, Copy)]
struct GoalInFocus {
    /// Its place among the goals.
    rank: usize,
    /// How far the value is above the goal. It is negative when the value is below.
    miss: i32,
}

/// How far up the hill a graph is. The fields are compared in order, and greater is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Height {
    /// Counted from the first goal up to the focus.
    goals_met: usize,
    /// How far the focus is missed by, on either side.
    nearness: Reverse<u32>,
}

/// Why a move is made.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Motive {
    Hope,
    LastResort,
}

/// A rule, and what this climb has learnt of it.
struct RuleRecord {
    rule: RuleId,
    weight: u32,
    standing: Standing,
    /// One for each goal. Unlike the standing, these are never forgotten.
    influences: Vec<Influence>,
}

impl RuleRecord {
    /// How many times to apply the rule before measuring.
    fn stride(&self, focus: GoalInFocus, nodes: usize) -> i64 {
        let wanted = self.influences[focus.rank].rewrites_to_halve(focus);
        let longest = (nodes / NODES_PER_REWRITE).max(1) as i64;
        // A failure may have been an overshoot.
        let caution = match self.standing {
            Standing::Fresh => 1,
            Standing::Doubted => 4,
            Standing::LastChance => 16,
            Standing::SetAside | Standing::Dropped => 64,
        };
        (wanted.min(longest) / caution).max(1)
    }

    fn learn(&mut self, rewrites: i64, old_values: &[i32], new_values: &[i32]) {
        for (rank, influence) in self.influences.iter_mut().enumerate() {
            let change = i64::from(new_values[rank]) - i64::from(old_values[rank]);
            influence.rewrites += rewrites;
            influence.total_change += change;
            influence.has_raised |= change > 0;
            influence.has_lowered |= change < 0;
        }
    }
}

/// How a rule has fared since a move was last kept, from best to worst. Its matches differ, so one
/// failure does not rule it out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Fresh,
    Doubted,
    LastChance,
    /// Drawn only as a last resort.
    SetAside,
    /// Not drawn at all. Only a failure to match leads here, because a last resort that matches is
    /// always kept.
    Dropped,
}

impl Standing {
    fn after_failure(self) -> Self {
        match self {
            Standing::Fresh => Standing::Doubted,
            Standing::Doubted => Standing::LastChance,
            Standing::LastChance => Standing::SetAside,
            Standing::SetAside | Standing::Dropped => Standing::Dropped,
        }
    }

    /// This counts as two failures. One is not enough to drop a fresh rule, since a match may have
    /// been found and its result refused.
    fn after_no_match(self) -> Self {
        self.after_failure().after_failure()
    }
}

/// What a rule has been seen to do to one target's value.
#[derive(Clone, Copy, Default)]
struct Influence {
    rewrites: i64,
    total_change: i64,
    has_raised: bool,
    has_lowered: bool,
}

impl Influence {
    /// It has moved the value the right way at least once, or it is too soon to tell.
    fn may_help(self, focus: GoalInFocus) -> bool {
        let has_helped = if focus.miss < 0 {
            self.has_raised
        } else {
            self.has_lowered
        };
        let has_changed = self.has_raised || self.has_lowered;
        has_helped || (!has_changed && self.rewrites < REWRITES_TO_JUDGE)
    }

    /// How many rewrites would close half the gap, at the mean change so far. It is negative if
    /// they would widen it.
    fn rewrites_to_halve(self, focus: GoalInFocus) -> i64 {
        if self.total_change == 0 {
            // There is no net change so far, so try more than all that have been tried.
            return 1 + self.rewrites;
        }
        -i64::from(focus.miss) * self.rewrites / self.total_change / 2
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::{add_rule, grammar, graph, stream};
    use crate::grammar::{Derivation, Mark, Matching, Value};

    /// Adams's one node with a `size`, which every target measures.
    struct Counter<'g>(Derivation<'g>, usize);

    impl Workpiece for Counter<'_> {
        fn apply(&mut self, rule: RuleId, stream: &mut Stream) -> Result<bool, Runaway> {
            self.0.step(rule, stream)
        }
        fn mark(&self) -> Mark {
            self.0.mark()
        }
        fn undo_to(&mut self, mark: Mark) {
            self.0.undo_to(mark);
        }
        fn measure(&mut self) -> Vec<i32> {
            let Value::Int(size) = self.0.graph().nodes().next().unwrap().1.attrs[0].value else {
                panic!()
            };
            vec![size; self.1]
        }
        fn nodes(&self) -> usize {
            1
        }
    }

    fn climb(goals: &[Span], goal_directed: bool, number: u64) -> i32 {
        let mut grammar = grammar();
        let rules = ["a{size += 7}", "a{size -= 8}"]
            .map(|replace| (add_rule(&mut grammar, "a", &[], replace), 1));
        let start = graph(&mut grammar, "a:x{size 0}");
        let budget = &Budget::default();
        let mut counter = Counter(
            Derivation::new(&grammar, start, Matching::First, 1, budget),
            goals.len(),
        );
        Climb {
            rules: &rules,
            goals,
            goal_directed,
            budget,
        }
        .run(&mut counter, &mut stream(number))
        .unwrap();
        counter.measure()[0]
    }

    #[test]
    fn adams_example_gets_past_its_local_peak() {
        for number in 0..20 {
            assert_eq!(climb(&[Span::new(19, 20)], number % 2 == 0, number), 20);
        }
    }

    #[test]
    fn a_later_target_never_undoes_an_earlier_one() {
        for number in 0..20 {
            let size = climb(
                &[Span::new(10, 50), Span::new(60, 100)],
                number % 2 == 0,
                number,
            );
            assert!((49..=50).contains(&size), "{size}");
        }
    }
}
