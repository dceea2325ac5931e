//! Replacing a match with a right side.

use smallvec::SmallVec;

use super::graph::{Edge, Node, NodeId};
use super::matcher::{Match, fits};
use super::pattern::{AttrPattern, EdgeKind, Pattern, PatternError, Term};
use super::{Attr, Attrs, Graph, RuleId, Symbol, Value, Vocabulary};
use crate::seed::Stream;

/// The most attributes on one node or edge. A rewrite that would pass it does not apply.
pub const MAX_ATTRS: usize = 64;

#[derive(Clone, Debug)]
pub struct Replacement {
    pub pattern: Pattern,
    /// For each edge, how it comes from the left side.
    origins: Vec<EdgeOrigin>,
    /// For each of the left side's edges, whether it stays as it is.
    keeps_edge: Vec<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum EdgeOrigin {
    New,
    /// New, with the unnamed attributes of this edge.
    RestOf(usize),
    Kept,
}

impl Replacement {
    pub fn new(
        left: &Pattern,
        pattern: Pattern,
        vocabulary: &Vocabulary,
    ) -> Result<Self, PatternError> {
        if let Some(node) = pattern
            .nodes
            .iter()
            .find(|node| node.matched.is_none() && node.labels.is_empty())
        {
            let name = &node.name;
            let message = if vocabulary.is_label(name) {
                format!("`{name}` is a label, so it comes after a colon: write `:{name}`")
            } else {
                format!("`{name}` is new, so it needs a label, as in `{name}:hall`")
            };
            return Err(PatternError::new(node.at, message));
        }
        let starred: Vec<usize> = (0..left.edges.len())
            .filter(|&index| left.edges[index].rest)
            .collect();
        let mut starred = starred.into_iter().cycle();
        let mut keeps_edge = vec![false; left.edges.len()];
        let mut origins = Vec::new();
        for edge in &pattern.edges {
            let ends = [
                pattern.nodes[edge.from].matched,
                pattern.nodes[edge.to].matched,
            ];
            origins.push(if edge.kind == EdgeKind::Any {
                let joins = |index: &usize| {
                    let old = &left.edges[*index];
                    !keeps_edge[*index]
                        && ends.contains(&Some(old.from))
                        && ends.contains(&Some(old.to))
                };
                let error = || {
                    PatternError::new(
                        edge.at,
                        "`..` keeps an edge, but `find` has none between these",
                    )
                };
                let kept = (0..left.edges.len()).find(joins).ok_or_else(error)?;
                keeps_edge[kept] = true;
                EdgeOrigin::Kept
            } else if edge.rest {
                let error = || {
                    PatternError::new(
                        edge.at,
                        "`*` copies from an edge with `*`, but `find` has none",
                    )
                };
                EdgeOrigin::RestOf(starred.next().ok_or_else(error)?)
            } else {
                EdgeOrigin::New
            });
        }
        Ok(Self {
            pattern,
            origins,
            keeps_edge,
        })
    }

    pub fn writes(&self, label: Symbol) -> bool {
        let mut nodes = self.pattern.nodes.iter();
        nodes.any(|node| node.labels.contains(&label))
    }

