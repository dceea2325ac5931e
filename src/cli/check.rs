use std::fmt::Write;
use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::batch::Batch;
use super::options::{self, print_warnings, read_data, with_warnings};
use super::{Failure, print};
use crate::analysis::{ENOUGH_FAILURES, Example, Faults, Review, Sample};
use crate::budget::Budget;
use crate::generator::{Generator, Setup, try_building};
use crate::mission::dot::{self, Labels};
use crate::mission::{Mission, Move, Stranding, examine_on};
use crate::source::{counted, json_line, plain};

/// How many seeds a ruleset is tried on, at each depth. So many share one limit on work.
const SAMPLE: u32 = 30;

#[derive(Args)]
#[command(after_help = "\
Examples:
  keydelve check mine.ron --count 200
  keydelve check temple.dot --json")]
pub struct CheckArgs {
    /// A ruleset (.ron, or a built-in name) or a mission (.dot)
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
    /// A folder of data files, to use in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

impl CheckArgs {
    pub fn run(self) -> Result<(), Failure> {
        let content = with_warnings(|warnings| read_data(self.data.as_deref(), warnings))?;
        let extension = self
            .file
            .extension()
            .map(|extension| extension.to_ascii_lowercase());
        if extension.is_some_and(|extension| extension == "dot" || extension == "gv") {
            let labels = if self.shape_only {
                Labels::ShapeOnly
            } else {
                Labels::All
            };
            let depth = self.depth.unwrap_or(1);
            let read = |warnings: &mut _| {
                Ok(dot::read_file(
                    &self.file, &content, depth, labels, warnings,
                )?)
            };
            self.check_mission(&with_warnings(read)?)
        } else {
            let setup = with_warnings(|warnings| Ok(Setup::load_and_warn(&self.file, warnings)?))?;
            let generator = Generator::new(Setup { content, ..setup })?;
            print_warnings(generator.warnings());
            self.check_ruleset(&generator)
        }
    }

    fn check_mission(&self, mission: &Mission) -> Result<(), Failure> {
        let budget = Budget::default();
        let verdict = examine_on(mission, &budget);
        let fairness = verdict.fairness(mission);
        let (can_strand, moves) = match &verdict.stranding {
            Stranding::Never => (Some(false), &[][..]),
            Stranding::After(moves) => (Some(true), &moves[..]),
            Stranding::Unknown => (None, &[][..]),
        };
        if self.json {
            let witness: Vec<_> = moves
                .iter()
                .map(|&step| witness_step(mission, step))
                .collect();
            let unenterable: Vec<_> = verdict
                .unenterable
                .iter()
                .map(|&id| &mission.area(id).name)
                .collect();
            let report = json!({"finishable": verdict.finishable, "can_strand": can_strand, "witness": witness,
                "unenterable": unenterable, "fair": fairness.is_ok()});
            print(json_line(&report) + "\n")?;
        } else {
            let yes_or_no = |answer: Option<bool>| {
                answer.map_or("not known", |yes| if yes { "yes" } else { "no" })
            };
            let finishable = yes_or_no(
                can_strand
                    .map(|_| verdict.finishable)
                    .or(verdict.finishable.then_some(true)),
            );
            let mut text = format!(
                "{} rooms\ncan be finished: {finishable}\n",
                mission.areas.len()
            );
            writeln!(text, "can strand the hero: {}", yes_or_no(can_strand))?;
            for (number, step) in moves.iter().enumerate() {
                writeln!(text, "  {}. {}", number + 1, plain(&step.describe(mission)))?;
            }
            print(
                text + if fairness.is_ok() {
                    "proved fair\n"
                } else {
                    ""
                },
            )?;
        }
        fairness.map_err(|unfair| self.failure(unfair))?;
        try_building(
            mission,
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
            describe(&review)?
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

fn witness_step(mission: &Mission, step: Move) -> serde_json::Value {
    let (name, text) = (|area| &mission.area(area).name, step.describe(mission));
    let ends = |passage| {
        (
            name(mission.passage(passage).from),
            name(mission.passage(passage).to),
        )
    };
    match step {
        Move::Take { key, area } => {
            json!({"move": "take", "key": mission.key(key).name, "room": name(area), "text": text})
        }
        Move::Open { passage, .. } => {
            json!({"move": "open", "from": ends(passage).0, "to": ends(passage).1, "text": text})
        }
        Move::Drop { passage } => {
            json!({"move": "drop", "from": ends(passage).0, "to": ends(passage).1, "text": text})
        }
    }
}

fn describe(review: &Review) -> Result<String, std::fmt::Error> {
    let place = |Example {
                     seed, depth, cause, ..
                 }: &Example| {
        format!("--seed {:?} --depth {depth}: {}", seed.name(), plain(cause))
    };
    let mut text = format!(
        "{}: {} tried\n",
        plain(&review.ruleset),
        counted(review.floors, "floor")
    );
    let heading = text.len();
    for label in &review.never_removed {
        writeln!(text, "error: no rule removes the non-terminal `{label}`")?;
    }
    let kinds = [
        (
            &review.failed,
            "error",
            "floor could not be made",
            "floors could not be made",
        ),
        (
            &review.unfair,
            "error",
            "mission was unfair, and was thrown away",
            "missions were unfair, and were thrown away",
        ),
        (
            &review.discarded,
            "warning",
            "attempt was thrown away",
            "attempts were thrown away",
        ),
    ];
    let mut told: Vec<&Example> = Vec::new();
    for (Faults { count, examples }, level, of_one, of_many) in
        kinds.into_iter().filter(|(faults, ..)| faults.count > 0)
    {
        writeln!(
            text,
            "{level}: {count} {}",
            if *count == 1 { of_one } else { of_many }
        )?;
        for example in examples.iter().take(3) {
            if !told.iter().any(|earlier| example.has_cause_of(earlier)) {
                writeln!(text, "  {}", place(example))?;
                told.push(example);
            }
        }
    }
    for missed in &review.missed {
        writeln!(
            text,
            "warning: the {} target was missed on {} of {} floors",
            missed.target, missed.count, review.floors
        )?;
        writeln!(text, "  {}", place(&missed.example))?;
    }
    for rule in &review.never_fired {
        writeln!(text, "warning: rule \"{}\" never fired", plain(rule))?;
    }
    if review.cut_short && review.failed.count == 0 {
        writeln!(
            text,
            "warning: the limit on work was reached, so no more were tried; use --depth for one floor"
        )?;
    }
    Ok(if text.len() == heading && review.warnings.is_empty() {
        text + "no faults found\n"
    } else {
        text
    })
}
