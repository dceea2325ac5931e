//! The graph that is rewritten: indexed for matching, and journalled for undoing.

use petgraph::Direction;
use petgraph::stable_graph::{EdgeIndex, NodeIndex, StableDiGraph};
use petgraph::visit::{EdgeRef, NodeIndexable};
use smallvec::SmallVec;

use super::shelf::Shelves;
use super::{RuleId, Symbol};

pub type NodeId = NodeIndex;
pub type EdgeId = EdgeIndex;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    /// The attribute is simply there.
    Flag,
    Int(i32),
    Word(Symbol),
    /// Made by a variable of a right side, and equal to nothing but its own copies.
    Token(u32),
    /// A row of the caller's table for the named attribute. Rules can move one, but never write
    /// one.
    Entry(u16, Symbol),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attr {
    pub name: Symbol,
    pub value: Value,
}

/// A name may occur more than once.
pub type Attrs = SmallVec<[Attr; 4]>;

#[derive(Debug, PartialEq, Eq)]
pub struct Node {
    pub label: Symbol,
    pub attrs: Attrs,
    /// How far along the graph the node is, from 0 to 100. A new node takes the mean of its match.
    pub progress: u8,
    pub made_by: Option<RuleId>,
}

/// Every rewrite copies nodes, and a derived copy would take the attributes one at a time.
impl Clone for Node {
    fn clone(&self) -> Self {
        Self {
            attrs: Attrs::from_slice(&self.attrs),
            ..*self
        }
    }
}

