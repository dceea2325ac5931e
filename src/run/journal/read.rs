//! Reading a save, up to the first line that cannot be believed.

use std::path::Path;
use std::sync::Arc;

use super::lines::{LinePlace, ParsedSave};
use super::replay::Replayed;
use super::write::Written;
use crate::run::floor_maker::FloorMaker;
use crate::run::{Outcome, Run};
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

/// Whether the end of a save says that its run is over.
pub fn says_ended(tail: &[u8]) -> bool {
    let tail = String::from_utf8_lossy(tail);
    tail.lines()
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
    let mut save = ParsedSave::of(name, &text)?;

    // Only lines that parsed are played, so a cutoff in playing is the earlier one.
    let mut replayed = Replayed::new(&save.header);
    let cutoff = replayed.play(save.floors).err().or(save.cutoff);
    let damage = cutoff.as_ref().and_then(|cutoff| cutoff.error(name, &text));
    let undone = replayed.undo_stairs_to_nowhere();
    let Replayed {
        chapters,
        game: Some(game),
        ..
    } = replayed
    else {
        return Err(
            damage.unwrap_or_else(|| SourceError::whole(name, "ends before its first floor"))
        );
    };

    // Keep the text up to the first line that is not in the run.
    let first_left_out = undone.or(cutoff.map(|cutoff| cutoff.line));
    let end = first_left_out.map_or(text.len(), |line| line.start);
    let is_kept = |line: LinePlace| line.start < end;
    text.truncate(text[..end].trim_end().len());
    text.push('\n');

    // The turns cannot show that a bot gave up. A note of help counts even if its line is lost.
    let ending = save.ending.filter(|ending| is_kept(ending.line));
    let stalled = ending.is_some_and(|ending| ending.outcome == Outcome::Stalled);
    let run = Run {
        floor_maker: Arc::new(FloorMaker::for_saved(&save.header)),
        header: save.header,
        chapters,
        game,
        assisted: save.assisted.is_some(),
        stalled,
    };

    // The codec has also seen the lines that are left out.
    if let Some(codec) = &mut save.codec {
        codec.go_on_from(run.game.hero().condition());
    }
    let written = Written {
        codec: save.codec,
        floors: run.chapters.len(),
        turns: run.turns(),
        assisted: save.assisted.is_some_and(is_kept),
        ended: ending.is_some() && run.outcome() != Outcome::Playing,
    };
    Ok(Loaded {
        run,
        damage,
        intact: text,
        written,
    })
}
