//! Working a switch's handle.

use super::Referee;
use crate::game::geometry::nearest;
use crate::game::{Event, Refusal, Who};
use crate::grid::Pos;

impl Referee<'_> {
    /// Moves the switch underfoot to its next state.
    pub(super) fn press_handle(&mut self) -> Result<(), Refusal> {
        let switch = self.handle_at(self.hero.pos).ok_or(Refusal::NoHandle)?;
        let state = self
            .floor
            .mission
            .switch(switch)
            .after(self.switch_states[switch.index()]);
        // A handle is in a room and a barrier in a passage, so only monsters can be in the way.
        let shutting = self.tiles_shut_by(switch, state);
        if !self.clear_out(&shutting) {
            return Err(Refusal::Jammed);
        }
        self.emit(Event::Flipped(switch, state));
        Ok(())
    }

    /// Moves the monsters off tiles that are about to shut. If one has nowhere to go, it moves none
    /// and returns false.
    pub(super) fn clear_out(&mut self, shutting: &[Pos]) -> bool {
        let mut moves: Vec<(Who, Pos)> = Vec::new();
        for &pos in shutting {
            if let Some(who) = self.monster_at(pos) {
                let is_free =
                    |to| !shutting.contains(&to) && moves.iter().all(|&(_, taken)| taken != to);
                let Some(to) = self.nearest_vacancy(pos, is_free) else {
                    return false;
                };
                moves.push((who, to));
            }
        }
        for (who, to) in moves {
            self.emit(Event::Go(who, to));
        }
        true
    }

    /// Along the ground, past anyone and any barrier. A passage with barriers has no locks.
    fn nearest_vacancy(&self, from: Pos, is_free: impl Fn(Pos) -> bool) -> Option<Pos> {
        let is_ground = |pos| self.board.is_open(pos) || self.board.at(pos).barrier.is_some();
        let is_wanted = |pos| self.is_vacant(pos) && is_free(pos);
        nearest(from, usize::MAX, is_ground, is_wanted)
    }
}
