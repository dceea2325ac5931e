//! Finding a pattern in a graph, by backtracking over a plan.
//!
//! Candidates are tried in a random order and the search stops at the first match that is accepted,
//! which is Adams's fast random match (5.2.2). Matches are injective, and need not be induced
//! subgraphs.

use smallvec::{SmallVec, smallvec};

use super::graph::{EdgeId, NodeId};
use super::pattern::{AttrPattern, EdgeKind, Pattern, Quantity, Term};
use super::plan::{Among, Probe};
use super::{Attr, Graph, Value};
use crate::budget::{Budget, Work};
use crate::seed::Stream;

/// What a pattern's nodes, edges and variables stand for.
#[derive(Debug)]
pub struct Match {
    pub nodes: SmallVec<[NodeId; 6]>,
    pub edges: SmallVec<[EdgeId; 6]>,
    pub variables: SmallVec<[Option<Value>; 4]>,
    /// For each node and then each edge, a bit for each of its attributes that the pattern has
    /// claimed.
    claimed: SmallVec<[u64; 8]>,
    /// The nodes of the match that this one extends.
    taken: SmallVec<[NodeId; 6]>,
}

/// As for [`Node`](super::Node), whole lists are quicker to copy.
impl Clone for Match {
    fn clone(&self) -> Self {
        Self {
            nodes: SmallVec::from_slice(&self.nodes),
            edges: SmallVec::from_slice(&self.edges),
            variables: SmallVec::from_slice(&self.variables),
            claimed: SmallVec::from_slice(&self.claimed),
            taken: SmallVec::from_slice(&self.taken),
        }
    }
}

impl Match {
    pub fn empty(pattern: &Pattern) -> Self {
        Self {
            nodes: smallvec![NodeId::end(); pattern.nodes.len()],
            edges: smallvec![EdgeId::end(); pattern.edges.len()],
            variables: smallvec![None; pattern.variable_count()],
            claimed: smallvec![0; pattern.nodes.len() + pattern.edges.len()],
            taken: SmallVec::new(),
        }
    }

    /// The start of a match for a negative condition.
    pub fn extended(&self, condition: &Pattern) -> Self {
        let mut inner = Self {
            taken: SmallVec::from_slice(&self.nodes),
            ..Self::empty(condition)
        };
        inner.variables[..self.variables.len()].copy_from_slice(&self.variables);
        for (slot, node) in inner.nodes.iter_mut().zip(&condition.nodes) {
            *slot = node.matched.map_or(*slot, |outer| self.nodes[outer]);
        }
        inner
    }

    /// The attributes of a matched edge that the pattern did not name.
    pub fn rest<'g>(&self, edge: usize, graph: &'g Graph) -> impl Iterator<Item = Attr> + use<'g> {
        let claimed = self.claimed[self.nodes.len() + edge];
        let attrs = graph.edge(self.edges[edge]).2.attrs.iter().enumerate();
        attrs
            .filter(move |(index, _)| claimed >> index & 1 == 0)
            .map(|(_, attr)| *attr)
    }
}

/// What all the searches of a derivation share.
pub struct Matcher<'a> {
    pub graph: &'a Graph,
    pub stream: &'a mut Stream,
    /// Counts down with each probe, so that no pattern can search for ever.
    pub effort: &'a mut u64,
    pub budget: &'a Budget,
}

type Accept<'f> = dyn FnMut(&mut Matcher, &Match) -> bool + 'f;

