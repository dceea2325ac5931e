//! Laying the zones out along the way from the start to the exit.
//!
//! A *checkpoint* is a zone that every route from the start to the exit passes, whatever is locked
//! and whichever way the drops run. The start's zone is the first, and the exit's the last. A
//! *stretch* is a checkpoint, and the zones for which it is the last checkpoint on the way from the
//! start.

use super::zones::{Leg, ZoneId, Zones};
use crate::graph::Blocks;
use crate::mission::Mission;
use crate::mission::parts::list_id;

// Stretches are numbered from the start.
list_id!(StretchId);

pub struct Stretches {
    /// The first zone of each stretch.
    pub checkpoints: Vec<ZoneId>,
    /// `None` for a zone that no passage joins to the start.
    of_zone: Vec<Option<StretchId>>,
}

impl Stretches {
    /// `None` when no passage at all leads to the exit.
    pub fn of(mission: &Mission, zones: &Zones) -> Option<Self> {
        let mut neighbours = vec![Vec::new(); zones.count];
        for (index, leg) in zones.legs.iter().enumerate() {
            neighbours[leg.from.index()].push((index, leg.to));
            neighbours[leg.to.index()].push((index, leg.from));
        }
        let start = zones.of_area(mission.start);
        let blocks = Blocks::new(&neighbours, start);

        let mut checkpoints: Vec<_> = blocks.gates(zones.of_area(mission.exit)).collect();
        checkpoints.reverse();
        if checkpoints[0] != start {
            return None;
        }

        let mut of_zone = vec![None; zones.count];
        for (index, checkpoint) in checkpoints.iter().enumerate() {
            of_zone[checkpoint.index()] = Some(StretchId::new(index));
        }
        // Any other zone is in the stretch of its block's head, which comes before it in the order.
        for &zone in &blocks.order {
            if of_zone[zone.index()].is_none()
                && let Some(block) = blocks.leading_to(zone)
            {
                of_zone[zone.index()] = of_zone[block.head.index()];
            }
        }
        Some(Self {
            checkpoints,
            of_zone,
        })
    }

    pub fn of_zone(&self, zone: ZoneId) -> Option<StretchId> {
        self.of_zone[zone.index()]
    }

    /// A leg into a checkpoint is in the stretch before it.
    pub fn of_leg(&self, leg: &Leg<ZoneId>) -> Option<StretchId> {
        Some(self.of_zone(leg.from)?.min(self.of_zone(leg.to)?))
    }
}
