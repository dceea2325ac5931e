use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use super::batch::Batch;
use super::options::{self, FloorOptions};
use super::outfit::OutfitOptions;
use super::{Failure, print};
use crate::analysis::{Player, Tally, trial};
use crate::bot::{Skill, StairsPolicy};
use crate::run::{Outfit, Record, Run, SaveFile};
use crate::seed::Seed;
use crate::source::{counted, json_line};

#[derive(Args)]
#[command(after_help = "\
Examples:
  keydelve bot --seed \"amber fox\" --save .
  keydelve bot --count 1000 --difficulty hard
  keydelve bot --count 500 --skill casual --hero dancer --slips 5
  keydelve bot --count 500 --stairs forecast
  keydelve bot --depth 5 --difficulty 30..40 --count 50 --json")]
pub struct BotArgs {
    #[arg(long, value_enum, default_value = "careful")]
    skill: Skill,
    /// Take a random step on this percentage of turns
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = clap::value_parser!(u8).range(..=100))]
    slips: u8,
    /// Which way down to take, where there are two
    #[arg(long, value_enum, default_value = "first")]
    stairs: StairsPolicy,
    #[command(flatten)]
    outfit: OutfitOptions,
    /// Print each run's record, one object a line
    #[arg(long)]
    json: bool,
    /// Play this floor alone, as its reference hero
    #[arg(long, value_name = "N", value_parser = options::depth())]
    depth: Option<u32>,
    /// Save each run in this folder, for `replay`
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Keep only the first N turns of each run, which leaves it unfinished
    #[arg(long, value_name = "N")]
    turns: Option<usize>,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    floor_options: FloorOptions,
}

impl BotArgs {
    pub fn run(self) -> Result<(), Failure> {
        let generator = Arc::new(self.floor_options.generator(self.depth.unwrap_or(1))?);
        let player = Player {
            skill: self.skill,
            slips: self.slips,
            stairs: self.stairs,
            outfit: self.outfit.read(generator.content(), Outfit::default())?,
        };
        let mut tally = Tally::default();
        self.batch.run(
            |seed: &Seed| trial(&generator, seed, self.depth, &player),
            |run| {
                let record = self.record(run?)?;
                tally.add(&record);
                if self.json {
                    print(json_line(&record) + "\n")
                } else if self.batch.count.is_none() {
                    print(format!(
                        "{}: {}, after {}\n{}",
                        record.seed,
                        record.fate(),
                        counted(record.turns, "turn"),
                        record.table()
                    ))
                } else {
                    Ok(())
                }
            },
        )?;
        if self.json || self.batch.count.is_none() {
            Ok(())
        } else {
            print(tally.to_string())
        }
    }

    fn record(&self, mut run: Run) -> Result<Record, Failure> {
        if let Some(turn) = self.turns {
            run.rewind(turn);
        }
        let mut file = self.save.clone().map(SaveFile::new);
        if let Some(file) = &mut file {
            file.sync(&run)?;
        }
        Ok(run.record(file.as_ref().and_then(SaveFile::path)))
    }
}
