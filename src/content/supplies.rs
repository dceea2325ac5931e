//! When using something wastes none of it. The simulation, the forecast and the bots follow the
//! same rule.

use super::effect::{Benefit, Effect, Resource};
use super::ids::ItemId;
use super::{Content, HeroState};

/// Nobody walks back across a huge floor for an altar.
const ALTARS_IN_MIND: usize = 4;

impl HeroState {
    /// An item of the pack whose first effect would restore its whole amount.
    pub fn next_supply(&self, content: &Content) -> Option<ItemId> {
        // A pack may hold hundreds of copies of a few kinds, and each kind is judged only once.
        let mut judged: u128 = 0;
        for &item in &self.pack {
            let bit = 1_u128.checked_shl(item.0.into()).unwrap_or(0);
            if judged & bit != 0 {
                continue;
            }
            judged |= bit;
            let Some(&effect) = content.item(item).effects().first() else {
                continue;
            };
            let is_energy = effect.benefit() == Benefit::Restores(Resource::Energy);
            if self.has_room_for(self.felt(content, effect))
                && (!is_energy || self.has_use_for_energy(content))
            {
                return Some(item);
            }
        }
        None
    }

    /// Whether this is an altar that the hero can pay for, and would gain by in full.
    pub fn gains_by_offering(&self, content: &Content, altar: ItemId) -> bool {
        let gains = |effect: &Effect| {
            matches!(effect.benefit(), Benefit::Raises(_))
                || self.has_room_for(self.felt(content, *effect))
        };
        self.price_of(content, altar)
            .is_some_and(|price| price <= self.treasure)
            && content.item(altar).effects().iter().any(gains)
    }

    /// Pays at those of the latest altars that are worth it by now, and forgets them.
    pub fn revisit_altars(&mut self, content: &Content, altars: &mut Vec<ItemId>) {
        altars.drain(..altars.len().saturating_sub(ALTARS_IN_MIND));
        altars.retain(|&altar| {
            !(self.gains_by_offering(content, altar) && self.offer(content, altar))
        });
    }

    fn has_use_for_energy(&self, content: &Content) -> bool {
        self.armed(content).any(|(_, weapon)| weapon.energy > 0)
    }

    fn has_room_for(&self, effect: Effect) -> bool {
        match effect.benefit() {
            Benefit::Restores(resource) => {
                (1..=self.lacks(resource)).contains(&effect.amount().into())
            }
            _ => false,
        }
    }
}
