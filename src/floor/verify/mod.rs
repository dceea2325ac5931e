//! The proof on finished tiles. It trusts nothing that built them: it reads the graph back from the
//! map, and compares it with the mission.

mod crossing;
mod flaw;
#[cfg(test)]
mod tests;
mod zones;

use crossing::{Crossing, LinkEnd};
pub use flaw::Flaw;
use smallvec::SmallVec;
use zones::{Zone, Zones};

use super::{Floor, LinkKind, Placed, PlacedLock, Tile};
use crate::grid::{Dir, Pos};
use crate::mission::{Area, AreaId, MAX_ROOMS, Passage};
use crate::source::plain;

/// A passage without locks: its rooms, and whether it is one-way. Such passages are
/// interchangeable.
type OpenJoin = (AreaId, AreaId, bool);

fn open_join(from: AreaId, to: AreaId, one_way: bool) -> OpenJoin {
    if one_way {
        (from, to, true)
    } else {
        (from.min(to), from.max(to), false)
    }
}

impl Floor {
    /// Checks that the tiles, links and things are exactly the mission: the same rooms joined, in
    /// the same directions, through the same locks, with everything in its own room and nothing
    /// walled off.
    pub fn matches_mission(&self) -> Result<(), Flaw> {
        let is_known = |lock: &PlacedLock| {
            self.mission
                .passages
                .get(lock.passage.index())
                .is_some_and(|passage| lock.index < passage.locks.len())
        };
        if !self.mission.ids_are_valid()
            || self.rooms.len() != self.mission.areas.len()
            || self.rooms.len() > MAX_ROOMS
            || !self.locks.iter().all(is_known)
        {
            return Err(Flaw::Malformed);
        }
        let mut check = Check {
            floor: self,
            zones: Zones::new(self.tiles.width(), self.tiles.height()),
        };
        check.rooms()?;
        check.passages()?;
        check.windows()?;
        check.things()
    }
}

struct Check<'a> {
    floor: &'a Floor,
    zones: Zones,
}

