//! One floor of a run: the level, who arrived on it, and every turn played there.

use std::sync::Arc;

use crate::content::Content;
use crate::forecast::{Account, Outlook};
use crate::game::{Arrival, Event, Game, Hero, Impossible, Start, Turn};
use crate::generator::{Descent, Level};
use crate::grid::Pos;

/// Far deeper than any ruleset goes, and far from overflow.
const MAX_DEPTH: u32 = 100_000;

/// All that is known of a floor before its first turn.
#[derive(Clone, Debug)]
pub(super) struct Opening {
    /// Both are stored, so that a later simulation cannot rewrite what was predicted.
    pub designed: i32,
    pub forecast: i32,
    /// `None` in a save from before there were ranges and risks.
    pub outlook: Option<Outlook>,
    pub descent: Descent,
    pub arrival: Arrival,
    pub start: Start,
    pub level: Level,
}

#[derive(Clone, Debug)]
pub struct Chapter {
    pub(super) opening: Arc<Opening>,
    first_turn: usize,
    turns: Vec<Turn>,
    trail: Vec<Moment>,
    actual: i32,
}

/// The hero between two turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    pub pos: Pos,
    pub health: i32,
    pub shield: i32,
    pub energy: i32,
}

impl From<&Hero> for Moment {
    fn from(hero: &Hero) -> Self {
        Self {
            pos: hero.pos,
            health: hero.state.health,
            shield: hero.state.shield,
            energy: hero.state.energy,
        }
    }
}

impl Opening {
    fn game(&self, content: &Arc<Content>) -> Result<Game, Impossible> {
        Game::begin(
            Arc::clone(content),
            Arc::new(self.level.floor.clone()),
            &self.start,
            &self.level.reference,
        )
    }
}

impl Chapter {
    pub(super) fn begin(
        opening: Arc<Opening>,
        content: &Arc<Content>,
        first_turn: usize,
    ) -> Result<(Chapter, Game), Impossible> {
        let game = opening.game(content)?;
        if !opening.level.is_sound() || !(1..=MAX_DEPTH).contains(&opening.level.depth) {
            return Err(Impossible("the floor's history does not fit its mission"));
        }
        let rooms = opening.level.floor.rooms.len();
        if opening.outlook.as_ref().is_some_and(|it| !it.fits(rooms)) {
            return Err(Impossible("the forecast does not fit the floor"));
        }
        let trail = vec![game.hero().into()];
        Ok((
            Self {
                opening,
                first_turn,
                turns: Vec::new(),
                trail,
                actual: 0,
            },
            game,
        ))
    }

    /// Adds a turn that has been played on `game`.
    pub(super) fn add(&mut self, turn: Turn, game: &Game) {
        self.turns.push(turn.compact());
        self.trail.push(game.hero().into());
        self.actual = game.difficulty();
    }

    /// Applies stored turns to a chapter that has none. If one cannot have happened, those before
    /// it are kept and `game` is left just after them.
    pub(super) fn restore(
        &mut self,
        mut turns: Vec<Turn>,
        game: &mut Game,
        content: &Arc<Content>,
    ) -> Result<(), Impossible> {
        let applied = game.replay(&turns, |hero| self.trail.push(hero.into()));
        if let Err((index, _)) = applied {
            turns.truncate(index);
        }
        turns.shrink_to_fit();
        self.trail.shrink_to_fit();
        self.turns = turns;
        if applied.is_err() {
            *game = self.game_after(self.turns.len(), content);
        }
        self.actual = game.difficulty();
        applied.map_err(|(_, fault)| fault)
    }

    /// The floor as it stood after so many of its turns.
    pub fn game_after(&self, turns: usize, content: &Arc<Content>) -> Game {
        let mut game = self
            .opening
            .game(content)
            .expect("the floor has been started before");
        self.advance(&mut game, 0..turns);
        game
    }

    pub(super) fn advance(&self, game: &mut Game, turns: std::ops::Range<usize>) {
        game.replay(&self.turns[turns], |_| {})
            .expect("the turns have been applied before");
    }

    pub(super) fn truncate(&mut self, turns: usize, game: &Game) {
        self.turns.truncate(turns);
        self.trail.truncate(turns + 1);
        self.actual = game.difficulty();
    }

    pub fn level(&self) -> &Level {
        &self.opening.level
    }

    pub fn depth(&self) -> u32 {
        self.level().depth
    }

    pub fn arrival(&self) -> &Arrival {
        &self.opening.arrival
    }

    pub fn designed(&self) -> i32 {
        self.opening.designed
    }

    pub fn forecast(&self) -> i32 {
        self.opening.forecast
    }

    pub fn outlook(&self) -> Option<&Outlook> {
        self.opening.outlook.as_ref()
    }

    pub fn descent(&self) -> Descent {
        self.opening.descent
    }

    pub fn is_cleared(&self) -> bool {
        self.turns
            .last()
            .is_some_and(|turn| turn.1.contains(&Event::Descended))
    }

    /// What its turns so far say of the player.
    pub fn account(&self, content: &Content) -> Account {
        Account::of(
            content,
            &self.level().floor,
            &self.opening.start.hero,
            &self.turns,
        )
    }

    pub fn actual(&self) -> i32 {
        self.actual
    }

    /// How many turns of the run came before this floor.
    pub fn first_turn(&self) -> usize {
        self.first_turn
    }

    pub fn turns(&self) -> &[Turn] {
        &self.turns
    }

    /// The hero on arrival, and after each turn.
    pub fn trail(&self) -> &[Moment] {
        &self.trail
    }
}
