//! A run in figures: how it ended, and forecast against actual for each floor.

use std::path::Path;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

use super::debrief::risk_in_words;
use super::portrait::HabitsRecord;
use super::story::OfferRecord;
use super::{Outcome, Run};
use crate::forecast::Outlook;
use crate::game::{Command, HintKind};
use crate::seed::Seed;
use crate::source::plain;
use crate::strategy::Stairway;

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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub format: u32,
    #[serde(deserialize_with = "read_seed")]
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FloorRecord {
    pub depth: u32,
    pub outcome: Outcome,
    pub turns: usize,
    /// Those that the floor began with.
    pub monsters: usize,
    pub designed: i32,
    pub forecast: i32,
    /// These three and `habits` are `None` in a save that stored none.
    pub forecast_low: Option<i32>,
    pub forecast_high: Option<i32>,
    pub risk: Option<f64>,
    pub actual: i32,
    /// The way that led to it.
    #[serde(deserialize_with = "read_stairway")]
    pub stairway: Stairway,
    /// What an adaptive run made of its difficulty, in percent.
    pub pitch: u16,
    /// What was known of the player on arrival.
    pub habits: Option<HabitsRecord>,
    /// The name of its main idea.
    pub idea: Option<String>,
    pub guardian: Option<String>,
    pub modifier: Option<String>,
    pub offers: Vec<OfferRecord>,
}

fn read_seed<'de, D: Deserializer<'de>>(json: D) -> Result<Seed, D::Error> {
    Ok(Seed::new(&String::deserialize(json)?))
}

/// JSON spells these in lower case, unlike a ruleset.
fn read_stairway<'de, D: Deserializer<'de>>(json: D) -> Result<Stairway, D::Error> {
    let name = String::deserialize(json)?;
    let mut all = [Stairway::Main, Stairway::Steep, Stairway::Gentle].into_iter();
    all.find(|way| way.name() == name)
        .ok_or_else(|| D::Error::custom("no such stairway"))
}

impl FloorRecord {
    pub fn range(&self) -> Option<(i32, i32)> {
        self.forecast_low.zip(self.forecast_high)
    }

    /// Whether the actual difficulty was in its range. Only a cleared floor can say.
    pub fn has_held(&self) -> Option<bool> {
        let (low, high) = self.range().filter(|_| self.outcome == Outcome::Cleared)?;
        Some((low..=high).contains(&self.actual))
    }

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
            let range = floor
                .range()
                .map_or("-".into(), |(low, high)| format!("{low}-{high}"));
            let risk = floor.risk.map_or("-".into(), risk_in_words);
            let mut notes = vec![outcome.name().to_owned()];
            if floor.stairway != Stairway::Main {
                notes.push(format!("{} way", floor.stairway.name()));
            }
            if floor.pitch != 100 {
                notes.push(format!("at {}%", floor.pitch));
            }
            format!(
                "{depth:>7} {designed:>9} {forecast:>9} {range:>7} {actual:>7} {risk:>9} {monsters:>9} {turns:>6}  {}\n",
                notes.join(", ")
            )
        };
        let rows: String = self.floors.iter().map(row).collect();
        format!("  floor  designed  forecast   range  actual      risk  monsters  turns\n{rows}")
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
            outcome: if chapter.is_cleared() {
                Outcome::Cleared
            } else {
                outcome
            },
            turns: chapter.turns().len(),
            monsters: chapter.level().floor.monsters.len(),
            designed: chapter.designed(),
            forecast: chapter.forecast(),
            forecast_low: chapter.outlook().map(|it| it.low),
            forecast_high: chapter.outlook().map(|it| it.high),
            risk: chapter.outlook().map(Outlook::risk),
            actual: chapter.actual(),
            stairway: chapter.descent().stairway,
            pitch: chapter.descent().pitch,
            habits: chapter.outlook().map(|it| it.habits.into()),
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
