//! The rules that hold for a whole run: regions, tools, senses and what the stairs give back.

use serde::{Deserialize, Serialize};

use super::keys::Tool;
use super::look::Floors;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct World {
    /// The version of the data files' format.
    pub format: u32,
    /// What lies at the exit of the last floor.
    pub prize: String,
    pub stairs_restore: Restore,
    pub senses: Senses,
    /// With none, the hero carries all that is found.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub slots: Option<Slots>,
    pub tools: Vec<ToolUse>,
    /// Whether a seed deals the regions' tools out in an order of its own.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub shuffle_tools: bool,
    pub regions: Vec<Region>,
}

/// How many of each the hero can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Slots {
    pub weapons: u8,
    pub relics: u8,
}

/// Percentages of each maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Restore {
    pub health: u8,
    pub shield: u8,
    pub energy: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Senses {
    pub sight: u8,
    pub notice: u8,
    pub trail: u8,
}

/// What a tool does in a fight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ToolUse {
    pub tool: Tool,
    pub action: ToolAction,
    pub range: u8,
    pub damage: u8,
    pub energy: u8,
    /// Turns before it can be used again.
    pub recharge: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ToolAction {
    /// Hits the target and the monsters next to it.
    Blast,
    /// Drags the target to the hero, and dazes it.
    Hook,
    /// Hits every monster in sight and in range.
    Flare,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Region {
    pub name: String,
    pub floors: Floors,
    /// The monster that holds the exit of the region's last floor.
    pub guardian: String,
    pub tool: Tool,
    pub tool_floor: u32,
    /// A seed draws one of these in place of `guardian`. Names that the data lacks are passed over.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub guardians: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub variants: Vec<Variant>,
}

/// One of the things that a region may be in a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Variant {
    pub name: String,
    /// The name of its palette, rooms and landmarks. With an unknown one, those go by depth.
    pub look: String,
    /// They are met only in a run that draws it. Names that the data lacks are passed over.
    #[serde(default)]
    pub monsters: Vec<String>,
    /// In place of its look's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub palette: Option<RegionColours>,
}

/// A region's colours on the screen, each as red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RegionColours {
    pub wall: (u8, u8, u8),
    pub ground: (u8, u8, u8),
    pub growth: (u8, u8, u8),
    pub glow: (u8, u8, u8),
}

impl ToolUse {
    pub fn describe(&self) -> String {
        let Self {
            range,
            damage,
            energy,
            ..
        } = self;
        let action = match self.action {
            ToolAction::Blast => format!("{damage} damage around a foe within {range}"),
            ToolAction::Hook => format!("drags in and dazes a foe within {range}, for {damage}"),
            ToolAction::Flare => format!("{damage} damage to every foe within {range}"),
        };
        format!("{action}; {energy} energy")
    }
}
