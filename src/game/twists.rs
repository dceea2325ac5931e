//! Setting twists up on a floor, and what their events change.

use std::sync::Arc;

use super::event::ensure;
use super::twisted_room::TwistedRoom;
use super::{Cause, Game, Impossible, Mind, Monster, Thing, Who};
use crate::content::FittedMachine;
use crate::content::ids::{HazardId, MonsterId};
use crate::content::machine::{Machine, MachineRule};
use crate::floor::Tile;
use crate::grid::Pos;
use crate::mission::{AreaId, Twist};

impl Game {
    /// Binds monsters to their rooms, hands carriers their keys, and clears the view into
    /// showcases.
    pub(super) fn set_up_twists(&mut self) {
        let floor = Arc::clone(&self.floor);
        for (id, area) in floor.mission.area_ids().zip(&floor.mission.areas) {
            if !area.is_twisted() {
                continue;
            }
            let mut room = TwistedRoom {
                tiles: floor.rooms[id.index()].tiles.iter().copied().collect(),
                doors: floor.doors_of(id),
                locks_down: area.has(Twist::Lockdown),
                machine: floor.machines.iter().find(|it| it.room == id).cloned(),
                tripped_at: None,
                has_turned: false,
            };
            if let Some(placed) = &room.machine {
                let statues = placed
                    .signs
                    .iter()
                    .filter(|&&pos| floor.tile(pos) == Tile::Statue);
                room.tiles.extend(statues);
                self.board.cells[placed.prize].has_omen = true;
            }
            if room.locks_down {
                for &door in &room.doors {
                    self.board.cells[door].has_omen = true;
                }
            }
            let mut key = floor.keys.iter().find(|key| room.tiles.contains(&key.at));
            for monster in self
                .monsters
                .iter_mut()
                .filter(|it| room.tiles.contains(&it.pos))
            {
                if area.has(Twist::Carrier)
                    && let Some(key) = key.take()
                {
                    self.things.remove(&(key.at, Thing::Key(key.what)));
                    monster.carries = Some(key.what);
                }
                if room.locks_down || monster.carries.is_some() {
                    monster.bound_to = Some(id);
                }
            }
            self.twisted.insert(id, room);
        }
        for placed in &floor.locks {
            let passage = floor.mission.passage(placed.passage);
            let shows = |end| floor.mission.area(end).has(Twist::Showcase);
            if (shows(passage.from) || shows(passage.to)) && !floor.lock(placed).is_disguised() {
                for &pos in &placed.tiles {
                    self.board.cells[pos].opaque = false;
                }
            }
        }
        self.set_doors();
    }

    /// The machine of a room that an applied event has named.
    pub fn machine_in(&self, room: AreaId) -> Option<&Machine> {
        Some(&self.fitted_in(room)?.machine)
    }

    pub(super) fn fitted_in(&self, room: AreaId) -> Option<&FittedMachine> {
        self.floor.mission.areas.get(room.index())?.machine.as_ref()
    }

    pub(super) fn is_in(&self, room: AreaId, pos: Pos) -> bool {
        self.twisted
            .get(&room)
            .is_some_and(|it| it.tiles.contains(&pos))
    }

    /// Whether a monster is free to be on a tile, as far as its room goes.
    pub(super) fn is_within_bounds(&self, who: Who, pos: Pos) -> bool {
        self.monster(who)
            .bound_to
            .is_none_or(|room| self.is_in(room, pos))
    }

    /// The living monsters that never leave a room.
    pub(super) fn garrison(&self, room: AreaId) -> impl Iterator<Item = &Monster> {
        let all = self.monsters.iter();
        all.filter(move |monster| monster.bound_to == Some(room) && monster.is_alive())
    }

    /// The door that a machine which turns the way holds shut, before or after it has turned.
    pub(super) fn slab_of(&self, room: AreaId, has_turned: bool) -> Option<Pos> {
        let placed = self.twisted.get(&room)?.machine.as_ref()?;
        match (self.floor.machine(placed).rule(), &placed.signs[..]) {
            (MachineRule::Turns, &[way_in, way_on]) => {
                Some(if has_turned { way_in } else { way_on })
            }
            _ => None,
        }
    }

