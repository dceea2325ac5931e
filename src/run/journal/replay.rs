//! Playing a save's parsed lines, up to the first that cannot be true.

use super::lines::{Cutoff, FloorLines, LinePlace};
use crate::game::{Game, Status};
use crate::run::Chapter;
use crate::run::header::Header;

/// The floors that have been played so far.
pub struct Replayed<'a> {
    header: &'a Header,
    pub chapters: Vec<Chapter>,
    /// The last floor, as it stands.
    pub game: Option<Game>,
    last_turn: Option<LinePlace>,
}

impl<'a> Replayed<'a> {
    pub fn new(header: &'a Header) -> Self {
        Self {
            header,
            chapters: Vec::new(),
            game: None,
            last_turn: None,
        }
    }

    /// All that comes before a cutoff is kept.
    pub fn play(&mut self, floors: Vec<FloorLines>) -> Result<(), Cutoff> {
        for floor in floors {
            self.play_floor(floor)?;
        }
        Ok(())
    }

    fn play_floor(&mut self, floor: FloorLines) -> Result<(), Cutoff> {
        let content = self.header.setup.content();
        let above = self.chapters.last();
        let first_turn = above.map_or(0, |chapter| chapter.first_turn() + chapter.turns().len());
        let begun = Chapter::begin(floor.opening, content, first_turn);
        let (mut chapter, mut game) = begun.map_err(|bad| floor.line.damaged(bad))?;

        let depth = chapter.depth();
        let follows = above.is_none_or(|above| self.has_descended() && above.depth() + 1 == depth);
        if !follows || depth > self.header.last_depth {
            return Err(floor.line.damaged(format!(
                "the hero has not taken the stairs to floor {depth}"
            )));
        }

        let restored = chapter.restore(floor.turns, &mut game, content);
        let believed = chapter.turns().len();
        self.last_turn = floor.turn_lines[..believed].last().copied();
        self.chapters.push(chapter);
        self.game = Some(game);
        restored.map_err(|bad| floor.turn_lines[believed].damaged(bad))
    }

    fn has_descended(&self) -> bool {
        self.game
            .as_ref()
            .is_some_and(|game| game.status() == Status::Descended)
    }

    /// Stairs and the next floor are written together, so without the floor the stairs were never
    /// seen taken. Returns the line of the turn that is undone.
    pub fn undo_stairs_to_nowhere(&mut self) -> Option<LinePlace> {
        if !self.has_descended() || self.chapters.last()?.depth() >= self.header.last_depth {
            return None;
        }
        let chapter = self.chapters.last_mut()?;
        let kept = chapter.turns().len() - 1;
        let game = chapter.game_after(kept, self.header.setup.content());
        chapter.truncate(kept, &game);
        self.game = Some(game);
        self.last_turn
    }
}
