//! What the lab is working on: a ruleset's text, its files, and the last generator that made a
//! floor.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::inputs::{Reading, Watched};
use crate::files::{Existing, Writer};
use crate::game::Game;
use crate::generator::{Generator, Level, Setup, Take, built_in};
use crate::seed::Seed;
use crate::source::{Source, SourceError, Warnings};

pub struct Bench {
    pub setup: Setup,
    pub seed: Seed,
    pub depth: u32,
    /// The attempt that is kept, once part of it has been rolled again.
    pub take: Option<Take>,
    /// The last one that made a floor, or the latest while none has.
    pub generator: Arc<Generator>,
    /// The one for the present choices, and whether it failed to make their floor.
    pub latest: Arc<Generator>,
    pub has_failed: bool,
    has_made_a_floor: bool,
    pub watched: Watched,
    /// The ruleset's text as it last read well, to tell unsaved changes by.
    stored: Source,
    /// What the latest reading gave.
    seen: Result<Reading, SourceError>,
    /// The mistake that stops the files from being used, if there is one.
    pub file_error: Option<SourceError>,
    /// What is doubtful in the files as they last read well.
    pub warnings: Vec<SourceError>,
}

impl Bench {
    /// `warnings` are those of reading the setup's files.
    pub fn new(
        setup: Setup,
        warnings: &Warnings,
        watched: Watched,
        seed: Seed,
        depth: u32,
    ) -> Result<Self, String> {
        let generator = Arc::new(Generator::new(setup.clone()).map_err(|error| error.to_string())?);
        generator
            .check_depth(depth)
            .map_err(|error| error.to_string())?;
        Ok(Self {
            warnings: warnings
                .iter()
                .chain(generator.warnings().iter())
                .cloned()
                .collect(),
            stored: setup.sources[0].clone(),
            seen: watched.read(),
            file_error: None,
            setup,
            seed,
            depth,
            take: None,
            latest: Arc::clone(&generator),
            generator,
            has_failed: false,
            has_made_a_floor: false,
            watched,
        })
    }

    pub fn file(&self) -> Option<PathBuf> {
        self.watched.ruleset_file()
    }

    /// The floor for the present choices, and a game on it for its map to be drawn from.
    pub fn make(&mut self) -> Result<(Level, Game), String> {
        let mut generator =
            Generator::new(self.setup.clone()).map_err(|error| error.to_string())?;
        let depth = self.depth.min(generator.ruleset().depths());
        self.depth = depth;
        // The kept attempt outlasts a change to the rules, for as long as it gives a floor.
        self.take
            .take_if(|take| generator.level_of(&self.seed, depth, *take).is_err());
        generator.take = self.take;
        let generator = Arc::new(generator);
        self.latest = Arc::clone(&generator);
        if !self.has_made_a_floor {
            self.generator = Arc::clone(&generator);
        }
        let level = generator.level(&self.seed, depth);
        self.has_failed = level.is_err();
        let level = level.map_err(|error| error.to_string())?;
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
        self.has_made_a_floor = true;
        Ok((level, game))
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

    /// Turns to a built-in ruleset, a file or a pack.
    pub fn choose(&mut self, name: &str) -> Result<(), String> {
        let reading = self.watched.read_with(Path::new(name));
        let adopted = reading.and_then(|reading| self.adopt(reading, None));
        adopted.map_err(|error| error.to_string())?;
        self.watched.origin = built_in(name).is_none().then(|| name.into());
        self.seen = self.watched.read();
        self.file_error = None;
        self.take = None;
        Ok(())
    }

    /// `unsaved` is a text of the ruleset to keep in place of the one that was read.
    fn adopt(&mut self, reading: Reading, unsaved: Option<Source>) -> Result<(), SourceError> {
        let mut setup = Setup {
            options: self.setup.options.clone(),
            ..reading.setup
        };
        let stored = setup.sources[0].clone();
        if let Some(unsaved) = unsaved {
            setup.sources[0] = unsaved;
        }
        let mut warnings = reading.warnings.iter().cloned().collect();
        self.watched.finish(&mut setup, self.depth, &mut warnings)?;
        (self.setup, self.stored, self.warnings) = (setup, stored, warnings);
        Ok(())
    }

    /// Reads the files again, and says whether any has changed. Unsaved changes give way only to a
    /// change in the ruleset's own file.
    pub fn reload(&mut self) -> bool {
        if self.watched.is_empty() {
            return false;
        }
        let read = self.watched.read();
        if read == self.seen {
            return false;
        }
        self.seen = read.clone();
        let adopted = read.and_then(|mut reading| {
            if self.watched.origin.is_none() {
                reading.setup.sources.clone_from(&self.setup.sources);
                reading.setup.sources[0] = self.stored.clone();
            }
            let is_unchanged = reading.setup.sources[0] == self.stored;
            self.adopt(reading, is_unchanged.then(|| self.setup.sources[0].clone()))
        });
        self.file_error = adopted.err();
        true
    }

    /// Writes the ruleset to its own file, or to a new one.
    pub fn save(&mut self, path: &Path) -> Result<(), String> {
        let is_own = self.file().as_deref() == Some(path);
        let existing = if is_own {
            Existing::Replace
        } else {
            Existing::Refuse
        };
        write(path, self.setup.sources[0].text().as_bytes(), existing)?;
        if !is_own {
            self.watched.origin = Some(path.to_owned());
        }
        self.reload();
        Ok(())
    }
}

pub fn write(path: &Path, bytes: &[u8], existing: Existing) -> Result<(), String> {
    Writer::default()
        .write(path, bytes, existing)
        .map_err(|error| error.to_string())
}
