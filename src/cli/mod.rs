//! The command line: arguments in, one call, text out.

mod analyze;
mod batch;
mod bot;
mod calibrate;
mod check;
mod endings;
mod evolve;
mod failure;
mod fights;
mod game;
mod generate;
mod lab;
mod manual;
mod new;
mod options;
mod outfit;
mod output;
mod plot_file;
mod rulesets;
mod screen;
mod values;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

pub use failure::{Failure, warn};
use output::print;

const EXAMPLES: &str = "\
Examples:
  keydelve                                   Open the title menu
  keydelve play --seed \"amber fox\"           Start a run from a named seed
  keydelve resume                            Go on with the latest unfinished run
  keydelve generate --depth 7 --format svg --out floor.svg
  keydelve new mine                          Start a dungeon of your own
  keydelve lab mine                          Watch it grow a floor
  keydelve check mine                        Look for its faults

Exit status: 0 for success, 1 for a refused input or a failed check, 2 for wrong usage.";

/// A terminal roguelike whose lock-and-key floors are grown by a graph grammar and proved fair
#[derive(Parser)]
#[command(name = "keydelve", version, after_help = EXAMPLES)]
struct Arguments {
    /// Keep saves, the run log and settings here, and not in the platform's folders
    #[arg(
        long,
        global = true,
        env = "KEYDELVE_HOME",
        value_name = "DIR",
        display_order = 100
    )]
    home: Option<std::ffi::OsString>,
    #[command(subcommand)]
    command: Option<Task>,
}

#[derive(Subcommand)]
enum Task {
    #[command(flatten)]
    Game(game::GameCommand),
    /// Print floors, or export them for other programs
    Generate(generate::GenerateArgs),
    /// Let a bot play, and count how it does
    Bot(bot::BotArgs),
    /// Measure many floors, and draw their expressive range
    Analyze(analyze::AnalyzeArgs),
    /// Check forecasts and designed difficulty against play
    Calibrate(calibrate::CalibrateArgs),
    /// Compare holding Tab with careful play, in each composed fight and lair
    Fights(fights::FightsArgs),
    /// Evolve a mission
    Evolve(evolve::EvolveArgs),
    /// Write a small pack of your own to start from: a ruleset, and drawn rooms
    New(new::NewArgs),
    /// Open the designer's workbench
    Lab(lab::LabArgs),
    /// Check a pack or a ruleset (.ron), or prove a mission (.dot)
    Check(check::CheckArgs),
    /// List the built-in rulesets, or print one as a file to edit
    Rulesets(rulesets::RulesetsArgs),
    /// List the heroes
    Heroes(outfit::ListArgs),
    /// List the challenges
    Challenges(outfit::ListArgs),
    /// List the relics
    Relics(outfit::ListArgs),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
}

/// Runs the `keydelve` program on this process's arguments, and returns its exit status.
pub fn run_command_line() -> ExitCode {
    let Arguments { home, command } = Arguments::parse();
    // An empty variable is how a shell says "unset".
    let home = home.filter(|home| !home.is_empty()).map(PathBuf::from);
    run(command, home).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Option<Task>, home: Option<PathBuf>) -> Result<(), Failure> {
    match command {
        None => game::title(home),
        Some(Task::Game(command)) => game::run(command, home),
        Some(Task::Generate(arguments)) => arguments.run(),
        Some(Task::Bot(arguments)) => arguments.run(),
        Some(Task::Evolve(arguments)) => arguments.run(),
        Some(Task::Analyze(arguments)) => arguments.run(),
        Some(Task::Calibrate(arguments)) => arguments.run(),
        Some(Task::Fights(arguments)) => arguments.run(),
        Some(Task::New(arguments)) => arguments.run(),
        Some(Task::Lab(arguments)) => arguments.run(home),
        Some(Task::Check(arguments)) => arguments.run(),
        Some(Task::Rulesets(arguments)) => arguments.run(),
        Some(Task::Heroes(arguments)) => arguments.run(outfit::heroes),
        Some(Task::Challenges(arguments)) => arguments.run(outfit::challenges),
        Some(Task::Relics(arguments)) => arguments.run(outfit::relics),
        Some(Task::Completions { shell }) => {
            print(manual::completions(shell, Arguments::command()))
        }
        Some(Task::Man) => print(manual::page(Arguments::command())?),
    }
}
