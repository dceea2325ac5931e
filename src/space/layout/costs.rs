//! What it costs to put a room on a strip, or a corridor on a brick. The bricklayer takes the
//! cheapest.
//!
//! A greedy choice is blind to the rooms that follow, so most of these costs stand in for them:
//! they keep a cycle able to close, and leave every room enough openings.

use super::brick::{BrickId, Strip};
use super::ears::EarPlan;
use super::heading::{Guide, Heading, Limb};
use super::lattice::Occupant;
use super::rings::Rings;
use super::scaffold::Scaffold;
use crate::budget::Work;
use crate::mission::{AreaId, Mission};

pub const CORRIDOR_BRICK: i32 = 30;
/// Twice for each pair of bricks in one corridor, so that a gap is shared out between several.
const LENGTHENING: i32 = 5;
/// For a room of a cycle from which no way to the cycle's other end is known.
const NO_WAY_ROUND: i32 = 500;
/// For each brick by which the ends of a cycle are more than `CYCLE_WIDTH` apart.
const STRAYING: i32 = 20;
/// For a brick that may cut off a pocket.
const DIVIDING: i32 = 8;
/// For each opening of a dead end.
const STANDING_OUT: i32 = 4;
/// For each opening that a room with much offspring lacks.
const HEMMED_IN: i32 = 3;
/// For a room that does not touch one that it wants a window to.
const MISSED_WINDOW: i32 = 24;

/// The two growing ends of a cycle stay this near each other, so that a long cycle can always
/// close.
const CYCLE_WIDTH: i32 = 2;
/// A room with this much still to grow from it looks for open ground.
const MUCH_OFFSPRING: u32 = 4;

/// A room that is to be laid.
pub struct NewRoom {
    pub room: AreaId,
    /// The laid room that it is joined to.
    pub parent: AreaId,
    /// `None` for a twig.
    pub other_end: Option<OtherEnd>,
    pub limb: Limb,
}

/// A cycle grows from two ends. This is the one that a new room is not joined to.
#[derive(Clone, Copy)]
pub struct OtherEnd {
    pub room: AreaId,
    /// How many rooms will come between the new room and this one.
    pub rooms_between: i32,
}

pub struct Appraiser<'a> {
    pub heading: Heading<'a>,
    offspring: &'a [u32],
    /// For each room, the rooms that it wants a window to.
    windows: Vec<Vec<AreaId>>,
}

impl<'a> Appraiser<'a> {
    pub fn new(mission: &Mission, plan: &'a EarPlan, guide: &'a Guide) -> Self {
        let mut windows = vec![Vec::new(); mission.areas.len()];
        for &(a, b) in &mission.windows {
            windows[a.index()].push(b);
            windows[b.index()].push(a);
        }
        Self {
            heading: Heading::new(mission.areas.len(), guide),
            offspring: &plan.offspring,
            windows,
        }
    }

    /// The cost of the room on this strip, at the end of a corridor of so many bricks from its
    /// parent. The bricks of that corridor are charged by the caller.
    pub fn room_cost(
        &self,
        scaffold: &Scaffold,
        new: &NewRoom,
        strip: Strip,
        corridor: i32,
        round_other_end: &Rings,
    ) -> i32 {
        let mut cost = lengthening(corridor);

        // Can the cycle still close? If this is its last room, it may do so at once, by a door.
        let mut closes_on = None;
        if let Some(end) = new.other_end {
            let rings = strip.bricks().filter_map(|it| round_other_end.ring_of(it));
            match rings.min() {
                Some(1) if end.rooms_between == 0 && end.room != new.parent => {
                    closes_on = Some(end.room);
                }
                Some(distance) => cost += closing_cost(distance, end.rooms_between),
                None => cost += NO_WAY_ROUND,
            }
        }

        // Will the room have openings for its other passages? Its own corridor takes up to two.
        let needed = scaffold.unmade_passages(new.room) - 1 - i32::from(closes_on.is_some());
        let openings = (scaffold.lattice.count_open_rim(strip) - corridor.min(2)).max(0);
        if needed > 0 {
            cost += squeezing(openings - needed);
        }

        // A dead end nestles against the others, and a room with a future keeps clear of them.
        let offspring = self.offspring[new.room.index()];
        if offspring == 0 && needed == 0 {
            cost += STANDING_OUT * openings;
        } else if offspring >= MUCH_OFFSPRING {
            // A strip has 2n + 4 neighbours, and the parent takes one.
            let most_openings = 2 * strip.span as i32 + 3;
            cost += HEMMED_IN * (most_openings - openings);
        }

        // Does it take openings that the rooms around it need?
        let served = [new.parent, closes_on.unwrap_or(new.parent)];
        for brick in strip.bricks() {
            cost += crowding(scaffold, brick, &served);
        }

        cost += MISSED_WINDOW * self.missed_windows(scaffold, new.room, strip);
        cost + self
            .heading
            .cost(scaffold, new.parent, new.room, strip, new.limb)
    }

    fn missed_windows(&self, scaffold: &Scaffold, room: AreaId, strip: Strip) -> i32 {
        let lattice = &scaffold.lattice;
        let wanted = &self.windows[room.index()];
        lattice
            .budget
            .spend(Work::Glance, 2 * (strip.span + wanted.len()));
        let mut missed = 0;
        for &other in wanted {
            let is_other = |brick| lattice.occupant(brick) == Occupant::Room(other);
            if scaffold.is_laid(other) && !lattice.rim(strip).any(is_other) {
                missed += 1;
            }
        }
        missed
    }
}

fn lengthening(corridor: i32) -> i32 {
    corridor * (corridor - 1) * LENGTHENING
}

/// The likely cost of closing a cycle whose ends are `distance` apart, where 1 is touching.
fn closing_cost(distance: i32, rooms_between: i32) -> i32 {
    // What the rooms to come cannot span must be corridor, shared between their passages.
    let gap = (distance - 1 - rooms_between).max(0);
    let corridors = gap * CORRIDOR_BRICK + lengthening(gap) / (rooms_between + 1);
    corridors + (distance - CYCLE_WIDTH).clamp(0, rooms_between) * STRAYING
}

/// The cost of leaving a room with so many more openings than it needs.
fn squeezing(spare_openings: i32) -> i32 {
    match spare_openings {
        ..0 => 400,
        0 => 12,
        1 => 4,
        _ => 0,
    }
}

/// The harm that claiming a brick does to the rooms beside it that still need passages. The
/// `served` rooms get one of theirs by this claim.
pub fn crowding(scaffold: &Scaffold, brick: BrickId, served: &[AreaId]) -> i32 {
    let lattice = &scaffold.lattice;
    if !lattice.is_open(brick) {
        // A brick in a pocket is nobody's opening.
        return 0;
    }
    let mut harm = 0;
    if lattice.divides_open_ground(brick) {
        harm += DIVIDING;
    }
    for room in lattice.rooms_around(brick) {
        let needed = scaffold.unmade_passages(room) - i32::from(served.contains(&room));
        if needed != 0 {
            harm += 1 + squeezing(lattice.openings(room) - 1 - needed);
        }
    }
    harm
}
