//! The first stage: the grammar grows a graph of areas.

use super::placement::{linearity, place};
use super::puzzle::{self, Shape};
use super::waybacks::add_waybacks;
use super::workpiece::Workpiece;
use super::{Draft, Exits, Fault, Job};
use crate::budget::Work;
use crate::estimate::{Measure, Span};
use crate::grammar::{Derivation, Graph, Mark, Phase, Repetition, RuleId, Runaway};
use crate::seed::Stream;

/// How large the shape is to be, by [`Measure::Rooms`] or [`Measure::RoomSize`].
#[derive(Clone, Copy, Debug)]
pub struct ShapeGoal {
    pub measure: Measure,
    pub span: Span,
}

pub struct Shaped {
    pub draft: Draft,
    pub applied: Vec<RuleId>,
    /// Of the graph of dependencies, where there is one apart from the rooms.
    pub linearity: Option<f64>,
}

impl From<Draft> for Shaped {
    fn from(draft: Draft) -> Self {
        Self {
            draft,
            applied: Vec::new(),
            linearity: None,
        }
    }
}

/// With `placement`, the graph is one of dependencies, and its nodes are then placed in order.
pub fn shape(
    job: &Job,
    start: Graph,
    phases: &[Phase],
    goal: Option<ShapeGoal>,
    placement: Option<Exits>,
    stream: &mut Stream,
) -> Result<Shaped, Fault> {
    let mut work = Growth {
        job,
        derivation: job.derivation(start),
        goal,
        capped: true,
    };
    // A climb stops on entering its range, so the range is entered at a random height.
    let aim =
        goal.map(|goal| Span::new(stream.between(goal.span.min, goal.span.max), goal.span.max));
    let grown = phases
        .iter()
        .try_for_each(|phase| work.run(phase, aim, stream));
    job.note(|notebook| notebook.shape.steps = work.derivation.take_record());
    grown?;
    let Growth { derivation, .. } = work;
    let grammar = &job.book.grammar;
    if let Some(label) = grammar.unfinished(derivation.graph()) {
        return Err(Fault::Unfinished(grammar.vocabulary.name(label).to_owned()));
    }
    let draft = match placement {
        Some(exits) => {
            job.budget
                .spend(Work::Glance, derivation.graph().node_count().pow(2));
            let mut rooms = place(derivation.graph(), job.book, exits, stream)?;
            if job.tactics.loops_possible {
                add_waybacks(&mut rooms, job.book);
            }
            Draft::read(job, &rooms, stream)
        }
        None => Draft::read(job, derivation.graph(), stream),
    };
    Ok(Shaped {
        draft: draft?,
        linearity: placement.and_then(|_| linearity(derivation.graph(), &job.book.lexicon)),
        applied: derivation.applied().to_vec(),
    })
}

struct Growth<'a> {
    job: &'a Job<'a>,
    derivation: Derivation<'a>,
    goal: Option<ShapeGoal>,
    /// Whether a rewrite that outgrows the goal is refused.
    capped: bool,
}

impl Growth<'_> {
    fn run(&mut self, phase: &Phase, aim: Option<Span>, stream: &mut Stream) -> Result<(), Fault> {
        let job = self.job;
        job.note(|notebook| notebook.shape.begin(phase, &self.derivation));

        // Tidying up must happen whatever it does to the size.
        self.capped = !matches!(phase.run, Repetition::Exhaust | Repetition::Climb);
        self.derivation.is_exhausting = phase.run == Repetition::Exhaust;
        let rooms = aim.map_or(self.nodes(), |aim| {
            aim.min as usize * self.nodes() / self.size().max(1) as usize
        });
        if let Repetition::Search(changes) = phase.run {
            puzzle::search(job, phase, changes, self, stream)?;
        } else {
            job.run_phase(phase, self, aim.as_slice(), rooms, stream)?;
        }
        Ok(())
    }

    fn size(&self) -> i32 {
        let graph = self.derivation.graph();
        if self.goal.is_none_or(|goal| goal.measure == Measure::Rooms) {
            return graph.node_count() as i32;
        }
        let size =
            |(label, kind)| graph.count_labelled(label) as i32 * self.job.sizes.of_kind(kind);
        self.job.book.lexicon.kinds().map(size).sum()
    }

    /// Passages less rooms, which goes up by one with each loop.
    fn surplus(&self) -> isize {
        let graph = self.derivation.graph();
        let passages = graph.edge_count() - graph.count_edges_with(self.job.book.lexicon.window);
        passages as isize - graph.node_count() as isize
    }
}

impl Shape for Growth<'_> {
    fn graph(&self) -> &Graph {
        self.derivation.graph()
    }
}

impl Workpiece for Growth<'_> {
    fn apply(&mut self, rule: RuleId, stream: &mut Stream) -> Result<bool, Runaway> {
        let before = self.mark();
        let size = self.size();
        let surplus = self.surplus();
        if !self.derivation.step(rule, stream)? {
            return Ok(false);
        }
        let too_large = self.capped
            && self
                .goal
                .is_some_and(|goal| self.size() > goal.span.max.max(size));
        let closes_loop = !self.job.tactics.loops_possible && self.surplus() > surplus.max(-1);
        if too_large || closes_loop {
            self.undo_to(before);
        }
        Ok(!too_large && !closes_loop)
    }

    fn mark(&self) -> Mark {
        self.derivation.mark()
    }

    fn undo_to(&mut self, mark: Mark) {
        self.derivation.undo_to(mark);
    }

    fn measure(&mut self) -> Vec<i32> {
        vec![self.size()]
    }

    fn nodes(&self) -> usize {
        self.derivation.graph().node_count()
    }
}
