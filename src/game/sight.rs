//! What the hero sees now, and remembers.
//!
//! The field of view is Albert Ford's symmetric shadowcasting, in integers: one open tile sees
//! another exactly when the other sees it. The hero's view therefore also says which monsters see
//! the hero.

use super::board::Board;
use crate::grid::{Dir, Grid, Pos};

const SEEN: u8 = 1;
const VISIBLE: u8 = 2;
/// The hero has looked from here since a lock nearby last opened.
const SURVEYED: u8 = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Sight {
    marks: Grid<u8>,
    visible: Vec<Pos>,
    hurried: bool,
}

#[derive(Clone, Copy)]
struct Slope {
    rise: i32,
    /// Always positive.
    run: i32,
}

/// One quarter of a field of view.
struct Quadrant<'a> {
    board: &'a Board,
    eye: Pos,
    facing: Dir,
    radius: i32,
}

impl Sight {
    pub fn new(width: i32, height: i32) -> Self {
        Self {
            marks: Grid::new(width, height, 0),
            visible: Vec::new(),
            hurried: false,
        }
    }

    #[inline]
    pub fn has_seen(&self, pos: Pos) -> bool {
        self.has(pos, SEEN)
    }

    #[inline]
    pub fn sees(&self, pos: Pos) -> bool {
        self.has(pos, VISIBLE)
    }

    pub fn visible(&self) -> &[Pos] {
        &self.visible
    }

    /// While hurried, a look that would add nothing to memory is skipped, and the view is left
    /// stale.
    pub fn hurry(&mut self, hurried: bool) {
        self.hurried = hurried;
    }

    pub fn remember(&mut self, pos: Pos) {
        self.marks[pos] |= SEEN;
    }

    /// Notes that a tile has stopped blocking the view.
    pub fn opened(&mut self, pos: Pos, radius: i32) {
        for near in
            (-radius..=radius).flat_map(|y| (-radius..=radius).map(move |x| pos + Pos::new(x, y)))
        {
            if self.marks.contains(near) {
                self.marks[near] &= !SURVEYED;
            }
        }
    }

    pub fn look(&mut self, board: &Board, eye: Pos, radius: i32) {
        if self.hurried && self.has(eye, SURVEYED) {
            return;
        }
        for pos in self.visible.drain(..) {
            self.marks[pos] &= !VISIBLE;
        }
        self.marks[eye] |= SURVEYED;
        self.light(eye);
        for facing in Dir::CARDINAL {
            self.scan(
                &Quadrant {
                    board,
                    eye,
                    facing,
                    radius,
                },
                1,
                Slope { rise: -1, run: 1 },
                Slope { rise: 1, run: 1 },
            );
        }
    }

    #[inline]
    fn has(&self, pos: Pos, mark: u8) -> bool {
        self.marks.get(pos).is_some_and(|marks| marks & mark != 0)
    }

    #[inline]
    fn light(&mut self, pos: Pos) {
        if self.marks.contains(pos) && self.marks[pos] & VISIBLE == 0 {
            self.marks[pos] |= SEEN | VISIBLE;
            self.visible.push(pos);
        }
    }

    /// Lights the row at `depth` between two slopes, then the rows behind each gap in it.
    fn scan(&mut self, quadrant: &Quadrant, depth: i32, mut start: Slope, end: Slope) {
        let Quadrant {
            board,
            eye,
            facing,
            radius,
        } = *quadrant;
        if depth > radius {
            return;
        }
        let ahead = facing.delta();
        let across = facing.turned(2).delta();
        let first = (2 * depth * start.rise + start.run).div_euclid(2 * start.run);
        let last = -(end.run - 2 * depth * end.rise).div_euclid(2 * end.run);
        let mut was_opaque = None;
        for column in first..=last {
            let pos = eye
                + Pos::new(
                    ahead.x * depth + across.x * column,
                    ahead.y * depth + across.y * column,
                );
            let opaque = board.at(pos).opaque;
            let centred =
                column * start.run >= depth * start.rise && column * end.run <= depth * end.rise;
            if (opaque || centred) && depth * depth + column * column <= radius * (radius + 1) {
                self.light(pos);
            }
            let edge = Slope {
                rise: 2 * column - 1,
                run: 2 * depth,
            };
            match (was_opaque, opaque) {
                (Some(true), false) => start = edge,
                (Some(false), true) => self.scan(quadrant, depth + 1, start, edge),
                _ => {}
            }
            was_opaque = Some(opaque);
        }
        if was_opaque == Some(false) {
            self.scan(quadrant, depth + 1, start, end);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::floor::Tile;
    use crate::game::board::Cell;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn sight_is_symmetric(walls in prop::collection::vec(prop::bool::weighted(0.25), 144)) {
            let cells = walls.iter().map(|&wall| Cell::of(if wall { Tile::Wall } else { Tile::Floor }));
            let board = Board { cells: Grid::from_cells(12, 12, cells.collect()).unwrap() };
            let view_from = |eye| {
                let mut sight = Sight::new(12, 12);
                sight.look(&board, eye, 8);
                (eye, sight)
            };
            let views: Vec<_> = board.cells.positions().filter(|&pos| board.is_open(pos)).map(view_from).collect();
            for (a, from_a) in &views {
                prop_assert!(a.neighbours8().iter().all(|&next| from_a.sees(next) || !board.cells.contains(next)));
                prop_assert!(views.iter().all(|(b, from_b)| from_a.sees(*b) == from_b.sees(*a)));
            }
        }
    }
}
