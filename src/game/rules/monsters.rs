//! The monsters' half of a turn: noticing, hunting, walking and plain blows.

use smallvec::SmallVec;

use super::Referee;
use super::flow::{Flow, REACH};
use super::traits::Cue;
use crate::content::perk::{Perk, total};
use crate::floor::Tile;
use crate::game::{Event, Mind, Who};
use crate::grid::Dir;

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
            let who = monster.who;
            if stirring && able && self.is_playing() && !self.is_winding_up(who) {
                self.act(who, &mut flow);
                self.thaw(who);
            }
        }
    }

    fn is_winding_up(&self, who: Who) -> bool {
        self.threats
            .iter()
            .any(|(_, threat)| threat.by == who && !threat.kind.is_loose())
    }

    fn act(&mut self, who: Who, flow: &mut Option<Flow>) {
        let monster = self.monster(who);
        let (mind, distance) = (monster.mind, monster.pos.chebyshev(self.hero.pos));
        let sees_hero = self.is_exposed(monster.pos);
        match mind {
            Mind::Asleep | Mind::Dozing
                if sees_hero && Some(distance) <= self.waking_distance(monster) =>
            {
                self.rouse(who)
            }
            Mind::Lurking if self.board.touches(monster.pos, self.hero.pos) => {
                self.rouse(who);
                self.hit_hero(who);
            }
            Mind::Idle if sees_hero => self.rouse(who),
            Mind::Idle if self.kind_of(who).nature().patrols => self.patrol(who),
            Mind::Trailing
                if !sees_hero && self.clock - monster.mind_since >= self.trail_turns() =>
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
                self.cue(who, Cue::Hunts);
                if !(sees_hero && (self.try_move(who) || self.try_blow(who))) {
                    self.chase(who, flow);
                }
            }
            _ => {}
        }
    }

    /// For how long a hunter follows a hero whom it cannot see.
    fn trail_turns(&self) -> u32 {
        let usual = i32::from(self.content.world().senses.trail);
        (usual + total!(self.perks(), Perk::Trail(turns) => turns)).max(0) as u32
    }

    /// Walks straight on, and turns right at whatever is in the way.
    fn patrol(&mut self, who: Who) {
        let monster = self.monster(who);
        let ahead = monster
            .heading
            .turned(i32::from(monster.heading.is_diagonal()));
        // A beat keeps to open floor, so that a patrol stays in the room that it was placed in.
        let on_beat = |dir: &Dir| {
            let cell = self.board.at(monster.pos.step(*dir));
            self.monster_can_step(who, *dir)
                && cell.hazard.is_none()
                && !matches!(cell.tile, Tile::Corridor | Tile::Door)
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
        let nature = self.kind_of(who).nature();
        let (from, to) = (self.monster(who).pos, self.hero.pos);
        let distance = from.chebyshev(to);
        let reaches = self.board.touches(from, to)
            || nature
                .shot_range
                .is_some_and(|range| distance <= range.into())
            || (nature.reaches && distance == 2 && self.board.straight(from, to).is_some());
        if reaches {
            self.hit_hero(who);
        }
        reaches
    }

    fn hit_hero(&mut self, who: Who) {
        let damage = i32::from(self.kind_of(who).damage) + self.cue(who, Cue::Aims);
        let is_warded = self.hero.ward > 0;
        self.hurt_hero(self.cause(who), self.felt_from(who, damage, false));
        if !is_warded {
            let push = self.dir_in_touch(self.monster(who).pos, self.hero.pos);
            self.cue(who, Cue::Landed { push });
            self.prick(who);
        }
    }

    fn chase(&mut self, who: Who, flow: &mut Option<Flow>) {
        let nature = self.kind_of(who).nature();
        if nature.is_rooted || (nature.is_slow && self.clock % 2 == 1) {
            return;
        }
        let has_moved = self.step_closer(who, flow);
        if !has_moved || !self.kind_of(who).nature().is_fast {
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
        let leash = if self.is_wounded(who) {
            None
        } else {
            kind.nature().leash
        };
        let mut steps = SmallVec::<[Approach; 8]>::new();
        for dir in Dir::ALL {
            let to = monster.pos.step(dir);
            let Some(steps_left) = flow.known(to) else {
                continue;
            };
            let is_straighter = to.manhattan(hero) < monster.pos.manhattan(hero);
            let nears = steps_left < here || (steps_left == here && is_straighter);
            let is_allowed = leash.is_none_or(|reach| to.chebyshev(monster.post) <= reach.into());
            if nears && is_allowed && self.monster_can_step(who, dir) {
                let hurts = !kind.nature().flies
                    && self
                        .board
                        .at(to)
                        .hazard
                        .is_some_and(|id| !self.content.hazard(id).is_worked());
                steps.push(Approach {
                    steps_left,
                    hurts,
                    distance: to.manhattan(hero),
                    dir,
                });
            }
        }
        let best = steps.into_iter().min();
        best.is_some_and(|step| self.push_monster(who, step.dir))
    }
}

/// A step towards the hero. The least is the best, so the fields are in order of weight.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Approach {
    steps_left: u8,
    hurts: bool,
    distance: i32,
    dir: Dir,
}
