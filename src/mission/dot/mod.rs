//! Missions in the DOT language: our own attributes, or the labels of the Video Game Level Corpus.

mod corpus;
mod names;
mod native;
mod syntax;
#[cfg(test)]
mod tests;
mod tokens;

use std::collections::{BTreeMap, BTreeSet};

pub use native::write;
use syntax::{Edge, Graph};

use super::{AreaId, AreaKind, MAX_ROOMS, Mission, Passage};
use crate::content::Content;
use crate::source::{Source, SourceError, plain};

/// The most keys, monsters, hazards and rewards in one room.
const MAX_CONTENTS: usize = 100;
const MAX_KEYS: usize = 2 * MAX_ROOMS;
const MAX_WARNINGS: usize = 20;

/// How much of a file is heeded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Labels {
    All,
    /// Only the start and the exit. Each pair of joined nodes is one open two-way passage.
    ShapeOnly,
}

/// The start and the exit, where the file gives them.
type Ends = [Option<AreaId>; 2];

struct Reader<'a> {
    source: &'a Source,
    content: &'a Content,
    depth: u32,
    mission: Mission,
    rooms: BTreeMap<String, AreaId>,
    warnings: Vec<String>,
}

/// Reads a mission, and warnings that are safe to print. `depth` chooses the monsters and items that the
/// corpus's labels stand for.
pub fn read(
    source: &Source,
    content: &Content,
    depth: u32,
    labels: Labels,
) -> Result<(Mission, Vec<String>), SourceError> {
    let graph = syntax::parse(source)?;
    if graph.nodes.is_empty() {
        return Err(source.error("the graph has no rooms"));
    }
    let mut reader = Reader {
        source,
        content,
        depth,
        mission: Mission::default(),
        rooms: BTreeMap::new(),
        warnings: Vec::new(),
    };
    let version = graph.attributes.get("keydelve");
    for node in &graph.nodes {
        let name = if version.is_some() { names::unescape(&node.name) } else { node.name.clone() };
        let room = reader.mission.add_area(name.clone(), AreaKind::Hall);
        if reader.rooms.insert(name, room).is_some() {
            return Err(
                source.error_near(&node.name, format!("`{}` is a second spelling of one name", node.name))
            );
        }
    }
    let ends = match version {
        Some(version) => reader.native_ends(&graph, version)?,
        None => corpus::ends(&graph),
    };
    reader.choose_ends(&graph, ends, labels)?;
    let is_native_attribute = |name: &&str| ["keys", "locks", "monsters"].contains(name);
    let attributes = graph
        .nodes
        .iter()
        .map(|node| &node.attributes)
        .chain(graph.edges.iter().map(|edge| &edge.attributes));
    match (labels, version) {
        (Labels::ShapeOnly, _) => reader.read_shape(&graph),
        (Labels::All, Some(_)) => reader.read_native(&graph)?,
        (Labels::All, None) => match attributes.flat_map(BTreeMap::keys).copied().find(is_native_attribute) {
            Some(name) => {
                return Err(source.error(format!("`{name}` needs `keydelve=1` among the graph's attributes")));
            }
            None => reader.read_corpus(&graph)?,
        },
    }
    Ok((reader.mission, reader.warnings))
}

impl Graph {
    /// The one or two ways in which an edge can be walked.
    fn directions(&self, edge: &Edge) -> impl Iterator<Item = (usize, usize)> + use<> {
        let ways = match edge.attributes.get("dir").map(|dir| dir.text.trim().to_ascii_lowercase()).as_deref()
        {
            Some("forward") => 0..1,
            Some("back") => 1..2,
            Some("both" | "none") => 0..2,
            _ => 0..2 - usize::from(self.directed),
        };
        let both = [(edge.from, edge.to), (edge.to, edge.from)];
        ways.map(move |way| both[way])
    }

    /// Every node that edges join to `first`, whatever their direction and labels, nearest first.
    fn outward_from(&self, first: usize) -> Vec<usize> {
        let mut neighbours = vec![Vec::new(); self.nodes.len()];
        for edge in &self.edges {
            neighbours[edge.from].push(edge.to);
            neighbours[edge.to].push(edge.from);
        }
        let (mut order, mut seen) = (vec![first], BTreeSet::from([first]));
        for next in 0..self.nodes.len() {
            let Some(&node) = order.get(next) else { break };
            order.extend(neighbours[node].iter().filter(|&&other| seen.insert(other)));
        }
        order
    }
}

impl Reader<'_> {
    fn warn(&mut self, warning: String) {
        let warning = match self.warnings.len() {
            ..MAX_WARNINGS => warning.chars().take(200).collect(),
            MAX_WARNINGS => "further warnings are left out".to_owned(),
            _ => return,
        };
        self.warnings.push(plain(&format!("{}: {warning}", self.source.name())).into_owned());
    }

    /// An end that the file does not give is the room farthest from the other. Refuses a graph in pieces.
    fn choose_ends(&mut self, graph: &Graph, [start, exit]: Ends, labels: Labels) -> Result<(), SourceError> {
        let farthest = |room: AreaId| graph.outward_from(room.index()).pop().map_or(room, AreaId::new);
        let first = start.unwrap_or_else(|| farthest(exit.unwrap_or_default()));
        (self.mission.start, self.mission.exit) = (first, exit.unwrap_or_else(|| farthest(first)));
        let reached: BTreeSet<usize> = graph.outward_from(first.index()).into_iter().collect();
        if let Some(lost) = (0..graph.nodes.len()).find(|node| !reached.contains(node)) {
            let [lost, first] = [lost, first.index()].map(|node| &self.mission.areas[node].name);
            return Err(self
                .source
                .error(format!("the graph is disconnected: nothing joins room `{lost}` to room `{first}`")));
        }
        for (noun, given, room) in [("start", start, self.mission.start), ("exit", exit, self.mission.exit)] {
            if given.is_none() && labels == Labels::All {
                self.warn(format!("no {noun} is marked, so room `{}` serves", self.mission.area(room).name));
            }
        }
        Ok(())
    }

    fn read_shape(&mut self, graph: &Graph) {
        let pairs = graph.edges.iter().filter(|edge| edge.from != edge.to);
        let pairs: BTreeSet<_> = pairs.map(|edge| (edge.from.min(edge.to), edge.from.max(edge.to))).collect();
        self.mission
            .passages
            .extend(pairs.into_iter().map(|(a, b)| Passage::open(AreaId::new(a), AreaId::new(b))));
        // A bare shape says nothing of its rooms, so each takes a kind that suits its number of ways out.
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
    }

    fn check_contents(&self, room: AreaId) -> Result<(), SourceError> {
        let area = self.mission.area(room);
        if area.keys.len() + area.monsters.len() + area.hazards.len() + area.rewards.len() > MAX_CONTENTS {
            let message =
                format!("room `{}` holds more than {MAX_CONTENTS} things, which is the limit", area.name);
            return Err(self.source.error(message));
        }
        self.check_keys()
    }

    fn check_keys(&self) -> Result<(), SourceError> {
        let is_within = self.mission.keys.len() <= MAX_KEYS;
        is_within
            .then_some(())
            .ok_or_else(|| self.source.error(format!("more than {MAX_KEYS} different keys are named")))
    }
}
