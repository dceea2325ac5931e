//! What the searches of a mission cost, where a lock may need thousands of keys.

use super::{Mission, Passage};
use crate::budget::{Budget, Work};

impl Mission {
    /// Pays in advance for finding what can be reached, and says whether the budget allows it.
    #[must_use]
    pub fn pay_for_reach(&self, budget: &Budget) -> bool {
        let rooms_with_keys = self
            .areas
            .iter()
            .filter(|area| !area.keys.is_empty())
            .count() as u64;
        for passage in self.passages.iter().filter(|passage| passage.needs_keys()) {
            // A lock is tried again whenever a room gives a key that it lacked.
            let tries = 1 + rooms_with_keys.min(passage.keys_needed());
            budget.spend(Work::Glance, passage.comparisons().saturating_mul(tries));
        }
        let keys: usize = self.areas.iter().map(|area| area.keys.len()).sum();
        budget.affords(
            Work::Visit,
            16 * (self.areas.len() + self.passages.len()) + 4 * keys,
        )
    }
}

impl Passage {
    /// By all its locks, with each copy counted.
    pub(super) fn keys_needed(&self) -> u64 {
        self.locks.iter().map(|lock| lock.needs.len() as u64).sum()
    }

    /// The work of trying its locks: each key is counted among all that are needed, several at a
    /// glance.
    pub(super) fn comparisons(&self) -> u64 {
        let keys: usize = self
            .locks
            .iter()
            .map(|lock| lock.needs.chunk_by(|a, b| a == b).count())
            .sum();
        keys as u64 * (4 + self.keys_needed() / 4)
    }
}