    /// The right side's nodes, or `None` when one would have too many attributes; the caller then
    /// undoes it.
    pub fn apply(
        &self,
        graph: &mut Graph,
        found: &Match,
        rule: Option<RuleId>,
        stream: &mut Stream,
    ) -> Option<SmallVec<[NodeId; 8]>> {
        let mut variables = SmallVec::<[_; 4]>::from_slice(&found.variables);
        variables.resize_with(self.pattern.variable_count(), || Some(graph.fresh_token()));
        let progress = found.progress(graph);

        let mut ids: SmallVec<[NodeId; 8]> = SmallVec::new();
        for shape in &self.pattern.nodes {
            let old = shape.matched.map(|index| found.nodes[index]);
            if let Some(id) = old
                && shape.labels.is_empty()
                && shape.attrs.is_empty()
            {
                ids.push(id);
                continue;
            }
            let mut node = match old {
                Some(id) => graph.node(id).clone(),
                None => Node {
                    made_by: rule,
                    ..Node::new(shape.labels[0], progress)
                },
            };
            // A matched node that already belongs to the class is left as it is.
            if old.is_none() || !shape.labels.contains(&node.label) {
                node.label = stream.pick(&shape.labels).copied().unwrap_or(node.label);
            }
            for &change in &shape.attrs {
                edit(&mut node.attrs, change, &variables);
            }
            if node.attrs.len() > MAX_ATTRS {
                return None;
            }
            ids.push(match old {
                Some(id) => {
                    graph.replace_node(id, node);
                    id
                }
                None => graph.add_node(node),
            });
        }

        for (shape, &origin) in self.pattern.edges.iter().zip(&self.origins) {
            let named = shape.attrs.iter().map(|&(name, term)| Attr {
                name,
                value: value_of(term, &variables),
            });
            let (attrs, made_by): (Attrs, _) = match origin {
                EdgeOrigin::Kept => continue,
                EdgeOrigin::New => (named.collect(), rule),
                EdgeOrigin::RestOf(edge) => {
                    let adds_a_tie = shape
                        .attrs
                        .iter()
                        .any(|(_, term)| !matches!(term, Term::Any));
                    let maker = if adds_a_tie {
                        rule
                    } else {
                        graph.edge(found.edges[edge]).2.made_by
                    };
                    (named.chain(found.rest(edge, graph)).collect(), maker)
                }
            };
            if attrs.len() > MAX_ATTRS {
                return None;
            }
            graph.add_edge(
                ids[shape.from],
                ids[shape.to],
                Edge {
                    directed: shape.kind == EdgeKind::Directed,
                    attrs,
                    made_by,
                },
            );
        }
        for (&id, _) in found
            .edges
            .iter()
            .zip(&self.keeps_edge)
            .filter(|(_, kept)| !**kept)
        {
            graph.remove_edge(id);
        }
        for &id in found.nodes.iter().filter(|id| !ids.contains(id)) {
            graph.remove_node(id);
        }
        Some(ids)
    }
}

impl Match {
    /// The mean progress of the matched nodes.
    pub fn progress(&self, graph: &Graph) -> u8 {
        let total: usize = self
            .nodes
            .iter()
            .map(|&id| usize::from(graph.node(id).progress))
            .sum();
        (total / self.nodes.len().max(1)) as u8
    }
}

fn value_of(term: Term, variables: &[Option<Value>]) -> Value {
    match term {
        Term::Any => Value::Flag,
        Term::Is(value) => value,
        Term::Variable(variable) => variables[variable].unwrap_or(Value::Flag),
    }
}

fn edit(attrs: &mut Attrs, change: AttrPattern, variables: &[Option<Value>]) {
    match change {
        AttrPattern::Has(name, term) => {
            let attr = Attr {
                name,
                value: value_of(term, variables),
            };
            if attr.value != Value::Flag || !attrs.contains(&attr) {
                attrs.push(attr);
            }
        }
        AttrPattern::Lacks(name, Term::Any) => attrs.retain(|attr| attr.name != name),
        AttrPattern::Lacks(name, term) => {
            if let Some(index) = attrs
                .iter()
                .position(|attr| attr.name == name && fits(term, attr.value, variables))
            {
                attrs.remove(index);
            }
        }
        AttrPattern::Set(name, number) | AttrPattern::Add(name, number) => {
            let old = attrs
                .iter()
                .position(|attr| attr.name == name)
                .map(|index| attrs.remove(index).value);
            let base = match (change, old) {
                (AttrPattern::Add(..), Some(Value::Int(base))) => base,
                _ => 0,
            };
            attrs.push(Attr {
                name,
                value: Value::Int(base.saturating_add(number)),
            });
        }
        AttrPattern::Compare(..) => {}
    }
}
