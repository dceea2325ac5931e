//! Applying rules to a graph, a step at a time.

use smallvec::SmallVec;

use super::matcher::{Match, Matcher};
use super::{Grammar, Graph, MAX_ATTRS, Node, NodeId, Picture, Rule, RuleId};
use crate::budget::{Budget, Work};
use crate::seed::Stream;

/// The most rewrites in one derivation, undone ones included.
pub const MAX_REWRITES: u32 = 100_000;
/// The most nodes and edges that one derivation's matching may look at.
const MAX_EFFORT: u64 = 30_000_000;
/// The most edges in a graph, and the most edits in one derivation. Between them they bound its
/// memory.
const MAX_EDGES: usize = 60_000;
const MAX_EDITS: usize = 3_000_000;
/// The most steps that a recorded derivation keeps pictures of.
const MAX_RECORDED: usize = 1000;
/// The most nodes, edges and attributes in all those pictures, undone ones included.
const MAX_PICTURED: usize = 1_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Matching {
    /// The first match of a search in random order.
    #[default]
    First,
    /// Every match is found and one is drawn (Adams 3.1.4): slower, but even.
    All,
}

/// A derivation passed one of its limits.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Runaway {
    #[error(
        "rule \"{0}\" never stops: the limit is {MAX_REWRITES} rewrites. Give it `at_most`, or a narrower `find`"
    )]
    Rewrites(String),
    #[error(
        "rule \"{0}\" searches too long. Join the nodes of its `find` by edges, or give them labels"
    )]
    Effort(String),
    #[error(
        "rule \"{0}\" never stops: the graph passed {1} nodes. Give it `at_most`, or a narrower `find`"
    )]
    Size(String, usize),
    #[error(
        "rule \"{0}\" never stops: it passed {MAX_ATTRS} attributes in one place. Give it `at_most`, or a narrower `find`"
    )]
    Attributes(String),
    #[error(
        "rule \"{0}\" never stops: the graph passed {MAX_EDGES} edges. Give it `at_most`, or a narrower `find`"
    )]
    Edges(String),
    #[error(
        "the limit on work was reached in rule \"{0}\". Give it `at_most`, a shorter stage or smaller patterns"
    )]
    Budget(String),
}

/// A point in a derivation that it can go back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    changes: usize,
    steps: usize,
}

/// One recorded rewrite. Nodes are named by [`super::PictureNode::id`].
#[derive(Clone, Debug)]
pub struct Step {
    /// Empty for the graph that the derivation starts from.
    pub rule: String,
    /// The match, in the graph of the step before.
    pub matched: Vec<usize>,
    /// The right side, in `graph`.
    pub written: Vec<usize>,
    pub graph: Picture,
    /// The same graph, for trying rules on.
    pub state: Graph,
}

pub struct Derivation<'g> {
    grammar: &'g Grammar,
    graph: Graph,
    matching: Matching,
    node_limit: usize,
    applied: Vec<RuleId>,
    uses: Vec<u32>,
    allowances: u32,
    rewrites: u32,
    effort: u64,
    budget: &'g Budget,
    edits: usize,
    record: Option<Vec<Step>>,
    pictured: usize,
    /// Whether rules are being applied until none does, so that only a full node would stop one.
    pub is_exhausting: bool,
}

impl<'g> Derivation<'g> {
    pub fn new(
        grammar: &'g Grammar,
        graph: Graph,
        matching: Matching,
        node_limit: usize,
        budget: &'g Budget,
    ) -> Self {
        let applied = Vec::new();
        let uses = vec![0; grammar.rules().len()];
        Self {
            grammar,
            graph,
            matching,
            node_limit,
            applied,
            uses,
            allowances: 1,
            rewrites: 0,
            effort: MAX_EFFORT,
            budget,
            edits: 0,
            record: None,
            pictured: 0,
            is_exhausting: false,
        }
    }

    /// Lets each rule be used this many times its `at_most`.
    pub fn multiply_allowances(&mut self, factor: u32) {
        self.allowances = factor;
    }

    /// Keeps a picture of each step from here on.
    pub fn start_recording(&mut self) {
        let graph = Picture::of(&self.graph, self.grammar);
        self.record = Some(vec![Step {
            rule: String::new(),
            matched: Vec::new(),
            written: Vec::new(),
            graph,
            state: self.graph.copy(),
        }]);
    }

