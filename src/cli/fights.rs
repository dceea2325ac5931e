use clap::Args;

use super::batch::Batch;
use super::options::{self, FloorOptions};
use super::{Failure, print};
use crate::analysis::{Scorecard, Sparring};
use crate::seed::Seed;

const SAMPLE: u32 = 200;

#[derive(Args)]
#[command(after_help = "\
Example:
  keydelve fights --depth 3,6,10 --count 50

Each set piece is fought alone, from its door, by the floor's reference hero: once by holding Tab,
with a plain blow or step where Tab refuses, and once by the careful bot. Costs are the mean health
and shield lost. It makes 200 floors at each depth unless --count says otherwise.")]
pub struct FightsArgs {
    /// The floors to make [default: all]
    #[arg(long, value_name = "N,N", value_delimiter = ',', value_parser = options::depth())]
    depth: Vec<u32>,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    floor_options: FloorOptions,
}

impl FightsArgs {
    pub fn run(mut self) -> Result<(), Failure> {
        let generator = self
            .floor_options
            .generator(self.depth.first().copied().unwrap_or(1))?;
        if self.depth.is_empty() {
            self.depth.extend(1..=generator.depths());
        }
        let play = |seed: &Seed| -> Result<Vec<Sparring>, Failure> {
            let mut bouts = Vec::new();
            for &depth in &self.depth {
                let level = generator.level(seed, depth)?;
                bouts.extend(Sparring::all_of(&level, generator.setup().content())?);
            }
            Ok(bouts)
        };
        let mut scorecard = Scorecard::default();
        self.batch.or_count(SAMPLE).run(play, |bouts| {
            for bout in bouts? {
                scorecard.add(bout);
            }
            Ok(())
        })?;
        print(scorecard.to_string())
    }
}
