//! The one way out for files. It knows what may be replaced, and writes whole or not at all.
//!
//! A [`Writer`] makes every export. A save, which is added to as play goes on, is a [`Held`] file.

mod held;
mod platform;
mod stamp;
#[cfg(test)]
mod tests;
mod unplaced;

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use crate::source::{decode, plain_path};
pub use held::{Held, Mended};
pub use platform::is_in_use;
pub use stamp::Stamp;
use unplaced::Unplaced;

/// How a save begins, in every format.
pub const SAVE_MARK: &str = "Save(format:";

/// What becomes of a file that is there already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Existing {
    Refuse,
    /// Unless it is a save, or one of the inputs.
    Replace,
}

#[derive(Debug, thiserror::Error)]
pub enum WriteError {
    #[error("{} is a saved run, and is never written over; choose another name", plain_path(.0))]
    Save(PathBuf),
    #[error("{} is an input of this command, and is never written over; choose another name", plain_path(.0))]
    Input(PathBuf),
    #[error("{} cannot be written: it exists already", plain_path(.0))]
    Exists(PathBuf),
    #[error("{}: cannot be written: {cause}", plain_path(.path))]
    Disk {
        path: PathBuf,
        #[source]
        cause: io::Error,
    },
}

impl WriteError {
    pub fn disk(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Disk {
            path: path.into(),
            cause,
        }
    }
}

/// Writes the files of one command.
#[derive(Default)]
pub struct Writer {
    /// With links followed.
    inputs: Vec<PathBuf>,
}

impl Writer {
    /// A writer that leaves these files alone, by whatever name they are reached.
    pub fn sparing(inputs: impl IntoIterator<Item = PathBuf>) -> Self {
        Self {
            inputs: inputs
                .into_iter()
                .filter_map(|path| path.canonicalize().ok())
                .collect(),
        }
    }

    pub fn write(&self, path: &Path, bytes: &[u8], existing: Existing) -> Result<(), WriteError> {
        let mut output = self.begin(path, existing)?;
        output.write_all(bytes).map_err(WriteError::disk(path))?;
        output.finish()
    }

    /// Begins a file that is written in parts. Nothing shows until [`Output::finish`].
    pub fn begin(&self, path: &Path, existing: Existing) -> Result<Output, WriteError> {
        self.check(path, existing)?;
        let sink = if platform::is_stream(path) {
            File::options()
                .append(true)
                .open(path)
                .map(|stream| Sink::Stream(BufWriter::new(stream)))
        } else {
            Unplaced::of(path).map(|unplaced| Sink::Unplaced(BufWriter::new(unplaced)))
        };
        Ok(Output {
            path: path.into(),
            existing,
            sink: sink.map_err(WriteError::disk(path))?,
        })
    }

    /// Refuses a file that may not be replaced, so that a command can ask before it does its work.
    pub fn check(&self, path: &Path, existing: Existing) -> Result<(), WriteError> {
        if !path.is_file() {
            return Ok(());
        }
        if is_save(path) {
            return Err(WriteError::Save(path.into()));
        }
        if path
            .canonicalize()
            .is_ok_and(|path| self.inputs.contains(&path))
        {
            return Err(WriteError::Input(path.into()));
        }
        if existing == Existing::Refuse {
            return Err(WriteError::Exists(path.into()));
        }
        // A rename would get round a file's being read-only.
        File::options()
            .append(true)
            .open(path)
            .map(drop)
            .map_err(WriteError::disk(path))
    }
}

/// A file that is being written. Dropping it leaves no trace.
pub struct Output {
    path: PathBuf,
    existing: Existing,
    sink: Sink,
}

enum Sink {
    Unplaced(BufWriter<Unplaced>),
    /// A pipe or a device, which cannot be replaced.
    Stream(BufWriter<File>),
}

impl Output {
    pub fn finish(self) -> Result<(), WriteError> {
        let finished = match self.sink {
            Sink::Stream(mut stream) => stream.flush(),
            // A run may have been begun under this name since.
            Sink::Unplaced(_) if is_save(&self.path) => return Err(WriteError::Save(self.path)),
            Sink::Unplaced(unplaced) => {
                unplaced
                    .into_inner()
                    .map_err(io::Error::from)
                    .and_then(|unplaced| match self.existing {
                        Existing::Refuse => unplaced.place_if_free().map(drop),
                        Existing::Replace => unplaced.replace().map(drop),
                    })
            }
        };
        finished.map_err(WriteError::disk(&self.path))
    }

    fn sink(&mut self) -> &mut dyn Write {
        match &mut self.sink {
            Sink::Unplaced(unplaced) => unplaced,
            Sink::Stream(stream) => stream,
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink().flush()
    }
}

/// Writes a file in `folder` under the first name that is free: `stem`, `stem.2`, `stem.3`...
pub fn write_numbered(
    folder: &Path,
    stem: &str,
    extension: &str,
    bytes: &[u8],
) -> io::Result<PathBuf> {
    unplaced::place_numbered(folder, stem, extension, bytes).map(|(_, path)| path)
}

/// Writes a file that can be made again, without waiting for the disk. A crash may tear it.
pub fn write_disposable(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if is_save(path) {
        return Err(io::ErrorKind::AlreadyExists.into());
    }
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    // A link is removed, and never written through.
    _ = fs::remove_file(path);
    File::create_new(path)?.write_all(bytes)
}

/// The start of a text without its spaces, where a save has its mark and its format.
pub fn opening_words(text: &str) -> String {
    text.chars()
        .filter(|letter| !letter.is_whitespace())
        .take(64)
        .collect()
}

/// Whatever its name, its encoding or its state of repair.
fn is_save(path: &Path) -> bool {
    let mut head = Vec::new();
    let is_read = path.is_file()
        && File::open(path)
            .and_then(|file| file.take(1024).read_to_end(&mut head))
            .is_ok();
    is_read && opening_words(&decode(&head)).starts_with(SAVE_MARK)
}
