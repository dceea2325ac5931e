//! Flips that are tried on the map only, one after another.

use super::known::KnownFloor;
use crate::game::{Game, View};
use crate::mission::SwitchId;

#[derive(Clone, Copy)]
pub struct TriedFlip {
    pub room: usize,
    pub switch: SwitchId,
    pub to: u8,
    /// Whether the flips before it would have let the hero get to its handle.
    pub is_in_reach: bool,
}

pub struct PaperPlay {
    real_states: Vec<u8>,
    pub flips: Vec<TriedFlip>,
}

impl PaperPlay {
    pub fn new(game: &Game) -> Self {
        Self {
            real_states: game.switch_states().to_vec(),
            flips: Vec::new(),
        }
    }

    pub fn states(&self) -> Vec<u8> {
        let mut states = self.real_states.clone();
        for flip in &self.flips {
            states[flip.switch.index()] = flip.to;
        }
        states
    }

    /// From the last handle that was tried, or else from the hero.
    pub fn reach(&self, known: &KnownFloor, view: View) -> Vec<bool> {
        let from = self.flips.last().map_or(known.here, |flip| flip.room);
        known.reach(from, &self.states(), view)
    }

    /// Presses of one handle, one after another, are one flip. Going right round undoes it.
    pub fn press(&mut self, room: usize, switch: SwitchId, known: &KnownFloor, view: View) {
        let to = view.switch(switch).after(self.states()[switch.index()]);
        self.flips
            .pop_if(|last| last.room == room && last.switch == switch);
        if to != self.states()[switch.index()] {
            self.flips.push(TriedFlip {
                room,
                switch,
                to,
                is_in_reach: self.reach(known, view)[room],
            });
        }
    }
}
