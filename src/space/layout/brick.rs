//! The geometry of a wall of bricks. Each row lies half a brick to the side of the one above:
//!
//! ```text
//!     | -1,-1 |  1,-1 |
//! | -2, 0 |  0, 0 |  2, 0 |
//!     | -1, 1 |  1, 1 |
//! ```

use crate::graph::Vertex;
use crate::grid::Pos;

/// A brick's place: `x` counts half bricks, and `y` counts rows.
pub type Brick = Pos;

/// The steps from a brick to its six neighbours.
pub const SIDES: [Brick; 6] = [
    Pos::new(2, 0),
    Pos::new(1, 1),
    Pos::new(-1, 1),
    Pos::new(-2, 0),
    Pos::new(-1, -1),
    Pos::new(1, -1),
];

/// The usual distance in tiles from a brick to the one below and to its right.
pub const PITCH: Pos = Pos::new(6, 7);

/// The fewest steps between two bricks.
pub fn distance(a: Brick, b: Brick) -> i32 {
    let across = (a.x - b.x).abs();
    let down = (a.y - b.y).abs();
    down + (across - down).max(0) / 2
}

/// A brick's number in the lattice, which counts them row by row from the left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct BrickId(pub usize);

impl Vertex for BrickId {
    #[inline]
    fn index(self) -> usize {
        self.0
    }
}

/// Bricks side by side in one row: the ground of a room.
#[derive(Clone, Copy, Debug, Default)]
pub struct Strip {
    /// The leftmost.
    pub first: BrickId,
    pub span: usize,
}

impl Strip {
    /// The strips of this span that have the brick at one end: first the one that runs to its
    /// right.
    pub fn ending_at(brick: BrickId, span: usize) -> impl Iterator<Item = Strip> {
        let leftwards = BrickId(brick.0.saturating_sub(span - 1));
        let firsts = [brick, leftwards].into_iter().take(span.min(2));
        firsts.map(move |first| Strip { first, span })
    }

    /// From the left.
    pub fn bricks(self) -> impl Iterator<Item = BrickId> {
        (self.first.0..self.first.0 + self.span).map(BrickId)
    }

    pub fn contains(self, brick: BrickId) -> bool {
        (self.first.0..self.first.0 + self.span).contains(&brick.0)
    }

    pub fn middle(self) -> BrickId {
        BrickId(self.first.0 + self.span / 2)
    }
}
