//! Which way a floor grows, when nothing guides it.

use super::{Brick, SMALL_GRAPH};
use crate::mission::AreaId;

const LANE_ROWS: i32 = 14;

/// A small floor huddles round its first room. A large one would shut itself in that way, so it is
/// led to and fro in lanes, as a field is ploughed. Places are counted from the first room.
pub struct Course {
    /// The lane of each room that has been laid.
    lanes: Vec<i32>,
    /// In half bricks.
    length: i32,
}

impl Course {
    pub fn new(rooms: usize) -> Self {
        Self {
            lanes: vec![0; rooms],
            length: 5 * rooms.isqrt() as i32,
        }
    }

    /// Notes where a room was laid. Past the end of its parent's lane, it begins the next.
    pub fn follow(&mut self, parent: AreaId, room: AreaId, at: Brick) {
        let lane = self.lanes[parent.index()];
        let is_past_end = if lane % 2 == 0 {
            at.x > self.length
        } else {
            at.x < 0
        };
        self.lanes[room.index()] = lane + i32::from(is_past_end);
    }

    /// The cost of a step from `parent` to a new room, which `leads` if most of those to come grow
    /// from it.
    pub fn cost(&self, parent: AreaId, [from, to]: [Brick; 2], leads: bool) -> i32 {
        if self.lanes.len() <= SMALL_GRAPH {
            return remoteness(to) - remoteness(from);
        }
        let lane = self.lanes[parent.index()];
        let aside = (to.y - lane * LANE_ROWS).abs() - (from.y - lane * LANE_ROWS).abs();
        let is_turning = lane > 0 && lane * LANE_ROWS - from.y > LANE_ROWS / 2;
        let onward = if is_turning {
            -2 * aside
        } else {
            (to.x - from.x) * (1 - lane % 2 * 2)
        };
        // Twigs go back and to the sides, out of the way.
        if leads {
            2 * aside - 7 * onward
        } else {
            5 * onward - 4 * aside
        }
    }
}

/// A pull towards the middle, which keeps a floor compact and wider than it is tall, as a screen
/// is.
fn remoteness(away: Brick) -> i32 {
    let (across, down) = (2 * away.x.abs(), 6 * away.y.abs());
    across.max(down) + across.min(down) / 2
}
