//! What is found and used on a walk on paper.

use super::Outing;
use crate::content::ids::ItemId;
use crate::content::perk::Deed;
use crate::content::{Effect, ItemKind};
use crate::forecast::account::HEALTHY;
use crate::forecast::appraisal::best_pick;
use crate::forecast::stops::Stop;

impl Outing<'_> {
    pub(super) fn find(&mut self, stop: &Stop, item: ItemId) {
        let found = self.venue.content.item(item);
        if found.is_offer() || found.slot().is_some() {
            self.choose(stop, item);
        } else if found.price().is_some() {
            self.altars.push(item);
        } else {
            self.take(item);
        }
    }

    /// Takes the best of an offer, or a weapon or a relic that lies there.
    fn choose(&mut self, stop: &Stop, item: ItemId) {
        let (content, state) = (self.venue.content, &mut self.hero.state);
        let price = state.price_of(content, item).unwrap_or(0);
        let offer = stop.offers.iter().find(|(offer, _)| *offer == item);
        let choices = offer.map_or(std::slice::from_ref(&item), |(_, choices)| choices);
        self.steps += ((state.weapons.len() + state.relics.len()).pow(2) * choices.len()) as u64;
        if let Some(pick) = best_pick(state, content, choices, price) {
            state.treasure -= price;
            if let Some(left) = pick.leaving {
                state.leave(left);
            }
            self.take(pick.taken);
        }
    }

    fn take(&mut self, item: ItemId) {
        let (content, state) = (self.venue.content, &mut self.hero.state);
        let found = content.item(item);
        let treasure = state.treasure;
        state.take(content, item);
        if state.treasure > treasure {
            self.hero.after(Deed::Treasure);
        }
        if matches!(found.kind, ItemKind::Instant(_)) {
            self.hero.work_item(content, item);
        } else if found.slot().is_some() {
            self.hero.look_over_kit(content, self.venue.floor_perks);
        }
    }

    /// One who is prompt with the pack reads a map on arrival, when it saves most walking.
    pub(super) fn read_map(&mut self) {
        let content = self.venue.content;
        let is_map = |&item: &ItemId| content.item(item).effects().contains(&Effect::Reveal);
        if self.cures_at >= HEALTHY
            && let Some(map) = self.hero.state.pack.iter().copied().find(is_map)
        {
            self.hero.state.consume(content, map);
            self.hero.work_item(content, map);
        }
    }

    /// Uses the supplies that would not be wasted, if the player is willing, and goes back to the
    /// latest altars once they are worth it.
    pub(super) fn recover(&mut self) {
        let content = self.venue.content;
        while self.is_willing()
            && let Some(item) = self.hero.state.next_supply(content)
        {
            self.hero.use_up(content, item);
        }
        self.hero.state.revisit_altars(content, &mut self.altars);
        self.strain.observe(&self.hero.state);
    }

    /// Whether the player would open the pack now.
    fn is_willing(&self) -> bool {
        self.cures_at >= HEALTHY || self.hero.state.health_percent() <= self.cures_at
    }
}
