//! Finding the rooms in open ground of any shape.
//!
//! Each room floods outward from a tile that is far from any rock, widest ground first, so rooms
//! meet at the chokepoints. Where they meet, both draw back to leave space for a passage.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::plot::{Plot, PlotRoom, map_size};
use crate::budget::{Budget, Work};
use crate::floor::{Rect, Room};
use crate::grid::{Flood, Grid, Pos};
use crate::mission::AreaKind;

const TILES_PER_ROOM: usize = 170;
/// No two rooms begin within this distance of each other, across and down.
const SPACING: Pos = Pos::new(10, 6);
const SMALLEST_ROOM: usize = 24;
/// Ground farther than this from rock is all equally wide.
const WIDEST: u8 = 4;
/// How many maps, each larger than the last, are dug in search of enough rooms.
const TRIES: usize = 8;

/// The `rooms` rooms nearest the middle of a map that `dig` opens, if it can be made to hold as
/// many.
pub fn find(
    rooms: usize,
    kind: AreaKind,
    budget: &Budget,
    mut dig: impl FnMut(Pos) -> Grid<bool>,
) -> Option<Plot> {
    let mut tiles = (rooms + 1) * TILES_PER_ROOM;
    for _ in 0..TRIES {
        let size = map_size(tiles);
        let dug = dig(size);
        let open = dug.cells().iter().filter(|&&is_open| is_open).count();
        if !budget.affords(Work::Tile, 2 * tiles + 12 * open) {
            break;
        }
        let mut found = divide(&dug);
        if found.len() >= rooms {
            let remoteness = |room: &Room| {
                let away = room.bounds().centre() - Pos::new(size.x / 2, size.y / 2);
                away.x.pow(2) + (2 * away.y).pow(2)
            };
            found.sort_by_cached_key(remoteness);
            let rooms = found
                .into_iter()
                .take(rooms)
                .map(|room| PlotRoom {
                    room,
                    kind,
                    sector: 0,
                })
                .collect();
            return Some(Plot {
                dug,
                rooms,
                joins: Vec::new(),
                ends: None,
            });
        }
        tiles += tiles / 4;
    }
    None
}

/// For each tile, the steps to the nearest rock, up to [`WIDEST`].
fn clearance(open: &Grid<bool>) -> Grid<u8> {
    let mut clearance = Grid::new(open.width(), open.height(), 0);
    let mut wide: Vec<Pos> = open.positions().filter(|&pos| open[pos]).collect();
    for steps in 1..=WIDEST {
        for &pos in &wide {
            clearance[pos] = steps;
        }
        wide.retain(|pos| {
            pos.neighbours8()
                .iter()
                .all(|&next| clearance[next] == steps)
        });
    }
    clearance
}

/// The room that each tile has been given to, by the number of its seed.
type Shares = Grid<Option<u32>>;

fn divide(open: &Grid<bool>) -> Vec<Room> {
    let clearance = clearance(open);
    let mut shares = share_out(&clearance, &seeds(&clearance));
    trim(&mut shares, is_inland);
    trim(&mut shares, is_broad);
    pieces(shares)
}

/// Where the rooms begin: on the widest ground first, and each well away from the others.
fn seeds(clearance: &Grid<u8>) -> Vec<Pos> {
    let mut wide: Vec<Pos> = clearance
        .positions()
        .filter(|&pos| clearance[pos] >= 2)
        .collect();
    wide.sort_by_key(|&pos| Reverse(clearance[pos]));
    let mut is_near_seed = Grid::new(clearance.width(), clearance.height(), false);
    let mut seeds = Vec::new();
    for pos in wide {
        if is_near_seed[pos] {
            continue;
        }
        seeds.push(pos);
        let around = Rect {
            min: pos - SPACING,
            max: pos + SPACING,
        };
        for near in around.tiles() {
            if is_near_seed.contains(near) {
                is_near_seed[near] = true;
            }
        }
    }
    seeds
}

/// Grows all the rooms at once, always from the widest ground that any of them has reached.
///
/// [`Pathfinder`](crate::grid::Pathfinder) gives the same shares when it ranks tiles by clearance,
/// but takes 2.6 times the instructions of these few queues, one for each width.
fn share_out(clearance: &Grid<u8>, seeds: &[Pos]) -> Shares {
    let mut shares = Shares::new(clearance.width(), clearance.height(), None);
    let mut queues = vec![VecDeque::new(); WIDEST as usize + 1];
    for (room, &seed) in (0..).zip(seeds) {
        shares[seed] = Some(room);
        queues[WIDEST as usize].push_back(seed);
    }
    while let Some(pos) = queues.iter_mut().rev().find_map(VecDeque::pop_front) {
        let seed = shares[pos].map_or(pos, |room| seeds[room as usize]);
        for next in pos.neighbours4() {
            let is_in_reach =
                (next.x - seed.x).abs() < SPACING.x && (next.y - seed.y).abs() < SPACING.y;
            if clearance[next] > 0 && shares[next].is_none() && is_in_reach {
                shares[next] = shares[pos];
                queues[clearance[next] as usize].push_back(next);
            }
        }
    }
    shares
}

/// Takes away, all at once, the tiles that are not worth keeping.
fn trim(shares: &mut Shares, keeps: impl Fn(&Shares, Pos) -> bool) {
    let is_lost = |&pos: &Pos| shares[pos].is_some() && !keeps(shares, pos);
    let lost: Vec<Pos> = shares.positions().filter(is_lost).collect();
    for pos in lost {
        shares[pos] = None;
    }
}

/// Whether a tile touches no other room.
fn is_inland(shares: &Shares, pos: Pos) -> bool {
    let is_foreign = |&next: &Pos| shares[next].is_some() && shares[next] != shares[pos];
    !pos.neighbours8().iter().any(is_foreign)
}

/// A strip one tile wide is a corridor, and no part of a room.
fn is_broad(shares: &Shares, pos: Pos) -> bool {
    let own = pos.neighbours8().map(|next| shares[next] == shares[pos]);
    (0..8)
        .step_by(2)
        .any(|side| own[side] && own[side + 1] && own[(side + 2) % 8])
}

/// Trimming may have cut a share in two, so each connected piece that is large enough is a room.
fn pieces(mut shares: Shares) -> Vec<Room> {
    let mut rooms = Vec::new();
    let mut flood = Flood::default();
    for first in shares.positions() {
        if shares[first].take().is_none() {
            continue;
        }
        let piece = flood.fill([first], Pos::neighbours4, |_, next| {
            shares[next].take()?;
            Some(next)
        });
        if piece.len() >= SMALLEST_ROOM {
            let mut tiles = piece.to_vec();
            tiles.sort_unstable_by_key(|pos| (pos.y, pos.x));
            rooms.push(Room { tiles });
        }
    }
    rooms
}
