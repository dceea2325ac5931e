//! LevelStrategy3 (Adams 2002, 5.2.3). With each set of loops taken as one super node there is only
//! one path. Its passages are *bridges*, and a lock on any of them cannot be walked around.

use super::wayfinder::Wayfinder;
use crate::budget::{Budget, Work};
use crate::graph::BreadthFirst;
use crate::mission::{AreaId, Mission, Neighbours, PassageId, Purposes, free_zones};
use crate::seed::Stream;

/// A lock is sought among this many rooms nearest its key, so that the walk back is short.
const NEARBY: usize = 20;

pub struct SuperNodes<'a> {
    neighbours: &'a Neighbours,
    purposes: Purposes,
    /// For each passage, whether it is a bridge that the hero must cross to finish.
    is_needed: Vec<bool>,
    /// For each area, its zone in the proof. The hero moves freely within one.
    zones: Vec<usize>,
    /// Whether the way to a new key becomes needed, so that it may be locked in its turn.
    recalculate_path: bool,
    budget: &'a Budget,
}

impl<'a> SuperNodes<'a> {
    pub fn of(
        mission: &Mission,
        neighbours: &'a Neighbours,
        recalculate_path: bool,
        budget: &'a Budget,
    ) -> Self {
        let mut nodes = Self {
            neighbours,
            purposes: Purposes::of(mission, neighbours),
            is_needed: vec![false; mission.passages.len()],
            zones: free_zones(mission),
            recalculate_path,
            budget,
        };
        nodes.need_way_to(mission.exit);
        nodes
    }

    fn need_way_to(&mut self, area: AreaId) {
        for bridge in self.purposes.bridges_to(area) {
            if self.is_needed[bridge.index()] {
                // So is the rest of the way.
                break;
            }
            self.is_needed[bridge.index()] = true;
        }
    }

    /// The needed bridges near a key that have no lock yet, nearest first.
    ///
    /// It looks only where a hero at the lock could always go back for the key, so no proof is
    /// needed: within the key's zone, and onwards through locks that such a hero must already have
    /// opened.
    fn lockable_bridges(&self, mission: &Mission, key_area: AreaId) -> Vec<PassageId> {
        let mut bridges = Vec::new();
        let mut walk = BreadthFirst::new(mission.areas.len());
        walk.restart([key_area]);
        for _ in 0..NEARBY {
            let Some(here) = walk.visit_next() else {
                break;
            };
            let passages = &self.neighbours[here.index()];
            self.budget.spend(Work::Visit, passages.len());
            for &(id, there) in passages {
                let passage = mission.passage(id);
                // A barrier may have shut behind the hero.
                let is_two_way = !passage.one_way && passage.barriers.is_empty();
                let leads_on = is_two_way && self.purposes.bridge_into(there) == Some(id);
                let is_free =
                    !passage.needs_keys() && self.zones[here.index()] == self.zones[there.index()];
                if !(leads_on || is_free) || !walk.reach(there) {
                    continue;
                }
                // A lock in the key's own room would be no puzzle.
                let is_lockable = self.is_needed[id.index()] && passage.locks.is_empty();
                if leads_on && is_lockable && here != key_area {
                    bridges.push(id);
                }
            }
        }
        bridges
    }
}

impl Wayfinder for SuperNodes<'_> {
    fn is_useful(&self, area: AreaId) -> bool {
        self.purposes.is_useful(area)
    }

    fn add_goal(&mut self, mission: &Mission, area: AreaId, locked: &[PassageId]) {
        self.purposes.add_goal(area);
        // A lock on a loop divides its zone. One on a bridge is simply seen by `lockable_bridges`.
        if locked.iter().any(|id| !self.is_needed[id.index()]) {
            _ = mission.pay_for_reach(self.budget);
            self.zones = free_zones(mission);
        }
        if self.recalculate_path && !locked.is_empty() {
            self.need_way_to(area);
        }
    }

    fn passages_to_lock(
        &self,
        mission: &Mission,
        key_area: AreaId,
        stream: &mut Stream,
    ) -> Option<Vec<PassageId>> {
        let bridges = self.lockable_bridges(mission, key_area);
        // The nearer of two draws, so that the lock tends to be seen before its key.
        let nearer = stream.index(bridges.len()).min(stream.index(bridges.len()));
        Some(vec![*bridges.get(nearer)?])
    }
}
