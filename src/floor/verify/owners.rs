//! What each tile has been found to belong to.

use crate::grid::{Grid, Pos};
use crate::mission::{AreaId, MAX_ROOMS};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    None,
    /// Listed by a room, but not yet reached from the rest of it.
    Claimed(AreaId),
    Room(AreaId),
    /// The number of a tile within its own crossing, up to [`MAX_STATION`].
    Passage(usize),
}

const FIRST_CLAIMED: usize = 1;
const FIRST_ROOM: usize = FIRST_CLAIMED + MAX_ROOMS;
const FIRST_STATION: usize = FIRST_ROOM + MAX_ROOMS;
pub const MAX_STATION: usize = u16::MAX as usize - FIRST_STATION;

/// A large map is mostly rock, so an owner is packed small, and none is 0: untouched zeroes cost no
/// memory.
pub struct Owners(Grid<u16>);

impl Owners {
    pub fn new(width: i32, height: i32) -> Self {
        Self(Grid::new(width, height, 0))
    }

    /// There is none off the map.
    #[inline]
    pub fn get(&self, pos: Pos) -> Owner {
        match self.0.get(pos).map_or(0, |&code| usize::from(code)) {
            0 => Owner::None,
            code @ ..FIRST_ROOM => Owner::Claimed(AreaId::new(code - FIRST_CLAIMED)),
            code @ ..FIRST_STATION => Owner::Room(AreaId::new(code - FIRST_ROOM)),
            code => Owner::Passage(code - FIRST_STATION),
        }
    }

    #[inline]
    pub fn set(&mut self, pos: Pos, owner: Owner) {
        self.0[pos] = match owner {
            Owner::None => 0,
            Owner::Claimed(room) => FIRST_CLAIMED + room.index(),
            Owner::Room(room) => FIRST_ROOM + room.index(),
            Owner::Passage(station) => FIRST_STATION + station,
        } as u16;
    }
}
