//! Locking a floor that is all loops: one key opens a door on each of several ways (Adams 2002,
//! 4.3.2.4). Such a set of passages is a *cut*.

use super::locking::is_sound;
use crate::budget::{Budget, Work};
use crate::mission::{AreaId, Mission, Neighbours, PassageId};
use crate::seed::Stream;

/// How many of the narrowest cuts are put to the proof.
const TRIES: usize = 4;
/// How many distances from the start are looked at, from the exit backwards.
const DISTANCES: usize = 24;

/// The fewest passages, all about as far from the start, that part `key_area` from the exit.
pub fn narrowest(
    mission: &Mission,
    neighbours: &Neighbours,
    key_area: AreaId,
    budget: &Budget,
    stream: &mut Stream,
) -> Option<Vec<PassageId>> {
    budget.spend(
        Work::Visit,
        DISTANCES * (mission.areas.len() + mission.passages.len()),
    );
    let distances = mission.distances(mission.start);
    let to_exit = distances[mission.exit.index()]?;

    // Each distance gives one cut, which has the start and the key on its near side.
    let mut cuts = Vec::new();
    for limit in (1..=to_exit).rev().take(DISTANCES) {
        let is_near = |area: AreaId| {
            area == key_area || distances[area.index()].is_some_and(|distance| distance < limit)
        };
        cuts.push(cut_round(mission.exit, neighbours, is_near));
    }
    stream.shuffle(&mut cuts);
    cuts.sort_by_key(Vec::len);
    cuts.truncate(TRIES);
    cuts.into_iter()
        .find(|cut| is_sound(mission, key_area, cut, budget))
}

/// The passages at which a flood from the exit meets the near areas.
///
/// It goes depth first, and not by the shared walk, because a floor records the passages of a cut
/// in this order.
fn cut_round(
    exit: AreaId,
    neighbours: &Neighbours,
    is_near: impl Fn(AreaId) -> bool,
) -> Vec<PassageId> {
    let mut cut = Vec::new();
    let mut is_flooded = vec![false; neighbours.len()];
    is_flooded[exit.index()] = true;
    let mut stack = vec![exit];
    while let Some(area) = stack.pop() {
        for &(passage, other) in &neighbours[area.index()] {
            if is_near(other) {
                cut.push(passage);
            } else if !is_flooded[other.index()] {
                is_flooded[other.index()] = true;
                stack.push(other);
            }
        }
    }
    cut
}
