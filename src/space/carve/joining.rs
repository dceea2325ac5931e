//! Reading a plot as a mission: which rooms are joined, and by what tiles.

use std::collections::{BTreeSet, VecDeque};

use petgraph::unionfind::UnionFind;

use super::tunneller::Tunneller;
use super::{Carved, Carver, Plot};
use crate::budget::{Budget, Work};
use crate::floor::{Rect, Room};
use crate::grid::{Grid, Pos};
use crate::mission::{AreaId, Mission, Passage};
use crate::seed::Stream;
use crate::space::site::Way;

/// Rooms farther apart than this are not joined just to make a loop.
const LONGEST_LOOP: u32 = 9;

/// Digs the carver's own passages, then tunnels between neighbours until all rooms are joined, then
/// loops.
pub fn join(
    plot: Plot,
    carver: Carver,
    depth: u32,
    budget: &Budget,
    stream: &mut Stream,
) -> Carved {
    budget.spend(Work::Tile, 6 * plot.dug.cells().len());
    let mut tunneller = Tunneller::new(&plot, budget);
    let mut pieces = UnionFind::new(plot.rooms.len());
    let mut passages = Vec::new();
    let neighbours = neighbours(&plot);
    let mut spare = Vec::new();
    for (gap, a, b) in plot
        .joins
        .iter()
        .map(|&(a, b)| (u32::MAX, a, b))
        .chain(neighbours)
    {
        if pieces.equiv(a, b) {
            spare.extend(
                (gap <= LONGEST_LOOP && plot.rooms[a].sector == plot.rooms[b].sector)
                    .then_some((a, b)),
            );
        } else if let Some(path) = tunneller.dig(a, b) {
            pieces.union(a, b);
            passages.push((a, b, path));
        }
    }
    let joined: BTreeSet<_> = passages
        .iter()
        .map(|&(a, b, _)| (a.min(b), a.max(b)))
        .collect();
    for (a, b) in spare
        .into_iter()
        .filter(|pair| !joined.contains(pair) && stream.chance(carver.loops()))
    {
        passages.extend(tunneller.dig(a, b).map(|path| (a, b, path)));
    }

    let pieces = pieces.into_labeling();
    let mut sizes = vec![0; pieces.len()];
    pieces.iter().for_each(|&piece| sizes[piece] += 1);
    let largest = (0..sizes.len()).max_by_key(|&piece| sizes[piece]);
    let (mut mission, mut ids) = (Mission::default(), Vec::new());
    let (mut rooms, mut sectors, mut ways): (Vec<Room>, _, _) =
        (Vec::new(), Vec::new(), Vec::new());
    for (plan, piece) in plot.rooms.into_iter().zip(pieces) {
        ids.push((Some(piece) == largest).then(|| {
            let id = mission.add_area((rooms.len() + 1).to_string(), plan.kind);
            mission.area_mut(id).rule = carver.name().into();
            rooms.push(plan.room);
            sectors.push(plan.sector);
            id
        }));
    }
    for (a, b, path) in passages {
        if let (Some(from), Some(to)) = (ids[a], ids[b]) {
            mission.add_passage(Passage::open(from, to));
            ways.push(Way { path, dive: None });
        }
    }
    let farthest = |from| {
        let distances = mission.distances(from);
        mission
            .area_ids()
            .max_by_key(|room| distances[room.index()])
            .unwrap_or(from)
    };
    let chosen = plot
        .ends
        .and_then(|[start, exit]| ids[start].zip(ids[exit]));
    let start = farthest(AreaId::new(stream.index(rooms.len())));
    (mission.start, mission.exit) = chosen.unwrap_or((start, farthest(start)));

    let mut tiles: Vec<&mut Pos> = rooms
        .iter_mut()
        .flat_map(|room| &mut room.tiles)
        .chain(ways.iter_mut().flat_map(|way| &mut way.path))
        .collect();
    let bounds = Rect::around(tiles.iter().map(|pos| **pos))
        .unwrap_or_default()
        .grown(1);
    tiles.iter_mut().for_each(|pos| **pos = **pos - bounds.min);
    Carved {
        mission,
        depth,
        size: bounds.size(),
        rooms,
        ways,
        sectors,
    }
}

/// The pairs of rooms whose surroundings meet, each with the gap between them. Those that open
/// ground joins come first, and then the nearest.
fn neighbours(plot: &Plot) -> Vec<(u32, usize, usize)> {
    let (mut pairs, mut seen) = (Vec::new(), BTreeSet::new());
    for through_rock in [false, true] {
        let mut nearest: Grid<Option<(u16, u32)>> =
            Grid::new(plot.dug.width(), plot.dug.height(), None);
        let mut queue = VecDeque::new();
        for (room, plan) in (0..).zip(&plot.rooms) {
            plan.room
                .tiles
                .iter()
                .for_each(|&pos| nearest[pos] = Some((room, 0)));
            queue.extend(plan.room.tiles.iter().map(|&pos| (pos, room, 0)));
        }
        while let Some((pos, room, steps)) = queue.pop_front() {
            for next in pos.neighbours4() {
                match nearest.get(next) {
                    Some(None) if through_rock || plot.dug[next] => {
                        nearest[next] = Some((room, steps + 1));
                        queue.push_back((next, room, steps + 1));
                    }
                    Some(&Some((other, more)))
                        if other != room && seen.insert((room.min(other), room.max(other))) =>
                    {
                        pairs.push((steps + more, room.min(other).into(), room.max(other).into()));
                    }
                    _ => {}
                }
            }
        }
    }
    pairs
}
