//! Laying one ear: each room takes the best bricks near the one before, and corridors close what
//! gaps remain.

use super::course::Course;
use super::draft::{Cells, Draft, Join};
use super::ears::Ear;
use super::lattice::{Cell, Field, Holder, Lattice};
use super::{Guide, PITCH};
use crate::budget::Work;
use crate::grid::Pos;
use crate::mission::{AreaId, PassageId};

/// The most bricks in one corridor. Rooms farther apart than this get a tunnel.
const LONGEST_CORRIDOR: i32 = 12;
/// The two growing ends of a cycle stay this near each other, so that a long cycle can always
/// close.
const CYCLE_WIDTH: i32 = 2;
/// A room with this much still to grow from it looks for open ground.
const MUCH_OFFSPRING: u32 = 4;

// What each drawback of a site costs.
const CORRIDOR_BRICK: i32 = 30;
/// For each pair of bricks in one corridor, so that a gap is shared out between several.
const LENGTHENING: i32 = 5;
const NO_WAY_ROUND: i32 = 500;
const STRAYING: i32 = 20;
const SPLITTING: i32 = 8;
/// For each tile.
const OFF_GUIDE: i32 = 2;
const MISSED_WINDOW: i32 = 24;
/// Leaving a room with fewer openings than it needs, just enough, or one to spare.
const SQUEEZING: [i32; 3] = [400, 12, 4];
/// A site that costs no more than this, besides its corridor, ends the search for one.
const GOOD_ENOUGH: i32 = 40;

/// Every ear could be laid in many ways. This names one, so that the best can be laid again.
#[derive(Clone, Copy, Debug)]
pub struct Variation {
    pub salt: u32,
    /// Whether chance counts for more, and greed for less.
    pub is_bold: bool,
}

impl Variation {
    fn noise(self, cell: Cell, room: AreaId) -> i32 {
        let mixed =
            (self.salt ^ cell as u32 ^ (room.index() as u32) << 20).wrapping_mul(0x9E37_79B1);
        let byte = (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 24;
        (byte as i32 * if self.is_bold { 22 } else { 8 }) >> 8
    }
}

/// The lattice has no space left for a room, or the budget is spent.
pub struct Full;

/// One room to lay.
struct Request {
    room: AreaId,
    parent: AreaId,
    /// The other growing end of the cycle, and how many rooms will come between it and this one.
    target: Option<(AreaId, i32)>,
    /// Whether most of the rooms still to lay grow from its ear.
    leads: bool,
}

pub struct Surveyor<'a> {
    offspring: &'a [u32],
    guide: &'a Guide,
    course: Course,
    /// For each room, the rooms that it would like a window to.
    wishes: Vec<Vec<AreaId>>,
    from_parent: Field,
    from_target: Field,
}

impl<'a> Surveyor<'a> {
    pub fn new(draft: &Draft, offspring: &'a [u32], guide: &'a Guide) -> Self {
        let mut wishes = vec![Vec::new(); offspring.len()];
        for &(a, b) in &draft.mission.windows {
            wishes[a.index()].push(b);
            wishes[b.index()].push(a);
        }
        let field = || Field::new(draft.lattice.len());
        Self {
            offspring,
            guide,
            course: Course::new(draft.rooms()),
            wishes,
            from_parent: field(),
            from_target: field(),
        }
    }

    /// A cycle grows from both of its ends in turn.
    pub fn lay_ear(
        &mut self,
        draft: &mut Draft,
        ear: &Ear,
        variation: Variation,
    ) -> Result<(), Full> {
        let (mut ends, mut rooms, mut passages) =
            ((ear.from, ear.to), ear.rooms.iter(), ear.passages.iter());
        let leads = ear.rooms.iter().any(|room| {
            2 * (self.offspring[room.index()] as usize + ear.rooms.len()) > draft.rooms_to_lay()
        });
        let mut forwards = variation.salt & 1 == 0;
        loop {
            let next = match ends {
                (from, Some(to)) if !forwards => {
                    rooms.next_back().map(|&room| (room, to, Some(from)))
                }
                (from, to) => rooms.next().map(|&room| (room, from, to)),
            };
            let Some((room, parent, target)) = next else {
                break;
            };
            let passage = if forwards || target.is_none() {
                ends.0 = room;
                passages.next()
            } else {
                ends.1 = Some(room);
                passages.next_back()
            };
            let request = Request {
                room,
                parent,
                target: target.map(|target| (target, rooms.len() as i32)),
                leads,
            };
            let (first, join) = self.site(draft, &request, variation)?;
            draft.join(
                *passage.expect("each room of an ear has a passage before it"),
                parent,
                join,
            );
            draft.lay(room, first);
            self.course
                .follow(parent, room, draft.lattice.offset(first));
            forwards = !forwards;
        }
        if let ((from, Some(to)), Some(&passage)) = (ends, passages.next()) {
            self.close(draft, passage, from, to, variation);
        }
        Ok(())
    }

