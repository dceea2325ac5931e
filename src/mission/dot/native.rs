//! Reading our own DOT, which holds a whole mission.

use super::graph::{Attributes, DotGraph, DotValue, text};
use super::names::{SECRET, SEMICOLON, composed, items, unescape};
use super::{DotReader, Ends};
use crate::content::ContentError;
use crate::mission::{AreaId, Lock, Passage};
use crate::source::{SourceError, check_not_newer, unknown_name};

/// The version of the format, which is the graph's `keydelve` attribute.
pub const FORMAT: u32 = 1;

impl DotReader<'_> {
    /// The graph's `start` and `exit`, after a check of its version.
    pub(super) fn native_ends(
        &self,
        graph: &DotGraph,
        version: &DotValue,
    ) -> Result<Ends, SourceError> {
        let number = version.text.trim();
        let at_version = |message| self.source.error_at(version.offset, message);
        if let Ok(format) = number.parse() {
            check_not_newer(format, FORMAT).map_err(at_version)?;
        }
        if number != FORMAT.to_string() {
            return Err(at_version(format!(
                "`keydelve` is the number of the format: write `keydelve={FORMAT}`"
            )));
        }
        let end = |name| {
            graph
                .attributes
                .get(name)
                .map(|value| self.room(&unescape(&value.text), value))
                .transpose()
        };
        Ok([end("start")?, end("exit")?])
    }

    fn room(&self, name: &str, value: &DotValue) -> Result<AreaId, SourceError> {
        let names = self.rooms.keys().map(String::as_str);
        self.rooms
            .get(name)
            .or_else(|| self.composed_rooms.get(&composed(name)))
            .copied()
            .ok_or_else(|| {
                self.source
                    .error_at(value.offset, unknown_name("room", name, names))
            })
    }

    /// What a word in an attribute stands for.
    pub(super) fn choice<T>(
        &self,
        noun: &str,
        word: &str,
        value: &DotValue,
        mut choices: Vec<(T, &str)>,
    ) -> Result<T, SourceError> {
        let Some(found) = choices.iter().position(|choice| choice.1 == word.trim()) else {
            let message = unknown_name(noun, word, choices.iter().map(|choice| choice.1));
            return Err(self.source.error_at(value.offset, message));
        };
        Ok(choices.swap_remove(found).0)
    }

    pub(super) fn read_native(&mut self, graph: &DotGraph) -> Result<(), SourceError> {
        let mut keyring = self.read_palette(graph)?;
        self.read_states(graph)?;
        let declared = self.mission.keys.len();
        self.mission.held = self.keys(text(&graph.attributes, "held"), &mut keyring);
        let content = self.content;
        for (room, node) in self.mission.area_ids().zip(&graph.nodes) {
            let attributes = &node.attributes;
            self.read_kind(room, attributes)?;
            let keys = self.keys(text(attributes, "keys"), &mut keyring);
            let monsters =
                self.named(attributes, "monsters", |name| content.monster_named(name))?;
            let hazards = self.named(attributes, "hazards", |name| content.hazard_named(name))?;
            let rewards = self.named(attributes, "rewards", |name| content.item_named(name))?;
            let handles = self.read_handles(attributes)?;
            let area = self.mission.area_mut(room);
            area.handles = handles;
            area.keys = keys;
            area.monsters = monsters;
            area.hazards = hazards;
            area.rewards = rewards;
            area.rule = unescape(text(attributes, "rule"));
            self.check_contents(room)?;
            self.read_twists(room, attributes)?;
            for name in items(text(attributes, "windows")) {
                let other = self.room(&name, &attributes["windows"])?;
                if other != room {
                    self.mission.windows.push((room, other));
                }
            }
        }
        for edge in graph.joins() {
            let mut locks = Vec::new();
            for needs in text(&edge.attributes, "locks")
                .split(SEMICOLON)
                .map(str::trim)
            {
                let is_secret = needs == SECRET && !keyring.contains_key(SECRET);
                if is_secret {
                    locks.push(Lock::secret());
                } else {
                    let needs = self.keys(needs, &mut keyring);
                    locks.extend(self.mission.locks_for(needs));
                }
            }
            let barriers = self.read_barriers(graph, edge)?;
            if !barriers.is_empty() && !locks.is_empty() {
                let message =
                    "a passage has `locks` or `barriers`, never both: put a room between them";
                return Err(self
                    .source
                    .error_at(edge.attributes["barriers"].offset, message));
            }
            let mut directions = graph
                .directions(edge)
                .map(|(from, to)| (AreaId::new(from), AreaId::new(to)));
            if let Some((from, to)) = directions.next() {
                self.mission.add_passage(Passage {
                    from,
                    to,
                    one_way: directions.next().is_none(),
                    locks,
                    barriers,
                });
            }
            self.check_keys()?;
        }
        self.finish_keys(declared);
        self.doubt_switches();
        Ok(())
    }

    fn named<T>(
        &self,
        attributes: &Attributes,
        name: &str,
        find: impl Fn(&str) -> Result<T, ContentError>,
    ) -> Result<Vec<T>, SourceError> {
        let locate = |error: ContentError| {
            self.source
                .error_at(attributes[name].offset, error.to_string())
        };
        items(text(attributes, name))
            .map(|item| find(&item).map_err(locate))
            .collect()
    }
}
