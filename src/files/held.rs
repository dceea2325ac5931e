//! A file that one process holds and adds to, and that outlasts whatever other programs do to it.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::platform;
use super::stamp::Stamp;
use super::unplaced::{Unplaced, place_numbered};
use crate::source::decode;

pub struct Held {
    /// `None` until it can be mended.
    file: Option<File>,
    path: PathBuf,
    /// How many bytes of the text it holds.
    length: usize,
    /// How the path looked after the last write.
    stamp: Option<Stamp>,
}

/// What it took to make the file hold the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mended {
    /// Nothing was missing but what is new.
    Nothing,
    /// It had been deleted, moved or cut short.
    WrittenAgain,
    /// Its name now stands for something else, which is left as it is. Nothing was written.
    Taken,
}

impl Held {
    /// A new file under the first name that is free.
    pub fn create(folder: &Path, stem: &str, extension: &str, text: &str) -> io::Result<Self> {
        let (file, path) = place_numbered(folder, stem, extension, text.as_bytes())?;
        let mut held = Self {
            file: None,
            path,
            length: 0,
            stamp: None,
        };
        held.take(file, text);
        Ok(held)
    }

    /// See [`super::is_in_use`].
    pub fn open(path: &Path) -> io::Result<Self> {
        if !path.is_file() {
            return Err(io::ErrorKind::NotFound.into());
        }
        let file = platform::hold(path)?;
        Ok(Self {
            file: Some(file),
            length: 0,
            stamp: Stamp::of(path),
            path: path.into(),
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Says that the `bytes` of a file that was just opened stand for `text`, and makes them so.
    pub fn adopt(&mut self, bytes: &[u8], text: &str) -> io::Result<()> {
        self.length = text.len();
        if bytes.starts_with(text.as_bytes()) {
            Ok(())
        } else {
            self.replace(text)
        }
    }

    /// Makes the file hold `text`, which begins with all that it was given before.
    pub fn extend_to(&mut self, text: &str) -> io::Result<Mended> {
        if self.file.is_some() && self.stamp.is_some() && Stamp::of(&self.path) == self.stamp {
            if self.length == text.len() {
                return Ok(Mended::Nothing);
            }
            self.append(text)?;
            // The path may name a copy that only looked the same, and has not grown.
            if self
                .stamp
                .is_some_and(|stamp| stamp.length == text.len() as u64)
            {
                self.length = text.len();
                return Ok(Mended::Nothing);
            }
        }
        self.mend(text)
    }

    /// As [`Self::extend_to`], and then reads the file back, and waits until it is on the disk.
    pub fn sync_to(&mut self, text: &str) -> io::Result<Mended> {
        let mut mended = self.extend_to(text)?;
        // An edit can keep both the length and the time.
        if mended == Mended::Nothing && !self.read_back(text)?.starts_with(text.as_bytes()) {
            mended = self.mend(text)?;
        }
        if let Some(file) = &self.file {
            file.sync_all()?;
            // The name must reach the disk too. Not every platform can open a folder to say so.
            _ = self
                .path
                .parent()
                .map(|folder| File::open(folder)?.sync_all());
        }
        Ok(mended)
    }

    fn append(&mut self, text: &str) -> io::Result<()> {
        let (Some(file), length) = (&mut self.file, self.length as u64) else {
            return Ok(());
        };
        let mut write = || {
            // A crash or a failed write may have left part of a line.
            if self.stamp.is_some_and(|stamp| stamp.length != length) {
                file.set_len(length)?;
            }
            file.seek(SeekFrom::Start(length))?;
            file.write_all(&text.as_bytes()[self.length..])
        };
        let written = write();
        self.stamp = Stamp::of(&self.path);
        written
    }

    /// Another program has been at the file. It is written again only where that loses nothing of
    /// theirs.
    fn mend(&mut self, text: &str) -> io::Result<Mended> {
        self.file = None;
        if !self.path.exists() {
            self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
            let file = Unplaced::holding(&self.path, text.as_bytes())?.place_if_free()?;
            self.take(file, text);
            return Ok(Mended::WrittenAgain);
        }
        let Ok(other) = Self::open(&self.path) else {
            return Ok(Mended::Taken);
        };
        let found = decode(&self.read_back(text)?);
        if !text.starts_with(found.trim_end()) {
            return Ok(Mended::Taken);
        }
        let was_whole = found.len() >= self.length;
        self.file = other.file;
        self.replace(text)?;
        Ok(if was_whole {
            Mended::Nothing
        } else {
            Mended::WrittenAgain
        })
    }

    /// Enough of what is at the path to tell whether it is the text, in any encoding.
    fn read_back(&self, text: &str) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        File::open(&self.path)?
            .take(4 * text.len() as u64)
            .read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn replace(&mut self, text: &str) -> io::Result<()> {
        let unplaced = Unplaced::holding(&self.path, text.as_bytes())?;
        // Windows does not rename over a file that is open.
        self.file = None;
        self.take(unplaced.replace()?, text);
        Ok(())
    }

    fn take(&mut self, placed: File, text: &str) {
        self.file = platform::hold_placed(placed, &self.path).ok();
        (self.length, self.stamp) = (text.len(), Stamp::of(&self.path));
    }
}
