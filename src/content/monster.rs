//! Kinds of monster.

use serde::{Deserialize, Serialize};

use super::keys::Tool;
use super::look::{Floors, Tint};
use super::traits::{Cost, Nature, Trait, Traits};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MonsterKind {
    pub name: String,
    pub glyph: char,
    pub tint: Tint,
    pub health: u8,
    /// The damage of a plain blow.
    pub damage: u8,
    #[serde(default)]
    pub floors: Floors,
    /// The floors on which `monster boss` may draw it.
    #[serde(default, skip_serializing_if = "Floors::is_unset")]
    pub boss_on: Floors,
    /// The stairs stay shut while a guardian lives.
    #[serde(default)]
    pub guardian: bool,
    pub fun: u8,
    #[serde(default)]
    pub traits: Traits,
}

impl MonsterKind {
    pub fn has(&self, wanted: &Trait) -> bool {
        self.traits.contains(wanted)
    }

    pub fn nature(&self) -> &Nature {
        &self.traits.nature
    }

    /// Its traits, as the player is told them.
    pub fn describe(&self) -> String {
        let words = self.traits.facts.iter().map(|facts| facts.words.as_str());
        words.collect::<Vec<_>>().join(" ")
    }

    /// Whether it always walks up to a hero who waits.
    pub fn closes_in(&self) -> bool {
        let nature = self.nature();
        !self.guardian && !nature.reaches && nature.shot_range.is_none() && nature.leash.is_none()
    }

    /// The tool that breaks its shell.
    pub fn weakness(&self) -> Option<Tool> {
        self.nature().shell.map(|shell| shell.tool)
    }

    /// The kind that it splits into, or else the kind that it summons, and how many.
    pub fn brood(&self) -> Option<(&String, u8)> {
        let mut helpers = None;
        for cost in self.costs() {
            match cost {
                Cost::Halves(kind) => return Some((kind, 2)),
                Cost::Helpers(kind, count) if helpers.is_none() => helpers = Some((kind, *count)),
                _ => {}
            }
        }
        helpers
    }

    /// Whether a fight with it may last for more rounds than it has health.
    pub fn regrows(&self) -> bool {
        self.costs().any(|cost| matches!(cost, Cost::Regrowth(_)))
    }

    pub(super) fn costs(&self) -> impl DoubleEndedIterator<Item = &Cost> {
        self.traits.facts.iter().map(|facts| &facts.cost)
    }
}
