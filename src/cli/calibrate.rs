use std::path::PathBuf;

use clap::Args;

use super::batch::Batch;
use super::options::{self, FloorOptions};
use super::plot_file::PlotFile;
use super::{Failure, print};
use crate::analysis::{Calibration, Examiner};
use crate::files::Writer;
use crate::seed::Seed;

const SAMPLE: u32 = 500;

#[derive(Args)]
#[command(mut_arg("difficulty", |argument| argument.hide(true)), after_help = "\
Example:
  keydelve calibrate --depth 2,5,8 --plot calibration.svg

Each floor gets a target between 10 and 80, and is played by the careful bot as its reference hero.
It plays 500 floors at each depth unless --count says otherwise.")]
pub struct CalibrateArgs {
    /// The floors to judge, each on its own
    #[arg(long, value_name = "N,N", value_delimiter = ',', default_value = "2,5,8", value_parser = options::depth())]
    depth: Vec<u32>,
    /// Draw each predictor against the bot's play in this file
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    floor_options: FloorOptions,
}

impl CalibrateArgs {
    pub fn run(self) -> Result<(), Failure> {
        let setup = self.floor_options.setup(self.depth[0])?;
        let examiner = Examiner::new(&setup)?;
        let plot_file = PlotFile::check(
            self.plot.as_deref(),
            Writer::sparing(self.floor_options.inputs(&setup)),
        )?;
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
        print(calibration.table())?;
        plot_file.write(|| calibration.svg())
    }
}
