//! What each tile has been found to belong to.

use crate::grid::{Grid, Pos};
use crate::mission::{AreaId, MAX_ROOMS};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Zone {
    None,
    /// Listed by a room, but not yet reached from the rest of it.
    Claimed(AreaId),
    Room(AreaId),
    /// A node of the tile's own [`Crossing`](super::Crossing), up to [`MAX_NODE`].
    Passage(usize),
}

const FIRST_CLAIMED: usize = 1;
const FIRST_ROOM: usize = FIRST_CLAIMED + MAX_ROOMS;
const FIRST_NODE: usize = FIRST_ROOM + MAX_ROOMS;
pub const MAX_NODE: usize = u16::MAX as usize - FIRST_NODE;

/// A large map is mostly rock, so a zone is packed small, and none is 0: untouched zeroes cost no
/// memory.
pub struct Zones(Grid<u16>);

impl Zones {
    pub fn new(width: i32, height: i32) -> Self {
        Self(Grid::new(width, height, 0))
    }

    /// There is none off the map.
    #[inline]
    pub fn get(&self, pos: Pos) -> Zone {
        match self.0.get(pos).map_or(0, |&code| usize::from(code)) {
            0 => Zone::None,
            code @ ..FIRST_ROOM => Zone::Claimed(AreaId::new(code - FIRST_CLAIMED)),
            code @ ..FIRST_NODE => Zone::Room(AreaId::new(code - FIRST_ROOM)),
            code => Zone::Passage(code - FIRST_NODE),
        }
    }

    #[inline]
    pub fn set(&mut self, pos: Pos, zone: Zone) {
        self.0[pos] = match zone {
            Zone::None => 0,
            Zone::Claimed(room) => FIRST_CLAIMED + room.index(),
            Zone::Room(room) => FIRST_ROOM + room.index(),
            Zone::Passage(node) => FIRST_NODE + node,
        } as u16;
    }
}
