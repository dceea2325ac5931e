//! How far along the way each key and each switch matters.

use super::stretches::{StretchId, Stretches};
use super::zones::Zones;
use crate::mission::Mission;

/// The first and the last stretch in which a key has a lock or a copy, or a switch a barrier or a
/// handle.
#[derive(Clone, Copy)]
pub struct Extent {
    pub first: StretchId,
    pub last: StretchId,
}

/// One that no border depends on has no extent, and the proof ignores it.
pub struct Extents {
    pub of_keys: Vec<Option<Extent>>,
    pub of_switches: Vec<Option<Extent>>,
}

impl Extent {
    fn cover(&mut self, stretch: StretchId) {
        self.first = self.first.min(stretch);
        self.last = self.last.max(stretch);
    }
}

impl Extents {
    pub fn of(mission: &Mission, zones: &Zones, stretches: &Stretches) -> Self {
        let mut of_keys = vec![None; mission.keys.len()];
        let mut of_switches = vec![None; mission.switches.len()];
        // Locks and barriers give a key or a switch its extent.
        for leg in &zones.legs {
            let Some(stretch) = stretches.of_leg(leg) else {
                continue;
            };
            let here = Extent {
                first: stretch,
                last: stretch,
            };
            for key in leg.needs(mission) {
                of_keys[key.index()].get_or_insert(here).cover(stretch);
            }
            for barrier in leg.barriers(mission) {
                of_switches[barrier.switch.index()]
                    .get_or_insert(here)
                    .cover(stretch);
            }
        }
        // Copies and handles only widen it.
        for (id, area) in mission.area_ids().zip(&mission.areas) {
            let Some(stretch) = stretches.of_zone(zones.of_area(id)) else {
                continue;
            };
            for key in &area.keys {
                if let Some(extent) = &mut of_keys[key.index()] {
                    extent.cover(stretch);
                }
            }
            for switch in &area.handles {
                if let Some(extent) = &mut of_switches[switch.index()] {
                    extent.cover(stretch);
                }
            }
        }
        Self {
            of_keys,
            of_switches,
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Extent> {
        self.of_keys.iter().chain(&self.of_switches).flatten()
    }
}
