//! The data tables, as the first line holds them.

use serde::{Deserialize, Serialize};

/// The first and last floor.
pub type Floors = (u32, u32);

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tables {
    pub world: World,
    pub monsters: Vec<Monster>,
    pub items: Vec<Item>,
    pub hazards: Vec<Hazard>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct World {
    pub format: u32,
    pub prize: String,
    pub stairs_restore: Restore,
    pub senses: Senses,
    pub tools: Vec<ToolUse>,
    pub regions: Vec<Region>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Restore {
    pub health: u8,
    pub shield: u8,
    pub energy: u8,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Senses {
    pub sight: u8,
    pub notice: u8,
    pub trail: u8,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ToolUse {
    pub tool: Tool,
    pub action: ToolAction,
    pub range: u8,
    pub damage: u8,
    pub energy: u8,
    pub recharge: u8,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Tool {
    Bombs,
    Grapple,
    FireCharm,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum ToolAction {
    Blast,
    Hook,
    Flare,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Region {
    pub name: String,
    pub floors: Floors,
    pub guardian: String,
    pub tool: Tool,
    pub tool_floor: u32,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Tint {
    White,
    Grey,
    Red,
    Orange,
    Yellow,
    Green,
    Cyan,
    Blue,
    Violet,
    Pink,
    Brown,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Monster {
    pub name: String,
    pub glyph: char,
    pub tint: Tint,
    pub health: u8,
    pub damage: u8,
    pub floors: Floors,
    pub guardian: bool,
    pub fun: u8,
    pub traits: Vec<Trait>,
}

#[derive(Clone, Serialize, Deserialize)]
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

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Item {
    pub name: String,
    pub size: RewardSize,
    pub floors: Floors,
    pub weight: u8,
    pub kind: ItemKind,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum RewardSize {
    Small,
    Medium,
    Large,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum ItemKind {
    Weapon(Weapon),
    Carried(Vec<Effect>),
    Instant(Vec<Effect>),
    Treasure(u16),
    Chest(Vec<String>),
    Altar { price: u16, effects: Vec<Effect> },
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weapon {
    pub rating: u8,
    pub energy: u8,
    pub style: Style,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Style {
    Plain,
    Reach,
    Cleave,
    Pierce,
    Knock,
    Lunge,
    Vault,
    Whirl,
    Shoot(u8),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Effect {
    Heal(u8),
    Shield(u8),
    Energy(u8),
    MaxHealth(u8),
    MaxShield(u8),
    MaxEnergy(u8),
    Fury(u8),
    Ward(u8),
    Smite(u8),
    Stun(u8),
    Repel(u8),
    Lull,
    Reveal,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hazard {
    pub name: String,
    pub glyph: char,
    pub tint: Tint,
    pub damage: u8,
    pub floors: Floors,
    pub fun: u8,
    pub rule: HazardRule,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum HazardRule {
    Plain,
    Alarm(u8),
    Snare(u8),
    Burst,
    Drain(u8),
    Fire,
}

impl Tables {
    pub fn item(&self, id: u16) -> Option<&ItemKind> {
        self.items.get(usize::from(id)).map(|item| &item.kind)
    }

    pub fn item_named(&self, name: &str) -> Option<u16> {
        self.items
            .iter()
            .position(|item| item.name == name)
            .map(|index| index as u16)
    }

    pub fn weapon(&self, id: u16) -> Option<&Weapon> {
        match self.item(id) {
            Some(ItemKind::Weapon(weapon)) => Some(weapon),
            _ => None,
        }
    }
}
