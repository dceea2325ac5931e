//! What perks do at the moments of a turn. Their words are in `content/perk.rs`, and what they add
//! to a blow is in `game/edge.rs`.

use super::Referee;
use crate::content::ids::ItemId;
use crate::content::perk::{Deed, Perk, total};
use crate::content::{Benefit, Effect};
use crate::game::edge::Exchange;
use crate::game::geometry::nearest;
use crate::game::{Command, Event, Footing, Gait, Landing, Who};
use crate::grid::{Dir, Pos};

const ARC_REACH: i32 = 2;
/// A hunter is first seen about this far off.
const HUNTER_DISTANCE: i32 = 6;
/// No more tiles are searched for a place for it.
const HUNTER_SEARCH: usize = 400;

impl Referee<'_> {
    /// Works every perk that follows a deed.
    pub(super) fn after(&mut self, deed: Deed) {
        let mut due: Vec<(Option<ItemId>, Effect)> = Vec::new();
        let mut note = |relic, perk| match perk {
            Perk::After(when, effect) if when == deed => due.push((relic, effect)),
            _ => {}
        };
        let state = &self.hero.state;
        for perk in state.innate_perks(&self.content).chain(self.floor_perks()) {
            note(None, perk);
        }
        for &relic in &state.relics {
            for &perk in self.content.item(relic).perks() {
                note(Some(relic), perk);
            }
        }
        for (relic, effect) in due {
            let in_sight = self.monsters_in_sight();
            let is_wasted = match effect.benefit() {
                Benefit::Restores(resource) => self.hero.state.lacks(resource) <= 0,
                Benefit::AgainstMonsters => in_sight.is_empty(),
                Benefit::Raises(_) | Benefit::Anytime => false,
            };
            let is_worn = relic.is_none_or(|relic| self.hero.state.holds(relic));
            if is_worn && !is_wasted && self.hero.state.health > 0 {
                self.emit(Event::Favoured(relic, effect));
                self.work_effect(effect, &in_sight);
            }
        }
    }

    /// A monster's blow, as the hero will feel it.
    pub(super) fn felt_from(&self, who: Who, damage: i32, is_heavy: bool) -> i32 {
        let gait = if self.hero.moved_at == Some(self.clock) {
            Gait::Moving
        } else if self.command == Command::Wait {
            Gait::Waiting
        } else {
            Gait::Standing
        };
        let pos = self.hero.pos;
        let blow = Exchange {
            foe: self.monster(who),
            footing: Footing { pos, gait },
            struck: pos,
            is_heavy,
        };
        self.hit_felt(&blow, damage)
    }

    /// Strikes one monster with a weapon of this rating, and with all that perks add.
    pub(super) fn land_blow(&mut self, who: Who, rating: i32) {
        let blow = self.blow_at(self.monster(who), self.footing());
        let rating = rating + self.edge(&blow);
        let dazes = self
            .perks()
            .any(|perk| matches!(perk, Perk::Dazes(when) if self.holds(when, &blow)));
        // Or it could be kept dazed for good.
        let dazes = dazes && blow.foe.hit_at.is_none() && !self.kind_of(who).guardian;
        self.strike_monster(who, rating);
        let left = self.monster(who).health;
        if left <= total!(self.perks(), Perk::Finishes(health) => health) {
            self.hurt_monster(who, left);
        }
        if dazes {
            self.emit(Event::Dazed(who, 1));
        }
    }

    /// Passes a blow on to the hunter that is nearest to its target.
    pub(super) fn arc_from(&mut self, target: Who) {
        let damage = total!(self.perks(), Perk::Arcs(damage) => damage);
        if damage == 0 {
            return;
        }
        let from = self.monster(target).pos;
        let mut near = self.monsters_near(from, ARC_REACH);
        near.retain(|&who| {
            let other = self.monster(who);
            who != target && other.mind.is_hostile() && self.is_exposed(other.pos)
        });
        if let Some(who) = near
            .into_iter()
            .min_by_key(|&who| self.monster(who).pos.chebyshev(from))
        {
            self.strike_monster(who, damage);
        }
    }

    /// Throws the monster that was struck in this direction at what is behind the hero. Only a
    /// hazard's tile has room for it; from anything else it falls back to where it stood.
    /// False if there is no throw.
    pub(super) fn throw(&mut self, who: Who, dir: Dir) -> bool {
        let from = self.hero.pos;
        let Some((landing, harm)) = self.landing(from, dir) else {
            return false;
        };
        // Or it could be kept dazed for good.
        let loses_a_turn = landing != Landing::Wall && self.monster(who).dazed_until == 0;
        if !self.monster(who).is_alive() || self.monster(who).pos != from.step(dir) {
            return false;
        }
        self.emit(Event::Threw(who));
        let behind = from.step(dir.opposite());
        match landing {
            Landing::Monster(other) => self.strike_monster(other, harm),
            Landing::Hazard(_) if self.monster_fits(who, behind) => {
                self.emit(Event::Go(who, behind));
                self.spring_hazard(behind);
            }
            Landing::Hazard(_) | Landing::Pit | Landing::Wall => {}
        }
        self.strike_monster(who, harm);
        if loses_a_turn && !self.kind_of(who).guardian {
            self.emit(Event::Dazed(who, 1));
        }
        true
    }

    /// What follows a monster's plain blow.
    pub(super) fn prick(&mut self, who: Who) {
        if self.board.touches(self.monster(who).pos, self.hero.pos) {
            self.hurt_monster(who, total!(self.perks(), Perk::Thorns(damage) => damage));
        }
    }

    /// What follows a monster's death.
    pub(super) fn profit_by_death(&mut self, who: Who) {
        let burst = total!(self.perks(), Perk::Bursts(damage) => damage);
        if burst > 0 {
            for pos in self.ground_around(self.monster(who).pos) {
                if let Some(other) = self.monster_at(pos) {
                    self.strike_monster(other, burst);
                }
            }
        }
        let blast = total!(self.perks(), Perk::Volatile(damage) => damage);
        if blast > 0 && !self.threats.iter().any(|(_, threat)| threat.by == who) {
            self.explode(who, blast.min(u8::MAX.into()) as u8);
        }
        self.after(Deed::Kill);
    }

    /// Breaks a relic to undo a fatal blow, if one can.
    pub(super) fn cheat_death(&mut self) {
        let saves = |relic: &&ItemId| {
            let mut perks = self.content.item(**relic).perks().iter();
            perks.any(|perk| matches!(perk, Perk::CheatsDeath(_)))
        };
        if let Some(&relic) = self.hero.state.relics.iter().find(saves) {
            self.emit(Event::Spared(relic));
        }
    }

    /// Sets a monster on the hero's trail, if one is due.
    pub(super) fn send_hunter(&mut self) {
        let clock = self.clock;
        let is_due = |perk| match perk {
            Perk::Hunter { every, most } => {
                let every = u32::from(every);
                clock.is_multiple_of(every) && (1..=most.into()).contains(&(clock / every))
            }
            _ => false,
        };
        if self.perks().any(is_due)
            && let Some(kind) = self.floor.hunter_kind(&self.content)
            && let Some(pos) = self.hiding_place()
        {
            self.emit(Event::Tracked(kind, pos));
        }
    }

    /// The nearest bare tile by walking that is out of sight and not close.
    fn hiding_place(&self) -> Option<Pos> {
        let hero = self.hero.pos;
        let hides = |pos| {
            let is_bare = self.is_vacant(pos) && self.board.at(pos).hazard.is_none();
            is_bare && !self.sight.sees(pos) && pos.chebyshev(hero) >= HUNTER_DISTANCE
        };
        nearest(hero, HUNTER_SEARCH, |pos| self.board.is_open(pos), hides)
    }
}
