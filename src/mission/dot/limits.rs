//! How much a mission file may ask for. Each limit holds before the work that it bounds is done.

use super::graph::{Attributes, DotEdge, DotGraph, text};
use super::names::{SEMICOLON, items};
use super::{DotReader, MAX_VALUE_BYTES};
use crate::mission::{AreaId, MAX_LOCKS, MAX_ROOMS};
use crate::source::SourceError;

/// The most keys, handles, monsters, hazards and rewards in one room.
const MAX_CONTENTS: usize = 100;
const MAX_KEYS: usize = 2 * MAX_ROOMS;
/// Defaults and subgraphs let a few words stand for many. This is the most that they may stand for.
const MAX_SPELT_OUT_BYTES: usize = 16 << 20;

/// What is read of a node with `keydelve=1`.
const OF_NATIVE_NODE: [&str; 14] = [
    "switches", "keys", "monsters", "hazards", "rewards", "windows", "rule", "kind", "like",
    "tags", "template", "twists", "machine", "setpiece",
];

impl DotReader<'_> {
    /// Looks only at the attributes that will be read.
    pub(super) fn check_size(&self, graph: &DotGraph) -> Result<(), SourceError> {
        let (of_node, of_edge) = if self.is_native {
            (&OF_NATIVE_NODE[..], "locks")
        } else {
            (&["label", "tags", "template"][..], "label")
        };
        let mut bytes = if self.is_native {
            self.length(&graph.attributes, "held")? + self.length(&graph.attributes, "states")?
        } else {
            0
        };
        for node in &graph.nodes {
            for name in of_node {
                bytes += self.length(&node.attributes, name)?;
            }
        }
        for edge in graph.joins() {
            bytes += self.length(&edge.attributes, of_edge)?;
            // A passage is told by the names of its rooms, and so is each of its locks.
            let mut tellings = 1;
            if self.is_native {
                let locks = text(&edge.attributes, "locks").split(SEMICOLON);
                let locks = locks.filter(|needs| items(needs).next().is_some()).count();
                self.check_locks(graph, edge, "locks", locks)?;
                bytes += self.length(&edge.attributes, "barriers")?;
                tellings += locks;
            }
            bytes +=
                tellings * (graph.nodes[edge.from].name.len() + graph.nodes[edge.to].name.len());
            if bytes > MAX_SPELT_OUT_BYTES {
                break;
            }
        }
        if bytes > MAX_SPELT_OUT_BYTES {
            return Err(self.source.error(format!(
                "with its defaults and subgraphs written out, the graph is larger than the limit of {} MiB",
                MAX_SPELT_OUT_BYTES >> 20
            )));
        }
        Ok(())
    }

    /// How many bytes of an attribute will be read.
    fn length(&self, attributes: &Attributes, name: &str) -> Result<usize, SourceError> {
        match attributes.get(name) {
            Some(value) if value.text.len() <= MAX_VALUE_BYTES => Ok(value.text.len()),
            // So long a label is a picture, and is passed over.
            Some(value) if name != "label" => Err(self.source.error_at(
                value.offset,
                format!("`{name}` is longer than {MAX_VALUE_BYTES} bytes"),
            )),
            _ => Ok(0),
        }
    }

    /// `attribute` is the one that gives the edge its `count` locks.
    pub(super) fn check_locks(
        &self,
        graph: &DotGraph,
        edge: &DotEdge,
        attribute: &str,
        count: usize,
    ) -> Result<(), SourceError> {
        if count <= MAX_LOCKS {
            return Ok(());
        }
        let [from, to] = [edge.from, edge.to].map(|node| &graph.nodes[node].name);
        let noun = if attribute == "barriers" {
            attribute
        } else {
            "locks"
        };
        let message = format!(
            "the passage from `{from}` to `{to}` has {count} {noun}, and the limit is {MAX_LOCKS}"
        );
        Err(self
            .source
            .error_at(edge.attributes[attribute].offset, message))
    }

    pub(super) fn check_contents(&self, room: AreaId) -> Result<(), SourceError> {
        let area = self.mission.area(room);
        if area.things() > MAX_CONTENTS {
            let message = format!(
                "room `{}` holds more than {MAX_CONTENTS} things, which is the limit",
                area.name
            );
            return Err(self.source.error(message));
        }
        self.check_keys()
    }

    pub(super) fn check_keys(&self) -> Result<(), SourceError> {
        if self.mission.keys.len() > MAX_KEYS {
            return Err(self
                .source
                .error(format!("more than {MAX_KEYS} different keys are named")));
        }
        Ok(())
    }
}
