//! Our own DOT, which holds a whole mission: writing it, and reading it back.

use std::fmt::Write;

use super::graph::{Attributes, Graph, Value, text};
use super::names::{HUES, SECRET, SEMICOLON, composed, escape, escape_item, items, unescape};
use super::{Ends, Reader};
use crate::content::{Content, ContentError};
use crate::mission::{AreaId, AreaKind, Hue, KeyId, Lock, LockKind, Mission, Passage};
use crate::source::{SourceError, unknown_name};

/// The version of the format, which is the graph's `keydelve` attribute.
const FORMAT: &str = "1";

fn list<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    names
        .into_iter()
        .map(|name| escape_item(name))
        .collect::<Vec<_>>()
        .join(", ")
}

/// `name="value"` for each value, already escaped, that is not empty.
fn attributes<'a>(pairs: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let pairs = pairs.into_iter().filter(|(_, value)| !value.is_empty());
    pairs
        .map(|(name, value)| format!("{name}=\"{value}\""))
        .collect::<Vec<_>>()
        .join(", ")
}

/// A mission as DOT that Graphviz can draw and [`read`](super::read_file) can read. `notes` go on
/// the graph.
pub fn write(mission: &Mission, content: &Content, notes: &[(&str, &str)]) -> String {
    let name = |room| escape(&mission.area(room).name);
    let keys = |ids: &[KeyId]| list(ids.iter().map(|&id| &mission.key(id).name));
    let hue = |hue: Hue| HUES[hue as usize].1;
    let palette = mission.keys.iter().map(|key| {
        format!(
            "{}, {}, {}",
            escape_item(&key.name),
            key.kind.noun(),
            hue(key.hue)
        )
    });
    let header = [("keydelve", FORMAT)]
        .iter()
        .chain(notes)
        .map(|&(name, text)| (name, escape(text)))
        .chain([
            ("start", name(mission.start)),
            ("exit", name(mission.exit)),
            ("held", keys(&mission.held)),
            ("palette", palette.collect::<Vec<_>>().join("; ")),
        ]);
    let mut dot = format!(
        "digraph mission {{\n  graph [{}]\n  node [shape=box]\n",
        attributes(header)
    );
    for (room, area) in mission.area_ids().zip(&mission.areas) {
        let ends = [(mission.start, "start"), (mission.exit, "exit")]
            .into_iter()
            .filter(|end| end.0 == room);
        let lines = ends.map(|end| end.1).chain(
            area.keys
                .iter()
                .take(8)
                .map(|&id| mission.key(id).name.as_str()),
        );
        let windows = mission.windows.iter().filter(|window| window.0 == room);
        let node = [
            (
                "label",
                [name(room)]
                    .into_iter()
                    .chain(lines.map(escape))
                    .collect::<Vec<_>>()
                    .join("\\n"),
            ),
            ("kind", area.kind.name().into()),
            ("keys", keys(&area.keys)),
            (
                "monsters",
                list(area.monsters.iter().map(|&id| &content.monster(id).name)),
            ),
            (
                "hazards",
                list(area.hazards.iter().map(|&id| &content.hazard(id).name)),
            ),
            (
                "rewards",
                list(area.rewards.iter().map(|&id| &content.item(id).name)),
            ),
            (
                "windows",
                list(windows.map(|window| &mission.area(window.1).name)),
            ),
            ("rule", escape(&area.rule)),
        ];
        _ = writeln!(dot, "  \"{}\" [{}]", name(room), attributes(node));
    }
    for passage in &mission.passages {
        let needs = |lock: &Lock| {
            if lock.needs.is_empty() {
                SECRET.into()
            } else {
                keys(&lock.needs)
            }
        };
        let each = |text: &dyn Fn(&Lock) -> String, gap| {
            passage.locks.iter().map(text).collect::<Vec<_>>().join(gap)
        };
        let is_secret = passage
            .locks
            .iter()
            .any(|lock| lock.kind == LockKind::Secret);
        let edge = [
            (
                "dir",
                if passage.one_way { "forward" } else { "none" }.into(),
            ),
            ("locks", each(&needs, "; ")),
            (
                "label",
                each(&|lock| escape(&mission.lock_name(lock)), "\\n"),
            ),
            (
                "style",
                if is_secret {
                    "dashed"
                } else if passage.needs_keys() {
                    "bold"
                } else {
                    ""
                }
                .into(),
            ),
        ];
        _ = writeln!(
            dot,
            "  \"{}\" -> \"{}\" [{}]",
            name(passage.from),
            name(passage.to),
            attributes(edge)
        );
    }
    dot + "}\n"
}

impl Reader<'_> {
    /// The graph's `start` and `exit`, after a check of its version.
    pub(super) fn native_ends(&self, graph: &Graph, version: &Value) -> Result<Ends, SourceError> {
        if version.text.trim() != FORMAT {
            let message = match version.text.trim().parse::<u64>() {
                Ok(format) => {
                    format!("this is format {format}, and this release reads format {FORMAT}")
                }
                Err(_) => {
                    format!("`keydelve` is the number of the format: write `keydelve={FORMAT}`")
                }
            };
            return Err(self.source.error_at(version.offset, message));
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

    fn room(&self, name: &str, value: &Value) -> Result<AreaId, SourceError> {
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
        value: &Value,
        mut choices: Vec<(T, &str)>,
    ) -> Result<T, SourceError> {
        let Some(found) = choices.iter().position(|choice| choice.1 == word.trim()) else {
            let message = unknown_name(noun, word, choices.iter().map(|choice| choice.1));
            return Err(self.source.error_at(value.offset, message));
        };
        Ok(choices.swap_remove(found).0)
    }

    pub(super) fn read_native(&mut self, graph: &Graph) -> Result<(), SourceError> {
        let mut keyring = self.read_palette(graph)?;
        let declared = self.mission.keys.len();
        self.mission.held = self.keys(text(&graph.attributes, "held"), &mut keyring);
        let content = self.content;
        for (room, node) in self.mission.area_ids().zip(&graph.nodes) {
            let attributes = &node.attributes;
            let kinds = AreaKind::ALL.map(|kind| (kind, kind.name()));
            let kind = attributes
                .get("kind")
                .map(|value| self.choice("kind of room", &value.text, value, kinds.into()));
            let (kind, keys) = (
                kind.transpose()?,
                self.keys(text(attributes, "keys"), &mut keyring),
            );
            let monsters =
                self.named(attributes, "monsters", |name| content.monster_named(name))?;
            let hazards = self.named(attributes, "hazards", |name| content.hazard_named(name))?;
            let rewards = self.named(attributes, "rewards", |name| content.item_named(name))?;
            let area = self.mission.area_mut(room);
            (area.keys, area.monsters, area.hazards, area.rewards) =
                (keys, monsters, hazards, rewards);
            (area.kind, area.rule) = (kind.unwrap_or_default(), unescape(text(attributes, "rule")));
            self.check_contents(room)?;
            for name in items(text(attributes, "windows")) {
                let other = self.room(&name, &attributes["windows"])?;
                self.mission
                    .windows
                    .extend((other != room).then_some((room, other)));
            }
        }
        for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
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
            let mut directions = graph
                .directions(edge)
                .map(|(from, to)| (AreaId::new(from), AreaId::new(to)));
            if let Some((from, to)) = directions.next() {
                self.mission.add_passage(Passage {
                    from,
                    to,
                    one_way: directions.next().is_none(),
                    locks,
                });
            }
            self.check_keys()?;
        }
        self.finish_keys(declared);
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