impl Node {
    pub fn new(label: Symbol, progress: u8) -> Self {
        Self {
            label,
            attrs: Attrs::new(),
            progress,
            made_by: None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edge {
    pub directed: bool,
    pub attrs: Attrs,
    /// The rule that drew it, or that drew the edge whose attributes it took over.
    pub made_by: Option<RuleId>,
}

#[derive(Clone, Debug)]
enum Change {
    AddedNode(NodeId),
    RemovedNode(Node),
    ChangedNode(NodeId, Node),
    AddedEdge(EdgeId),
    RemovedEdge(NodeId, NodeId, Edge),
}

#[derive(Clone, Debug, Default)]
pub struct Graph {
    inner: StableDiGraph<Node, Edge>,
    pub(super) nodes_by_label: Shelves,
    pub(super) nodes_by_attr: Shelves,
    pub(super) edges_by_attr: Shelves,
    /// For each node, how many edges it has.
    degrees: Vec<usize>,
    journal: Vec<Change>,
    tokens: u32,
    pub(super) toil: Toil,
}

/// The work that changing a graph has taken, undoing included.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Toil {
    /// Nodes and edges that were put in or taken out. One with many attributes counts as several.
    pub edits: usize,
    pub edges_passed: usize,
}

impl Toil {
    fn edit(&mut self, attrs: &[Attr]) {
        self.edits += 1 + attrs.len() / 8;
    }
}

impl Graph {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.inner[id]
    }

    pub fn node_count(&self) -> usize {
        self.inner.node_count()
    }

    /// One more than the highest index that a node may have.
    pub fn node_bound(&self) -> usize {
        self.inner.node_bound()
    }

    pub fn contains(&self, id: NodeId) -> bool {
        self.inner.contains_node(id)
    }

    pub(super) fn degree(&self, id: NodeId) -> usize {
        self.degrees[id.index()]
    }

    pub fn count_labelled(&self, label: Symbol) -> usize {
        self.nodes_by_label.ids(label).len()
    }

    pub fn edge_count(&self) -> usize {
        self.inner.edge_count()
    }

    pub fn count_edges_with(&self, name: Symbol) -> usize {
        self.edges_by_attr.ids(name).len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = (NodeId, &Node)> {
        self.inner.node_indices().map(|id| (id, &self.inner[id]))
    }

    /// The nodes that have an attribute of this name, in no order.
    pub fn nodes_with(&self, name: Symbol) -> impl Iterator<Item = NodeId> {
        let ids = self.nodes_by_attr.ids(name).iter();
        ids.map(|&id| NodeId::new(id as usize))
    }

    /// Each edge that was drawn from a node, with its other end.
    pub fn edges_from(&self, id: NodeId) -> impl Iterator<Item = (NodeId, &Edge)> {
        let away = self.inner.edges_directed(id, Direction::Outgoing);
        away.map(|edge| (edge.target(), edge.weight()))
    }

    pub fn edges(&self) -> impl Iterator<Item = (NodeId, NodeId, &Edge)> {
        self.inner.edge_indices().map(|id| self.edge(id))
    }

    pub(super) fn edge(&self, id: EdgeId) -> (NodeId, NodeId, &Edge) {
        let (from, to) = self
            .inner
            .edge_endpoints(id)
            .expect("edge ids come from this graph");
        (from, to, &self.inner[id])
    }

    /// Each edge at a node, with its other end and whether it points away.
    pub(super) fn incident(&self, id: NodeId) -> impl Iterator<Item = (EdgeId, NodeId, bool)> {
        let away = self
            .inner
            .edges_directed(id, Direction::Outgoing)
            .map(|edge| (edge.id(), edge.target(), true));
        let back = self
            .inner
            .edges_directed(id, Direction::Incoming)
            .map(|edge| (edge.id(), edge.source(), false));
        away.chain(back)
    }

    /// The same graph without its history. Its nodes may have other ids.
    pub fn copy(&self) -> Graph {
        let mut copy = Graph::default();
        let mut ids = vec![NodeId::end(); self.node_bound()];
        for (id, node) in self.nodes() {
            ids[id.index()] = copy.add_node(node.clone());
        }
        for (from, to, edge) in self.edges() {
            copy.add_edge(ids[from.index()], ids[to.index()], edge.clone());
        }
        copy
    }

    pub fn add_node(&mut self, node: Node) -> NodeId {
        let id = self.insert_node(node);
        self.journal.push(Change::AddedNode(id));
        id
    }

    /// Its edges go with it, as single-pushout rewriting has it.
    pub(super) fn remove_node(&mut self, id: NodeId) {
        loop {
            let Some((edge, ..)) = self.incident(id).next() else {
                break;
            };
            self.remove_edge(edge);
        }
        let node = self.take_node(id);
        self.journal.push(Change::RemovedNode(node));
    }

    pub fn replace_node(&mut self, id: NodeId, node: Node) {
        let old = self.swap_node(id, node);
        self.journal.push(Change::ChangedNode(id, old));
    }

    pub fn add_edge(&mut self, from: NodeId, to: NodeId, edge: Edge) {
        let id = self.insert_edge(from, to, edge);
        self.journal.push(Change::AddedEdge(id));
    }

    pub(super) fn remove_edge(&mut self, id: EdgeId) {
        let (from, to, _) = self.edge(id);
        let edge = self.take_edge(id);
        self.journal.push(Change::RemovedEdge(from, to, edge));
    }

    pub(super) fn fresh_token(&mut self) -> Value {
        self.tokens += 1;
        Value::Token(self.tokens)
    }

    pub(super) fn changes(&self) -> usize {
        self.journal.len()
    }

    /// The nodes whose label or attributes have changed since there were `changes` changes.
    pub(super) fn changed_since(&self, changes: usize) -> impl Iterator<Item = NodeId> {
        self.journal[changes..]
            .iter()
            .filter_map(|change| match change {
                Change::ChangedNode(id, _) => Some(*id),
                _ => None,
            })
    }

    /// petgraph reuses the index that was freed last, so undoing in reverse gives back the same
    /// ids.
    pub(super) fn undo_to(&mut self, changes: usize) {
        while self.journal.len() > changes {
            match self.journal.pop().expect("the journal is not empty") {
                Change::AddedNode(id) => drop(self.take_node(id)),
                Change::RemovedNode(node) => drop(self.insert_node(node)),
                Change::ChangedNode(id, node) => drop(self.swap_node(id, node)),
                Change::AddedEdge(id) => drop(self.take_edge(id)),
                Change::RemovedEdge(from, to, edge) => drop(self.insert_edge(from, to, edge)),
            }
        }
    }

    fn insert_node(&mut self, node: Node) -> NodeId {
        let id = self.inner.add_node(node);
        self.degrees
            .resize(self.degrees.len().max(id.index() + 1), 0);
        self.shelve(id, Shelves::add);
        id
    }

    fn take_node(&mut self, id: NodeId) -> Node {
        self.shelve(id, Shelves::remove);
        self.inner
            .remove_node(id)
            .expect("node ids come from this graph")
    }

    fn swap_node(&mut self, id: NodeId, node: Node) -> Node {
        self.shelve(id, Shelves::remove);
        let old = std::mem::replace(&mut self.inner[id], node);
        self.shelve(id, Shelves::add);
        old
    }

    fn shelve(&mut self, id: NodeId, update: impl Fn(&mut Shelves, Symbol, usize)) {
        let node = &self.inner[id];
        self.toil.edit(&node.attrs);
        update(&mut self.nodes_by_label, node.label, id.index());
        for attr in &node.attrs {
            update(&mut self.nodes_by_attr, attr.name, id.index());
        }
    }

    fn insert_edge(&mut self, from: NodeId, to: NodeId, edge: Edge) -> EdgeId {
        let id = self.inner.add_edge(from, to, edge);
        self.degrees[from.index()] += 1;
        self.degrees[to.index()] += 1;
        self.toil.edit(&self.inner[id].attrs);
        for attr in &self.inner[id].attrs {
            self.edges_by_attr.add(attr.name, id.index());
        }
        id
    }

    fn take_edge(&mut self, id: EdgeId) -> Edge {
        let (from, to, _) = self.edge(id);
        for end in [from, to] {
            // petgraph looks for the edge in a list at each end.
            self.toil.edges_passed += self.degrees[end.index()];
            self.degrees[end.index()] -= 1;
        }
        let edge = self
            .inner
            .remove_edge(id)
            .expect("edge ids come from this graph");
        self.toil.edit(&edge.attrs);
        for attr in &edge.attrs {
            self.edges_by_attr.remove(attr.name, id.index());
        }
        edge
    }
}
