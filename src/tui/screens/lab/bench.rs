//! What the lab is working on: a ruleset's text, its file, and the last generator that made a
//! floor.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::files::{Existing, Writer};
use crate::game::Game;
use crate::generator::{Generator, Level, Ruleset, Setup, built_in};
use crate::seed::Seed;
use crate::source::{Source, SourceError, Warnings};

pub struct Bench {
    pub setup: Setup,
    pub seed: Seed,
    pub depth: u32,
    /// The last one that made a floor, or the latest while none has.
    pub generator: Arc<Generator>,
    has_made_a_floor: bool,
    /// Where the ruleset is kept. A built-in one has no file until it is saved.
    pub file: Option<PathBuf>,
    /// The ruleset's text as it last read well, to tell unsaved changes by.
    stored: Source,
    /// What the latest reading gave: the ruleset and those that it extends.
    seen: Result<Vec<Source>, SourceError>,
    /// The mistake that stops the file from being used, if there is one.
    pub file_error: Option<SourceError>,
    /// What is doubtful in the ruleset as it last read well.
    ruleset_warnings: Vec<SourceError>,
    /// What is doubtful in the data and the mission, which are read only once.
    other_warnings: Vec<SourceError>,
}

impl Bench {
    /// `warnings` are those of reading the setup's files.
    pub fn new(
        setup: Setup,
        warnings: &Warnings,
        file: Option<PathBuf>,
        seed: Seed,
        depth: u32,
    ) -> Result<Self, String> {
        let generator = Arc::new(Generator::new(setup.clone()).map_err(|error| error.to_string())?);
        generator
            .check_depth(depth)
            .map_err(|error| error.to_string())?;
        let stored = setup.sources[0].clone();
        let seen = Ok(setup.sources.clone());
        let ruleset_warnings = warnings_of(file.as_deref(), generator.ruleset());
        let other_warnings = warnings
            .iter()
            .filter(|it| !ruleset_warnings.contains(it))
            .cloned()
            .collect();
        Ok(Self {
            ruleset_warnings,
            other_warnings,
            stored,
            seen,
            file_error: None,
            setup,
            seed,
            depth,
            generator,
            has_made_a_floor: false,
            file,
        })
    }

    /// The floor for the present choices, and a game on it for its map to be drawn from.
    pub fn make(&mut self) -> Result<(Level, Game), String> {
        let generator = Generator::new(self.setup.clone()).map_err(|error| error.to_string())?;
        let depth = self.depth.min(generator.ruleset().depths());
        let generator = Arc::new(generator);
        if !self.has_made_a_floor {
            self.generator = Arc::clone(&generator);
        }
        let level = generator
            .level(&self.seed, depth)
            .map_err(|error| error.to_string())?;
        let content = Arc::clone(self.setup.content());
        let floor = Arc::new(level.floor.clone());
        let game = Game::new(
            content,
            floor,
            &level.reference.clone().into(),
            &level.reference,
        );
        let game = game.map_err(|error| error.to_string())?;
        self.generator = generator;
        self.depth = depth;
        self.has_made_a_floor = true;
        Ok((level, game))
    }

    pub fn warnings(&self) -> Vec<&SourceError> {
        self.ruleset_warnings
            .iter()
            .chain(&self.other_warnings)
            .collect()
    }

    pub fn has_unsaved_changes(&self) -> bool {
        self.stored.text() != self.setup.sources[0].text()
    }

    /// A file with a mistake in it is newer than the text held here, which must not be edited or
    /// saved over it.
    pub fn check_file(&self) -> Result<(), String> {
        self.file_error
            .as_ref()
            .map_or(Ok(()), |error| Err(format!("Mend the file first. {error}")))
    }

    /// Turns to a built-in ruleset or a file.
    pub fn choose(&mut self, name: &str) -> Result<(), String> {
        let sources = Setup::load(name)
            .map_err(|error| error.to_string())?
            .sources;
        let file = built_in(name).is_none().then(|| name.into());
        self.adopt(sources, file)
            .map_err(|error| error.to_string())?;
        self.seen = Ok(self.setup.sources.clone());
        self.file_error = None;
        Ok(())
    }

    fn adopt(&mut self, sources: Vec<Source>, file: Option<PathBuf>) -> Result<(), SourceError> {
        let ruleset = Ruleset::compile(&sources, self.setup.content(), &self.setup.assets)?;
        self.ruleset_warnings = warnings_of(file.as_deref(), &ruleset);
        self.stored = sources[0].clone();
        self.setup.sources = sources;
        self.file = file;
        Ok(())
    }

    /// Reads the file again, and says whether it, or one that it extends, has changed.
    pub fn reload(&mut self) -> bool {
        let Some(file) = &self.file else { return false };
        let folder = file.parent().unwrap_or(Path::new("")).to_owned();
        let read = Source::read(file)
            .and_then(|source| Setup::from_source(source, folder))
            .map(|setup| setup.sources);
        if read == self.seen {
            return false;
        }
        self.seen = read.clone();
        self.file_error = read
            .and_then(|sources| self.adopt(sources, self.file.clone()))
            .err();
        true
    }

    /// Writes the ruleset to its own file, or to a new one.
    pub fn save(&mut self, path: &Path) -> Result<(), String> {
        let existing = if self.file.as_deref() == Some(path) {
            Existing::Replace
        } else {
            Existing::Refuse
        };
        write(path, self.setup.sources[0].text().as_bytes(), existing)?;
        self.file = Some(path.to_owned());
        self.reload();
        Ok(())
    }
}

/// The warnings about how a ruleset's file is saved, and then those about what it says.
fn warnings_of(file: Option<&Path>, ruleset: &Ruleset) -> Vec<SourceError> {
    let mut of_file = Warnings::default();
    if let Some(file) = file {
        // A failure to read it is shown as the file's error.
        _ = Setup::load_and_warn(file, &mut of_file);
    }
    of_file
        .iter()
        .chain(ruleset.warnings.iter())
        .cloned()
        .collect()
}

pub fn write(path: &Path, bytes: &[u8], existing: Existing) -> Result<(), String> {
    Writer::default()
        .write(path, bytes, existing)
        .map_err(|error| error.to_string())
}
