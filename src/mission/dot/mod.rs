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
mod reader;
mod rooms;
mod shape;
mod switches;
mod syntax;
#[cfg(test)]
mod tests;
mod tokens;
mod twists;
mod write;

use std::collections::BTreeMap;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use graph::{AttributeOwner, DotGraph};
pub use names::{SECRET, escape, escape_item};
pub use reader::Labels;
use reader::{DotReader, Ends, MAX_VALUE_BYTES};
pub use write::write;

use super::{Glossary, Mission};
use crate::content::Content;
use crate::source::{MAX_FILE_BYTES, Source, SourceError, Warnings, read_bytes};

/// Reads a mission. `depth` chooses the monsters and items that the corpus's labels stand for.
pub fn read_file(
    path: &Path,
    content: &Content,
    glossary: &Glossary,
    depth: u32,
    labels: Labels,
    warnings: &mut Warnings,
) -> Result<Mission, SourceError> {
    let bytes = read_bytes(path, MAX_FILE_BYTES)?;
    let source = match declared_encoding(&bytes) {
        Some(encoding) => Source::new(path.display().to_string(), &encoding.decode(&bytes).0),
        None => Source::decoded(path, &bytes, warnings),
    };
    read_source(&source, content, glossary, depth, labels, warnings)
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
    let mission = read_source(
        source,
        content,
        &Glossary::default(),
        depth,
        labels,
        &mut warnings,
    )?;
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
        .rfind(|value| value.holder == AttributeOwner::Graph && *value.name == *"charset")?;
    // Graphviz also takes `latin-1` and `big-5`.
    let labels = [charset.text.to_string(), charset.text.replace('-', "")];
    let encoding = labels
        .iter()
        .find_map(|label| Encoding::for_label(label.as_bytes()))?;
    (encoding != UTF_8 && encoding.is_ascii_compatible()).then_some(encoding)
}

pub fn read_source(
    source: &Source,
    content: &Content,
    glossary: &Glossary,
    depth: u32,
    labels: Labels,
    warnings: &mut Warnings,
) -> Result<Mission, SourceError> {
    let graph = syntax::parse(source, warnings)?;
    if graph.nodes.is_empty() {
        return Err(source.error("the graph has no rooms"));
    }
    let version = graph.attributes.get("keydelve");
    let mut reader = DotReader {
        source,
        content,
        glossary,
        depth,
        labels,
        is_native: version.is_some(),
        mission: Mission::default(),
        rooms: BTreeMap::new(),
        composed_rooms: BTreeMap::new(),
        switches: BTreeMap::new(),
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
        reader.read_tags_and_templates(&graph)?;
        reader.choose_ends(&graph, ends)?;
        reader.check_twists(&graph)?;
    }
    Ok(reader.mission)
}

/// Without `keydelve=1`, a mission with these would be proved fair with its locks and keys left
/// out.
fn refuse_unread_locks(source: &Source, graph: &DotGraph) -> Result<(), SourceError> {
    let of_nodes = graph
        .nodes
        .iter()
        .flat_map(|node| ["keys", "monsters", "switches"].map(|name| node.attributes.get(name)));
    let of_edges = graph
        .joins()
        .flat_map(|edge| ["locks", "barriers"].map(|name| edge.attributes.get(name)));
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
