//! Weighing a pointless area's rewards against its guards (Adams 2002, 4.3.2.1). A detour that
//! costs more than it gives is as pointless as an empty one.

use super::job::Job;
use crate::budget::Work;
use crate::content::RewardSize;
use crate::estimate::fight_within;
use crate::mission::{AreaId, Mission};

/// What a reward is worth in health and shield: the least that one of its size restores.
const WORTHS: [(RewardSize, i32); 3] = [
    (RewardSize::Small, 3),
    (RewardSize::Medium, 8),
    (RewardSize::Large, 16),
];

/// How much more the guards of these rooms cost the reference hero than their rewards are worth.
pub fn shortfall(job: &Job, mission: &Mission, rooms: &[AreaId]) -> i32 {
    job.budget.spend(Work::Visit, rooms.len());
    let mut shortfall = 0i32;
    for &room in rooms {
        let area = mission.area(room);
        for &monster in &area.monsters {
            let fight = fight_within(job.reference, job.content, monster, job.budget);
            shortfall = shortfall.saturating_add(fight.damage);
        }
        for &item in &area.rewards {
            shortfall -= WORTHS[job.content.item(item).size as usize].1;
        }
    }
    shortfall.max(0)
}

/// The smallest size of reward that makes up a shortfall, or else the largest.
pub fn size_to_cover(shortfall: i32) -> RewardSize {
    let enough = WORTHS.into_iter().find(|&(_, worth)| worth >= shortfall);
    enough.map_or(RewardSize::Large, |(size, _)| size)
}
