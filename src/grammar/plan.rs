//! The order in which a pattern is matched: outward from one anchor, along edges.

use super::Symbol;
use super::pattern::{AttrPattern, Pattern, Term};

#[derive(Clone, Copy, Debug)]
pub enum Probe {
    /// Try every candidate for a node that no edge leads to.
    Seek {
        node: usize,
        among: Among,
    },
    /// Check the label of a node that is already bound.
    Label {
        node: usize,
    },
    /// Try each edge at the end that is bound.
    Follow {
        edge: usize,
        forwards: bool,
    },
    NodeAttr {
        node: usize,
        attr: usize,
    },
    EdgeAttr {
        edge: usize,
        attr: usize,
    },
}

/// The index that offers a node's candidates.
#[derive(Clone, Copy, Debug)]
pub enum Among {
    /// Those with one of the node's labels, or all for a wildcard.
    Labels,
    NodesWith(Symbol),
    /// The ends of the edges that have this attribute.
    EdgesWith(Symbol),
}

/// One plan for each possible anchor. Each begins with a [`Probe::Seek`].
pub fn anchored_plans(pattern: &Pattern) -> Vec<Vec<Probe>> {
    let mut anchors = Vec::new();
    for (index, node) in pattern.nodes.iter().enumerate() {
        if index == 0 || !node.labels.is_empty() {
            anchors.push((index, Among::Labels));
        }
        anchors.extend(node.attrs.iter().find_map(|attr| match attr {
            AttrPattern::Has(name, _) => Some((index, Among::NodesWith(*name))),
            _ => None,
        }));
    }
    for edge in &pattern.edges {
        anchors.extend(
            edge.attrs
                .iter()
                .take(2)
                .map(|(name, _)| (edge.from, Among::EdgesWith(*name))),
        );
    }
    anchors
        .into_iter()
        .map(|(node, among)| plan(pattern, vec![Probe::Seek { node, among }]))
        .collect()
}

/// The plan for a negative condition, which starts from the nodes that the left side has bound.
pub fn extension_plan(pattern: &Pattern) -> Vec<Probe> {
    let bound = pattern
        .nodes
        .iter()
        .enumerate()
        .filter(|(_, node)| node.matched.is_some());
    plan(
        pattern,
        bound.map(|(node, _)| Probe::Label { node }).collect(),
    )
}

fn plan(pattern: &Pattern, first: Vec<Probe>) -> Vec<Probe> {
    let mut bound = vec![false; pattern.nodes.len()];
    let mut followed = vec![false; pattern.edges.len()];
    let mut probes = Vec::new();
    let mut last = Vec::new();
    let mut first = first.into_iter();
    loop {
        let follow = || {
            let touches = |index: &usize| {
                bound[pattern.edges[*index].from] || bound[pattern.edges[*index].to]
            };
            let edge = (0..followed.len())
                .filter(|&index| !followed[index])
                .find(touches)?;
            Some(Probe::Follow {
                edge,
                forwards: bound[pattern.edges[edge].from],
            })
        };
        let seek = || {
            let node = bound.iter().position(|bound| !bound)?;
            let mut edges = pattern
                .edges
                .iter()
                .filter(|edge| edge.from == node || edge.to == node);
            let by_edge = edges
                .find_map(|edge| edge.attrs.first())
                .map(|&(name, _)| Among::EdgesWith(name));
            Some(Probe::Seek {
                node,
                among: by_edge.unwrap_or(Among::Labels),
            })
        };
        let Some(probe) = first.next().or_else(follow).or_else(seek) else {
            break;
        };
        probes.push(probe);
        let node = match probe {
            Probe::Follow { edge, forwards } => {
                followed[edge] = true;
                let shape = &pattern.edges[edge];
                probes.extend((0..shape.attrs.len()).map(|attr| Probe::EdgeAttr { edge, attr }));
                if forwards { shape.to } else { shape.from }
            }
            Probe::Seek { node, .. } | Probe::Label { node } | Probe::NodeAttr { node, .. } => node,
            Probe::EdgeAttr { .. } => continue,
        };
        if !std::mem::replace(&mut bound[node], true) {
            for (attr, test) in pattern.nodes[node].attrs.iter().enumerate() {
                // A variable must be bound before its absence can be tested.
                let waits = matches!(test, AttrPattern::Lacks(_, Term::Variable(_)));
                (if waits { &mut last } else { &mut probes }).push(Probe::NodeAttr { node, attr });
            }
        }
    }
    probes.append(&mut last);
    probes
}
