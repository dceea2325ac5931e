//! When using something wastes none of it. The simulation and the careful bot follow the same rule.

use super::ids::ItemId;
use super::{Content, Effect, HeroState, Style, Weapon};

impl HeroState {
    /// An item of the pack whose first effect would restore its whole amount.
    pub fn next_supply(&self, content: &Content) -> Option<ItemId> {
        let has_use_for_energy = || {
            self.weapons
                .iter()
                .any(|&id| content.item(id).weapon().is_some_and(|it| it.energy > 0))
        };
        self.pack
            .iter()
            .copied()
            .find(|&item| match content.item(item).effects().first() {
                Some(Effect::Energy(_)) if !has_use_for_energy() => false,
                effect => effect.is_some_and(|&effect| self.has_room_for(effect)),
            })
    }

    /// Whether this is an altar that the hero can pay for, and would gain by in full.
    pub fn gains_by_offering(&self, content: &Content, altar: ItemId) -> bool {
        let altar = content.item(altar);
        let lasts = |effect| {
            matches!(
                effect,
                Effect::MaxHealth(_) | Effect::MaxShield(_) | Effect::MaxEnergy(_)
            )
        };
        altar.price().is_some_and(|price| price <= self.treasure)
            && altar
                .effects()
                .iter()
                .any(|&effect| lasts(effect) || self.has_room_for(effect))
    }

    fn has_room_for(&self, effect: Effect) -> bool {
        let (amount, room) = match effect {
            Effect::Heal(amount) => (amount, self.max_health - self.health),
            Effect::Shield(amount) => (amount, self.max_shield - self.shield),
            Effect::Energy(amount) => (amount, self.max_energy - self.energy),
            _ => return false,
        };
        (1..=room).contains(&amount.into())
    }
}

impl Weapon {
    /// The weapon against a monster that is already in touch, where its reach gains nothing.
    pub fn at_close_quarters(self) -> Weapon {
        match self.style {
            Style::Reach | Style::Shoot(_) => Weapon {
                style: Style::Plain,
                ..self
            },
            _ => self,
        }
    }
}
