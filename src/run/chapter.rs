//! One floor of a run: the level, who arrived on it, and every turn played there.

use std::sync::Arc;

use super::RunError;
use crate::content::Content;
use crate::game::{Arrival, Game, Hero, Impossible, Start, Turn};
use crate::generator::{Generator, Level};
use crate::grid::Pos;
use crate::seed::Seed;

/// Far deeper than any ruleset goes, and far from overflow.
const MAX_DEPTH: u32 = 100_000;

/// All that is known of a floor before its first turn.
#[derive(Clone, Debug)]
pub(super) struct Opening {
    /// Both are stored, so that a later simulation cannot rewrite what was predicted.
    pub designed: i32,
    pub forecast: i32,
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
    pub(super) fn generate(
        generator: &Generator,
        seed: &Seed,
        depth: u32,
        arrival: Arrival,
        first_turn: usize,
    ) -> Result<(Chapter, Game), RunError> {
        let content = generator.setup().content();
        let level = generator
            .level(seed, depth)
            .map_err(|cause| RunError::no_floor(depth, cause))?;
        let (designed, forecast) = (level.designed(), level.forecast(content, &arrival.hero));
        let start = Start::decide(content, &level.floor, &arrival)
            .map_err(|cause| RunError::no_floor(depth, cause))?;
        let opening = Arc::new(Opening {
            designed,
            forecast,
            arrival,
            start,
            level,
        });
        Self::begin(opening, content, first_turn).map_err(|cause| RunError::no_floor(depth, cause))
    }

    pub(super) fn begin(
        opening: Arc<Opening>,
        content: &Arc<Content>,
        first_turn: usize,
    ) -> Result<(Chapter, Game), Impossible> {
        let game = opening.game(content)?;
        if !opening.level.is_sound() || !(1..=MAX_DEPTH).contains(&opening.level.depth) {
            return Err(Impossible("the floor's history does not fit its mission"));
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
    pub(super) fn game_after(&self, turns: usize, content: &Arc<Content>) -> Game {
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