impl Matcher<'_> {
    /// How many candidates a plan starts from.
    pub fn breadth(&self, pattern: &Pattern, plan: &[Probe]) -> usize {
        let Some(&Probe::Seek { node, among }) = plan.first() else {
            return 0;
        };
        let labels = &pattern.nodes[node].labels;
        self.budget.spend(Work::Glance, 2 * labels.len() + 4);
        match among {
            Among::Labels if labels.is_empty() => self.graph.node_bound(),
            Among::Labels => labels
                .iter()
                .map(|&label| self.graph.count_labelled(label))
                .sum(),
            Among::NodesWith(name) => self.graph.nodes_by_attr.ids(name).len(),
            Among::EdgesWith(name) => self.graph.edges_by_attr.ids(name).len() * 2,
        }
    }

    /// True once `accept` takes a match, which is then left in `found`.
    pub fn run(
        &mut self,
        pattern: &Pattern,
        plan: &[Probe],
        found: &mut Match,
        accept: &mut Accept,
    ) -> bool {
        if *self.effort == 0 || !self.budget.affords(Work::Probe, 1) {
            return false;
        }
        *self.effort -= 1;
        let Some((&probe, rest)) = plan.split_first() else {
            return accept(self, found);
        };
        let graph = self.graph;
        match probe {
            Probe::Label { node } => {
                has_label(pattern, node, graph, found.nodes[node])
                    && self.run(pattern, rest, found, accept)
            }
            Probe::Seek { node, among } => {
                let count = self.breadth(pattern, plan);
                scattered(count, self.stream).any(|index| {
                    self.budget
                        .spend(Work::Glance, 2 * pattern.nodes[node].labels.len() + 4);
                    let id = candidate(graph, pattern, node, among, index);
                    graph.contains(id) && self.bind(pattern, rest, found, accept, node, id)
                })
            }
            Probe::Follow { edge, forwards } => {
                self.follow(pattern, rest, found, accept, edge, forwards)
            }
            Probe::EdgeAttr { edge, attr } => {
                let (name, term) = pattern.edges[edge].attrs[attr];
                let attrs = &graph.edge(found.edges[edge]).2.attrs;
                self.budget.spend(Work::Glance, attrs.len());
                let slot = found.nodes.len() + edge;
                claim(attrs, slot, (name, term), found, |found| {
                    self.run(pattern, rest, found, accept)
                })
            }
            Probe::NodeAttr { node, attr } => {
                let id = found.nodes[node];
                let attrs = &graph.node(id).attrs;
                self.budget.spend(Work::Glance, attrs.len());
                let holds = match pattern.nodes[node].attrs[attr] {
                    AttrPattern::Has(name, term) => {
                        return claim(attrs, node, (name, term), found, |found| {
                            self.run(pattern, rest, found, accept)
                        });
                    }
                    AttrPattern::Lacks(name, term) => !attrs
                        .iter()
                        .any(|attr| attr.name == name && fits(term, attr.value, &found.variables)),
                    AttrPattern::Compare(quantity, order, bound) => {
                        measure(graph, id, quantity).cmp(&bound) == order
                    }
                    AttrPattern::Set(..) | AttrPattern::Add(..) => true,
                };
                holds && self.run(pattern, rest, found, accept)
            }
        }
    }

    fn bind(
        &mut self,
        pattern: &Pattern,
        rest: &[Probe],
        found: &mut Match,
        accept: &mut Accept,
        node: usize,
        id: NodeId,
    ) -> bool {
        *self.effort = self.effort.saturating_sub(1);
        self.budget.spend(
            Work::Glance,
            4 + (pattern.nodes[node].labels.len() + found.nodes.len()) / 2,
        );
        if !has_label(pattern, node, self.graph, id)
            || found.nodes.contains(&id)
            || found.taken.contains(&id)
        {
            return false;
        }
        found.nodes[node] = id;
        self.run(pattern, rest, found, accept) || {
            found.nodes[node] = NodeId::end();
            false
        }
    }

    fn follow(
        &mut self,
        pattern: &Pattern,
        rest: &[Probe],
        found: &mut Match,
        accept: &mut Accept,
        edge: usize,
        forwards: bool,
    ) -> bool {
        let shape = &pattern.edges[edge];
        let (near, far) = if forwards {
            (shape.from, shape.to)
        } else {
            (shape.to, shape.from)
        };
        let mut options: SmallVec<[(EdgeId, NodeId); 8]> = SmallVec::new();
        let degree = self.graph.degree(found.nodes[near]);
        self.budget
            .spend(Work::Probe, degree * (1 + found.edges.len() / 24));
        for (id, other, away) in self.graph.incident(found.nodes[near]) {
            *self.effort = self.effort.saturating_sub(1);
            let real = self.graph.edge(id).2;
            let attrs_fit = shape.rest || real.attrs.len() == shape.attrs.len();
            let fits = match shape.kind {
                EdgeKind::Any => true,
                EdgeKind::Undirected => attrs_fit && !real.directed,
                EdgeKind::Directed => attrs_fit && real.directed && away == forwards,
            };
            if fits && !found.edges.contains(&id) {
                options.push((id, other));
            }
        }
        self.stream.shuffle(&mut options);
        let bound = found.nodes[far];
        options.into_iter().any(|(id, other)| {
            found.edges[edge] = id;
            if bound == NodeId::end() {
                self.bind(pattern, rest, found, accept, far, other)
            } else {
                bound == other && self.run(pattern, rest, found, accept)
            }
        }) || {
            found.edges[edge] = EdgeId::end();
            false
        }
    }
}

