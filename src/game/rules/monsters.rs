//! The monsters' half of a turn: noticing, hunting, walking and plain blows.

use super::Referee;
use super::flow::{Flow, REACH};
use crate::content::{Trait, trait_of};
use crate::game::{Cause, Event, Mind, Who};
use crate::grid::Dir;

const SWAP_REST: u8 = 2;
/// Without a rest, a monster that holds its ground could never be struck from the next tile.
const SHOVE_REST: u8 = 2;

impl Referee<'_> {
    pub(super) fn move_monsters(&mut self) {
        let spent = self.land_threats();
        let mut flow = None;
        for index in 0..self.monsters.len() {
            let monster = &self.monsters[index];
            let stirring =
                monster.mind.is_hostile() || monster.pos.chebyshev(self.hero.pos) <= REACH;
            let able = monster.is_alive()
                && monster.dazed_until <= self.clock
                && !spent.contains(&monster.who);
            if stirring && able && self.is_playing() {
                self.act(monster.who, &mut flow);
            }
        }
    }

    fn act(&mut self, who: Who, flow: &mut Option<Flow>) {
        let (monster, senses) = (self.monster(who), self.content.world().senses);
        let (mind, distance) = (monster.mind, monster.pos.chebyshev(self.hero.pos));
        let sees_hero = self.is_exposed(monster.pos);
        match mind {
            Mind::Asleep if sees_hero && distance <= senses.notice.into() => self.rouse(who),
            Mind::Lurking if self.board.touches(monster.pos, self.hero.pos) => {
                self.rouse(who);
                self.hit_hero(who);
            }
            Mind::Idle if sees_hero => self.rouse(who),
            Mind::Idle if self.kind_of(who).has(&Trait::Patrols) => self.patrol(who),
            Mind::Trailing
                if !sees_hero && self.clock - monster.mind_since >= senses.trail.into() =>
            {
                self.emit(Event::Mind(who, Mind::Idle));
            }
            Mind::Hunting | Mind::Trailing => {
                let now = if sees_hero {
                    Mind::Hunting
                } else {
                    Mind::Trailing
                };
                if now != mind {
                    self.emit(Event::Mind(who, now));
                }
                self.regrow(who);
                if !(sees_hero && (self.try_specials(who) || self.try_blow(who))) {
                    self.chase(who, flow);
                }
            }
            _ => {}
        }
    }

    fn regrow(&mut self, who: Who) {
        let kind = self.kind_of(who);
        let wounded = self.monster(who).health < kind.health.into();
        if let Some(health) =
            trait_of!(kind, Trait::Regenerates(health) => *health).filter(|_| wounded)
        {
            self.emit(Event::Healed(who, health));
        }
    }

    /// Walks straight on, and turns right at whatever is in the way.
    fn patrol(&mut self, who: Who) {
        let monster = self.monster(who);
        let ahead = monster
            .heading
            .turned(i32::from(monster.heading.is_diagonal()));
        // A beat keeps to open floor, so that a patrol stays in the room that it was placed in.
        let on_beat = |dir: &Dir| {
            use crate::floor::Tile::{Corridor, Door};
            let cell = self.board.at(monster.pos.step(*dir));
            self.monster_can_step(who, *dir)
                && cell.hazard.is_none()
                && !matches!(cell.tile, Corridor | Door)
        };
        if let Some(dir) = [0, 2, -2, 4]
            .map(|eighths| ahead.turned(eighths))
            .into_iter()
            .find(on_beat)
        {
            self.push_monster(who, dir);
        }
    }

    /// Strikes the hero, if this monster's plain attack reaches.
    fn try_blow(&mut self, who: Who) -> bool {
        let (kind, from, to) = (self.kind_of(who), self.monster(who).pos, self.hero.pos);
        let distance = from.chebyshev(to);
        let reaches = self.board.touches(from, to)
            || trait_of!(kind, Trait::Shoots(range) => distance <= i32::from(*range))
                .unwrap_or(false)
            || (kind.has(&Trait::Reaches)
                && distance == 2
                && self.board.straight(from, to).is_some());
        if reaches {
            self.hit_hero(who);
        }
        reaches
    }

    fn hit_hero(&mut self, who: Who) {
        let (monster, kind) = (self.monster(who), self.kind_of(who));
        let bonus = |rule: &Trait| match *rule {
            Trait::Pack => u8::from(self.monsters_in_touch().iter().any(|&ally| ally != who)),
            Trait::Enrages(extra) if monster.health * 2 <= kind.health.into() => extra,
            _ => 0,
        };
        let damage =
            i32::from(kind.damage) + kind.traits.iter().map(bonus).map(i32::from).sum::<i32>();
        let (id, from, warded) = (monster.kind, monster.pos, self.hero.ward > 0);
        self.hurt_hero(Cause::Monster(id), damage);
        let close =
            Dir::towards(from, self.hero.pos).filter(|_| self.board.touches(from, self.hero.pos));
        for index in (0..self.kind_of(who).traits.len()).filter(|_| !warded) {
            match (&self.kind_of(who).traits[index], close) {
                (&Trait::Drains(energy), _) if self.hero.state.energy > 0 => {
                    self.emit(Event::Drained(energy))
                }
                (&Trait::Steals(most), _) if self.hero.state.treasure > 0 => {
                    self.emit(Event::Robbed(
                        who,
                        self.hero.state.treasure.min(most.into()) as u8,
                    ));
                }
                (Trait::Shoves, Some(dir)) if self.is_ready(who) => {
                    self.emit(Event::Exerted(who, SHOVE_REST));
                    self.push_hero(dir);
                }
                (Trait::Swaps, Some(_)) if self.is_ready(who) && !self.monster(who).holds_exit => {
                    self.emit(Event::Exerted(who, SWAP_REST));
                    self.emit(Event::Swapped(who));
                    self.hero_arrives();
                }
                _ => {}
            }
        }
    }

    fn chase(&mut self, who: Who, flow: &mut Option<Flow>) {
        let kind = self.kind_of(who);
        let (fast, slow) = (kind.has(&Trait::Fast), kind.has(&Trait::Slow));
        if (slow && self.clock % 2 == 1) || !self.step_closer(who, flow) || !fast {
            return;
        }
        let monster = self.monster(who);
        if monster.is_alive() && monster.dazed_until <= self.clock {
            if self.board.touches(monster.pos, self.hero.pos) {
                self.hit_hero(who);
            } else {
                self.step_closer(who, flow);
            }
        }
    }

    /// Takes the step that nears the hero most, round hazards where that is as short.
    fn step_closer(&mut self, who: Who, flow: &mut Option<Flow>) -> bool {
        let (monster, kind, hero) = (self.monster(who), self.kind_of(who), self.hero.pos);
        flow.take_if(|flow| flow.centre() != hero);
        let flow = flow.get_or_insert_with(|| Flow::new(hero));
        let Some(here) = flow.reach(&self.board, monster.pos) else {
            return false;
        };
        // A guard that has been hurt leaves its post, or it could be shot from just beyond its
        // reach.
        let unhurt = monster.health == i32::from(kind.health);
        let leash = trait_of!(kind, Trait::Guards(reach) => i32::from(*reach)).filter(|_| unhurt);
        let flies = kind.has(&Trait::Flies);
        let choices = Dir::ALL.into_iter().filter_map(|dir| {
            let to = monster.pos.step(dir);
            let steps = flow.known(to)?;
            let nears =
                steps < here || (steps == here && to.manhattan(hero) < monster.pos.manhattan(hero));
            let allowed = leash.is_none_or(|reach| to.chebyshev(monster.post) <= reach);
            let hurts = !flies && self.board.at(to).hazard.is_some();
            (nears && allowed && self.monster_can_step(who, dir)).then_some((
                steps,
                hurts,
                to.manhattan(hero),
                dir,
            ))
        });
        choices
            .min()
            .is_some_and(|(.., dir)| self.push_monster(who, dir))
    }
}
