//! A wall of bricks, each with six neighbours, that rooms and corridors claim and give back.
//!
//! A free brick is *open* if free bricks lead from it to the outside, and otherwise it is in a
//! *pocket*. The open bricks beside a room are its *openings*: the ways out that it has left.
//!
//! Six neighbours make odd cycles as easy as even ones. They also make it a local question whether
//! a claim may cut some free bricks off from the outside.

use smallvec::SmallVec;

use super::brick::{Brick, BrickId, Strip};
use super::rings::Rings;
use crate::budget::{Budget, Work};
use crate::grid::Pos;
use crate::mission::AreaId;

/// An enclosed space of more bricks than this is as good as the outside.
const LARGEST_POCKET: usize = 256;

/// What is in a brick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occupant {
    Open,
    Pocket,
    /// The edge of the lattice, which spares every search a test of its bounds.
    Margin,
    Corridor,
    Room(AreaId),
}

impl Occupant {
    #[inline]
    pub fn is_free(self) -> bool {
        matches!(self, Occupant::Open | Occupant::Pocket)
    }
}

/// A point that [`Lattice::undo`] can return to.
#[derive(Clone, Copy)]
pub struct LatticeMark(usize);

/// An entry of the journal.
struct Overwrite {
    brick: BrickId,
    was: Occupant,
}

pub struct Lattice<'a> {
    /// Every look at the bricks is paid for from this.
    pub budget: &'a Budget,
    width: usize,
    centre_place: Brick,
    occupants: Vec<Occupant>,
    /// For each room, how many openings it has.
    openings: Vec<i32>,
    journal: Vec<Overwrite>,
    /// Kept from one search for pockets to the next, to save making it again.
    flood: Option<Rings>,
}

impl<'a> Lattice<'a> {
    pub fn new(width: usize, height: usize, rooms: usize, budget: &'a Budget) -> Self {
        let mut occupants = vec![Occupant::Margin; width * height];
        for row in occupants.chunks_mut(width).take(height - 2).skip(2) {
            row[2..width - 2].fill(Occupant::Open);
        }
        Self {
            budget,
            width,
            centre_place: Pos::new((width / 2 * 2 + height / 2) as i32, (height / 2) as i32),
            occupants,
            openings: vec![0; rooms],
            journal: Vec::new(),
            flood: None,
        }
    }

    pub fn len(&self) -> usize {
        self.occupants.len()
    }

    pub fn centre(&self) -> BrickId {
        let height = self.len() / self.width;
        BrickId(height / 2 * self.width + self.width / 2)
    }

    /// Each row begins half a brick to the right of the one above.
    pub fn place(&self, brick: BrickId) -> Brick {
        let column = brick.0 as u32 % self.width as u32;
        let row = brick.0 as u32 / self.width as u32;
        Pos::new((2 * column + row) as i32, row as i32)
    }

    /// The step from the centre to a brick.
    pub fn offset(&self, brick: BrickId) -> Brick {
        self.place(brick) - self.centre_place
    }

    /// Clockwise from the east.
    #[inline]
    pub fn around(&self, BrickId(at): BrickId) -> [BrickId; 6] {
        self.budget.spend(Work::Brick, 1);
        let above = at - self.width;
        let below = at + self.width;
        [
            BrickId(at + 1),
            BrickId(below),
            BrickId(below - 1),
            BrickId(at - 1),
            BrickId(above),
            BrickId(above + 1),
        ]
    }

    #[inline]
    pub fn occupant(&self, brick: BrickId) -> Occupant {
        self.occupants[brick.0]
    }

    #[inline]
    pub fn is_open(&self, brick: BrickId) -> bool {
        matches!(self.occupant(brick), Occupant::Open)
    }

    #[inline]
    pub fn is_free(&self, brick: BrickId) -> bool {
        self.occupants.get(brick.0).is_some_and(|it| it.is_free())
    }

    /// Whether every brick of a strip is free.
    pub fn has_space_for(&self, strip: Strip) -> bool {
        let free = strip.bricks().take_while(|&it| self.is_free(it)).count();
        self.budget.spend(Work::Glance, 2 + free);
        free == strip.span
    }

    /// The rooms beside a brick, each once.
    #[inline]
    pub fn rooms_around(&self, brick: BrickId) -> impl Iterator<Item = AreaId> + use<> {
        let ring = self.around(brick).map(|next| self.occupant(next));
        (0..6).filter_map(move |side| match ring[side] {
            // A room is one strip, so the bricks of it that touch this one are side by side.
            Occupant::Room(room) if ring[(side + 1) % 6] != ring[side] => Some(room),
            _ => None,
        })
    }

    /// The bricks beside a strip: at its ends, above it and below it.
    pub fn rim(&self, Strip { first, span }: Strip) -> impl Iterator<Item = BrickId> + use<> {
        self.budget.spend(Work::Glance, 2 * span + 8);
        let ends = [first.0 - 1, first.0 + span];
        let above = first.0 - self.width;
        let below = first.0 + self.width - 1;
        let rim = ends
            .into_iter()
            .chain(above..above + span + 1)
            .chain(below..below + span + 1);
        rim.map(BrickId)
    }

    /// How many openings a room on this strip would have.
    pub fn count_open_rim(&self, strip: Strip) -> i32 {
        self.rim(strip).filter(|&it| self.is_open(it)).count() as i32
    }

