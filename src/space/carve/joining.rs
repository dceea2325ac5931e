//! Reading a plot as a mission: which rooms are joined, and by what tiles.

use std::collections::BTreeSet;

use petgraph::unionfind::UnionFind;

use super::carved::Carved;
use super::plot::Plot;
use super::tunneller::Tunneller;
use crate::budget::{Budget, Work};
use crate::floor::{Rect, Room};
use crate::grid::{Flood, Grid, Pos};
use crate::mission::{AreaId, Mission, Passage};
use crate::seed::Stream;
use crate::space::growth::Extended;
use crate::space::site::Way;

/// Rooms farther apart than this are not joined just to make a loop.
const LONGEST_LOOP: u32 = 9;

/// A passage that has been dug between two of the plot's rooms.
struct Digging {
    from: usize,
    to: usize,
    path: Vec<Pos>,
}

/// Two of the plot's rooms that might be joined.
struct Pairing {
    from: usize,
    to: usize,
    /// The tiles between them. It is not measured for a pair that the carver chose.
    gap: Option<u32>,
}

/// `maker` is the carver's name, and `loops` its percentage of loops.
pub fn join(plot: Plot, maker: &str, loops: u32, budget: &Budget, stream: &mut Stream) -> Carved {
    budget.spend(Work::Tile, 6 * plot.dug.cells().len());
    let mut pieces = UnionFind::new(plot.rooms.len());
    let diggings = dig_passages(&plot, &mut pieces, loops, budget, stream);

    // Only the largest piece is kept, so the mission numbers the rooms afresh.
    let pieces = pieces.into_labeling();
    let mut sizes = vec![0; pieces.len()];
    for &piece in &pieces {
        sizes[piece] += 1;
    }
    let largest = (0..sizes.len()).max_by_key(|&piece| sizes[piece]);
    let mut mission = Mission::default();
    let mut ids = vec![None; pieces.len()];
    let mut rooms = Vec::new();
    let mut sectors = Vec::new();
    for (index, planned) in plot.rooms.into_iter().enumerate() {
        if Some(pieces[index]) == largest {
            let id = mission.add_area((rooms.len() + 1).to_string(), planned.kind);
            mission.area_mut(id).rule = maker.into();
            ids[index] = Some(id);
            rooms.push(planned.room);
            sectors.push(planned.sector);
        }
    }
    let mut ways = Vec::new();
    for digging in diggings {
        if let (Some(from), Some(to)) = (ids[digging.from], ids[digging.to]) {
            mission.add_passage(Passage::open(from, to));
            ways.push(Way {
                path: digging.path,
                dive: None,
            });
        }
    }

    // Unless the carver chose the start and the exit, they are far apart.
    let chosen = plot
        .ends
        .and_then(|[start, exit]| ids[start].zip(ids[exit]));
    let start = farthest(&mission, AreaId::new(stream.index(rooms.len())));
    (mission.start, mission.exit) = chosen.unwrap_or((start, farthest(&mission, start)));

    let size = crop(&mut rooms, &mut ways);
    Carved {
        mission,
        size,
        rooms,
        ways,
        sectors,
        poses: Vec::new(),
    }
}

/// Drawn rooms that have grown at one another's doors are joined already.
pub fn of_extension(Extended { mut mission, grown }: Extended, stream: &mut Stream) -> Carved {
    mission.start = farthest(&mission, AreaId::new(stream.index(mission.areas.len())));
    mission.exit = farthest(&mission, mission.start);
    let rooms = grown.masonry.rooms.iter().map(|rect| Room {
        tiles: rect.tiles().collect(),
    });
    Carved {
        sectors: vec![0; mission.areas.len()],
        mission,
        size: grown.masonry.size,
        rooms: rooms.collect(),
        ways: grown.masonry.ways,
        poses: grown.poses,
    }
}

