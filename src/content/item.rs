//! Kinds of item: weapons, things to use, treasure, chests, altars, relics and offers.

use serde::{Deserialize, Serialize};

use super::effect::Effect;
use super::look::Floors;
use super::perk::{Perk, describe_all};
use super::style::{Advantage, Style};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum RewardSize {
    Small,
    Medium,
    Large,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
    /// Worn in a slot, and taken only on purpose.
    Relic(Vec<Perk>),
    /// Stays where it is, and gives one of so many things, for a price if it has one.
    Offer {
        of: Wares,
        choices: u8,
        #[serde(default)]
        price: u16,
    },
}

/// What an offer draws its choices from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Wares {
    Relics,
    Weapons(Vec<String>),
    Goods(Vec<String>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weapon {
    /// The damage of a blow.
    pub rating: u8,
    /// The energy that a blow spends.
    #[serde(default)]
    pub energy: u8,
    pub style: Style,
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

    pub fn perks(&self) -> &[Perk] {
        match &self.kind {
            ItemKind::Relic(perks) => perks,
            _ => &[],
        }
    }

    pub fn is_relic(&self) -> bool {
        matches!(self.kind, ItemKind::Relic(_))
    }

    pub fn is_offer(&self) -> bool {
        matches!(self.kind, ItemKind::Offer { .. })
    }

    /// What an altar or an offer asks, which may be nothing. Neither is picked up.
    pub fn price(&self) -> Option<u32> {
        match self.kind {
            ItemKind::Altar { price, .. } | ItemKind::Offer { price, .. } => Some(price.into()),
            _ => None,
        }
    }

    pub fn describe(&self) -> String {
        self.describe_as(self.effects(), self.price().unwrap_or(0))
    }

    /// With the effects and the price that it has for some hero.
    pub(super) fn describe_as(&self, effects: &[Effect], price: u32) -> String {
        let effects = effects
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
            ItemKind::Altar { .. } => format!("{effects}, for {price} treasure"),
            ItemKind::Relic(perks) => describe_all(perks),
            ItemKind::Offer { of, choices, .. } => {
                let things = match of {
                    Wares::Relics => "relics",
                    Wares::Weapons(_) => "weapons",
                    Wares::Goods(_) => "things",
                };
                match price {
                    0 => format!("take one of {choices} {things}"),
                    _ => format!("one of {choices} {things}, for {price} treasure"),
                }
            }
        }
    }
}

impl Weapon {
    /// The weapon against a monster that is already in touch, where its reach gains nothing.
    pub fn at_close_quarters(self) -> Weapon {
        match self.style.facts().advantage {
            Advantage::HeadStart(_) => Weapon {
                style: Style::Plain,
                ..self
            },
            _ => self,
        }
    }
}
