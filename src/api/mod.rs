//! What an embedding program sees. All of it is kept for good, so it wraps the real types and shows
//! none.

mod builder;
mod export;
mod floor;
mod mission;
mod plugins;
mod proof;

use std::fmt;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use builder::{MissionBuilder, PassageBuilder, RoomBuilder};
pub use export::Export;
pub use floor::{Barrier, Estimate, Floor, Link, Lock, Point, Switch, Thing};
pub use mission::{Mission, Passage, Room};
pub use plugins::{Draft, Estimator, Strategy};
pub use proof::{Move, Proof};

use crate::estimate::{Gauge, Measure, Span, Target};
use crate::generator::{self, Difficulty, Options, Setup};
use crate::mission::dot::{self, Labels};
use crate::seed::Seed;
use crate::source::{Pack, Source, Warnings, plain};

/// Why a ruleset was refused or a floor was not made. Its message names the cause, and the place in
/// the file.
#[derive(Clone, Debug)]
pub struct Error(String);

impl Error {
    fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// A ruleset, ready to make floors. It can be shared between threads.
#[derive(Clone, Debug)]
pub struct Generator {
    inner: generator::Generator,
    warnings: Vec<String>,
}

impl Generator {
    /// Loads a built-in ruleset by its name, such as `"delve"`, or else a ruleset file or a pack's
    /// folder.
    pub fn load(name_or_path: impl AsRef<Path>) -> Result<Self, Error> {
        let mut warnings = Warnings::default();
        let setup = Setup::load_and_warn(name_or_path.as_ref(), &mut warnings);
        Self::new(setup.map_err(Error::new)?, &warnings)
    }

    /// Reads a pack from memory, and nothing from the disk. Each file has its path within the pack,
    /// such as `"ruleset.ron"` or `"rooms/shop.txt"`.
    pub fn from_pack(
        files: impl IntoIterator<Item = (impl Into<String>, impl Into<Vec<u8>>)>,
    ) -> Result<Self, Error> {
        let files = files
            .into_iter()
            .map(|(path, bytes)| (path.into(), bytes.into()));
        let mut warnings = Warnings::default();
        let setup = Setup::of_pack(&Pack::in_memory(files), &mut warnings);
        Self::new(setup.map_err(Error::new)?, &warnings)
    }

    /// Reads a ruleset from its text. A file that it extends is looked for in the current folder.
    pub fn from_text(ruleset: &str) -> Result<Self, Error> {
        Self::new(
            Setup::from_source(Source::new("ruleset", ruleset), PathBuf::new())
                .map_err(Error::new)?,
            &Warnings::default(),
        )
    }

    fn new(setup: Setup, of_files: &Warnings) -> Result<Self, Error> {
        let inner = generator::Generator::new(setup).map_err(Error::new)?;
        let warnings = of_files.iter().chain(inner.warnings().iter());
        Ok(Self {
            warnings: warnings.map(ToString::to_string).collect(),
            inner,
        })
    }

    /// What its files say that their authors may not have meant, each with its place.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().map(String::as_str)
    }

    /// Makes every floor from this mission, which is the text of a DOT file. It keeps its rooms,
    /// passages, locks and keys, and is given monsters and rewards. It fails if it is not fair.
    pub fn with_mission(mut self, dot: &str) -> Result<Self, Error> {
        let mut warnings = Warnings::default();
        let mission = self.read_mission(dot, &mut warnings)?;
        self.warnings
            .extend(warnings.iter().map(ToString::to_string));
        self.with_options(|options| options.mission = Some(mission))
    }

    /// The proof of a mission, fair or not, which is the text of a DOT file. It may use the
    /// ruleset's own words. It fails only if the text cannot be read.
    pub fn prove(&self, dot: &str) -> Result<Proof, Error> {
        Ok(Proof::of(
            &self.read_mission(dot, &mut Warnings::default())?,
        ))
    }

    fn read_mission(
        &self,
        dot: &str,
        warnings: &mut Warnings,
    ) -> Result<crate::mission::Mission, Error> {
        let (content, glossary) = (self.inner.content(), self.inner.glossary());
        dot::read_source(
            &Source::new("mission", dot),
            content,
            glossary,
            1,
            Labels::All,
            warnings,
        )
        .map_err(Error::new)
    }

    /// Asks for this many rooms on every floor, and scales the other targets to fit. The limits are
    /// 2 and 2,000.
    pub fn with_rooms(self, rooms: RangeInclusive<u32>) -> Result<Self, Error> {
        self.with_options(|options| options.rooms = Some(span(rooms)))
    }

    /// Asks for this difficulty on every floor, in percent of the reference hero's health and
    /// shield. `0..=0` leaves out all monsters and hazards.
    pub fn with_difficulty(self, difficulty: RangeInclusive<u32>) -> Result<Self, Error> {
        self.with_options(|options| options.difficulty = Difficulty::Range(span(difficulty)))
    }

    fn with_options(self, change: impl FnOnce(&mut Options)) -> Result<Self, Error> {
        let inner = self.inner.with_options(change).map_err(Error::new)?;
        Ok(Self { inner, ..self })
    }

    /// Adds a target, ranked below those that are there already. It fails if the name is taken or
    /// the range is empty.
    pub fn with_estimator(
        mut self,
        name: &str,
        target: RangeInclusive<i32>,
        estimator: impl Estimator + 'static,
    ) -> Result<Self, Error> {
        let is_taken = name.parse::<Measure>().is_ok()
            || self.inner.extra_targets.iter().any(|it| it.name() == name);
        if is_taken || target.is_empty() {
            let problem = if is_taken {
                "has a name that is already taken"
            } else {
                "has an empty range"
            };
            return Err(Error(format!("the target `{}` {problem}", plain(name))));
        }
        let gauge = Gauge::Custom(
            name.to_owned(),
            Arc::new(move |mission, content| estimator.estimate(Mission::new(mission, content))),
        );
        self.inner.extra_targets.push(Target {
            gauge,
            span: Span::new(*target.start(), *target.end()),
        });
        Ok(self)
    }

    /// Lets a strategy choose the object rules, in place of the hill climb.
    #[must_use]
    pub fn with_strategy(mut self, strategy: impl Strategy + 'static) -> Self {
        self.inner.driver = Some(Arc::new(move |controls| Draft::drive(controls, &strategy)));
        self
    }

    /// How many floors the ruleset has. Depths run from 1 to this.
    pub fn depths(&self) -> u32 {
        self.inner.depths()
    }

    /// Makes a floor and proves it fair. Any text is a seed.
    ///
    /// If no attempt meets every target, the nearest is returned: see [`Floor::estimates`].
    pub fn floor(&self, seed: &str, depth: u32) -> Result<Floor, Error> {
        let level = self
            .inner
            .level(&Seed::new(seed), depth)
            .map_err(Error::new)?;
        Ok(Floor::new(level, Arc::clone(self.inner.setup().content())))
    }
}

fn span(range: RangeInclusive<u32>) -> Span {
    let signed = |value: &u32| i32::try_from(*value).unwrap_or(i32::MAX);
    Span::new(signed(range.start()), signed(range.end()))
}
