//! A river, chasm or lava stream that runs through several rooms and the rock between them.
//!
//! It only ever takes ground away, and leaves bridges where a room would fall in two. It passes
//! under a wall between one room and the next, so it gives no way, view or shot between them.

use std::collections::BTreeMap;

use crate::floor::{Rect, Tile};
use crate::grid::{Flood, Grid, Pos};
use crate::mission::AreaId;
use crate::seed::Stream;
use crate::space::rooms::Look;
use crate::space::site::{Claim, Site};

/// How many lines are tried for the one that meets the most rooms.
const TRIES: usize = 14;
const FEWEST_ROOMS: usize = 3;
/// A line that has fewer tiles than this in a room only grazes it.
const CROSSING_TILES: usize = 5;
/// How far a line reaches each way from the room that it is drawn through, in tiles.
const REACH: i32 = 45;
/// How many tiles of a line go on beyond its first and last room.
const OVERRUN: usize = 10;

#[derive(Default)]
struct Watercourse {
    /// From one end to the other.
    tiles: Vec<Pos>,
    /// How many of them each room has.
    rooms: BTreeMap<AreaId, usize>,
}

impl Watercourse {
    fn crossings(&self) -> usize {
        let counts = self.rooms.values();
        counts.filter(|&&count| count >= CROSSING_TILES).count()
    }
}

pub fn run(site: &mut Site, look: &Look, stream: &mut Stream) {
    let (water, chance) = look.river;
    let beds: Vec<Rect> = site.chambers.iter().filter_map(|it| it.river_bed).collect();
    if beds.len() < FEWEST_ROOMS || !stream.chance(chance) {
        return;
    }
    let mut best = Watercourse::default();
    for _ in 0..TRIES {
        let source = beds[stream.index(beds.len())].centre();
        for course in stretches(site, &meander(source, stream)) {
            if course.crossings() > best.crossings() {
                best = course;
            }
        }
    }
    if best.crossings() >= FEWEST_ROOMS {
        for &room in best.rooms.keys() {
            flood_room(site, room, &best.tiles, water.0);
        }
        tunnel(site, &best, water.0);
    }
}

/// A winding line through `source`, two tiles wide, down the map or across it.
fn meander(source: Pos, stream: &mut Stream) -> Vec<Pos> {
    // Most ways run across the map, and a river is best where it has to be crossed.
    let runs_down = stream.chance(75);
    let mut drift = stream.between(-1, 1);
    let mut offsets = Vec::with_capacity(2 * REACH as usize + 1);
    offsets.push(0);
    for step in 0..2 * REACH {
        if stream.chance(30) {
            drift = (drift + stream.between(-1, 1)).clamp(-1, 1);
        }
        // Cells are tall, so a river that runs across bends less often.
        let bends = runs_down || step % 4 == 0;
        offsets.push(offsets[offsets.len() - 1] + if bends { drift } else { 0 });
    }
    let middle = offsets[REACH as usize];
    let mut line = Vec::with_capacity(2 * offsets.len());
    for (along, offset) in (-REACH..).zip(offsets) {
        for aside in [offset - middle, offset - middle + 1] {
            let (x, y) = if runs_down {
                (aside, along)
            } else {
                (along, aside)
            };
            line.push(source + Pos::new(x, y));
        }
    }
    line
}

/// The parts of a line between the rooms that may have no river.
fn stretches(site: &Site, line: &[Pos]) -> Vec<Watercourse> {
    let is_barred = |&pos: &Pos| {
        let room = site.owner(pos);
        room.is_some_and(|room| site.chambers[room.index()].river_bed.is_none())
    };
    let is_in_room = |&pos: &Pos| site.owner(pos).is_some();
    let mut courses = Vec::new();
    for part in line.split(is_barred) {
        let (Some(first), Some(last)) = (
            part.iter().position(is_in_room),
            part.iter().rposition(is_in_room),
        ) else {
            continue;
        };
        let tiles = part[first.saturating_sub(OVERRUN)..part.len().min(last + OVERRUN)].to_vec();
        let mut rooms = BTreeMap::new();
        for room in tiles.iter().filter_map(|&pos| site.owner(pos)) {
            *rooms.entry(room).or_default() += 1;
        }
        courses.push(Watercourse { tiles, rooms });
    }
    courses
}

