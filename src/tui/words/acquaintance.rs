//! Telling the rule of each kind of monster when it first matters, so that none has to be learnt by
//! dying, and of each floor's landmark when it comes into sight.

use std::collections::BTreeSet;

use super::english::{capitalised, uncapitalised};
use super::narrate::Message;
use crate::autopilot::exposed_monsters;
use crate::content::ids::MonsterId;
use crate::game::{Event, View};
use crate::run::{Chapter, Playback, Run};
use crate::source::plain;
use crate::tui::preferences::theme::Ink;

/// The kinds of monster that the player has met in a run.
pub struct Acquaintance {
    met: BTreeSet<MonsterId>,
    /// The set pieces that have been told of in this sitting, each with its floor.
    pieces: BTreeSet<(u32, String)>,
    /// How many turns had been played before this sitting. They are searched only when a kind seems
    /// to be new.
    earlier_turns: usize,
    /// The last floor whose landmark has been told of.
    landmark_depth: Option<u32>,
}

impl Acquaintance {
    pub fn new(run: &Run) -> Self {
        let view = run.game().view();
        let landmark = run.game().floor().landmark.as_ref();
        let is_known = landmark.is_some_and(|it| it.tiles.iter().any(|&pos| view.has_seen(pos)));
        Self {
            landmark_depth: (is_known && run.turns() > 0).then_some(run.chapter().depth()),
            met: BTreeSet::new(),
            pieces: BTreeSet::new(),
            earlier_turns: run.turns(),
        }
    }

    /// The rules of the kinds that the last turn has brought the hero to face for the first time,
    /// and the landmark or a set piece if that is new.
    pub fn introductions(&mut self, run: &Run) -> Vec<Message> {
        let mut messages = Vec::from_iter(self.sighting(run));
        for id in faced(run.game().view()) {
            let kind = run.content().monster(id);
            if self.met.insert(id) && !kind.traits.is_empty() && !self.was_met_earlier(id, run) {
                let text = format!(
                    "{}: {}",
                    capitalised(&kind.name),
                    uncapitalised(&kind.describe())
                );
                messages.push(Message {
                    text: plain(&text).into(),
                    ink: Ink::Tint(kind.tint),
                    turn: run.turns(),
                });
            }
        }
        let view = run.game().view();
        for monster in exposed_monsters(view) {
            if let Some(piece) = view.set_piece_of(monster)
                && self
                    .pieces
                    .insert((run.chapter().depth(), piece.name.clone()))
            {
                messages.push(Message {
                    text: plain(&format!("{}: {}", capitalised(&piece.name), piece.told)).into(),
                    ink: Ink::Accent,
                    turn: run.turns(),
                });
            }
        }
        messages
    }

    fn sighting(&mut self, run: &Run) -> Option<Message> {
        let (view, depth) = (run.game().view(), Some(run.chapter().depth()));
        let landmark = run.game().floor().landmark.as_ref()?;
        if self.landmark_depth == depth || !landmark.tiles.iter().any(|&pos| view.sees(pos)) {
            return None;
        }
        self.landmark_depth = depth;
        Some(Message {
            text: landmark.sight.clone(),
            ink: Ink::Accent,
            turn: run.turns(),
        })
    }

    fn was_met_earlier(&self, kind: MonsterId, run: &Run) -> bool {
        let mut playback = None;
        for chapter in run.chapters().iter().filter(|chapter| holds(chapter, kind)) {
            let last = self
                .earlier_turns
                .min(chapter.first_turn() + chapter.turns().len());
            for turn in chapter.first_turn().max(1)..=last {
                let playback = playback.get_or_insert_with(|| Playback::new(run.clone()));
                playback.seek(turn);
                if faced(playback.game().view()).contains(&kind) {
                    return true;
                }
            }
        }
        false
    }
}

/// The kind of each monster that is in sight with nothing between.
fn faced(view: View) -> Vec<MonsterId> {
    exposed_monsters(view)
        .iter()
        .map(|monster| monster.kind)
        .collect()
}

/// Whether a floor has ever had a monster of this kind.
fn holds(chapter: &Chapter, kind: MonsterId) -> bool {
    let mut events = chapter.turns().iter().flat_map(|turn| &turn.1);
    chapter
        .level()
        .floor
        .monsters
        .iter()
        .any(|placed| placed.what == kind)
        || events.any(|event| matches!(*event, Event::Spawned(_, young, _) if young == kind))
}
