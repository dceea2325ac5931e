//! Fitting a room's rectangle into its bricks.

use super::courses::{Courses, Fill, Insets, side};
use super::footprint::{Footprint, GALLERY_LENGTH};
use super::ports::Port;
use crate::floor::Rect;
use crate::grid::{Dir, Pos};
use crate::seed::Stream;
use crate::space::layout::Brick;

/// How far a room may bulge into an empty brick: across, and up or down.
const BULGE: Pos = Pos::new(3, 2);

/// A rectangle as near to the wished size as fits, with every port in line with one of its walls.
pub fn fit(
    courses: &mut Courses,
    bricks: &[Brick],
    ports: &[Port],
    insets: Insets,
    footprint: Footprint,
    stream: &mut Stream,
) -> Rect {
    let first = courses.inside(bricks[0]);
    let last = courses.inside(bricks[bricks.len() - 1]);
    let mut has_port = [false; 4];
    for port in ports {
        has_port[side(port.dir())] = true;
    }

    // A gallery runs the way that it is walked.
    let mut wish = footprint.wished;
    let is_in_line = |port: &Port| {
        matches!(port.dir(), Dir::N | Dir::S)
            && (courses.doorway(*port).x - courses.doorway(ports[0]).x).abs() <= 1
    };
    if footprint.may_turn && first.size().y >= GALLERY_LENGTH && ports.iter().all(is_in_line) {
        wish = Pos::new(wish.y, wish.x);
    }

    // How far the room may reach past each side of its bricks: inwards where locks need the space,
    // and outwards where it wants to be larger and can borrow.
    let mut reach = insets.map(|inset| -inset);
    let mut size = Rect {
        min: first.min,
        max: last.max,
    }
    .size();
    for dir in Dir::CARDINAL {
        let (short, most, loan) = match dir {
            Dir::N | Dir::S => (wish.y - size.y, BULGE.y, Fill::LentToRows),
            _ => (wish.x - size.x, BULGE.x, Fill::LentToRow),
        };
        if short > 0 && !has_port[side(dir)] && borrow(courses, bricks, dir, loan) {
            reach[side(dir)] = most;
            size = size
                + if loan == Fill::LentToRows {
                    Pos::new(0, most)
                } else {
                    Pos::new(most, 0)
                };
        }
    }

    // Within those limits, it must cover every doorway.
    let [north, east, south, west] = reach;
    let mut across = Leeway::new(
        first.min.x - west,
        last.max.x + east,
        [Dir::W, Dir::E].map(|dir| has_port[side(dir)]),
    );
    let mut down = Leeway::new(
        first.min.y - north,
        first.max.y + south,
        [Dir::N, Dir::S].map(|dir| has_port[side(dir)]),
    );
    for &port in ports {
        match (port.dir(), courses.doorway(port)) {
            (Dir::N | Dir::S, doorway) => across.cover(doorway.x),
            (_, doorway) => down.cover(doorway.y),
        }
    }
    let (left, right) = across.settle(wish.x, stream);
    let (top, bottom) = down.settle(wish.y, stream);
    Rect {
        min: Pos::new(left, top),
        max: Pos::new(right, bottom),
    }
}

/// Takes the empty bricks on one side of a room, unless a room that could meet this one has them.
fn borrow(courses: &mut Courses, bricks: &[Brick], dir: Dir, loan: Fill) -> bool {
    let ports = bricks.iter().copied().flat_map(Port::all_of);
    let beyond = ports
        .filter(|port| port.dir() == dir && !bricks.contains(&port.beyond))
        .map(|port| port.beyond);
    let is_free = beyond
        .clone()
        .all(|brick| [Fill::Empty, loan].contains(courses.fill(brick)));
    if is_free {
        for brick in beyond {
            *courses.fill(brick) = loan;
        }
    }
    is_free
}

/// A room's limits in one dimension.
struct Leeway {
    low: i32,
    high: i32,
    /// Whether a passage leaves by each end.
    has_port: [bool; 2],
    covered: Option<(i32, i32)>,
}

impl Leeway {
    fn new(low: i32, high: i32, has_port: [bool; 2]) -> Self {
        Self {
            low,
            high,
            has_port,
            covered: None,
        }
    }

    /// A doorway needs a tile on each side of it, or it would open into a corner.
    fn cover(&mut self, doorway: i32) {
        let (low, high) = self.covered.unwrap_or((doorway, doorway));
        self.covered = Some((
            low.min(doorway - 1).max(self.low),
            high.max(doorway + 1).min(self.high),
        ));
    }

    /// The room leans towards its passages, which keeps them short.
    fn settle(&self, wish: i32, stream: &mut Stream) -> (i32, i32) {
        let space = self.high - self.low + 1;
        let middle = (self.low + self.high) / 2;
        let (first, last) = self.covered.unwrap_or((middle, middle));
        let mut length = wish.max(last - first + 1).min(space);
        if self.has_port == [true; 2] && length + 1 == space {
            length = space;
        }
        let leaning = match self.has_port {
            [true, false] => self.low,
            [false, true] => self.high,
            [true, true] if space - length <= 2 => {
                *stream.pick(&[self.low, self.high]).unwrap_or(&self.low)
            }
            _ => (first + last + 1 - length + 1) / 2,
        };
        let (earliest, latest) = match self.covered {
            Some(_) => (
                self.low.max(last - length + 1),
                first.min(self.high - length + 1),
            ),
            None => (self.low, self.high - length + 1),
        };
        let start = leaning.clamp(earliest, latest);
        (start, start + length - 1)
    }
}
