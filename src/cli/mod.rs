//! The command line: arguments in, one call, text out.

mod analyze;
mod batch;
mod bot;
mod calibrate;
mod check;
mod endings;
mod evolve;
mod failure;
mod game;
mod generate;
mod lab;
mod manual;
mod options;
mod plot_file;
mod rulesets;
mod values;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

pub use failure::{Failure, warn};

const EXAMPLES: &str = "\
Examples:
  keydelve                                   Open the title menu
  keydelve play --seed \"amber fox\"           Start a run from a named seed
  keydelve resume                            Go on with the latest unfinished run
  keydelve generate --depth 7 --format svg --out floor.svg
  keydelve rulesets delve > mine.ron         Copy a ruleset, to edit
  keydelve lab mine.ron                      Watch it grow a floor
  keydelve check mine.ron                    Look for its faults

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
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Game(game::GameCommand),
    /// Print floors, or export them for other programs
    Generate(generate::Generate),
    /// Let a bot play, and count how it does
    Bot(bot::Bot),
    /// Measure many floors, and draw their expressive range
    Analyze(analyze::Analyze),
    /// Check designed difficulty against the careful bot's play
    Calibrate(calibrate::Calibrate),
    /// Evolve a mission
    Evolve(evolve::Evolve),
    /// Open the designer's workbench
    Lab(lab::Lab),
    /// Check a ruleset (.ron) or prove a mission (.dot)
    Check(check::Check),
    /// List the built-in rulesets, or print one as a file to edit
    Rulesets(rulesets::Rulesets),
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

fn run(command: Option<Command>, home: Option<PathBuf>) -> Result<(), Failure> {
    match command {
        None => game::title(home),
        Some(Command::Game(command)) => game::run(command, home),
        Some(Command::Generate(arguments)) => arguments.run(),
        Some(Command::Bot(arguments)) => arguments.run(),
        Some(Command::Evolve(arguments)) => arguments.run(),
        Some(Command::Analyze(arguments)) => arguments.run(),
        Some(Command::Calibrate(arguments)) => arguments.run(),
        Some(Command::Lab(arguments)) => arguments.run(home),
        Some(Command::Check(arguments)) => arguments.run(),
        Some(Command::Rulesets(arguments)) => arguments.run(),
        Some(Command::Completions { shell }) => {
            print(manual::completions(shell, Arguments::command()))
        }
        Some(Command::Man) => print(manual::page(Arguments::command())?),
    }
}

/// `print!` would panic on a closed pipe.
fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    use std::io::Write;
    let mut out = std::io::stdout().lock();
    Ok(out.write_all(text.as_ref()).and_then(|()| out.flush())?)
}
