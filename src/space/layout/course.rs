//! Which way a floor grows, when nothing guides it.

use super::{Brick, SMALL_GRAPH};

const LANE_ROWS: i32 = 8;

/// The cost of laying a room at `to` after one at `from`, both counted from the first room. A room `leads` if
/// most of the rooms still to lay grow from it.
pub fn cost(rooms: usize, [from, to]: [Brick; 2], leads: bool) -> i32 {
    if rooms <= SMALL_GRAPH {
        return remoteness(to) - remoteness(from);
    }
    // A large floor would wind round its middle and shut itself in, so it is led to and fro, as a field is ploughed.
    let lane = (from.y + LANE_ROWS / 2).div_euclid(LANE_ROWS);
    let length = 4 * rooms.isqrt() as i32;
    let (heading, is_turning) = if lane % 2 == 0 { (1, from.x > length) } else { (-1, from.x < 0) };
    let middle = LANE_ROWS * (lane + i32::from(is_turning && leads));
    let aside = (to.y - middle).abs() - (from.y - middle).abs();
    let onward = if is_turning { 2 * (to.y - from.y) } else { heading * (to.x - from.x) };
    // Twigs go back and to the sides, out of the way.
    if leads { 4 * aside - 7 * onward } else { 2 * onward - 4 * aside }
}

/// A pull towards the middle, which keeps a floor compact and wider than it is tall, as a screen is.
fn remoteness(away: Brick) -> i32 {
    let (across, down) = (2 * away.x.abs(), 6 * away.y.abs());
    across.max(down) + across.min(down) / 2
}
