//! A file is whole and held before it has its name, so no other process can find it half made.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::platform;

/// The most links that are followed to a file that does not exist yet.
const MAX_LINKS: usize = 40;

/// A hidden file beside the one that it is to become.
pub struct Unplaced {
    file: NamedTempFile,
    target: PathBuf,
}

impl Unplaced {
    pub fn of(path: &Path) -> io::Result<Self> {
        // Following a link first keeps it a link.
        let mut target = std::path::absolute(path)?;
        for _ in 0..MAX_LINKS {
            let Ok(next) = target.read_link() else { break };
            target = target.with_file_name(next);
        }
        if target.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        Ok(Self {
            file: hidden_file(target.parent().unwrap_or(&target))?,
            target,
        })
    }

    pub fn holding(path: &Path, bytes: &[u8]) -> io::Result<Self> {
        let mut unplaced = Self::of(path)?;
        unplaced.write_all(bytes)?;
        Ok(unplaced)
    }

    pub fn place_if_free(self) -> io::Result<File> {
        Ok(self.file.persist_noclobber(self.target)?)
    }

    /// On Windows the old file must not be open.
    pub fn replace(self) -> io::Result<File> {
        if let Ok(old) = self.target.metadata() {
            // A file system without permissions still takes the file.
            _ = self.file.as_file().set_permissions(old.permissions());
            // Otherwise a power cut could leave neither the old bytes nor the new.
            self.file.as_file().sync_all()?;
        }
        Ok(self.file.persist(self.target)?)
    }
}

impl Write for Unplaced {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.as_file_mut().flush()
    }
}

fn hidden_file(folder: &Path) -> io::Result<NamedTempFile> {
    // A killed process leaves this behind, so its name says whose it is.
    tempfile::Builder::new()
        .prefix(".keydelve-")
        .suffix(".part")
        .make_in(folder, platform::create_unplaced)
}

pub fn place_numbered(
    folder: &Path,
    stem: &str,
    extension: &str,
    bytes: &[u8],
) -> io::Result<(File, PathBuf)> {
    fs::create_dir_all(folder)?;
    let mut unplaced = hidden_file(folder)?;
    unplaced.as_file_mut().write_all(bytes)?;
    let (mut path, mut number) = (folder.join(format!("{stem}.{extension}")), 1_u64);
    loop {
        match unplaced.persist_noclobber(&path) {
            Ok(file) => return Ok((file, path)),
            Err(taken) if taken.error.kind() == io::ErrorKind::AlreadyExists => {
                unplaced = taken.file
            }
            Err(failed) => return Err(failed.error),
        }
        number += 1;
        path = folder.join(format!("{stem}.{number}.{extension}"));
    }
}
