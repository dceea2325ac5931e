//! Checking the designed difficulty against the careful bot's play, beside simpler predictors.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Player;
use super::forecast_report::ForecastReport;
use super::plot::{PlotAxis, PlotMark, PlotPanel};
use super::stats::{fitted_error, mean_error, spearman};
use super::trial;
use crate::budget::Budget;
use crate::estimate::{Gauge, Measure, Span, Survey, Target};
use crate::generator::{Difficulty, GenerateError, Generator, Setup};
use crate::run::{Outcome, RunError};
use crate::seed::Seed;

/// The targets are ranges this wide, side by side.
const TARGET_WIDTH: i32 = 5;
const TARGETS: Span = Span { min: 10, max: 80 };
const PREDICTORS: [&str; 5] = [
    "designed",
    "monster count",
    "DifficultyEstimator1",
    "DifficultyEstimator2",
    "DifficultyEstimator3",
];
const MONSTER_COUNT: usize = 1;

/// One floor, predicted in each way and then played.
#[derive(Clone, Copy, Debug)]
pub struct Observation {
    depth: u32,
    predicted: [i32; PREDICTORS.len()],
    actual: i32,
    is_cleared: bool,
}

/// A generator for each target range.
pub struct Examiner(Vec<Arc<Generator>>);

impl Examiner {
    pub fn new(setup: &Setup) -> Result<Self, GenerateError> {
        let generator = |min| {
            let mut setup = setup.clone();
            setup.options.difficulty = Difficulty::Range(Span::new(min, min + TARGET_WIDTH));
            Generator::new(setup).map(Arc::new)
        };
        (TARGETS.min..TARGETS.max)
            .step_by(TARGET_WIDTH as usize)
            .map(generator)
            .collect::<Result<_, _>>()
            .map(Self)
    }

    pub fn sample(&self, seed: &Seed, depth: u32) -> Result<Observation, RunError> {
        let generator = &self.0[seed.stream("calibration", depth.into()).index(self.0.len())];
        let run = trial(generator, seed, Some(depth), &Player::default())?;
        let level = run.chapter().level();
        let measures = [
            Measure::Danger,
            Measure::ConnectedDanger,
            Measure::PrimaryPathDanger,
        ];
        let targets = measures.map(|measure| Target {
            gauge: Gauge::BuiltIn(measure),
            span: TARGETS,
        });
        let budget = Budget::unlimited();
        let survey = Survey::new(
            &level.floor.mission,
            generator.content(),
            &level.reference,
            &generator.ruleset().sizes,
            &budget,
        );
        let adams = survey.measure(&level.floor.mission, &targets);
        let predicted = [
            level.designed(),
            level.floor.monsters.len() as i32,
            adams[0],
            adams[1],
            adams[2],
        ];
        // A fatal floor counts with the strain at death, and is not raised to meet its forecast.
        Ok(Observation {
            depth,
            predicted,
            actual: run.chapter().actual(),
            is_cleared: run.outcome() == Outcome::Won,
        })
    }
}

#[derive(Debug, Default)]
pub struct Calibration(BTreeMap<u32, Vec<Observation>>);

fn pairs(samples: &[Observation], predictor: usize) -> Vec<(i32, i32)> {
    samples
        .iter()
        .map(|sample| (sample.predicted[predictor], sample.actual))
        .collect()
}

impl Calibration {
    pub fn add(&mut self, sample: Observation) {
        self.0.entry(sample.depth).or_default().push(sample);
    }

    pub fn table(&self) -> String {
        let mut text = String::new();
        for (depth, samples) in &self.0 {
            let cut_short = samples.iter().filter(|sample| !sample.is_cleared).count();
            let bias = samples
                .iter()
                .map(|sample| f64::from(sample.actual - sample.predicted[0]))
                .sum::<f64>()
                / samples.len() as f64;
            text += &format!(
                "depth {depth}: {} floors, {cut_short} not cleared; actual less designed is {bias:+.1}\n",
                samples.len()
            );
            text += "  predictor             Spearman  mean error  after a linear fit\n";
            for (index, name) in PREDICTORS.iter().enumerate() {
                let pairs = pairs(samples, index);
                let error = if index == MONSTER_COUNT {
                    "-".to_owned()
                } else {
                    format!("{:.1}", mean_error(&pairs))
                };
                text += &format!(
                    "  {name:<21} {:>8.3} {error:>11} {:>19.1}\n",
                    spearman(&pairs),
                    fitted_error(&pairs)
                );
            }
        }
        text
    }

    /// The plots of ordinary runs, and then a row of scatter plots for each depth.
    pub fn svg(&self, ordinary: &[ForecastReport]) -> String {
        let panels: Vec<_> = ordinary.iter().flat_map(ForecastReport::panels).collect();
        let mut rows: Vec<Vec<PlotPanel>> = panels.chunks(4).map(Vec::from).collect();
        for (&depth, samples) in &self.0 {
            let predictors = 0..PREDICTORS.len();
            rows.push(
                predictors
                    .map(|predictor| scatter(depth, samples, predictor))
                    .collect(),
            );
        }
        super::plot::svg_of_rows(&rows)
    }
}

/// One predictor against the bot's play.
fn scatter(depth: u32, samples: &[Observation], predictor: usize) -> PlotPanel {
    let pairs = pairs(samples, predictor);
    let axis = |name: &str, most: Option<i32>| PlotAxis {
        name: name.into(),
        max: (most.unwrap_or(0).max(0) as u32 + 1)
            .next_multiple_of(20)
            .into(),
    };
    let mut marks: Vec<_> = pairs
        .iter()
        .map(|&(x, y)| PlotMark::Dot([x.into(), y.into()]))
        .collect();
    if predictor != MONSTER_COUNT {
        marks.push(PlotMark::Diagonal);
    }
    PlotPanel {
        title: format!("Depth {depth}: {}", PREDICTORS[predictor]),
        note: format!(
            "Spearman {:.2} over {} floors",
            spearman(&pairs),
            pairs.len()
        ),
        axes: [
            axis(PREDICTORS[predictor], pairs.iter().map(|&(x, _)| x).max()),
            axis(
                "the careful bot's actual",
                pairs.iter().map(|&(_, y)| y).max(),
            ),
        ],
        marks,
    }
}
