//! A passage's tiles: its corridor and doorways, its locks, and its ledge or tunnel.

use crate::floor::{Link, LinkKind, PlacedBarrier, PlacedLock, Tile};
use crate::grid::Dir;
use crate::mission::{AreaId, AreaKind, Bearings, Mission, Passage};
use crate::space::SpaceError;
use crate::space::site::Site;

/// All that stands in the passages.
pub struct Fittings {
    pub locks: Vec<PlacedLock>,
    pub barriers: Vec<PlacedBarrier>,
    pub links: Vec<Link>,
}

pub fn hang(
    site: &mut Site,
    mission: &Mission,
    bearings: &Bearings,
) -> Result<Fittings, SpaceError> {
    let mut locks = Vec::new();
    let mut barriers = Vec::new();
    let mut links = Vec::new();
    let order = arrival_order(mission);
    for ((id, passage), way) in mission.passage_ids().zip(&mission.passages).zip(&site.ways) {
        let path = &way.path;
        let mut own = &path[1..path.len() - 1];
        for &pos in own {
            site.tiles[pos] = Tile::Corridor;
        }
        let is_built = |room| mission.area(room).kind != AreaKind::Cave;
        if way.dive.is_none() {
            if is_built(passage.from) {
                site.tiles[own[0]] = Tile::Door;
            }
            if is_built(passage.to) && own.len() != 2 {
                site.tiles[own[own.len() - 1]] = Tile::Door;
            }
        }
        // A drawn room has a door wherever a passage leaves it.
        for (room, door) in [(passage.from, own.first()), (passage.to, own.last())] {
            if let Some(&door) = door
                && site.chambers[room.index()].is_drawn
            {
                site.tiles[door] = Tile::Door;
            }
        }
        if let (Some(dive), Some(mouths)) = (way.dive, way.mouths()) {
            own = &own[..dive.after];
            let (kind, tile, ends) = match passage.one_way {
                true => (LinkKind::Ledge, Tile::Ledge, 1),
                false => (LinkKind::Underpass, Tile::Underpass, 2),
            };
            for (end, (from, dir)) in mouths.into_iter().enumerate().take(ends) {
                site.tiles[from.step(dir)] = tile;
                links.push(Link {
                    from,
                    dir,
                    to: mouths[1 - end].0,
                    kind,
                });
            }
        } else if passage.one_way
            && let [.., from, ledge, to] = path[..]
            && let Some(dir) = Dir::towards(from, ledge)
        {
            // The drop comes last, so that a hero who lacks a key can still turn back.
            own = &own[..own.len() - 1];
            site.tiles[ledge] = Tile::Ledge;
            links.push(Link {
                from,
                dir,
                to,
                kind: LinkKind::Ledge,
            });
        }
        let Some(spare) = own.len().checked_sub(passage.obstructions()) else {
            return Err(SpaceError::too_many_locks(mission, passage, own.len()));
        };
        // A showcase's lock stands at its own door, where the prize is in sight.
        let shows = |room| bearings.shop_window(mission, room) == Some(id);
        let is_at_from =
            !shows(passage.to) && (shows(passage.from) || faces_from(mission, passage, &order));
        let first = if is_at_from { 0 } else { spare };
        for (index, &pos) in own[first..].iter().take(passage.locks.len()).enumerate() {
            site.tiles[pos] = Tile::Lock;
            locks.push(PlacedLock {
                passage: id,
                index,
                tiles: vec![pos],
            });
        }
        for (index, (&pos, barrier)) in own[first..].iter().zip(&passage.barriers).enumerate() {
            site.tiles[pos] = mission.switch(barrier.switch).face().ground.into();
            barriers.push(PlacedBarrier {
                passage: id,
                index,
                tiles: vec![pos],
            });
        }
    }
    Ok(Fittings {
        locks,
        barriers,
        links,
    })
}

/// Locks stand at the end that the hero meets first, to be seen early. A shortcut stands by its
/// bolt.
fn faces_from(mission: &Mission, passage: &Passage, order: &[usize]) -> bool {
    let bolts = passage
        .locks
        .iter()
        .filter(|lock| lock.kind.model().stands_by_its_key)
        .flat_map(|lock| &lock.needs);
    let has_bolt = |room| {
        bolts
            .clone()
            .any(|bolt| mission.area(room).keys.contains(bolt))
    };
    passage.one_way
        || has_bolt(passage.from)
        || (!has_bolt(passage.to) && order[passage.from.index()] < order[passage.to.index()])
}

/// Ranks the rooms by how few locked passages lie between each and the start. Equals are ranked
/// depth first, as a hero meets them, which is an order that neither search in `graph` gives.
fn arrival_order(mission: &Mission) -> Vec<usize> {
    let neighbours = mission.neighbours();
    let mut order = vec![usize::MAX; neighbours.len()];
    let mut queue = std::collections::VecDeque::<AreaId>::from([mission.start]);
    let mut rank = 0;
    while let Some(room) = queue.pop_front() {
        if order[room.index()] != usize::MAX {
            continue;
        }
        order[room.index()] = rank;
        rank += 1;
        for &(id, next) in neighbours[room.index()]
            .iter()
            .filter(|(id, _)| mission.passage(*id).leaves(room))
        {
            if mission.passage(id).obstructions() == 0 {
                queue.push_front(next)
            } else {
                queue.push_back(next)
            }
        }
    }
    order
}
