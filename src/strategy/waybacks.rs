//! Shortcuts out of the long branches of a placed mission (Lavender 2015, 2.5.2.1).
//!
//! Placement makes a tree, in which every key is paid for by walking a branch twice. A shortcut
//! leads from the branch's end to where it leaves the way to the exit. It is bolted on the side of
//! the branch, so it lets the hero skip no lock and no test.

use super::Rulebook;
use crate::grammar::{Attr, Edge, Graph, NodeId, Value};
use crate::mission::KeyKind;

/// The fewest passages that a shortcut must save walking back through.
const WORTH_A_SHORTCUT: usize = 3;
const WALLS: u32 = 4;

/// `rooms` is a tree whose edges lead away from the start.
pub fn add_waybacks(rooms: &mut Graph, book: &Rulebook) {
    let words = &book.lexicon;
    let mut passages = vec![0; rooms.node_bound()];
    let mut parents = vec![None; rooms.node_bound()];
    let mut is_end = vec![true; rooms.node_bound()];
    for (from, to, _) in rooms.edges() {
        parents[to.index()] = Some(from);
        is_end[from.index()] = false;
        passages[from.index()] += 1;
        passages[to.index()] += 1;
    }
    let way_up = |room: NodeId| std::iter::successors(Some(room), |it| parents[it.index()]);
    let mut is_on_way = vec![false; rooms.node_bound()];
    for room in rooms.nodes_with(words.exit).flat_map(way_up) {
        is_on_way[room.index()] = true;
    }
    let bolted = words
        .key_kinds
        .iter()
        .find(|&&(_, kind)| kind == KeyKind::Bolt);
    let &(shortcut, _) = bolted.expect("a bolt's lock has a word");

    for end in rooms.nodes_with(words.wayback).collect::<Vec<_>>() {
        let fork = way_up(end)
            .enumerate()
            .find(|(_, room)| is_on_way[room.index()]);
        let Some((length @ WORTH_A_SHORTCUT.., mut fork)) = fork else {
            continue;
        };
        // On a grid it needs a free wall, and only a room an odd number of steps back can be next
        // door. It takes the farthest of those, up to the one before the fork.
        if book.is_on_grid {
            let back = way_up(end)
                .enumerate()
                .take(length + 2)
                .skip(WORTH_A_SHORTCUT);
            let suits =
                |&(steps, room): &(usize, NodeId)| steps % 2 == 1 && passages[room.index()] < WALLS;
            let Some((_, room)) = back.filter(suits).last() else {
                continue;
            };
            fork = room;
        }
        let mut node = rooms.node(end).clone();
        let Some(&Attr { value, .. }) = node.attrs.iter().find(|it| it.name == words.wayback)
        else {
            continue;
        };
        if !is_end[end.index()] {
            continue;
        }
        let attrs = [(words.lock, value), (shortcut, Value::Flag)];
        let edge = Edge {
            directed: false,
            attrs: attrs
                .into_iter()
                .map(|(name, value)| Attr { name, value })
                .collect(),
            made_by: node.made_by,
        };
        node.attrs.push(Attr {
            name: words.key,
            value,
        });
        rooms.replace_node(end, node);
        rooms.add_edge(end, fork, edge);
        passages[fork.index()] += 1;
    }
}