    /// Makes the board agree with the rooms. No held door blocks the view, so sight is as it was.
    fn set_doors(&mut self) {
        let mut held = Vec::new();
        for (&id, room) in &self.twisted {
            for &pos in &room.doors {
                self.board.cells[pos].is_held = false;
            }
            held.extend(self.slab_of(id, room.has_turned));
            if self.shut_in == Some(id) {
                held.extend(&room.doors);
            }
        }
        for pos in held {
            self.board.cells[pos].is_held = true;
        }
    }

    fn ensure_empty(&self, doors: &[Pos]) -> Result<(), Impossible> {
        let is_taken = |&pos: &Pos| pos == self.hero.pos || self.board.at(pos).monster.is_some();
        ensure(!doors.iter().any(is_taken), "a door shuts on somebody")
    }

    pub(super) fn shut(&mut self, room: AreaId) -> Result<(), Impossible> {
        ensure(
            self.is_in(room, self.hero.pos),
            "a room shuts without the hero in it",
        )?;
        self.ensure_empty(&self.twisted[&room].doors)?;
        self.shut_in = Some(room);
        self.set_doors();
        Ok(())
    }

    pub(super) fn release(&mut self, room: AreaId) -> Result<(), Impossible> {
        ensure(self.shut_in == Some(room), "doors open that were not shut")?;
        self.shut_in = None;
        self.set_doors();
        Ok(())
    }

    pub(super) fn drop_key(&mut self, who: Who, pos: Pos) -> Result<(), Impossible> {
        let carried = self.monsters.get(who.index()).and_then(|it| it.carries);
        let key = carried.ok_or(Impossible("a key falls that nobody carried"))?;
        ensure(
            self.board.is_open(pos) && self.is_within_bounds(who, pos),
            "a key falls outside its room",
        )?;
        self.monsters[who.index()].carries = None;
        self.put_down(pos, Thing::Key(key));
        Ok(())
    }

    pub(super) fn trip(&mut self, id: AreaId) -> Result<(), Impossible> {
        let rule = self.fitted_in(id).map(FittedMachine::rule);
        let is_ambush = matches!(rule, Some(MachineRule::Ambush { .. }));
        let room = self
            .twisted
            .get_mut(&id)
            .filter(|room| room.armed().is_some());
        let room = room.ok_or(Impossible("a machine springs that is not there"))?;
        room.tripped_at = Some(self.clock);
        room.locks_down |= is_ambush;
        Ok(())
    }

    pub(super) fn turn_way(&mut self, id: AreaId) -> Result<(), Impossible> {
        let slab = self.slab_of(id, true);
        self.ensure_empty(&[slab.ok_or(Impossible("a way turns that has no machine"))?])?;
        self.twisted
            .entry(id)
            .and_modify(|room| room.has_turned = true);
        self.set_doors();
        Ok(())
    }

    pub(super) fn wake(
        &mut self,
        room: AreaId,
        kind: MonsterId,
        pos: Pos,
    ) -> Result<(), Impossible> {
        ensure(self.is_in(room, pos), "a monster wakes outside its room")?;
        if self.board.at(pos).tile == Tile::Statue {
            self.board.cells[pos].tile = Tile::Rubble;
        }
        let (is_bound, clock) = (self.twisted[&room].locks_down, self.clock);
        let monster = self.add_monster(kind, pos, Mind::Hunting)?;
        monster.dazed_until = clock + 1;
        monster.mind_since = clock;
        if is_bound {
            monster.bound_to = Some(room);
        }
        Ok(())
    }

    /// Lays a hazard on some tiles, or with `None` takes it away.
    pub(super) fn cover(
        &mut self,
        tiles: &[Pos],
        hazard: Option<HazardId>,
    ) -> Result<(), Impossible> {
        if let Some(id) = hazard {
            self.known(Cause::Hazard(id))?;
        }
        for &pos in tiles {
            ensure(self.board.is_open(pos), "a hazard spreads off the ground")?;
            self.board.cells[pos].hazard = hazard;
        }
        Ok(())
    }
}
