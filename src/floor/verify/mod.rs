//! The proof on finished tiles. It trusts nothing that built them: it reads the graph back from the
//! map, and compares it with the mission.

mod check;
mod crossing;
mod flaw;
mod owners;
mod passages;
#[cfg(test)]
mod tests;
mod twists;

use check::TileCheck;
pub use flaw::Flaw;
use owners::Owners;

use super::{Floor, PlacedLock};
use crate::mission::MAX_ROOMS;

impl Floor {
    /// Checks that the tiles, links and things are exactly the mission: the same rooms joined, in
    /// the same directions, through the same locks and barriers, with everything in its own room
    /// and nothing walled off.
    pub fn matches_mission(&self) -> Result<(), Flaw> {
        let is_known = |lock: &PlacedLock| {
            self.mission
                .passages
                .get(lock.passage.index())
                .is_some_and(|passage| lock.index < passage.locks.len())
        };
        if !self.mission.ids_are_valid()
            || self.rooms.len() != self.mission.areas.len()
            || self.rooms.len() > MAX_ROOMS
            || !self.locks.iter().all(is_known)
            || !self.barriers_fit()
        {
            return Err(Flaw::Malformed);
        }
        let mut check = TileCheck {
            floor: self,
            owners: Owners::new(self.tiles.width(), self.tiles.height()),
        };
        check.rooms()?;
        check.passages()?;
        check.windows()?;
        check.things()?;
        check.twists()
    }
}
