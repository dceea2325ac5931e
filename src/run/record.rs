//! A run in figures: how it ended, and forecast against actual for each floor.

use std::path::Path;

use serde::Serialize;

use super::story::OfferRecord;
use super::{Outcome, Run};
use crate::game::{Command, HintKind};
use crate::seed::Seed;
use crate::source::plain;

const FORMAT: u32 = 1;
const POINTS_A_FLOOR: u64 = 100;
const POINTS_FOR_WINNING: u64 = 1000;

impl HintKind {
    /// What asking takes off the score.
    pub fn points(self) -> u64 {
        match self {
            HintKind::Nudge => 10,
            HintKind::NextMove => 25,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Record {
    pub format: u32,
    pub seed: Seed,
    pub ruleset: String,
    /// As `--difficulty` takes it.
    pub difficulty: String,
    pub hero: String,
    pub challenges: Vec<String>,
    pub save: Option<String>,
    pub outcome: Outcome,
    pub turns: usize,
    pub killer: Option<String>,
    pub score: u64,
    /// How many were asked for. The score has paid for them.
    pub hints: usize,
    pub practice: bool,
    pub assisted: bool,
    /// See [`Run::is_ranked`].
    pub ranked: bool,
    pub floors: Vec<FloorRecord>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct FloorRecord {
    pub depth: u32,
    pub outcome: Outcome,
    pub turns: usize,
    /// Those that the floor began with.
    pub monsters: usize,
    pub designed: i32,
    pub forecast: i32,
    pub actual: i32,
    /// The name of its main idea.
    pub idea: Option<String>,
    pub guardian: Option<String>,
    pub modifier: Option<String>,
    pub offers: Vec<OfferRecord>,
}

impl FloorRecord {
    /// The difficulty to judge the forecast by. A floor that was cut short never counts as easier
    /// than forecast.
    pub fn judged(&self) -> i32 {
        if self.outcome == Outcome::Cleared {
            self.actual
        } else {
            self.actual.max(self.forecast)
        }
    }
}

impl Record {
    pub fn depth(&self) -> u32 {
        self.floors.last().map_or(0, |floor| floor.depth)
    }

    /// "killed by the boar on floor 2 (practice)"
    pub fn fate(&self) -> String {
        let depth = self.depth();
        let fate = match (self.outcome, &self.killer) {
            (Outcome::Won, _) => "won".into(),
            (_, Some(killer)) => format!("killed by the {} on floor {depth}", plain(killer)),
            (outcome, None) => format!("{} on floor {depth}", outcome.name()),
        };
        match (self.practice, self.assisted) {
            (true, _) => format!("{fate} (practice)"),
            (_, true) => format!("{fate} (assisted)"),
            _ => fate,
        }
    }

    /// A line for each floor, under a heading.
    pub fn table(&self) -> String {
        let row = |floor: &FloorRecord| {
            let FloorRecord {
                depth,
                outcome,
                turns,
                monsters,
                designed,
                forecast,
                actual,
                ..
            } = floor;
            format!(
                "{depth:>7} {designed:>9} {forecast:>9} {actual:>7} {monsters:>9} {turns:>6}  {}\n",
                outcome.name()
            )
        };
        let rows: String = self.floors.iter().map(row).collect();
        format!("  floor  designed  forecast  actual  monsters  turns\n{rows}")
    }
}

impl Run {
    fn hints(&self) -> impl Iterator<Item = HintKind> {
        let turns = self.chapters.iter().flat_map(|chapter| chapter.turns());
        turns.filter_map(|turn| match turn.0 {
            Command::Hint(kind) => Some(kind),
            _ => None,
        })
    }

    pub fn record(&self, save: Option<&Path>) -> Record {
        let outcome = self.outcome();
        let floor = |chapter: &super::Chapter| FloorRecord {
            depth: chapter.depth(),
            outcome: if chapter.depth() < self.chapter().depth() || outcome == Outcome::Won {
                Outcome::Cleared
            } else {
                outcome
            },
            turns: chapter.turns().len(),
            monsters: chapter.level().floor.monsters.len(),
            designed: chapter.designed(),
            forecast: chapter.forecast(),
            actual: chapter.actual(),
            idea: chapter.level().idea.clone(),
            guardian: chapter.level().guardian.clone(),
            modifier: chapter.modifier(self.content()).map(str::to_owned),
            offers: chapter.offers(self.content()),
        };
        let floors: Vec<_> = self.chapters.iter().map(floor).collect();
        let cleared = floors
            .iter()
            .filter(|floor| floor.outcome == Outcome::Cleared)
            .count() as u64;
        let bonus = if outcome == Outcome::Won {
            POINTS_FOR_WINNING
        } else {
            0
        };
        let earned = cleared * POINTS_A_FLOOR + u64::from(self.game.hero().state.treasure) + bonus;
        let challenges = self.game.hero().state.challenges.iter();
        let extra: u64 = challenges
            .map(|&id| u64::from(self.content().challenge(id).bonus))
            .sum();
        let earned = earned * (100 + extra) / 100;
        Record {
            format: FORMAT,
            seed: self.seed().clone(),
            ruleset: self.header.ruleset.clone(),
            difficulty: self.header.setup.options.difficulty.to_string(),
            hero: self.hero_name(),
            challenges: self.challenge_names(),
            save: save.map(|path| path.display().to_string()),
            outcome,
            turns: self.turns(),
            killer: self.killer().map(str::to_owned),
            score: earned.saturating_sub(self.hints().map(HintKind::points).sum()),
            hints: self.hints().count(),
            practice: self.header.practice,
            assisted: self.assisted,
            ranked: self.is_ranked(),
            floors,
        }
    }
}