/// Floods the line's tiles in one room, but for those that must be bridges.
fn flood_room(site: &mut Site, room: AreaId, line: &[Pos], water: Tile) {
    let chamber = &site.chambers[room.index()];
    let Some(bed) = chamber.river_bed else {
        return;
    };
    let mut bridges = Vec::new();
    for &pos in line.iter().filter(|&&pos| bed.contains(pos)) {
        if site.tiles[pos].is_walkable() {
            site.tiles[pos] = Tile::Bridge;
            bridges.push(pos);
        } else if site.tiles[pos] != Tile::Rock {
            site.tiles[pos] = water;
        }
    }
    // The bridge that is left is the one nearest to the doors.
    let detour = |pos: &Pos| {
        let doorsteps = chamber.doorsteps.iter();
        doorsteps.map(|&it| it.manhattan(*pos)).sum::<i32>() + pos.manhattan(bed.centre())
    };
    bridges.sort_by_key(|pos| -detour(pos));
    loop {
        let before = bridges.len();
        bridges.retain(|&pos| {
            // The look at its neighbours settles most tiles, and is far quicker.
            let is_spare = site.can_block(pos)
                || (site.claims[pos] == Claim::Free && has_way_round(site, bed, pos));
            if is_spare {
                site.unpave(pos, water);
            }
            !is_spare
        });
        if bridges.len() == before {
            break;
        }
    }
    let tiles = &mut site.chambers[room.index()].tiles;
    tiles.retain(|&pos| site.tiles[pos].is_walkable());
    for pos in bridges {
        site.claims[pos] = Claim::Clear;
    }
}

/// Whether the ground on all sides of a tile is joined without it, inside the room.
fn has_way_round(site: &Site, bed: Rect, gone: Pos) -> bool {
    let is_ground = |pos: Pos| pos != gone && bed.contains(pos) && site.tiles[pos].is_walkable();
    let mut sides = gone.neighbours4().into_iter().filter(|&pos| is_ground(pos));
    let Some(first) = sides.next() else {
        return false;
    };
    let mut reached = Grid::new(bed.size().x, bed.size().y, false);
    reached[first - bed.min] = true;
    let mut flood = Flood::with_capacity(reached.cells().len());
    flood.start([first]);
    for side in sides {
        // The way round is usually short, so the flood stops as soon as it can.
        while !reached[side - bed.min] {
            let Some(from) = flood.front() else {
                return false;
            };
            flood.advance(from.neighbours4(), |_, next| {
                let is_new =
                    is_ground(next) && !std::mem::replace(&mut reached[next - bed.min], true);
                is_new.then_some(next)
            });
        }
    }
    true
}

/// What can see a tile of the river.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shore {
    Room(AreaId),
    Nothing,
}

/// Carries the line on through the rock. Each tile of it touches the open ground of one room at
/// most, by itself or through others, so a wall is left wherever two would meet.
fn tunnel(site: &mut Site, course: &Watercourse, water: Tile) {
    let mut beds = Vec::new();
    for &room in course.rooms.keys() {
        beds.extend(site.chambers[room.index()].river_bed.map(|bed| (room, bed)));
    }
    let mut dug = BTreeMap::new();
    // It runs out of each room downstream, then upstream, and then fills what neither reached.
    let (down, up) = (course.tiles.iter(), course.tiles.iter().rev());
    let from_rooms = down.clone().chain(up).map(|&pos| (pos, None));
    for (pos, unseen) in from_rooms.chain(down.map(|&pos| (pos, Some(Shore::Nothing)))) {
        let ring = pos.neighbours8();
        if !ring.iter().all(|&next| site.tiles.contains(next)) || site.tiles[pos] != Tile::Rock {
            continue;
        }
        let open = ring.iter().filter(|&&next| site.tiles[next] != Tile::Rock);
        let mut touched = open.map(|next| {
            let bed = || beds.iter().rfind(|(_, bed)| bed.contains(*next));
            let shore = dug.get(next).copied();
            shore.or_else(|| bed().map(|&(room, _)| Shore::Room(room)))
        });
        if let Some(shore) = touched.next().unwrap_or(unseen)
            && touched.all(|other| other == Some(shore))
        {
            site.tiles[pos] = water;
            dug.insert(pos, shore);
        }
    }
}