/// Tries each unclaimed attribute that fits, binding the term's variable, until `then` succeeds.
fn claim(
    attrs: &[Attr],
    slot: usize,
    (name, term): (super::Symbol, Term),
    found: &mut Match,
    mut then: impl FnMut(&mut Match) -> bool,
) -> bool {
    attrs.iter().enumerate().any(|(index, attr)| {
        if attr.name != name
            || found.claimed[slot] >> index & 1 == 1
            || !fits(term, attr.value, &found.variables)
        {
            return false;
        }
        let before = match term {
            Term::Variable(variable) => {
                Some((variable, found.variables[variable].replace(attr.value)))
            }
            _ => None,
        };
        found.claimed[slot] ^= 1 << index;
        then(found) || {
            found.claimed[slot] ^= 1 << index;
            if let Some((variable, value)) = before {
                found.variables[variable] = value;
            }
            false
        }
    })
}

pub fn fits(term: Term, value: Value, variables: &[Option<Value>]) -> bool {
    match term {
        Term::Any => true,
        Term::Is(wanted) => wanted == value,
        Term::Variable(variable) => variables[variable].is_none_or(|bound| bound == value),
    }
}

fn has_label(pattern: &Pattern, node: usize, graph: &Graph, id: NodeId) -> bool {
    let labels = &pattern.nodes[node].labels;
    labels.is_empty() || labels.contains(&graph.node(id).label)
}

pub fn measure(graph: &Graph, id: NodeId, quantity: Quantity) -> i32 {
    let node = graph.node(id);
    let named = |name| node.attrs.iter().filter(move |attr| attr.name == name);
    match quantity {
        Quantity::Number(name) => match named(name).next() {
            Some(Attr {
                value: Value::Int(number),
                ..
            }) => *number,
            _ => 0,
        },
        Quantity::Count(name) => named(name).count() as i32,
        Quantity::Degree => graph.degree(id) as i32,
        Quantity::Progress => node.progress.into(),
    }
}

fn candidate(
    graph: &Graph,
    pattern: &Pattern,
    node: usize,
    among: Among,
    mut index: usize,
) -> NodeId {
    match among {
        Among::NodesWith(name) => graph.nodes_by_attr.ids(name)[index].into(),
        Among::EdgesWith(name) => {
            let (from, to, _) = graph.edge(graph.edges_by_attr.ids(name)[index / 2].into());
            [from, to][index % 2]
        }
        Among::Labels => {
            for &label in &pattern.nodes[node].labels {
                let ids = graph.nodes_by_label.ids(label);
                match ids.get(index) {
                    Some(&id) => return id.into(),
                    None => index -= ids.len(),
                }
            }
            NodeId::new(index)
        }
    }
}

/// Each number below `count` once, from a random start with a random stride, without shuffling a
/// list.
fn scattered(count: usize, stream: &mut Stream) -> impl Iterator<Item = usize> + use<> {
    // A prime above any count shares no factor with it, so the walk misses nothing.
    const PRIMES: [usize; 8] = [
        1_000_003, 1_299_709, 1_597_969, 2_015_177, 2_750_159, 3_497_861, 4_256_233, 5_800_079,
    ];
    let stride = PRIMES[stream.index(PRIMES.len())] % count.max(1);
    let next = move |&index: &usize| {
        Some(if index + stride >= count {
            index + stride - count
        } else {
            index + stride
        })
    };
    std::iter::successors(Some(stream.index(count)), next).take(count)
}
