//! Damage, death and hazards, for the hero and the monsters alike.

use super::Referee;
use crate::content::ids::HazardId;
use crate::content::{HazardRule, Trait, blow_damage, trait_of};
use crate::game::{Cause, Event, Mind, Threat, ThreatKind, Who};
use crate::grid::{Dir, Pos};
use crate::mission::Tool;

impl Referee<'_> {
    pub(super) fn hurt_hero(&mut self, cause: Cause, damage: i32) {
        let pierces =
            matches!(cause, Cause::Monster(id) if self.content.monster(id).has(&Trait::Pierces));
        self.emit(match damage as u16 {
            0 => return,
            _ if self.hero.ward > 0 => Event::Warded(cause),
            damage if pierces => Event::Pierced(cause, damage),
            damage => Event::Hurt(cause, damage),
        });
        if self.hero.state.health <= 0 {
            self.emit(Event::Died(cause));
        }
    }

    /// A blow from the hero, which armour and a shielding ally both soften.
    pub(super) fn strike_monster(&mut self, who: Who, rating: i32) {
        let target = self.monster(who);
        let damage = blow_damage(
            rating,
            self.kind_of(who).armour(target.cracked_until <= self.clock),
        );
        let shielded = self.monsters.iter().any(|ally| {
            let reach =
                trait_of!(self.content.monster(ally.kind), Trait::Shields(reach) => i32::from(*reach));
            let near = reach.is_some_and(|reach| ally.pos.chebyshev(target.pos) <= reach);
            near && ally.who != who && ally.is_alive() && ally.mind.is_hostile()
        });
        self.hurt_monster(who, if shielded { (damage + 1) / 2 } else { damage });
    }

    pub(super) fn hurt_monster(&mut self, who: Who, damage: i32) {
        let health = self.monster(who).health;
        if health <= 0 || damage <= 0 {
            return;
        }
        self.emit(Event::Hit(who, damage as u16));
        if damage < health {
            self.rouse(who);
        } else {
            self.emit(Event::Slain(who));
            self.leave_remains(who);
        }
    }

    fn leave_remains(&mut self, who: Who) {
        let pos = self.monster(who).pos;
        for rule in self.kind_of(who).traits.clone() {
            match rule {
                Trait::Explodes(damage) => {
                    let tiles = self.ground_around(pos);
                    self.emit(Event::Marked(Threat {
                        by: who,
                        kind: ThreatKind::Burst,
                        damage,
                        tiles,
                    }));
                }
                Trait::Splits(young) => {
                    self.spawn(who, &young);
                    self.spawn(who, &young);
                }
                // Nothing is left where it would lie in the only way, or under something worth
                // having.
                Trait::Leaves(hazard)
                    if self.has_room_around(pos) && self.things_at(pos).next().is_none() =>
                {
                    if let Ok(id) = self.content.hazard_named(&hazard) {
                        self.emit(Event::Laid(id, pos));
                    }
                }
                _ => {}
            }
        }
    }

    fn has_room_around(&self, pos: Pos) -> bool {
        let clear = |next: &Pos| self.board.is_open(*next) && self.board.at(*next).hazard.is_none();
        pos.neighbours8().iter().all(clear) && pos != self.floor.exit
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
            .filter(|&pos| self.is_vacant(pos));
        let place = free.min_by_key(|pos| pos.manhattan(self.hero.pos));
        let (Some(pos), Ok(kind)) = (place, self.content.monster_named(name)) else {
            return false;
        };
        self.emit(Event::Spawned(parent, kind, pos));
        true
    }

    /// Sets a monster hunting.
    pub(super) fn rouse(&mut self, who: Who) {
        let monster = self.monster(who);
        if monster.mind.is_hostile() {
            return;
        }
        let pos = monster.pos;
        self.emit(Event::Mind(who, Mind::Hunting));
        if let Some(reach) = trait_of!(self.kind_of(who), Trait::Calls(reach) => *reach) {
            self.emit(Event::Called(who));
            self.raise_alarm(pos, reach);
        }
    }

    fn raise_alarm(&mut self, pos: Pos, reach: u8) {
        for who in self.monsters_near(pos, reach.into()) {
            if matches!(self.monster(who).mind, Mind::Asleep | Mind::Idle) {
                self.emit(Event::Mind(who, Mind::Trailing));
            }
        }
    }

    pub(super) fn move_monster_to(&mut self, who: Who, pos: Pos) {
        self.emit(Event::Go(who, pos));
        if !self.kind_of(who).has(&Trait::Flies) {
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
        }
    }

    /// Springs the hazard under whoever has just come to a tile.
    pub(super) fn spring_hazard(&mut self, pos: Pos) {
        let on_hero = pos == self.hero.pos;
        let Some(id) = self
            .board
            .at(pos)
            .hazard
            .filter(|&id| !on_hero || self.harms_hero(id))
        else {
            return;
        };
        let (rule, damage) = (self.content.hazard(id).rule, self.content.hazard(id).damage);
        self.emit(Event::Sprung(id, pos));
        if self.content.hazard(id).single_use() {
            self.emit(Event::Cleared(pos));
        }
        let caught = if rule == HazardRule::Burst {
            self.ground_around(pos)
        } else {
            vec![pos]
        };
        caught
            .into_iter()
            .for_each(|pos| self.hurt_at(pos, Cause::Hazard(id), damage));
        match (rule, self.monster_at(pos)) {
            (HazardRule::Alarm(reach), _) => self.raise_alarm(pos, reach),
            (HazardRule::Drain(energy), _) if on_hero => self.emit(Event::Drained(energy)),
            (HazardRule::Snare(turns), _) if on_hero => self.emit(Event::Snared(turns)),
            (HazardRule::Snare(turns), Some(who)) => {
                self.emit(Event::Dazed(who, turns.saturating_add(1)))
            }
            _ => {}
        }
    }
}

impl crate::game::Game {
    pub(in crate::game) fn harms_hero(&self, hazard: HazardId) -> bool {
        self.content.hazard(hazard).rule != HazardRule::Fire
            || !self.hero.tools.contains(&Tool::FireCharm)
    }
}
