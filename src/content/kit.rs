//! The slots that limit weapons and relics.

use super::ids::ItemId;
use super::perk::{Perk, total};
use super::{Content, HeroState, Item};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Weapon,
    Relic,
}

impl Item {
    pub fn slot(&self) -> Option<Slot> {
        if self.is_relic() {
            Some(Slot::Relic)
        } else {
            self.weapon().map(|_| Slot::Weapon)
        }
    }
}

impl HeroState {
    pub fn held_in(&self, slot: Slot) -> &[ItemId] {
        match slot {
            Slot::Weapon => &self.weapons,
            Slot::Relic => &self.relics,
        }
    }

    pub fn holds(&self, id: ItemId) -> bool {
        self.weapons.contains(&id) || self.relics.contains(&id)
    }

    /// `None` where the world sets no limit.
    pub fn slots(&self, content: &Content, slot: Slot) -> Option<usize> {
        let (usual, perks) = (content.world().slots?, self.perks(content));
        let slots = match slot {
            Slot::Weapon => i32::from(usual.weapons) + total!(perks, Perk::WeaponSlots(n) => n),
            Slot::Relic => i32::from(usual.relics) + total!(perks, Perk::RelicSlots(n) => n),
        };
        Some(slots.max(1) as usize)
    }

    /// Whether it can be taken with nothing left in its place.
    pub fn has_slot_for(&self, content: &Content, id: ItemId) -> bool {
        let Some(slot) = content.item(id).slot() else {
            return true;
        };
        let slots = self.slots(content, slot);
        self.holds(id) || slots.is_none_or(|slots| self.held_in(slot).len() < slots)
    }

    /// What could be left to make room for an item. The hero keeps a weapon that costs no energy,
    /// and anything whose slots are in use.
    pub fn could_leave_for(&self, content: &Content, id: ItemId) -> Vec<ItemId> {
        let Some(slot) = content.item(id).slot() else {
            return Vec::new();
        };
        let mut spare = self.held_in(slot).to_vec();
        spare.retain(|&left| {
            let mut after = self.clone();
            after.take(content, id);
            after.leave(left);
            let keeps_slots = |slot| {
                let slots = after.slots(content, slot);
                slots >= self.slots(content, slot) || slots >= Some(after.held_in(slot).len())
            };
            after.free_weapon(content).is_some()
                && keeps_slots(Slot::Weapon)
                && keeps_slots(Slot::Relic)
        });
        spare
    }

    pub fn leave(&mut self, id: ItemId) {
        self.weapons.retain(|&held| held != id);
        self.relics.retain(|&held| held != id);
    }
}
