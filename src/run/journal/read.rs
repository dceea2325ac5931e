//! Reading a save, up to the first line that cannot be believed.

use std::fmt::Display;
use std::path::Path;
use std::sync::Arc;

use super::Written;
use crate::files::{SAVE_MARK, opening_words};
use crate::game::{Game, Status, Turn};
use crate::run::format1::{self, BadLine, Codec, Entry};
use crate::run::stage::Opening;
use crate::run::{Header, Outcome, Run, Stage};
use crate::source::{SourceError, decode, read_bytes};

pub const MAX_SAVE_BYTES: u64 = 64 << 20;

/// What could be read of a save.
pub struct Loaded {
    pub run: Run,
    /// The first line that could not be believed. The run stops just before it.
    pub damage: Option<SourceError>,
    /// The lines that `run` was read from.
    pub(in crate::run) intact: String,
    /// Where writing goes on after them, if there is no damage.
    pub(in crate::run) written: Written,
}

/// Where a line is in the text.
#[derive(Clone, Copy)]
struct Line {
    /// From 1.
    number: usize,
    /// In bytes.
    start: usize,
}

/// The line at which reading stopped, with what is wrong. A line that a crash tore is no damage.
struct Stop {
    line: Line,
    damage: Option<String>,
}

/// A floor's line, and the turns that follow it.
struct Chapter {
    opening: Arc<Opening>,
    line: Line,
    turns: Vec<Turn>,
    turn_lines: Vec<Line>,
}

/// The lines after the header, parsed but not yet played.
#[derive(Default)]
struct Body {
    chapters: Vec<Chapter>,
    assisted: Option<Line>,
    ended: Option<(Line, Outcome)>,
    stop: Option<Stop>,
}

impl Line {
    fn damaged(self, cause: impl Display) -> Stop {
        Stop {
            line: self,
            damage: Some(cause.to_string()),
        }
    }
}

impl Stop {
    fn error(&self, name: &str, text: &str) -> Option<SourceError> {
        let message = format!(
            "line {} is damaged: {}",
            self.line.number,
            self.damage.as_ref()?
        );
        let excerpt = text[self.line.start..].lines().next().unwrap_or("");
        Some(SourceError::placed(
            name,
            self.line.number,
            1,
            excerpt.trim_end(),
            message,
        ))
    }
}

/// Whether the end of a save says that its run is over.
pub fn says_ended(tail: &[u8]) -> bool {
    String::from_utf8_lossy(tail)
        .lines()
        .last()
        .is_some_and(|line| line.starts_with("Ended("))
}

pub fn load(path: &Path) -> Result<Loaded, SourceError> {
    parse(
        &path.display().to_string(),
        &read_bytes(path, MAX_SAVE_BYTES)?,
    )
}

pub fn parse(name: &str, bytes: &[u8]) -> Result<Loaded, SourceError> {
    let mut text = decode(bytes);
    let refuse = |stop: Option<&Stop>| {
        let damage = stop.and_then(|stop| stop.error(name, &text));
        damage.unwrap_or_else(|| SourceError::whole(name, "ends before its first floor"))
    };

    // Parse the lines, as far as they parse.
    let lines = lines_of(&text);
    let (&(first, header), rest) = lines
        .split_first()
        .ok_or_else(|| SourceError::whole(name, "is empty"))?;
    check_format(name, header)?;
    let (header, mut codec) =
        Codec::read_header(header).map_err(|bad| refuse(Some(&first.damaged(bad))))?;
    let Body {
        chapters,
        assisted,
        ended,
        stop: unparsed,
    } = read_body(rest, &mut codec);

    // Play them, which may find an earlier line that cannot be true.
    let mut replay = Replay {
        header: &header,
        stages: Vec::new(),
        game: None,
        last_turn: None,
    };
    let stop = chapters
        .into_iter()
        .try_for_each(|chapter| replay.play(chapter))
        .err()
        .or(unparsed);
    let undone = replay.undo_stairs_to_nowhere();
    let Replay {
        stages,
        game: Some(game),
        ..
    } = replay
    else {
        return Err(refuse(stop.as_ref()));
    };

    // Keep the text up to the first line that is not in the run.
    let damage = stop.as_ref().and_then(|stop| stop.error(name, &text));
    let end = undone
        .or(stop.map(|stop| stop.line))
        .map_or(text.len(), |line| line.start);
    text.truncate(text[..end].trim_end().len());
    text.push('\n');
    let ended = ended
        .filter(|(line, _)| line.start < end)
        .map(|(_, outcome)| outcome);
    let stalled = ended == Some(Outcome::Stalled);
    let run = Run {
        header,
        generator: None,
        stages,
        game,
        assisted: assisted.is_some(),
        stalled,
    };
    let written = Written {
        codec: Some(codec),
        floors: run.stages.len(),
        turns: run.turns(),
        assisted: assisted.is_some_and(|line| line.start < end),
        ended: ended.is_some() && run.outcome() != Outcome::Playing,
    };
    Ok(Loaded {
        run,
        damage,
        intact: text,
        written,
    })
}

