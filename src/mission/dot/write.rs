//! Writing our own DOT, which holds a whole mission.

use super::names::{HUES, SECRET, escape, escape_item};
use super::native::FORMAT;
use crate::content::Content;
use crate::mission::{AreaId, KeyId, Lock, Mission, Passage};

/// A node's label names no more keys than this.
const KEYS_IN_LABEL: usize = 8;
/// Between the lines of a label.
const NEW_LINE: &str = "\\n";

/// A mission as DOT that Graphviz can draw and [`read_file`](super::read_file) can read. `notes` go
/// on the graph.
pub fn write(mission: &Mission, content: &Content, notes: &[(&str, &str)]) -> String {
    let graph = graph_attributes(mission, notes).0;
    let mut dot = format!("digraph mission {{\n  graph [{graph}]\n  node [shape=box]\n");
    for area in mission.area_ids() {
        let node = node_attributes(mission, content, area).0;
        dot += &format!("  \"{}\" [{node}]\n", name(mission, area));
    }
    for passage in &mission.passages {
        let [from, to] = [passage.from, passage.to].map(|area| name(mission, area));
        let edge = edge_attributes(mission, passage).0;
        dot += &format!("  \"{from}\" -> \"{to}\" [{edge}]\n");
    }
    dot + "}\n"
}

/// What stands between a statement's brackets.
#[derive(Default)]
struct AttributeText(String);

impl AttributeText {
    /// The value is already escaped. An empty one is left out.
    fn add(&mut self, name: &str, value: &str) {
        if !value.is_empty() {
            let gap = if self.0.is_empty() { "" } else { ", " };
            self.0 += &format!("{gap}{name}=\"{value}\"");
        }
    }
}

fn graph_attributes(mission: &Mission, notes: &[(&str, &str)]) -> AttributeText {
    let mut palette = Vec::new();
    for key in &mission.keys {
        let (_, hue) = HUES[key.hue as usize];
        let mut entry = format!("{}, {}, {hue}", escape_item(&key.name), key.kind.noun());
        if let Some(lock) = &key.lock {
            entry += &format!(", {}", escape_item(lock));
        }
        palette.push(entry);
    }
    let mut text = AttributeText::default();
    text.add("keydelve", &FORMAT.to_string());
    for (name, note) in notes {
        text.add(name, &escape(note));
    }
    text.add("start", &name(mission, mission.start));
    text.add("exit", &name(mission, mission.exit));
    text.add("held", &key_list(mission, &mission.held));
    text.add("palette", &palette.join("; "));
    let states = mission
        .switches
        .iter()
        .map(|switch| format!("{}={}", escape_item(&switch.name), switch.states));
    text.add("states", &states.collect::<Vec<_>>().join("; "));
    text
}

fn node_attributes(mission: &Mission, content: &Content, id: AreaId) -> AttributeText {
    let area = mission.area(id);
    let mut label = vec![name(mission, id)];
    if id == mission.start {
        label.push("start".to_owned());
    }
    if id == mission.exit {
        label.push("exit".to_owned());
    }
    for &key in area.keys.iter().take(KEYS_IN_LABEL) {
        label.push(escape(&mission.key(key).name));
    }
    for &switch in area.handles.iter().take(KEYS_IN_LABEL) {
        label.push(escape(&mission.switch(switch).name));
    }
    let handles = area.handles.iter().map(|&id| &mission.switch(id).name);
    let monsters = area.monsters.iter().map(|&id| &content.monster(id).name);
    let hazards = area.hazards.iter().map(|&id| &content.hazard(id).name);
    let rewards = area.rewards.iter().map(|&id| &content.item(id).name);
    let windows = mission.windows.iter().filter(|(from, _)| *from == id);

    let mut text = AttributeText::default();
    text.add("label", &label.join(NEW_LINE));
    text.add("kind", &escape(area.kind_name()));
    if area.own_kind.is_some() {
        text.add("like", area.kind.name());
    }
    text.add("tags", &list(area.tags.iter()));
    text.add(
        "template",
        &escape(area.template.as_deref().unwrap_or_default()),
    );
    text.add("keys", &key_list(mission, &area.keys));
    text.add("switches", &list(handles));
    text.add("monsters", &list(monsters));
    text.add("hazards", &list(hazards));
    text.add("rewards", &list(rewards));
    text.add(
        "windows",
        &list(windows.map(|&(_, to)| &mission.area(to).name)),
    );
    let twists: Vec<_> = area.twists.iter().map(|twist| twist.name()).collect();
    text.add("twists", &twists.join(", "));
    if let Some(fitted) = &area.set_piece {
        text.add("setpiece", &escape(&fitted.piece.name));
    }
    if let Some(fitted) = &area.machine {
        text.add("machine", &escape(&fitted.machine.name));
    }
    text.add("rule", &escape(&area.rule));
    text
}

fn edge_attributes(mission: &Mission, passage: &Passage) -> AttributeText {
    let mut locks = Vec::new();
    let mut label = Vec::new();
    for lock in &passage.locks {
        locks.push(match &lock.needs[..] {
            [] => SECRET.to_owned(),
            needs => key_list(mission, needs),
        });
        label.push(escape(&mission.lock_name(lock)));
    }
    let mut barriers = Vec::new();
    for barrier in &passage.barriers {
        let name = &mission.switch(barrier.switch).name;
        let open: Vec<_> = barrier
            .open
            .states()
            .map(|state| state.to_string())
            .collect();
        barriers.push(format!("{}={}", escape_item(name), open.join("|")));
        label.push(format!("{}={}", escape(name), open.join("|")));
    }
    let mut text = AttributeText::default();
    text.add("dir", if passage.one_way { "forward" } else { "none" });
    text.add("locks", &locks.join("; "));
    text.add("barriers", &barriers.join("; "));
    text.add("label", &label.join(NEW_LINE));
    if passage.locks.iter().any(Lock::is_disguised) {
        text.add("style", "dashed");
    } else if passage.needs_keys() || !passage.barriers.is_empty() {
        text.add("style", "bold");
    }
    text
}

fn name(mission: &Mission, area: AreaId) -> String {
    escape(&mission.area(area).name)
}

fn key_list(mission: &Mission, keys: &[KeyId]) -> String {
    list(keys.iter().map(|&key| &mission.key(key).name))
}

fn list<'a>(names: impl Iterator<Item = &'a String>) -> String {
    let items: Vec<_> = names.map(|name| escape_item(name)).collect();
    items.join(", ")
}
