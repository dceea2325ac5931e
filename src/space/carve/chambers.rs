//! Finding the rooms in open ground of any shape.
//!
//! Each room floods outward from a tile that is far from any rock, widest ground first, so rooms
//! meet at the chokepoints. Where they meet, both draw back to leave space for a passage.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::{Plan, Plot, map_size};
use crate::budget::{Budget, Work};
use crate::floor::{Rect, Room};
use crate::grid::{Grid, Pos};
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
                .map(|room| Plan {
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
        wide.iter().for_each(|&pos| clearance[pos] = steps);
        wide.retain(|pos| {
            pos.neighbours8()
                .iter()
                .all(|&next| clearance[next] == steps)
        });
    }
    clearance
}

fn divide(open: &Grid<bool>) -> Vec<Room> {
    let clearance = clearance(open);
    let mut owners: Grid<Option<u32>> = Grid::new(open.width(), open.height(), None);
    let mut queues = vec![VecDeque::new(); WIDEST as usize + 1];
    let mut is_near_seed = Grid::new(open.width(), open.height(), false);
    let mut wide: Vec<Pos> = open
        .positions()
        .filter(|&pos| clearance[pos] >= 2)
        .collect();
    wide.sort_by_key(|&pos| Reverse(clearance[pos]));
    let mut seeds = Vec::new();
    for pos in wide {
        if !is_near_seed[pos] {
            let near = Rect {
                min: pos - SPACING,
                max: pos + SPACING,
            }
            .tiles()
            .filter(|&near| open.contains(near));
            near.for_each(|near| is_near_seed[near] = true);
            owners[pos] = Some(seeds.len() as u32);
            seeds.push(pos);
            queues[WIDEST as usize].push_back(pos);
        }
    }
    while let Some(pos) = queues.iter_mut().rev().find_map(VecDeque::pop_front) {
        let seed = owners[pos].map_or(pos, |room| seeds[room as usize]);
        for next in pos.neighbours4() {
            let is_in_reach =
                (next.x - seed.x).abs() < SPACING.x && (next.y - seed.y).abs() < SPACING.y;
            if open[next] && owners[next].is_none() && is_in_reach {
                owners[next] = owners[pos];
                queues[clearance[next] as usize].push_back(next);
            }
        }
    }
    let is_inland = |owners: &Grid<Option<u32>>, pos: Pos| {
        pos.neighbours8()
            .iter()
            .all(|&next| owners[next].is_none_or(|room| Some(room) == owners[pos]))
    };
    // A strip one tile wide is a corridor, and no part of a room.
    let is_broad = |owners: &Grid<Option<u32>>, pos: Pos| {
        let own = pos.neighbours8().map(|next| owners[next] == owners[pos]);
        (0..8)
            .step_by(2)
            .any(|side| own[side] && own[side + 1] && own[(side + 2) % 8])
    };
    for keeps in [is_inland, is_broad] {
        let lost: Vec<Pos> = owners
            .positions()
            .filter(|&pos| owners[pos].is_some() && !keeps(&owners, pos))
            .collect();
        lost.into_iter().for_each(|pos| owners[pos] = None);
    }
    let mut rooms: Vec<Room> = Vec::new();
    for first in open.positions() {
        let mut tiles: Vec<Pos> = owners[first].take().map(|_| first).into_iter().collect();
        let mut next = 0;
        while let Some(pos) = tiles.get(next) {
            tiles.extend(
                pos.neighbours4()
                    .into_iter()
                    .filter(|&near| owners[near].take().is_some()),
            );
            next += 1;
        }
        tiles.sort_unstable_by_key(|pos| (pos.y, pos.x));
        rooms.extend((tiles.len() >= SMALLEST_ROOM).then_some(Room { tiles }));
    }
    rooms
}
