//! Where a floor cost more or less than was foreseen.

use super::account::{Account, Provenance};
use super::outlook::Outlook;
use crate::content::ids::MonsterId;
use crate::floor::Floor;
use crate::mission::AreaId;

/// What one room took, in health and shield.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Surprise {
    pub room: AreaId,
    /// The kind that took most, or that was expected to. `None` if hazards did.
    pub culprit: Option<MonsterId>,
    pub took: i32,
    pub foreseen: i32,
}

impl Surprise {
    pub fn excess(&self) -> i32 {
        self.took.saturating_sub(self.foreseen)
    }
}

/// Every room that took anything or was expected to, from the least excess to the most.
pub fn surprises(floor: &Floor, outlook: &Outlook, account: &Account) -> Vec<Surprise> {
    let mut foreseen = vec![0; floor.rooms.len()];
    for it in &outlook.rooms {
        foreseen[it.room.index()] = it.harm;
    }
    let mut surprises = Vec::new();
    for (room, foreseen) in floor.mission.area_ids().zip(foreseen) {
        let mut took = account.hazard_harm[room.index()];
        let mut worst = (took, None);
        for provenance in [
            Provenance::Room(room),
            Provenance::Machine(room),
            Provenance::Hunt(room),
        ] {
            for (&kind, &harm) in account
                .clashes
                .get(&provenance)
                .iter()
                .flat_map(|it| &it.harm)
            {
                took = took.saturating_add(harm);
                worst = worst.max((harm, Some(kind)));
            }
        }
        let area = floor.mission.area(room);
        let woken = area.machine.iter().flat_map(|fitted| &fitted.monsters);
        let expected = area.monsters.iter().chain(woken).next().copied();
        let culprit = if took > foreseen { worst.1 } else { expected };
        if took > 0 || foreseen > 0 {
            surprises.push(Surprise {
                room,
                culprit,
                took,
                foreseen,
            });
        }
    }
    surprises.sort_by_key(Surprise::excess);
    surprises
}
