//! A mission as it is being read. The other files add the reading of each part.

use std::collections::BTreeMap;

use super::graph::DotGraph;
use super::names;
use crate::content::Content;
use crate::mission::{AreaId, AreaKind, Glossary, Mission, SwitchId};
use crate::source::{Source, SourceError, Warnings};

/// A default is read again for every node or edge that takes it, so it must be short.
pub const MAX_VALUE_BYTES: usize = 4096;

/// How much of a file is heeded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Labels {
    All,
    /// Only the start and the exit. Each pair of joined nodes is one open two-way passage.
    ShapeOnly,
}

/// The start and the exit, where the file gives them.
pub type Ends = [Option<AreaId>; 2];

pub struct DotReader<'a> {
    pub source: &'a Source,
    pub content: &'a Content,
    pub glossary: &'a Glossary,
    pub depth: u32,
    pub labels: Labels,
    /// Whether the graph has `keydelve=1`.
    pub is_native: bool,
    pub mission: Mission,
    pub rooms: BTreeMap<String, AreaId>,
    /// The first room with each [`names::composed`] name.
    pub composed_rooms: BTreeMap<String, AreaId>,
    /// By their composed names.
    pub switches: BTreeMap<String, SwitchId>,
    pub warnings: &'a mut Warnings,
}

impl DotReader<'_> {
    pub fn warn(&mut self, offset: Option<usize>, message: impl Into<String>) {
        self.warnings.add(self.source, offset, message);
    }

    /// Warns at the first place where a name is written.
    pub fn warn_of(&mut self, name: &str, message: String) {
        if !self.warnings.is_full() {
            self.warn(self.source.text().find(name), message);
        }
    }

    pub fn add_rooms(&mut self, graph: &DotGraph) -> Result<(), SourceError> {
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
}
