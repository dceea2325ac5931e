//! A room with a twist, as it stands now.

use std::collections::BTreeSet;

use crate::floor::PlacedMachine;
use crate::grid::Pos;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct TwistedRoom {
    /// With those of its statues that may wake.
    pub tiles: BTreeSet<Pos>,
    pub doors: Vec<Pos>,
    /// Whether its doors shut on a hero who is inside with its monsters.
    pub locks_down: bool,
    pub machine: Option<PlacedMachine>,
    /// When its machine sprang.
    pub tripped_at: Option<u32>,
    pub has_turned: bool,
}

impl TwistedRoom {
    /// Its machine, until that springs.
    pub fn armed(&self) -> Option<&PlacedMachine> {
        self.machine.as_ref().filter(|_| self.tripped_at.is_none())
    }
}
