//! The command that opens the designer's workbench.

use std::path::PathBuf;

use clap::Args;

use super::Failure;
use super::options::{self, FloorOptions, print_warnings, with_warnings};
use super::screen::{ScreenOptions, on_screen};
use crate::generator::{Generator, built_in};
use crate::run::memorable_seed;
use crate::seed::Seed;
use crate::tui::screens::lab;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  keydelve lab\n  keydelve lab dormans --seed \"amber fox\" --depth 5\n  keydelve lab mine.ron\n  keydelve lab my-pack"
)]
pub struct LabArgs {
    /// A built-in ruleset, a ruleset file or a pack's folder, which is read again whenever it is
    /// saved [default: delve]
    #[arg(value_name = "RULESET", conflicts_with = "ruleset")]
    name: Option<PathBuf>,
    /// Any text [default: a memorable one is made up]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    seed: Option<String>,
    /// The floor to begin on
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = options::depth())]
    depth: u32,
    #[command(flatten)]
    floor_options: FloorOptions,
    #[command(flatten)]
    screen: ScreenOptions,
}

impl LabArgs {
    pub fn run(self, home: Option<PathBuf>) -> Result<(), Failure> {
        let ruleset = self
            .name
            .unwrap_or_else(|| self.floor_options.ruleset.clone());
        let floor_options = self.floor_options.with_ruleset(&ruleset);
        let (setup, warnings) = with_warnings(|warnings| {
            Ok((floor_options.read(self.depth, warnings)?, warnings.clone()))
        })?;
        print_warnings(Generator::new(setup.clone())?.warnings());
        let origin = ruleset
            .to_str()
            .and_then(built_in)
            .is_none()
            .then_some(ruleset);
        let seed = self
            .seed
            .map_or_else(memorable_seed, |name| Seed::new(&name));
        let lab = lab::open(
            setup,
            &warnings,
            floor_options.watched(origin),
            seed,
            self.depth,
        )
        .map_err(Failure::new)?;
        on_screen(home, &self.screen, |_| Ok(lab))
    }
}
