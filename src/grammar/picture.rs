//! Graphs and patterns as plain words, for drawing.

use super::pattern::{EdgeKind, Pattern};
use super::{Attr, Grammar, Graph, Rule, Symbol, Value, Vocabulary};

/// In bytes.
const LONGEST_NAME: usize = 80;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Picture {
    pub nodes: Vec<PictureNode>,
    pub edges: Vec<PictureEdge>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PictureNode {
    /// A node keeps its id from step to step, and from one side of a rule to the other.
    pub id: usize,
    /// Its name in a rule, or its id in a graph.
    pub name: String,
    /// Empty for a wildcard, or a label that the rule leaves alone.
    pub label: String,
    pub attrs: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PictureEdge {
    /// Indexes into [`Picture::nodes`].
    pub from: usize,
    pub to: usize,
    pub directed: bool,
    pub attrs: Vec<String>,
}

impl Picture {
    pub fn of(graph: &Graph, grammar: &Grammar) -> Self {
        let words = |attrs: &[Attr]| {
            attrs
                .iter()
                .map(|attr| describe(attr, &grammar.vocabulary))
                .collect()
        };
        let mut places = vec![0; graph.node_bound()];
        let mut picture = Picture::default();
        for (id, node) in graph.nodes() {
            places[id.index()] = picture.nodes.len();
            let id = id.index();
            let label = shown(&grammar.vocabulary, node.label).to_owned();
            picture.nodes.push(PictureNode {
                id,
                name: id.to_string(),
                label,
                attrs: words(&node.attrs),
            });
        }
        picture
            .edges
            .extend(graph.edges().map(|(from, to, edge)| PictureEdge {
                from: places[from.index()],
                to: places[to.index()],
                directed: edge.directed,
                attrs: words(&edge.attrs),
            }));
        picture
    }

    /// Its nodes, edges and attributes.
    pub(super) fn size(&self) -> usize {
        let nodes = self.nodes.iter().map(|node| 1 + node.attrs.len());
        nodes
            .chain(self.edges.iter().map(|edge| 1 + edge.attrs.len()))
            .sum()
    }

    fn of_pattern(pattern: &Pattern, first_new_id: usize) -> Self {
        let nodes = pattern
            .nodes
            .iter()
            .enumerate()
            .map(|(index, node)| PictureNode {
                id: node.matched.unwrap_or(first_new_id + index),
                name: node.name.clone(),
                label: node.label_text.clone(),
                attrs: node.attr_texts.clone(),
            });
        let edges = pattern.edges.iter().map(|edge| PictureEdge {
            from: edge.from,
            to: edge.to,
            directed: edge.kind == EdgeKind::Directed,
            attrs: edge.attr_texts.clone(),
        });
        Self {
            nodes: nodes.collect(),
            edges: edges.collect(),
        }
    }
}

impl Rule {
    pub fn before(&self) -> Picture {
        Picture::of_pattern(&self.find, 0)
    }

    /// One picture for each right side.
    pub fn after(&self) -> Vec<Picture> {
        self.replace
            .iter()
            .map(|(_, right)| Picture::of_pattern(&right.pattern, self.find.nodes.len()))
            .collect()
    }
}

/// A name is copied for every node that has it, so a long one is cut short.
fn shown(vocabulary: &Vocabulary, symbol: Symbol) -> &str {
    let name = vocabulary.name(symbol);
    &name[..name.floor_char_boundary(LONGEST_NAME)]
}

fn describe(attr: &Attr, vocabulary: &Vocabulary) -> String {
    let name = shown(vocabulary, attr.name);
    match attr.value {
        Value::Flag | Value::Entry(..) => name.to_owned(),
        Value::Int(number) => format!("{name} {number}"),
        Value::Word(word) => format!("{name} {}", shown(vocabulary, word)),
        Value::Token(token) => format!("{name} k{token}"),
    }
}
