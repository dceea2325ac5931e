//! Bots' runs, and what many of them add up to.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::stats::{mean_error, spearman};
use crate::bot::{Bot, Skill};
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
    /// Each floor's forecast and actual. A fatal floor counts with its strain at death.
    forecasts: Vec<(i32, i32)>,
}

impl FloorTally {
    /// The mean error of the best forecast that is the same for every run, which is the median.
    fn constant_error(&self) -> f64 {
        let mut actuals: Vec<i32> = self.forecasts.iter().map(|&(_, actual)| actual).collect();
        actuals.sort_unstable();
        let median = actuals[actuals.len() / 2];
        mean_error(
            &actuals
                .iter()
                .map(|&actual| (median, actual))
                .collect::<Vec<_>>(),
        )
    }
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
            tally.forecasts.push((floor.forecast, floor.actual));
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
            "{runs} runs: {won} won ({:.1}%), {deaths} died, {stalled} stalled; {turns} turns a run",
            percent(won, runs)
        )?;
        writeln!(
            f,
            "\nfloor  reached  designed  forecast  actual  deaths  of all  Spearman  error  constant"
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
            write!(
                f,
                " {:>7} {:>6.1}%",
                floor.deaths,
                percent(floor.deaths, deaths)
            )?;
            let rank = spearman(&floor.forecasts);
            let error = mean_error(&floor.forecasts);
            writeln!(
                f,
                " {rank:>9.2} {error:>6.1} {:>9.1}",
                floor.constant_error()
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::tests::{Until, played};

    #[test]
    fn the_forecast_is_judged_at_each_depth_beside_a_constant() {
        let mut record = played("tally", Until::Turn(0), 0).record(None);
        let mut tally = Tally::default();
        for (forecast, actual) in [(10, 12), (20, 40), (30, 29)] {
            record.floors[0].forecast = forecast;
            record.floors[0].actual = actual;
            tally.add(&record);
        }
        let text = tally.to_string();
        let last: Vec<_> = text.split_whitespace().rev().take(3).collect();
        assert_eq!(last, ["9.3", "7.7", "0.50"], "{text}");
    }
}
