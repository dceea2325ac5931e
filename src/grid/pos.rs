use std::fmt;
use std::ops::{Add, Sub};

use serde::{Deserialize, Serialize};

/// A tile's place, counted from the top left of the map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(into = "(i32, i32)")]
pub struct Pos {
    /// The column.
    pub x: i32,
    /// The row.
    pub y: i32,
}

impl Pos {
    /// The tile in column `x` of row `y`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// Steps between two tiles when diagonals are allowed.
    pub(crate) fn chebyshev(self, other: Pos) -> i32 {
        (self.x - other.x).abs().max((self.y - other.y).abs())
    }

    /// Steps between two tiles without diagonals.
    pub(crate) fn manhattan(self, other: Pos) -> i32 {
        (self.x - other.x).abs() + (self.y - other.y).abs()
    }

    #[inline]
    pub(crate) fn step(self, dir: Dir) -> Pos {
        self + dir.delta()
    }

    /// Clockwise from the north. They are spelt out because `map` is not inlined, and floods spend
    /// their time here.
    #[inline]
    pub(crate) fn neighbours4(self) -> [Pos; 4] {
        [
            self.step(Dir::N),
            self.step(Dir::E),
            self.step(Dir::S),
            self.step(Dir::W),
        ]
    }

    #[inline]
    pub(crate) fn neighbours8(self) -> [Pos; 8] {
        let [north, east, south, west] = self.neighbours4();
        [
            north,
            north.step(Dir::E),
            east,
            south.step(Dir::E),
            south,
            south.step(Dir::W),
            west,
            north.step(Dir::W),
        ]
    }
}

impl Add for Pos {
    type Output = Pos;

    fn add(self, other: Pos) -> Pos {
        Pos::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Pos {
    type Output = Pos;

    fn sub(self, other: Pos) -> Pos {
        Pos::new(self.x - other.x, self.y - other.y)
    }
}

impl From<Pos> for (i32, i32) {
    fn from(pos: Pos) -> Self {
        (pos.x, pos.y)
    }
}

impl fmt::Display for Pos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

/// A compass direction. North is up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub enum Dir {
    N,
    NE,
    E,
    SE,
    S,
    SW,
    W,
    NW,
}

impl Dir {
    /// Clockwise from north.
    pub const ALL: [Dir; 8] = [
        Dir::N,
        Dir::NE,
        Dir::E,
        Dir::SE,
        Dir::S,
        Dir::SW,
        Dir::W,
        Dir::NW,
    ];
    pub const CARDINAL: [Dir; 4] = [Dir::N, Dir::E, Dir::S, Dir::W];

    #[inline]
    pub const fn delta(self) -> Pos {
        const DELTAS: [(i32, i32); 8] = [
            (0, -1),
            (1, -1),
            (1, 0),
            (1, 1),
            (0, 1),
            (-1, 1),
            (-1, 0),
            (-1, -1),
        ];
        let (x, y) = DELTAS[self as usize];
        Pos::new(x, y)
    }

    /// Turned clockwise by eighths of a circle; a negative number turns the other way.
    pub fn turned(self, eighths: i32) -> Dir {
        Dir::ALL[(self as i32 + eighths).rem_euclid(8) as usize]
    }

    pub fn opposite(self) -> Dir {
        self.turned(4)
    }

    pub fn is_diagonal(self) -> bool {
        self as usize % 2 == 1
    }

    /// The direction with the signs of `to - from`, or `None` when they are one tile.
    pub fn towards(from: Pos, to: Pos) -> Option<Dir> {
        let sign = Pos::new((to.x - from.x).signum(), (to.y - from.y).signum());
        Dir::ALL.into_iter().find(|dir| dir.delta() == sign)
    }
}
