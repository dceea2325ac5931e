//! Setting a floor up for play.

use std::sync::Arc;

use super::board::{Board, Cell};
use super::event::ensure;
use super::sight::Sight;
use super::soundness::check_floor;
use super::{Arrival, Game, Hero, Impossible, LockId, Mind, Monster, Start, Status, Thing, Who};
use crate::content::ids::MonsterId;
use crate::content::perk::{Perk, total};
use crate::content::{Content, HeroState, MAX_RANGE, Strain};
use crate::floor::Floor;
use crate::grid::{Grid, Pos};

impl Game {
    /// `reference` is the hero against whom this depth's strain is measured.
    pub fn new(
        content: Arc<Content>,
        floor: Arc<Floor>,
        arrival: &Arrival,
        reference: &HeroState,
    ) -> Result<Self, Impossible> {
        let start = Start::decide(&content, &floor, arrival)?;
        Self::begin(content, floor, &start, reference)
    }

    /// As [`Self::new`], but asks the rules nothing.
    pub fn begin(
        content: Arc<Content>,
        floor: Arc<Floor>,
        start: &Start,
        reference: &HeroState,
    ) -> Result<Self, Impossible> {
        check_floor(&floor, &content)?;
        ensure(
            start.hero.weapons.contains(&start.wielded),
            "the wielded weapon is not held",
        )?;
        let keys = floor.keys.iter().map(|key| (key.at, Thing::Key(key.what)));
        let items = floor
            .rewards
            .iter()
            .map(|item| (item.at, Thing::Item(item.what)));
        let mut game = Self {
            board: lay_board(&floor),
            sight: Sight::new(floor.tiles.width(), floor.tiles.height()),
            sight_range: 0,
            hero: arrive(&floor, start),
            monsters: Vec::with_capacity(floor.monsters.len()),
            things: Default::default(),
            threats: Vec::new(),
            switch_states: vec![0; floor.mission.switches.len()],
            twisted: Default::default(),
            shut_in: None,
            clock: 0,
            strain: Strain::new(&start.hero, reference),
            status: Status::Playing,
            floor: Arc::clone(&floor),
            content,
        };
        for (pos, thing) in keys.chain(items) {
            game.put_down(pos, thing);
        }
        let extra = total!(game.perks(), Perk::Sight(tiles) => tiles);
        let usual = i32::from(game.content.world().senses.sight);
        game.sight_range = (usual + extra).clamp(usual.min(2), MAX_RANGE.into());
        game.set_barriers();
        ensure(
            game.board.is_open(floor.start),
            "the start is not on open ground",
        )?;
        for (placed, posting) in floor.monsters.iter().zip(&start.monsters) {
            let monster = game.add_monster(placed.what, placed.at, posting.mind)?;
            (monster.health, monster.holds_exit) = (posting.health, posting.holds_exit);
        }
        game.set_up_twists();
        game.form_companies();
        game.look();
        Ok(game)
    }

    pub(super) fn add_monster(
        &mut self,
        id: MonsterId,
        pos: Pos,
        mind: Mind,
    ) -> Result<&mut Monster, Impossible> {
        ensure(
            id.index() < self.content.monsters().len(),
            "a monster is of no known kind",
        )?;
        ensure(
            self.is_vacant(pos),
            "a monster stands where there is no room",
        )?;
        let who = u16::try_from(self.monsters.len())
            .map(Who)
            .map_err(|_| Impossible("too many monsters"))?;
        self.monsters.push(Monster::new(
            who,
            id,
            pos,
            self.content.monster(id).health.into(),
            mind,
        ));
        self.board.cells[pos].monster = Some(who);
        Ok(&mut self.monsters[who.index()])
    }

    pub(super) fn is_vacant(&self, pos: Pos) -> bool {
        self.board.is_open(pos) && self.board.at(pos).monster.is_none() && pos != self.hero.pos
    }
}

fn lay_board(floor: &Floor) -> Board {
    let cells = floor
        .tiles
        .cells()
        .iter()
        .map(|&tile| Cell::of(tile))
        .collect();
    let mut cells = Grid::from_cells(floor.tiles.width(), floor.tiles.height(), cells)
        .expect("one cell for each tile");
    for (index, placed) in floor.locks.iter().enumerate() {
        for &pos in &placed.tiles {
            cells[pos].close(LockId(index as u16), floor.lock(placed).look());
        }
    }
    for (index, placed) in floor.barriers.iter().enumerate() {
        for &pos in &placed.tiles {
            cells[pos].barrier = Some(index as u16);
        }
    }
    for hazard in &floor.hazards {
        cells[hazard.at].hazard = Some(hazard.what);
    }
    for &pos in &floor.rooms[floor.mission.exit.index()].tiles {
        cells[pos].in_exit_room = true;
    }
    Board { cells }
}

fn arrive(floor: &Floor, start: &Start) -> Hero {
    Hero {
        pos: floor.start,
        state: start.hero.clone(),
        wielded: start.wielded,
        keys: floor.mission.held.clone(),
        tools: start.tools.clone(),
        fury: 0,
        ward: 0,
        snared_until: 0,
        moved_at: None,
        waited_at: None,
        tool_ready_at: Default::default(),
    }
}
