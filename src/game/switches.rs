//! Switches as they stand on a floor, and what the hero knows of them.

use super::event::ensure;
use super::{Game, Impossible, View};
use crate::floor::{Link, PlacedBarrier, Tile};
use crate::grid::Pos;
use crate::mission::{Barrier, Switch, SwitchId};

/// A barrier that the hero has seen, open or shut. It follows its switch, so the hero knows which
/// even when it is out of sight.
#[derive(Clone, Copy, Debug)]
pub struct SeenBarrier<'a> {
    pub barrier: Barrier,
    pub name: &'a str,
    pub at: Pos,
    pub is_open: bool,
}

impl Game {
    /// The state of each switch.
    pub fn switch_states(&self) -> &[u8] {
        &self.switch_states
    }

    pub(super) fn handle_at(&self, pos: Pos) -> Option<SwitchId> {
        let found = self.floor.handles.iter().find(|handle| handle.at == pos);
        found.map(|handle| handle.what)
    }

    /// The tiles of a switch's barriers that are shut in one of its states.
    pub(super) fn tiles_shut_by(&self, switch: SwitchId, state: u8) -> Vec<Pos> {
        let mut tiles = Vec::new();
        for placed in &self.floor.barriers {
            let barrier = self.floor.barrier(placed);
            if barrier.switch == switch && !barrier.open.contains(state) {
                tiles.extend(&placed.tiles);
            }
        }
        tiles
    }

    pub(super) fn flip(&mut self, switch: SwitchId, state: u8) -> Result<(), Impossible> {
        let is_at_handle = self.handle_at(self.hero.pos) == Some(switch);
        ensure(
            is_at_handle && state < self.floor.mission.switch(switch).states,
            "a switch is flipped from afar, or to a state that it lacks",
        )?;
        let is_taken = |&pos: &Pos| pos == self.hero.pos || self.board.at(pos).monster.is_some();
        ensure(
            !self.tiles_shut_by(switch, state).iter().any(is_taken),
            "a barrier closes on somebody",
        )?;
        self.switch_states[switch.index()] = state;
        self.set_barriers();
        Ok(())
    }

    /// Makes the board agree with the switches. No barrier blocks the view, so sight is as it was.
    pub(super) fn set_barriers(&mut self) {
        for placed in &self.floor.barriers {
            let is_open = self.is_open(placed);
            for &pos in &placed.tiles {
                self.board.cells[pos].tile = if is_open {
                    self.floor.tile(pos)
                } else {
                    Tile::Lock
                };
            }
        }
    }

    fn is_open(&self, placed: &PlacedBarrier) -> bool {
        self.floor.barrier(placed).is_open_in(&self.switch_states)
    }
}

impl<'a> View<'a> {
    pub fn switch(self, id: SwitchId) -> &'a Switch {
        self.game.floor.mission.switch(id)
    }

    /// Every switch of the floor. This is for choosing how to draw them.
    pub fn all_switches(self) -> &'a [Switch] {
        &self.game.floor.mission.switches
    }

    pub fn opens_when(self, barrier: Barrier) -> String {
        self.game.floor.mission.opens_when(barrier)
    }

    pub fn state_of(self, id: SwitchId) -> u8 {
        self.game.switch_states[id.index()]
    }

    /// The switches of which a handle or a barrier has been seen.
    pub fn known_switches(self) -> Vec<SwitchId> {
        let mut known: Vec<_> = self.handles().map(|(_, switch)| switch).collect();
        known.extend(self.barriers().map(|seen| seen.barrier.switch));
        known.sort_unstable();
        known.dedup();
        known
    }

    /// The handles that have been seen.
    pub fn handles(self) -> impl Iterator<Item = (Pos, SwitchId)> {
        let all = self.game.floor.handles.iter();
        all.filter(move |handle| self.has_seen(handle.at))
            .map(|handle| (handle.at, handle.what))
    }

    pub fn handle_at(self, pos: Pos) -> Option<SwitchId> {
        if self.has_seen(pos) {
            self.game.handle_at(pos)
        } else {
            None
        }
    }

    pub fn barriers(self) -> impl Iterator<Item = SeenBarrier<'a>> {
        let all = self.game.floor.barriers.iter();
        all.filter_map(move |placed| placed.tiles.iter().find_map(|&pos| self.barrier_at(pos)))
    }

    /// The barrier that a step at a tile would meet: on it, or at the far end of its underpass.
    pub fn barrier_barring(self, pos: Pos) -> Option<SeenBarrier<'a>> {
        if self.tile(pos)? != Tile::Underpass {
            return self.barrier_at(pos);
        }
        let mut links = self.game.floor.links.iter();
        self.barrier_at(links.find(|link| link.from.step(link.dir) == pos)?.to)
    }

    /// One that stands at the end of an underpass is known from its other end too.
    pub fn barrier_at(self, pos: Pos) -> Option<SeenBarrier<'a>> {
        let floor = &self.game.floor;
        let placed = &floor.barriers[usize::from(self.game.board.at(pos).barrier?)];
        let shows_it = |link: &Link| link.to == pos && self.has_seen(link.from.step(link.dir));
        if !self.has_seen(pos) && !floor.links.iter().any(shows_it) {
            return None;
        }
        let barrier = floor.barrier(placed);
        Some(SeenBarrier {
            barrier,
            name: &floor.mission.barrier_look(barrier).name,
            at: pos,
            is_open: self.game.is_open(placed),
        })
    }
}
