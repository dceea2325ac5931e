//! The ground that a room takes one way up, and the places in its wall where a door may go.

use crate::floor::{Placed, Rect, Tile};
use crate::grid::{Dir, Grid, Pos};

/// What a drawn room keeps a tile for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stand {
    Start,
    Exit,
    Key,
    Handle,
    Monster,
    Hazard,
    Reward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DoorPlace {
    /// A tile of the wall.
    pub pos: Pos,
    /// Outwards.
    pub dir: Dir,
    /// How far it is from the middle of its wall. A drawn one counts as in the middle.
    pub offset: i32,
}

impl DoorPlace {
    pub fn doorstep(self) -> Pos {
        self.pos - self.dir.delta()
    }

    /// The tile so many steps outside it.
    pub fn beyond(self, steps: i32) -> Pos {
        let Pos { x, y } = self.dir.delta();
        self.pos + Pos::new(x * steps, y * steps)
    }

    pub fn moved(self, by: Pos) -> Self {
        Self {
            pos: self.pos + by,
            ..self
        }
    }
}

/// A drawn room's tiles, with wall for every door, and its marks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Artwork {
    pub tiles: Grid<Tile>,
    pub stands: Vec<Placed<Stand>>,
}

/// Positions are from the top left of its outer wall.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blueprint {
    /// With its walls.
    pub size: Pos,
    /// All that its outer wall encloses.
    pub core: Vec<Pos>,
    /// The outer wall, which a neighbour may share.
    pub rim: Vec<Pos>,
    pub doors: Vec<DoorPlace>,
    /// A generated room has none.
    pub artwork: Option<Artwork>,
}

impl Blueprint {
    /// For a generated room, which can have a door anywhere in its walls.
    pub fn rectangle(inner: Pos) -> Self {
        let core = Rect::sized(Pos::new(1, 1), inner);
        let mut rim = Vec::new();
        let mut doors = Vec::new();
        for pos in core.grown(1).tiles().filter(|&pos| !core.contains(pos)) {
            rim.push(pos);
            let Some(dir) = Dir::towards(core.nearest(pos), pos) else {
                continue;
            };
            let from_middle = pos - core.centre();
            let offset = match dir {
                Dir::N | Dir::S => from_middle.x.abs(),
                Dir::E | Dir::W => from_middle.y.abs(),
                _ => continue,
            };
            doors.push(DoorPlace { pos, dir, offset });
        }
        Self {
            size: core.grown(1).size(),
            core: core.tiles().collect(),
            rim,
            doors,
            artwork: None,
        }
    }
}
