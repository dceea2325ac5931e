use clap::Args;

use super::{Failure, print};
use crate::generator::{Generator, Setup, built_in, built_in_names};
use crate::source::unknown_name;

#[derive(Args)]
pub struct RulesetsArgs {
    /// The ruleset to print
    name: Option<String>,
}

impl RulesetsArgs {
    pub fn run(self) -> Result<(), Failure> {
        if let Some(name) = self.name {
            let source = built_in(&name)
                .ok_or_else(|| Failure::new(unknown_name("ruleset", &name, built_in_names())))?;
            return print(source.text());
        }
        let width = built_in_names().map(str::len).max().unwrap_or(0);
        for name in built_in_names() {
            let generator = Generator::new(Setup::load(name)?)?;
            print(format!("{name:width$}  {}\n", generator.ruleset().about))?;
        }
        Ok(())
    }
}
