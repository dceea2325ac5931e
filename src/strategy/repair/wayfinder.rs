use crate::mission::{AreaId, Mission, PassageId};
use crate::seed::Stream;

/// How a strategy tells which areas are useful, and where a lock cannot be walked around.
pub trait Wayfinder {
    fn is_useful(&self, area: AreaId) -> bool;

    /// The area now holds a reward, or the key to the passages that were just `locked`.
    fn add_goal(&mut self, mission: &Mission, area: AreaId, locked: &[PassageId]);

    /// Passages that, once locked, stop a hero who has not been to `key_area`, and leave the floor
    /// fair.
    fn passages_to_lock(
        &self,
        mission: &Mission,
        key_area: AreaId,
        stream: &mut Stream,
    ) -> Option<Vec<PassageId>>;
}