    pub fn take_record(&mut self) -> Vec<Step> {
        self.record.take().unwrap_or_default()
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Changes a node as part of the last step, so that undoing the step undoes this too.
    pub fn amend(&mut self, id: NodeId, node: Node) {
        self.graph.replace_node(id, node);
    }

    /// The rules that have been applied and not undone, in order.
    pub fn applied(&self) -> &[RuleId] {
        &self.applied
    }

    /// Rewrites one random match. False when there is none, or the rule is used up.
    pub fn step(&mut self, id: RuleId, stream: &mut Stream) -> Result<bool, Runaway> {
        let rule = self.grammar.rule(id);
        // This also pays for drawing the rule from among the others.
        self.budget.spend(
            Work::Glance,
            4 * (self.grammar.rules().len() + rule.replace.len()),
        );
        self.pay_for_edits();
        if self.budget.is_spent() || self.edits > MAX_EDITS {
            return Err(Runaway::Budget(rule.name.clone()));
        }
        if rule
            .at_most
            .is_some_and(|most| self.uses[id.index()] >= most.saturating_mul(self.allowances))
        {
            return Ok(false);
        }
        let found = self.find(rule, stream);
        if self.effort == 0 {
            return Err(Runaway::Effort(rule.name.clone()));
        } else if self.budget.is_spent() {
            return Err(Runaway::Budget(rule.name.clone()));
        }
        let side = stream.weighted(rule.replace.iter().map(|(weight, _)| *weight));
        let (Some(found), Some(side)) = (found, side) else {
            return Ok(false);
        };
        self.budget
            .spend(Work::Glance, 4 * rule.replace[side].1.pattern.size());
        let before = self.mark();
        let Some(written) = rule.replace[side]
            .1
            .apply(&mut self.graph, &found, Some(id), stream)
        else {
            self.undo_to(before);
            return if self.is_exhausting {
                Err(Runaway::Attributes(rule.name.clone()))
            } else {
                Ok(false)
            };
        };
        self.applied.push(id);
        self.uses[id.index()] += 1;
        self.rewrites += 1;
        if self.rewrites > MAX_REWRITES {
            return Err(Runaway::Rewrites(rule.name.clone()));
        }
        if self.graph.node_count() > self.node_limit {
            return Err(Runaway::Size(rule.name.clone(), self.node_limit));
        }
        if self.graph.edge_count() > MAX_EDGES {
            return Err(Runaway::Edges(rule.name.clone()));
        }
        // Pictures are not paid for from the budget, since a floor must be the same with them or
        // without.
        if let Some(record) = &mut self.record
            && record.len() <= MAX_RECORDED
            && self.pictured <= MAX_PICTURED
        {
            let ids = |nodes: &[NodeId]| nodes.iter().map(|id| id.index()).collect();
            let graph = Picture::of(&self.graph, self.grammar);
            self.pictured += graph.size();
            record.push(Step {
                rule: rule.name.clone(),
                matched: ids(&found.nodes),
                written: ids(&written),
                graph,
                state: self.graph.copy(),
            });
        }
        Ok(true)
    }

    fn pay_for_edits(&mut self) {
        let toil = std::mem::take(&mut self.graph.toil);
        self.budget.spend(Work::Edit, toil.edits);
        self.budget.spend(Work::Glance, 3 * toil.edges_passed);
        self.edits += toil.edits;
    }

    pub fn mark(&self) -> Mark {
        Mark {
            changes: self.graph.changes(),
            steps: self.applied.len(),
        }
    }

    /// The matched nodes whose label or attributes have been written since the mark. Some may
    /// repeat.
    pub fn changed_since(&self, mark: Mark) -> SmallVec<[NodeId; 4]> {
        self.graph.changed_since(mark.changes).collect()
    }

    pub fn undo_to(&mut self, mark: Mark) {
        self.graph.undo_to(mark.changes);
        for id in self.applied.drain(mark.steps..) {
            self.uses[id.index()] -= 1;
        }
        if let Some(record) = &mut self.record {
            record.truncate(mark.steps + 1);
        }
    }

    fn find(&mut self, rule: &Rule, stream: &mut Stream) -> Option<Match> {
        let mut search = Matcher {
            graph: &self.graph,
            stream,
            effort: &mut self.effort,
            budget: self.budget,
        };
        let plan = rule
            .plans
            .iter()
            .min_by_key(|plan| search.breadth(&rule.find, plan))?;
        let matching = self.matching;
        let peak = rule.by_progress.peak();
        let mut chosen = None;
        let mut seen = 0;
        search.run(
            &rule.find,
            plan,
            &mut Match::empty(&rule.find),
            &mut |search, found| {
                search.budget.spend(Work::Probe, 2 + found.nodes.len() / 8);
                let favour = rule
                    .by_progress
                    .at(found.progress(search.graph).into(), 100);
                if favour < peak && search.stream.below(peak) >= favour {
                    return false;
                }
                let forbidden = rule.unless.iter().any(|(condition, plan)| {
                    search
                        .budget
                        .spend(Work::Probe, 3 + (condition.size() + found.nodes.len()) / 4);
                    search.run(
                        condition,
                        plan,
                        &mut found.extended(condition),
                        &mut |_, _| true,
                    )
                });
                if forbidden {
                    return false;
                }
                // Keeping the nth match one time in n draws evenly without storing them all.
                seen += 1;
                if search.stream.below(seen) == 0 {
                    chosen = Some(found.clone());
                }
                matching == Matching::First
            },
        );
        chosen
    }
}
