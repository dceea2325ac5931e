//! A layout in progress, whose every step can be undone.

use smallvec::SmallVec;

use super::brick::{BrickId, Strip};
use super::lattice::{Lattice, LatticeMark};
use crate::budget::Work;
use crate::mission::{AreaId, Mission, Neighbours, PassageId};

/// The damage of one tunnel.
pub const TUNNEL_DAMAGE: usize = 64;

/// The bricks between two rooms, in order. There are none between rooms that touch.
pub type Corridor = SmallVec<[BrickId; 4]>;

/// How a passage has been made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Join {
    Surface(Corridor),
    Tunnel,
}

impl Join {
    /// Whether it goes straight from room to room.
    fn is_door(&self) -> bool {
        matches!(self, Join::Surface(corridor) if corridor.is_empty())
    }
}

/// A point that [`Scaffold::undo`] can return to.
#[derive(Clone, Copy)]
pub struct ScaffoldMark {
    lattice: LatticeMark,
    rooms_laid: usize,
    passages_made: usize,
}

pub struct Scaffold<'a> {
    pub mission: &'a Mission,
    pub lattice: Lattice<'a>,
    neighbours: &'a Neighbours,
    /// How many bricks wide each room is.
    spans: &'a [usize],
    /// The leftmost brick of each room that is laid.
    firsts: Vec<Option<BrickId>>,
    /// For each passage that is made, how. A corridor is listed from the passage's `from` room.
    joins: Vec<Option<Join>>,
    /// For each room, how many of its passages are not yet made.
    unmade: Vec<i32>,
    /// For each room, those that it has a door straight into, in the order that they were made.
    doors: Vec<SmallVec<[AreaId; 4]>>,
    /// The journal: rooms and passages in the order that they were added.
    laid: Vec<AreaId>,
    made: Vec<PassageId>,
}

impl<'a> Scaffold<'a> {
    pub fn new(
        mission: &'a Mission,
        neighbours: &'a Neighbours,
        spans: &'a [usize],
        lattice: Lattice<'a>,
    ) -> Self {
        Self {
            mission,
            lattice,
            neighbours,
            spans,
            firsts: vec![None; spans.len()],
            joins: vec![None; mission.passages.len()],
            unmade: neighbours.iter().map(|all| all.len() as i32).collect(),
            doors: vec![SmallVec::new(); spans.len()],
            laid: Vec::with_capacity(spans.len()),
            made: Vec::with_capacity(mission.passages.len()),
        }
    }

    pub fn rooms(&self) -> usize {
        self.spans.len()
    }

    pub fn rooms_to_lay(&self) -> usize {
        self.rooms() - self.laid.len()
    }

    pub fn span(&self, room: AreaId) -> usize {
        self.spans[room.index()]
    }

    pub fn is_laid(&self, room: AreaId) -> bool {
        self.firsts[room.index()].is_some()
    }

    /// Where a laid room is.
    pub fn strip(&self, room: AreaId) -> Strip {
        Strip {
            first: self.firsts[room.index()].expect("the room is laid"),
            span: self.span(room),
        }
    }

    /// The bricks beside a laid room.
    pub fn rim(&self, room: AreaId) -> impl Iterator<Item = BrickId> + use<> {
        self.lattice.rim(self.strip(room))
    }

    pub fn free_rim(&self, room: AreaId) -> impl Iterator<Item = BrickId> {
        self.rim(room).filter(|&brick| self.lattice.is_free(brick))
    }

    pub fn join_of(&self, passage: PassageId) -> Option<&Join> {
        self.joins[passage.index()].as_ref()
    }

    pub fn unmade_passages(&self, room: AreaId) -> i32 {
        self.unmade[room.index()]
    }

    /// Whether two laid rooms touch, and the wall between them has no door yet.
    pub fn can_share_door(&self, a: AreaId, b: AreaId) -> bool {
        a != b
            && self.lattice.touch(self.strip(a), self.strip(b))
            && !self.doors[a.index()].contains(&b)
    }

