//! A wall of bricks, each with six neighbours, that rooms and corridors claim and give back.
//!
//! Six neighbours make odd cycles as easy as even ones. They also make it a local question whether
//! a claim cuts some free bricks off from the outside.

use std::ops::Range;

use smallvec::SmallVec;

use crate::budget::{Budget, Work};
use crate::graph::BreadthFirst;
use crate::grid::Pos;
use crate::mission::AreaId;

/// An enclosed space of more bricks than this is as good as the outside.
const LARGEST_POCKET: usize = 400;

/// A brick's index in the lattice.
pub type Cell = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holder {
    /// Free, with a way to the outside.
    Open,
    /// Free, but enclosed.
    Pocket,
    Border,
    Corridor,
    Room(AreaId),
}

pub struct Lattice<'a> {
    /// Every look at the bricks is paid for from this.
    pub budget: &'a Budget,
    stride: usize,
    centre_place: Pos,
    holders: Vec<Holder>,
    /// For each room, the open bricks beside it.
    openings: Vec<i32>,
    journal: Vec<(Cell, Holder)>,
    flood: Field,
}

impl<'a> Lattice<'a> {
    pub fn new(width: usize, height: usize, rooms: usize, budget: &'a Budget) -> Self {
        let mut holders = vec![Holder::Border; width * height];
        for row in holders.chunks_mut(width).take(height - 2).skip(2) {
            row[2..width - 2].fill(Holder::Open);
        }
        let flood = Field::new(holders.len());
        let centre_place = Pos::new((width / 2 * 2 + height / 2) as i32, (height / 2) as i32);
        Self {
            budget,
            stride: width,
            centre_place,
            holders,
            openings: vec![0; rooms],
            journal: Vec::new(),
            flood,
        }
    }

    pub fn len(&self) -> usize {
        self.holders.len()
    }

    pub fn centre(&self) -> Cell {
        self.len() / self.stride / 2 * self.stride + self.stride / 2
    }

    /// Where a brick lies, counted in half bricks across and in rows down.
    pub fn place(&self, cell: Cell) -> Pos {
        let (column, row) = (
            cell as u32 % self.stride as u32,
            cell as u32 / self.stride as u32,
        );
        Pos::new((2 * column + row) as i32, row as i32)
    }

    /// The step from the centre to a brick.
    pub fn offset(&self, cell: Cell) -> Pos {
        self.place(cell) - self.centre_place
    }

    /// Clockwise from the east.
    #[inline]
    pub fn around(&self, cell: Cell) -> [Cell; 6] {
        self.budget.spend(Work::Brick, 1);
        let (above, below) = (cell - self.stride, cell + self.stride);
        [cell + 1, below, below - 1, cell - 1, above, above + 1]
    }

    #[inline]
    pub fn holder(&self, cell: Cell) -> Holder {
        self.holders[cell]
    }

    #[inline]
    pub fn is_open(&self, cell: Cell) -> bool {
        matches!(self.holders[cell], Holder::Open)
    }

    #[inline]
    pub fn is_free(&self, cell: Cell) -> bool {
        matches!(self.holders.get(cell), Some(Holder::Open | Holder::Pocket))
    }

    /// The rooms beside a brick, each once.
    #[inline]
    pub fn rooms_around(&self, cell: Cell) -> impl Iterator<Item = AreaId> + use<> {
        let ring = self.around(cell).map(|cell| self.holders[cell]);
        (0..6).filter_map(move |side| match ring[side] {
            // A room is one straight run, so the bricks of it that touch this one are side by side.
            Holder::Room(room) if ring[(side + 1) % 6] != ring[side] => Some(room),
            _ => None,
        })
    }

    /// The bricks beside a run of `span` bricks that begins at `first`.
    pub fn rim(&self, first: Cell, span: usize) -> impl Iterator<Item = Cell> + use<> {
        self.budget.spend(Work::Glance, 2 * span + 8);
        let (above, below) = (first - self.stride, first + self.stride - 1);
        [first - 1, first + span]
            .into_iter()
            .chain(above..=above + span)
            .chain(below..=below + span)
    }

    /// Whether two runs of bricks share a wall.
    pub fn touch(&self, a: Range<Cell>, b: Range<Cell>) -> bool {
        let (above, below) = (a.start - self.stride, a.start + self.stride - 1);
        let rims = [
            (a.start - 1, a.end),
            (above, above + a.len()),
            (below, below + a.len()),
        ];
        rims.into_iter()
            .any(|(first, last)| first < b.end && b.start <= last)
    }

    pub fn openings(&self, room: AreaId) -> i32 {
        self.openings[room.index()]
    }

    /// One open neighbour from each separate stretch of them. Claiming a brick with two splits the
    /// open space.
    pub fn gaps(&self, cell: Cell) -> impl Iterator<Item = Cell> + use<> {
        let ring = self.around(cell);
        let open = ring.map(|cell| self.is_open(cell));
        (0..6)
            .filter(move |&side| open[side] && !open[(side + 5) % 6])
            .map(move |side| ring[side])
    }

