//! The options and the progress bar of a command that works through many seeds.

use std::num::NonZeroUsize;

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::Failure;
use crate::parallel::{cores, in_order};
use crate::seed::Seed;

/// The seed of a measurement that names none, so that it can be repeated.
pub const SAMPLE_SEED: &str = "sample";

#[derive(Args, Clone, Debug)]
pub struct Batch {
    /// Any text; case and spacing do not matter
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    pub seed: Option<String>,
    /// Use the seeds NAME-1 to NAME-N, in that order
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub count: Option<u32>,
    /// Threads; the output does not depend on it [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl Batch {
    pub fn or_count(&self, count: u32) -> Self {
        Self {
            count: self.count.or(Some(count)),
            ..self.clone()
        }
    }

    pub fn seed(&self) -> Seed {
        Seed::new(self.seed.as_deref().unwrap_or(SAMPLE_SEED))
    }

    /// Does `work` for each seed on every thread, and hands the results to `sink` in order.
    pub fn run<T: Send>(
        &self,
        work: impl Fn(&Seed) -> T + Sync,
        sink: impl FnMut(T) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.run_in_groups(1, |seeds| work(&seeds[0]), sink)
    }

    /// As [`Self::run`], with each thread given up to `size` seeds at a time.
    pub fn run_in_groups<T: Send>(
        &self,
        size: u32,
        work: impl Fn(&[Seed]) -> T + Sync,
        mut sink: impl FnMut(T) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let seed = self.seed();
        let Some(seeds) = self.count.map(u64::from) else {
            return sink(work(&[seed]));
        };
        let (size, count) = (u64::from(size), seeds.div_ceil(size.into()));
        let group = |index: u64| -> Vec<Seed> {
            (index * size + 1..=seeds.min((index + 1) * size))
                .map(|number| seed.numbered(number))
                .collect()
        };
        let jobs = self.jobs.map_or_else(cores, usize::from);
        // The bar draws itself only when standard error is a terminal.
        let style = ProgressStyle::with_template("{bar:40} {pos}/{len}, {eta} left");
        let bar = ProgressBar::new(count)
            .with_style(style.expect("the template is valid").progress_chars("=> "));
        let shares_screen = std::io::IsTerminal::is_terminal(&std::io::stdout());
        let done = in_order(
            count,
            jobs,
            |index| work(&group(index)),
            |result| {
                bar.inc(1);
                if shares_screen {
                    bar.suspend(|| sink(result))
                } else {
                    sink(result)
                }
            },
        );
        bar.finish_and_clear();
        done
    }
}
