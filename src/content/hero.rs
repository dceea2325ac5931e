//! What the hero carries from floor to floor, and how damage and items change it.

use super::Content;
use super::effect::{Benefit, Effect, Resource};
use super::ids::{ChallengeId, HeroId, ItemId};
use super::item::ItemKind;
use super::perk::{Perk, total};

/// No resource grows past this, so no sum of them can overflow.
pub const RESOURCE_LIMIT: i32 = 100_000;
/// No perks make a price or a cure more than ten times what it was.
const MOST_PERCENT: i32 = 1000;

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
    /// `None` for a reference hero, and in runs from before there were several.
    pub kind: Option<HeroId>,
    /// Each once.
    pub relics: Vec<ItemId>,
    /// Each once.
    pub challenges: Vec<ChallengeId>,
}

impl HeroState {
    /// Health and shield together: what strain is measured in.
    pub fn vitality(&self) -> i32 {
        self.health + self.shield
    }

    /// The hint line says to heal from here down, and the casual bot does as it says.
    pub fn needs_healing(&self) -> bool {
        self.health * 3 <= self.max_health
    }

    pub fn health_percent(&self) -> i32 {
        self.health.max(0) * 100 / self.max_health.max(1)
    }

    /// Those of its kind and its challenges, which last all run.
    pub fn innate_perks<'a>(&'a self, content: &'a Content) -> impl Iterator<Item = Perk> + 'a {
        let own = self.kind.iter().flat_map(|&id| &content.hero(id).perks);
        let chosen = self
            .challenges
            .iter()
            .flat_map(|&id| &content.challenge(id).perks);
        own.chain(chosen).copied()
    }

    pub fn perks<'a>(&'a self, content: &'a Content) -> impl Iterator<Item = Perk> + 'a {
        let worn = self.relics.iter().flat_map(|&id| content.item(id).perks());
        self.innate_perks(content).chain(worn.copied())
    }

    /// What an altar or an offer asks of this hero.
    pub fn price_of(&self, content: &Content, id: ItemId) -> Option<u32> {
        let price = content.item(id).price()?;
        let percent = 100 + total!(self.perks(content), Perk::Prices(n) => n);
        Some(price * percent.clamp(0, MOST_PERCENT) as u32 / 100)
    }

    /// An item's effect, as it works on this hero.
    pub fn felt(&self, content: &Content, effect: Effect) -> Effect {
        let Effect::Heal(amount) = effect else {
            return effect;
        };
        let percent = 100 + total!(self.perks(content), Perk::Healing(n) => n);
        let healed = (i32::from(amount) * percent.clamp(0, MOST_PERCENT) + 50) / 100;
        Effect::Heal(healed.min(u8::MAX.into()) as u8)
    }

    /// What an item does for this hero, and at what price.
    pub fn describe(&self, content: &Content, id: ItemId) -> String {
        let item = content.item(id);
        let effects: Vec<_> = item
            .effects()
            .iter()
            .map(|&it| self.felt(content, it))
            .collect();
        item.describe_as(&effects, self.price_of(content, id).unwrap_or(0))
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

    fn apply_all(&mut self, content: &Content, effects: &[Effect]) {
        for &effect in effects {
            self.apply(self.felt(content, effect));
        }
    }

    /// Picks an item up, whatever the slots. An altar is not picked up: see [`Self::offer`].
    pub fn take(&mut self, content: &Content, id: ItemId) {
        match &content.item(id).kind {
            ItemKind::Weapon(_) if self.weapons.contains(&id) => {}
            ItemKind::Weapon(_) => self.weapons.push(id),
            ItemKind::Carried(_) => self.pack.push(id),
            ItemKind::Instant(effects) => self.apply_all(content, effects),
            ItemKind::Treasure(worth) => {
                self.treasure = self.treasure.saturating_add((*worth).into())
            }
            ItemKind::Chest(_) => {
                for inside in content.contents(id) {
                    self.take(content, inside);
                }
            }
            ItemKind::Relic(_) if self.relics.contains(&id) => {}
            ItemKind::Relic(_) => self.relics.push(id),
            ItemKind::Altar { .. } | ItemKind::Offer { .. } => {}
        }
    }

    /// Uses up an item of the pack, if there is one.
    pub fn consume(&mut self, content: &Content, id: ItemId) {
        let Some(slot) = self.pack.iter().position(|&held| held == id) else {
            return;
        };
        self.pack.remove(slot);
        self.apply_all(content, content.item(id).effects());
    }

    /// Pays at an altar. False if it is no altar, or too dear.
    pub fn offer(&mut self, content: &Content, altar: ItemId) -> bool {
        let Some(left) = self
            .price_of(content, altar)
            .and_then(|price| self.treasure.checked_sub(price))
        else {
            return false;
        };
        self.treasure = left;
        self.apply_all(content, content.item(altar).effects());
        true
    }

    /// Takes the rest that the stairs give.
    pub fn descend(&mut self, content: &Content) {
        let restore = content.world().stairs_restore;
        let rested = |resource, value: i32, most: i32, usual: u8| {
            let extra = total!(self.perks(content), Perk::Rest(of, n) if of == resource => n);
            let percent = i32::from(usual) * (100 + extra).max(0) / 100;
            (value + most * percent.min(100) / 100).min(most)
        };
        (self.health, self.shield, self.energy) = (
            rested(
                Resource::Health,
                self.health,
                self.max_health,
                restore.health,
            ),
            rested(
                Resource::Shield,
                self.shield,
                self.max_shield,
                restore.shield,
            ),
            rested(
                Resource::Energy,
                self.energy,
                self.max_energy,
                restore.energy,
            ),
        );
    }
}
