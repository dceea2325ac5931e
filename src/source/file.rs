//! Text that has been read, and places in it.

use super::decode;
use super::error::SourceError;

/// Decoded text with `\n` line endings, and the name that errors call it by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub(super) name: String,
    pub(super) text: String,
}

impl Source {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self {
            name: name.into(),
            text: decode::unify_lines(text.strip_prefix('\u{feff}').unwrap_or(text)),
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its name without its folder.
    pub fn file_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or(&self.name)
    }

    /// For each of the built-in tables, the first of `own` with its file name, or else itself.
    pub fn own_or_built_in<const N: usize>(own: &[Self], built_in: [(&str, &str); N]) -> [Self; N] {
        built_in.map(
            |(name, text)| match own.iter().find(|it| it.file_name() == name) {
                Some(table) => table.clone(),
                None => Self::new(format!("data/{name}"), text),
            },
        )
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