impl Check<'_> {
    fn name(&self, room: AreaId) -> String {
        plain(&self.floor.mission.area(room).name).into_owned()
    }

    fn room_at(&self, pos: Pos) -> Option<AreaId> {
        if let Zone::Room(room) = self.zones.get(pos) {
            Some(room)
        } else {
            None
        }
    }

    fn rooms(&mut self) -> Result<(), Flaw> {
        let mut stack = Vec::new();
        for (id, room) in self.floor.mission.area_ids().zip(&self.floor.rooms) {
            for &at in &room.tiles {
                let tile = self.floor.tile(at);
                if !tile.is_walkable() || tile == Tile::Lock || self.zones.get(at) != Zone::None {
                    return Err(Flaw::StrayTile {
                        room: self.name(id),
                        at,
                    });
                }
                self.zones.set(at, Zone::Claimed(id));
            }
            stack.extend(room.tiles.first());
            stack
                .iter()
                .for_each(|&first| self.zones.set(first, Zone::Room(id)));
            let mut reached = 0;
            while let Some(pos) = stack.pop() {
                reached += 1;
                for next in Pos::neighbours4(pos) {
                    match self.zones.get(next) {
                        Zone::Claimed(_) => {
                            self.zones.set(next, Zone::Room(id));
                            stack.push(next);
                        }
                        Zone::Room(other) if other != id => {
                            return Err(Flaw::Merged(self.name(other), self.name(id)));
                        }
                        _ => {}
                    }
                }
            }
            if reached == 0 || reached < room.tiles.len() {
                return Err(Flaw::WalledOff(self.name(id)));
            }
        }
        Ok(())
    }

    fn passages(&mut self) -> Result<(), Flaw> {
        let floor = self.floor;
        let (links, mut found) = self.links()?;
        let mut locks: Vec<(Pos, &PlacedLock)> = floor
            .locks
            .iter()
            .flat_map(|lock| lock.tiles.iter().map(move |&pos| (pos, lock)))
            .collect();
        locks.sort_unstable_by_key(|&(pos, _)| pos);
        let shared = locks
            .windows(2)
            .find(|pair| pair[0].0 == pair[1].0)
            .map(|pair| &pair[0]);
        if let Some(&(pos, _)) = shared.or(locks
            .iter()
            .find(|&&(pos, _)| floor.tile(pos) != Tile::Lock))
        {
            return Err(Flaw::StrayLock(pos));
        }
        let mut is_built = vec![false; floor.mission.passages.len()];
        let mut crossing = Crossing::default();
        let rows = (0..).zip(floor.tiles.rows());
        let ground = rows.flat_map(|(y, row)| {
            (0..)
                .zip(row)
                .filter(|(_, tile)| tile.is_walkable())
                .map(move |(x, _)| Pos::new(x, y))
        });
        for first in ground {
            if self.zones.get(first) != Zone::None {
                continue;
            }
            crossing.explore(floor, &links, &mut self.zones, first)?;
            let (from, one_way) = direction(&crossing).ok_or(Flaw::Trap(first))?;
            let join = open_join(crossing.rooms[from], crossing.rooms[1 - from], one_way);
            let mut met: SmallVec<[&PlacedLock; 2]> = SmallVec::new();
            for pos in crossing.lock_tiles(floor) {
                let index = locks
                    .binary_search_by_key(&pos, |lock| lock.0)
                    .map_err(|_| Flaw::StrayLock(pos))?;
                met.push(locks[index].1);
            }
            let Some(id) = met.first().map(|lock| lock.passage) else {
                found.push(join);
                continue;
            };
            let passage = floor.mission.passage(id);
            if join != open_join(passage.from, passage.to, passage.one_way) || is_built[id.index()]
            {
                return Err(Flaw::ExtraPassage(self.name(join.0), self.name(join.1)));
            }
            is_built[id.index()] = true;
            met.sort_by_key(|lock| lock.index);
            met.dedup();
            check_locks(&crossing, passage, &met)?;
        }
        let mut wanted = Vec::with_capacity(found.len());
        for (passage, is_built) in floor.mission.passages.iter().zip(is_built) {
            if passage.locks.is_empty() {
                wanted.push(open_join(passage.from, passage.to, passage.one_way));
            } else if !is_built {
                return Err(Flaw::MissingPassage(
                    self.name(passage.from),
                    self.name(passage.to),
                ));
            }
        }
        found.sort_unstable();
        wanted.sort_unstable();
        let agreed = found
            .iter()
            .zip(&wanted)
            .take_while(|(found, wanted)| found == wanted)
            .count();
        match (found.get(agreed), wanted.get(agreed)) {
            (Some(extra), missing) if missing.is_none_or(|missing| extra < missing) => {
                Err(Flaw::ExtraPassage(self.name(extra.0), self.name(extra.1)))
            }
            (_, Some(missing)) => Err(Flaw::MissingPassage(
                self.name(missing.0),
                self.name(missing.1),
            )),
            _ => Ok(()),
        }
    }

    /// Both ends of every link, and the passages that are nothing but links from room to room.
    fn links(&self) -> Result<(Vec<LinkEnd>, Vec<OpenJoin>), Flaw> {
        let floor = self.floor;
        let mut ends = Vec::with_capacity(2 * floor.links.len());
        for link in &floor.links {
            let mouth = if link.kind == LinkKind::Ledge {
                Tile::Ledge
            } else {
                Tile::Underpass
            };
            let is_grounded =
                floor.tile(link.from).is_walkable() && floor.tile(link.to).is_walkable();
            if !is_grounded
                || link.dir.is_diagonal()
                || floor.tile(link.from.step(link.dir)) != mouth
            {
                return Err(Flaw::BadLink(link.from));
            }
            ends.extend([(link.from, link.to, true), (link.to, link.from, false)]);
        }
        ends.sort_unstable();
        let mut joins = Vec::with_capacity(floor.mission.passages.len());
        for link in &floor.links {
            if let (Some(from), Some(to)) = (self.room_at(link.from), self.room_at(link.to)) {
                let one_way = ends.binary_search(&(link.to, link.from, true)).is_err();
                joins.extend(
                    (one_way || link.from <= link.to).then(|| open_join(from, to, one_way)),
                );
            }
        }
        Ok((ends, joins))
    }

    fn windows(&self) -> Result<(), Flaw> {
        let looks_into = |pos: Pos, dir: Dir| {
            let mut line = std::iter::successors(Some(pos.step(dir)), |pos| Some(pos.step(dir)));
            line.find(|&pos| self.floor.tile(pos) != Tile::Window)
                .and_then(|pos| self.room_at(pos))
        };
        for &(a, b) in &self.floor.mission.windows {
            let sees = |&pos: &Pos| {
                let mut dirs = Dir::CARDINAL.into_iter();
                dirs.any(|dir| {
                    self.floor.tile(pos.step(dir)) == Tile::Window
                        && looks_into(pos, dir) == Some(b)
                })
            };
            if !self.floor.rooms[a.index()].tiles.iter().any(sees) {
                return Err(Flaw::MissingWindow(self.name(a), self.name(b)));
            }
        }
        Ok(())
    }

    fn things(&self) -> Result<(), Flaw> {
        let floor = self.floor;
        let mut taken = vec![floor.start, floor.exit];
        let ends = [floor.start, floor.exit].map(|pos| self.room_at(pos));
        if ends != [Some(floor.mission.start), Some(floor.mission.exit)]
            || floor.tile(floor.exit) != Tile::Exit
        {
            return Err(Flaw::Misplaced("start and stairs"));
        }
        self.in_their_rooms("keys", &floor.keys, |area| &area.keys, &mut taken)?;
        self.in_their_rooms(
            "monsters",
            &floor.monsters,
            |area| &area.monsters,
            &mut taken,
        )?;
        self.in_their_rooms("hazards", &floor.hazards, |area| &area.hazards, &mut taken)?;
        self.in_their_rooms("rewards", &floor.rewards, |area| &area.rewards, &mut taken)?;
        taken.sort_unstable();
        taken
            .windows(2)
            .find(|pair| pair[0] == pair[1])
            .map_or(Ok(()), |pair| Err(Flaw::Shared(pair[0])))
    }

    fn in_their_rooms<T: Copy + Ord>(
        &self,
        noun: &'static str,
        placed: &[Placed<T>],
        listed: impl Fn(&Area) -> &Vec<T>,
        taken: &mut Vec<Pos>,
    ) -> Result<(), Flaw> {
        let mission = &self.floor.mission;
        taken.extend(placed.iter().map(|thing| thing.at));
        let mut found: Vec<_> = placed
            .iter()
            .map(|thing| (self.room_at(thing.at), thing.what))
            .collect();
        let in_room = |room| {
            listed(mission.area(room))
                .iter()
                .map(move |&what| (Some(room), what))
        };
        let mut wanted: Vec<_> = mission.area_ids().flat_map(in_room).collect();
        found.sort_unstable();
        wanted.sort_unstable();
        if found == wanted {
            Ok(())
        } else {
            Err(Flaw::Misplaced(noun))
        }
    }
}

