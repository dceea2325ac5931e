//! The check of a floor's rooms, and of what is in them and can be seen from them.

use super::Flaw;
use super::owners::{Owner, Owners};
use crate::floor::{Floor, Placed, Tile};
use crate::grid::{Dir, Flood, Pos};
use crate::mission::{Area, AreaId};
use crate::source::plain;

pub struct TileCheck<'a> {
    pub floor: &'a Floor,
    pub owners: Owners,
}

impl TileCheck<'_> {
    pub fn name(&self, room: AreaId) -> String {
        plain(&self.floor.mission.area(room).name).into_owned()
    }

    pub fn room_at(&self, pos: Pos) -> Option<AreaId> {
        if let Owner::Room(room) = self.owners.get(pos) {
            Some(room)
        } else {
            None
        }
    }

    /// Each room is open ground of its own, in one piece, and touches no other.
    pub fn rooms(&mut self) -> Result<(), Flaw> {
        let mut flood = Flood::default();
        for (id, room) in self.floor.mission.area_ids().zip(&self.floor.rooms) {
            for &at in &room.tiles {
                let tile = self.floor.tile(at);
                if !tile.is_walkable() || tile == Tile::Lock || self.owners.get(at) != Owner::None {
                    return Err(Flaw::StrayTile {
                        room: self.name(id),
                        at,
                    });
                }
                self.owners.set(at, Owner::Claimed(id));
            }
            let Some(&first) = room.tiles.first() else {
                return Err(Flaw::WalledOff(self.name(id)));
            };
            self.owners.set(first, Owner::Room(id));
            let mut touched = None;
            let reached = flood.fill([first], Pos::neighbours4, |_, next| {
                match self.owners.get(next) {
                    Owner::Claimed(_) => {
                        self.owners.set(next, Owner::Room(id));
                        return Some(next);
                    }
                    Owner::Room(other) if other != id => touched = touched.or(Some(other)),
                    _ => {}
                }
                None
            });
            if let Some(other) = touched {
                return Err(Flaw::Merged(self.name(other), self.name(id)));
            }
            if reached.len() < room.tiles.len() {
                return Err(Flaw::WalledOff(self.name(id)));
            }
        }
        Ok(())
    }

    pub fn windows(&self) -> Result<(), Flaw> {
        let looks_into = |pos: Pos, dir: Dir| {
            let mut line = std::iter::successors(Some(pos.step(dir)), |pos| Some(pos.step(dir)));
            line.find(|&pos| self.floor.tile(pos) != Tile::Window)
                .and_then(|pos| self.room_at(pos))
        };
        for &(a, b) in &self.floor.mission.windows {
            let sees = |&pos: &Pos| {
                let mut dirs = Dir::CARDINAL.into_iter();
                dirs.any(|dir| {
                    self.floor.tile(pos.step(dir)) == Tile::Window
                        && looks_into(pos, dir) == Some(b)
                })
            };
            if !self.floor.rooms[a.index()].tiles.iter().any(sees) {
                return Err(Flaw::MissingWindow(self.name(a), self.name(b)));
            }
        }
        Ok(())
    }

    pub fn things(&self) -> Result<(), Flaw> {
        let floor = self.floor;
        let mut taken = vec![floor.start, floor.exit];
        let ends = [floor.start, floor.exit].map(|pos| self.room_at(pos));
        if ends != [Some(floor.mission.start), Some(floor.mission.exit)]
            || floor.tile(floor.exit) != Tile::Exit
        {
            return Err(Flaw::Misplaced("start and stairs"));
        }
        self.in_their_rooms("keys", &floor.keys, |area| &area.keys, &mut taken)?;
        self.in_their_rooms(
            "monsters",
            &floor.monsters,
            |area| &area.monsters,
            &mut taken,
        )?;
        self.in_their_rooms("handles", &floor.handles, |area| &area.handles, &mut taken)?;
        self.in_their_rooms("hazards", &floor.hazards, |area| &area.hazards, &mut taken)?;
        self.in_their_rooms("rewards", &floor.rewards, |area| &area.rewards, &mut taken)?;
        taken.sort_unstable();
        taken
            .windows(2)
            .find(|pair| pair[0] == pair[1])
            .map_or(Ok(()), |pair| Err(Flaw::Shared(pair[0])))
    }

    fn in_their_rooms<T: Copy + Ord>(
        &self,
        noun: &'static str,
        placed: &[Placed<T>],
        listed: impl Fn(&Area) -> &Vec<T>,
        taken: &mut Vec<Pos>,
    ) -> Result<(), Flaw> {
        let mission = &self.floor.mission;
        taken.extend(placed.iter().map(|thing| thing.at));
        let mut found: Vec<_> = placed
            .iter()
            .map(|thing| (self.room_at(thing.at), thing.what))
            .collect();
        let in_room = |room| {
            listed(mission.area(room))
                .iter()
                .map(move |&what| (Some(room), what))
        };
        let mut wanted: Vec<_> = mission.area_ids().flat_map(in_room).collect();
        found.sort_unstable();
        wanted.sort_unstable();
        if found == wanted {
            Ok(())
        } else {
            Err(Flaw::Misplaced(noun))
        }
    }
}
