//! Choosing a start and an exit where the file marks none.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Bfs, Walker};

use super::graph::DotGraph;
use super::{DotReader, Ends, Labels};
use crate::graph::BreadthFirst;
use crate::mission::{AreaId, Mission};
use crate::source::SourceError;

/// The ways that the hero can walk, or the same ways backwards.
type Arrows = DiGraph<(), ()>;

impl DotReader<'_> {
    /// Chooses the ends that are not marked: rooms far apart, with the arrows leading from the one
    /// to the other. Refuses a graph in pieces.
    pub(super) fn choose_ends(
        &mut self,
        graph: &DotGraph,
        [start, exit]: Ends,
    ) -> Result<(), SourceError> {
        let reached = outward_from(graph, start.unwrap_or_default());
        if let Some(lost) = self.mission.area_ids().find(|room| !reached.contains(room)) {
            let [lost, first] = [lost, reached[0]].map(|room| &self.mission.area(room).name);
            let message =
                format!("the graph is disconnected: nothing joins room `{lost}` to room `{first}`");
            return Err(self.source.error(message));
        }
        let onward = arrows(&self.mission);
        let mut backward = onward.clone();
        backward.reverse();
        let first = start.unwrap_or_else(|| far_end(graph, &backward, exit));
        (self.mission.start, self.mission.exit) = (
            first,
            exit.unwrap_or_else(|| far_end(graph, &onward, Some(first))),
        );
        for (noun, marked, room) in [
            ("start", start, self.mission.start),
            ("exit", exit, self.mission.exit),
        ] {
            if marked.is_none() && self.labels == Labels::All {
                self.warn(
                    None,
                    format!(
                        "no {noun} is marked, so room `{}` serves",
                        self.mission.area(room).name
                    ),
                );
            }
        }
        Ok(())
    }
}

fn arrows(mission: &Mission) -> Arrows {
    let mut arrows = Arrows::new();
    for _ in &mission.areas {
        arrows.add_node(());
    }
    for passage in &mission.passages {
        let [from, to] = [passage.from, passage.to].map(|room| NodeIndex::new(room.index()));
        arrows.add_edge(from, to, ());
        if !passage.one_way {
            arrows.add_edge(to, from, ());
        }
    }
    arrows
}

/// Of the rooms where the arrows from the `other` end run out, the one that is farthest from it.
fn far_end(graph: &DotGraph, arrows: &Arrows, other: Option<AreaId>) -> AreaId {
    // The arrows run out in a set of rooms that can all be walked between, and that no arrow
    // leaves.
    let mut set_of = vec![0; arrows.node_count()];
    let sets = kosaraju_scc(arrows);
    for (set, rooms) in sets.iter().enumerate() {
        for room in rooms {
            set_of[room.index()] = set;
        }
    }
    let mut is_left = vec![false; sets.len()];
    for arrow in arrows.raw_edges() {
        let [from, to] = [arrow.source(), arrow.target()].map(|room| set_of[room.index()]);
        is_left[from] |= from != to;
    }
    let mut is_reached = vec![other.is_none(); arrows.node_count()];
    if let Some(other) = other {
        for room in Bfs::new(arrows, NodeIndex::new(other.index())).iter(arrows) {
            is_reached[room.index()] = true;
        }
    }
    let rooms = outward_from(graph, other.unwrap_or_default());
    let end = rooms
        .into_iter()
        .rfind(|room| is_reached[room.index()] && !is_left[set_of[room.index()]]);
    end.expect("arrows run out somewhere")
}

/// Every room that edges join to `first`, whatever their direction and labels, nearest first.
fn outward_from(graph: &DotGraph, first: AreaId) -> Vec<AreaId> {
    let mut neighbours = vec![Vec::new(); graph.nodes.len()];
    for edge in &graph.edges {
        neighbours[edge.from].push(edge.to);
        neighbours[edge.to].push(edge.from);
    }
    let beside = |room: AreaId| neighbours[room.index()].iter().copied().map(AreaId::new);
    let walk = BreadthFirst::whole(graph.nodes.len(), [first], beside);
    walk.reached().to_vec()
}