    fn close(
        &mut self,
        draft: &mut Draft,
        passage: PassageId,
        from: AreaId,
        to: AreaId,
        variation: Variation,
    ) {
        let join = if draft.can_share_door(from, to) {
            Join::Surface(Cells::new())
        } else if self.survey(draft, from, to) {
            let field = &self.from_target;
            let cost = |cell| {
                Some(field.distance(cell)? * CORRIDOR_BRICK + crowding(draft, cell, [from, to]))
                    .map(|cost| (cost + variation.noise(cell, from), cell))
            };
            draft
                .free_rim(from)
                .filter_map(cost)
                .min()
                .map_or(Join::Tunnel, |(_, first)| {
                    let rest = descend(draft, field, first, to);
                    Join::Surface(std::iter::once(first).chain(rest).collect())
                })
        } else {
            Join::Tunnel
        };
        draft.join(passage, from, join);
    }

    /// Measures distances from `target` until they reach `room`, and says whether they did.
    fn survey(&mut self, draft: &Draft, room: AreaId, target: AreaId) -> bool {
        let field = &mut self.from_target;
        field.begin(draft.free_rim(target));
        if draft.free_rim(room).next().is_none() {
            return false;
        }
        while !draft.rim(room).any(|cell| field.distance(cell).is_some()) {
            if field.radius() >= LONGEST_CORRIDOR || !field.widen(&draft.lattice, Lattice::is_free)
            {
                return false;
            }
        }
        true
    }

    /// The first brick of the room, and the way to it from its parent.
    fn site(
        &mut self,
        draft: &Draft,
        request: &Request,
        variation: Variation,
    ) -> Result<(Cell, Join), Full> {
        let lattice = &draft.lattice;
        if let Some((target, _)) = request.target
            && self.survey(draft, request.parent, target)
        {
            (0..2).for_each(|_| _ = self.from_target.widen(lattice, Lattice::is_free));
        }
        let span = draft.spans[request.room.index()];
        let firsts = |cell: Cell| {
            [cell, cell.saturating_sub(span - 1)]
                .into_iter()
                .take(span.min(2))
        };
        let fits = |first: Cell| {
            let free = (first..first + span)
                .take_while(|&cell| lattice.is_free(cell))
                .count();
            lattice.budget.spend(Work::Glance, 2 + free);
            free == span
        };
        self.from_parent.begin(draft.free_rim(request.parent));
        let mut best: Option<(i32, Cell, Cells)> = None;
        let mut next = 0;
        loop {
            for &cell in &self.from_parent.reached()[next..] {
                if !lattice.budget.affords(Work::Brick, 3) {
                    return Err(Full);
                }
                let corridor = descend(draft, &self.from_parent, cell, request.parent);
                let toll = |&cell| CORRIDOR_BRICK + crowding(draft, cell, [request.parent; 2]);
                let toll =
                    corridor.iter().map(toll).sum::<i32>() + variation.noise(cell, request.room);
                for first in firsts(cell).filter(|&first| fits(first)) {
                    if corridor
                        .iter()
                        .all(|cell| !(first..first + span).contains(cell))
                    {
                        let cost = toll + self.cost(draft, request, first, corridor.len() as i32);
                        if best.as_ref().is_none_or(|best| cost < best.0) {
                            best = Some((cost, first, corridor.clone()));
                        }
                    }
                }
            }
            next = self.from_parent.reached().len();
            let radius = self.from_parent.radius();
            let good_enough =
                |best: &(i32, _, _)| best.0 < radius * CORRIDOR_BRICK + GOOD_ENOUGH || radius > 3;
            if best.as_ref().is_some_and(good_enough)
                || radius > LONGEST_CORRIDOR
                || !self.from_parent.widen(lattice, Lattice::is_free)
            {
                break;
            }
        }
        if let Some((_, first, mut corridor)) = best {
            corridor.reverse();
            return Ok((first, Join::Surface(corridor)));
        }
        // The parent is shut in, so the room takes the nearest open ground, at the end of a tunnel.
        let field = &mut self.from_parent;
        field.begin(draft.cells(request.parent));
        let mut next = 0;
        while field.widen(lattice, |lattice, cell| {
            lattice.holder(cell) != Holder::Border
        }) {
            let mut sites = field.reached()[next..]
                .iter()
                .flat_map(|&cell| firsts(cell));
            let is_roomy = |first| {
                lattice
                    .rim(first, span)
                    .filter(|&cell| lattice.is_open(cell))
                    .count() as i32
                    >= draft.pending(request.room) - 1
            };
            if let Some(first) =
                sites.find(|&first| !lattice.budget.is_spent() && fits(first) && is_roomy(first))
            {
                return Ok((first, Join::Tunnel));
            }
            next = field.reached().len();
        }
        Err(Full)
    }