    pub fn claim_corridor(&mut self, cell: Cell) {
        self.claim(cell, Holder::Corridor);
    }

    pub fn claim_room(&mut self, room: AreaId, first: Cell, span: usize) {
        (first..first + span).for_each(|cell| self.claim(cell, Holder::Room(room)));
        self.openings[room.index()] = self
            .rim(first, span)
            .filter(|&cell| self.is_open(cell))
            .count() as i32;
    }

    fn claim(&mut self, cell: Cell, holder: Holder) {
        let was_open = self.is_open(cell);
        self.set(cell, holder);
        if was_open && self.gaps(cell).nth(1).is_some() {
            self.seal_pockets(cell);
        }
    }

    fn set(&mut self, cell: Cell, holder: Holder) {
        self.journal.push((cell, self.holders[cell]));
        self.replace(cell, holder);
    }

    fn replace(&mut self, cell: Cell, holder: Holder) {
        let change = i32::from(holder == Holder::Open) - i32::from(self.is_open(cell));
        self.holders[cell] = holder;
        self.rooms_around(cell)
            .for_each(|room| self.openings[room.index()] += change);
    }

    /// Floods the sides of a split by growing amounts, so the cost follows the pocket and not the
    /// outside.
    fn seal_pockets(&mut self, cell: Cell) {
        let mut sides: SmallVec<[Cell; 3]> = self.gaps(cell).collect();
        let mut flood = std::mem::replace(&mut self.flood, Field::new(0));
        let mut limit = 4;
        while sides.len() > 1 && limit <= LARGEST_POCKET {
            sides.retain(|&mut side| {
                flood.begin([side]);
                while flood.reached().len() <= limit && flood.widen(self, Lattice::is_open) {}
                let enclosed = flood.reached().len() <= limit;
                if enclosed {
                    flood
                        .reached()
                        .iter()
                        .for_each(|&cell| self.set(cell, Holder::Pocket));
                }
                !enclosed
            });
            limit *= 4;
        }
        self.flood = flood;
    }

    /// A point that [`Lattice::undo`] can return to.
    pub fn mark(&self) -> usize {
        self.journal.len()
    }

    pub fn changed_since(&self, mark: usize) -> impl Iterator<Item = Cell> {
        self.journal[mark..].iter().map(|&(cell, _)| cell)
    }

    pub fn undo(&mut self, mark: usize) {
        while self.journal.len() > mark
            && let Some((cell, holder)) = self.journal.pop()
        {
            self.replace(cell, holder);
        }
    }
}

/// Distances from some bricks, found one ring at a time.
pub struct Field(BreadthFirst<Cell>);

impl Field {
    pub fn new(cells: usize) -> Self {
        Self(BreadthFirst::new(cells))
    }

    /// Forgets everything, and puts these bricks at distance 1.
    pub fn begin(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.0.restart(cells);
    }

    /// Adds the next ring, and says whether it held anything.
    pub fn widen<'a>(
        &mut self,
        lattice: &Lattice<'a>,
        passable: impl Fn(&Lattice<'a>, Cell) -> bool,
    ) -> bool {
        for _ in 0..self.0.queue().len() {
            let Some(cell) = self.0.visit_next() else {
                break;
            };
            for next in lattice.around(cell) {
                if !self.0.has_reached(next) && passable(lattice, next) {
                    self.0.reach(next);
                }
            }
        }
        !self.0.queue().is_empty()
    }

    /// Nearest first.
    pub fn reached(&self) -> &[Cell] {
        self.0.reached()
    }

    /// The distance of the last ring.
    pub fn radius(&self) -> i32 {
        self.reached()
            .last()
            .and_then(|&cell| self.distance(cell))
            .unwrap_or(0)
    }

    #[inline]
    pub fn distance(&self, cell: Cell) -> Option<i32> {
        self.0.steps_to(cell).map(|steps| steps as i32 + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closing_a_ring_makes_a_pocket_and_undo_opens_it() {
        let budget = Budget::default();
        let mut lattice = Lattice::new(40, 40, 1, &budget);
        let (hole, room) = (lattice.centre(), AreaId::new(0));
        let ring = lattice.around(hole);
        lattice.claim_room(room, ring[0], 1);
        ring[1..5]
            .iter()
            .for_each(|&cell| lattice.claim_corridor(cell));
        let mark = lattice.mark();
        assert_eq!(
            (lattice.holder(hole), lattice.openings(room)),
            (Holder::Open, 5)
        );
        lattice.claim_corridor(ring[5]);
        assert_eq!(
            (lattice.holder(hole), lattice.openings(room)),
            (Holder::Pocket, 3)
        );
        lattice.undo(mark);
        assert_eq!(
            (lattice.holder(hole), lattice.openings(room)),
            (Holder::Open, 5)
        );
    }
}
