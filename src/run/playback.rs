//! A place in a recorded run that can be moved to any turn.

use super::{Chapter, Run, now};
use crate::game::{Game, Status};

pub struct Playback {
    run: Run,
    turn: usize,
    chapter: usize,
    game: Game,
}

impl Playback {
    pub fn new(run: Run) -> Self {
        let game = run.chapters[0].game_after(0, run.content());
        Self {
            run,
            turn: 0,
            chapter: 0,
            game,
        }
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    /// How many turns have been played.
    pub fn turn(&self) -> usize {
        self.turn
    }

    pub fn chapter(&self) -> &Chapter {
        &self.run.chapters[self.chapter]
    }

    pub fn game(&self) -> &Game {
        &self.game
    }

    /// Goes to just after `turn` turns, or to the end. Only that turn's own floor is applied.
    pub fn seek(&mut self, turn: usize) {
        let turn = turn.min(self.run.turns());
        let index = self
            .run
            .chapters
            .partition_point(|chapter| chapter.first_turn() <= turn)
            - 1;
        let chapter = &self.run.chapters[index];
        if index == self.chapter && turn >= self.turn {
            chapter.advance(
                &mut self.game,
                self.turn - chapter.first_turn()..turn - chapter.first_turn(),
            );
        } else {
            self.game = chapter.game_after(turn - chapter.first_turn(), self.run.content());
        }
        (self.turn, self.chapter) = (turn, index);
    }

    /// A practice run that goes on from here, or from a turn earlier if the run ended here.
    pub fn take_over(&mut self) -> Run {
        if self.game.status() != Status::Playing {
            self.seek(self.turn - 1);
        }
        let mut run = Run {
            stalled: false,
            ..self.run.clone()
        };
        run.rewind(self.turn);
        (run.header.practice, run.header.started) = (true, now());
        run
    }
}

impl Run {
    /// Forgets every turn after the first `turns`.
    pub fn rewind(&mut self, turns: usize) {
        if turns < self.turns() {
            self.chapters
                .retain(|chapter| chapter.first_turn() <= turns);
            let chapter = self
                .chapters
                .last_mut()
                .expect("the first floor begins at turn 0");
            let kept = turns - chapter.first_turn();
            self.game = chapter.game_after(kept, self.header.setup.content());
            chapter.truncate(kept, &self.game);
            self.stalled = false;
        }
    }
}
