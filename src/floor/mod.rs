//! A floor's tiles, and what stands on them.

mod rect;
mod tile;
mod verify;

use std::collections::BTreeSet;

use crate::content::ids::{HazardId, ItemId, ModifierId, MonsterId};
use crate::content::machine::MachineRule;
use crate::content::{Content, FittedMachine, SetPiece, is_name};
use crate::grid::{Dir, Grid, Pos};
use crate::mission::{AreaId, Barrier, KeyId, Lock, Mission, PassageId, SwitchId};
use crate::source::plain;
pub use rect::Rect;
pub use tile::Tile;
pub use verify::Flaw;

/// In tiles, and in bytes of text.
const LARGEST_LANDMARK: usize = 400;

/// A mission made real.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Floor {
    pub mission: Mission,
    pub tiles: Grid<Tile>,
    pub start: Pos,
    pub exit: Pos,
    /// One for each of the mission's areas, in the same order.
    pub rooms: Vec<Room>,
    pub locks: Vec<PlacedLock>,
    pub barriers: Vec<PlacedBarrier>,
    pub handles: Vec<Placed<SwitchId>>,
    pub links: Vec<Link>,
    pub keys: Vec<Placed<KeyId>>,
    pub monsters: Vec<Placed<MonsterId>>,
    pub hazards: Vec<Placed<HazardId>>,
    pub rewards: Vec<Placed<ItemId>>,
    /// One for each room that has a machine, in order.
    pub machines: Vec<PlacedMachine>,
    /// The choices of each reward that is an offer.
    pub offers: Vec<Placed<Vec<ItemId>>>,
    pub modifier: Option<ModifierId>,
    pub landmark: Option<Landmark>,
}

/// The centrepiece that a floor is known by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Landmark {
    pub name: String,
    /// What is said when it is first seen.
    pub sight: String,
    pub room: AreaId,
    /// Those of its picture that are not plain floor.
    pub tiles: Vec<Pos>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Room {
    /// Walkable and connected, row by row.
    pub tiles: Vec<Pos>,
}

impl Room {
    pub fn bounds(&self) -> Rect {
        Rect::around(self.tiles.iter().copied()).unwrap_or_default()
    }
}

/// Where one of a passage's locks stands. Its tiles are [`Tile::Lock`], and open together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlacedLock {
    pub passage: PassageId,
    /// Which of the passage's locks this is.
    pub index: usize,
    pub tiles: Vec<Pos>,
}

/// Where one of a passage's barriers stands. Its tiles are the ground that it is when open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlacedBarrier {
    pub passage: PassageId,
    /// Which of the passage's barriers this is.
    pub index: usize,
    pub tiles: Vec<Pos>,
}

/// Where a room's machine shows on the map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlacedMachine {
    pub room: AreaId,
    /// The tile of the room's first reward.
    pub prize: Pos,
    pub signs: Vec<Pos>,
}

