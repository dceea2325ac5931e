mod findings;

use std::path::{Path, PathBuf};

use clap::Args;

use super::batch::Batch;
use super::options::{self, print_warnings, with_warnings};
use super::{Failure, print};
use crate::analysis::{ENOUGH_FAILURES, Example, Review, Sample};
use crate::budget::Budget;
use crate::generator::{DEFAULT_RULESET, Generator, Setup, try_building};
use crate::mission::dot::{self, Labels};
use crate::mission::{Mission, examine_on};
use crate::source::json_line;

/// How many seeds a ruleset is tried on, at each depth. So many share one limit on work.
const SAMPLE: u32 = 30;

#[derive(Args)]
#[command(after_help = "\
Examples:
  keydelve check my-pack
  keydelve check mine.ron --count 200
  keydelve check temple.dot --json")]
pub struct CheckArgs {
    /// A pack's folder, a ruleset (.ron, or a built-in name), or a mission (.dot)
    file: PathBuf,
    /// Print the findings as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    batch: Batch,
    /// Try a ruleset at this depth only
    #[arg(long, value_name = "N", value_parser = options::depth())]
    depth: Option<u32>,
    /// For a mission: heed only which rooms are joined, the start and the goal
    #[arg(long)]
    shape_only: bool,
    /// For a mission: the pack or the ruleset whose rooms and words it uses
    #[arg(long, value_name = "NAME|FILE|DIR", default_value = DEFAULT_RULESET)]
    ruleset: PathBuf,
    /// A folder of data files, to use in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

impl CheckArgs {
    pub fn run(self) -> Result<(), Failure> {
        let extension = self
            .file
            .extension()
            .map(|extension| extension.to_ascii_lowercase());
        if extension.is_some_and(|extension| extension == "dot" || extension == "gv")
            && !self.file.is_dir()
        {
            let generator = self.generator(&self.ruleset)?;
            let labels = if self.shape_only {
                Labels::ShapeOnly
            } else {
                Labels::All
            };
            let depth = self.depth.unwrap_or(1);
            let read = |warnings: &mut _| {
                Ok(dot::read_file(
                    &self.file,
                    generator.content(),
                    generator.glossary(),
                    depth,
                    labels,
                    warnings,
                )?)
            };
            self.check_mission(&with_warnings(read)?, &generator)
        } else {
            let generator = self.generator(&self.file)?;
            print_warnings(generator.warnings());
            self.check_ruleset(&generator)
        }
    }

    fn generator(&self, ruleset: &Path) -> Result<Generator, Failure> {
        let read = |warnings: &mut _| {
            Ok(Setup::load_with_data(
                ruleset,
                self.data.as_deref(),
                warnings,
            )?)
        };
        Ok(Generator::new(with_warnings(read)?)?)
    }

    fn check_mission(&self, mission: &Mission, generator: &Generator) -> Result<(), Failure> {
        let budget = Budget::default();
        let verdict = examine_on(mission, &budget);
        let fairness = verdict.fairness(mission);
        print(if self.json {
            findings::mission_json(mission, &verdict, fairness.is_ok())
        } else {
            findings::mission_text(mission, &verdict, fairness.is_ok())?
        })?;
        fairness.map_err(|unfair| self.failure(unfair))?;
        try_building(
            mission,
            generator.ruleset(),
            &self.batch.seed(),
            self.depth.unwrap_or(1),
            &budget,
        )
        .map_err(|cause| self.failure(format!("the mission is fair, but cannot be built: {cause}")))
    }

    fn failure(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::new(format!("{}: {cause}", self.file.display()))
    }

    fn check_ruleset(&self, generator: &Generator) -> Result<(), Failure> {
        let depths = self
            .depth
            .map_or(1..=generator.depths(), |depth| depth..=depth);
        let mut review = Review::new(generator);
        let sample = |seeds: &[_]| Sample::of(generator, seeds, depths.clone());
        // This failure only ends the sample. The review has the verdict.
        _ = self
            .batch
            .or_count(SAMPLE)
            .run_in_groups(SAMPLE, sample, |sample| {
                review.add(&sample);
                if review.failed.count < ENOUGH_FAILURES {
                    Ok(())
                } else {
                    Err(Failure::new(""))
                }
            });
        print(if self.json {
            json_line(&review) + "\n"
        } else {
            findings::ruleset_text(&review)?
        })?;
        if let Some(label) = review.never_removed.first() {
            return Err(self.failure(format!("no rule removes the non-terminal `{label}`")));
        }
        match review
            .failed
            .examples
            .first()
            .or(review.unfair.examples.first())
        {
            // The report has just told the whole story.
            Some(Example { maker: Some(_), .. }) if !self.json => {
                Err(self.failure("some of its missions are unfair"))
            }
            Some(example) => Err(self.failure(&example.cause)),
            None => Ok(()),
        }
    }
}
