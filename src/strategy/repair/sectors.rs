//! Locks by partition (Shaker et al. 2016, 3.1): a sector of a carved map is entered with a key
//! from the sector before.

use super::locking::add_lock;
use crate::graph::BreadthFirst;
use crate::mission::{AreaId, KeyKind, Mission, Neighbours, Purposes};
use crate::seed::Stream;

/// `sectors` has each area's sector, or is empty. A border that is not the only way into its sector
/// is left open.
pub fn lock_borders(
    mission: &mut Mission,
    neighbours: &Neighbours,
    sectors: &[usize],
    stream: &mut Stream,
) {
    if sectors.len() != mission.areas.len() {
        return;
    }
    let sector_of = |area: AreaId| sectors[area.index()];
    let purposes = Purposes::of(mission, neighbours);
    for beyond in mission.area_ids() {
        // Is the only way into this area from another sector?
        let Some(border) = purposes.bridge_into(beyond) else {
            continue;
        };
        let passage = mission.passage(border);
        let before = if passage.to == beyond {
            passage.from
        } else {
            passage.to
        };
        if sector_of(before) == sector_of(beyond) {
            continue;
        }

        // List the rooms of that sector, from the border backwards.
        let sector = BreadthFirst::whole(sectors.len(), [before], |area| {
            let beside = neighbours[area.index()].iter().map(|&(_, other)| other);
            beside.filter(|&other| sector_of(other) == sector_of(before))
        });

        // Hide the key in the best of them.
        let rooms = sector.reached().iter().enumerate();
        let best = rooms.max_by_key(|&(place, &area)| Secrecy {
            is_bare: mission.area(area).keys.is_empty()
                && area != mission.start
                && area != mission.exit,
            is_off_route: !purposes.is_useful(area),
            is_dead_end: neighbours[area.index()].len() == 1,
            remoteness: place + stream.index(3),
        });
        let key_area = best.map_or(before, |(_, &area)| area);
        let key = mission.add_key(KeyKind::Coloured);
        add_lock(mission, key, key_area, &[border]);
    }
}

/// How well a room hides a key. The fields are compared in order, and greater is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Secrecy {
    is_bare: bool,
    is_off_route: bool,
    is_dead_end: bool,
    remoteness: usize,
}
