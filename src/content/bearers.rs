//! The tables whose rows are a name and some perks: heroes, challenges and floor modifiers.

use serde::{Deserialize, Serialize};

use super::perk::{Perk, describe_all};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HeroKind {
    /// One word.
    pub name: String,
    /// How to play it, in a line.
    pub about: String,
    pub perks: Vec<Perk>,
}

/// Something that a player takes on for a whole run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Challenge {
    /// One word.
    pub name: String,
    /// What it adds to the score, in percent.
    pub bonus: u8,
    pub perks: Vec<Perk>,
}

impl Challenge {
    pub fn describe(&self) -> String {
        format!("+{}% score: {}", self.bonus, describe_all(&self.perks))
    }
}

/// Something that holds on one floor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Modifier {
    pub name: String,
    /// What is said on arrival, before its perks.
    pub told: String,
    /// The percentage of each room that lies under shallow water.
    #[serde(default)]
    pub floods: u8,
    pub perks: Vec<Perk>,
}
