//! A DOT file as nodes and edges with attributes, whatever they mean.

use std::collections::BTreeMap;
use std::rc::Rc;

/// What an attribute is written on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttributeOwner {
    Graph,
    Subgraph,
    Node,
    Edge,
    /// After the closing brace of a subgraph, where Graphviz gives it to nothing.
    Braces,
}

/// The attributes that mean something to us, and where. Keeping only these bounds the cost of each
/// node and edge.
pub const OURS: [(&str, &[AttributeOwner]); 24] = [
    ("keydelve", &[AttributeOwner::Graph]),
    ("start", &[AttributeOwner::Graph]),
    ("exit", &[AttributeOwner::Graph]),
    ("held", &[AttributeOwner::Graph]),
    ("palette", &[AttributeOwner::Graph]),
    ("states", &[AttributeOwner::Graph]),
    ("switches", &[AttributeOwner::Node]),
    ("barriers", &[AttributeOwner::Edge]),
    ("kind", &[AttributeOwner::Node]),
    ("like", &[AttributeOwner::Node]),
    ("tags", &[AttributeOwner::Node]),
    ("template", &[AttributeOwner::Node]),
    ("keys", &[AttributeOwner::Node]),
    ("monsters", &[AttributeOwner::Node]),
    ("hazards", &[AttributeOwner::Node]),
    ("rewards", &[AttributeOwner::Node]),
    ("twists", &[AttributeOwner::Node]),
    ("machine", &[AttributeOwner::Node]),
    ("setpiece", &[AttributeOwner::Node]),
    ("windows", &[AttributeOwner::Node]),
    ("rule", &[AttributeOwner::Node]),
    ("locks", &[AttributeOwner::Edge]),
    ("dir", &[AttributeOwner::Edge]),
    ("label", &[AttributeOwner::Node, AttributeOwner::Edge]),
];

/// One `name=value`, as it is written.
#[derive(Clone, Debug)]
pub struct DotValue {
    pub name: Rc<str>,
    pub text: Rc<str>,
    pub holder: AttributeOwner,
    /// Where the text begins, in bytes.
    pub offset: usize,
}

pub type Attributes = BTreeMap<&'static str, DotValue>;

/// Keeps the value if it is one of ours. Graphviz takes `Keys` and `keys` for two attributes, so
/// our own spelling wins, and emptying one leaves the other.
pub fn assign(attributes: &mut Attributes, value: &DotValue) {
    let Some(&(name, _)) = OURS
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(&value.name))
    else {
        return;
    };
    let is_outranked = attributes.get(name).is_some_and(|old| {
        old.name != value.name
            && !old.text.is_empty()
            && (value.text.is_empty() || *old.name == *name)
    });
    if !is_outranked {
        attributes.insert(name, value.clone());
    }
}

/// An attribute's text, which is empty if it is left out.
pub fn text<'a>(attributes: &'a Attributes, name: &str) -> &'a str {
    attributes.get(name).map_or("", |value| &value.text)
}

pub struct DotNode {
    pub name: String,
    pub attributes: Attributes,
}

pub struct DotEdge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
}

#[derive(Default)]
pub struct DotGraph {
    pub directed: bool,
    pub attributes: Attributes,
    /// In order of first mention.
    pub nodes: Vec<DotNode>,
    pub edges: Vec<DotEdge>,
    /// Every attribute in the file that is not empty, ours or not.
    pub written: Vec<DotValue>,
}

impl DotGraph {
    /// Graphviz cannot tell an empty value from one that is left out, and writes one to cancel a
    /// default.
    pub fn drop_empty_values(&mut self) {
        let nodes = self.nodes.iter_mut().map(|node| &mut node.attributes);
        let edges = self.edges.iter_mut().map(|edge| &mut edge.attributes);
        for attributes in nodes.chain(edges).chain([&mut self.attributes]) {
            attributes.retain(|_, value| !value.text.is_empty());
        }
        self.written.retain(|value| !value.text.is_empty());
    }

    /// The edges that are not self-loops.
    pub fn joins(&self) -> impl Iterator<Item = &DotEdge> {
        self.edges.iter().filter(|edge| edge.from != edge.to)
    }

    /// The one or two ways in which an edge can be walked.
    pub fn directions(&self, edge: &DotEdge) -> impl Iterator<Item = (usize, usize)> + use<> {
        let dir = text(&edge.attributes, "dir").trim();
        let is = |word: &str| dir.eq_ignore_ascii_case(word);
        let is_two_way =
            is("both") || is("none") || !(self.directed || is("forward") || is("back"));
        let (ahead, back) = ((edge.from, edge.to), (edge.to, edge.from));
        let ways = if is("back") {
            [back, ahead]
        } else {
            [ahead, back]
        };
        ways.into_iter().take(if is_two_way { 2 } else { 1 })
    }
}
