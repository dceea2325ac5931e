//! Turning a graph of dependencies into a graph of rooms (Lavender 2015, 3.3.9).
//!
//! Nodes are placed in topological order. One that is tightly coupled goes directly behind its
//! partner, and any other goes off a room that is behind the same locks as the last thing that it
//! depends on.

use serde::Deserialize;

use super::attrs::has;
use super::{Fault, Lexicon, Rulebook};
use crate::grammar::{Attrs, Edge, Graph, Node, NodeId};
use crate::graph::BreadthFirst;
use crate::mission::RoomSymbols;
use crate::seed::Stream;

/// Lavender's map weightings (4.2.1.1): how many ways on a room tends to be given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Exits {
    #[default]
    Balanced,
    Few,
    Many,
}

impl Exits {
    /// What the weight of a shape rule with no exit, or one, two or three, is multiplied by.
    fn weights(self) -> [u32; 4] {
        match self {
            Exits::Balanced => [1, 1, 1, 1],
            Exits::Few => [12, 12, 3, 1],
            Exits::Many => [1, 1, 3, 12],
        }
    }
}

/// How likely a node is to be given no exit, or one, two or three. Where no shape rule says, it is
/// as if there were one rule for each number but none.
fn exit_weights(node: &Node, book: &Rulebook, exits: Exits) -> [u32; 4] {
    let words = &book.lexicon;
    let symbols = RoomSymbols {
        end: RoomSymbols::end(has(&node.attrs, words.start), has(&node.attrs, words.exit)),
        tags: words.own.tags(&node.attrs),
        kind: book.grammar.vocabulary.name(node.label),
    };
    let mut weights = [0; 4];
    for rules in symbols.rules(&book.shapes) {
        for rule in rules {
            if let Some(walls) = &rule.exits {
                weights[walls.len()] += u32::from(rule.weight);
            }
        }
        if weights != [0; 4] {
            break;
        }
    }
    if weights == [0; 4] {
        weights = [0, 1, 1, 1];
    }
    std::array::from_fn(|count| weights[count] * exits.weights()[count])
}

#[derive(Clone, Default)]
struct Berth {
    /// What depends on it, and whether tightly.
    followers: Vec<(NodeId, bool)>,
    unplaced_causes: usize,
    partner: Option<NodeId>,
    /// The newest stretch between locks that any of its causes is in; once placed, its own.
    level: usize,
    room: NodeId,
    free_exits: i32,
}

/// Lavender's mission linearity (4.2.1.2.1): the share of a graph's nodes that are on its shortest
/// chain of dependencies from the start to the exit.
pub fn linearity(graph: &Graph, words: &Lexicon) -> Option<f64> {
    let mut followers = vec![Vec::new(); graph.node_bound()];
    for (from, to, _) in graph.edges() {
        followers[from.index()].push(to.index());
    }
    let starts = graph.nodes_with(words.start).map(NodeId::index);
    let walk = BreadthFirst::whole(followers.len(), starts, |node| {
        followers[node].iter().copied()
    });
    let steps = walk.steps_to(graph.nodes_with(words.exit).next()?.index())?;
    Some(f64::from(steps + 1) / graph.node_count() as f64)
}

/// A node's lock or secret moves to the passage that leads into it.
pub fn place(
    graph: &Graph,
    book: &Rulebook,
    exits: Exits,
    stream: &mut Stream,
) -> Result<Graph, Fault> {
    let words = &book.lexicon;
    let mut slots = vec![Berth::default(); graph.node_bound()];
    for (from, to, edge) in graph.edges() {
        let tight = has(&edge.attrs, words.tight);
        slots[from.index()].followers.push((to, tight));
        slots[to.index()].unplaced_causes += 1;
        if tight {
            slots[to.index()].partner.get_or_insert(from);
        }
    }
    let mut ready: Vec<_> = graph
        .nodes()
        .map(|(id, _)| id)
        .filter(|id| slots[id.index()].unplaced_causes == 0)
        .collect();
    let mut rooms = Graph::default();
    let mut levels = vec![Vec::<NodeId>::new()];
    while !ready.is_empty() {
        let id = ready.swap_remove(stream.index(ready.len()));
        let node = graph.node(id);
        let slot = &slots[id.index()];
        let (of_passage, attrs) = node
            .attrs
            .iter()
            .copied()
            .partition::<Attrs, _>(|attr| words.is_of_passage(attr.name));
        let hosts = &levels[slot.level];
        // The exit takes nothing but what is tied to it, and a full room only when all are full.
        let open = stream.weighted(
            hosts
                .iter()
                .map(|host| slots[host.index()].free_exits.max(0) as u32),
        );
        let host = slot
            .partner
            .or(open.map(|index| hosts[index]))
            .or(hosts.last().copied());

        let room = rooms.add_node(Node {
            attrs,
            ..node.clone()
        });
        let mut level = host.map_or(0, |host| slots[host.index()].level);
        if has(&of_passage, words.lock) {
            levels.push(Vec::new());
            level = levels.len() - 1;
        }
        if let Some(host) = host {
            rooms.add_edge(
                slots[host.index()].room,
                room,
                Edge {
                    directed: false,
                    attrs: of_passage,
                    made_by: node.made_by,
                },
            );
            slots[host.index()].free_exits -= i32::from(slots[id.index()].partner.is_none());
        }
        if levels[level].is_empty() || !has(&node.attrs, words.exit) {
            levels[level].push(id);
        }
        let followers = std::mem::take(&mut slots[id.index()].followers);
        let wanted = stream
            .weighted(exit_weights(node, book, exits).into_iter())
            .unwrap_or(1);
        let free_exits =
            wanted as i32 - followers.iter().filter(|(_, tight)| *tight).count() as i32;
        slots[id.index()] = Berth {
            level,
            room,
            free_exits,
            ..Berth::default()
        };
        for (follower, _) in followers {
            let slot = &mut slots[follower.index()];
            (slot.level, slot.unplaced_causes) = (slot.level.max(level), slot.unplaced_causes - 1);
            if slot.unplaced_causes == 0 {
                ready.push(follower);
            }
        }
    }
    if rooms.node_count() < graph.node_count() {
        return Err(Fault::Unreadable(
            "the dependencies form a cycle, so they cannot be placed in order".into(),
        ));
    }
    Ok(rooms)
}
