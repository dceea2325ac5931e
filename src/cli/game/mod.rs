//! The commands for playing, watching and listing runs.

mod replay;
mod runs;

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, Subcommand};

use super::Failure;
use super::options::FloorOptions;
use super::outfit::OutfitOptions;
use super::screen::{ScreenOptions, on_screen};
use crate::forecast::Tuning;
use crate::parallel;
use crate::run::{Home, Outfit, Run, daily_seed, memorable_seed};
use crate::seed::Seed;
use crate::source::plain_path;
use crate::space::Furnishings;
use crate::tui;
use crate::tui::screens::play;
use crate::tui::screens::title::Title;

#[derive(Subcommand)]
pub enum GameCommand {
    /// Start a new run, straight on the map
    #[command(
        after_help = "Examples:\n  keydelve play --seed \"amber fox\" --hero dancer\n  keydelve play --daily --difficulty hard"
    )]
    Play(Box<PlayArgs>),
    /// Continue a run
    #[command(after_help = "Examples:\n  keydelve resume\n  keydelve resume amber-fox")]
    Resume {
        /// A save's path or name, or a seed [default: the latest unfinished run]
        save: Option<PathBuf>,
        #[command(flatten)]
        screen: ScreenOptions,
    },
    /// Watch a run again, check it or export it
    #[command(
        after_help = "Examples:\n  keydelve replay amber-fox\n  keydelve replay saves/won.ron --verify --json"
    )]
    Replay(replay::ReplayArgs),
    /// List every run, with forecast against actual difficulty
    #[command(after_help = "Examples:\n  keydelve runs\n  keydelve runs --csv > runs.csv")]
    Runs(runs::RunsArgs),
}

#[derive(Args)]
pub struct PlayArgs {
    /// Any text [default: a memorable one is made up]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    seed: Option<String>,
    /// Play the seed, hero and challenge that everyone gets today
    #[arg(long, conflicts_with = "seed")]
    daily: bool,
    /// Begin on this floor, as its reference hero, in a practice run
    #[arg(long, value_name = "N", default_value_t = 1, hide_default_value = true, value_parser = super::options::depth())]
    depth: u32,
    #[command(flatten)]
    outfit: OutfitOptions,
    #[command(flatten)]
    floor_options: FloorOptions,
    #[command(flatten)]
    screen: ScreenOptions,
}

pub fn run(command: GameCommand, home: Option<PathBuf>) -> Result<(), Failure> {
    match command {
        GameCommand::Play(arguments) => start(*arguments, home),
        GameCommand::Resume { save, screen } => resume(save, &screen, home),
        GameCommand::Replay(arguments) => arguments.run(home),
        GameCommand::Runs(arguments) => arguments.run(home),
    }
}

pub fn title(home: Option<PathBuf>) -> Result<(), Failure> {
    on_screen(home, &ScreenOptions::default(), |_| {
        Ok(Box::new(Title::default()))
    })
}

fn start(arguments: PlayArgs, home: Option<PathBuf>) -> Result<(), Failure> {
    let PlayArgs {
        seed,
        daily,
        depth,
        outfit,
        floor_options,
        screen,
    } = arguments;
    let folders = Home::locate(home.as_deref());
    // Reading tables is most of the wait for the map, so two threads share it.
    let (generator, habits) = parallel::both(
        || floor_options.generator(depth),
        || {
            Furnishings::builtin();
            Tuning::built_in();
            folders.map(|folders| folders.habits())
        },
    );
    let generator = Arc::new(generator?);
    let seed = seed.map_or_else(if daily { daily_seed } else { memorable_seed }, |name| {
        Seed::new(&name)
    });
    let usual = if daily {
        Outfit::of_the_day(generator.content(), &seed)
    } else {
        Outfit::default()
    };
    let hero = outfit
        .read(generator.content(), usual)?
        .on(generator.reference_hero(depth));
    let last = generator.depths().max(depth);
    let run = Run::knowing(generator, seed, depth..=last, hero, habits?)?;
    on_screen(home, &screen, |context| Ok(play::start(context, run)))
}

fn resume(
    save: Option<PathBuf>,
    screen: &ScreenOptions,
    home: Option<PathBuf>,
) -> Result<(), Failure> {
    let folders = Home::locate(home.as_deref())?;
    let latest = || folders.latest_unfinished().map(|(path, _)| path);
    let Some(path) = save
        .map(|name| folders.find_save_to_resume(&name))
        .or_else(latest)
    else {
        let saves = plain_path(&folders.saves());
        let faults = folders.records().1;
        for fault in &faults {
            super::warn(fault.to_string());
        }
        return Err(Failure::new(format!(
            "there is no unfinished run in {saves}; start one with `keydelve play`"
        )));
    };
    // With no terminal to ask on, what is wrong with the save is still the most useful thing to
    // say.
    if !tui::has_terminal() {
        crate::run::load(&path)?.damage.map_or(Ok(()), Err)?;
    }
    on_screen(home, screen, |context| Ok(play::resume(context, &path)?))
}
