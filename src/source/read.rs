//! Reading a file of limited size.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::decode::{self, decode};
use super::{Source, SourceError, Warnings};

/// The largest ruleset, data, settings or DOT file that is read.
pub const MAX_FILE_BYTES: u64 = 4 << 20;

impl Source {
    /// For a caller that has nobody to warn.
    pub fn read(path: &Path) -> Result<Self, SourceError> {
        Self::read_and_warn(path, &mut Warnings::default())
    }

    pub fn read_and_warn(path: &Path, warnings: &mut Warnings) -> Result<Self, SourceError> {
        Ok(Self::decoded(
            path,
            &read_bytes(path, MAX_FILE_BYTES)?,
            warnings,
        ))
    }

    /// A file's bytes as text, with a warning if their encoding had to be guessed.
    pub fn decoded(path: &Path, bytes: &[u8], warnings: &mut Warnings) -> Self {
        let source = Self {
            name: path.display().to_string(),
            text: decode(bytes),
        };
        if let Some(offset) = decode::first_guess(bytes) {
            let message = "this is not UTF-8, so it is read as Windows-1252; if it looks wrong, save the file as UTF-8";
            warnings.add(&source, Some(offset), message);
        }
        source
    }
}

/// Reads a whole file, refusing one of more than `limit` bytes without reading it all.
pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, SourceError> {
    let name = path.display().to_string();
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|cause| SourceError::whole(&name, format!("cannot be read: {cause}")))?;
    if bytes.len() as u64 > limit {
        return Err(SourceError::whole(
            &name,
            format!("is larger than the limit of {} MiB", limit >> 20),
        ));
    }
    Ok(bytes)
}