/// Those that are not blank.
fn lines_of(text: &str) -> Vec<(Line, &str)> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        if !line.trim().is_empty() {
            lines.push((Line { number, start }, line));
        }
        start += line.len();
    }
    lines
}

/// The format is read first and by itself, since a newer one may change all the rest.
fn check_format(name: &str, header: &str) -> Result<(), SourceError> {
    let start = opening_words(header);
    let digits = start
        .strip_prefix(SAVE_MARK)
        .and_then(|rest| rest.split([',', ')']).next());
    let newest = u64::from(format1::FORMAT);
    match digits.and_then(|digits| digits.parse::<u64>().ok()) {
        None | Some(0) => Err(SourceError::whole(name, "is not a keydelve save")),
        Some(format) if format > newest => Err(SourceError::whole(
            name,
            format!(
                "is a save in format {format}, which is newer than this keydelve's format {newest}"
            ),
        )),
        Some(_) => Ok(()),
    }
}

fn read_body(lines: &[(Line, &str)], codec: &mut Codec) -> Body {
    let mut body = Body::default();
    for (index, &(line, text)) in lines.iter().enumerate() {
        match codec.read(text) {
            Ok(Entry::Floor(opening)) => {
                body.chapters.push(Chapter {
                    opening,
                    line,
                    turns: Vec::new(),
                    turn_lines: Vec::new(),
                });
            }
            Ok(Entry::Turn(turn)) => {
                let chapter = body
                    .chapters
                    .last_mut()
                    .expect("a turn before a floor is refused");
                chapter.turns.push(turn);
                chapter.turn_lines.push(line);
            }
            Ok(Entry::Assisted) => body.assisted = body.assisted.or(Some(line)),
            Ok(Entry::Ended(outcome)) => body.ended = Some((line, outcome)),
            // A last line that does not parse was torn by a crash, and its turn was never shown.
            Err(BadLine::Unparsed(_)) if index + 1 == lines.len() && index > 0 => {
                body.stop = Some(Stop { line, damage: None });
            }
            Err(bad) => {
                body.stop = Some(line.damaged(bad));
                break;
            }
        }
    }
    body
}

/// The floors that have been played so far.
struct Replay<'a> {
    header: &'a Header,
    stages: Vec<Stage>,
    /// The last stage, as it stands.
    game: Option<Game>,
    last_turn: Option<Line>,
}

impl Replay<'_> {
    fn play(
        &mut self,
        Chapter {
            opening,
            line,
            turns,
            turn_lines,
        }: Chapter,
    ) -> Result<(), Stop> {
        let (content, above) = (self.header.setup.content(), self.stages.last());
        let first_turn = above.map_or(0, |stage| stage.first_turn() + stage.turns().len());
        let (mut stage, mut game) =
            Stage::begin(opening, content, first_turn).map_err(|bad| line.damaged(bad))?;
        let follows =
            above.is_none_or(|above| self.has_descended() && above.depth() + 1 == stage.depth());
        if !follows || stage.depth() > self.header.last_depth {
            return Err(line.damaged(format!(
                "the hero has not taken the stairs to floor {}",
                stage.depth()
            )));
        }
        let restored = stage.restore(turns, &mut game, content);
        let believed = stage.turns().len();
        self.last_turn = turn_lines[..believed].last().copied();
        self.stages.push(stage);
        self.game = Some(game);
        restored.map_err(|bad| turn_lines[believed].damaged(bad))
    }

    fn has_descended(&self) -> bool {
        self.game
            .as_ref()
            .is_some_and(|game| game.status() == Status::Descended)
    }

    /// Stairs and the next floor are written together, so without the floor the stairs were never
    /// seen taken. Returns the line of the turn that is undone.
    fn undo_stairs_to_nowhere(&mut self) -> Option<Line> {
        if !self.has_descended() || self.stages.last()?.depth() >= self.header.last_depth {
            return None;
        }
        let stage = self.stages.last_mut()?;
        let kept = stage.turns().len() - 1;
        let game = stage.game_after(kept, self.header.setup.content());
        stage.truncate(kept, &game);
        self.game = Some(game);
        self.last_turn
    }
}
