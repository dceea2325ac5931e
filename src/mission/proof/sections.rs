//! The parts of a mission that can be proved one at a time.
//!
//! A *section* is one or more stretches (see `stretches`) in a row. A new one begins at each
//! checkpoint that no key or switch spans: none has a copy, a lock, a handle or a barrier on both
//! sides of it. Nothing behind such a checkpoint can help a hero who is past it. A hero may walk
//! back, but is then in a state of the earlier section, whose own search shows that the checkpoint
//! can be reached again.
//!
//! Each section numbers its own zones, keys and switches from 0, so that its states are small.

use super::zones::{Leg, ZoneId};
use crate::mission::parts::list_id;
use crate::mission::{AreaId, KeyId, StateSet, SwitchId};

// Each is an index into one section's own list.
list_id!(LocalZone, LocalKey, LocalSwitch, BorderId, PileId, HandleId);

#[derive(Debug, Default)]
pub struct Section {
    /// The whole mission's id for each of its zones. The hero starts in the first.
    pub zones: Vec<ZoneId>,
    /// The exit's zone, or else the first zone of the next section.
    pub goal: LocalZone,
    pub borders: Vec<Border>,
    /// For each zone, the borders that touch it.
    pub borders_at: Vec<Vec<BorderId>>,
    pub piles: Vec<Pile>,
    /// For each key, how many copies the hero arrives with.
    pub held: Vec<usize>,
    pub has_drops: bool,
    /// For each switch, how many states it has.
    pub switch_states: Vec<u8>,
    pub handles: Vec<Handle>,
}

/// A leg that has a drop, a lock or barriers.
#[derive(Debug)]
pub struct Border {
    pub leg: Leg<LocalZone>,
    pub needs: Vec<Need>,
    pub latch: Latch,
    pub barriers: Vec<LocalBarrier>,
}

#[derive(Clone, Copy, Debug)]
pub struct LocalBarrier {
    pub switch: LocalSwitch,
    pub open: StateSet,
}

#[derive(Debug)]
pub struct Handle {
    pub zone: LocalZone,
    pub switch: LocalSwitch,
    /// The whole mission's ids for the switch, and for the handle's area.
    pub switch_id: SwitchId,
    pub area: AreaId,
}

#[derive(Clone, Copy, Debug)]
pub struct Need {
    pub key: LocalKey,
    pub copies: usize,
}

/// Whether a state must remember that a border has been opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Latch {
    /// Its keys are never lost, so it counts as open whenever they are held.
    None,
    /// It spends nothing, but another lock may spend its keys. It stays open only if it was opened
    /// before that.
    Keeps,
    /// Opening it spends its keys.
    Spends,
}

/// The copies of one key that lie in one zone.
#[derive(Debug)]
pub struct Pile {
    pub zone: LocalZone,
    pub key: LocalKey,
    /// The whole mission's id for the key.
    pub key_id: KeyId,
    /// Where each copy lies.
    pub areas: Vec<AreaId>,
}

impl Section {
    pub fn has_switches(&self) -> bool {
        !self.switch_states.is_empty()
    }

    pub fn border_ids(&self) -> impl Iterator<Item = BorderId> + use<> {
        (0..self.borders.len()).map(BorderId::new)
    }

    pub fn pile_ids(&self) -> impl Iterator<Item = PileId> + use<> {
        (0..self.piles.len()).map(PileId::new)
    }

    pub fn add_zone(&mut self, zone: ZoneId) -> LocalZone {
        self.zones.push(zone);
        self.borders_at.push(Vec::new());
        LocalZone::new(self.zones.len() - 1)
    }
}