/// A move that the hero may choose besides a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub from: Pos,
    /// The step from `from` that takes the link. It would otherwise meet an unwalkable
    /// [`Tile::Ledge`] or [`Tile::Underpass`]. A tunnel may bend, so `to` can lie in any direction.
    pub dir: Dir,
    pub to: Pos,
    pub kind: LinkKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkKind {
    /// A drop, with no way back.
    Ledge,
    /// One direction of a tunnel under other rooms and corridors.
    Underpass,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed<T> {
    pub what: T,
    pub at: Pos,
}

impl Floor {
    /// Rock, for a position off the map.
    pub fn tile(&self, pos: Pos) -> Tile {
        self.tiles.get(pos).copied().unwrap_or(Tile::Rock)
    }

    /// The choices of the offer that was placed on a tile, if one was.
    pub fn choices_at(&self, pos: Pos) -> &[ItemId] {
        let offer = self.offers.iter().find(|offer| offer.at == pos);
        offer.map_or(&[], |offer| &offer.what)
    }

    /// The set piece whose room holds a tile.
    pub fn set_piece_at(&self, pos: Pos) -> Option<(AreaId, &SetPiece)> {
        for (id, room) in self.mission.area_ids().zip(&self.rooms) {
            if let Some(fitted) = &self.mission.area(id).set_piece
                && room.tiles.contains(&pos)
            {
                return Some((id, &fitted.piece));
            }
        }
        None
    }

    /// The kind that picks up the hero's trail, where a perk says that something does: the hardiest
    /// of those that the floor begins with and that give chase.
    pub fn hunter_kind(&self, content: &Content) -> Option<MonsterId> {
        let placed = self.monsters.iter().map(|monster| monster.what);
        let chasers = placed.filter(|&id| {
            let kind = content.monster(id);
            kind.boss_on.is_unset() && kind.closes_in() && !kind.nature().is_slow
        });
        chasers.max_by_key(|&id| content.monster(id).health)
    }

    pub fn lock(&self, placed: &PlacedLock) -> &Lock {
        &self.mission.passage(placed.passage).locks[placed.index]
    }

    pub fn barrier(&self, placed: &PlacedBarrier) -> Barrier {
        self.mission.passage(placed.passage).barriers[placed.index]
    }

    pub fn handles_of(&self, switch: SwitchId) -> impl Iterator<Item = Pos> {
        let own = self
            .handles
            .iter()
            .filter(move |handle| handle.what == switch);
        own.map(|handle| handle.at)
    }

    /// Whether each barrier is one of its passage's, and stands on ground that is no lock's.
    pub fn barriers_fit(&self) -> bool {
        let is_ground = |&pos: &Pos| self.tile(pos).is_walkable() && self.tile(pos) != Tile::Lock;
        self.barriers.iter().all(|placed| {
            let passage = self.mission.passages.get(placed.passage.index());
            passage.is_some_and(|passage| placed.index < passage.barriers.len())
                && !placed.tiles.is_empty()
                && placed.tiles.iter().all(is_ground)
        })
    }

    pub fn machine(&self, placed: &PlacedMachine) -> &FittedMachine {
        let fitted = self.mission.area(placed.room).machine.as_ref();
        fitted.expect("a floor's machines are checked against its mission")
    }

    /// Whether the machines are the mission's, and are on the map.
    pub fn machines_fit(&self) -> bool {
        let mission = &self.mission;
        let rooms = mission
            .area_ids()
            .filter(|&id| mission.area(id).machine.is_some());
        let fits = |placed: &PlacedMachine| {
            let turns = *self.machine(placed).rule() == MachineRule::Turns;
            self.tile(placed.prize).is_walkable()
                && placed.signs.iter().all(|&pos| self.tiles.contains(pos))
                && (!turns || placed.signs.len() == 2)
        };
        rooms.eq(self.machines.iter().map(|placed| placed.room)) && self.machines.iter().all(fits)
    }

    pub fn landmark_at(&self, pos: Pos) -> Option<&Landmark> {
        self.landmark.as_ref().filter(|it| it.tiles.contains(&pos))
    }

    /// Whether the landmark, which may come from a stranger's save, is on the map and can be told.
    pub fn landmark_fits(&self) -> bool {
        self.landmark.as_ref().is_none_or(|it| {
            is_name(&it.name)
                && it.sight.len().max(it.tiles.len()) <= LARGEST_LANDMARK
                && plain(&it.sight) == it.sight
                && it.room.index() < self.rooms.len()
                && it.tiles.iter().all(|&pos| self.tiles.contains(pos))
        })
    }

    /// Every tile by which a room can be left, in order: the ground beside it, and the ledges and
    /// tunnels that begin in it.
    pub fn doors_of(&self, room: AreaId) -> Vec<Pos> {
        let tiles: BTreeSet<Pos> = self.rooms[room.index()].tiles.iter().copied().collect();
        let mut doors = BTreeSet::new();
        for next in tiles.iter().flat_map(|pos| pos.neighbours4()) {
            if self.tile(next).is_walkable() && !tiles.contains(&next) {
                doors.insert(next);
            }
        }
        for link in self.links.iter().filter(|link| tiles.contains(&link.from)) {
            doors.insert(link.from.step(link.dir));
        }
        doors.retain(|&pos| self.tiles.contains(pos));
        doors.into_iter().collect()
    }

    /// The area that each tile belongs to. Passages belong to none.
    pub fn room_map(&self) -> Grid<Option<AreaId>> {
        let mut map = Grid::new(self.tiles.width(), self.tiles.height(), None);
        for (id, room) in self.mission.area_ids().zip(&self.rooms) {
            for &pos in &room.tiles {
                map[pos] = Some(id);
            }
        }
        map
    }
}
