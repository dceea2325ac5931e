//! Deciding a recorded run again, to find where today's rules part from it.

use super::Run;
use super::format2::{show_arrival, show_turn};
use crate::game::{Event, Turn};

/// The first turn that is decided differently now.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "turn {turn}, on floor {depth}, is decided differently now\n  recorded: {recorded}\n  now:      {decided}"
)]
pub struct Divergence {
    /// Counted from 1, over the whole run.
    pub turn: usize,
    depth: u32,
    recorded: String,
    decided: String,
}

/// With a note of any difference that a save's words do not show.
fn show_decided(decided: &Turn, recorded: &Turn) -> String {
    let mut text = show_turn(decided);
    for event in &decided.1 {
        if let Event::Overruled(fault) = event {
            text += &format!(", without something impossible: {fault}");
        }
    }
    if text == show_turn(recorded) {
        text += ", with another result";
    }
    text
}

impl Run {
    pub fn verify(&self) -> Result<(), Divergence> {
        for (index, chapter) in self.chapters.iter().enumerate() {
            let differs = |turns, recorded, decided| {
                Err(Divergence {
                    turn: chapter.first_turn() + turns,
                    depth: chapter.depth(),
                    recorded,
                    decided,
                })
            };
            let mut game = chapter.game_after(0, self.content());
            for (recorded, turns) in chapter.turns().iter().zip(1..) {
                match game.play(recorded.0) {
                    Ok(decided) if decided == *recorded => {}
                    Ok(decided) => {
                        return differs(
                            turns,
                            show_turn(recorded),
                            show_decided(&decided, recorded),
                        );
                    }
                    Err(refusal) => {
                        return differs(turns, show_turn(recorded), refusal.to_string());
                    }
                }
            }
            let rested = game.hero().descended(self.content());
            if let Some(next) = self
                .chapters
                .get(index + 1)
                .filter(|next| *next.arrival() != rested)
            {
                return differs(
                    chapter.turns().len(),
                    show_arrival(next.arrival()),
                    show_arrival(&rested),
                );
            }
        }
        Ok(())
    }
}
