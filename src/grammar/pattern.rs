//! A parsed pattern. The two sides of a rule and its negative conditions all take this form.

use std::cmp::Ordering;

use super::{Symbol, Value};

/// A mistake in a pattern, at a byte offset into its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    pub at: usize,
    pub message: String,
}

impl PatternError {
    pub(super) fn new(at: usize, message: impl Into<String>) -> Self {
        Self {
            at,
            message: message.into(),
        }
    }
}

/// Whether a pattern is looked for or built. Some attribute forms belong to only one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Find,
    Replace,
}

#[derive(Clone, Debug, Default)]
pub struct Pattern {
    pub nodes: Vec<NodePattern>,
    pub edges: Vec<EdgePattern>,
    /// How many variables it shares with the left side. They are numbered first.
    pub shared_variables: usize,
    /// The names of the variables that are new in it.
    pub own_variables: Vec<String>,
}

impl Pattern {
    pub fn variable_count(&self) -> usize {
        self.shared_variables + self.own_variables.len()
    }

    /// Its nodes, their attributes, its edges and its variables.
    pub fn size(&self) -> usize {
        let attrs: usize = self.nodes.iter().map(|node| node.attrs.len()).sum();
        self.nodes.len() + attrs + self.edges.len() + self.variable_count()
    }
}

#[derive(Clone, Debug, Default)]
pub struct NodePattern {
    /// Empty for a node that is written only once.
    pub name: String,
    /// Any of these; empty is a wildcard.
    pub labels: Vec<Symbol>,
    pub attrs: Vec<AttrPattern>,
    /// The left side's node of the same name.
    pub matched: Option<usize>,
    pub at: usize,
    pub label_text: String,
    pub attr_texts: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeKind {
    Undirected,
    Directed,
    /// `..`: on the left any edge at all, and on the right that edge as it was.
    Any,
}

#[derive(Clone, Debug)]
pub struct EdgePattern {
    pub from: usize,
    pub to: usize,
    pub kind: EdgeKind,
    pub attrs: Vec<(Symbol, Term)>,
    /// `*`: on the left the edge may have more attributes, and on the right it is given them.
    pub rest: bool,
    pub at: usize,
    pub attr_texts: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
pub enum Term {
    /// On the left any value, and on the right a flag.
    Any,
    Is(Value),
    Variable(usize),
}

#[derive(Clone, Copy, Debug)]
pub enum AttrPattern {
    /// On the left a test, and on the right an addition.
    Has(Symbol, Term),
    /// On the left a test, and on the right a removal.
    Lacks(Symbol, Term),
    Compare(Quantity, Ordering, i32),
    Set(Symbol, i32),
    Add(Symbol, i32),
}

#[derive(Clone, Copy, Debug)]
pub enum Quantity {
    /// An attribute's number, which is 0 when it is missing.
    Number(Symbol),
    /// How many attributes have this name.
    Count(Symbol),
    Degree,
    Progress,
}
