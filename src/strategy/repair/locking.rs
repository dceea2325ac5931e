//! Adding a key with its lock, and trying one out first.

use crate::budget::Budget;
use crate::mission::{AreaId, KeyId, KeyKind, Mission, PassageId, examine_on};

/// Puts the key in `area`, and its lock on each of the passages.
pub fn add_lock(mission: &mut Mission, key: KeyId, area: AreaId, passages: &[PassageId]) {
    mission.area_mut(area).keys.push(key);
    let lock = mission.lock_for(key, 1);
    for passage in passages {
        mission.passages[passage.index()].locks.push(lock.clone());
    }
}

/// Whether these passages have no lock yet, and a key in `area` with its lock on them would be
/// needed, and would leave the floor fair.
pub fn is_sound(mission: &Mission, area: AreaId, passages: &[PassageId], budget: &Budget) -> bool {
    let is_locked = |&id: &PassageId| mission.passage(id).obstructions() > 0;
    if !mission.pay_for_reach(budget) || passages.iter().any(is_locked) {
        return false;
    }
    let mut trial = mission.clone();
    let key = trial.add_key(KeyKind::Coloured);
    add_lock(&mut trial, key, area, passages);
    trial.exit_needs(|other| other == key) && examine_on(&trial, budget).is_fair()
}
