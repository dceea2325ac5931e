//! Finding the tiles of each passage, which a floor does not keep.

use std::collections::{BTreeMap, BTreeSet};

use crate::floor::{Floor, LinkKind};
use crate::grid::{Dir, Flood, Grid, Pos};
use crate::mission::{AreaId, Passage};

/// The way from one room to another.
struct TracedWay {
    ends: [AreaId; 2],
    one_way: bool,
    tiles: Vec<Pos>,
}

struct CorridorFinder<'a> {
    floor: &'a Floor,
    rooms: Grid<Option<AreaId>>,
    /// The tiles of the corridors that have been found.
    taken: BTreeSet<Pos>,
}

/// For each passage, the tiles that lie between its rooms, in order from its `from`. Ledges and the
/// mouths of underpasses are among them. Alike passages between the same rooms may be swapped.
pub fn of_passages(floor: &Floor) -> Vec<Vec<Pos>> {
    let mut finder = CorridorFinder {
        floor,
        rooms: floor.room_map(),
        taken: BTreeSet::new(),
    };
    let mut corridors = Vec::new();
    for (id, room) in floor.mission.area_ids().zip(&floor.rooms) {
        for &doorstep in &room.tiles {
            for dir in Dir::CARDINAL {
                corridors.extend(finder.follow(id, doorstep, dir));
            }
        }
    }
    let passages = floor.mission.passages.iter();
    passages.map(|it| take_for(it, &mut corridors)).collect()
}

fn take_for(passage: &Passage, corridors: &mut Vec<TracedWay>) -> Vec<Pos> {
    let fits = |corridor: &TracedWay| {
        let runs_back = !passage.one_way && corridor.ends == [passage.to, passage.from];
        corridor.one_way == passage.one_way
            && (corridor.ends == [passage.from, passage.to] || runs_back)
    };
    let Some(index) = corridors.iter().position(fits) else {
        return Vec::new();
    };
    let mut corridor = corridors.swap_remove(index);
    if corridor.ends[0] != passage.from {
        corridor.tiles.reverse();
    }
    corridor.tiles
}

impl CorridorFinder<'_> {
    fn step(&self, from: Pos, dir: Dir) -> Option<Pos> {
        if self.floor.tile(from.step(dir)).is_walkable() {
            return Some(from.step(dir));
        }
        let mut links = self.floor.links.iter();
        Some(links.find(|link| link.from == from && link.dir == dir)?.to)
    }

    /// The corridor that begins with this step, unless it has been found or leads nowhere.
    fn follow(&mut self, room: AreaId, doorstep: Pos, dir: Dir) -> Option<TracedWay> {
        let first = self.step(doorstep, dir)?;
        if self.rooms[first] == Some(room) || self.taken.contains(&first) {
            return None;
        }
        let mut came_from = BTreeMap::from([(first, doorstep)]);
        let mut flood = Flood::default();
        let enter = |from: Pos, dir| {
            let to = self.step(from, dir)?;
            let is_new = self.rooms[to] != Some(room) && !came_from.contains_key(&to);
            if self.rooms[from].is_some() || !is_new {
                return None;
            }
            came_from.insert(to, from);
            Some(to)
        };
        let reached = flood.fill([first], |_| Dir::CARDINAL, enter);
        let end = *reached.iter().find(|&&pos| self.rooms[pos].is_some())?;
        let own = reached.iter().filter(|&&pos| self.rooms[pos].is_none());
        self.taken.extend(own);

        let mut path: Vec<Pos> =
            std::iter::successors(Some(end), |pos| came_from.get(pos).copied()).collect();
        path.reverse();
        let mut corridor = TracedWay {
            ends: [room, self.rooms[end]?],
            one_way: false,
            tiles: Vec::new(),
        };
        for step in path.windows(2) {
            for (from, to) in [(step[0], step[1]), (step[1], step[0])] {
                let mut links = self.floor.links.iter();
                if let Some(link) = links.find(|link| link.from == from && link.to == to) {
                    corridor.tiles.push(from.step(link.dir));
                    corridor.one_way |= link.kind == LinkKind::Ledge;
                }
            }
            corridor.tiles.push(step[1]);
        }
        corridor.tiles.pop();
        // An underpass from room to room has no tile to be taken by, and is found from both ends.
        let is_again = first == end && !corridor.one_way && corridor.ends[1] < room;
        (!is_again).then_some(corridor)
    }
}
