//! A layout in progress, whose every step can be undone.

use std::ops::Range;

use smallvec::SmallVec;

use super::lattice::{Cell, Lattice};
use crate::budget::Work;
use crate::mission::{AreaId, Mission, Neighbours, PassageId};

pub type Cells = SmallVec<[Cell; 4]>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Join {
    #[default]
    Pending,
    /// The corridor's bricks from the passage's `from` room. There are none between rooms that
    /// touch.
    Surface(Cells),
    Tunnel,
}

#[derive(Clone, Copy)]
pub struct Mark {
    lattice: usize,
    rooms: usize,
    passages: usize,
}

pub struct Draft<'a> {
    pub mission: &'a Mission,
    pub neighbours: &'a Neighbours,
    /// How many bricks wide each room is.
    pub spans: &'a [usize],
    pub lattice: Lattice<'a>,
    firsts: Vec<Option<Cell>>,
    joins: Vec<Join>,
    /// For each room, its passages that are not yet made.
    pending: Vec<i32>,
    /// For each room, those that it has a door straight into, in the order that they were made.
    doors: Vec<SmallVec<[AreaId; 4]>>,
    laid: Vec<AreaId>,
    joined: Vec<PassageId>,
}

impl<'a> Draft<'a> {
    pub fn new(
        mission: &'a Mission,
        neighbours: &'a Neighbours,
        spans: &'a [usize],
        lattice: Lattice<'a>,
    ) -> Self {
        Self {
            mission,
            neighbours,
            spans,
            lattice,
            firsts: vec![None; spans.len()],
            joins: vec![Join::Pending; mission.passages.len()],
            pending: neighbours
                .iter()
                .map(|passages| passages.len() as i32)
                .collect(),
            doors: vec![SmallVec::new(); spans.len()],
            laid: Vec::with_capacity(spans.len()),
            joined: Vec::with_capacity(mission.passages.len()),
        }
    }

    pub fn rooms(&self) -> usize {
        self.spans.len()
    }

    pub fn rooms_to_lay(&self) -> usize {
        self.rooms() - self.laid.len()
    }

    pub fn is_laid(&self, room: AreaId) -> bool {
        self.firsts[room.index()].is_some()
    }

    /// Empty until the room is laid.
    pub fn cells(&self, room: AreaId) -> Range<Cell> {
        self.firsts[room.index()].map_or(0..0, |first| first..first + self.spans[room.index()])
    }

    /// The bricks beside a laid room.
    pub fn rim(&self, room: AreaId) -> impl Iterator<Item = Cell> + use<> {
        let cells = self.cells(room);
        self.lattice.rim(cells.start, cells.len())
    }

    pub fn free_rim(&self, room: AreaId) -> impl Iterator<Item = Cell> {
        self.rim(room).filter(|&cell| self.lattice.is_free(cell))
    }

    pub fn join_of(&self, passage: PassageId) -> &Join {
        &self.joins[passage.index()]
    }

    pub fn pending(&self, room: AreaId) -> i32 {
        self.pending[room.index()]
    }

    /// Whether two rooms touch, and the wall between them has no door yet.
    pub fn can_share_door(&self, a: AreaId, b: AreaId) -> bool {
        a != b
            && self.lattice.touch(self.cells(a), self.cells(b))
            && !self.doors[a.index()].contains(&b)
    }

    pub fn lay(&mut self, room: AreaId, first: Cell) {
        self.lattice
            .claim_room(room, first, self.spans[room.index()]);
        self.firsts[room.index()] = Some(first);
        self.laid.push(room);
    }

    /// Makes a passage, whose corridor is listed from the room `from`.
    pub fn join(&mut self, id: PassageId, from: AreaId, mut join: Join) {
        let passage = self.mission.passage(id);
        if let Join::Surface(cells) = &mut join {
            cells
                .iter()
                .for_each(|&cell| self.lattice.claim_corridor(cell));
            if passage.from != from {
                cells.reverse();
            }
            if cells.is_empty() {
                self.doors[passage.from.index()].push(passage.to);
                self.doors[passage.to.index()].push(passage.from);
            }
        }
        self.joins[id.index()] = join;
        self.pending[passage.from.index()] -= 1;
        self.pending[passage.to.index()] -= 1;
        self.joined.push(id);
    }

    pub fn mark(&self) -> Mark {
        Mark {
            lattice: self.lattice.mark(),
            rooms: self.laid.len(),
            passages: self.joined.len(),
        }
    }

    pub fn undo(&mut self, mark: Mark) {
        self.lattice.undo(mark.lattice);
        self.laid
            .drain(mark.rooms..)
            .for_each(|room| self.firsts[room.index()] = None);
        for id in self.joined.drain(mark.passages..) {
            let passage = self.mission.passage(id);
            // A room's doors are all taken back from the end of its list, so their order here does
            // not matter.
            if matches!(std::mem::take(&mut self.joins[id.index()]), Join::Surface(cells) if cells.is_empty())
            {
                self.doors[passage.from.index()].pop();
                self.doors[passage.to.index()].pop();
            }
            self.pending[passage.from.index()] += 1;
            self.pending[passage.to.index()] += 1;
        }
    }

    /// What the steps since `mark` have cost.
    pub fn damage(&self, mark: Mark) -> Damage {
        let mut damage = Damage::default();
        for &passage in &self.joined[mark.passages..] {
            match self.join_of(passage) {
                Join::Surface(cells) => damage.corridor += cells.len() * (cells.len() + 1) / 2,
                _ => damage.tunnels += 1,
            }
        }
        let beside = self
            .lattice
            .changed_since(mark.lattice)
            .flat_map(|cell| self.lattice.rooms_around(cell));
        // A hub is beside many bricks and slow to judge, so it is judged once.
        let mut judged: SmallVec<[AreaId; 8]> = SmallVec::new();
        for room in beside.chain(self.laid[mark.rooms..].iter().copied()) {
            if self.lattice.openings(room) >= self.pending(room) {
                continue;
            }
            self.lattice.budget.spend(Work::Glance, judged.len());
            if !judged.contains(&room) {
                judged.push(room);
                if self.is_shut_in(room) {
                    damage.shut_in.push(room);
                }
            }
        }
        damage
    }

    /// Whether the room has too few openings left for the passages that it still needs.
    fn is_shut_in(&self, room: AreaId) -> bool {
        let openings = self.lattice.openings(room);
        let needs_opening = |&&(passage, other): &&(PassageId, AreaId)| {
            *self.join_of(passage) == Join::Pending
                && !(self.is_laid(other) && self.can_share_door(other, room))
        };
        self.lattice
            .budget
            .spend(Work::Visit, self.neighbours[room.index()].len());
        openings
            < self.neighbours[room.index()]
                .iter()
                .filter(needs_opening)
                .count() as i32
    }
}

#[derive(Clone, Debug, Default)]
pub struct Damage {
    /// Each brick of a corridor counts one more than the last, as a long one is worse than several
    /// short.
    pub corridor: usize,
    pub tunnels: usize,
    pub shut_in: SmallVec<[AreaId; 4]>,
}

impl Damage {
    /// How much corridor is as bad as a tunnel.
    pub const TUNNEL: usize = 64;

    pub fn score(&self) -> usize {
        self.corridor + Self::TUNNEL * (self.tunnels + self.shut_in.len())
    }
}
