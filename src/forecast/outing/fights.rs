//! The fights of a walk on paper, and the damage that they do.

use super::Outing;
use crate::content::perk::Deed;
use crate::content::{HeroState, PieceSort};
use crate::forecast::account::HEALTHY;
use crate::forecast::skirmish::Skirmish;
use crate::forecast::stops::Stop;
use crate::forecast::supplies::{is_cure, is_trick};
use crate::forecast::venue::{Encounter, Ground};
use crate::mission::Twist;

/// With no more health than this, anybody takes a cure, in a fight or not.
const LAST_GASP: i32 = 3;

impl Outing<'_> {
    pub(super) fn takes_on(&mut self, stop: &Stop, dwellers: Encounter, walking: f64) -> bool {
        let mut chance = self
            .venue
            .chance_of_a_fight(stop.room, self.hero.knacks.notice);
        let area = self.venue.area(stop.room);
        if dwellers.ground == Ground::Piece(PieceSort::Sleepers) {
            chance += self.odds.stumble_wakes * self.habits.stumbles.share() * walking;
        } else if dwellers.ground == Ground::Open && !area.has(Twist::Carrier) {
            chance *= self.habits.fights.share();
        }
        if self.is_alarmed {
            chance = chance.max(self.venue.tuning.waking.band_by_an_alarm);
        }
        self.dice.chance(chance)
    }

    pub(super) fn fight(&mut self, encounter: Encounter) {
        let mut usual = encounter.factor;
        let (spread, habit) = if encounter.is_group() {
            let is_drawn_off = self.dice.chance(self.habits.draws_off.share());
            usual = encounter.factor_at(is_drawn_off.into());
            (self.luck.group, self.habits.group_cost.share())
        } else if encounter.ground == Ground::Piece(PieceSort::Lair) {
            (
                self.luck.lair,
                self.odds.guardian + self.odds.stumble_guardian * self.habits.stumbles.share(),
            )
        } else {
            (self.luck.room, 1.0)
        };
        let factor = self.form * habit * usual * self.dice.factor(spread);
        self.use_tricks(encounter);
        let mut skirmish = Skirmish::new(self.venue, encounter);
        while let Some((kind, exposure)) = skirmish.next_duel(&mut self.hero, self.dice) {
            let mean = factor * self.venue.damage(&exposure);
            let drawn = mean + self.luck.blow * mean.sqrt() * self.dice.bell();
            let mut damage = self.dice.whole(drawn.max(0.0));
            while damage > 0 && self.hero.ward > 0 {
                self.hero.ward -= 1;
                damage -= i32::from(kind.damage.max(1));
            }
            self.suffer(damage, kind.nature().pierces);
            self.hero.after(Deed::Kill);
        }
        self.steps += skirmish.steps;
    }

    /// Spends the pack's tricks on a fight, for as long as it looks dear.
    fn use_tricks(&mut self, encounter: Encounter) {
        let content = self.venue.content;
        let next_trick = |state: &HeroState| {
            state
                .pack
                .iter()
                .copied()
                .find(|&item| is_trick(content, item))
        };
        if self.cures_at < HEALTHY || next_trick(&self.hero.state).is_none() {
            return;
        }
        // A player's own rough guess: the blows that each monster lives for, times its damage.
        let mut cost = 0.0;
        for &monster in encounter.monsters {
            let kind = content.monster(monster);
            cost += f64::from(kind.health) * f64::from(kind.damage);
        }
        let rating = self
            .hero
            .weapons
            .iter()
            .filter(|it| it.energy == 0)
            .map(|it| it.rating)
            .max();
        cost /= f64::from(rating.unwrap_or(1).max(1));
        while cost * self.odds.trick > self.hero.state.vitality().into()
            && let Some(item) = next_trick(&self.hero.state)
        {
            self.hero.use_up(content, item);
            cost *= self.odds.relief;
        }
    }

    /// Takes damage that comes blow by blow, so that there is time for a cure before the last.
    pub(super) fn suffer(&mut self, mut damage: i32, pierces: bool) {
        let content = self.venue.content;
        self.harm = self.harm.saturating_add(damage.max(0));
        while damage > 0 {
            let hero = &mut self.hero;
            let had_shield = hero.state.shield > 0;
            let cure = hero
                .state
                .pack
                .iter()
                .copied()
                .find(|&item| is_cure(content, item));
            let margin = if pierces {
                hero.state.health
            } else {
                hero.state.vitality()
            };
            let part = if cure.is_some() {
                damage.min((margin - LAST_GASP).max(0))
            } else {
                damage
            };
            if pierces {
                hero.wound(part);
            } else {
                hero.hurt(part);
            }
            damage -= part;
            if hero.state.health <= 0 && !self.is_spared {
                hero.state.health += hero.knacks.spare_life;
                self.is_spared = true;
            }
            self.strain.observe(&hero.state);
            if had_shield && hero.state.shield == 0 {
                hero.after(Deed::ShieldBreaks);
            }

            // How near that came to death.
            let has_a_spare_life = hero.knacks.spare_life > 0 && !self.is_spared;
            match cure {
                Some(item) if damage > 0 => {
                    hero.use_up(content, item);
                    self.lowest_health = self.lowest_health.min(self.luck.last_gasp);
                }
                None if !has_a_spare_life => {
                    self.lowest_health = self.lowest_health.min(hero.state.health.into())
                }
                _ => {}
            }
        }
    }

    /// Lets the time pass that a room takes, and fights whatever picks up the trail meanwhile.
    pub(super) fn meet_hunters(&mut self, stop: &Stop) {
        let before = self.turns;
        self.turns += self.odds.turns * f64::from(stop.crossings);
        for index in 0..self.hero.knacks.hunters.len() {
            let (every, most) = self.hero.knacks.hunters[index];
            let come = |turns: f64| ((turns / f64::from(every.max(1))) as u32).min(most.into());
            for _ in come(before)..come(self.turns) {
                self.fight(Encounter::in_the_open(self.venue.hunter.as_slice()));
            }
        }
    }
}
