//! Which edge a statement means: a new one, or one that the file has already written.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::graph::{Attributes, DotEdge, DotGraph};

/// An edge's `key`, which names it among those between the same two nodes.
pub type EdgeKey = Option<Rc<str>>;

#[derive(Default)]
pub struct EdgeIndex {
    /// A `strict` graph has one edge at most from a node to another.
    pub is_strict: bool,
    /// By ends and key. In a strict graph the key is kept beside the edge, and is no part of its
    /// name.
    known: BTreeMap<(usize, usize, EdgeKey), (usize, EdgeKey)>,
    /// The edges that are not self-loops.
    pub joins: usize,
}

impl EdgeIndex {
    /// The edge from `from` to `to`, made with the `defaults` if it is new. `None` when a strict
    /// graph has that edge under another key: Graphviz then drops the statement.
    pub fn edge<'g>(
        &mut self,
        graph: &'g mut DotGraph,
        [from, to]: [usize; 2],
        key: &EdgeKey,
        defaults: &Attributes,
    ) -> Option<&'g mut DotEdge> {
        let (first, second) = if graph.directed {
            (from, to)
        } else {
            (from.min(to), from.max(to))
        };
        let name = (
            first,
            second,
            if self.is_strict { None } else { key.clone() },
        );
        if let Some((index, known_key)) = self.known.get(&name) {
            return (key.is_none() || key == known_key).then(|| &mut graph.edges[*index]);
        }
        if self.is_strict || key.is_some() {
            self.known.insert(name, (graph.edges.len(), key.clone()));
        }
        self.joins += usize::from(from != to);
        graph.edges.push(DotEdge {
            from,
            to,
            attributes: defaults.clone(),
        });
        graph.edges.last_mut()
    }
}
