//! A run's save: made under a new name, held by one process, and only ever appended to.

use std::io;
use std::path::{Path, PathBuf};

use super::format2::Unwritable;
use super::journal::{self, MAX_SAVE_BYTES, Written};
use super::{Loaded, Outcome, Run};
use crate::files::{Held, Mended, is_in_use};
use crate::seed::Seed;
use crate::source::{SourceError, plain_path, read_bytes};

/// The most bytes of a seed that go into a file name.
const STEM_BYTES: usize = 60;

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("{} is being played in another window", plain_path(.0))]
    InUse(PathBuf),
    #[error("cannot save: {cause}, in {}", plain_path(.place))]
    Disk { place: PathBuf, cause: io::Error },
    #[error("cannot save: {0}")]
    Unwritable(#[from] Unwritable),
    #[error("{} cannot be changed", plain_path(.0))]
    ReadOnly(PathBuf),
    #[error(transparent)]
    Unreadable(#[from] SourceError),
}

/// What was done about another program's change to the save.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Recovery {
    #[error("The save was removed or cut short, so it has been written again.")]
    WrittenAgain,
    #[error("Another program changed the save, so the run goes on in {}.", plain_path(.0))]
    Moved(PathBuf),
}

/// Follows a run. What cannot be written now stays in the run, and is written by a later call.
pub struct SaveFile {
    /// Where a file is made, when there is none.
    folder: PathBuf,
    file: Option<Held>,
    /// All that the file should hold.
    text: String,
    written: Written,
    /// A new floor or an ending has been written, and may not have reached the disk.
    owes_sync: bool,
    recovery: Option<Recovery>,
}

impl SaveFile {
    /// A save that will take a new name in `folder` when it is first written.
    pub fn new(folder: PathBuf) -> Self {
        Self {
            folder,
            file: None,
            text: String::new(),
            written: Written::default(),
            owes_sync: false,
            recovery: None,
        }
    }

    /// Opens a save to play on. A damaged or read-only one is left as it is, and play goes on in a
    /// new save in `folder`. An unfinished one in an older format is written again in today's.
    pub fn resume(path: &Path, folder: PathBuf) -> Result<(Loaded, Self), SaveError> {
        let file = match Held::open(path) {
            Err(error) if is_in_use(&error) => return Err(SaveError::InUse(path.into())),
            opened => opened.ok(),
        };
        let bytes = read_bytes(path, MAX_SAVE_BYTES)?;
        let mut loaded = journal::parse(&path.display().to_string(), &bytes)?;
        let mut save = Self::new(folder);
        let mut text = std::mem::take(&mut loaded.intact);
        let mut written = loaded.written.clone();
        if written.is_outdated() {
            (text, written) = Written::default().rest_of(&loaded.run)?;
        }
        if let Some(mut file) = file
            && loaded.damage.is_none()
            && file.adopt(&bytes, &text).is_ok()
        {
            save.file = Some(file);
            save.text = text;
            save.written = written;
        }
        Ok((loaded, save))
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(Held::path)
    }

    /// All that the file should hold.
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// What the player has yet to be told.
    pub fn take_recovery(&mut self) -> Option<Recovery> {
        self.recovery.take()
    }

    /// Writes whatever has happened since the last call that succeeded. A new floor or an ending is
    /// synced by the call after the one that writes it, so that the screen need not wait for the
    /// disk.
    pub fn keep_up(&mut self, run: &Run) -> Result<(), SaveError> {
        if self.owes_sync {
            return self.sync(run);
        }
        let is_milestone = self.add_lines(run)?;
        self.store(run.seed(), Held::extend_to)?;
        self.owes_sync |= is_milestone;
        Ok(())
    }

    pub fn owes_sync(&self) -> bool {
        self.owes_sync
    }

    /// Writes what is left, and waits until it is on the disk.
    pub fn sync(&mut self, run: &Run) -> Result<(), SaveError> {
        self.add_lines(run)?;
        self.store(run.seed(), Held::sync_to)?;
        self.owes_sync = false;
        Ok(())
    }

    /// Says whether they hold a new floor or an ending.
    fn add_lines(&mut self, run: &Run) -> Result<bool, Unwritable> {
        let (lines, written) = self.written.rest_of(run)?;
        let is_milestone = written.is_milestone_since(&self.written);
        self.text += &lines;
        self.written = written;
        Ok(is_milestone)
    }

    fn store(
        &mut self,
        seed: &Seed,
        write: fn(&mut Held, &str) -> io::Result<Mended>,
    ) -> Result<(), SaveError> {
        let in_place = |place: &Path, cause| SaveError::Disk {
            place: place.into(),
            cause,
        };
        if let Some(file) = &mut self.file {
            match write(file, &self.text).map_err(|cause| in_place(file.path(), cause))? {
                Mended::Nothing => return Ok(()),
                Mended::WrittenAgain => {
                    (self.recovery, self.owes_sync) = (Some(Recovery::WrittenAgain), true);
                    return Ok(());
                }
                Mended::Taken => {}
            }
        }
        let created = Held::create(&self.folder, &file_stem(seed), "ron", &self.text);
        let mut file = created.map_err(|cause| in_place(&self.folder, cause))?;
        let written = write(&mut file, &self.text).map_err(|cause| in_place(file.path(), cause));
        if self.file.is_some() {
            self.recovery = Some(Recovery::Moved(file.path().into()));
        }
        (self.file, self.owes_sync) = (Some(file), true);
        written.map(drop)
    }
}

/// Notes in an unfinished run's save that its floor has been seen whole.
pub fn mark_assisted(path: &Path) -> Result<(), SaveError> {
    let seen = journal::load(path)?.run;
    if seen.assisted || seen.outcome() != Outcome::Playing {
        return Ok(());
    }
    let folder = path.parent().unwrap_or(path).to_owned();
    let (Loaded { mut run, .. }, mut save) = SaveFile::resume(path, folder)?;
    if save.file.is_none() {
        return Err(SaveError::ReadOnly(path.into()));
    }
    run.assist();
    save.sync(&run)
}

/// The letters and digits of a seed, as a name that is safe on any file system.
pub fn file_stem(seed: &Seed) -> String {
    let words = seed
        .name()
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty());
    let joined = words.collect::<Vec<_>>().join("-");
    let stem = &joined[..joined.floor_char_boundary(STEM_BYTES)];
    let windows_device = matches!(
        stem.trim_end_matches(char::is_numeric),
        "con" | "prn" | "aux" | "nul" | "com" | "lpt"
    );
    match stem {
        "" => "run".into(),
        _ if windows_device => format!("run-{stem}"),
        _ => stem.into(),
    }
}
