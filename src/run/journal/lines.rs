//! Parsing a save's lines, in whichever format, up to the first that does not parse.

use std::fmt::Display;
use std::sync::Arc;

use crate::files::{SAVE_MARK, opening_words};
use crate::game::Turn;
use crate::run::chapter::Opening;
use crate::run::header::Header;
use crate::run::line::{BadLine, Entry};
use crate::run::{Outcome, format1, format2};
use crate::source::{SourceError, check_not_newer};

/// Where a line is in the text.
#[derive(Clone, Copy)]
pub struct LinePlace {
    /// From 1.
    pub number: usize,
    /// In bytes.
    pub start: usize,
}

/// The line at which reading stopped, with what is wrong. A line that a crash tore is no damage.
pub struct Cutoff {
    pub line: LinePlace,
    damage: Option<String>,
}

/// A floor's line, and the turns that follow it.
pub struct FloorLines {
    pub opening: Arc<Opening>,
    pub line: LinePlace,
    pub turns: Vec<Turn>,
    /// One for each turn.
    pub turn_lines: Vec<LinePlace>,
}

/// A save's lines, parsed but not yet played.
pub struct ParsedSave {
    pub header: Header,
    /// Where writing can go on. `None` for an older format.
    pub codec: Option<format2::Codec>,
    pub floors: Vec<FloorLines>,
    pub assisted: Option<LinePlace>,
    pub ending: Option<EndedLine>,
    pub cutoff: Option<Cutoff>,
}

#[derive(Clone, Copy)]
pub struct EndedLine {
    pub line: LinePlace,
    pub outcome: Outcome,
}

enum LineReader {
    Format1(Box<format1::Reader>),
    Format2(format2::Codec),
}

impl LinePlace {
    pub fn damaged(self, cause: impl Display) -> Cutoff {
        Cutoff {
            line: self,
            damage: Some(cause.to_string()),
        }
    }

    fn error(self, name: &str, text: &str, damage: impl Display) -> SourceError {
        let message = format!("line {} is damaged: {damage}", self.number);
        let excerpt = text[self.start..].lines().next().unwrap_or("");
        SourceError::placed(name, self.number, 1, excerpt.trim_end(), message)
    }
}

impl Cutoff {
    pub fn error(&self, name: &str, text: &str) -> Option<SourceError> {
        Some(self.line.error(name, text, self.damage.as_ref()?))
    }
}

impl LineReader {
    fn begin(format: u64, line: &str) -> Result<(Header, Self), BadLine> {
        if format == 1 {
            let (header, reader) = format1::Reader::read_header(line)?;
            return Ok((header, Self::Format1(Box::new(reader))));
        }
        let (header, codec) = format2::Codec::read_header(line)?;
        Ok((header, Self::Format2(codec)))
    }

    fn read(&mut self, line: &str) -> Result<Entry, BadLine> {
        match self {
            Self::Format1(reader) => reader.read(line.trim_start()),
            Self::Format2(codec) => codec.read(line.trim_start()),
        }
    }
}

impl ParsedSave {
    /// Fails only if the first line is of no use.
    pub fn of(name: &str, text: &str) -> Result<Self, SourceError> {
        let lines = lines_of(text);
        let Some((&(place, first), rest)) = lines.split_first() else {
            return Err(SourceError::whole(name, "is empty"));
        };
        let format = format_of(first).map_err(|why| SourceError::whole(name, why))?;
        let begun = LineReader::begin(format, first);
        let (header, mut reader) = begun.map_err(|bad| place.error(name, text, bad))?;

        let mut save = Self {
            header,
            codec: None,
            floors: Vec::new(),
            assisted: None,
            ending: None,
            cutoff: None,
        };
        for (index, &(place, line)) in rest.iter().enumerate() {
            let is_last = index + 1 == rest.len();
            match reader.read(line) {
                Ok(entry) => save.add(entry, place),
                // A last line that does not parse was torn by a crash, and its turn was never
                // shown.
                Err(BadLine::Unparsed(_)) if is_last && index > 0 => {
                    save.cutoff = Some(Cutoff {
                        line: place,
                        damage: None,
                    });
                }
                Err(bad) => {
                    save.cutoff = Some(place.damaged(bad));
                    break;
                }
            }
        }
        if let LineReader::Format2(codec) = reader {
            save.codec = Some(codec);
        }
        Ok(save)
    }

    fn add(&mut self, entry: Entry, line: LinePlace) {
        match entry {
            Entry::Floor(opening) => {
                self.floors.push(FloorLines {
                    opening,
                    line,
                    turns: Vec::new(),
                    turn_lines: Vec::new(),
                });
            }
            Entry::Turn(turn) => {
                let floor = self
                    .floors
                    .last_mut()
                    .expect("a turn before a floor is refused");
                floor.turns.push(turn);
                floor.turn_lines.push(line);
            }
            Entry::Assisted => self.assisted = self.assisted.or(Some(line)),
            Entry::Ended(outcome) => self.ending = Some(EndedLine { line, outcome }),
        }
    }
}

/// Those that are not blank.
fn lines_of(text: &str) -> Vec<(LinePlace, &str)> {
    let mut lines = Vec::new();
    let mut start = 0;
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        if !line.trim().is_empty() {
            lines.push((LinePlace { number, start }, line));
        }
        start += line.len();
    }
    lines
}

/// The format is read first and by itself, since a newer one may change all the rest.
fn format_of(first_line: &str) -> Result<u64, String> {
    let start = opening_words(first_line);
    let digits = start
        .strip_prefix(SAVE_MARK)
        .and_then(|rest| rest.split([',', ')']).next());
    match digits.and_then(|digits| digits.parse().ok()) {
        None | Some(0) => Err("is not a keydelve save".to_owned()),
        Some(format) => check_not_newer(format, format2::FORMAT).map(|()| format),
    }
}
