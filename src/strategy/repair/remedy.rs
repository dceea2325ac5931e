//! The record of what was repaired.

use crate::mission::{AreaId, KeyId, PassageId};

/// A pointless area, from its way in to its far end, and what was done with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub areas: Vec<AreaId>,
    pub remedy: Remedy,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// One reward went into each of these.
    Rewards(Vec<AreaId>),
    /// The key went to the far end, and its lock onto each of these.
    Key {
        key: KeyId,
        passages: Vec<PassageId>,
    },
}
