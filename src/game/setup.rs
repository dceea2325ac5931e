//! Setting a floor up for play. The floor may come from a stranger's save, so nothing is assumed.

use std::sync::Arc;

use super::board::{Board, Cell};
use super::event::ensure;
use super::sight::Sight;
use super::{Arrival, Game, Hero, Impossible, LockId, Monster, Status, Thing, Who};
use crate::content::ids::MonsterId;
use crate::content::{Content, HeroState, Strain};
use crate::floor::{Floor, Tile};
use crate::grid::{Grid, Pos};
use crate::mission::{KeyKind, Tool};

impl Game {
    /// `reference` is the hero against whom this depth's strain is measured.
    pub fn new(
        content: Arc<Content>,
        floor: Arc<Floor>,
        arrival: &Arrival,
        reference: &HeroState,
    ) -> Result<Self, Impossible> {
        check_floor(&floor, &content)?;
        let valid = |hero: &HeroState| hero.validate(&content).is_ok();
        ensure(valid(&arrival.hero) && valid(reference), "the hero does not fit the game's data")?;
        let keys = floor.keys.iter().map(|key| (key.at, Thing::Key(key.what)));
        let items = floor.rewards.iter().map(|item| (item.at, Thing::Item(item.what)));
        let mut game = Self {
            board: lay_board(&floor),
            sight: Sight::new(floor.tiles.width(), floor.tiles.height()),
            hero: arrive(&floor, &content, arrival)?,
            monsters: Vec::with_capacity(floor.monsters.len()),
            things: keys.chain(items).collect(),
            threats: Vec::new(),
            clock: 0,
            strain: Strain::new(&arrival.hero, reference),
            status: Status::Playing,
            floor: Arc::clone(&floor),
            content,
        };
        ensure(game.board.is_open(floor.start), "the start is not on open ground")?;
        for placed in &floor.monsters {
            let holds_exit = game.board.at(placed.at).in_exit_room;
            let who = game.add_monster(placed.what, placed.at)?;
            game.monsters[who.index()].holds_exit = holds_exit && game.kind_of(who).guardian;
        }
        game.look();
        Ok(game)
    }

    pub(super) fn add_monster(&mut self, id: MonsterId, pos: Pos) -> Result<Who, Impossible> {
        ensure(id.index() < self.content.monsters().len(), "a monster is of no known kind")?;
        ensure(self.is_vacant(pos), "a monster stands where there is no room")?;
        let who = u16::try_from(self.monsters.len()).map(Who).map_err(|_| Impossible("too many monsters"))?;
        self.monsters.push(Monster::new(who, id, self.content.monster(id), pos));
        self.board.cells[pos].monster = Some(who);
        Ok(who)
    }

    pub(super) fn is_vacant(&self, pos: Pos) -> bool {
        self.board.is_open(pos) && self.board.at(pos).monster.is_none() && pos != self.hero.pos
    }
}

fn check_floor(floor: &Floor, content: &Content) -> Result<(), Impossible> {
    let mission = &floor.mission;
    let ground = |pos: &Pos| floor.tile(*pos).is_walkable();
    let (monsters, items, hazards) =
        (content.monsters().len(), content.items().len(), content.hazards().len());
    let contents_are_known = mission.areas.iter().all(|area| {
        area.monsters.iter().all(|id| id.index() < monsters)
            && area.rewards.iter().all(|id| id.index() < items)
            && area.hazards.iter().all(|id| id.index() < hazards)
    });
    ensure(mission.ids_are_valid() && contents_are_known, "the mission names something that does not exist")?;
    let rooms_fit = floor.rooms.iter().all(|room| room.tiles.iter().all(ground));
    ensure(rooms_fit && floor.rooms.len() == mission.areas.len(), "the rooms do not fit the map")?;
    ensure(ground(&floor.exit), "the exit is not on open ground")?;
    ensure(floor.links.iter().all(|link| ground(&link.from) && ground(&link.to)), "a link leads nowhere")?;
    let locks_fit = floor.locks.iter().all(|lock| {
        let passage = mission.passages.get(lock.passage.index());
        passage.is_some_and(|passage| lock.index < passage.locks.len())
            && !lock.tiles.is_empty()
            && lock.tiles.iter().all(|&pos| floor.tile(pos) == Tile::Lock)
    });
    ensure(locks_fit && floor.locks.len() <= u16::MAX.into(), "a lock does not fit the map")?;
    let things_fit = floor.keys.iter().all(|key| ground(&key.at) && key.what.index() < mission.keys.len())
        && floor.rewards.iter().all(|item| ground(&item.at) && item.what.index() < items)
        && floor.hazards.iter().all(|hazard| ground(&hazard.at) && hazard.what.index() < hazards);
    ensure(things_fit, "a key, reward or hazard is unknown or out of place")
}

fn lay_board(floor: &Floor) -> Board {
    let cells = floor.tiles.cells().iter().map(|&tile| Cell::of(tile)).collect();
    let mut cells =
        Grid::from_cells(floor.tiles.width(), floor.tiles.height(), cells).expect("one cell for each tile");
    for (index, placed) in floor.locks.iter().enumerate() {
        placed.tiles.iter().for_each(|&pos| cells[pos].close(LockId(index as u16), floor.lock(placed).kind));
    }
    floor.hazards.iter().for_each(|hazard| cells[hazard.at].hazard = Some(hazard.what));
    floor.rooms[floor.mission.exit.index()].tiles.iter().for_each(|&pos| cells[pos].in_exit_room = true);
    Board { cells }
}

fn arrive(floor: &Floor, content: &Content, arrival: &Arrival) -> Result<Hero, Impossible> {
    let (mission, state) = (&floor.mission, arrival.hero.clone());
    let wielded = arrival.wielded.or(state.free_weapon(content).map(|(id, _)| id));
    let wielded = wielded
        .filter(|id| state.weapons.contains(id))
        .ok_or(Impossible("the wielded weapon is not held"))?;
    let counted_on = |tool| mission.held.iter().any(|&key| mission.key(key).kind == KeyKind::Tool(tool));
    Ok(Hero {
        pos: floor.start,
        state,
        wielded,
        keys: mission.held.clone(),
        tools: Tool::ALL
            .into_iter()
            .filter(|&tool| arrival.tools.contains(&tool) || counted_on(tool))
            .collect(),
        fury: 0,
        ward: 0,
        snared_until: 0,
        tool_ready_at: Default::default(),
    })
}
