//! Locks by partition (Shaker et al. 2016, 3.1): a part of the map is entered with a key from the
//! part before.

use super::add_lock;
use crate::mission::{AreaId, KeyKind, Mission, Neighbours, Purposes};
use crate::seed::Stream;

/// A border that is not the only way into its part is left open.
pub fn lock_borders(
    mission: &mut Mission,
    neighbours: &Neighbours,
    sectors: &[usize],
    stream: &mut Stream,
) {
    if sectors.len() != mission.areas.len() {
        return;
    }
    let purposes = Purposes::of(mission, neighbours);
    for beyond in mission.area_ids() {
        let Some(border) = purposes.bridge_into(beyond) else {
            continue;
        };
        let passage = mission.passage(border);
        let before = if passage.to == beyond {
            passage.from
        } else {
            passage.to
        };
        if sectors[before.index()] == sectors[beyond.index()] {
            continue;
        }
        let mut part: Vec<AreaId> = vec![before];
        let mut next = 0;
        while let Some(&area) = part.get(next) {
            next += 1;
            for &(_, other) in &neighbours[area.index()] {
                if sectors[other.index()] == sectors[before.index()] && !part.contains(&other) {
                    part.push(other);
                }
            }
        }
        // Off the route if it can be, in a room with no key yet, and towards the far side of the
        // part.
        let place = |&(distance, &area): &(usize, &AreaId)| {
            let is_bare =
                mission.area(area).keys.is_empty() && area != mission.start && area != mission.exit;
            (
                is_bare,
                !purposes.is_useful(area),
                neighbours[area.index()].len() == 1,
                distance + stream.index(3),
            )
        };
        let area = part
            .iter()
            .enumerate()
            .max_by_key(place)
            .map_or(before, |(_, &area)| area);
        let key = mission.add_key(KeyKind::Coloured);
        add_lock(mission, key, area, &[border]);
    }
}
