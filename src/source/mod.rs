//! Reading text as people save it, and pointing at the mistakes in it.

mod decode;
mod error;
mod ron_text;
mod suggest;
mod text;
mod warnings;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use decode::decode;
pub use error::SourceError;
pub use ron_text::ron_options;
pub use suggest::{misspelt, unknown_name};
pub use text::{counted, is_active, is_same_name, json_line, plain, plain_path};
pub use warnings::Warnings;

/// The largest ruleset, data, settings or DOT file that is read.
pub const MAX_FILE_BYTES: u64 = 4 << 20;

/// Decoded text with `\n` line endings, and the name that errors call it by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    name: String,
    text: String,
}

impl Source {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self {
            name: name.into(),
            text: decode::unify_lines(text.strip_prefix('\u{feff}').unwrap_or(text)),
        }
    }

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

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// A mistake in the file as a whole.
    pub fn error(&self, message: impl Into<String>) -> SourceError {
        SourceError::whole(&self.name, message)
    }

    /// A mistake at a byte offset into the text.
    pub fn error_at(&self, offset: usize, message: impl Into<String>) -> SourceError {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        let column = before
            .rsplit('\n')
            .next()
            .map_or(0, |line| line.chars().count())
            + 1;
        self.error_on(self.line_at(offset), column, message)
    }

    /// The number, from 1, of the line that a byte offset is in.
    pub fn line_at(&self, offset: usize) -> usize {
        self.text[..self.text.floor_char_boundary(offset)]
            .matches('\n')
            .count()
            + 1
    }

    /// A mistake at a line and a column of characters, both from 1.
    pub fn error_on(&self, line: usize, column: usize, message: impl Into<String>) -> SourceError {
        let excerpt = self
            .text
            .split('\n')
            .nth(line.saturating_sub(1))
            .unwrap_or("");
        SourceError::placed(&self.name, line, column, excerpt, message)
    }

    /// A mistake at the first quoted `name`, for faults that are found after parsing.
    pub fn error_near(&self, name: &str, message: impl Into<String>) -> SourceError {
        match self.offset_near(name) {
            Some(offset) => self.error_at(offset, message),
            None => self.error(message),
        }
    }

    /// Where `name` first stands between quotes.
    pub fn offset_near(&self, name: &str) -> Option<usize> {
        self.text
            .find(&format!("\"{name}\""))
            .map(|quote| quote + 1)
    }

    /// Where `part`, which was borrowed from this text, begins.
    pub fn offset_of(&self, part: &str) -> Option<usize> {
        let offset = (part.as_ptr() as usize).checked_sub(self.text.as_ptr() as usize)?;
        (offset <= self.text.len()).then_some(offset)
    }
}

/// Reads a whole file, refusing one of more than `limit` bytes without reading it all.
pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, SourceError> {
    read_opened(File::open(path), path, limit)
}

/// As [`read_bytes`], for a caller that opens the file itself.
pub fn read_opened(
    file: io::Result<impl Read>,
    path: &Path,
    limit: u64,
) -> Result<Vec<u8>, SourceError> {
    let name = path.display().to_string();
    let mut bytes = Vec::new();
    file.and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|cause| SourceError::whole(&name, format!("cannot be read: {cause}")))?;
    if bytes.len() as u64 > limit {
        return Err(SourceError::whole(
            &name,
            format!("is larger than the limit of {} MiB", limit >> 20),
        ));
    }
    Ok(bytes)
}
