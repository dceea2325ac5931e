//! Using items and altars, and what each effect does. Its words are in `content/effect.rs`.

use super::Referee;
use crate::content::ids::ItemId;
use crate::content::perk::Deed;
use crate::content::{Content, Effect};
use crate::game::{Condition, Event, Mind, Refusal, Who};
use crate::grid::Dir;

/// What an effect acts on, and how. Each function is also given the effect's amount.
enum EffectRule {
    /// The hero's resources, which `content` looks after.
    Resources,
    Hero(fn(&mut Condition, u8)),
    /// Each monster in sight.
    Monster(fn(&mut Referee, Who, u8)),
    Floor(fn(&mut Referee, u8)),
}

fn rule_of(effect: Effect) -> EffectRule {
    match effect {
        Effect::Heal(_) | Effect::Shield(_) | Effect::Energy(_) => EffectRule::Resources,
        Effect::MaxHealth(_) | Effect::MaxShield(_) | Effect::MaxEnergy(_) => EffectRule::Resources,
        Effect::Fury(_) => {
            EffectRule::Hero(|hero, blows| hero.fury = hero.fury.saturating_add(blows))
        }
        Effect::Ward(_) => {
            EffectRule::Hero(|hero, hits| hero.ward = hero.ward.saturating_add(hits))
        }
        Effect::Smite(_) => {
            EffectRule::Monster(|referee, who, damage| referee.strike_monster(who, damage.into()))
        }
        Effect::Stun(_) => EffectRule::Monster(|referee, who, turns| {
            referee.emit(Event::Dazed(who, turns.saturating_add(1)));
        }),
        Effect::Repel(_) => EffectRule::Monster(repel),
        Effect::Lull => EffectRule::Monster(|referee, who, _| {
            if !referee.kind_of(who).guardian {
                referee.emit(Event::Mind(who, Mind::Lulled));
            }
        }),
        Effect::Reveal => EffectRule::Floor(|referee, _| referee.emit(Event::Mapped)),
    }
}

fn repel(referee: &mut Referee, who: Who, tiles: u8) {
    let Some(away) = Dir::towards(referee.hero.pos, referee.monster(who).pos) else {
        return;
    };
    for _ in 0..tiles {
        if !referee.push_monster(who, away) {
            break;
        }
    }
    referee.emit(Event::Dazed(who, 1));
}

impl Condition {
    /// Starts the effects of an item that last for some blows.
    pub(super) fn bless(&mut self, content: &Content, id: ItemId) {
        for &effect in content.item(id).effects() {
            self.bless_with(effect);
        }
    }

    pub(super) fn bless_with(&mut self, effect: Effect) {
        if let EffectRule::Hero(work) = rule_of(effect) {
            work(self, effect.amount());
        }
    }
}

impl Referee<'_> {
    pub(super) fn use_item(&mut self, id: ItemId) -> Result<(), Refusal> {
        if !self.hero.state.pack.contains(&id) {
            return Err(Refusal::NotHeld);
        }
        self.spend_on(id, Event::Used(id))?;
        self.after(Deed::Use);
        Ok(())
    }

    /// Uses up an item or an altar, unless that would waste it.
    pub(super) fn spend_on(&mut self, id: ItemId, spending: Event) -> Result<(), Refusal> {
        if self.view().would_waste(id) {
            return Err(Refusal::Pointless);
        }
        let in_sight = self.monsters_in_sight();
        self.emit(spending);
        for effect in self.content.item(id).effects().to_vec() {
            self.work_effect(effect, &in_sight);
        }
        Ok(())
    }

    /// Does what an effect does besides changing the hero, which the event before has done.
    pub(super) fn work_effect(&mut self, effect: Effect, in_sight: &[Who]) {
        match rule_of(effect) {
            EffectRule::Resources | EffectRule::Hero(_) => {}
            // The farthest first, so that a gale does not pile the near ones against them.
            EffectRule::Monster(work) => {
                for &who in in_sight.iter().rev() {
                    work(self, who, effect.amount());
                }
            }
            EffectRule::Floor(work) => work(self, effect.amount()),
        }
    }
}
