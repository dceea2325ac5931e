//! Deciding a recorded run again, to find where today's rules part from it.

use super::Run;
use crate::source::ron_options;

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

fn written(value: &impl serde::Serialize) -> String {
    ron_options().to_string(value).unwrap_or_default()
}

impl Run {
    pub fn verify(&self) -> Result<(), Divergence> {
        for (index, stage) in self.stages.iter().enumerate() {
            let differs = |turns, recorded, decided| {
                Err(Divergence { turn: stage.first_turn() + turns, depth: stage.depth(), recorded, decided })
            };
            let mut game = stage.game_after(0, self.content());
            for (recorded, turns) in stage.turns().iter().zip(1..) {
                match game.play(recorded.0) {
                    Ok(decided) if decided == *recorded => {}
                    Ok(decided) => return differs(turns, written(recorded), written(&decided)),
                    Err(refusal) => return differs(turns, written(recorded), refusal.to_string()),
                }
            }
            let rested = game.hero().descended(self.content());
            if let Some(next) = self.stages.get(index + 1).filter(|next| *next.arrival() != rested) {
                return differs(stage.turns().len(), written(next.arrival()), written(&rested));
            }
        }
        Ok(())
    }
}
