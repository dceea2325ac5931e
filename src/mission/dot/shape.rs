//! Reading only the shape of a graph.

use std::collections::BTreeSet;

use super::graph::DotGraph;
use super::{DotReader, Ends};
use crate::mission::{AreaId, AreaKind, Passage};
use crate::source::SourceError;

impl DotReader<'_> {
    pub(super) fn read_shape(&mut self, graph: &DotGraph, ends: Ends) -> Result<(), SourceError> {
        let pairs: BTreeSet<_> = graph
            .joins()
            .map(|edge| (edge.from.min(edge.to), edge.from.max(edge.to)))
            .collect();
        self.mission.passages.extend(
            pairs
                .into_iter()
                .map(|(a, b)| Passage::open(AreaId::new(a), AreaId::new(b))),
        );
        self.choose_ends(graph, ends)?;
        // A bare shape says nothing of its rooms, so each takes a kind that suits its number of
        // ways out.
        use AreaKind::*;
        for (room, passages) in self.mission.neighbours().iter().enumerate() {
            let kinds: &[AreaKind] = match passages.len() {
                _ if room == self.mission.exit.index() => &[Stairs],
                ..=1 => &[Vault, Hall, Vault, Cave],
                2 => &[Hall, Corridor, Hall, Cave, Puzzle],
                _ => &[Hall, Arena, Hall],
            };
            self.mission.areas[room].kind = kinds[room % kinds.len()];
        }
        Ok(())
    }
}
