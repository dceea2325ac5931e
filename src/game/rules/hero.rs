//! The hero's steps: walking, locks, links, altars and the stairs.

use super::Referee;
use super::styles::Footstep;
use crate::content::ids::ItemId;
use crate::content::locks::Handling;
use crate::content::perk::{Deed, Perk};
use crate::floor::{Link, Tile};
use crate::game::{Event, Game, LockId, Refusal, Thing};
use crate::grid::{Dir, Pos};
use crate::mission::{Lock, Mission};

impl Game {
    /// The ledge or underpass that a step this way would take.
    pub(in crate::game) fn link_from(&self, from: Pos, dir: Dir) -> Option<&Link> {
        let mouth = self.board.at(from.step(dir));
        if !matches!(mouth.tile, Tile::Ledge | Tile::Underpass) || mouth.is_held {
            return None;
        }
        let leads_that_way = |link: &&Link| link.from == from && link.dir == dir;
        self.floor
            .links
            .iter()
            .find(leads_that_way)
            .filter(|link| self.board.is_open(link.to))
    }
}

impl Referee<'_> {
    pub(super) fn step(&mut self, dir: Dir) -> Result<(), Refusal> {
        let from = self.hero.pos;
        let link = self.link_from(from, dir).map(|link| link.to);
        let to = link.unwrap_or(from.step(dir));
        let cell = *self.board.at(to);
        if cell.is_held {
            return Err(match self.shut_in {
                Some(_) => Refusal::ShutIn,
                None => Refusal::Blocked("slab"),
            });
        }
        if link.is_none() {
            if !self.board.is_open(to) && cell.lock.is_none() {
                return Err(self.blocked_at(to));
            }
            if !self.board.clears_corners(from, dir) {
                return Err(Refusal::Corner);
            }
        }
        if let Some(id) = cell.lock.filter(|&id| !self.hero.can_open(self.lock(id))) {
            return Err(locked(&self.floor.mission, self.lock(id)));
        }
        // A monster at the far end of a link is attacked too, or a sleeper there could bar it for
        // good.
        if let Some(who) = cell.monster.or_else(|| self.target_in_reach(dir)) {
            self.attack(who);
        } else if self.clock < self.hero.snared_until {
            self.emit(Event::Struggled);
        } else {
            if let Some(id) = cell.lock {
                self.emit(Event::Opened(id));
            }
            let footstep = Footstep {
                dir,
                in_touch_before: self.monsters_in_touch(),
            };
            self.move_hero(to);
            self.strike_in_passing(&footstep);
        }
        Ok(())
    }

    fn blocked_at(&self, pos: Pos) -> Refusal {
        match self.revealed().barrier_barring(pos) {
            Some(seen) => Refusal::Barred {
                barrier: seen.name.into(),
                opens_when: self.floor.mission.opens_when(seen.barrier),
            },
            None => Refusal::Blocked(self.board.at(pos).tile.name()),
        }
    }

    pub(super) fn move_hero(&mut self, to: Pos) {
        self.emit(Event::At(to));
        self.hero_arrives();
    }

    /// Moves the hero by force, under the rules of stepping: never through a lock or over a ledge.
    pub(super) fn push_hero(&mut self, dir: Dir) -> bool {
        let to = self.hero.pos.step(dir);
        let moves = self.board.can_step(self.hero.pos, dir)
            && self.is_vacant(to)
            && self.is_playing()
            && !self.has_perk(Perk::Surefoot);
        if moves {
            self.move_hero(to);
        }
        moves
    }

    pub(super) fn hero_arrives(&mut self) {
        for thing in self.things_at(self.hero.pos).collect::<Vec<_>>() {
            match thing {
                Thing::Key(id) => {
                    self.emit(Event::Key(id));
                    if self.floor.mission.key(id).kind.model().handling == Handling::Worked {
                        self.raise_gates();
                    }
                    self.after(Deed::Key);
                }
                Thing::Item(id) if self.view().is_picked_up(id) => self.pick_up(id),
                Thing::Item(_) => {}
            }
        }
        self.spring_hazard(self.hero.pos);
    }

    /// Levers and bolts work from afar.
    fn raise_gates(&mut self) {
        for id in (0..self.floor.locks.len()).map(|index| LockId(index as u16)) {
            let lock = self.lock(id);
            let closed = self
                .board
                .at(self.floor.locks[id.index()].tiles[0])
                .lock
                .is_some();
            if closed && self.hero.can_open(lock) && self.floor.mission.opens_from_afar(lock) {
                self.emit(Event::Opened(id));
            }
        }
    }

    pub(super) fn wield(&mut self, id: ItemId) -> Result<(), Refusal> {
        if !self.hero.state.weapons.contains(&id) {
            return Err(Refusal::NotHeld);
        }
        if self.hero.wielded == id {
            return Err(Refusal::AlreadyWielded);
        }
        self.emit(Event::Wielded(id));
        Ok(())
    }

    pub(super) fn offer(&mut self) -> Result<(), Refusal> {
        let (id, price) = self.view().altar_underfoot().ok_or(Refusal::NoAltar)?;
        if price > self.hero.state.treasure {
            return Err(Refusal::TooDear(price));
        }
        self.spend_on(id, Event::Offered(id))
    }

    pub(super) fn descend(&mut self) -> Result<(), Refusal> {
        if self.hero.pos != self.floor.exit {
            return Err(Refusal::NoStairs);
        }
        if let Some(guardian) = self.guardian() {
            return Err(Refusal::Guarded(self.kind_of(guardian).name.clone()));
        }
        self.emit(Event::Descended);
        Ok(())
    }
}

fn locked(mission: &Mission, lock: &Lock) -> Refusal {
    Refusal::Locked {
        lock: mission.lock_name(lock),
        needs: mission.needs_in_words(lock),
    }
}
