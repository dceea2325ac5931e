//! Bots' runs, and what many of them add up to.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use crate::bot::{Bot, Skill, StairsPolicy};
use crate::generator::Generator;
use crate::run::{Outcome, Outfit, Record, Run, RunError};
use crate::seed::Seed;
use crate::source::plain;

/// Who plays a trial.
#[derive(Clone, Debug, Default)]
pub struct Player {
    pub skill: Skill,
    /// The percentage of turns on which it takes a random step.
    pub slips: u8,
    pub stairs: StairsPolicy,
    pub outfit: Outfit,
}

/// A whole run; or with a depth, that floor alone as its reference hero.
pub fn trial(
    generator: &Arc<Generator>,
    seed: &Seed,
    depth: Option<u32>,
    player: &Player,
) -> Result<Run, RunError> {
    let depths = depth.map_or(1..=generator.depths(), |depth| depth..=depth);
    let hero = player.outfit.on(generator.reference_hero(*depths.start()));
    let mut run = Run::over(Arc::clone(generator), seed.clone(), depths, hero)?;
    Bot::new(player.skill)
        .slipping(player.slips, seed)
        .choosing(player.stairs)
        .finish(&mut run)?;
    Ok(run)
}

#[derive(Debug, Default)]
pub struct Tally {
    runs: u32,
    won: u32,
    died: u32,
    stalled: u32,
    turns: usize,
    floors: BTreeMap<u32, FloorTally>,
    killers: BTreeMap<String, u32>,
}

#[derive(Debug, Default)]
struct FloorTally {
    reached: u32,
    deaths: u32,
    /// Sums of designed, forecast and actual.
    difficulty: [i64; 3],
}

impl Tally {
    pub fn add(&mut self, record: &Record) {
        self.runs += 1;
        self.won += u32::from(record.outcome == Outcome::Won);
        self.died += u32::from(record.outcome == Outcome::Died);
        self.stalled += u32::from(record.outcome == Outcome::Stalled);
        self.turns += record.turns;
        for floor in &record.floors {
            let tally = self.floors.entry(floor.depth).or_default();
            tally.reached += 1;
            tally.deaths += u32::from(floor.outcome == Outcome::Died);
            let values = [floor.designed, floor.forecast, floor.judged()];
            for (sum, value) in tally.difficulty.iter_mut().zip(values) {
                *sum += i64::from(value);
            }
        }
        if let Some(killer) = &record.killer {
            *self.killers.entry(killer.clone()).or_default() += 1;
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally {
            runs,
            won,
            died: deaths,
            stalled,
            ..
        } = *self;
        let percent = |part: u32, whole: u32| f64::from(part) * 100.0 / f64::from(whole.max(1));
        let turns = self.turns / runs.max(1) as usize;
        writeln!(
            f,
            "{}: {won} won ({:.1}%), {deaths} died, {stalled} stalled; {turns} turns a run",
            crate::source::counted(runs, "run"),
            percent(won, runs)
        )?;
        writeln!(
            f,
            "\nfloor  reached  designed  forecast  actual  deaths  of all"
        )?;
        for (depth, floor) in &self.floors {
            let [designed, forecast, actual] = floor
                .difficulty
                .map(|sum| sum as f64 / f64::from(floor.reached));
            write!(
                f,
                "{depth:>5} {:>8} {designed:>9.1} {forecast:>9.1} {actual:>7.1}",
                floor.reached
            )?;
            writeln!(
                f,
                " {:>7} {:>6.1}%",
                floor.deaths,
                percent(floor.deaths, deaths)
            )?;
        }
        let mut killers: Vec<_> = self.killers.iter().collect();
        killers.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
        let killers: Vec<_> = killers
            .iter()
            .take(5)
            .map(|(name, count)| format!("{} {:.1}%", plain(name), percent(**count, deaths)))
            .collect();
        if killers.is_empty() {
            Ok(())
        } else {
            writeln!(f, "\nkilled by: {}", killers.join(", "))
        }
    }
}
