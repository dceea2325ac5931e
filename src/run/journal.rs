//! The text of a save: one RON value a line. docs/saves.md describes it.

use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::stage::Opening;
use super::{Header, Outcome, Run, Stage, parallel};
use crate::game::{Game, Status, Turn};
use crate::source::{SourceError, decode, read_bytes, ron_options};

pub(super) const FORMAT: u32 = 1;
pub(super) const MAX_SAVE_BYTES: u64 = 64 << 20;
const HEADER_TAG: &str = "Save";
const FLOOR_TAG: &str = "Floor";
/// Fewer lines are read faster than a thread starts.
const LINES_WORTH_A_THREAD: usize = 1000;
/// A save of the usual length is read a few lines at a time, which takes less memory than sharing it among threads.
const USUAL_LINES: usize = 10_000;
const A_FEW_LINES: usize = 200;

/// A line that is neither a floor nor a turn.
#[derive(Serialize, Deserialize)]
enum Note {
    Assisted,
    /// Repeats what the turns say, so that a finished save is known by its last line.
    Ended(Outcome),
}

enum Line {
    Floor(Arc<Opening>),
    Turn(Turn),
    Note(Note),
}

/// How much of a run a file holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Written {
    floors: usize,
    turns: usize,
    assisted: bool,
    ended: bool,
}

impl Written {
    pub fn all_of(run: &Run) -> Self {
        let ended = run.outcome() != Outcome::Playing;
        Self { floors: run.stages.len(), turns: run.turns(), assisted: run.assisted, ended }
    }

    /// Whether the lines since `earlier` are worth waiting for the disk.
    pub fn is_milestone_since(self, earlier: Self) -> bool {
        self.floors > earlier.floors || self.ended
    }

    /// The lines that follow these.
    pub fn rest_of(self, run: &Run) -> String {
        let mut text = String::new();
        if self.floors == 0 {
            write_line(&mut text, HEADER_TAG, &run.header);
        }
        for (index, stage) in run.stages.iter().enumerate().skip(self.floors.saturating_sub(1)) {
            if index >= self.floors {
                write_line(&mut text, FLOOR_TAG, &stage.opening);
            }
            let new_turns = stage.turns().iter().skip(self.turns.saturating_sub(stage.first_turn()));
            new_turns.for_each(|turn| write_line(&mut text, "", turn));
        }
        if run.assisted && !self.assisted {
            write_line(&mut text, "", &Note::Assisted);
        }
        if run.outcome() != Outcome::Playing && !self.ended {
            write_line(&mut text, "", &Note::Ended(run.outcome()));
        }
        text
    }
}

/// A save is printable ASCII, so that no change of encoding or cut in a character can alter a name in it.
fn write_line(text: &mut String, tag: &str, value: &impl Serialize) {
    text.push_str(tag);
    let line = ron_options().to_string(value).expect("all that a save holds can be written");
    let mut rest = line.as_str();
    while let Some(at) = rest.bytes().position(|byte| !matches!(byte, b' '..=b'~')) {
        let mut letters = rest[at..].chars();
        text.push_str(&rest[..at]);
        text.extend(letters.next().into_iter().flat_map(char::escape_unicode));
        rest = letters.as_str();
    }
    text.push_str(rest);
    text.push('\n');
}

/// Whether the end of a save says that its run is over.
pub(super) fn says_ended(tail: &[u8]) -> bool {
    String::from_utf8_lossy(tail).lines().last().is_some_and(|line| line.starts_with("Ended("))
}

/// What could be read of a save.
pub struct Loaded {
    pub run: Run,
    /// The first line that could not be believed. The run stops just before it.
    pub damage: Option<SourceError>,
    /// The lines that `run` was read from.
    pub(super) intact: String,
}

pub fn load(path: &Path) -> Result<Loaded, SourceError> {
    parse(&path.display().to_string(), &read_bytes(path, MAX_SAVE_BYTES)?)
}

pub(super) fn parse(name: &str, bytes: &[u8]) -> Result<Loaded, SourceError> {
    let mut text = decode(bytes);
    let lines = text.split_inclusive('\n').zip(1..).map(|(text, number)| Numbered { name, number, text });
    let lines: Vec<_> = lines.filter(|line| !line.text.trim().is_empty()).collect();
    let (first, rest) = lines.split_first().ok_or_else(|| SourceError::whole(name, "is empty"))?;
    let header = first.header()?;
    let batches = rest.chunks(if rest.len() <= USUAL_LINES { A_FEW_LINES } else { USUAL_LINES });
    let parsed = batches.flat_map(|batch| parallel::map(batch, LINES_WORTH_A_THREAD, Numbered::entry));
    let mut reader = Reader { header, played: None, believed: 0, assisted: false, stalled: false };
    let damage = reader.read(rest, parsed).err();
    let Reader { header, played, believed, assisted, stalled } = reader;
    let Some((stages, game)) = played else {
        return Err(damage.unwrap_or_else(|| SourceError::whole(name, "ends before its first floor")));
    };
    let last = lines[believed].text;
    text.truncate(last.as_ptr() as usize - text.as_ptr() as usize + last.trim_end().len());
    text.push('\n');
    Ok(Loaded { run: Run { header, generator: None, stages, game, assisted, stalled }, damage, intact: text })
}

struct Numbered<'a> {
    name: &'a str,
    number: usize,
    text: &'a str,
}

