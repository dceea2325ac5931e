//! Saying what stands between the hero and an exit that no play reaches.

use crate::mission::reach::{Reach, lacking};
use crate::mission::{KeyId, Lock, Mission, PassageId};

/// A lock that the hero comes to and can never open.
pub struct Obstacle<'a> {
    pub passage: PassageId,
    lock: &'a Lock,
    /// The key that is not to be had.
    key: KeyId,
    reach: Reach,
}

/// `None` if a hero who spent nothing and left nothing behind would reach the exit, or if no lock
/// is in the way.
pub fn find(mission: &Mission) -> Option<Obstacle<'_>> {
    let reach = Reach::new(mission, &mission.neighbours(), |_| true, |_| true);
    if reach.contains(mission.exit) {
        return None;
    }
    let mut at_hand = mission.held_counts();
    for area in mission.area_ids().filter(|&area| reach.contains(area)) {
        for key in &mission.area(area).keys {
            at_hand[key.index()] += 1;
        }
    }
    for (passage, way) in mission.passage_ids().zip(&mission.passages) {
        let near_end = if reach.contains(way.from) {
            way.from
        } else {
            way.to
        };
        if reach.contains(way.from) == reach.contains(way.to) || !way.leaves(near_end) {
            continue;
        }
        for lock in &way.locks {
            if let Some(key) = lacking(lock, |key| at_hand[key.index()]) {
                return Some(Obstacle {
                    passage,
                    lock,
                    key,
                    reach,
                });
            }
        }
    }
    None
}

/// Names a lock that never opens and what is wrong with its key, if that is the cause.
pub fn describe(mission: &Mission) -> String {
    if mission.distances(mission.start)[mission.exit.index()].is_none() {
        return "no passages lead to it, even with every lock open".to_owned();
    }
    let Some(Obstacle {
        passage,
        lock,
        key,
        reach,
    }) = find(mission)
    else {
        return "every way there spends too many keys, or drops away from one".to_owned();
    };
    let copies_among = |keys: &[KeyId]| keys.iter().filter(|&&other| other == key).count();
    let in_rooms: usize = mission
        .areas
        .iter()
        .map(|area| copies_among(&area.keys))
        .sum();
    let (needed, anywhere) = (
        copies_among(&lock.needs),
        in_rooms + copies_among(&mission.held),
    );
    let hidden = mission
        .area_ids()
        .find(|&area| !reach.contains(area) && mission.area(area).keys.contains(&key));
    let name = |area| &mission.area(area).name;
    let whereabouts = match hidden {
        Some(area) if anywhere >= needed => format!("lies out of reach in {}", name(area)),
        _ if anywhere == 0 => "is in no room".to_owned(),
        _ => format!("is needed {needed} times, and has too few copies"),
    };
    let (way, lock, key) = (
        mission.passage(passage),
        mission.lock_name(lock),
        &mission.key(key).name,
    );
    format!(
        "the {lock} between {} and {} needs the {key}, which {whereabouts}",
        name(way.from),
        name(way.to)
    )
}
