//! How large each brick is, in tiles. Every row has its own height, and every joint its own small
//! shift.

use super::footprint::Footprint;
use super::ports::Port;
use crate::floor::Rect;
use crate::grid::{Dir, Grid, Pos};
use crate::mission::AreaId;
use crate::seed::Stream;
use crate::space::layout::{Brick, BrickRoute, Layout, PITCH};

const ROOM_ROW_HEIGHTS: (i32, i32) = (4, 9);
const CORRIDOR_ROW_HEIGHT: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fill {
    Empty,
    /// Empty but for the rooms above and below, which bulge into it.
    LentToRows,
    /// Empty but for the rooms to its left and right.
    LentToRow,
    Corridor,
    /// Part of a room that would like to be this wide.
    Room(i32),
}

/// How far a room keeps from each side of its bricks, to leave space for locks. Indexed by
/// [`side`].
pub type Insets = [i32; 4];

pub fn side(dir: Dir) -> usize {
    dir as usize / 2
}

/// What the rooms of one row ask of its height.
#[derive(Clone, Copy, Default)]
struct RowNeeds {
    rooms: i32,
    total_wished: i32,
    most_wished: i32,
    /// What the rooms with a least size must have.
    demanded: i32,
    deepest_inset: i32,
}

impl RowNeeds {
    fn add_room(&mut self, footprint: Footprint, insets: Insets) {
        let [north, south] = [Dir::N, Dir::S].map(|dir| insets[side(dir)]);
        self.rooms += 1;
        self.total_wished += footprint.wished.y;
        self.most_wished = self.most_wished.max(footprint.wished.y);
        self.demanded = self.demanded.max(footprint.least.y + north + south);
        self.deepest_inset = self.deepest_inset.max(north).max(south);
    }

    /// A third of the way from the mean of the wishes, rounded at random, to the greatest.
    fn height(self, stream: &mut Stream) -> i32 {
        let least = CORRIDOR_ROW_HEIGHT + 2 * self.deepest_inset;
        if self.rooms == 0 {
            return least;
        }
        let (low, high) = ROOM_ROW_HEIGHTS;
        let mean = (self.total_wished + stream.between(0, self.rooms)) / self.rooms;
        let wished = (2 * mean + self.most_wished + 1) / 3;
        wished.clamp(low, high).max(least).max(self.demanded)
    }
}

pub struct Courses {
    origin: Brick,
    fills: Grid<Fill>,
    half_brick: i32,
    /// For each row, the wall above it.
    walls: Vec<i32>,
}

impl Courses {
    pub fn new(
        layout: &Layout,
        footprints: &[Footprint],
        insets: &[Insets],
        stream: &mut Stream,
    ) -> Self {
        let mut bricks = Vec::with_capacity(4 * layout.rooms.len());
        for route in &layout.routes {
            let corridors = match route {
                BrickRoute::Surface(bricks) => [&bricks[1..bricks.len() - 1], &[]],
                BrickRoute::Tunnel([from, to]) => [&from[1..], &to[1..]],
            };
            bricks.extend(
                corridors
                    .into_iter()
                    .flatten()
                    .map(|&brick| (brick, Fill::Corridor)),
            );
        }
        for (room, footprint) in footprints.iter().enumerate() {
            bricks.extend(
                layout
                    .bricks(AreaId::new(room))
                    .map(|brick| (brick, Fill::Room(footprint.wished.x))),
            );
        }
        let bounds =
            Rect::around(bricks.iter().map(|&(brick, _)| brick)).expect("a mission has a room");
        // The margin holds the empty bricks that the outermost rooms may borrow.
        let origin = bounds.min - Pos::new(4, 1);
        let size = bounds.size() + Pos::new(10, 2);
        let mut fills = Grid::new(size.x, size.y, Fill::Empty);
        for (brick, fill) in bricks {
            fills[brick - origin] = fill;
        }

        let mut rows = vec![RowNeeds::default(); size.y as usize];
        for (room, first) in layout.rooms.iter().enumerate() {
            rows[(first.y - origin.y) as usize].add_room(footprints[room], insets[room]);
        }
        let mut walls = vec![0];
        for row in rows {
            walls.push(walls[walls.len() - 1] + row.height(stream) + 1);
        }
        let deepest = insets
            .iter()
            .map(|insets| insets[side(Dir::E)].max(insets[side(Dir::W)]))
            .max();
        Self {
            origin,
            fills,
            half_brick: PITCH.x + 2 * (deepest.unwrap_or(0) - 1).max(0),
            walls,
        }
    }

    pub fn fill(&mut self, brick: Brick) -> &mut Fill {
        &mut self.fills[brick - self.origin]
    }

    /// The column of the wall on a brick's left. It gives way to whichever side wants the more
    /// space.
    fn joint(&self, brick: Brick) -> i32 {
        let wish = |brick: Brick| {
            if let Fill::Room(width) = self.fills[brick - self.origin] {
                width
            } else {
                0
            }
        };
        (brick.x - self.origin.x) * self.half_brick
            + (wish(brick - Pos::new(2, 0)) - wish(brick)).signum()
    }

    /// The tiles inside a brick's walls.
    pub fn inside(&self, brick: Brick) -> Rect {
        let row = (brick.y - self.origin.y) as usize;
        Rect {
            min: Pos::new(self.joint(brick) + 1, self.walls[row] + 1),
            max: Pos::new(
                self.joint(brick + Pos::new(2, 0)) - 1,
                self.walls[row + 1] - 1,
            ),
        }
    }

    /// The middle of the wall that two bricks share.
    pub fn doorway(&self, port: Port) -> Pos {
        let near = self.inside(port.brick);
        let far = self.inside(port.beyond);
        let column = (near.min.x.max(far.min.x) + near.max.x.min(far.max.x)) / 2;
        match port.dir() {
            Dir::E => Pos::new(near.max.x + 1, near.centre().y),
            Dir::W => Pos::new(near.min.x - 1, near.centre().y),
            Dir::S => Pos::new(column, near.max.y + 1),
            _ => Pos::new(column, near.min.y - 1),
        }
    }
}
