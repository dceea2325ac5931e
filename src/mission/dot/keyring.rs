//! The keys of our own DOT: those that `palette` declares, and those that are understood from their
//! names.

use std::collections::BTreeMap;

use super::DotReader;
use super::graph::DotGraph;
use super::names::{self, HUES, SECRET, SEMICOLON, composed, items};
use crate::content::keys::{colour_words, key_colour};
use crate::mission::{Hue, Key, KeyId, KeyKind};
use crate::source::{SourceError, misspelt};

/// The keys met so far, by the composed form of each name.
pub type KeysByName = BTreeMap<String, KeyId>;

impl DotReader<'_> {
    /// The keys that the file declares as `name, kind, hue`.
    pub(super) fn read_palette(&mut self, graph: &DotGraph) -> Result<KeysByName, SourceError> {
        let mut keyring = KeysByName::new();
        let Some(value) = graph.attributes.get("palette") else {
            return Ok(keyring);
        };
        for entry in value
            .text
            .split(SEMICOLON)
            .filter(|entry| !entry.trim().is_empty())
        {
            let mut parts: Vec<String> = items(entry).collect();
            let is_ability = parts
                .get(1)
                .is_some_and(|kind| kind == KeyKind::Ability.noun());
            let lock = if is_ability && parts.len() == 4 {
                parts.pop()
            } else {
                None
            };
            let Ok([name, kind, hue]) = <[String; 3]>::try_from(parts) else {
                let message = format!("`{}` should be `name, kind, hue`", entry.trim());
                return Err(self.source.error_at(value.offset, message));
            };
            let kinds = names::key_kinds().map(|kind| (kind, kind.noun()));
            let kind = self.choice("kind of key", &kind, value, kinds.collect())?;
            let hue = self.choice("hue", &hue, value, hues().collect())?;
            match keyring.get(&composed(&name)) {
                Some(&key) if self.mission.key(key).name == name => {
                    return Err(self
                        .source
                        .error_at(value.offset, format!("the key `{name}` is declared twice")));
                }
                Some(_) => {}
                None => {
                    keyring.insert(composed(&name), KeyId::new(self.mission.keys.len()));
                    self.mission.keys.push(Key {
                        name,
                        kind,
                        hue,
                        lock,
                    });
                }
            }
            self.check_keys()?;
        }
        Ok(keyring)
    }

    /// A key that was not declared is one of the ruleset's abilities, or else takes its kind and
    /// hue from its name.
    pub(super) fn keys(&mut self, list: &str, keyring: &mut KeysByName) -> Vec<KeyId> {
        let mut ids = Vec::new();
        for name in items(list) {
            let ability = self
                .glossary
                .ability(&name)
                .filter(|_| !keyring.contains_key(&composed(&name)));
            let name = ability.map_or(name, |ability| ability.name.clone());
            let new = KeyId::new(self.mission.keys.len());
            let id = *keyring.entry(composed(&name)).or_insert(new);
            if id == new
                && let Some(ability) = ability
            {
                self.mission.keys.push(ability.key());
            } else if id == new {
                let (kind, hue) = (names::kind_from_name(&name), hue_from_name(&name));
                self.mission.keys.push(Key {
                    name,
                    kind,
                    hue: hue.unwrap_or(Hue::Plain),
                    lock: None,
                });
            }
            ids.push(id);
        }
        ids
    }

    /// Colours the keys whose names have no colour, and warns of names that look like slips. The
    /// first `declared` keys are the palette's.
    pub(super) fn finish_keys(&mut self, declared: usize) {
        for index in declared..self.mission.keys.len() {
            let Key { name, kind, .. } = self.mission.keys[index].clone();
            if !kind.is_shared() && kind != KeyKind::Ability && hue_from_name(&name).is_none() {
                let is_free = |hue: &Hue| self.mission.keys.iter().all(|key| key.hue != *hue);
                let mut in_turn = (index..index + HUES.len()).map(|number| key_colour(number).1);
                self.mission.keys[index].hue = in_turn.find(is_free).unwrap_or(key_colour(index).1);
            }
            if kind == KeyKind::Coloured
                && let Some(meant) = kind_meant_by(&name)
            {
                self.warn_of(
                    &name,
                    format!("`{name}` is read as a coloured key; did you mean `{meant}`?"),
                );
            }
        }
        self.doubt_locks();
    }

    /// Warns of each key that a lock needs and the hero can never have.
    fn doubt_locks(&mut self) {
        let mut is_there = vec![false; self.mission.keys.len()];
        for key in self
            .mission
            .areas
            .iter()
            .flat_map(|area| &area.keys)
            .chain(&self.mission.held)
        {
            is_there[key.index()] = true;
        }
        let (there, missing): (Vec<_>, Vec<_>) = self
            .mission
            .keys
            .iter()
            .cloned()
            .zip(is_there)
            .partition(|&(_, is_there)| is_there);
        for (Key { name, .. }, _) in missing {
            if self.warnings.is_full() {
                break;
            }
            let known = there
                .iter()
                .map(|(key, _)| key.name.as_str())
                .chain([SECRET]);
            let hint = misspelt(&name, known).map(|meant| format!("; did you mean `{meant}`?"));
            self.warn_of(
                &name,
                format!(
                    "the key `{name}` lies in no room{}",
                    hint.unwrap_or_default()
                ),
            );
        }
    }
}

/// The words of the built-in keys, and the names of the hues.
fn hues() -> impl Iterator<Item = (Hue, &'static str)> {
    let others = colour_words().filter(|(_, word)| HUES.iter().all(|(_, name)| name != word));
    HUES.into_iter().chain(others)
}

fn hue_from_name(name: &str) -> Option<Hue> {
    let hue_of = |word: &str| hues().find(|(_, known)| known.eq_ignore_ascii_case(word));
    name.split([' ', '-', '_'])
        .find_map(hue_of)
        .map(|(hue, _)| hue)
}

/// The kind of key that a name misses by a slip.
fn kind_meant_by(name: &str) -> Option<&'static str> {
    let words: Vec<&str> = name.split(' ').collect();
    for kind in names::kinds_in_names().filter(|&kind| kind != KeyKind::Coloured) {
        // Any other kind follows a colour, and is told by its last words.
        let length = if kind.is_shared() {
            words.len()
        } else {
            kind.noun().split(' ').count()
        };
        let ending = words[words.len().saturating_sub(length)..].join(" ");
        if let Some(meant) = misspelt(&ending, [kind.noun()]) {
            return Some(meant);
        }
    }
    None
}
