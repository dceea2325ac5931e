//! The check that the ground between the rooms is exactly the mission's passages and locks.

use smallvec::SmallVec;

use super::Flaw;
use super::check::TileCheck;
use super::crossing::{Crossing, LinkEnd, Station, Traffic};
use super::owners::Owner;
use crate::floor::{Floor, LinkKind, PlacedBarrier, PlacedLock, Tile};
use crate::grid::Pos;
use crate::mission::{AreaId, Passage};

/// What a passage joins. Passages without locks that are alike in this are interchangeable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Junction {
    from: AreaId,
    to: AreaId,
    one_way: bool,
}

impl Junction {
    fn new(mut from: AreaId, mut to: AreaId, one_way: bool) -> Self {
        if !one_way && to < from {
            std::mem::swap(&mut from, &mut to);
        }
        Self { from, to, one_way }
    }

    fn of(passage: &Passage) -> Self {
        Self::new(passage.from, passage.to, passage.one_way)
    }
}

impl TileCheck<'_> {
    /// The rooms must have been checked, since any other ground is taken for a passage.
    pub fn passages(&mut self) -> Result<(), Flaw> {
        let floor = self.floor;
        let links = link_ends(floor)?;
        // A barrier must block its passage just as a lock does, so it is checked as one.
        let barriers: Vec<_> = floor.barriers.iter().map(as_lock).collect();
        let locks = LockTiles::of(floor, &barriers)?;
        // A passage with locks is known by them. The others are gathered, and compared at the end.
        let mut is_built = vec![false; floor.mission.passages.len()];
        let mut unlocked = self.links_between_rooms(&links);
        let mut crossing = Crossing::default();
        for first in walkable_tiles(floor) {
            if self.owners.get(first) != Owner::None {
                continue;
            }
            crossing.explore(floor, &links, &mut self.owners, first)?;
            let junction = junction_of(&crossing).ok_or(Flaw::Trap(first))?;
            let mut met: SmallVec<[&PlacedLock; 2]> = SmallVec::new();
            for &pos in crossing.tiles() {
                if floor.tiles[pos] == Tile::Lock || (!barriers.is_empty() && locks.at(pos).is_ok())
                {
                    met.push(locks.at(pos)?);
                }
            }
            let Some(id) = met.first().map(|lock| lock.passage) else {
                unlocked.push(junction);
                continue;
            };
            let passage = floor.mission.passage(id);
            if junction != Junction::of(passage) || is_built[id.index()] {
                return Err(self.extra(junction));
            }
            is_built[id.index()] = true;
            met.sort_by_key(|lock| lock.index);
            met.dedup();
            check_locks(&crossing, passage, &met)?;
        }
        let mut wanted = Vec::with_capacity(unlocked.len());
        for (passage, is_built) in floor.mission.passages.iter().zip(is_built) {
            if passage.obstructions() == 0 {
                wanted.push(Junction::of(passage));
            } else if !is_built {
                return Err(self.missing(passage.from, passage.to));
            }
        }
        self.compare(unlocked, wanted)
    }

    /// The passages that are nothing but links from room to room.
    fn links_between_rooms(&self, ends: &[LinkEnd]) -> Vec<Junction> {
        let mut junctions = Vec::with_capacity(self.floor.mission.passages.len());
        for link in &self.floor.links {
            let (Some(from), Some(to)) = (self.room_at(link.from), self.room_at(link.to)) else {
                continue;
            };
            let back = LinkEnd {
                here: link.to,
                there: link.from,
                traffic: Traffic::Out,
            };
            let one_way = ends.binary_search(&back).is_err();
            // A link and its way back are one passage.
            if one_way || link.from <= link.to {
                junctions.push(Junction::new(from, to, one_way));
            }
        }
        junctions
    }

    /// Names the first junction that only one of the lists has.
    fn compare(&self, mut found: Vec<Junction>, mut wanted: Vec<Junction>) -> Result<(), Flaw> {
        found.sort_unstable();
        wanted.sort_unstable();
        let agreed = found
            .iter()
            .zip(&wanted)
            .take_while(|(a, b)| a == b)
            .count();
        match (found.get(agreed), wanted.get(agreed)) {
            (Some(extra), missing) if missing.is_none_or(|missing| extra < missing) => {
                Err(self.extra(*extra))
            }
            (_, Some(missing)) => Err(self.missing(missing.from, missing.to)),
            _ => Ok(()),
        }
    }

    fn extra(&self, junction: Junction) -> Flaw {
        Flaw::ExtraPassage(self.name(junction.from), self.name(junction.to))
    }

    fn missing(&self, from: AreaId, to: AreaId) -> Flaw {
        Flaw::MissingPassage(self.name(from), self.name(to))
    }
}

