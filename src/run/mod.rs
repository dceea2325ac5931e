//! A run: its floors in order, its save, its replay and its record.
//!
//! A [`Run`] knows no files. A [`SaveFile`] follows one and appends what is new, and [`load`] reads
//! it back.

mod chapter;
mod debrief;
mod error;
mod floor_maker;
mod format1;
mod format2;
mod header;
mod home;
mod journal;
mod line;
mod morgue;
mod outcome;
mod outfit;
mod pairing;
mod playback;
mod portrait;
mod record;
mod save_file;
mod seeds;
mod spreadsheet;
mod stairhead;
mod stairs;
mod story;
mod summaries;
#[cfg(test)]
pub mod tests;
mod totals;
mod verify;

use std::sync::Arc;
use std::time::{SystemTime, UNIX_EPOCH};

pub use chapter::Chapter;
pub use debrief::risk_in_words;
pub use error::RunError;
use floor_maker::FloorMaker;
use header::Header;
pub use home::{Home, saves_in};
pub use journal::{Loaded, load};
pub use morgue::{deeds, morgue};
pub use outcome::Outcome;
pub use outfit::Outfit;
pub use playback::Playback;
pub use portrait::change_of_habits;
pub use record::{FloorRecord, Record};
pub use save_file::{SaveError, SaveFile, file_stem, mark_assisted};
pub use seeds::{daily_seed, memorable_seed};
pub use spreadsheet::{csv_text, write_csv};
pub use stairhead::WayDown;
use stairhead::{Stairhead, Wanted};
pub use totals::{DepthSummary, by_depth, range_verdict, verdict};

use crate::content::{Content, HeroState};
use crate::forecast::Habits;
use crate::game::{Command, Game, Refusal, Status, Turn};
use crate::generator::{Difficulty, Generator, Setup};
use crate::seed::Seed;

#[derive(Clone)]
pub struct Run {
    header: Header,
    floor_maker: Arc<FloorMaker>,
    /// Never empty.
    chapters: Vec<Chapter>,
    /// The last chapter, as it stands.
    game: Game,
    assisted: bool,
    stalled: bool,
}

impl Run {
    /// A whole run with the default hero.
    #[cfg(test)]
    pub fn new(generator: Arc<Generator>, seed: Seed) -> Result<Self, RunError> {
        Self::whole(generator, seed, &Outfit::default(), Habits::of_a_stranger())
    }

    /// A whole run, from the first floor.
    pub fn whole(
        generator: Arc<Generator>,
        seed: Seed,
        outfit: &Outfit,
        habits: Habits,
    ) -> Result<Self, RunError> {
        let (hero, last) = (outfit.on(generator.reference_hero(1)), generator.depths());
        Self::knowing(generator, seed, 1..=last, hero, habits)
    }

    /// A run over some of the floors, which is won by leaving the last of them. It knows nothing of
    /// its player.
    pub fn over(
        generator: Arc<Generator>,
        seed: Seed,
        depths: std::ops::RangeInclusive<u32>,
        hero: HeroState,
    ) -> Result<Self, RunError> {
        Self::knowing(generator, seed, depths, hero, Habits::of_a_stranger())
    }

    /// The same, for a player whose earlier runs have shown these habits.
    pub fn knowing(
        generator: Arc<Generator>,
        seed: Seed,
        depths: std::ops::RangeInclusive<u32>,
        mut hero: HeroState,
        habits: Habits,
    ) -> Result<Self, RunError> {
        let default_kind = generator.content().heroes().next().map(|(id, _)| id);
        hero.kind = hero.kind.or(default_kind);
        let practice =
            *depths.start() > 1 || hero.relics.len() > generator.reference_hero(1).relics.len();
        let floor_maker = Arc::new(FloorMaker::new(Arc::clone(&generator), seed.clone()));
        let stairhead = Stairhead {
            floor_maker: Arc::clone(&floor_maker),
            depth: *depths.start(),
            first_turn: 0,
            arrival: hero.into(),
            habits,
            above: None,
        };
        let (chapter, game) = stairhead.main_way()?;
        let header = Header {
            seed,
            ruleset: generator.name().to_owned(),
            last_depth: *depths.end(),
            started: now(),
            practice,
            has_released_rules: false,
            setup: generator.setup().clone(),
        };
        Ok(Self {
            header,
            floor_maker,
            chapters: vec![chapter],
            game,
            assisted: false,
            stalled: false,
        })
    }

