//! What the hero carries from floor to floor, and how damage and items change it.

use serde::Deserialize;

use super::effect::{Benefit, Effect, Resource};
use super::ids::ItemId;
use super::item::ItemKind;
use super::{Content, ContentError};

/// No resource grows past this, so no sum of them can overflow.
pub const RESOURCE_LIMIT: i32 = 100_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HeroState {
    /// Below zero only in a simulation, or after a fatal blow.
    pub health: i32,
    pub max_health: i32,
    pub shield: i32,
    pub max_shield: i32,
    pub energy: i32,
    pub max_energy: i32,
    /// In the order found, each once.
    pub weapons: Vec<ItemId>,
    pub pack: Vec<ItemId>,
    pub treasure: u32,
}

/// A hero as a ruleset writes one:
/// `(health: 40, shield: 10, energy: 10, weapons: ["short sword"])`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HeroSpec {
    pub health: u16,
    pub shield: u16,
    pub energy: u16,
    pub weapons: Vec<String>,
    #[serde(default)]
    pub pack: Vec<String>,
    #[serde(default)]
    pub treasure: u16,
}

impl HeroSpec {
    /// The hero at full strength.
    pub fn resolve(&self, content: &Content) -> Result<HeroState, ContentError> {
        let ids = |names: &[String]| {
            names
                .iter()
                .map(|name| content.item_named(name))
                .collect::<Result<_, _>>()
        };
        let (health, shield, energy) = (self.health.into(), self.shield.into(), self.energy.into());
        let hero = HeroState {
            health,
            max_health: health,
            shield,
            max_shield: shield,
            energy,
            max_energy: energy,
            weapons: ids(&self.weapons)?,
            pack: ids(&self.pack)?,
            treasure: self.treasure.into(),
        };
        hero.validate(content)?;
        Ok(hero)
    }
}

impl HeroState {
    /// Health and shield together: what strain is measured in.
    pub fn vitality(&self) -> i32 {
        self.health + self.shield
    }

    /// Takes damage, on the shield first.
    pub fn hurt(&mut self, damage: i32) {
        let absorbed = damage.min(self.shield);
        self.shield -= absorbed;
        self.wound(damage - absorbed);
    }

    /// Takes damage that the shield cannot stop.
    pub fn wound(&mut self, damage: i32) {
        self.health = self.health.saturating_sub(damage);
    }

    pub fn spend_energy(&mut self, energy: i32) {
        self.energy = (self.energy - energy).max(0);
    }

    /// How far a resource is below its maximum.
    pub fn lacks(&self, resource: Resource) -> i32 {
        match resource {
            Resource::Health => self.max_health - self.health,
            Resource::Shield => self.max_shield - self.shield,
            Resource::Energy => self.max_energy - self.energy,
        }
    }

    /// Applies the part of an effect that lasts. Effects on a fight in progress change nothing
    /// here.
    pub fn apply(&mut self, effect: Effect) {
        let (Benefit::Restores(resource) | Benefit::Raises(resource)) = effect.benefit() else {
            return;
        };
        let (value, most) = match resource {
            Resource::Health => (&mut self.health, &mut self.max_health),
            Resource::Shield => (&mut self.shield, &mut self.max_shield),
            Resource::Energy => (&mut self.energy, &mut self.max_energy),
        };
        let amount = i32::from(effect.amount());
        if effect.benefit() == Benefit::Raises(resource) {
            *most = (*most + amount).min(RESOURCE_LIMIT);
        }
        *value = (*value + amount).min(*most);
    }

    fn apply_all(&mut self, effects: &[Effect]) {
        for &effect in effects {
            self.apply(effect);
        }
    }

    /// Picks an item up. An altar is not picked up: see [`Self::offer`].
    pub fn take(&mut self, content: &Content, id: ItemId) {
        match &content.item(id).kind {
            ItemKind::Weapon(_) if self.weapons.contains(&id) => {}
            ItemKind::Weapon(_) => self.weapons.push(id),
            ItemKind::Carried(_) => self.pack.push(id),
            ItemKind::Instant(effects) => self.apply_all(effects),
            ItemKind::Treasure(worth) => {
                self.treasure = self.treasure.saturating_add((*worth).into())
            }
            ItemKind::Chest(_) => {
                for inside in content.contents(id) {
                    self.take(content, inside);
                }
            }
            ItemKind::Altar { .. } => {}
        }
    }

    /// Uses up an item of the pack. False if there is none.
    pub fn consume(&mut self, content: &Content, id: ItemId) -> bool {
        let Some(slot) = self.pack.iter().position(|&held| held == id) else {
            return false;
        };
        self.pack.remove(slot);
        self.apply_all(content.item(id).effects());
        true
    }

    /// Pays at an altar. False if it is no altar, or too dear.
    pub fn offer(&mut self, content: &Content, altar: ItemId) -> bool {
        let altar = content.item(altar);
        let Some(left) = altar
            .price()
            .and_then(|price| self.treasure.checked_sub(price))
        else {
            return false;
        };
        self.treasure = left;
        self.apply_all(altar.effects());
        true
    }

    /// Takes the rest that the stairs give.
    pub fn descend(&mut self, content: &Content) {
        let restore = content.world().stairs_restore;
        let rested = |value: i32, most: i32, percent: u8| {
            (value + most * i32::from(percent) / 100).min(most)
        };
        self.health = rested(self.health, self.max_health, restore.health);
        self.shield = rested(self.shield, self.max_shield, restore.shield);
        self.energy = rested(self.energy, self.max_energy, restore.energy);
    }

    /// Checks a hero that came from a file, and that may have taken a fatal blow.
    pub fn validate_dead_or_alive(&self, content: &Content) -> Result<(), ContentError> {
        if (-RESOURCE_LIMIT..1).contains(&self.health) {
            return HeroState {
                health: 1,
                ..self.clone()
            }
            .validate(content);
        }
        self.validate(content)
    }

    /// Checks a living hero that came from a file.
    pub fn validate(&self, content: &Content) -> Result<(), ContentError> {
        let fault = |problem: &str| Err(ContentError::invalid("the hero", problem));
        let within = |value: i32, most: i32| (0..=most).contains(&value) && most <= RESOURCE_LIMIT;
        let kind = |id: &ItemId| content.items.get(id.index()).map(|item| &item.kind);
        if self.health < 1 {
            fault("needs at least 1 health")
        } else if !(within(self.health, self.max_health)
            && within(self.shield, self.max_shield)
            && within(self.energy, self.max_energy))
        {
            fault("has a resource outside its limits")
        } else if !self
            .weapons
            .iter()
            .all(|id| matches!(kind(id), Some(ItemKind::Weapon(_))))
        {
            fault("lists something under `weapons` that is no weapon")
        } else if !self
            .pack
            .iter()
            .all(|id| matches!(kind(id), Some(ItemKind::Carried(_))))
        {
            fault("lists something under `pack` that cannot be carried")
        } else if self.free_weapon(content).is_none() {
            fault("needs a weapon that costs no energy")
        } else {
            Ok(())
        }
    }
}
