//! Damage, death, alarms and forced moves, for the hero and the monsters alike.

use super::Referee;
use super::traits::Cue;
use crate::content::perk::{Deed, Perk};
use crate::content::{Breaker, HazardRule, blow_damage};
use crate::game::{Cause, Event, Mind, Who};
use crate::grid::{Dir, Pos};

/// Monsters that doze this near one another are one band.
const BAND_REACH: i32 = 7;

impl Referee<'_> {
    pub(super) fn hurt_hero(&mut self, cause: Cause, damage: i32) {
        let pierces =
            matches!(cause, Cause::Monster(id) if self.content.monster(id).nature().pierces);
        let had_shield = self.hero.state.shield > 0;
        self.emit(match damage as u16 {
            0 => return,
            _ if self.hero.ward > 0 => Event::Warded(cause),
            damage if pierces => Event::Pierced(cause, damage),
            damage => Event::Hurt(cause, damage),
        });
        if self.hero.state.health <= 0 {
            self.cheat_death();
        }
        if self.hero.state.health <= 0 {
            self.emit(Event::Died(cause));
        } else if had_shield && self.hero.state.shield == 0 {
            self.after(Deed::ShieldBreaks);
        }
    }

    /// A blow from the hero, which armour and a shielding ally both soften.
    pub(super) fn strike_monster(&mut self, who: Who, rating: i32) {
        let is_shell_whole = self.is_defended(self.monster(who));
        let mut armour = self.kind_of(who).armour(is_shell_whole);
        // A shell is there to be broken, so nothing sunders that.
        let sunders = self.has_perk(Perk::Sunders);
        if sunders {
            armour -= i32::from(self.kind_of(who).nature().armour);
        }
        let mut damage = blow_damage(rating, armour);
        if !sunders && self.is_sheltered(who) {
            damage = (damage + 1) / 2;
        }
        self.hurt_monster(who, damage);
    }

    fn is_sheltered(&self, who: Who) -> bool {
        self.monsters.iter().any(|ally| {
            let distance = ally.pos.chebyshev(self.monster(who).pos);
            let shelter = self.kind_of(ally.who).nature().shelter;
            let is_near = shelter.is_some_and(|reach| distance <= reach.into());
            is_near && ally.who != who && ally.is_alive() && ally.mind.is_hostile()
        })
    }

    pub(super) fn hurt_monster(&mut self, who: Who, damage: i32) {
        let health = self.monster(who).health;
        if health <= 0 || damage <= 0 {
            return;
        }
        let was_dozing = self.monster(who).mind == Mind::Dozing;
        self.emit(Event::Hit(who, damage.min(u16::MAX.into()) as u16));
        if damage < health {
            self.change_phase(who);
            self.rouse(who);
        } else {
            self.emit(Event::Slain(who));
            if was_dozing {
                self.wake_band(who);
            }
            self.let_key_fall(who);
            self.cue(who, Cue::Dies);
            self.profit_by_death(who);
        }
    }

    /// A tile, and those that are one step from it.
    pub(super) fn ground_around(&self, pos: Pos) -> Vec<Pos> {
        let steps = Dir::ALL
            .into_iter()
            .filter(|&dir| self.board.can_step(pos, dir));
        std::iter::once(pos)
            .chain(steps.map(|dir| pos.step(dir)))
            .collect()
    }

    /// Brings a monster forth beside its parent, as near to the hero as there is room. False if
    /// there is none.
    pub(super) fn spawn(&mut self, parent: Who, name: &str) -> bool {
        let free = self
            .ground_around(self.monster(parent).pos)
            .into_iter()
            .filter(|&pos| self.is_vacant(pos) && self.is_within_bounds(parent, pos));
        let place = free.min_by_key(|pos| pos.manhattan(self.hero.pos));
        let (Some(pos), Ok(kind)) = (place, self.content.monster_named(name)) else {
            return false;
        };
        self.emit(Event::Spawned(parent, kind, pos));
        true
    }

    /// Sets a monster hunting.
    pub(super) fn rouse(&mut self, who: Who) {
        let mind = self.monster(who).mind;
        if !mind.is_hostile() {
            self.emit(Event::Mind(who, Mind::Hunting));
            self.cue(who, Cue::Roused);
            if mind == Mind::Dozing {
                self.wake_band(who);
            } else if mind == Mind::Asleep {
                self.wake_company(who);
            }
        }
    }

    /// The monsters of a set piece wake together.
    fn wake_company(&mut self, first: Who) {
        let company = self.monster(first).company;
        if company.is_none() {
            return;
        }
        let sleepers = self
            .monsters
            .iter()
            .filter(|it| it.company == company && it.mind == Mind::Asleep);
        for who in Vec::from_iter(sleepers.map(|it| it.who)) {
            self.emit(Event::Mind(who, Mind::Hunting));
        }
    }

    /// Wakes those that were dozing near one that no longer is. They lose a turn in getting up.
    fn wake_band(&mut self, first: Who) {
        for who in self.monsters_near(self.monster(first).pos, BAND_REACH) {
            if self.monster(who).mind == Mind::Dozing {
                self.emit(Event::Mind(who, Mind::Hunting));
                self.emit(Event::Dazed(who, 1));
            }
        }
    }

    pub(super) fn raise_alarm(&mut self, pos: Pos, reach: u8) {
        for who in self.monsters_near(pos, reach.into()) {
            if matches!(
                self.monster(who).mind,
                Mind::Asleep | Mind::Dozing | Mind::Idle
            ) {
                self.emit(Event::Mind(who, Mind::Trailing));
            }
        }
    }

    pub(super) fn move_monster_to(&mut self, who: Who, pos: Pos) {
        self.emit(Event::Go(who, pos));
        if !self.kind_of(who).nature().flies {
            self.spring_hazard(pos);
        }
    }

    /// Moves a monster one step. False if it is dead or there is no room.
    pub(super) fn push_monster(&mut self, who: Who, dir: Dir) -> bool {
        let moves =
            self.monster(who).is_alive() && self.monster_can_step(who, dir) && self.is_playing();
        if moves {
            self.move_monster_to(who, self.monster(who).pos.step(dir));
        }
        moves
    }

    /// Hurts whoever stands on a tile.
    pub(super) fn hurt_at(&mut self, pos: Pos, cause: Cause, damage: u8) {
        if pos == self.hero.pos {
            self.hurt_hero(cause, damage.into());
        } else if let Some(who) = self.monster_at(pos) {
            self.hurt_monster(who, damage.into());
            if let Cause::Hazard(id) = cause {
                self.breach(who, Breaker::Hazard);
                if self.content.hazard(id).rule == HazardRule::Burst {
                    self.breach(who, Breaker::Blast);
                }
            }
        }
    }
}
