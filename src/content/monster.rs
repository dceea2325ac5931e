//! Kinds of monster, and the traits that they are built from.

use serde::Deserialize;

use super::keys::Tool;
use super::look::{Floors, Tint};

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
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
    /// The stairs stay shut while a guardian lives.
    #[serde(default)]
    pub guardian: bool,
    pub fun: u8,
    #[serde(default)]
    pub traits: Vec<Trait>,
}

/// One rule of behaviour. [`Trait::describe`] says what each does.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Trait {
    Armoured(u8),
    Blinks,
    Calls(u8),
    Charges { range: u8, damage: u8 },
    Drains(u8),
    Enrages(u8),
    Explodes(u8),
    Fast,
    Flies,
    Guards(u8),
    KeepsDistance,
    Leaves(String),
    Lobs { range: u8, damage: u8 },
    Lurks,
    Mends(u8),
    Pack,
    Patrols,
    Pierces,
    Pulls(u8),
    Reaches,
    Regenerates(u8),
    Shelled { tool: Tool, armour: u8, turns: u8 },
    Shields(u8),
    Shoots(u8),
    Shoves,
    Slow,
    Smashes { damage: u8, every: u8 },
    Splits(String),
    Steals(u8),
    Summons(String, u8),
    Swaps,
    Thorns(u8),
}

/// What a monster's trait of the given shape holds:
/// `trait_of!(kind, Trait::Pulls(range) => *range)`.
macro_rules! trait_of {
    ($kind:expr, $shape:pat => $value:expr) => {
        $kind.traits.iter().find_map(|found| match found {
            $shape => Some($value),
            _ => None,
        })
    };
}
pub(crate) use trait_of;

impl MonsterKind {
    pub fn has(&self, wanted: &Trait) -> bool {
        self.traits.contains(wanted)
    }

    /// Its rules, as the player is told them.
    pub fn describe(&self) -> String {
        self.traits
            .iter()
            .map(Trait::describe)
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// How much is taken off each blow, with its shell whole or broken.
    pub fn armour(&self, shell_whole: bool) -> i32 {
        let plates = trait_of!(self, Trait::Armoured(armour) => i32::from(*armour));
        let shell = trait_of!(self, Trait::Shelled { armour, .. } => i32::from(*armour));
        plates.unwrap_or(0) + shell.filter(|_| shell_whole).unwrap_or(0)
    }

    /// Whether it always walks up to a hero who waits.
    pub fn closes_in(&self) -> bool {
        !self.guardian
            && !self
                .traits
                .iter()
                .any(|rule| matches!(rule, Trait::Shoots(_) | Trait::Reaches | Trait::Guards(_)))
    }

    /// The kind that it splits into or summons, and how many.
    pub fn brood(&self) -> Option<(&String, u8)> {
        trait_of!(self, Trait::Splits(name) => (name, 2))
            .or(trait_of!(self, Trait::Summons(name, count) => (name, *count)))
    }

    /// The tool that breaks its shell.
    pub fn weakness(&self) -> Option<Tool> {
        trait_of!(self, Trait::Shelled { tool, .. } => *tool)
    }
}

impl Trait {
    /// The rule as the player is told it.
    pub fn describe(&self) -> String {
        match self {
            Self::Armoured(armour) => format!("Its armour takes {armour} off every blow."),
            Self::Blinks => "Slips round behind you when it is hit.".into(),
            Self::Calls(reach) => {
                format!("Wakes everything within {reach} tiles when it sees you.")
            }
            Self::Charges { range, damage } => {
                format!("Marks a line of up to {range} tiles, then charges down it for {damage}.")
            }
            Self::Drains(energy) => format!("Each blow also drains {energy} energy."),
            Self::Enrages(extra) => format!("Hits {extra} harder at half health or less."),
            Self::Explodes(damage) => {
                format!("Bursts for {damage} all around, a turn after it dies.")
            }
            Self::Fast => "Moves two tiles a turn.".into(),
            Self::Flies => "Flies over hazards.".into(),
            Self::Guards(reach) => {
                format!("Stays within {reach} tiles of its post until it is hurt.")
            }
            Self::KeepsDistance => "Backs away from you when it can.".into(),
            Self::Leaves(hazard) => format!("Leaves {hazard} where it dies."),
            Self::Lobs { range, damage } => {
                format!("Marks a cross up to {range} tiles off, then shells it for {damage}.")
            }
            Self::Lurks => "Passes for a chest until you are next to it.".into(),
            Self::Mends(health) => format!("Heals a wounded ally nearby for {health}."),
            Self::Pack => "Hits 1 harder while an ally is next to you.".into(),
            Self::Patrols => "Never sleeps, and walks a beat.".into(),
            Self::Pierces => "Its blows pass through your shield.".into(),
            Self::Pulls(range) => format!("Drags you to it from {range} tiles in a straight line."),
            Self::Reaches => "Strikes from two tiles away, even over its allies.".into(),
            Self::Regenerates(health) => format!("Regrows {health} health a turn."),
            Self::Shelled {
                tool,
                armour,
                turns,
            } => format!(
                "Its defence takes {armour} off every blow. A hit from the {} breaks it for {turns} turns.",
                tool.name()
            ),
            Self::Shields(reach) => format!("Allies within {reach} tiles take half damage."),
            Self::Shoots(range) => format!("Shoots from up to {range} tiles."),
            Self::Shoves => "Every third blow pushes you back a tile.".into(),
            Self::Slow => "Moves every other turn.".into(),
            Self::Smashes { damage, every } => {
                format!(
                    "Once hurt, marks the tiles before it and smashes them for {damage}, resting {every} turns."
                )
            }
            Self::Splits(into) => format!("Splits in two when it dies, each half a {into}."),
            Self::Steals(treasure) => {
                format!("Each blow steals {treasure} treasure, until you kill it.")
            }
            Self::Summons(kind, 1) => format!("Raises one {kind} to help."),
            Self::Summons(kind, count) => format!("Raises a {kind} to help, up to {count} in all."),
            Self::Swaps => "Trades places with you as it strikes.".into(),
            Self::Thorns(damage) => {
                format!("Its thorns deal you {damage} when you hit it up close.")
            }
        }
    }
}
