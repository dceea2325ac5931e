//! Kinds of item: weapons, things to use, treasure, chests and altars.

use serde::Deserialize;

use super::look::Floors;

/// The extra damage of a blow struck in fury.
pub const FURY_BONUS: i32 = 2;

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Item {
    pub name: String,
    pub size: RewardSize,
    #[serde(default)]
    pub floors: Floors,
    #[serde(default)]
    pub weight: u8,
    pub kind: ItemKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub enum RewardSize {
    Small,
    Medium,
    Large,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum ItemKind {
    Weapon(Weapon),
    /// Goes into the pack, to be used once.
    Carried(Vec<Effect>),
    /// Used as it is picked up.
    Instant(Vec<Effect>),
    Treasure(u16),
    /// Holds the named items.
    Chest(Vec<String>),
    /// Stays where it is, and grants its effects once for a price in treasure.
    Altar {
        price: u16,
        effects: Vec<Effect>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weapon {
    /// The damage of a blow.
    pub rating: u8,
    /// The energy that a blow spends.
    #[serde(default)]
    pub energy: u8,
    pub style: Style,
}

/// How a weapon is used. [`Style::describe`] says what each does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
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

impl Item {
    pub fn weapon(&self) -> Option<Weapon> {
        match self.kind {
            ItemKind::Weapon(weapon) => Some(weapon),
            _ => None,
        }
    }

    /// What using it, or paying at it, does.
    pub fn effects(&self) -> &[Effect] {
        match &self.kind {
            ItemKind::Carried(effects)
            | ItemKind::Instant(effects)
            | ItemKind::Altar { effects, .. } => effects,
            _ => &[],
        }
    }

    /// What an altar asks.
    pub fn price(&self) -> Option<u32> {
        match self.kind {
            ItemKind::Altar { price, .. } => Some(price.into()),
            _ => None,
        }
    }

    pub fn describe(&self) -> String {
        let effects = self
            .effects()
            .iter()
            .map(|effect| effect.describe())
            .collect::<Vec<_>>()
            .join(", ");
        match &self.kind {
            ItemKind::Weapon(Weapon {
                rating,
                energy: 0,
                style,
            }) => {
                format!("{rating} damage, free; {}", style.describe())
            }
            ItemKind::Weapon(Weapon {
                rating,
                energy,
                style,
            }) => {
                format!("{rating} damage for {energy} energy; {}", style.describe())
            }
            ItemKind::Carried(_) | ItemKind::Instant(_) => effects,
            ItemKind::Treasure(worth) => format!("{worth} treasure"),
            ItemKind::Chest(_) => "step on it to open it".into(),
            ItemKind::Altar { price, .. } => format!("{effects}, for {price} treasure"),
        }
    }
}

impl Style {
    pub fn describe(self) -> String {
        match self {
            Self::Plain => "a plain blow".into(),
            Self::Reach => "hits from two tiles away".into(),
            Self::Cleave => "hits everything next to you".into(),
            Self::Pierce => "also hits the monster behind".into(),
            Self::Knock => "knocks the target back".into(),
            Self::Lunge => "strikes as you step up to a foe".into(),
            Self::Vault => "you leap over what you hit".into(),
            Self::Whirl => "strikes as you step around a foe".into(),
            Self::Shoot(range) => format!("shoots up to {range} tiles"),
        }
    }
}

impl Effect {
    pub fn describe(self) -> String {
        match self {
            Self::Heal(amount) => format!("heals {amount}"),
            Self::Shield(amount) => format!("restores {amount} shield"),
            Self::Energy(amount) => format!("restores {amount} energy"),
            Self::MaxHealth(amount) => format!("+{amount} maximum health"),
            Self::MaxShield(amount) => format!("+{amount} maximum shield"),
            Self::MaxEnergy(amount) => format!("+{amount} maximum energy"),
            Self::Fury(blows) => format!("your next {blows} blows do {FURY_BONUS} more"),
            Self::Ward(blows) => format!("blocks the next {blows} hits"),
            Self::Smite(damage) => format!("{damage} damage to every monster in sight"),
            Self::Stun(turns) => format!("freezes monsters in sight for {turns} turns"),
            Self::Repel(tiles) => format!("blows monsters in sight {tiles} tiles back"),
            Self::Lull => "monsters in sight sleep until hurt".into(),
            Self::Reveal => "maps the floor".into(),
        }
    }
}
