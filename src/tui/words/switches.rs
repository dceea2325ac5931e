//! What a press of a handle does to the barriers that the hero knows of.

use super::english::{compass, listed, one};
use crate::game::{SeenBarrier, View};
use crate::mission::SwitchId;

/// The known barriers that open and that shut when a switch goes from one state to another.
pub struct Upshot<'a> {
    view: View<'a>,
    pub opened: Vec<SeenBarrier<'a>>,
    pub shut: Vec<SeenBarrier<'a>>,
}

impl<'a> Upshot<'a> {
    pub fn of_next_press(view: View<'a>, switch: SwitchId) -> Self {
        Self::of_press(view, switch, view.state_of(switch))
    }

    pub fn of_last_press(view: View<'a>, switch: SwitchId) -> Self {
        let count = view.switch(switch).states;
        Self::of_press(view, switch, (view.state_of(switch) + count - 1) % count)
    }

    pub fn of_press(view: View<'a>, switch: SwitchId, from: u8) -> Self {
        let to = view.switch(switch).after(from);
        let (mut opened, mut shut) = (Vec::new(), Vec::new());
        for seen in view.barriers().filter(|seen| seen.barrier.switch == switch) {
            match [from, to].map(|state| seen.barrier.open.contains(state)) {
                [false, true] => opened.push(seen),
                [true, false] => shut.push(seen),
                _ => {}
            }
        }
        Self { view, opened, shut }
    }

    /// "opens a raft (north), and shuts a ford (east, south)". Each verb is followed by its note.
    pub fn in_words(&self, notes: [&str; 2]) -> String {
        let mut clauses = Vec::new();
        for (verb, note, barriers) in [
            ("opens", notes[0], &self.opened),
            ("shuts", notes[1], &self.shut),
        ] {
            if !barriers.is_empty() {
                clauses.push(format!("{verb}{note} {}", self.named(barriers)));
            }
        }
        if clauses.is_empty() {
            return "moves nothing that you have seen".into();
        }
        clauses.join(", and ")
    }

    fn named(&self, barriers: &[SeenBarrier]) -> String {
        let mut barriers = barriers.to_vec();
        barriers.sort_by_key(|seen| seen.name);
        let mut kinds = Vec::new();
        for alike in barriers.chunk_by(|a, b| a.name == b.name) {
            let way = |seen: &SeenBarrier| compass(self.view.hero().pos, seen.at);
            let mut ways: Vec<_> = alike.iter().map(way).collect();
            ways.sort();
            ways.dedup();
            let what = match alike.len() {
                1 => one(alike[0].name),
                count => format!("{count} {}s", alike[0].name),
            };
            kinds.push(format!("{what} ({})", ways.join(", ")));
        }
        listed(&kinds)
    }
}
