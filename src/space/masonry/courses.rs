//! How large each brick is, in tiles. Every row has its own height, and every joint its own small
//! shift.

use crate::floor::Rect;
use crate::grid::{Dir, Grid, Pos};
use crate::seed::Stream;
use crate::space::layout::{Brick, Layout, PITCH, Route};

const ROOM_ROW_HEIGHTS: (i32, i32) = (5, 7);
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

/// The wall of one brick that a passage goes through.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Port {
    pub brick: Brick,
    pub beyond: Brick,
}

impl Port {
    /// The direction out of the brick.
    pub fn dir(self) -> Dir {
        match (self.beyond.y - self.brick.y, self.beyond.x > self.brick.x) {
            (0, true) => Dir::E,
            (0, false) => Dir::W,
            (1.., _) => Dir::S,
            _ => Dir::N,
        }
    }

    pub fn reversed(self) -> Port {
        Port {
            brick: self.beyond,
            beyond: self.brick,
        }
    }
}

/// How far a room keeps from each side of its bricks, to leave space for locks. Indexed by
/// [`side`].
pub type Insets = [i32; 4];

pub fn side(dir: Dir) -> usize {
    dir as usize / 2
}

pub struct Courses {
    origin: Brick,
    fills: Grid<Fill>,
    half_brick: i32,
    /// For each row, the wall above it.
    walls: Vec<i32>,
}

impl Courses {
    pub fn new(layout: &Layout, wishes: &[Pos], insets: &[Insets], stream: &mut Stream) -> Self {
        let mut bricks = Vec::with_capacity(4 * layout.rooms.len());
        for route in &layout.routes {
            let corridors = match route {
                Route::Surface(bricks) => [&bricks[1..bricks.len() - 1], &[]],
                Route::Tunnel([from, to]) => [&from[1..], &to[1..]],
            };
            bricks.extend(
                corridors
                    .into_iter()
                    .flatten()
                    .map(|&brick| (brick, Fill::Corridor)),
            );
        }
        for (room, wish) in wishes.iter().enumerate() {
            bricks.extend(layout.bricks(room).map(|brick| (brick, Fill::Room(wish.x))));
        }
        let bounds =
            Rect::around(bricks.iter().map(|&(brick, _)| brick)).expect("a mission has a room");
        let (origin, size) = (bounds.min - Pos::new(4, 1), bounds.size() + Pos::new(10, 2));
        let mut fills = Grid::new(size.x, size.y, Fill::Empty);
        bricks
            .into_iter()
            .for_each(|(brick, fill)| fills[brick - origin] = fill);

        let mut rows = vec![(0, 0, CORRIDOR_ROW_HEIGHT); size.y as usize];
        for ((first, wish), insets) in layout.rooms.iter().zip(wishes).zip(insets) {
            let (rooms, total, least) = &mut rows[(first.y - origin.y) as usize];
            *rooms += 1;
            *total += wish.y;
            *least = (*least).max(3 + 2 * insets[side(Dir::N)].max(insets[side(Dir::S)]));
        }
        let mut walls = vec![0];
        for (rooms, total, least) in rows {
            let (low, high) = ROOM_ROW_HEIGHTS;
            let wished = if rooms == 0 {
                0
            } else {
                ((total + stream.between(0, rooms)) / rooms).clamp(low, high)
            };
            walls.push(walls[walls.len() - 1] + wished.max(least) + 1);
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
        let (near, far) = (self.inside(port.brick), self.inside(port.beyond));
        let column = (near.min.x.max(far.min.x) + near.max.x.min(far.max.x)) / 2;
        match port.dir() {
            Dir::E => Pos::new(near.max.x + 1, near.centre().y),
            Dir::W => Pos::new(near.min.x - 1, near.centre().y),
            Dir::S => Pos::new(column, near.max.y + 1),
            _ => Pos::new(column, near.min.y - 1),
        }
    }
}
