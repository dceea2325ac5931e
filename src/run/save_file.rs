//! A save on disk: made under a new name, held by one process, and only ever appended to.

use std::fs::{self, File, TryLockError};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::journal::{self, MAX_SAVE_BYTES, Written};
use super::{Loaded, Run};
use crate::seed::Seed;
use crate::source::{SourceError, plain_path, read_bytes, read_opened};

/// The most bytes of a seed that go into a file name.
const STEM_BYTES: usize = 60;

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("{} is being played in another window", plain_path(.0))]
    InUse(PathBuf),
    #[error("cannot save: {cause}, in {}", plain_path(.place))]
    Disk { place: PathBuf, cause: io::Error },
    #[error(transparent)]
    Unreadable(#[from] SourceError),
}

/// Follows a run. What cannot be written now stays in the run, and is written by a later call.
pub struct SaveFile {
    /// Where the file is made, while there is none.
    folder: PathBuf,
    open: Option<(File, PathBuf)>,
    written: Written,
    /// The length of the whole lines in the file.
    length: u64,
    /// Part of a line may follow them.
    torn: bool,
    /// A new floor or an ending has been written, and may not have reached the disk.
    owes_sync: bool,
}

impl SaveFile {
    /// A save that will take a new name in `folder` when it is first written.
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, open: None, written: Written::default(), length: 0, torn: false, owes_sync: false }
    }

    /// Opens a save to play on. A damaged or read-only one is left as it is, and play goes on in a new
    /// save in `folder`.
    pub fn resume(path: &Path, folder: PathBuf) -> Result<(Loaded, Self), SaveError> {
        let mut save = Self::new(folder);
        let file = File::options().read(true).write(true).open(path).ok().filter(|_| path.is_file());
        if let Some(Err(TryLockError::WouldBlock)) = file.as_ref().map(File::try_lock) {
            return Err(SaveError::InUse(path.into()));
        }
        let bytes = match &file {
            Some(file) => read_opened(Ok(file), path, MAX_SAVE_BYTES)?,
            None => read_bytes(path, MAX_SAVE_BYTES)?,
        };
        let loaded = journal::parse(&path.display().to_string(), &bytes)?;
        let intact = loaded.intact.as_bytes();
        let file = match file.filter(|_| loaded.damage.is_none()) {
            Some(file) if bytes.starts_with(intact) => Some(file),
            // Saved again by an editor, in another encoding or with other line endings.
            Some(_) => replace(path, intact).ok(),
            None => None,
        };
        if let Some(file) = file {
            save.open = Some((file, path.into()));
            (save.written, save.length, save.torn) =
                (Written::all_of(&loaded.run), intact.len() as u64, true);
        }
        Ok((loaded, save))
    }

    pub fn path(&self) -> Option<&Path> {
        self.open.as_ref().map(|(_, path)| path.as_path())
    }

    /// Writes whatever has happened since the last call that succeeded. A new floor or an ending is synced by
    /// the call after the one that writes it, so that the screen need not wait for the disk.
    pub fn keep_up(&mut self, run: &Run) -> Result<(), SaveError> {
        if self.owes_sync { self.sync(run) } else { self.write(run) }
    }

    pub fn owes_sync(&self) -> bool {
        self.owes_sync
    }

    /// Writes what is left, and waits until it is on the disk.
    pub fn sync(&mut self, run: &Run) -> Result<(), SaveError> {
        self.write(run)?;
        if let Some((file, path)) = &self.open {
            file.sync_all().map_err(|cause| self.disk_error(cause))?;
            // The name must reach the disk too. Not every platform can open a folder to say so.
            _ = path.parent().map(|folder| File::open(folder)?.sync_all());
        }
        self.owes_sync = false;
        Ok(())
    }

    fn write(&mut self, run: &Run) -> Result<(), SaveError> {
        let now = Written::all_of(run);
        if now != self.written {
            let lines = self.written.rest_of(run);
            self.append(run.seed(), lines.as_bytes()).map_err(|cause| self.disk_error(cause))?;
            self.owes_sync |= now.is_milestone_since(self.written);
            self.written = now;
        }
        Ok(())
    }

    fn disk_error(&self, cause: io::Error) -> SaveError {
        SaveError::Disk { place: self.path().unwrap_or(&self.folder).into(), cause }
    }

    fn append(&mut self, seed: &Seed, lines: &[u8]) -> io::Result<()> {
        let Some((file, _)) = &mut self.open else {
            self.open = Some(create(&self.folder, &file_stem(seed), "ron", lines)?);
            self.length = lines.len() as u64;
            return Ok(());
        };
        if std::mem::replace(&mut self.torn, true) {
            file.set_len(self.length)?;
            file.seek(SeekFrom::Start(self.length))?;
        }
        file.write_all(lines)?;

        (self.length, self.torn) = (self.length + lines.len() as u64, false);
        Ok(())
    }
}

/// Writes a locked file under the first name that is free: `stem`, `stem.2`, `stem.3`...
pub(super) fn create(
    folder: &Path,
    stem: &str,
    extension: &str,
    bytes: &[u8],
) -> io::Result<(File, PathBuf)> {
    fs::create_dir_all(folder)?;
    let mut draft = draft_in(folder, bytes)?;
    for number in 1_u64.. {
        let suffix = if number == 1 { String::new() } else { format!(".{number}") };
        let path = folder.join(format!("{stem}{suffix}.{extension}"));
        match draft.persist_noclobber(&path) {
            Ok(file) => return Ok((file, path)),
            Err(taken) if taken.error.kind() == io::ErrorKind::AlreadyExists => draft = taken.file,
            Err(failed) => return Err(failed.error),
        }
    }
    unreachable!("the numbers never run out")
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<File> {
    let path = path.canonicalize()?;
    let draft = draft_in(path.parent().unwrap_or(&path), bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft.persist(&path)?)
}

/// A file is whole and locked before it has a name, so no other process can find it half made.
fn draft_in(folder: &Path, bytes: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    let create = |path: &Path| File::options().read(true).write(true).create_new(true).open(path);
    let mut draft = tempfile::Builder::new().make_in(folder, create)?;
    // A file system without locks still saves.
    _ = draft.as_file().try_lock();
    draft.as_file_mut().write_all(bytes)?;
    Ok(draft)
}

/// The letters and digits of a seed, as a name that is safe on any file system.
pub fn file_stem(seed: &Seed) -> String {
    let words = seed.name().split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let joined = words.collect::<Vec<_>>().join("-");
    let stem = &joined[..joined.floor_char_boundary(STEM_BYTES)];
    let windows_device =
        matches!(stem.trim_end_matches(char::is_numeric), "con" | "prn" | "aux" | "nul" | "com" | "lpt");
    match stem {
        "" => "run".into(),
        _ if windows_device => format!("run-{stem}"),
        _ => stem.into(),
    }
}
