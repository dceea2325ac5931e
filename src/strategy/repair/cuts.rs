//! Locking a floor that is all loops: one key opens a door on each of several ways (Adams 2002,
//! 4.3.2.4).

use super::is_sound;
use crate::budget::{Budget, Work};
use crate::mission::{AreaId, Mission, Neighbours, PassageId};
use crate::seed::Stream;

/// How many of the narrowest cuts are put to the proof.
const TRIES: usize = 4;
/// How many distances from the start are looked at, from the exit backwards.
const RINGS: usize = 24;

/// The fewest passages, all about as far from the start, that part `area` from the exit.
pub fn narrowest(
    mission: &Mission,
    neighbours: &Neighbours,
    area: AreaId,
    budget: &Budget,
    stream: &mut Stream,
) -> Option<Vec<PassageId>> {
    budget.spend(
        Work::Visit,
        RINGS * (mission.areas.len() + mission.passages.len()),
    );
    let distances = mission.distances(mission.start);
    let cut_at = |ring: usize| {
        let is_far = |room: AreaId| {
            room != area && distances[room.index()].is_none_or(|distance| distance >= ring)
        };
        let (mut beyond, mut seen, mut cut) =
            (vec![mission.exit], vec![false; distances.len()], Vec::new());
        seen[mission.exit.index()] = true;
        while let Some(room) = beyond.pop() {
            for &(passage, other) in &neighbours[room.index()] {
                if !is_far(other) {
                    cut.push(passage);
                } else if !std::mem::replace(&mut seen[other.index()], true) {
                    beyond.push(other);
                }
            }
        }
        cut
    };
    let mut cuts: Vec<_> = (1..=distances[mission.exit.index()]?)
        .rev()
        .take(RINGS)
        .map(cut_at)
        .collect();
    stream.shuffle(&mut cuts);
    cuts.sort_by_key(Vec::len);
    cuts.into_iter()
        .take(TRIES)
        .find(|cut| is_sound(mission, area, cut, budget))
}