    pub fn lay_room(&mut self, room: AreaId, first: BrickId) {
        self.firsts[room.index()] = Some(first);
        self.lattice.claim_room(room, self.strip(room));
        self.laid.push(room);
    }

    /// The join's corridor is listed from the room `from`, which may be either end of the passage.
    pub fn make_passage(&mut self, id: PassageId, from: AreaId, mut join: Join) {
        let passage = self.mission.passage(id);
        if let Join::Surface(corridor) = &mut join {
            for &brick in corridor.iter() {
                self.lattice.claim_corridor(brick);
            }
            if passage.from != from {
                corridor.reverse();
            }
        }
        if join.is_door() {
            self.doors[passage.from.index()].push(passage.to);
            self.doors[passage.to.index()].push(passage.from);
        }
        self.joins[id.index()] = Some(join);
        self.unmade[passage.from.index()] -= 1;
        self.unmade[passage.to.index()] -= 1;
        self.made.push(id);
    }

    pub fn mark(&self) -> ScaffoldMark {
        ScaffoldMark {
            lattice: self.lattice.mark(),
            rooms_laid: self.laid.len(),
            passages_made: self.made.len(),
        }
    }

    pub fn undo(&mut self, mark: ScaffoldMark) {
        self.lattice.undo(mark.lattice);
        for room in self.laid.drain(mark.rooms_laid..) {
            self.firsts[room.index()] = None;
        }
        for id in self.made.drain(mark.passages_made..).rev() {
            let passage = self.mission.passage(id);
            let join = self.joins[id.index()].take();
            if join.is_some_and(|join| join.is_door()) {
                self.doors[passage.from.index()].pop();
                self.doors[passage.to.index()].pop();
            }
            self.unmade[passage.from.index()] += 1;
            self.unmade[passage.to.index()] += 1;
        }
    }

    /// How bad the steps since `mark` are. The unit is a corridor of one brick.
    pub fn damage_since(&self, mark: ScaffoldMark) -> usize {
        let mut damage = 0;
        for &passage in &self.made[mark.passages_made..] {
            damage += match self.join_of(passage) {
                // Each brick counts one more than the last: one long corridor is worse than
                // several short ones.
                Some(Join::Surface(corridor)) => corridor.len() * (corridor.len() + 1) / 2,
                _ => TUNNEL_DAMAGE,
            };
        }
        // A room that is shut in may need a tunnel.
        damage + TUNNEL_DAMAGE * self.shut_in_since(mark).len()
    }

    /// The rooms that the steps since `mark` have left with too few openings for their passages.
    pub fn shut_in_since(&self, mark: ScaffoldMark) -> SmallVec<[AreaId; 4]> {
        let mut shut_in = SmallVec::new();
        // A hub is beside many bricks and slow to judge, so it is judged once.
        let mut judged: SmallVec<[AreaId; 8]> = SmallVec::new();
        let mut judge = |room| {
            if self.lattice.openings(room) >= self.unmade_passages(room) {
                return;
            }
            self.lattice.budget.spend(Work::Glance, judged.len());
            if !judged.contains(&room) {
                judged.push(room);
                if self.lattice.openings(room) < self.openings_needed(room) {
                    shut_in.push(room);
                }
            }
        };
        for brick in self.lattice.changed_since(mark.lattice) {
            for room in self.lattice.rooms_around(brick) {
                judge(room);
            }
        }
        for &room in &self.laid[mark.rooms_laid..] {
            judge(room);
        }
        shut_in
    }

    /// One for each unmade passage, unless it can be a door into a room that is already there.
    fn openings_needed(&self, room: AreaId) -> i32 {
        let passages = &self.neighbours[room.index()];
        self.lattice.budget.spend(Work::Visit, passages.len());
        let mut needed = 0;
        for &(passage, other) in passages {
            let can_be_door = || self.is_laid(other) && self.can_share_door(other, room);
            if self.join_of(passage).is_none() && !can_be_door() {
                needed += 1;
            }
        }
        needed
    }
}
