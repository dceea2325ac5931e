use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::plain;

/// How many characters of a long line are shown on each side of the mistake.
const CONTEXT: usize = 90;
/// A message may quote the file, so it is cut short too.
const MAX_MESSAGE: usize = 1200;

/// A mistake in a file: what is wrong, and where. Its text is safe to print on a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceError {
    file: String,
    message: String,
    place: Option<Box<Excerpt>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    line: usize,
    column: usize,
    before: String,
    after: String,
}

impl SourceError {
    pub fn whole(file: &str, message: impl Into<String>) -> Self {
        let message: String = message.into().chars().take(MAX_MESSAGE).collect();
        Self {
            file: plain(file).into_owned(),
            message: plain(&message).into_owned(),
            place: None,
        }
    }

    /// `excerpt` is the whole line, and `column` counts its characters from 1.
    pub fn placed(
        file: &str,
        line: usize,
        column: usize,
        excerpt: &str,
        message: impl Into<String>,
    ) -> Self {
        let at = column.saturating_sub(1);
        let part = |skip, take| {
            let text: String = excerpt.chars().skip(skip).take(take).collect();
            plain(&text.replace('\t', "    ")).into_owned()
        };
        let skip = at.saturating_sub(CONTEXT);
        let place = Excerpt {
            line,
            column,
            before: part(skip, at - skip),
            after: part(at, CONTEXT),
        };
        Self {
            place: Some(Box::new(place)),
            ..Self::whole(file, message)
        }
    }

    /// Its place and its message, without the line that it quotes.
    pub fn headline(&self) -> String {
        let text = self.to_string();
        text.lines().next().unwrap_or_default().to_owned()
    }
}

impl fmt::Display for SourceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(Excerpt {
            line,
            column,
            before,
            after,
        }) = self.place.as_deref()
        else {
            return write!(f, "{}: {}", self.file, self.message);
        };
        let gutter = " ".repeat(line.to_string().len());
        writeln!(f, "{}:{line}:{column}: {}", self.file, self.message)?;
        writeln!(f, " {line} | {before}{after}")?;
        write!(f, " {gutter} | {}^", " ".repeat(before.width()))
    }
}

impl std::error::Error for SourceError {}
