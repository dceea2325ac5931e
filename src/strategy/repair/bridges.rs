//! LevelStrategy3 (Adams 2002, 5.2.3). With each set of loops taken as one super node there is only
//! one path, so a lock on any passage of it cannot be walked around.

use super::Surveyor;
use crate::budget::{Budget, Work};
use crate::mission::{AreaId, Mission, Neighbours, PassageId, Purposes, free_zones};
use crate::seed::Stream;

/// A lock is sought among this many rooms nearest its key, so that the walk back is short.
const NEARBY: usize = 20;

pub struct SuperNodes<'a> {
    neighbours: &'a Neighbours,
    purposes: Purposes,
    /// For each passage, whether the hero must cross it to finish.
    needed: Vec<bool>,
    zones: Vec<usize>,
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
        let (purposes, needed) = (
            Purposes::of(mission, neighbours),
            vec![false; mission.passages.len()],
        );
        let mut nodes = Self {
            neighbours,
            purposes,
            needed,
            zones: free_zones(mission),
            recalculate_path,
            budget,
        };
        nodes.need_way_to(mission.exit);
        nodes
    }

    fn need_way_to(&mut self, area: AreaId) {
        for bridge in self.purposes.bridges_to(area) {
            if std::mem::replace(&mut self.needed[bridge.index()], true) {
                break;
            }
        }
    }
}

impl Surveyor for SuperNodes<'_> {
    fn is_useful(&self, area: AreaId) -> bool {
        self.purposes.is_useful(area)
    }

    fn add_goal(&mut self, mission: &Mission, area: AreaId, locked: &[PassageId]) {
        self.purposes.add_goal(area);
        // A lock on a loop divides its zone, where one on a bridge is simply seen by the search
        // below.
        if locked.iter().any(|id| !self.needed[id.index()]) {
            _ = mission.pay_for_reach(self.budget);
            self.zones = free_zones(mission);
        }
        if self.recalculate_path && !locked.is_empty() {
            self.need_way_to(area);
        }
    }

    /// Looks only where a hero at the lock could always go back for the key, so no proof is needed:
    /// within the key's zone, and onwards through locks that such a hero must already have opened.
    fn lock_sites(
        &mut self,
        mission: &Mission,
        area: AreaId,
        stream: &mut Stream,
    ) -> Option<Vec<PassageId>> {
        let (mut nearby, mut sites, mut next) = (vec![area], Vec::new(), 0);
        let mut is_nearby = vec![false; mission.areas.len()];
        is_nearby[area.index()] = true;
        while let Some(&here) = nearby.get(next).filter(|_| next < NEARBY) {
            next += 1;
            self.budget
                .spend(Work::Visit, self.neighbours[here.index()].len());
            for &(id, there) in &self.neighbours[here.index()] {
                let passage = mission.passage(id);
                let leads_on = !passage.one_way && self.purposes.bridge_into(there) == Some(id);
                let is_free =
                    !passage.needs_keys() && self.zones[here.index()] == self.zones[there.index()];
                if (leads_on || is_free) && !std::mem::replace(&mut is_nearby[there.index()], true)
                {
                    nearby.push(there);
                    if leads_on
                        && self.needed[id.index()]
                        && passage.locks.is_empty()
                        && here != area
                    {
                        sites.push(id);
                    }
                }
            }
        }
        // The nearer of two draws, so that the lock tends to be seen before its key.
        let nearer = stream.index(sites.len()).min(stream.index(sites.len()));
        sites.get(nearer).map(|&site| vec![site])
    }
}
