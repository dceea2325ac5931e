//! Guardians' defences, and the places that are safe from their storms.

use serde::{Deserialize, Serialize};

use super::keys::Tool;

/// How near a valve its victim must be.
pub const VALVE_REACH: i32 = 2;

/// Armour that something breaks for some turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shell {
    pub breaker: Breaker,
    pub armour: u8,
    pub turns: u8,
}

/// What breaks a defence, spelt as the data files spell it. Where a room has no such thing there is
/// no defence, so a guardian can be fought anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Breaker {
    Tool(Tool),
    /// Its own ram ends at a pillar.
    Crash,
    /// It is caught by a keg, a bursting monster or the hero's bombs.
    Blast,
    /// The hero is out of its storm.
    Miss,
    /// A hazard hurts it.
    Hazard,
    /// It stands beside a brazier.
    Brazier,
    /// The hero steps on a valve near it.
    Valve,
    /// The last of its roots is crushed.
    Roots,
    /// The last of its helpers is dead.
    Court,
}

impl Breaker {
    pub(super) fn describe(self, turns: u8) -> String {
        let cause = match self {
            Self::Tool(tool) => format!("A hit from the {}", tool.name()),
            Self::Crash => "Ramming a pillar".into(),
            Self::Blast => "A blast".into(),
            Self::Miss => "A storm that misses".into(),
            Self::Hazard => "A hazard".into(),
            Self::Brazier => "The heat of a brazier".into(),
            Self::Valve => format!("Your step on a valve within {VALVE_REACH} tiles of it"),
            Self::Roots => return "It lasts while a root does.".into(),
            Self::Court => return "It lasts while a helper does.".into(),
        };
        format!("{cause} breaks it for {turns} turns.")
    }
}

/// Where a storm does not fall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Refuge {
    Shadow,
    Pillar,
    Brazier,
}

impl Refuge {
    pub(super) fn describe(self) -> &'static str {
        match self {
            Self::Shadow => "out of its sight",
            Self::Pillar => "beside a pillar",
            Self::Brazier => "beside a brazier",
        }
    }
}
