//! Kinds of hazard: tiles that hurt whatever walks onto them.

use serde::Deserialize;

use super::look::{Floors, Tint};

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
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

/// What a hazard does besides its damage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum HazardRule {
    Plain,
    Alarm(u8),
    Snare(u8),
    Burst,
    Drain(u8),
    Fire,
}

impl HazardKind {
    /// Whether it is gone after one victim.
    pub fn single_use(&self) -> bool {
        matches!(
            self.rule,
            HazardRule::Alarm(_) | HazardRule::Snare(_) | HazardRule::Burst
        )
    }

    pub fn describe(&self) -> String {
        let damage = self.damage;
        match self.rule {
            HazardRule::Plain => format!("{damage} damage to whatever steps on it"),
            HazardRule::Alarm(reach) => {
                format!("{damage} damage, and wakes everything within {reach} tiles")
            }
            HazardRule::Snare(turns) => {
                format!("{damage} damage, and holds its victim for {turns} turns")
            }
            HazardRule::Burst => {
                format!("bursts once, for {damage} damage to everything beside it too")
            }
            HazardRule::Drain(energy) => format!("{damage} damage, and drains {energy} energy"),
            HazardRule::Fire => format!("{damage} damage, unless you hold the fire charm"),
        }
    }
}
