//! Saying what stands between the hero and an exit that no play reaches.

use crate::mission::reach::Reach;
use crate::mission::{KeyId, Lock, Mission, PassageId};

/// A lock that the hero comes to and can never open.
pub struct ShutLock<'a> {
    pub passage: PassageId,
    lock: &'a Lock,
    /// The key that is not to be had.
    key: KeyId,
    reach: Reach,
}

/// `None` if a hero who spent nothing and left nothing behind would reach the exit, or if no lock
/// is in the way.
pub fn shut_lock(mission: &Mission) -> Option<ShutLock<'_>> {
    let reach = Reach::new(mission, &mission.neighbours(), |_| true, |_| true);
    if reach.contains(mission.exit) {
        return None;
    }
    lock_at_edge(mission, reach)
}

/// Names a lock that never opens on a mission that can be finished, if there is one.
pub fn describe_side_lock(mission: &Mission) -> Option<String> {
    let reach = Reach::new(mission, &mission.neighbours(), |_| true, |_| true);
    lock_at_edge(mission, reach).map(|shut| shut.describe(mission))
}

fn lock_at_edge(mission: &Mission, reach: Reach) -> Option<ShutLock<'_>> {
    let mut at_hand = mission.held_counts();
    for area in mission.area_ids().filter(|&area| reach.contains(area)) {
        for key in &mission.area(area).keys {
            at_hand[key.index()] += 1;
        }
    }
    for (id, passage) in mission.passage_ids().zip(&mission.passages) {
        let leads_out_of_reach = match (reach.contains(passage.from), reach.contains(passage.to)) {
            (true, false) => true,
            (false, true) => !passage.one_way,
            _ => false,
        };
        if !leads_out_of_reach {
            continue;
        }
        for lock in &passage.locks {
            if let Some(key) = lock.lacking(|key| at_hand[key.index()]) {
                return Some(ShutLock {
                    passage: id,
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
    let Some(shut) = shut_lock(mission) else {
        if mission
            .passages
            .iter()
            .any(|passage| !passage.barriers.is_empty())
        {
            return "no order of flips, keys and drops opens a way there".to_owned();
        }
        return "every way there spends too many keys, or drops away from one".to_owned();
    };
    shut.describe(mission)
}

impl ShutLock<'_> {
    fn describe(&self, mission: &Mission) -> String {
        let passage = mission.passage(self.passage);
        format!(
            "the {} between {} and {} needs the {}, which {}",
            mission.lock_name(self.lock),
            mission.area(passage.from).name,
            mission.area(passage.to).name,
            mission.key(self.key).name,
            self.whereabouts(mission),
        )
    }

    fn whereabouts(&self, mission: &Mission) -> String {
        let lying = mission.areas.iter().flat_map(|area| &area.keys);
        let copies = lying
            .chain(&mission.held)
            .filter(|&&key| key == self.key)
            .count();
        let needed = self.lock.copies_needed(self.key);
        let hides_it =
            |&area: &_| !self.reach.contains(area) && mission.area(area).keys.contains(&self.key);
        match mission.area_ids().find(hides_it) {
            Some(area) if copies >= needed => {
                format!("lies out of reach in {}", mission.area(area).name)
            }
            _ if copies == 0 => "is in no room".to_owned(),
            _ => format!("is needed {needed} times, and has too few copies"),
        }
    }
}
