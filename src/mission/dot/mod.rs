//! Missions in the DOT language: our own attributes, or the labels of the Video Game Level Corpus.

mod corpus;
mod doubts;
mod edges;
mod ends;
mod graph;
mod keyring;
mod limits;
mod names;
mod native;
mod syntax;
#[cfg(test)]
mod tests;
mod tokens;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use graph::{Graph, Holder};
pub use native::write;

use super::{AreaId, AreaKind, Mission, Passage};
use crate::content::Content;
use crate::source::{MAX_FILE_BYTES, Source, SourceError, Warnings, read_bytes};

/// A default is read again for every node or edge that takes it, so it must be short.
const MAX_VALUE_BYTES: usize = 4096;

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
    labels: Labels,
    /// Whether the graph has `keydelve=1`.
    is_native: bool,
    mission: Mission,
    rooms: BTreeMap<String, AreaId>,
    /// The first room with each [`names::composed`] name.
    composed_rooms: BTreeMap<String, AreaId>,
    warnings: &'a mut Warnings,
}

/// Reads a mission. `depth` chooses the monsters and items that the corpus's labels stand for.
pub fn read_file(
    path: &Path,
    content: &Content,
    depth: u32,
    labels: Labels,
    warnings: &mut Warnings,
) -> Result<Mission, SourceError> {
    let bytes = read_bytes(path, MAX_FILE_BYTES)?;
    let source = match declared_encoding(&bytes) {
        Some(encoding) => Source::new(path.display().to_string(), &encoding.decode(&bytes).0),
        None => Source::decoded(path, &bytes, warnings),
    };
    read_source(&source, content, depth, labels, warnings)
}

/// The mission, and the text of each warning.
#[cfg(test)]
pub fn read(
    source: &Source,
    content: &Content,
    depth: u32,
    labels: Labels,
) -> Result<(Mission, Vec<String>), SourceError> {
    let mut warnings = Warnings::default();
    let mission = read_source(source, content, depth, labels, &mut warnings)?;
    Ok((mission, warnings.iter().map(ToString::to_string).collect()))
}

/// What the graph's `charset` says, in a file that is not UTF-8.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if str::from_utf8(bytes).is_ok() {
        return None;
    }
    let guess = Source::new("", &crate::source::decode(bytes));
    let graph = syntax::parse(&guess, &mut Warnings::default()).ok()?;
    let charset = graph
        .written
        .iter()
        .rfind(|value| value.holder == Holder::Graph && *value.name == *"charset")?;
    // Graphviz also takes `latin-1` and `big-5`.
    let labels = [charset.text.to_string(), charset.text.replace('-', "")];
    let encoding = labels
        .iter()
        .find_map(|label| Encoding::for_label(label.as_bytes()))?;
    (encoding != UTF_8 && encoding.is_ascii_compatible()).then_some(encoding)
}

fn read_source(
    source: &Source,
    content: &Content,
    depth: u32,
    labels: Labels,
    warnings: &mut Warnings,
) -> Result<Mission, SourceError> {
    let graph = syntax::parse(source, warnings)?;
    if graph.nodes.is_empty() {
        return Err(source.error("the graph has no rooms"));
    }
    let version = graph.attributes.get("keydelve");
    let mut reader = Reader {
        source,
        content,
        depth,
        labels,
        is_native: version.is_some(),
        mission: Mission::default(),
        rooms: BTreeMap::new(),
        composed_rooms: BTreeMap::new(),
        warnings,
    };
    reader.add_rooms(&graph)?;
    if labels == Labels::All && !reader.is_native {
        refuse_unread_locks(source, &graph)?;
    }
    reader.doubt_attributes(&graph);
    let ends = match version {
        Some(version) => reader.native_ends(&graph, version)?,
        None => corpus::ends(&graph),
    };
    if labels == Labels::ShapeOnly {
        reader.read_shape(&graph, ends)?;
    } else {
        reader.check_size(&graph)?;
        if reader.is_native {
            reader.read_native(&graph)?
        } else {
            reader.read_corpus(&graph)?
        }
        reader.choose_ends(&graph, ends)?;
    }
    Ok(reader.mission)
}

/// Without `keydelve=1`, a mission with these would be proved fair with its locks and keys left
/// out.
fn refuse_unread_locks(source: &Source, graph: &Graph) -> Result<(), SourceError> {
    let of_nodes = graph
        .nodes
        .iter()
        .flat_map(|node| ["keys", "monsters"].map(|name| node.attributes.get(name)));
    let of_edges = graph.joins().map(|edge| edge.attributes.get("locks"));
    match of_nodes.chain(of_edges).flatten().next() {
        Some(value) => {
            let message = format!(
                "`{}` needs `keydelve=1` among the graph's attributes",
                value.name
            );
            Err(source.error_at(value.offset, message))
        }
        None => Ok(()),
    }
}

impl Reader<'_> {
    fn warn(&mut self, offset: Option<usize>, message: impl Into<String>) {
        self.warnings.add(self.source, offset, message);
    }

    /// Warns at the first place where a name is written.
    fn warn_of(&mut self, name: &str, message: String) {
        if !self.warnings.is_full() {
            self.warn(self.source.text().find(name), message);
        }
    }

    fn add_rooms(&mut self, graph: &Graph) -> Result<(), SourceError> {
        for node in &graph.nodes {
            let name = if self.is_native {
                names::unescape(&node.name)
            } else {
                node.name.clone()
            };
            let room = self.mission.add_area(name.clone(), AreaKind::Hall);
            if self.rooms.insert(name.clone(), room).is_some() {
                let message = format!("`{}` is a second spelling of one name", node.name);
                return Err(self.source.error_near(&node.name, message));
            }
            if *self
                .composed_rooms
                .entry(names::composed(&name))
                .or_insert(room)
                != room
            {
                let message = format!(
                    "`{name}` is two rooms, as in Graphviz: its accents are encoded in two ways"
                );
                self.warn_of(&node.name, message);
            }
        }
        Ok(())
    }

    fn read_shape(&mut self, graph: &Graph, ends: Ends) -> Result<(), SourceError> {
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
