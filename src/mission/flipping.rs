//! Finding a way that needs switches to be flipped, for a traveller who has found none without.

use foldhash::HashSet;
use smallvec::SmallVec;

use super::{AreaId, Mission, Neighbours, PassageId, SwitchId};
use crate::budget::{Budget, Work};

/// The search gives up after so many places. Each setting of the switches has its own copy of every
/// area, so with many switches there are too many to list, or to number for the walk in `graph`.
const MAX_PLACES: usize = 50_000;

#[derive(Clone, Copy)]
pub enum Stride {
    Cross { passage: PassageId, into: AreaId },
    Flip { switch: SwitchId, to: u8 },
}

/// An area, with the switches set in some way.
struct Standpoint {
    area: AreaId,
    states: SmallVec<[u8; 16]>,
    /// The index of the standpoint before, and how this was come to from there.
    came: Option<(usize, Stride)>,
}

pub struct FlippingSearch<'a> {
    pub mission: &'a Mission,
    pub neighbours: &'a Neighbours,
    pub budget: &'a Budget,
}

impl FlippingSearch<'_> {
    /// The fewest strides to a wanted area. `may_cross` judges all but a passage's barriers, and is
    /// given the area that it leads into.
    pub fn nearest(
        &self,
        from: AreaId,
        states: &[u8],
        may_cross: impl Fn(PassageId, AreaId) -> bool,
        is_wanted: impl Fn(AreaId) -> bool,
    ) -> Option<Vec<Stride>> {
        let mut found = vec![Standpoint {
            area: from,
            states: SmallVec::from_slice(states),
            came: None,
        }];
        let mut seen = HashSet::from_iter([(from, found[0].states.clone())]);
        let mut next = 0;
        while next < found.len() && found.len() < MAX_PLACES {
            for stride in self.strides(&found[next], &may_cross) {
                if !self.budget.affords(Work::Visit, 8 + states.len() / 8) {
                    return None;
                }
                let mut area = found[next].area;
                let mut states = SmallVec::from_slice(&found[next].states);
                match stride {
                    Stride::Cross { into, .. } => area = into,
                    Stride::Flip { switch, to } => states[switch.index()] = to,
                }
                if !seen.insert((area, states.clone())) {
                    continue;
                }
                found.push(Standpoint {
                    area,
                    states,
                    came: Some((next, stride)),
                });
                if area != from && is_wanted(area) {
                    return Some(strides_to_last(&found));
                }
            }
            next += 1;
        }
        None
    }

    fn strides(
        &self,
        at: &Standpoint,
        may_cross: impl Fn(PassageId, AreaId) -> bool,
    ) -> SmallVec<[Stride; 8]> {
        let mut strides = SmallVec::new();
        let passages = &self.neighbours[at.area.index()];
        self.budget.spend(Work::Visit, passages.len());
        for &(id, into) in passages {
            let passage = self.mission.passage(id);
            if passage.leaves(at.area) && passage.is_unbarred(&at.states) && may_cross(id, into) {
                strides.push(Stride::Cross { passage: id, into });
            }
        }
        for &switch in &self.mission.area(at.area).handles {
            for to in 0..self.mission.switch(switch).states {
                if to != at.states[switch.index()] {
                    strides.push(Stride::Flip { switch, to });
                }
            }
        }
        strides
    }
}

fn strides_to_last(found: &[Standpoint]) -> Vec<Stride> {
    let mut strides = Vec::new();
    let mut index = found.len() - 1;
    while let Some((before, stride)) = found[index].came {
        strides.push(stride);
        index = before;
    }
    strides.reverse();
    strides
}
