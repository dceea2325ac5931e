//! Which events the hero saw, and what the hero knew at the time, so that the messages tell of
//! nothing else, in play or afterwards.

use std::collections::BTreeMap;

use super::clues::clue;
use super::switches::Upshot;
use crate::autopilot::monsters_in_sight;
use crate::game::{Event, Game, View, Who};
use crate::run::{Chapter, Playback, Run};

/// The events of the turn just played, without those that befell monsters out of sight.
pub fn witnessed(events: &[Event], view: View, seen_before: &[Who]) -> Vec<Event> {
    let is_seen = |who: Who| seen_before.contains(&who) || view.sees_place_of(who);
    let is_witnessed = |event: &&Event| match **event {
        Event::Hit(who, _) | Event::Slain(who) | Event::Healed(who, _) | Event::Dropped(who, _) => {
            is_seen(who)
        }
        Event::Spawned(parent, _, pos) => is_seen(parent) || view.sees(pos),
        Event::Marked(ref threat) | Event::Loomed(ref threat, _) => {
            is_seen(threat.by) || threat.tiles.iter().any(|&pos| view.sees(pos))
        }
        Event::Laid(_, pos) => view.sees(pos),
        _ => true,
    };
    events.iter().filter(is_witnessed).cloned().collect()
}

/// Whether [`witnessed`] could leave it out.
fn may_go_unseen(event: &Event) -> bool {
    use Event::*;
    matches!(
        event,
        Hit(..)
            | Slain(_)
            | Healed(..)
            | Spawned(..)
            | Marked(_)
            | Loomed(..)
            | Laid(..)
            | Dropped(..)
    )
}

/// What can be said of a turn only while `game` stands as the turn left it.
pub fn aside(events: &[Event], game: &Game) -> Option<String> {
    events.iter().find_map(|event| match *event {
        Event::Flipped(switch, _) => {
            let upshot = Upshot::of_last_press(game.view(), switch);
            Some(format!("That {}.", upshot.in_words(["", ""])))
        }
        Event::Hinted(kind) => clue(game, kind),
        _ => None,
    })
}

fn has_an_aside(event: &Event) -> bool {
    matches!(event, Event::Flipped(..) | Event::Hinted(_))
}

/// What the hero saw of a floor's past turns.
pub struct Memory {
    first_turn: usize,
    /// By the turn's index on the floor. Only turns of which something was missed are here.
    partly_seen: BTreeMap<usize, Vec<Event>>,
    /// Likewise.
    asides: BTreeMap<usize, String>,
}

impl Memory {
    /// Goes through the floor once, and works out the hero's sight only for the turns that need it.
    pub fn of(run: &Run, chapter: &Chapter) -> Self {
        let first_turn = chapter.first_turn();
        let mut partly_seen = BTreeMap::new();
        let mut asides = BTreeMap::new();
        let mut playback = None;
        for (index, turn) in chapter.turns().iter().enumerate() {
            let needs_a_look = |event| may_go_unseen(event) || has_an_aside(event);
            // After the stairs, the sight would be of another floor.
            if !turn.1.iter().any(needs_a_look) || turn.1.contains(&Event::Descended) {
                continue;
            }
            let playback = playback.get_or_insert_with(|| Playback::new(run.clone()));
            playback.seek(first_turn + index);
            let seen_before = monsters_in_sight(playback.game().view());
            playback.seek(first_turn + index + 1);
            let seen = witnessed(&turn.1, playback.game().view(), &seen_before);
            if seen.len() < turn.1.len() {
                partly_seen.insert(index, seen);
            }
            if let Some(text) = aside(&turn.1, playback.game()) {
                asides.insert(index, text);
            }
        }
        Self {
            first_turn,
            partly_seen,
            asides,
        }
    }

    pub fn is_of(&self, chapter: &Chapter) -> bool {
        self.first_turn == chapter.first_turn()
    }

    pub fn aside(&self, index: usize) -> Option<&str> {
        self.asides.get(&index).map(String::as_str)
    }

    /// The events that were seen of one of the floor's turns.
    pub fn events<'a>(&'a self, chapter: &'a Chapter, index: usize) -> &'a [Event] {
        self.partly_seen
            .get(&index)
            .map_or(&chapter.turns()[index].1, |seen| seen)
    }
}
