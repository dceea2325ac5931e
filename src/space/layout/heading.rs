//! Which way a floor grows: as its guide has it, or else in a heap if it is small, and in lanes if
//! it is large.

use super::brick::{Brick, PITCH, Strip};
use super::scaffold::Scaffold;
use crate::grid::Pos;
use crate::mission::AreaId;

/// A graph of up to this many rooms is laid out as one heap, and a larger one in lanes.
pub const SMALL_GRAPH: usize = 64;
/// The rows from one lane to the next.
const LANE_ROWS: i32 = 14;
/// The cost of each tile between a room and where the guide has it.
const OFF_GUIDE: i32 = 2;

/// Where each room should be, in tiles, for a layout that is to resemble something. It may be
/// empty.
pub type Guide = [Option<Pos>];

/// How a room stands to the rest of the floor.
#[derive(Clone, Copy)]
pub enum Limb {
    /// Most of the rooms still to lay grow from its ear.
    Trunk,
    Branch,
}

/// A small floor huddles round its first room. A large one would shut itself in that way, so it is
/// led to and fro in lanes, as a field is ploughed. Places are counted from the first room.
pub struct Heading<'a> {
    guide: &'a Guide,
    /// The lane of each room that has been laid. Even lanes run east, and odd ones west.
    lanes: Vec<i32>,
    /// In half bricks.
    lane_length: i32,
}

impl<'a> Heading<'a> {
    pub fn new(rooms: usize, guide: &'a Guide) -> Self {
        Self {
            guide,
            lanes: vec![0; rooms],
            lane_length: 5 * rooms.isqrt() as i32,
        }
    }

    /// Notes where a room was laid. Past the end of its parent's lane, it begins the next.
    pub fn note_room(&mut self, parent: AreaId, room: AreaId, at: Brick) {
        let lane = self.lanes[parent.index()];
        let is_past_end = if lane % 2 == 0 {
            at.x > self.lane_length
        } else {
            at.x < 0
        };
        self.lanes[room.index()] = lane + i32::from(is_past_end);
    }

    /// The cost of the step from `parent` to a `room` on this strip. A step the right way may cost
    /// less than nothing.
    pub fn cost(
        &self,
        scaffold: &Scaffold,
        parent: AreaId,
        room: AreaId,
        strip: Strip,
        limb: Limb,
    ) -> i32 {
        let lattice = &scaffold.lattice;
        let parent_strip = scaffold.strip(parent);
        if let Some(wanted) = self.guided_step(parent, room) {
            // From the middle of one strip to the middle of the other.
            let widening = Pos::new(strip.span as i32 - parent_strip.span as i32, 0);
            let step = lattice.place(strip.first) - lattice.place(parent_strip.first) + widening;
            return OFF_GUIDE * Pos::new(step.x * PITCH.x, step.y * PITCH.y).manhattan(wanted);
        }
        let from = lattice.offset(parent_strip.middle());
        let to = lattice.offset(strip.first);
        if self.lanes.len() <= SMALL_GRAPH {
            remoteness(to) - remoteness(from)
        } else {
            cost_in_lane(self.lanes[parent.index()], from, to, limb)
        }
    }

    /// In tiles, if the guide has both rooms.
    fn guided_step(&self, parent: AreaId, room: AreaId) -> Option<Pos> {
        let from = (*self.guide.get(parent.index())?)?;
        let to = (*self.guide.get(room.index())?)?;
        Some(to - from)
    }
}

/// A pull towards the middle, which keeps a floor compact and wider than it is tall, as a screen
/// is.
fn remoteness(away: Brick) -> i32 {
    let across = 2 * away.x.abs();
    let down = 6 * away.y.abs();
    across.max(down) + across.min(down) / 2
}

fn cost_in_lane(lane: i32, from: Brick, to: Brick, limb: Limb) -> i32 {
    let lane_row = lane * LANE_ROWS;
    let aside = (to.y - lane_row).abs() - (from.y - lane_row).abs();
    // Between two lanes, the way on is down.
    let is_turning = lane > 0 && lane_row - from.y > LANE_ROWS / 2;
    let onward = if is_turning {
        -2 * aside
    } else if lane % 2 == 0 {
        to.x - from.x
    } else {
        from.x - to.x
    };
    match limb {
        Limb::Trunk => 2 * aside - 7 * onward,
        // Back and to the sides, out of the trunk's way.
        Limb::Branch => 5 * onward - 4 * aside,
    }
}
