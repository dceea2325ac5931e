//! The options that say how floors are made, shared by every command that makes one.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::{Failure, values, warn};
use crate::content::Content;
use crate::estimate::{Measure, Span};
use crate::generator::{DATA_FOLDER, DEFAULT_RULESET, Difficulty, Generator, Options, Setup};
use crate::mission::dot::{self, Labels};
use crate::source::Warnings;
use crate::strategy::{Exits, StrategyKind};
use crate::tui::screens::lab::Watched;

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "How floors are made")]
pub struct FloorOptions {
    /// A built-in ruleset, a ruleset file, or a pack's folder
    #[arg(long, value_name = "NAME|FILE|DIR", default_value = DEFAULT_RULESET)]
    pub ruleset: PathBuf,
    /// easy, normal, hard, adaptive, or a range such as 20..30; 0..0 is peaceful
    #[arg(long, value_name = "PRESET|MIN..MAX", value_parser = values::difficulty, default_value = "normal")]
    pub difficulty: Difficulty,
    /// The number of rooms, within 10%, or a range; other targets are scaled to fit
    #[arg(long, value_name = "N|MIN..MAX", value_parser = values::rooms, conflicts_with = "mission")]
    rooms: Option<Span>,
    /// Another target, such as width=40..80 or SizeEstimator4=50..70; may be repeated, the most
    /// important first
    #[arg(long = "target", value_name = "NAME=MIN..MAX", value_parser = values::target)]
    targets: Vec<(Measure, Span)>,
    /// Take the mission from a DOT file
    #[arg(long, value_name = "FILE.dot")]
    mission: Option<PathBuf>,
    /// With --mission: heed only which rooms are joined, the start and the goal
    #[arg(long, requires = "mission")]
    shape_only: bool,
    /// A folder of data files, such as monsters.ron or items.ron, to use in place of the built-in
    /// ones
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// random, or LevelStrategy1, 2 or 3 [default: the ruleset's]
    #[arg(long, value_name = "NAME", value_parser = values::strategy)]
    strategy: Option<StrategyKind>,
    /// Whether rules may close loops
    #[arg(long, value_name = "BOOL", alias = "loopsPossible")]
    loops_possible: Option<bool>,
    /// Whether LevelStrategy3 may lock the way to a key that it has placed
    #[arg(long, value_name = "BOOL", alias = "recalculatePath")]
    recalculate_path: Option<bool>,
    /// Whether the climb skips rules that move a target the wrong way
    #[arg(long, value_name = "BOOL")]
    goal_directed: Option<bool>,
    /// For the dormans rulesets: whether rooms have few or many exits
    #[arg(long, value_name = "few|balanced|many", value_parser = values::exits)]
    exits: Option<Exits>,
    /// Leave pointless areas as they are
    #[arg(long)]
    no_repair: bool,
}

impl FloorOptions {
    /// Reads the files, and adds to `warnings` what is doubtful in all but the ruleset's text.
    /// `depth` chooses the monsters and items that a mission file's labels stand for.
    pub fn read(&self, depth: u32, warnings: &mut Warnings) -> Result<Setup, Failure> {
        let mut setup = Setup::load_with_data(&self.ruleset, self.data.as_deref(), warnings)?;
        let mission = match &self.mission {
            Some(path) => Some(dot::read_file(
                path,
                &setup.content,
                setup.compile()?.glossary(),
                depth,
                self.labels(),
                warnings,
            )?),
            None => None,
        };
        setup.options = Options {
            difficulty: self.difficulty,
            rooms: self.rooms,
            targets: self.targets.clone(),
            mission,
            strategy: self.strategy,
            loops_possible: self.loops_possible,
            recalculate_path: self.recalculate_path,
            goal_directed: self.goal_directed,
            exits: self.exits,
            skip_repair: self.no_repair,
        };
        Ok(setup)
    }

    fn labels(&self) -> Labels {
        if self.shape_only {
            Labels::ShapeOnly
        } else {
            Labels::All
        }
    }

    /// The files for the lab to read again, with the ruleset's file or folder.
    pub fn watched(&self, origin: Option<PathBuf>) -> Watched {
        Watched {
            origin,
            data: self.data.clone(),
            mission: self.mission.clone().map(|path| (path, self.labels())),
        }
    }

    /// The files that `setup` was read from.
    pub fn inputs(&self, setup: &Setup) -> Vec<PathBuf> {
        let rulesets = setup.sources.iter().map(|source| source.name().into());
        let rooms = setup.assets.rooms.iter().map(|room| room.name().into());
        let mut folders = Vec::from_iter(self.data.clone());
        if Setup::is_pack(&self.ruleset) {
            folders.extend([self.ruleset.clone(), self.ruleset.join(DATA_FOLDER)]);
        }
        let tables = folders
            .iter()
            .flat_map(std::fs::read_dir)
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        let tables = tables.filter(|path| path.extension().is_some_and(|end| end == "ron"));
        rulesets
            .chain(rooms)
            .chain(tables)
            .chain(self.mission.clone())
            .collect()
    }

    pub fn with_ruleset(&self, ruleset: &Path) -> Self {
        Self {
            ruleset: ruleset.to_owned(),
            ..self.clone()
        }
    }

    /// Reads the files, and prints every warning about them.
    pub fn generator(&self, depth: u32) -> Result<Generator, Failure> {
        let generator = Generator::new(with_warnings(|warnings| self.read(depth, warnings))?)?;
        print_warnings(generator.warnings());
        Ok(generator)
    }
}

/// The data in a designer's folder, or else the built-in data.
pub fn read_data(folder: Option<&Path>, warnings: &mut Warnings) -> Result<Arc<Content>, Failure> {
    match folder {
        Some(folder) => Ok(Arc::new(Content::load_and_warn(folder, warnings)?)),
        None => Ok(Content::builtin()),
    }
}

/// Prints what `read` warns of, even if it then fails: a warning may be the reason why.
pub fn with_warnings<T>(
    read: impl FnOnce(&mut Warnings) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let mut warnings = Warnings::default();
    let result = read(&mut warnings);
    print_warnings(&warnings);
    result
}

pub fn print_warnings(warnings: &Warnings) {
    for warning in warnings.iter() {
        warn(warning);
    }
}

/// Reads `--depth`.
pub fn depth() -> clap::builder::RangedI64ValueParser<u32> {
    clap::value_parser!(u32).range(1..)
}
