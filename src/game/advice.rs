//! What is left to do on a floor, for a player who asks for a hint. It knows the whole floor, so it
//! is no part of the [`View`](super::View), and bots never see it.

use super::Game;
use super::geometry::nearest;
use crate::budget::Budget;
use crate::grid::{Grid, Pos};
use crate::mission::{AreaId, Mission, Move, StateSet, examine_on};

/// A hint that takes longer than this share of a floor's budget is not given.
const STEPS: u64 = crate::budget::STEPS_PER_FLOOR / 20;

impl Game {
    /// The moves of a way from here to the exit with the fewest flips. Between them the hero walks,
    /// and opens the locks that spend nothing. `None` if the search finds no way in its time.
    pub fn way_on(&self) -> Option<Vec<Move>> {
        let verdict = examine_on(&self.mission_from_here()?, &Budget::of(STEPS));
        let mut moves = verdict.finishable.then_some(verdict.way)?;
        for made in &mut moves {
            if let Move::Flip { switch, to, .. } = made {
                let states = self.floor.mission.switch(*switch).states;
                *to = (*to + self.switch_states[switch.index()]) % states;
            }
        }
        Some(moves)
    }

    /// The floor as it stands, as a mission that starts where the hero is. Every switch starts in
    /// state 0, so each one's states are numbered afresh from the one that it is in.
    fn mission_from_here(&self) -> Option<Mission> {
        let rooms = self.floor.room_map();
        let mut mission = self.floor.mission.clone();
        mission.start = self.nearest_room(&rooms)?;
        mission.held.clone_from(&self.hero.keys);
        for area in &mut mission.areas {
            area.keys.clear();
        }
        for (pos, key) in self.keys_not_taken() {
            mission.area_mut(rooms[pos]?).keys.push(key);
        }
        // An open lock stays in its list, so that the moves' numbers hold for the real mission.
        for placed in &self.floor.locks {
            if self.board.at(placed.tiles[0]).lock.is_none() {
                mission.passages[placed.passage.index()].locks[placed.index]
                    .needs
                    .clear();
            }
        }
        for barrier in mission
            .passages
            .iter_mut()
            .flat_map(|passage| &mut passage.barriers)
        {
            let count = self.floor.mission.switch(barrier.switch).states;
            let now = self.switch_states[barrier.switch.index()];
            barrier.open = StateSet::of(
                barrier
                    .open
                    .states()
                    .map(|state| (state + count - now) % count),
            )?;
        }
        Some(mission)
    }

    /// Each with a tile of its room.
    fn keys_not_taken(&self) -> Vec<(Pos, crate::mission::KeyId)> {
        let mut keys = Vec::new();
        for &(pos, thing) in &self.things {
            if let super::Thing::Key(key) = thing {
                keys.push((pos, key));
            }
        }
        for monster in &self.monsters {
            if let Some(key) = monster.carries {
                keys.push((monster.post, key));
            }
        }
        keys
    }

    /// The hero's room, or the nearest that the hero's passage leads back to.
    fn nearest_room(&self, rooms: &Grid<Option<AreaId>>) -> Option<AreaId> {
        let here = self.hero.pos;
        let is_open = |pos| self.board.is_open(pos);
        let has_room = |pos: Pos| rooms[pos].is_some();
        rooms[here].or_else(|| rooms[nearest(here, usize::MAX, is_open, has_room)?])
    }
}