/// The end that a crossing runs from, and whether it runs only from there. `None` if any tile of it
/// is not on the way from each such end to the other.
fn direction(crossing: &Crossing) -> Option<(usize, bool)> {
    let reached = [0, 1].map(|end| crossing.reached_from(end, &[]));
    let mut entrances = (0..2).filter(|&end| reached[end][1 - end]);
    let is_sound = |end: usize| {
        !reached[end].contains(&false) && !crossing.leading_to(1 - end).contains(&false)
    };
    entrances
        .clone()
        .all(is_sound)
        .then_some((entrances.next()?, entrances.next().is_none()))
}

/// Each of the passage's locks must bar the way, in its order, and before any drop.
fn check_locks(crossing: &Crossing, passage: &Passage, met: &[&PlacedLock]) -> Result<(), Flaw> {
    let from = usize::from(crossing.rooms[1] == passage.from);
    let can_return = crossing.leading_to(from);
    for (index, lock) in met.iter().enumerate() {
        let at = lock.tiles[0];
        let nodes = || lock.tiles.iter().map(|&pos| crossing.node_at(pos));
        let is_next = lock.index == index
            && lock.passage == met[0].passage
            && met.len() == passage.locks.len();
        if !is_next || !nodes().all(|node| node.is_some_and(|node| can_return[node])) {
            return Err(Flaw::StrayLock(at));
        }
        let before = crossing.reached_from(from, &lock.tiles);
        if before[1 - from] || crossing.reached_from(1 - from, &lock.tiles)[from] {
            return Err(Flaw::Gap(at));
        }
        let mut later = met[index + 1..].iter().flat_map(|later| &later.tiles);
        if let Some(&early) =
            later.find(|&&pos| crossing.node_at(pos).is_some_and(|node| before[node]))
        {
            return Err(Flaw::StrayLock(early));
        }
    }
    Ok(())
}
