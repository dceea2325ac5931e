//! Small grammars for tests.

use super::*;
use crate::seed::{Seed, Stream};

pub fn stream(number: u64) -> Stream {
    Seed::new("grammar").stream("test", number)
}

/// No rules yet; the labels `S` (a non-terminal), `x`, `y` and `z`; and a few attributes.
pub fn grammar() -> Grammar {
    let mut grammar = Grammar::default();
    let [start, x, y, _] = ["S", "x", "y", "z"].map(|label| grammar.vocabulary.add_label(label));
    grammar.vocabulary.add_class("xy", vec![x, y]);
    grammar.non_terminals.push(start);
    for name in ["key", "lock", "size", "red"] {
        grammar.vocabulary.add_attribute(name);
    }
    grammar
}

pub fn add_rule(grammar: &mut Grammar, find: &str, unless: &[&str], replace: &str) -> RuleId {
    let text = RuleText {
        find,
        unless: unless.to_vec(),
        replace: vec![(1, replace)],
    };
    let rule = Rule::parse(find, &text, &mut grammar.vocabulary).unwrap();
    grammar.add(rule)
}

pub fn graph(grammar: &mut Grammar, text: &str) -> Graph {
    Axiom::parse(text, &mut grammar.vocabulary)
        .unwrap()
        .build(&mut stream(0))
}

/// The nodes in order of id, then the edges sorted.
pub fn show(graph: &Graph, grammar: &Grammar) -> String {
    let picture = Picture::of(graph, grammar);
    let list = |attrs: &[String]| {
        if attrs.is_empty() {
            String::new()
        } else {
            format!("{{{}}}", attrs.join(", "))
        }
    };
    let nodes = picture
        .nodes
        .iter()
        .map(|node| format!("{}{}{}", node.id, node.label, list(&node.attrs)));
    let mut edges = Vec::new();
    for edge in &picture.edges {
        let (from, to) = (picture.nodes[edge.from].id, picture.nodes[edge.to].id);
        let ends = if edge.directed {
            format!("{from}>{to}")
        } else {
            format!("{}-{}", from.min(to), from.max(to))
        };
        edges.push(ends + &list(&edge.attrs));
    }
    edges.sort();
    nodes.chain(edges).collect::<Vec<_>>().join(" ")
}
