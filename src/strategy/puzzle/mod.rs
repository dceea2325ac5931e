//! The search for a puzzle: rules propose changes, and those that need no fewer flips are kept.
//!
//! Few placings of switches need any thought, so they cannot be drawn at random. Nor does the climb
//! serve, since most changes leave the flips as they were, and the way up is across those plateaus.
//! This search takes a step sideways as readily as one up, and tries some hundreds of changes.
//!
//! It looks only at the *knot*: the rooms that have the `knot` attribute, and the passages between
//! them. `knot` reads that from the graph, `solver` counts its flips, and `nearest` plays it
//! without a plan. A knot that passes both is put to the real proof before it is accepted.

mod knot;
mod nearest;
mod solver;
#[cfg(test)]
mod tests;

use knot::Knot;
use solver::{Solution, Solver};

use super::workpiece::Workpiece;
use super::{Draft, Fault, Job};
use crate::budget::Work;
use crate::estimate::Span;
use crate::grammar::{Attr, Chooser, Graph, Phase, Value};
use crate::mission::{PUZZLE_FLIPS, examine_on, needs_a_handle_twice};
use crate::seed::Stream;

/// After this many changes without a step up, the search lets go of the height that it has reached.
const PATIENCE: u32 = 250;
/// A flip on the way out counts for this many that only lead to some other room. Those count at
/// all because a later change may put a handle or the way out there.
const WORTH_OF_A_FLIP: u32 = 4;

/// A workpiece whose graph can be read.
pub(super) trait Shape: Workpiece {
    fn graph(&self) -> &Graph;
}

/// Tries up to `changes` rewrites, and leaves the first knot that meets the target or else the best
/// that it saw. A graph with no knot is left alone.
pub(super) fn search(
    job: &Job,
    phase: &Phase,
    changes: u16,
    work: &mut impl Shape,
    stream: &mut Stream,
) -> Result<(), Fault> {
    let Some(target) = job.place.flips else {
        return Ok(());
    };
    let mut judge = Judge {
        job,
        target,
        knot: Knot::default(),
        solver: Solver::default(),
    };
    if !judge.knot.read(work.graph(), &job.book.lexicon)? {
        return Ok(());
    }
    let mut chooser = Chooser::new(job.weighted(phase));
    let mut height = judge.solve().map_or(0, |solution| judge.height(solution));
    let mut best_height = height;
    let mut best_graph = work.mark();
    let mut stalled = 0;
    for _ in 0..changes {
        let before = work.mark();
        if job.budget.is_running_low()
            || !chooser.step(stream, |rule, stream| work.apply(rule, stream))?
        {
            break;
        }
        stalled += 1;
        if stalled > PATIENCE {
            (height, stalled) = (0, 0);
        }

        // Undo a change that makes the knot unfair, too hard, or easier than it was.
        judge.knot.read(work.graph(), &job.book.lexicon)?;
        let Some(solution) = judge
            .solve()
            .filter(|&solution| judge.height(solution) >= height)
        else {
            work.undo_to(before);
            continue;
        };
        if judge.accepts(solution, work.graph(), stream)? {
            return Ok(());
        }
        if judge.height(solution) > height {
            (height, stalled) = (judge.height(solution), 0);
        }
        // A knot that has its flips and was not accepted would pass for one that meets the target.
        if height > best_height && (solution.flips as i32) < target.min {
            (best_height, best_graph) = (height, work.mark());
        }
    }
    work.undo_to(best_graph);
    Ok(())
}

struct Judge<'a> {
    job: &'a Job<'a>,
    target: Span,
    knot: Knot,
    solver: Solver,
}

impl Judge<'_> {
    /// `None` unless the knot is fair, and needs no more flips than the target allows.
    fn solve(&mut self) -> Option<Solution> {
        let solution = self.solver.solve(&self.knot);
        self.job
            .budget
            .spend(Work::Glance, self.solver.take_effort());
        solution.filter(|solution| solution.flips as i32 <= self.target.max)
    }

    /// Flips beyond those that are wanted add nothing.
    fn height(&self, solution: Solution) -> u32 {
        let wanted = self.target.min as u32;
        WORTH_OF_A_FLIP * solution.flips.min(wanted) + solution.flips_to_last_room.min(wanted)
    }

    fn accepts(
        &self,
        solution: Solution,
        graph: &Graph,
        stream: &mut Stream,
    ) -> Result<bool, Fault> {
        let budget = self.job.budget;
        let must_be_a_puzzle = self.target.min >= PUZZLE_FLIPS as i32;
        if (solution.flips as i32) < self.target.min {
            return Ok(false);
        }
        if must_be_a_puzzle && nearest::solves(&self.knot, solution.flips, budget) {
            return Ok(false);
        }
        // The solver knows nothing of small keys or of locks with several parts.
        let mission = Draft::read(self.job, &self.knot_alone(graph), stream)?.mission;
        let verdict = examine_on(&mission, budget);
        Ok(verdict.is_fair()
            && verdict.flips.is_some_and(|flips| self.target.miss(flips as i32) == 0)
            && (!must_be_a_puzzle || needs_a_handle_twice(&mission, budget))
            // Programs that know no switches take every barrier for open ground.
            && examine_on(&mission.with_barriers_open(), budget).is_fair())
    }

    /// The knot as a whole floor, from its entrance to its goal. Faces may be declared anywhere, so
    /// they are gathered in its first room.
    fn knot_alone(&self, graph: &Graph) -> Graph {
        let words = &self.job.book.lexicon;
        let mut alone = Graph::default();
        let mut copies = Vec::new();
        for (room, &id) in self.knot.nodes.iter().enumerate() {
            let mut node = graph.node(id).clone();
            node.attrs
                .retain(|attr| attr.name != words.start && attr.name != words.exit);
            for (end, name) in [
                (self.knot.entrance, words.start),
                (self.knot.goal, words.exit),
            ] {
                if room == end {
                    node.attrs.push(Attr {
                        name,
                        value: Value::Flag,
                    });
                }
            }
            if room == 0 {
                for &(word, _) in &words.faces {
                    let declared = graph
                        .nodes_with(word)
                        .flat_map(|other| &graph.node(other).attrs);
                    node.attrs
                        .extend(declared.filter(|attr| attr.name == word).copied());
                }
            }
            copies.push(alone.add_node(node));
        }
        for (room, &id) in self.knot.nodes.iter().enumerate() {
            for (to, edge) in graph.edges_from(id) {
                if let Some(other) = self.knot.room_of(to) {
                    alone.add_edge(copies[room], copies[other], edge.clone());
                }
            }
        }
        alone
    }
}
