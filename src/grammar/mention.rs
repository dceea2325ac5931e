//! The nodes and edges that a rule looks for or writes, for a caller that knows what their
//! attributes mean.

use super::pattern::{AttrPattern, EdgeKind, Pattern, Quantity, Term};
use super::{Axiom, Part, Rule, Symbol, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bearer {
    Node,
    Edge,
}

/// What follows an attribute's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    Nothing,
    Number,
    Word(Symbol),
    /// A variable that `find` gives a value.
    Found,
    /// A variable that is new here.
    Fresh,
}

/// One node or edge of a pattern.
#[derive(Clone, Debug)]
pub struct Element<'a> {
    pub part: Part,
    /// A byte offset into the pattern's text.
    pub at: usize,
    pub bearer: Bearer,
    /// The name of a node that has no label. Otherwise it is empty.
    pub bare_name: &'a str,
    /// What it must have or is given, without what it must lack or loses.
    pub attrs: Vec<(Symbol, Argument)>,
    /// Whether an edge has `*`, and so more attributes than it names.
    pub has_more: bool,
    pub is_directed: bool,
}

impl Rule {
    pub fn elements(&self) -> Vec<Element<'_>> {
        let found = self.find.variable_count();
        let mut all = elements(&self.find, Part::Find, found);
        for (index, (condition, _)) in self.unless.iter().enumerate() {
            all.extend(elements(condition, Part::Unless(index), found));
        }
        for (index, (_, right)) in self.replace.iter().enumerate() {
            all.extend(elements(&right.pattern, Part::Replace(index), found));
        }
        all
    }
}

impl Axiom {
    pub fn elements(&self) -> Vec<Element<'_>> {
        elements(&self.0.pattern, Part::Replace(0), 0)
    }
}

/// The first `found` variables are those of `find`.
fn elements(pattern: &Pattern, part: Part, found: usize) -> Vec<Element<'_>> {
    let argument = |term| match term {
        Term::Any => Argument::Nothing,
        Term::Is(Value::Word(word)) => Argument::Word(word),
        Term::Is(_) => Argument::Number,
        Term::Variable(variable) if variable < found => Argument::Found,
        Term::Variable(_) => Argument::Fresh,
    };
    let present = |attr: &AttrPattern| match *attr {
        AttrPattern::Has(name, term) => Some((name, argument(term))),
        AttrPattern::Set(name, _)
        | AttrPattern::Add(name, _)
        | AttrPattern::Compare(Quantity::Number(name) | Quantity::Count(name), ..) => {
            Some((name, Argument::Number))
        }
        AttrPattern::Lacks(..) | AttrPattern::Compare(..) => None,
    };
    let nodes = pattern.nodes.iter().map(|node| Element {
        part,
        at: node.at,
        bearer: Bearer::Node,
        bare_name: if node.labels.is_empty() {
            &node.name
        } else {
            ""
        },
        attrs: node.attrs.iter().filter_map(present).collect(),
        has_more: false,
        is_directed: false,
    });
    let edges = pattern.edges.iter().map(|edge| Element {
        part,
        at: edge.at,
        bearer: Bearer::Edge,
        bare_name: "",
        attrs: edge
            .attrs
            .iter()
            .map(|&(name, term)| (name, argument(term)))
            .collect(),
        has_more: edge.rest,
        is_directed: edge.kind == EdgeKind::Directed,
    });
    nodes.chain(edges).collect()
}
