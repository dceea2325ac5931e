//! Switches, which can be turned back, and the barriers that they open and close.
//!
//! A switch starts in state 0, and each of its *handles* moves it on, round and round. A *flip* is
//! one visit to a handle that leaves its switch in another state, however many presses that takes.

use super::{Barrier, MAX_SWITCH_STATES, Mission, Passage, Switch, SwitchId};
use crate::content::faces::{BarrierLook, Face};

/// A *puzzle* needs at least this many flips, and some handle twice.
pub const PUZZLE_FLIPS: u32 = 3;
/// The most switches in a mission.
pub const MAX_SWITCHES: usize = 200;

impl Switch {
    pub fn face(&self) -> &Face {
        match &self.own_face {
            Some(face) => face,
            None => Face::of(Face::all(), &self.name, self.states),
        }
    }

    /// Such as "azure" or "mid".
    pub fn state_name(&self, state: u8) -> &str {
        &self.face().states[usize::from(state)].name
    }

    /// "sluice wheel", or "capstan of the turning bridge 2" where that alone would not say whose.
    pub fn handle_name(&self) -> String {
        let face = self.face();
        if self.name == face.name {
            face.handle.clone()
        } else if face.handle == face.name {
            self.name.clone()
        } else {
            format!("{} of the {}", face.handle, self.name)
        }
    }

    /// The state that one press leads to.
    pub fn after(&self, state: u8) -> u8 {
        (state + 1) % self.states
    }
}

impl Barrier {
    /// Given the state of each switch.
    #[inline]
    pub fn is_open_in(self, states: &[u8]) -> bool {
        self.open.contains(states[self.switch.index()])
    }
}

impl Passage {
    /// Whether its barriers let the hero through, given the state of each switch.
    pub fn is_unbarred(&self, states: &[u8]) -> bool {
        self.barriers.iter().all(|it| it.is_open_in(states))
    }

    /// How many locks or barriers stand in it. It never has both.
    pub fn obstructions(&self) -> usize {
        self.locks.len() + self.barriers.len()
    }
}

impl Mission {
    pub fn switch(&self, id: SwitchId) -> &Switch {
        &self.switches[id.index()]
    }

    pub fn switch_ids(&self) -> impl Iterator<Item = SwitchId> + Clone + use<> {
        (0..self.switches.len()).map(SwitchId::new)
    }

    /// A switch named after its face: "crystal", then "crystal 2".
    pub fn add_switch(&mut self, face: &Face) -> SwitchId {
        let earlier = self
            .switches
            .iter()
            .filter(|switch| switch.name.starts_with(&face.name));
        let name = match earlier.count() {
            0 => face.name.clone(),
            earlier => format!("{} {}", face.name, earlier + 1),
        };
        self.switches.push(Switch {
            name,
            states: face.states.len() as u8,
            own_face: None,
        });
        SwitchId::new(self.switches.len() - 1)
    }

    pub fn barrier_look(&self, barrier: Barrier) -> &BarrierLook {
        let open: Vec<u8> = barrier.open.states().collect();
        self.switch(barrier.switch).face().barrier(&open)
    }

    /// "the sluice is low or mid"
    pub fn opens_when(&self, barrier: Barrier) -> String {
        let switch = self.switch(barrier.switch);
        let states: Vec<_> = barrier
            .open
            .states()
            .map(|state| switch.state_name(state))
            .collect();
        format!("the {} is {}", switch.name, states.join(" or "))
    }

    /// The mission as a program that knows no switches sees it.
    pub fn with_barriers_open(&self) -> Mission {
        let mut mission = self.clone();
        for passage in &mut mission.passages {
            passage.barriers.clear();
        }
        mission
    }

    pub(super) fn switches_are_valid(&self) -> bool {
        let has_states = |switch: &Switch| {
            let face = switch.face();
            (2..=MAX_SWITCH_STATES).contains(&switch.states)
                && face.states.len() >= switch.states.into()
                && (switch.own_face.is_none() || face.is_printable())
        };
        let is_sound = |barrier: &Barrier| {
            let switch = self.switches.get(barrier.switch.index());
            switch.is_some_and(|switch| barrier.open.states().all(|state| state < switch.states))
        };
        let mut handles = self.areas.iter().flat_map(|area| &area.handles);
        self.switches.len() <= MAX_SWITCHES
            && self.switches.iter().all(has_states)
            && handles.all(|switch| switch.index() < self.switches.len())
            && self.passages.iter().all(|passage| {
                (passage.locks.is_empty() || passage.barriers.is_empty())
                    && passage.barriers.iter().all(is_sound)
            })
    }
}
