//! Kinds of monster.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::defence::Breaker;
use super::keys::Tool;
use super::look::{Floors, Tint};
use super::traits::{Cost, Nature, Trait, Traits};

/// The most phases that may follow the first.
pub(super) const MOST_PHASES: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, remote = "Self")]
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
    /// What to do about it, in a sentence.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub advice: String,
    /// What it becomes as it is hurt, in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub phases: Vec<FightPhase>,
}

/// A later part of a fight, with traits in place of those before.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FightPhase {
    /// It begins at this percentage of health.
    pub at: u8,
    /// What the player is told as it begins.
    pub told: String,
    pub advice: String,
    pub traits: Traits,
    /// The monster as it then is, so that no rule need know of phases.
    #[serde(skip)]
    form: Option<Box<MonsterKind>>,
}

impl Serialize for MonsterKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for MonsterKind {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut kind = Self::deserialize(deserializer)?;
        let mut phases = std::mem::take(&mut kind.phases);
        // The check refuses more, and a file must not be able to ask for endless copies first.
        for phase in phases.iter_mut().take(MOST_PHASES) {
            phase.form = Some(Box::new(Self {
                traits: phase.traits.clone(),
                advice: phase.advice.clone(),
                ..kind.clone()
            }));
        }
        Ok(Self { phases, ..kind })
    }
}

impl MonsterKind {
    /// The kind as it is after so many changes of phase.
    #[inline]
    pub fn in_phase(&self, changes: u8) -> &MonsterKind {
        let phase = changes
            .checked_sub(1)
            .and_then(|index| self.phases.get(usize::from(index)));
        phase
            .and_then(|phase| phase.form.as_deref())
            .unwrap_or(self)
    }

    /// How many changes of phase are due by this health.
    pub fn changes_by(&self, health: i32) -> u8 {
        let is_due =
            |phase: &&FightPhase| health * 100 <= i32::from(self.health) * i32::from(phase.at);
        self.phases.iter().take_while(is_due).count() as u8
    }

    /// Itself, and what it is in each later phase.
    pub fn forms(&self) -> impl Iterator<Item = &MonsterKind> {
        let later = self.phases.iter().filter_map(|phase| phase.form.as_deref());
        std::iter::once(self).chain(later)
    }

    pub fn has(&self, wanted: &Trait) -> bool {
        self.traits.contains(wanted)
    }

    pub fn nature(&self) -> &Nature {
        &self.traits.nature
    }

    /// What to do about it, and then its traits, as the player is told them.
    pub fn describe(&self) -> String {
        let words = self.traits.facts.iter().map(|facts| facts.words.as_str());
        let mut words: Vec<_> = words.collect();
        if !self.advice.is_empty() {
            words.insert(0, &self.advice);
        }
        words.join(" ")
    }

    /// Whether it always walks up to a hero who waits.
    pub fn closes_in(&self) -> bool {
        let nature = self.nature();
        !self.guardian
            && !nature.is_rooted
            && !nature.reaches
            && nature.shot_range.is_none()
            && nature.leash.is_none()
    }

    /// The tool that breaks its shell.
    pub fn weakness(&self) -> Option<Tool> {
        match self.nature().shell?.breaker {
            Breaker::Tool(tool) => Some(tool),
            _ => None,
        }
    }

    /// The kind that it splits into, or else the kind that it summons, and how many.
    pub fn brood(&self) -> Option<(&String, u8)> {
        let mut helpers = None;
        for cost in self.forms().flat_map(Self::costs) {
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
