use std::path::PathBuf;
use std::time::Instant;

use clap::Args;

use super::batch::Batch;
use super::options::{self, FloorOptions};
use super::plot_file::PlotFile;
use super::{Failure, print, warn};
use crate::analysis::{Metric, Metrics, Summary, plot, report};
use crate::files::Writer;
use crate::run::csv_text;
use crate::seed::Seed;
use crate::source::counted;

/// Lavender's sample.
const SAMPLE: u32 = 1000;

#[derive(Args)]
#[command(after_help = "\
Examples:
  keydelve analyze --count 1000 --all-depths
  keydelve analyze --ruleset dormans-linear --against dormans-branching --plot range.svg
  keydelve analyze --depth 8 --axes rooms,difficulty --csv > floors.csv

It measures 1000 floors unless --count says otherwise.")]
pub struct AnalyzeArgs {
    /// Print each floor's metrics, one object a line
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print each floor's metrics as a row
    #[arg(long)]
    csv: bool,
    /// Draw the histograms in this file too
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// The two metrics of a histogram; may be repeated
    #[arg(long, value_name = "X,Y", value_parser = axes, default_values = ["mission_linearity,leniency", "map_linearity,path_redundancy"])]
    axes: Vec<(Metric, Metric)>,
    /// A second ruleset, to show beside the first
    #[arg(long, value_name = "NAME|FILE")]
    against: Option<PathBuf>,
    /// The floor, from 1
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = options::depth())]
    depth: u32,
    /// Measure each seed at every depth
    #[arg(long, conflicts_with = "depth")]
    all_depths: bool,
    /// Add the time that a floor takes to the summary
    #[arg(long)]
    timings: bool,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    floor_options: FloorOptions,
}

fn axes(text: &str) -> Result<(Metric, Metric), String> {
    let (x, y) = text
        .split_once(',')
        .ok_or("expected two metrics, such as rooms,loops")?;
    Ok((Metric::named(x)?, Metric::named(y)?))
}

impl AnalyzeArgs {
    pub fn run(self) -> Result<(), Failure> {
        let rulesets = [&self.floor_options.ruleset]
            .into_iter()
            .chain(&self.against);
        let generators = rulesets.map(|ruleset| {
            self.floor_options
                .with_ruleset(ruleset)
                .generator(self.depth)
        });
        let generators: Vec<_> = generators.collect::<Result<_, _>>()?;
        let inputs = generators
            .iter()
            .flat_map(|generator| self.floor_options.inputs(generator.setup()));
        let plot_file = PlotFile::check(self.plot.as_deref(), Writer::sparing(inputs))?;
        let mut summaries: Vec<_> = generators
            .iter()
            .map(|generator| Summary::new(generator.name(), &self.axes))
            .collect();
        let measure = |seed: &Seed| {
            let mut floors = Vec::new();
            for (index, generator) in generators.iter().enumerate() {
                for depth in if self.all_depths {
                    1..=generator.depths()
                } else {
                    self.depth..=self.depth
                } {
                    let clock = Instant::now();
                    floors.push((
                        index,
                        generator
                            .level(seed, depth)
                            .map(|level| Metrics::of(&level, clock.elapsed())),
                    ));
                }
            }
            floors
        };
        let mut rows = 0;
        self.batch.or_count(SAMPLE).run(measure, |floors| {
            for (index, made) in floors {
                match made {
                    Ok(floor) => {
                        summaries[index].add(&floor);
                        rows += 1;
                        self.print_row(&floor, rows == 1)?;
                    }
                    // A ruleset that cannot make its very first floor would only fail a thousand
                    // times.
                    Err(error) if summaries[index].is_empty() => return Err(error.into()),
                    Err(error) => {
                        summaries[index].failed += 1;
                        warn(error);
                    }
                }
            }
            Ok(())
        })?;
        if !self.json && !self.csv {
            print(report(&summaries, self.timings))?;
        }
        plot_file.write(|| plot(&summaries))?;
        match summaries.iter().map(|summary| summary.failed).sum::<u64>() {
            0 => Ok(()),
            failed => Err(Failure::new(format!(
                "{} could not be made",
                counted(failed, "floor")
            ))),
        }
    }

    fn print_row(&self, floor: &Metrics, is_first: bool) -> Result<(), Failure> {
        if self.json {
            print(crate::source::json_line(floor) + "\n")
        } else if self.csv {
            let mut row = csv::WriterBuilder::new()
                .has_headers(is_first)
                .from_writer(Vec::new());
            row.serialize(Metrics {
                seed: csv_text(&floor.seed),
                ruleset: csv_text(&floor.ruleset),
                idea: floor.idea.as_deref().map(csv_text),
                ..floor.clone()
            })?;
            print(row.into_inner()?)
        } else {
            Ok(())
        }
    }
}
