//! What each event costs or gives the hero, by today's arithmetic.

use crate::content::perk::{Perk, total};
use crate::game::{Condition, Event, Game};

impl Game {
    /// The hero after an event that has just been applied, if it makes a difference.
    pub(super) fn condition_after(&self, event: &Event) -> Option<Condition> {
        // Most events are steps, and need no copy of the hero.
        if matches!(event, Event::At(_) | Event::Go(..) | Event::Mind(..)) {
            return None;
        }
        let (content, mut hero) = (self.content(), self.hero.condition());
        match *event {
            Event::Took(id) => hero.state.take(content, id),
            Event::Used(id) => {
                hero.state.consume(content, id);
                hero.bless(content, id);
            }
            Event::Offered(id) => {
                hero.state.offer(content, id);
                hero.bless(content, id);
            }
            Event::Chose(offer, id) => {
                hero.state.offer(content, offer);
                hero.state.take(content, id);
            }
            Event::Left(id) => hero.state.leave(id),
            Event::Favoured(_, effect) => {
                hero.state.apply(effect);
                hero.bless_with(effect);
            }
            Event::Spared(relic) => {
                let perks = content.item(relic).perks().iter().copied();
                let health = total!(perks, Perk::CheatsDeath(health) => health);
                hero.state.health = health.clamp(1, hero.state.max_health);
                hero.state.leave(relic);
            }
            Event::Swung(id) => {
                hero.state.spend_energy(
                    content
                        .item(id)
                        .weapon()
                        .map_or(0, |weapon| weapon.energy.into()),
                );
                hero.fury = hero.fury.saturating_sub(1);
            }
            Event::Worked(_, energy) | Event::Drained(energy) => {
                hero.state.spend_energy(energy.into())
            }
            Event::Hurt(_, damage) => hero.state.hurt(damage.into()),
            Event::Pierced(_, damage) => hero.state.wound(damage.into()),
            Event::Warded(_) => hero.ward = hero.ward.saturating_sub(1),
            Event::Robbed(_, amount) => {
                hero.state.treasure = hero.state.treasure.saturating_sub(amount.into())
            }
            Event::Slain(who) => {
                hero.state.treasure = hero.state.treasure.saturating_add(self.monster(who).loot)
            }
            _ => return None,
        }
        (hero != self.hero.condition()).then_some(hero)
    }
}
