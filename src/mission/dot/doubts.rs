//! Attributes that are nearly ours, or ours in a place where they are not read.

use super::graph::{AttributeOwner, DotGraph, DotValue, OURS, text};
use super::{DotReader, Labels, MAX_VALUE_BYTES, names};
use crate::source::{misspelt, unknown_name};

/// Graphviz's own attributes that are a slip away from one of ours.
const GRAPHVIZ: [&str; 2] = ["dim", "xlabel"];
/// Words that an author may well guess for one of ours.
const GUESSES: [(&str, &str); 19] = [
    ("end", "exit"),
    ("goal", "exit"),
    ("item", "rewards"),
    ("items", "rewards"),
    ("enemies", "monsters"),
    ("traps", "hazards"),
    ("locked", "locks"),
    ("secret", "locks"),
    ("needs", "locks"),
    ("requires", "locks"),
    ("door", "locks"),
    ("switch", "switches"),
    ("handle", "switches"),
    ("handles", "switches"),
    ("direction", "dir"),
    ("one_way", "dir"),
    ("oneway", "dir"),
    ("treasure", "rewards"),
    ("loot", "rewards"),
];
const DIRECTIONS: [&str; 4] = ["forward", "back", "both", "none"];

impl DotReader<'_> {
    pub(super) fn doubt_attributes(&mut self, graph: &DotGraph) {
        for value in &graph.written {
            if !self.warnings.is_full()
                && let Some(doubt) = self.doubt(graph, value)
            {
                self.warn(Some(value.offset), doubt);
            }
        }
        if self.is_native && self.is_heeded("locks") {
            self.doubt_labels(graph);
        }
        for edge in graph.edges.iter().filter(|edge| edge.from == edge.to) {
            if let Some(locks) = edge.attributes.get("locks")
                && self.is_heeded("locks")
            {
                self.warn(
                    Some(locks.offset),
                    "an edge from a room to itself is no passage, so it has no locks",
                );
            }
        }
    }

    /// With `keydelve=1` a label is only drawn, though it may well be meant as a lock.
    fn doubt_labels(&mut self, graph: &DotGraph) {
        for edge in graph
            .edges
            .iter()
            .filter(|edge| text(&edge.attributes, "locks").is_empty())
        {
            if let Some(label) = edge.attributes.get("label")
                && !self.warnings.is_full()
                && label.text.len() <= MAX_VALUE_BYTES
                && (["k", "K", "I"].contains(&label.text.trim()) || names_a_key(&label.text))
            {
                self.warn(
                    Some(label.offset),
                    "with `keydelve=1` a label locks nothing; write `locks=\"red key\"`",
                );
            }
        }
    }

    /// Whether an attribute of ours would make a difference, with `keydelve=1` if it needs that.
    fn is_heeded(&self, name: &str) -> bool {
        match name {
            "label" => !self.is_native,
            "keydelve" | "start" | "exit" => true,
            _ => self.labels == Labels::All,
        }
    }

    fn doubt(&self, graph: &DotGraph, value: &DotValue) -> Option<String> {
        let Some(&(name, holders)) = OURS
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(&value.name))
        else {
            let meant = meant_by(value).filter(|meant| self.is_heeded(meant))?;
            return Some(format!(
                "`{}` is ignored; did you mean `{meant}`?",
                value.name
            ));
        };
        let is_graphvizs = match (name, value.holder) {
            ("label", AttributeOwner::Graph | AttributeOwner::Subgraph) => true,
            // Graphviz has a `start` too, which seeds its layouts.
            ("start", AttributeOwner::Graph) => {
                !self.is_native && !self.rooms.contains_key(&*value.text)
            }
            // It copies the graph's attributes into subgraphs.
            (_, AttributeOwner::Subgraph) => {
                text(&graph.attributes, name) == &*value.text && holders == [AttributeOwner::Graph]
            }
            _ => false,
        };
        if is_graphvizs || !self.is_heeded(name) {
            None
        } else if value.holder == AttributeOwner::Braces {
            Some(format!(
                "`{name}` after `}}` is given to no node; write `a, b [{name}=...]`"
            ))
        } else if !holders.contains(&value.holder) {
            Some(format!(
                "`{name}` is ignored on {}; it belongs on {}",
                noun(value.holder),
                noun(holders[0])
            ))
        } else if !self.is_native
            && !["label", "dir", "keydelve", "tags", "template"].contains(&name)
        {
            Some(format!(
                "`{name}` is ignored without `keydelve=1` among the graph's attributes"
            ))
        } else if *value.name != *name {
            Some(format!(
                "`{}` is taken for `{name}`, which Graphviz would not do; write it in lower case",
                value.name
            ))
        } else {
            doubt_text(name, &value.text)
        }
    }
}

/// Which of our attributes an unknown one was meant to be.
fn meant_by(value: &DotValue) -> Option<&'static str> {
    if GRAPHVIZ.contains(&&*value.name) {
        return None;
    }
    if *value.name == *"key" && value.holder == AttributeOwner::Edge {
        // This is how Graphviz names an edge, but hardly with the name of a key.
        return names_a_key(&value.text).then_some("locks");
    }
    let guess = GUESSES
        .iter()
        .find(|(guess, _)| guess.eq_ignore_ascii_case(&value.name));
    guess
        .map(|&(_, meant)| meant)
        .or_else(|| misspelt(&value.name, OURS.map(|(name, _)| name)))
}

fn names_a_key(text: &str) -> bool {
    names::kinds_in_names().any(|kind| text.ends_with(kind.noun()))
}

fn doubt_text(name: &str, text: &str) -> Option<String> {
    match name {
        "dir"
            if !DIRECTIONS
                .iter()
                .any(|dir| dir.eq_ignore_ascii_case(text.trim())) =>
        {
            Some(format!(
                "this `dir` is ignored: {}",
                unknown_name("direction", text, DIRECTIONS)
            ))
        }
        "label" if text.len() > MAX_VALUE_BYTES => Some(format!(
            "a label of more than {MAX_VALUE_BYTES} bytes is ignored"
        )),
        "keys" | "held" if text.contains(names::SEMICOLON) && !text.contains("&#") => Some(
            format!("`;` is read as part of a name; `{name}` has `,` between its keys"),
        ),
        _ => None,
    }
}

fn noun(holder: AttributeOwner) -> &'static str {
    match holder {
        AttributeOwner::Graph => "the graph",
        AttributeOwner::Subgraph | AttributeOwner::Braces => "a subgraph",
        AttributeOwner::Node => "a node",
        AttributeOwner::Edge => "an edge",
    }
}
