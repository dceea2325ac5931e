//! Which way the hero is likely to cross a room.

use super::parts::{AreaId, PassageId, Twist};
use super::whole::{Mission, Neighbours};
use crate::graph::BreadthFirst;

/// Which of a room's passages the hero is likely to come by, and to leave by.
#[derive(Default)]
pub struct Bearings {
    neighbours: Neighbours,
    /// For each area, in passages, whatever stands in them.
    from_start: Vec<u32>,
    from_exit: Vec<u32>,
}

impl Bearings {
    /// Only rooms with twists may be asked about, so a mission with none pays nothing.
    pub fn of(mission: &Mission) -> Self {
        if !mission.has_twists() {
            return Self::default();
        }
        let neighbours = mission.neighbours();
        Self {
            from_start: distances(&neighbours, mission.start),
            from_exit: distances(&neighbours, mission.exit),
            neighbours,
        }
    }

    /// The way in, and the way on.
    pub fn crossing(&self, room: AreaId) -> Option<[PassageId; 2]> {
        let way_in = self.nearest(room, &self.from_start, |_| true)?;
        let way_on = self.nearest(room, &self.from_exit, |id| id != way_in)?;
        Some([way_in, way_on])
    }

    /// The passage through whose lock a showcase's prize is seen.
    pub fn shop_window(&self, mission: &Mission, room: AreaId) -> Option<PassageId> {
        if !mission.area(room).has(Twist::Showcase) {
            return None;
        }
        self.nearest(room, &self.from_start, |id| mission.can_show(id, room))
    }

    fn nearest(
        &self,
        room: AreaId,
        distances: &[u32],
        is_allowed: impl Fn(PassageId) -> bool,
    ) -> Option<PassageId> {
        let ways = self.neighbours[room.index()].iter();
        let allowed = ways.filter(|&&(id, _)| is_allowed(id));
        let nearest = allowed.min_by_key(|(_, other)| distances[other.index()]);
        nearest.map(|&(id, _)| id)
    }
}

fn distances(neighbours: &Neighbours, from: AreaId) -> Vec<u32> {
    let beside = |area: AreaId| neighbours[area.index()].iter().map(|&(_, next)| next);
    BreadthFirst::whole(neighbours.len(), [from], beside).into_steps()
}