fn as_lock(barrier: &PlacedBarrier) -> PlacedLock {
    PlacedLock {
        passage: barrier.passage,
        index: barrier.index,
        tiles: barrier.tiles.clone(),
    }
}

/// Row by row.
fn walkable_tiles(floor: &Floor) -> impl Iterator<Item = Pos> {
    (0..).zip(floor.tiles.rows()).flat_map(|(y, row)| {
        let walkable = (0..).zip(row).filter(|(_, tile)| tile.is_walkable());
        walkable.map(move |(x, _)| Pos::new(x, y))
    })
}

/// Both ends of every link, sorted.
fn link_ends(floor: &Floor) -> Result<Vec<LinkEnd>, Flaw> {
    let mut ends = Vec::with_capacity(2 * floor.links.len());
    for link in &floor.links {
        let mouth = match link.kind {
            LinkKind::Ledge => Tile::Ledge,
            LinkKind::Underpass => Tile::Underpass,
        };
        let is_grounded = floor.tile(link.from).is_walkable() && floor.tile(link.to).is_walkable();
        if !is_grounded || link.dir.is_diagonal() || floor.tile(link.from.step(link.dir)) != mouth {
            return Err(Flaw::BadLink(link.from));
        }
        ends.push(LinkEnd {
            here: link.from,
            there: link.to,
            traffic: Traffic::Out,
        });
        ends.push(LinkEnd {
            here: link.to,
            there: link.from,
            traffic: Traffic::In,
        });
    }
    ends.sort_unstable();
    Ok(ends)
}

/// Each tile that a lock claims, in order of place.
struct LockTiles<'a>(Vec<(Pos, &'a PlacedLock)>);

impl<'a> LockTiles<'a> {
    /// Fails if a tile is claimed twice, or is no lock's tile on the map.
    fn of(floor: &'a Floor, barriers: &'a [PlacedLock]) -> Result<Self, Flaw> {
        let mut claims = Vec::new();
        for lock in floor.locks.iter().chain(barriers) {
            claims.extend(lock.tiles.iter().map(|&pos| (pos, lock)));
        }
        claims.sort_unstable_by_key(|&(pos, _)| pos);
        if let Some(pair) = claims.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Flaw::StrayLock(pair[0].0));
        }
        for &pos in floor.locks.iter().flat_map(|lock| &lock.tiles) {
            if floor.tile(pos) != Tile::Lock {
                return Err(Flaw::StrayLock(pos));
            }
        }
        Ok(Self(claims))
    }

    fn at(&self, pos: Pos) -> Result<&'a PlacedLock, Flaw> {
        match self.0.binary_search_by_key(&pos, |&(claimed, _)| claimed) {
            Ok(index) => Ok(self.0[index].1),
            Err(_) => Err(Flaw::StrayLock(pos)),
        }
    }
}

/// `None` if the crossing leads neither way, or if it can be crossed from a room and some tile of
/// it is not on the way from there to the other.
fn junction_of(crossing: &Crossing) -> Option<Junction> {
    let mut junction = None;
    for from in Station::ROOMS {
        let to = from.other_room();
        let reached = crossing.reached_from(from, &[]);
        if !reached.has(to) {
            continue;
        }
        if !reached.has_all() || !crossing.leading_to(to).has_all() {
            return None;
        }
        let one_way = junction.is_none();
        junction = Some(Junction::new(
            crossing.room(from),
            crossing.room(to),
            one_way,
        ));
    }
    junction
}

/// Each of the passage's locks must bar the way, in its order, and before any drop.
fn check_locks(crossing: &Crossing, passage: &Passage, met: &[&PlacedLock]) -> Result<(), Flaw> {
    let [mut from, mut to] = Station::ROOMS;
    if crossing.room(to) == passage.from {
        std::mem::swap(&mut from, &mut to);
    }
    let returning = crossing.leading_to(from);
    let can_return = |&pos: &Pos| {
        crossing
            .station_at(pos)
            .is_some_and(|station| returning.has(station))
    };
    for (index, lock) in met.iter().enumerate() {
        let at = lock.tiles[0];
        let is_next = lock.index == index
            && lock.passage == met[0].passage
            && met.len() == passage.obstructions();
        if !is_next || !lock.tiles.iter().all(can_return) {
            return Err(Flaw::StrayLock(at));
        }
        let before = crossing.reached_from(from, &lock.tiles);
        if before.has(to) || crossing.reached_from(to, &lock.tiles).has(from) {
            return Err(Flaw::Gap(at));
        }
        for &later in met[index + 1..].iter().flat_map(|lock| &lock.tiles) {
            if crossing
                .station_at(later)
                .is_some_and(|station| before.has(station))
            {
                return Err(Flaw::StrayLock(later));
            }
        }
    }
    Ok(())
}