/// Digs the carver's own passages, then tunnels between neighbours until all rooms are joined, then
/// loops. `pieces` is left saying which rooms are connected.
fn dig_passages(
    plot: &Plot,
    pieces: &mut UnionFind<usize>,
    loops: u32,
    budget: &Budget,
    stream: &mut Stream,
) -> Vec<Digging> {
    let mut tunneller = Tunneller::new(plot, budget);
    let mut diggings = Vec::new();
    let mut joined = BTreeSet::new();
    let mut spare = Vec::new();
    let chosen = plot.joins.iter().map(|&(from, to)| Pairing {
        from,
        to,
        gap: None,
    });
    for Pairing { from, to, gap } in chosen.chain(neighbours(plot)) {
        if pieces.equiv(from, to) {
            let is_near = gap.is_some_and(|gap| gap <= LONGEST_LOOP);
            if is_near && plot.rooms[from].sector == plot.rooms[to].sector {
                spare.push((from, to));
            }
        } else if let Some(path) = tunneller.dig(from, to) {
            pieces.union(from, to);
            joined.insert((from.min(to), from.max(to)));
            diggings.push(Digging { from, to, path });
        }
    }
    for (from, to) in spare {
        if !joined.contains(&(from, to))
            && stream.chance(loops)
            && let Some(path) = tunneller.dig(from, to)
        {
            diggings.push(Digging { from, to, path });
        }
    }
    diggings
}

fn farthest(mission: &Mission, from: AreaId) -> AreaId {
    let distances = mission.distances(from);
    mission
        .area_ids()
        .max_by_key(|room| distances[room.index()])
        .unwrap_or(from)
}

/// Moves everything to the top left, within a margin of one tile, and returns the map's new size.
fn crop(rooms: &mut [Room], ways: &mut [Way]) -> Pos {
    let in_rooms = rooms.iter_mut().flat_map(|room| &mut room.tiles);
    let in_ways = ways.iter_mut().flat_map(|way| &mut way.path);
    let tiles: Vec<&mut Pos> = in_rooms.chain(in_ways).collect();
    let bounds = Rect::around(tiles.iter().map(|pos| **pos))
        .unwrap_or_default()
        .grown(1);
    for pos in tiles {
        *pos = *pos - bounds.min;
    }
    bounds.size()
}

/// The room that is nearest to a tile, and how near.
#[derive(Clone, Copy)]
struct Nearest {
    room: u16,
    steps: u32,
}

/// The pairs of rooms whose surroundings meet, the lower first. Those that open ground joins come
/// first, and then the nearest.
fn neighbours(plot: &Plot) -> Vec<Pairing> {
    let mut pairings = Vec::new();
    let mut paired = BTreeSet::new();
    let mut flood = Flood::default();
    for through_rock in [false, true] {
        let mut nearest = Grid::new(plot.dug.width(), plot.dug.height(), None);
        let mut starts = Vec::new();
        for (room, planned) in (0..).zip(&plot.rooms) {
            for &pos in &planned.room.tiles {
                nearest[pos] = Some(Nearest { room, steps: 0 });
                starts.push(pos);
            }
        }
        // All the rooms spread at once, and two are neighbours when they first run into each other.
        flood.start(starts);
        while let Some(front) = flood.front()
            && let Some(Nearest { room, steps }) = nearest[front]
        {
            flood.advance(front.neighbours4(), |_, next| {
                match *nearest.get(next)? {
                    None if through_rock || plot.dug[next] => {
                        nearest[next] = Some(Nearest {
                            room,
                            steps: steps + 1,
                        });
                        return Some(next);
                    }
                    Some(other) if other.room != room => {
                        let from = room.min(other.room);
                        let to = room.max(other.room);
                        if paired.insert((from, to)) {
                            pairings.push(Pairing {
                                from: from.into(),
                                to: to.into(),
                                gap: Some(steps + other.steps),
                            });
                        }
                    }
                    _ => {}
                }
                None
            });
        }
    }
    pairings
}
