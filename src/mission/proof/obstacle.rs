//! Saying what stands between the hero and an exit that no play reaches.

use crate::mission::reach::{Reach, opens};
use crate::mission::{AreaId, KeyId, Mission};

/// Names a lock that never opens and what is wrong with its key, if that is the cause.
pub fn describe(mission: &Mission) -> String {
    if mission.distances(mission.start)[mission.exit.index()].is_none() {
        return "no passages lead to it, even with every lock open".to_owned();
    }
    let reach = Reach::new(mission, &mission.neighbours(), |_| true, |_| true);
    let (mut at_hand, mut anywhere) = (mission.held_counts(), mission.held_counts());
    for area in mission.area_ids() {
        for key in &mission.area(area).keys {
            at_hand[key.index()] += usize::from(reach.contains(area));
            anywhere[key.index()] += 1;
        }
    }
    let shut = mission.passages.iter().filter(|way| reach.contains(way.from) != reach.contains(way.to));
    let shut = shut.filter(|way| way.leaves(if reach.contains(way.from) { way.from } else { way.to }));
    let mut locks = shut.flat_map(|way| way.locks.iter().map(move |lock| (way, lock)));
    let blocking = locks.find(|(_, lock)| !opens(lock, |key| at_hand[key.index()]));
    let Some((way, lock)) = blocking.filter(|_| !reach.contains(mission.exit)) else {
        return "every way there spends too many keys, or drops away from one".to_owned();
    };
    let copies = |key: KeyId| lock.needs.iter().filter(|&&other| other == key).count();
    let key = *lock.needs.iter().find(|&&key| at_hand[key.index()] < copies(key)).expect("the lock is shut");
    let hidden =
        mission.area_ids().find(|&area| !reach.contains(area) && mission.area(area).keys.contains(&key));
    let whereabouts = match hidden.filter(|_| anywhere[key.index()] >= copies(key)) {
        Some(area) => format!("lies out of reach in {}", room(mission, area)),
        None if anywhere[key.index()] == 0 => "is in no room".to_owned(),
        None => format!("is needed {} times, and has too few copies", copies(key)),
    };
    let (lock, key) = (mission.lock_name(lock), &mission.key(key).name);
    let (from, to) = (room(mission, way.from), room(mission, way.to));
    format!("the {lock} between {from} and {to} needs the {key}, which {whereabouts}")
}

fn room(mission: &Mission, id: AreaId) -> String {
    let area = mission.area(id);
    if area.rule.is_empty() {
        area.name.clone()
    } else {
        format!("{} (made by \"{}\")", area.name, area.rule)
    }
}
