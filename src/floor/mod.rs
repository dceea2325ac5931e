//! A floor's tiles, and what stands on them.

mod rect;
mod tile;
mod verify;

use crate::content::ids::{HazardId, ItemId, MonsterId};
use crate::grid::{Dir, Grid, Pos};
use crate::mission::{AreaId, Barrier, KeyId, Lock, Mission, PassageId, SwitchId};
pub use rect::Rect;
pub use tile::Tile;
pub use verify::Flaw;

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