    /// Plays one turn, and arrives on the next floor by the main way if it took the stairs. An
    /// error changes nothing.
    pub fn play(&mut self, command: Command) -> Result<&Turn, RunError> {
        if self.stalled {
            return Err(Refusal::Over.into());
        }
        let played_on = self.chapters.len() - 1;
        if command == Command::Descend
            && let Some(way) = self.find_ways(Wanted::MainWay)?.pop()
        {
            self.descend(way)?;
        } else {
            let turn = self.game.play(command)?;
            self.chapters[played_on].add(turn, &self.game);
        }
        Ok(self.chapters[played_on]
            .turns()
            .last()
            .expect("a turn was just added"))
    }

    pub fn game(&self) -> &Game {
        &self.game
    }

    pub fn content(&self) -> &Arc<Content> {
        self.header.setup.content()
    }

    pub fn seed(&self) -> &Seed {
        &self.header.seed
    }

    pub fn chapters(&self) -> &[Chapter] {
        &self.chapters
    }

    /// The floor in play.
    pub fn chapter(&self) -> &Chapter {
        &self.chapters[self.chapters.len() - 1]
    }

    pub fn last_depth(&self) -> u32 {
        self.header.last_depth
    }

    /// Whether this floor's exit is the prize.
    pub fn is_last_floor(&self, chapter: &Chapter) -> bool {
        chapter.depth() >= self.header.last_depth
    }

    pub fn turns(&self) -> usize {
        self.chapter().first_turn() + self.chapter().turns().len()
    }

    pub fn outcome(&self) -> Outcome {
        match self.game.status() {
            Status::Playing if self.stalled => Outcome::Stalled,
            Status::Playing => Outcome::Playing,
            Status::Descended => Outcome::Won,
            Status::Died(_) => Outcome::Died,
            Status::Abandoned => Outcome::Abandoned,
        }
    }

    /// The name of the monster or hazard that killed the hero.
    pub fn killer(&self) -> Option<&str> {
        match self.game.status() {
            Status::Died(cause) => Some(cause.name(self.content())),
            _ => None,
        }
    }

    /// Whether its score can stand beside others: all the floors of the built-in game, with no
    /// help.
    pub fn is_ranked(&self) -> bool {
        let (header, setup) = (&self.header, &self.header.setup);
        let difficulty = setup.options.difficulty;
        let standard = Setup::standard(difficulty);
        let has_standard_rules = header.has_released_rules
            || (setup.sources == standard.sources
                && setup.content == standard.content
                && setup.assets == standard.assets);
        let last_region = setup.content.world().regions.last();
        has_standard_rules
            && setup.options == standard.options
            && !matches!(difficulty, Difficulty::Range(_) | Difficulty::Adaptive)
            && last_region.is_some_and(|region| region.floors.last() == header.last_depth)
            && !header.practice
            && !self.assisted
    }

    pub fn is_adaptive(&self) -> bool {
        self.header.setup.options.difficulty == Difficulty::Adaptive
    }

    /// Ends the run of a bot that finds no way on.
    pub fn stall(&mut self) {
        self.stalled = true;
    }

    /// Notes that the player has looked at the debug overlay.
    pub fn assist(&mut self) {
        self.assisted |= self.outcome() == Outcome::Playing;
    }
}

/// Seconds since 1970.
fn now() -> u64 {
    SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .map_or(0, |since| since.as_secs())
}
