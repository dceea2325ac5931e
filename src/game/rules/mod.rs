//! Deciding what a command leads to. The rules read the game, and change it only by emitting
//! events.

mod costs;
mod effects;
mod flipping;
mod flow;
mod guardians;
mod harm;
mod hazards;
mod hero;
mod machines;
mod monsters;
mod perks;
mod styles;
mod taking;
mod threats;
mod tools;
mod traits;
mod twists;
mod weapons;

use std::ops::Deref;

use super::{Cause, Command, Event, Game, Refusal, Status, Turn, Who};
use crate::content::perk::Deed;
use crate::grid::{Dir, Pos};

/// One turn being decided. Each event is applied as it is emitted, so later rules see its result.
struct Referee<'a> {
    game: &'a mut Game,
    command: Command,
    events: Vec<Event>,
}

/// Every refusal comes before the first event, so a refused command leaves no trace.
fn decide(game: &mut Game, command: Command) -> Result<Vec<Event>, Refusal> {
    if game.status != Status::Playing {
        return Err(Refusal::Over);
    }
    let mut referee = Referee {
        game,
        command,
        events: Vec::new(),
    };
    match command {
        Command::Step(dir) => referee.step(dir)?,
        Command::Wait => {}
        Command::Fire(target) => referee.fire(target)?,
        Command::Tool(tool, target) => referee.work_tool(tool, target)?,
        Command::Use(item) => referee.use_item(item)?,
        Command::Wield(item) => referee.wield(item)?,
        Command::Offer => referee.offer()?,
        Command::Take(item, leaving) => referee.take(item, leaving)?,
        Command::Flip => referee.press_handle()?,
        Command::Hint(kind) => referee.emit(Event::Hinted(kind)),
        Command::Descend => referee.descend()?,
        Command::Abandon => referee.emit(Event::Abandoned),
    }
    if command.takes_time() {
        if referee.clock == 0 {
            referee.after(Deed::Arrival);
        }
        referee.send_hunter();
        referee.settle_twists();
        referee.move_monsters();
        referee.spread_hazards();
        referee.settle_twists();
    }
    Ok(referee.events)
}

impl Deref for Referee<'_> {
    type Target = Game;

    fn deref(&self) -> &Game {
        self.game
    }
}

impl Referee<'_> {
    /// Applies an event, and then what it does to the hero. Nothing more happens once the floor has
    /// ended.
    fn emit(&mut self, event: Event) {
        if !self.is_playing() || self.is_overtaken(&event) {
            return;
        }
        if let Err(fault) = self.game.apply(&event) {
            // Play goes on, and the player is told.
            self.events.push(Event::Overruled(fault));
            return;
        }
        let hero = self.condition_after(&event);
        self.events.push(event);
        if let Some(hero) = hero {
            self.emit(Event::Became(Box::new(hero)));
        }
    }

    /// Whether an effect comes too late, since what came before it in the turn has killed its
    /// monster.
    fn is_overtaken(&self, event: &Event) -> bool {
        match *event {
            Event::Dazed(who, _)
            | Event::Cracked(who, _)
            | Event::Exerted(who, _)
            | Event::Mind(who, _)
            | Event::Called(who)
            | Event::Robbed(who, _)
            | Event::Swapped(who) => !self.monster(who).is_alive(),
            _ => false,
        }
    }

    fn is_playing(&self) -> bool {
        self.status == Status::Playing
    }

    fn monster_at(&self, pos: Pos) -> Option<Who> {
        self.board.at(pos).monster
    }

    /// The living monsters within `reach` tiles, walls or no walls.
    fn monsters_near(&self, pos: Pos, reach: i32) -> Vec<Who> {
        let near = self
            .monsters
            .iter()
            .filter(|monster| monster.is_alive() && monster.pos.chebyshev(pos) <= reach);
        near.map(|monster| monster.who).collect()
    }

    /// Nearest first.
    fn monsters_in_sight(&self) -> Vec<Who> {
        let seen = self.view().monsters();
        seen.iter().map(|monster| monster.who).collect()
    }

    /// The monsters that a plain blow from the hero would reach.
    fn monsters_in_touch(&self) -> Vec<Who> {
        let from = self.hero.pos;
        let open = Dir::ALL
            .into_iter()
            .filter(|&dir| self.board.can_step(from, dir));
        open.filter_map(|dir| self.monster_at(from.step(dir)))
            .collect()
    }

    /// Whether a monster can go one step that way, by choice or by force.
    fn monster_can_step(&self, who: Who, dir: Dir) -> bool {
        let monster = self.monster(who);
        self.board.clears_corners(monster.pos, dir) && self.monster_fits(who, monster.pos.step(dir))
    }

    fn monster_fits(&self, who: Who, pos: Pos) -> bool {
        self.is_vacant(pos) && self.may_roam(self.monster(who), pos)
    }

    /// The direction from one tile to another, if a plain blow reaches between them.
    fn dir_in_touch(&self, from: Pos, to: Pos) -> Option<Dir> {
        if self.board.touches(from, to) {
            Dir::towards(from, to)
        } else {
            None
        }
    }

    fn is_wounded(&self, who: Who) -> bool {
        self.monster(who).health < self.kind_of(who).health.into()
    }

    /// A monster, as the cause of harm.
    fn cause(&self, who: Who) -> Cause {
        Cause::Monster(self.monster(who).kind)
    }
}

impl Game {
    /// Plays one turn. A refused command changes nothing.
    pub fn play(&mut self, command: Command) -> Result<Turn, Refusal> {
        let turn = Turn(command, decide(self, command)?);
        self.end_turn(command);
        Ok(turn)
    }

    /// Whether the hero and whatever stands on a tile can see and shoot each other.
    pub(super) fn is_exposed(&self, pos: Pos) -> bool {
        self.sight.sees(pos) && self.board.clear_shot(self.hero.pos, pos)
    }
}
