//! Agents that dig (Shaker et al. 2016, 3.2). Their rooms are wider than the paper's, as a
//! terminal's cells are tall.

use super::plot::{Plot, PlotRoom, map_size};
use crate::budget::{Budget, Work};
use crate::floor::Rect;
use crate::grid::{Dir, Grid, Pos};
use crate::seed::Stream;

/// The blind digger stops when this percentage of the map is open.
const OPEN_SHARE: i32 = 45;
const TILES_PER_ROOM: usize = 190;
const CORRIDOR_LENGTHS: (i32, i32) = (3, 7);
/// How many corridors the careful digger tries before it goes back to an earlier room.
const LOOKS: usize = 8;

fn room_size(stream: &mut Stream) -> Pos {
    Pos::new(stream.between(6, 11), stream.between(4, 6))
}

fn any_way(stream: &mut Stream) -> Dir {
    Dir::CARDINAL[stream.index(4)]
}

/// Digs where it likes, so its rooms overlap and its corridors cross.
pub fn blind(
    size: Pos,
    turn_rise: u32,
    room_rise: u32,
    budget: &Budget,
    stream: &mut Stream,
) -> Grid<bool> {
    let mut dug = Grid::new(size.x, size.y, false);
    let inside = Rect::sized(Pos::default(), size).grown(-1);
    let mut pos = inside.centre();
    let mut dir = any_way(stream);
    let mut turn_chance = turn_rise;
    let mut room_chance = room_rise;
    let mut left = size.x * size.y * OPEN_SHARE / 100;
    for _ in 0..20 * size.x * size.y {
        pos = inside.nearest(pos.step(dir));
        let mut bite = Rect { min: pos, max: pos };
        if stream.chance(turn_chance) || !inside.contains(pos.step(dir)) {
            dir = any_way(stream);
            turn_chance = 0;
        } else {
            turn_chance += turn_rise;
        }
        if stream.chance(room_chance) {
            let size = room_size(stream);
            bite = Rect::sized(pos - Pos::new(size.x / 2, size.y / 2), size);
            room_chance = 0;
        } else {
            room_chance += room_rise;
        }
        for tile in bite.tiles().filter(|&tile| inside.contains(tile)) {
            left -= i32::from(!std::mem::replace(&mut dug[tile], true));
        }
        if left <= 0 || !budget.affords(Work::Tile, 3 + bite.size().x * bite.size().y / 4) {
            break;
        }
    }
    dug
}

/// Digs a corridor and a room only where neither meets anything. The paper's digger stops when it
/// is stuck; this one goes back to an earlier room, and if all are stuck starts again on a larger
/// map.
pub fn looking_ahead(rooms: usize, stream: &mut Stream) -> Plot {
    let mut tiles = rooms * TILES_PER_ROOM;
    loop {
        let size = map_size(tiles);
        let mut dug = Grid::new(size.x, size.y, false);
        let mut rects = vec![Rect::sized(
            Pos::new(size.x / 2 - 4, size.y / 2 - 3),
            room_size(stream),
        )];
        for pos in rects[0].tiles() {
            dug[pos] = true;
        }
        let mut joins = Vec::new();
        let mut from = 0;
        for _ in 0..20 * rooms {
            let Some((corridor, rect)) =
                (0..LOOKS).find_map(|_| look_ahead(&dug, rects[from], stream))
            else {
                from = stream.index(rects.len());
                continue;
            };
            for pos in corridor.tiles().chain(rect.tiles()) {
                dug[pos] = true;
            }
            joins.push((from, rects.len()));
            from = rects.len();
            rects.push(rect);
            if rects.len() == rooms {
                return Plot {
                    dug,
                    rooms: rects.into_iter().map(PlotRoom::built).collect(),
                    joins,
                    ends: None,
                };
            }
        }
        tiles += tiles / 4;
    }
}

/// A random corridor out of a room and a room at its end, if both would be in untouched rock.
fn look_ahead(dug: &Grid<bool>, from: Rect, stream: &mut Stream) -> Option<(Rect, Rect)> {
    let dir = any_way(stream);
    let size = room_size(stream);
    let length = stream.between(CORRIDOR_LENGTHS.0, CORRIDOR_LENGTHS.1);
    let first = doorstep_on(from, dir, stream).step(dir);
    let last = first + Pos::new(dir.delta().x * (length - 1), dir.delta().y * (length - 1));
    let entry = doorstep_on(Rect::sized(Pos::default(), size), dir.opposite(), stream);
    let corridor = Rect::around([first, last])?;
    let room = Rect::sized(last.step(dir) - entry, size);
    let is_rock = |pos| dug.get(pos) == Some(&false) || from.contains(pos);
    (corridor.grown(1).tiles().all(is_rock) && room.grown(2).tiles().all(is_rock))
        .then_some((corridor, room))
}

/// A tile along one side of a room, but not in a corner.
fn doorstep_on(room: Rect, side: Dir, stream: &mut Stream) -> Pos {
    let inner = room.grown(-1);
    let size = room.size();
    let pos = Pos::new(
        stream.between(inner.min.x, inner.max.x),
        stream.between(inner.min.y, inner.max.y),
    );
    room.nearest(pos + Pos::new(side.delta().x * size.x, side.delta().y * size.y))
}