    fn cost(&self, draft: &Draft, request: &Request, first: Cell, corridor: i32) -> i32 {
        let (lattice, room) = (&draft.lattice, request.room);
        let span = draft.spans[room.index()];
        let mut served = [request.parent; 2];
        let mut needs = draft.pending(room) - 1;
        let mut cost = corridor * (corridor - 1) * LENGTHENING;
        if let Some((target, between)) = request.target {
            match (first..first + span)
                .filter_map(|cell| self.from_target.distance(cell))
                .min()
            {
                Some(1) if between == 0 && target != request.parent => {
                    served[1] = target;
                    needs -= 1;
                }
                Some(distance) => {
                    let gap = (distance - 1 - between).max(0);
                    cost += gap * CORRIDOR_BRICK + gap * (gap - 1) * LENGTHENING / (between + 1);
                    cost += (distance - CYCLE_WIDTH).clamp(0, between) * STRAYING;
                }
                None => cost += NO_WAY_ROUND,
            }
        }
        let open = lattice
            .rim(first, span)
            .filter(|&cell| lattice.is_open(cell))
            .count() as i32;
        let open = (open - corridor.min(2)).max(0);
        if needs > 0 {
            cost += squeezing(open - needs);
        }
        // A dead end nestles against the others, and a room with a future keeps clear of them.
        cost += match self.offspring[room.index()] {
            0 if needs == 0 => 4 * open,
            ..MUCH_OFFSPRING => 0,
            _ => 3 * (2 * span as i32 + 3 - open),
        };
        cost += (first..first + span)
            .map(|cell| crowding(draft, cell, served))
            .sum::<i32>();
        lattice
            .budget
            .spend(Work::Glance, 2 * (span + self.wishes[room.index()].len()));
        for &other in self.wishes[room.index()]
            .iter()
            .filter(|&&other| draft.is_laid(other))
        {
            if !lattice
                .rim(first, span)
                .any(|cell| lattice.holder(cell) == Holder::Room(other))
            {
                cost += MISSED_WINDOW;
            }
        }
        cost + self.misplacement(draft, request, first)
    }

    /// How far a site is from where the guide has the room, or without one, from where the floor is
    /// going.
    fn misplacement(&self, draft: &Draft, request: &Request, first: Cell) -> i32 {
        let (lattice, parent) = (&draft.lattice, draft.cells(request.parent));
        let guide = |room: AreaId| self.guide.get(room.index()).copied().flatten();
        let (Some(from), Some(to)) = (guide(request.parent), guide(request.room)) else {
            let step = [parent.start + parent.len() / 2, first].map(|cell| lattice.offset(cell));
            return self.course.cost(request.parent, step, request.leads);
        };
        let widening = draft.spans[request.room.index()] as i32 - parent.len() as i32;
        let step = lattice.place(first) - lattice.place(parent.start) + Pos::new(widening, 0);
        OFF_GUIDE * Pos::new(step.x * PITCH.x, step.y * PITCH.y).manhattan(to - from)
    }
}

fn squeezing(spare_openings: i32) -> i32 {
    SQUEEZING
        .get((spare_openings.max(-1) + 1) as usize)
        .copied()
        .unwrap_or(0)
}

/// The harm that claiming a brick does to rooms that still need passages. It gives the `served`
/// rooms one.
fn crowding(draft: &Draft, cell: Cell, served: [AreaId; 2]) -> i32 {
    let lattice = &draft.lattice;
    if !lattice.is_open(cell) {
        return 0;
    }
    let harm = |room| match draft.pending(room) - i32::from(served.contains(&room)) {
        0 => 0,
        needs => 1 + squeezing(lattice.openings(room) - 1 - needs),
    };
    let splitting = if lattice.gaps(cell).nth(1).is_some() {
        SPLITTING
    } else {
        0
    };
    splitting + lattice.rooms_around(cell).map(harm).sum::<i32>()
}

/// The bricks after `cell` on the least harmful of the shortest ways back to the room that `field`
/// surrounds.
fn descend(draft: &Draft, field: &Field, mut cell: Cell, room: AreaId) -> Cells {
    let mut cells = Cells::new();
    while let Some(distance @ 2..) = field.distance(cell) {
        let nearer = draft.lattice.around(cell).into_iter();
        let nearer = nearer.filter(|&next| field.distance(next) == Some(distance - 1));
        let Some(next) = nearer.min_by_key(|&next| crowding(draft, next, [room; 2])) else {
            break;
        };
        cell = next;
        cells.push(cell);
    }
    cells
}