    /// Whether two strips share a wall.
    pub fn touch(&self, a: Strip, b: Strip) -> bool {
        let meets_b = |left: usize, right: usize| left < b.first.0 + b.span && b.first.0 <= right;
        let above = a.first.0 - self.width;
        let below = a.first.0 + self.width - 1;
        meets_b(a.first.0 - 1, a.first.0 + a.span)
            || meets_b(above, above + a.span)
            || meets_b(below, below + a.span)
    }

    pub fn openings(&self, room: AreaId) -> i32 {
        self.openings[room.index()]
    }

    /// Adds to `rings` the next ring of passable bricks, and says whether there were any.
    pub fn widen(&self, rings: &mut Rings, is_passable: impl Fn(Occupant) -> bool) -> bool {
        rings.widen(
            |brick| self.around(brick),
            |brick| is_passable(self.occupant(brick)),
        )
    }

    /// For each of a brick's neighbours, whether it begins an *open side*: an unbroken run of open
    /// neighbours, going clockwise.
    #[inline]
    fn side_starts(&self, ring: [BrickId; 6]) -> [bool; 6] {
        let mut starts = [false; 6];
        let mut was_open = self.is_open(ring[5]);
        for side in 0..6 {
            let is_open = self.is_open(ring[side]);
            starts[side] = is_open && !was_open;
            was_open = is_open;
        }
        starts
    }

    /// Whether a brick stands between two open sides. Only claiming such a one can make a pocket.
    #[inline]
    pub fn divides_open_ground(&self, brick: BrickId) -> bool {
        let starts = self.side_starts(self.around(brick));
        starts.into_iter().filter(|&is_start| is_start).count() > 1
    }

    pub fn claim_corridor(&mut self, brick: BrickId) {
        self.claim(brick, Occupant::Corridor);
    }

    pub fn claim_room(&mut self, room: AreaId, strip: Strip) {
        for brick in strip.bricks() {
            self.claim(brick, Occupant::Room(room));
        }
        self.openings[room.index()] = self.count_open_rim(strip);
    }

    fn claim(&mut self, brick: BrickId, occupant: Occupant) {
        let was_open = self.is_open(brick);
        self.set(brick, occupant);
        if was_open && self.divides_open_ground(brick) {
            self.seal_pockets(brick);
        }
    }

    /// Finds the sides of a claimed brick that are now enclosed. All sides are flooded a little,
    /// then four times as far, and so on, so the cost follows the pocket and not the outside.
    fn seal_pockets(&mut self, claimed: BrickId) {
        let ring = self.around(claimed);
        let mut sides: SmallVec<[BrickId; 3]> = SmallVec::new();
        for (brick, is_start) in ring.into_iter().zip(self.side_starts(ring)) {
            if is_start {
                sides.push(brick);
            }
        }
        let mut flood = self.flood.take().unwrap_or_else(|| Rings::new(self.len()));
        let mut limit = 4;
        // The last side that is left must be the outside.
        while sides.len() > 1 && limit <= LARGEST_POCKET {
            sides.retain(|side| !self.seal_if_enclosed(*side, limit, &mut flood));
            limit *= 4;
        }
        self.flood = Some(flood);
    }

    /// Makes a pocket of the open ground at `side` if it has at most `limit` bricks.
    fn seal_if_enclosed(&mut self, side: BrickId, limit: usize, flood: &mut Rings) -> bool {
        flood.restart([side]);
        while self.widen(flood, |occupant| matches!(occupant, Occupant::Open)) {
            if flood.bricks().len() > limit {
                return false;
            }
        }
        for &brick in flood.bricks() {
            self.set(brick, Occupant::Pocket);
        }
        true
    }

    fn set(&mut self, brick: BrickId, occupant: Occupant) {
        let was = self.occupant(brick);
        self.journal.push(Overwrite { brick, was });
        self.set_unjournalled(brick, occupant);
    }

    fn set_unjournalled(&mut self, brick: BrickId, occupant: Occupant) {
        let opened = i32::from(occupant == Occupant::Open) - i32::from(self.is_open(brick));
        self.occupants[brick.0] = occupant;
        for room in self.rooms_around(brick) {
            self.openings[room.index()] += opened;
        }
    }

    pub fn mark(&self) -> LatticeMark {
        LatticeMark(self.journal.len())
    }

    pub fn changed_since(&self, mark: LatticeMark) -> impl Iterator<Item = BrickId> {
        self.journal[mark.0..].iter().map(|entry| entry.brick)
    }

    pub fn undo(&mut self, mark: LatticeMark) {
        while self.journal.len() > mark.0
            && let Some(entry) = self.journal.pop()
        {
            self.set_unjournalled(entry.brick, entry.was);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closing_a_ring_makes_a_pocket_and_undo_opens_it() {
        let budget = Budget::default();
        let mut lattice = Lattice::new(40, 40, 1, &budget);
        let hole = lattice.centre();
        let room = AreaId::new(0);
        let state = |lattice: &Lattice| (lattice.occupant(hole), lattice.openings(room));
        let ring = lattice.around(hole);
        lattice.claim_room(
            room,
            Strip {
                first: ring[0],
                span: 1,
            },
        );
        for &brick in &ring[1..5] {
            lattice.claim_corridor(brick);
        }
        let mark = lattice.mark();
        assert_eq!(state(&lattice), (Occupant::Open, 5));
        lattice.claim_corridor(ring[5]);
        assert_eq!(state(&lattice), (Occupant::Pocket, 3));
        lattice.undo(mark);
        assert_eq!(state(&lattice), (Occupant::Open, 5));
    }
}
