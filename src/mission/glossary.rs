//! A ruleset's own words: its kinds of room, tags, abilities and drawn rooms.

use serde::Deserialize;

use super::parts::{AreaKind, Key};
use crate::content::keys::Hue;
use crate::content::locks::KeyKind;
use crate::source::{is_same_name, unknown_name};

#[derive(Clone, Debug, Default)]
pub struct Glossary {
    pub kinds: Vec<OwnKind>,
    pub tags: Vec<String>,
    pub abilities: Vec<Ability>,
    /// The names of the pack's drawn rooms.
    pub templates: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OwnKind {
    pub name: String,
    /// The built-in kind whose size and inside it has, unless it is drawn.
    pub like: AreaKind,
}

/// A key of a ruleset's own, which is never used up and opens every lock of one name.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ability {
    pub name: String,
    pub lock: String,
    /// It is gained here, and kept from then on. With none, it lasts for one floor.
    pub floor: Option<u32>,
    pub colour: Option<Hue>,
}

/// For abilities that name none, in the order that they are given out.
const COLOURS: [Hue; 8] = [
    Hue::Cyan,
    Hue::Orange,
    Hue::Violet,
    Hue::Green,
    Hue::Yellow,
    Hue::Blue,
    Hue::Red,
    Hue::White,
];

impl Ability {
    pub fn key(&self) -> Key {
        Key {
            name: self.name.clone(),
            kind: KeyKind::Ability,
            hue: self.colour.unwrap_or(COLOURS[0]),
            lock: Some(self.lock.clone()),
        }
    }

    pub fn is_held_on(&self, depth: u32) -> bool {
        self.floor.is_some_and(|floor| floor < depth)
    }
}

impl Glossary {
    /// Gives each ability that has no colour one of its own, while any are left.
    pub fn colour_abilities(&mut self) {
        let taken: Vec<Hue> = self.abilities.iter().filter_map(|it| it.colour).collect();
        let mut free = COLOURS.into_iter().filter(|hue| !taken.contains(hue));
        for ability in self.abilities.iter_mut().filter(|it| it.colour.is_none()) {
            ability.colour = free.next();
        }
    }

    /// The ability that has this name, or whose lock has.
    pub fn ability(&self, name: &str) -> Option<&Ability> {
        let word = as_word(name);
        let mut abilities = self.abilities.iter();
        abilities.find(|it| as_word(&it.name) == word || as_word(&it.lock) == word)
    }

    /// What to say of a drawn room that the pack lacks.
    pub fn no_such_room(&self, name: &str) -> String {
        if self.templates.is_empty() {
            return format!(
                "there is no drawn room `{name}`: rooms are read from a pack's `rooms` folder, when the ruleset is given as the pack's folder"
            );
        }
        unknown_name(
            "drawn room",
            name,
            self.templates.iter().map(String::as_str),
        )
    }

    /// Those that are gained on this floor.
    pub fn abilities_found_on(&self, depth: u32) -> impl Iterator<Item = &Ability> {
        let abilities = self.abilities.iter();
        abilities.filter(move |it| it.floor == Some(depth))
    }
}

/// A name as a rule spells it: `double jump` is `double-jump`.
pub fn as_word(name: &str) -> String {
    name.to_lowercase().replace(' ', "-")
}

/// Whether a drawn room is among those that a ruleset or a mission asks for. `cell*` stands for
/// every name that begins with `cell`.
pub fn is_asked_for(room: &str, wanted: &str) -> bool {
    match wanted.strip_suffix('*') {
        Some(beginning) => as_word(room).starts_with(&as_word(beginning)),
        None => is_same_name(&as_word(room), &as_word(wanted)),
    }
}
