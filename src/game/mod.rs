//! One floor in play: turns, sight and monsters.
//!
//! [`Game::play`] has the `rules` turn a [`Command`] into events, and only applying an [`Event`]
//! changes the world. [`Game::replay`] applies stored events and asks the rules nothing, so a
//! recording outlives them. Nothing here is random.

mod actors;
mod advice;
mod apply;
mod board;
mod command;
mod companies;
mod defences;
mod edge;
mod event;
mod foes;
mod geometry;
mod offers;
mod omens;
mod patchwork;
mod route;
mod rules;
mod setup;
mod sight;
mod sleepers;
mod soundness;
mod start;
mod switches;
#[cfg(test)]
pub mod tests;
mod twisted_room;
mod twists;
mod view;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub use actors::{Arrival, Condition, Hero, Mind, Monster, Who};
pub use board::LockId;
pub use command::{Command, HintKind, Refusal};
pub use edge::{Footing, Gait, Landing};
pub use event::{Cause, Event, Impossible, Threat, ThreatKind, Turn};
pub use offers::Choices;
pub use patchwork::Patchwork;
pub use route::{Daring, Route};
pub use start::{Posting, Start};
pub use switches::SeenBarrier;
pub use view::{SeenLock, View};

use crate::content::ids::ItemId;
use crate::content::perk::Perk;
use crate::content::{Content, MonsterKind, Strain};
use crate::floor::Floor;
use crate::grid::Pos;
use crate::mission::{AreaId, KeyId, Lock};
use board::Board;
use sight::Sight;
use twisted_room::TwistedRoom;

/// Something that lies on the ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Thing {
    Item(ItemId),
    Key(KeyId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Playing,
    Descended,
    Died(Cause),
    Abandoned,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Game {
    content: Arc<Content>,
    floor: Arc<Floor>,
    board: Board,
    sight: Sight,
    /// How far the hero sees, which is settled on arrival.
    sight_range: i32,
    hero: Hero,
    /// The dead keep their place, so that a [`Who`] never changes its meaning.
    monsters: Vec<Monster>,
    /// For each switch.
    switch_states: Vec<u8>,
    twisted: BTreeMap<AreaId, TwistedRoom>,
    /// The room whose doors are shut on the hero.
    shut_in: Option<AreaId>,
    things: BTreeSet<(Pos, Thing)>,
    /// Marked blows, each with the time at which it lands, the soonest first.
    threats: Vec<(u32, Threat)>,
    /// The turns on this floor in which the monsters had their move.
    clock: u32,
    strain: Strain,
    status: Status,
}

impl Game {
    /// Applies stored turns, showing `after_each` the hero. An error gives the index of the turn
    /// that cannot have happened, and leaves that turn half applied.
    pub fn replay(
        &mut self,
        turns: &[Turn],
        mut after_each: impl FnMut(&Hero),
    ) -> Result<(), (usize, Impossible)> {
        self.sight.hurry(true);
        let mut applied = Ok(());
        for (index, turn) in turns.iter().enumerate() {
            if let Err(fault) = self.apply_turn(turn) {
                applied = Err((index, fault));
                break;
            }
            after_each(&self.hero);
        }
        self.sight.hurry(false);
        self.look();
        applied
    }

    fn apply_turn(&mut self, Turn(command, events): &Turn) -> Result<(), Impossible> {
        if self.status != Status::Playing {
            return Err(Impossible("play goes on after the floor has ended"));
        }
        for event in events {
            self.apply(event)?;
        }
        self.end_turn(*command);
        Ok(())
    }

    pub fn content(&self) -> &Content {
        &self.content
    }

    pub fn floor(&self) -> &Floor {
        &self.floor
    }

    pub fn hero(&self) -> &Hero {
        &self.hero
    }

    pub fn status(&self) -> Status {
        self.status
    }

    /// The actual difficulty of the floor so far.
    pub fn difficulty(&self) -> i32 {
        self.strain.difficulty()
    }

    /// What is told as a monster enters a phase, which an applied event has named.
    pub fn phase_told(&self, who: Who, phase: u8) -> &str {
        &self.content.monster(self.monster(who).kind).phases[usize::from(phase) - 1].told
    }

    /// The kind of a monster that an applied event has named, living or dead, in its present phase.
    pub fn kind_of(&self, who: Who) -> &MonsterKind {
        let monster = self.monster(who);
        self.content.monster(monster.kind).in_phase(monster.phase)
    }

    pub fn lock(&self, id: LockId) -> &Lock {
        self.floor.lock(&self.floor.locks[id.index()])
    }

    /// The living guardian that keeps the stairs shut.
    pub fn guardian(&self) -> Option<Who> {
        self.monsters
            .iter()
            .find(|monster| monster.holds_exit && monster.is_alive())
            .map(|monster| monster.who)
    }

    /// The hero's, and those of the floor's modifier.
    fn perks(&self) -> impl Iterator<Item = Perk> {
        self.hero
            .state
            .perks(&self.content)
            .chain(self.floor_perks())
    }

    fn floor_perks(&self) -> impl Iterator<Item = Perk> {
        let modifier = self.floor.modifier.iter();
        modifier
            .flat_map(|&id| &self.content.modifier(id).perks)
            .copied()
    }

    fn has_perk(&self, wanted: Perk) -> bool {
        self.perks().any(|perk| perk == wanted)
    }

    fn monster(&self, who: Who) -> &Monster {
        &self.monsters[who.index()]
    }

    fn put_down(&mut self, pos: Pos, thing: Thing) {
        self.board.cells[pos].has_had_a_thing = true;
        self.things.insert((pos, thing));
    }

    fn things_at(&self, pos: Pos) -> impl Iterator<Item = Thing> {
        let from_here = self.things.range((pos, Thing::Item(ItemId(0)))..);
        from_here
            .take_while(move |(at, _)| *at == pos)
            .map(|&(_, thing)| thing)
    }

    fn look(&mut self) {
        self.sight
            .look(&self.board, self.hero.pos, self.sight_range);
    }

    fn end_turn(&mut self, command: Command) {
        if command == Command::Wait {
            self.hero.waited_at = Some(self.clock);
        }
        self.clock += u32::from(command.takes_time());
        self.strain.observe(&self.hero.state);
    }
}
