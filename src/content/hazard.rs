//! Kinds of hazard: tiles that hurt whatever walks onto them.
//!
//! What each rule does on the map is in `game/rules/hazards.rs`.

use serde::{Deserialize, Serialize};

use super::defence::VALVE_REACH;
use super::keys::Tool;
use super::look::{Floors, Tint};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HazardKind {
    pub name: String,
    pub glyph: char,
    pub tint: Tint,
    pub damage: u8,
    #[serde(default)]
    pub floors: Floors,
    pub fun: u8,
    pub rule: HazardRule,
}

/// What a hazard does besides its damage, spelt as the data files spell it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum HazardRule {
    Plain,
    Alarm(u8),
    Snare(u8),
    Burst,
    Drain(u8),
    Fire,
    /// These two are worked by the hero's step, and hurt nobody.
    Root,
    Valve,
}

/// How long a hazard is a danger to the hero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lasts {
    Always,
    /// It is gone after one victim.
    Once,
    /// It is harmless to a hero who holds this.
    Until(Tool),
}

struct HazardFacts {
    /// `{damage}` stands for the hazard's damage, and `{n}` for the amount.
    words: &'static str,
    amount: u8,
    lasts: Lasts,
}

impl HazardRule {
    fn facts(self) -> HazardFacts {
        let facts = |words, amount, lasts| HazardFacts {
            words,
            amount,
            lasts,
        };
        match self {
            Self::Plain => facts("{damage} damage to whatever steps on it", 0, Lasts::Always),
            Self::Alarm(reach) => {
                let words = "{damage} damage, and wakes everything within {n} tiles";
                facts(words, reach, Lasts::Once)
            }
            Self::Snare(turns) => {
                let words = "{damage} damage, and holds its victim for {n} turns";
                facts(words, turns, Lasts::Once)
            }
            Self::Burst => {
                let words = "bursts once, for {damage} damage to everything beside it too";
                facts(words, 0, Lasts::Once)
            }
            Self::Drain(energy) => {
                let words = "{damage} damage, and drains {n} energy";
                facts(words, energy, Lasts::Always)
            }
            Self::Fire => {
                let words = "{damage} damage, unless you hold the fire charm";
                facts(words, 0, Lasts::Until(Tool::FireCharm))
            }
            Self::Root => facts(
                "feeds a guardian's defence until you step on it",
                0,
                Lasts::Once,
            ),
            Self::Valve => {
                let words = "step on it to break the defence of a guardian within {n} tiles";
                facts(words, VALVE_REACH as u8, Lasts::Always)
            }
        }
    }
}

impl HazardKind {
    /// Whether it is there for the hero to step on.
    pub fn is_worked(&self) -> bool {
        matches!(self.rule, HazardRule::Root | HazardRule::Valve)
    }

    pub fn lasts(&self) -> Lasts {
        self.rule.facts().lasts
    }

    pub fn describe(&self) -> String {
        let facts = self.rule.facts();
        let words = facts.words.replace("{damage}", &self.damage.to_string());
        words.replace("{n}", &facts.amount.to_string())
    }
}
