//! Hill climbing to ranked targets (Adams 2002, 4.1.2.3).
//!
//! A rewrite is kept when it brings the first missed target nearer and loses none ranked above it.
//! Adams's pseudocode lets a later target undo an earlier one; his text does not, and this follows
//! the text.

use crate::budget::Budget;
use crate::estimate::Span;
use crate::grammar::{Mark, RuleId, Runaway};
use crate::seed::Stream;

/// How many rewrites may be kept although they do not help, to get off a plateau or a local peak.
const LAST_RESORTS: u32 = 12;
/// A rule's matches differ, so it is given up only after failing this many times running.
const PATIENCE: u32 = 3;
/// One rewrite is measured at a time for each so many nodes, which keeps a large climb linear.
const NODES_PER_STRIDE: usize = 12;

/// A graph under rewriting, and the values that it is judged by.
pub trait Workpiece {
    /// False when the rule has no match, or its result is refused.
    fn apply(&mut self, rule: RuleId, stream: &mut Stream) -> Result<bool, Runaway>;
    fn mark(&self) -> Mark;
    fn undo_to(&mut self, mark: Mark);
    /// One value for each target.
    fn measure(&mut self) -> Vec<i32>;
    fn nodes(&self) -> usize;
}

pub struct Climb<'a> {
    pub rules: &'a [(RuleId, u32)],
    /// The most important first.
    pub goals: &'a [Span],
    pub goal_directed: bool,
    pub budget: &'a Budget,
}

/// What a rule has been seen to do to one target.
#[derive(Clone, Copy, Default)]
struct Effect {
    rewrites: i64,
    total: i64,
    raised: bool,
    lowered: bool,
}

impl Effect {
    fn may_help(self, miss: i32) -> bool {
        let (helped, harmed) = if miss < 0 {
            (self.raised, self.lowered)
        } else {
            (self.lowered, self.raised)
        };
        helped || (!harmed && self.rewrites < PATIENCE.into())
    }

    /// How many rewrites would close half the gap.
    fn stride(self, miss: i32) -> i64 {
        if self.total == 0 {
            1 + self.rewrites
        } else {
            -i64::from(miss) * self.rewrites / self.total / 2
        }
    }
}

impl Climb<'_> {
    /// Leaves the best graph that it saw, and returns how many rewrites it measured. It stops early
    /// when the budget runs low.
    pub fn run(&self, work: &mut dyn Workpiece, stream: &mut Stream) -> Result<u32, Runaway> {
        if self.budget.is_running_low() {
            return Ok(0);
        }
        let mut values = work.measure();
        let mut best = (values.clone(), work.mark());
        let mut effects = vec![vec![Effect::default(); self.goals.len()]; self.rules.len()];
        let mut failures = vec![0; self.rules.len()];
        let (mut attempts, mut resorts) = (0, 0);
        while let Some((focus, miss)) = self.first_miss(&values)
            && !self.budget.is_running_low()
        {
            let may_help = |rule: usize| !self.goal_directed || effects[rule][focus].may_help(miss);
            let hopeful = self.draw(stream, |rule| failures[rule] < PATIENCE && may_help(rule));
            // A rule with no match has failed more than `PATIENCE` times.
            let resort = || {
                let helpful =
                    self.draw(stream, |rule| failures[rule] <= PATIENCE && may_help(rule));
                helpful
                    .filter(|_| resorts % 2 == 0)
                    .or_else(|| self.draw(stream, |rule| failures[rule] <= PATIENCE))
            };
            let Some(rule) = hopeful
                .or_else(resort)
                .filter(|_| hopeful.is_some() || resorts < LAST_RESORTS)
            else {
                break;
            };

            let widest = (work.nodes() / NODES_PER_STRIDE).max(1) as i64;
            let stride =
                (effects[rule][focus].stride(miss).min(widest) >> (2 * failures[rule])).max(1);
            let (before, mut rewrites) = (work.mark(), 0);
            while rewrites < stride && work.apply(self.rules[rule].0, stream)? {
                rewrites += 1;
            }
            if rewrites == 0 {
                failures[rule] += if failures[rule] == 0 { PATIENCE - 1 } else { 2 };
                continue;
            }
            attempts += 1;
            let after = work.measure();
            for (effect, (&old, &new)) in effects[rule].iter_mut().zip(values.iter().zip(&after)) {
                (effect.rewrites, effect.total) = (
                    effect.rewrites + rewrites,
                    effect.total + i64::from(new) - i64::from(old),
                );
                (effect.raised, effect.lowered) =
                    (effect.raised || new > old, effect.lowered || new < old);
            }
            if hopeful.is_some() && !self.is_nearer(&after, &values) {
                work.undo_to(before);
                failures[rule] += 1;
                continue;
            }
            resorts += u32::from(hopeful.is_none());
            values = after;
            failures.fill(0);
            if self.is_nearer(&values, &best.0) {
                best = (values.clone(), work.mark());
            }
        }
        work.undo_to(best.1);
        Ok(attempts)
    }

    fn first_miss(&self, values: &[i32]) -> Option<(usize, i32)> {
        self.goals
            .iter()
            .zip(values)
            .map(|(goal, &value)| goal.miss(value))
            .enumerate()
            .find(|&(_, miss)| miss != 0)
    }

    /// Targets ranked below the first one missed do not count yet.
    fn is_nearer(&self, new: &[i32], old: &[i32]) -> bool {
        let standing = |values| {
            self.first_miss(values)
                .map_or((usize::MAX, 0), |(rank, miss)| {
                    (rank, -i64::from(miss).abs())
                })
        };
        standing(new) > standing(old)
    }

    fn draw(&self, stream: &mut Stream, allowed: impl Fn(usize) -> bool) -> Option<usize> {
        stream.weighted(
            self.rules
                .iter()
                .enumerate()
                .map(|(index, &(_, weight))| if allowed(index) { weight } else { 0 }),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::testing::{add_rule, grammar, graph, stream};
    use crate::grammar::{Derivation, Matching, Value};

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
