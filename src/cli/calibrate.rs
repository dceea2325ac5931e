use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::batch::Batch;
use super::options::{self, FloorOptions};
use super::plot_file::PlotFile;
use super::{Failure, print, warn};
use crate::analysis::{Calibration, Examiner, ForecastReport, Player, trial, verify_forecasts};
use crate::bot::Skill;
use crate::files::Writer;
use crate::generator::{Generator, Setup};
use crate::parallel;
use crate::run::{load, saves_in};
use crate::seed::Seed;
use crate::source::{counted, plain_path};

const SAMPLE: u32 = 500;

#[derive(Args)]
#[command(after_help = "\
Examples:
  keydelve calibrate --skill careful,casual --slips 0,10 --ordinary --plot forecast.svg
  keydelve calibrate --saves ~/.local/share/keydelve/saves
  keydelve calibrate --depth 2,5,8 --plot calibration.svg

First it has bots play ordinary runs, and checks their forecasts. Then it sweeps the target: each
floor gets one between 10 and 80, and is played by the careful bot as its reference hero.
It plays 500 runs of each sort and 500 floors at each depth, unless --count says otherwise.")]
pub struct CalibrateArgs {
    /// The styles of play for the ordinary runs
    #[arg(long, value_enum, value_delimiter = ',', default_value = "careful")]
    skill: Vec<Skill>,
    /// The percentages of turns on which they take a random step
    #[arg(long, value_name = "N,N", value_delimiter = ',', default_value = "0", value_parser = clap::value_parser!(u8).range(..=100))]
    slips: Vec<u8>,
    /// Play each cleared floor again with other slips, to find the least error that they allow
    #[arg(long)]
    noise: bool,
    /// Report on the ordinary runs alone
    #[arg(long, conflicts_with = "depth")]
    ordinary: bool,
    /// Check the forecasts in this folder of saves, and play nothing
    #[arg(long, value_name = "DIR", conflicts_with_all = ["skill", "slips", "noise", "depth", "count", "seed"])]
    saves: Option<PathBuf>,
    /// The floors of the sweep, each judged on its own
    #[arg(long, value_name = "N,N", value_delimiter = ',', default_value = "2,5,8", value_parser = options::depth())]
    depth: Vec<u32>,
    /// Draw each prediction against the play in this file
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    floor_options: FloorOptions,
}

impl CalibrateArgs {
    pub fn run(self) -> Result<(), Failure> {
        let generator = Arc::new(self.floor_options.generator(self.depth[0])?);
        let plot_file = PlotFile::check(
            self.plot.as_deref(),
            Writer::sparing(self.floor_options.inputs(generator.setup())),
        )?;
        let sweeps = !self.ordinary && self.saves.is_none();
        if sweeps {
            for &depth in &self.depth {
                generator.check_depth(depth)?;
            }
        }
        let reports = match &self.saves {
            Some(folder) => vec![read_saves(folder)?],
            None => self.play_ordinary_runs(&generator)?,
        };
        for report in &reports {
            print(report.table() + "\n")?;
        }
        print(ForecastReport::KEY)?;
        let mut calibration = Calibration::default();
        if sweeps {
            calibration = self.sweep(generator.setup())?;
            print(format!(
                "\nDesigned difficulty, across targets\n{}",
                calibration.table()
            ))?;
        }
        plot_file.write(|| calibration.svg(&reports))
    }

    fn play_ordinary_runs(
        &self,
        generator: &Arc<Generator>,
    ) -> Result<Vec<ForecastReport>, Failure> {
        let mut reports = Vec::new();
        for &skill in &self.skill {
            for &slips in &self.slips {
                let player = Player {
                    skill,
                    slips,
                    ..Player::default()
                };
                let name = format!("{skill:?}, with {slips}% slips");
                let mut report = ForecastReport::of(name);
                // With no slips, a bot plays a floor the same way every time.
                let replayer = if self.noise && slips > 0 {
                    Some(&player)
                } else {
                    None
                };
                let play = |seed: &Seed| {
                    trial(generator, seed, None, &player)
                        .map(|run| verify_forecasts(&run, replayer))
                };
                self.batch.or_count(SAMPLE).run(play, |floors| {
                    report.add(floors?);
                    Ok(())
                })?;
                reports.push(report);
            }
        }
        Ok(reports)
    }

    fn sweep(&self, setup: &Setup) -> Result<Calibration, Failure> {
        let examiner = Examiner::new(setup)?;
        let mut calibration = Calibration::default();
        let sample = |seed: &Seed| {
            self.depth
                .iter()
                .map(|&depth| examiner.sample(seed, depth))
                .collect::<Result<Vec<_>, _>>()
        };
        self.batch.or_count(SAMPLE).run(sample, |samples| {
            for sample in samples? {
                calibration.add(sample);
            }
            Ok(())
        })?;
        Ok(calibration)
    }
}

/// A save that cannot be read is named, and the rest are judged.
fn read_saves(folder: &Path) -> Result<ForecastReport, Failure> {
    let name = plain_path(folder);
    let paths = saves_in(folder)
        .map_err(|cause| Failure::new(format!("cannot read the folder {name}: {cause}")))?;
    let read = |path: &PathBuf| {
        load(path).map(|loaded| (verify_forecasts(&loaded.run, None), loaded.damage))
    };
    let mut report = ForecastReport::of(counted(paths.len(), "save"));
    for read in parallel::map(&paths, read) {
        let (floors, fault) = read.unwrap_or_else(|fault| (Vec::new(), Some(fault)));
        if let Some(fault) = fault {
            warn(fault.to_string());
        }
        report.add(floors);
    }
    if report.is_empty() {
        return Err(Failure::new(format!(
            "{name} holds no save with a finished floor that was given a range and a risk"
        )));
    }
    Ok(report)
}