impl Numbered<'_> {
    fn fault(&self, message: impl std::fmt::Display) -> SourceError {
        let message = format!("line {} is damaged: {message}", self.number);
        SourceError::placed(self.name, self.number, 1, self.text.trim_end(), message)
    }

    fn value<T: for<'a> Deserialize<'a>>(&self) -> Result<T, SourceError> {
        ron_options().from_str(self.text).map_err(|error| self.fault(error.code))
    }

    /// The format is read first and by itself, since a newer one may change all the rest.
    fn header(&self) -> Result<Header, SourceError> {
        let start: String = self.text.chars().filter(|letter| !letter.is_whitespace()).take(64).collect();
        let digits = start.strip_prefix("Save(format:").and_then(|rest| rest.split([',', ')']).next());
        match digits.and_then(|digits| digits.parse::<u64>().ok()) {
            None | Some(0) => return Err(SourceError::whole(self.name, "is not a keydelve save")),
            Some(format) if format > FORMAT.into() => {
                let message = format!(
                    "is a save in format {format}, which is newer than this keydelve's format {FORMAT}"
                );
                return Err(SourceError::whole(self.name, message));
            }
            Some(_) => {}
        }
        let header: Header = self.value()?;
        header.setup.content().validate().map_err(|error| self.fault(error))?;
        Ok(header)
    }

    fn entry(&self) -> Result<Line, SourceError> {
        match self.text.trim_start() {
            text if text.starts_with('(') => self.value().map(Turn::compact).map(Line::Turn),
            text if text.starts_with(FLOOR_TAG) => self.value().map(Line::Floor),
            _ => self.value().map(Line::Note),
        }
    }
}

struct Reader {
    header: Header,
    /// The stages so far, and the last one's game.
    played: Option<(Vec<Stage>, Game)>,
    /// How many lines after the header have been accepted.
    believed: usize,
    assisted: bool,
    stalled: bool,
}

impl Reader {
    fn read(
        &mut self,
        lines: &[Numbered],
        parsed: impl Iterator<Item = Result<Line, SourceError>>,
    ) -> Result<(), SourceError> {
        // The turns of the floor being read, and the index of each one's line.
        let mut pending = (Vec::new(), Vec::new());
        let read = || {
            for (index, entry) in parsed.enumerate() {
                match entry {
                    // A last line that does not parse was torn by a crash, and its turn was never shown.
                    Err(_) if index + 1 == lines.len() && index > 0 => break,
                    Err(fault) => return Err(fault),
                    Ok(Line::Floor(opening)) => {
                        self.finish_floor(std::mem::take(&mut pending), lines)?;
                        self.begin_floor(opening).map_err(|fault| lines[index].fault(fault))?;
                    }
                    Ok(_) if self.played.is_none() => {
                        return Err(lines[index].fault("a floor must come first"));
                    }
                    Ok(Line::Turn(turn)) => {
                        pending.0.push(turn);
                        pending.1.push(index);
                    }
                    Ok(Line::Note(Note::Assisted)) => self.assisted = true,
                    Ok(Line::Note(Note::Ended(outcome))) => self.stalled = outcome == Outcome::Stalled,
                }
                self.believed = index + 1;
            }
            Ok(())
        };
        let read = read();
        let finished = self.finish_floor(pending, lines);
        self.step_back_from_missing_floor(lines);
        finished.and(read)
    }

    fn begin_floor(&mut self, opening: Arc<Opening>) -> Result<(), String> {
        let last = self.played.as_ref().and_then(|(stages, game)| Some((stages.last()?, game.status())));
        let first_turn = last.map_or(0, |(stage, _)| stage.first_turn() + stage.turns().len());
        let (stage, game) = Stage::begin(opening, self.header.setup.content(), first_turn)
            .map_err(|fault| fault.to_string())?;
        let follows = last
            .is_none_or(|(last, status)| status == Status::Descended && last.depth() + 1 == stage.depth());
        if !follows || stage.depth() > self.header.last_depth {
            return Err(format!("the hero has not taken the stairs to floor {}", stage.depth()));
        }
        let mut stages = self.played.take().map_or(Vec::new(), |(stages, _)| stages);
        stages.push(stage);
        self.played = Some((stages, game));
        Ok(())
    }

    fn finish_floor(
        &mut self,
        (turns, indexes): (Vec<Turn>, Vec<usize>),
        lines: &[Numbered],
    ) -> Result<(), SourceError> {
        let Some((stages, game)) = self.played.as_mut().filter(|_| !turns.is_empty()) else { return Ok(()) };
        let stage = stages.last_mut().expect("a game has a stage");
        stage.restore(turns, game, self.header.setup.content()).map_err(|fault| {
            self.believed = indexes[stage.turns().len()];
            self.stalled = false;
            lines[self.believed].fault(fault)
        })
    }

    /// Stairs and the next floor are written together, so without the floor the stairs were never seen taken.
    fn step_back_from_missing_floor(&mut self, lines: &[Numbered]) {
        let Some((stages, game)) = &mut self.played else { return };
        let stage = stages.last_mut().expect("a game has a stage");
        if game.status() == Status::Descended && stage.depth() < self.header.last_depth {
            let turns = stage.turns().len() - 1;
            *game = stage.game_after(turns, self.header.setup.content());
            stage.truncate(turns, game);
            let is_turn = |line: &Numbered| line.text.trim_start().starts_with('(');
            self.believed = lines[..self.believed].iter().rposition(is_turn).unwrap_or(self.believed);
        }
    }
}
