//! A mission built in code. It is written as DOT, so that it is checked as a file is.

use std::collections::BTreeMap;

use crate::mission::dot::{SECRET, escape, escape_item};

/// A mission of your own, for [`Generator::with_mission`](super::Generator::with_mission) and
/// [`Generator::prove`](super::Generator::prove).
///
/// ```
/// let mut mission = keydelve::MissionBuilder::new("gate", "crypt");
/// mission.passage("gate", "shed");
/// mission.passage("gate", "crypt").lock(&["red key"]);
/// mission.room("shed").kind("vault").key("red key").tag("dusty");
///
/// let generator = keydelve::Generator::load("delve")?.with_mission(&mission.to_dot())?;
/// assert_eq!(generator.floor("any seed", 1)?.rooms().count(), 3);
/// # Ok::<(), keydelve::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MissionBuilder {
    graph: Statement,
    rooms: Vec<(String, RoomBuilder)>,
    passages: Vec<([String; 2], PassageBuilder)>,
}

/// One room of a [`MissionBuilder`].
#[derive(Clone, Debug, Default)]
pub struct RoomBuilder(Statement);

/// One passage of a [`MissionBuilder`]. It has locks or barriers, never both.
#[derive(Clone, Debug, Default)]
pub struct PassageBuilder(Statement);

/// Attributes, with their values already escaped.
#[derive(Clone, Debug, Default)]
struct Statement(BTreeMap<&'static str, String>);

impl Statement {
    fn set(&mut self, name: &'static str, text: &str) {
        self.0.insert(name, escape(text));
    }

    fn append(&mut self, name: &'static str, separator: &str, entry: &str) {
        let list = self.0.entry(name).or_default();
        if !list.is_empty() {
            list.push_str(separator);
        }
        list.push_str(entry);
    }

    fn add(&mut self, name: &'static str, item: &str) {
        self.append(name, ", ", &escape_item(item));
    }

    fn text(&self) -> String {
        let pairs = self
            .0
            .iter()
            .map(|(name, value)| format!("{name}=\"{value}\""));
        format!("[{}]", Vec::from_iter(pairs).join(", "))
    }
}

impl MissionBuilder {
    /// A mission from the room `start` to the room `exit`. Any text is a room's id.
    pub fn new(start: &str, exit: &str) -> Self {
        let mut mission = Self {
            graph: Statement::default(),
            rooms: Vec::new(),
            passages: Vec::new(),
        };
        mission.graph.set("keydelve", "1");
        for (end, id) in [("start", start), ("exit", exit)] {
            mission.graph.set(end, id);
            mission.room(id);
        }
        mission
    }

    /// The room with this id, which is added if it is new.
    pub fn room(&mut self, id: &str) -> &mut RoomBuilder {
        let index = self.rooms.iter().position(|(known, _)| known == id);
        let index = index.unwrap_or_else(|| {
            self.rooms.push((id.to_owned(), RoomBuilder::default()));
            self.rooms.len() - 1
        });
        &mut self.rooms[index].1
    }

    /// Adds an open two-way passage, and either of its rooms that is new.
    pub fn passage(&mut self, from: &str, to: &str) -> &mut PassageBuilder {
        let index = self.passages.len();
        self.passages
            .push(([from, to].map(str::to_owned), PassageBuilder::default()));
        &mut self.passages[index].1
    }

    /// Gives a switch from 2 to 8 states. One that is not declared has 2.
    pub fn switch(&mut self, name: &str, states: u32) -> &mut Self {
        self.graph
            .append("states", "; ", &format!("{}={states}", escape_item(name)));
        self
    }

    /// A key that the hero arrives with.
    pub fn held(&mut self, key: &str) -> &mut Self {
        self.graph.add("held", key);
        self
    }

    /// The mission as the text of a DOT file.
    pub fn to_dot(&self) -> String {
        let mut dot = format!("graph {{\n  graph {}\n", self.graph.text());
        for (id, room) in &self.rooms {
            dot += &format!("  \"{}\" {}\n", escape(id), room.0.text());
        }
        for ([from, to], passage) in &self.passages {
            dot += &format!(
                "  \"{}\" -- \"{}\" {}\n",
                escape(from),
                escape(to),
                passage.0.text()
            );
        }
        dot + "}\n"
    }
}

impl RoomBuilder {
    /// A built-in kind, such as `"vault"`, or one of the ruleset's own. The default is `"hall"`.
    pub fn kind(&mut self, kind: &str) -> &mut Self {
        self.0.set("kind", kind);
        self
    }

    /// Makes it one of the pack's drawn rooms.
    pub fn template(&mut self, name: &str) -> &mut Self {
        self.0.set("template", name);
        self
    }

    /// Adds a tag. Any text will do.
    pub fn tag(&mut self, tag: &str) -> &mut Self {
        self.0.add("tags", tag);
        self
    }

    /// Adds a key or an ability. Its name says what sort it is, as in `"red key"`, `"small key"` or
    /// `"gold lever"`.
    pub fn key(&mut self, name: &str) -> &mut Self {
        self.0.add("keys", name);
        self
    }

    /// Adds a handle of a switch.
    pub fn handle(&mut self, switch: &str) -> &mut Self {
        self.0.add("switches", switch);
        self
    }

    /// Adds a monster, by its name in the data.
    pub fn monster(&mut self, name: &str) -> &mut Self {
        self.0.add("monsters", name);
        self
    }

    /// Adds a hazard, by its name in the data.
    pub fn hazard(&mut self, name: &str) -> &mut Self {
        self.0.add("hazards", name);
        self
    }

    /// Adds a reward, by its name in the data.
    pub fn reward(&mut self, name: &str) -> &mut Self {
        self.0.add("rewards", name);
        self
    }
}

impl PassageBuilder {
    /// Makes it a drop from its first room to its second.
    pub fn one_way(&mut self) -> &mut Self {
        self.0.set("dir", "forward");
        self
    }

    /// Adds a lock that needs all of these keys. With none, it is a secret door.
    pub fn lock(&mut self, keys: &[&str]) -> &mut Self {
        let needs = Vec::from_iter(keys.iter().map(|key| escape_item(key))).join(", ");
        self.0
            .append("locks", "; ", if keys.is_empty() { SECRET } else { &needs });
        self
    }

    /// Adds a barrier that is open while a switch is in one of these states.
    pub fn barrier(&mut self, switch: &str, open: &[u32]) -> &mut Self {
        let states = Vec::from_iter(open.iter().map(u32::to_string)).join("|");
        self.0.append(
            "barriers",
            "; ",
            &format!("{}={states}", escape_item(switch)),
        );
        self
    }
}
