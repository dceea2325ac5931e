//! Handles and barriers. Each switch has a colour and a letter, and a barrier shows the states in
//! which it is open.

use super::shapes::{PAPER, TILE, text};
use crate::export::colours;
use crate::export::xml::escape;
use crate::grid::Pos;
use crate::mission::{Barrier, Mission, SwitchId};

fn letter(switch: SwitchId) -> char {
    char::from(b'A' + (switch.index() % 26) as u8)
}

/// A shape in the switch's colour with some words on it, which names itself under the pointer.
fn badge(at: Pos, switch: SwitchId, corner: i32, words: &str, title: &str) -> String {
    let colour = colours::css(colours::of_switch(switch));
    let width = TILE.max(6 * words.len() as i32 + 2);
    let left = at.x - (width - TILE) / 2;
    let style = format!(r#"text-anchor="middle" font-size="9" font-weight="bold" fill="{PAPER}""#);
    format!(
        "<g><title>{}</title><rect x=\"{left}\" y=\"{}\" width=\"{width}\" height=\"{TILE}\" rx=\"{corner}\" fill=\"{colour}\"/>{}</g>\n",
        escape(title),
        at.y,
        text(at + Pos::new(TILE / 2, TILE - 3), &style, words),
    )
}

pub fn handle(at: Pos, mission: &Mission, switch: SwitchId) -> String {
    badge(
        at,
        switch,
        TILE / 2,
        &letter(switch).to_string(),
        &mission.switch(switch).name,
    )
}

pub fn barrier(at: Pos, mission: &Mission, barrier: Barrier) -> String {
    let mut words = letter(barrier.switch).to_string();
    words.extend(barrier.open.states().map(|state| char::from(b'0' + state)));
    let title = format!(
        "{}: open while {}",
        mission.barrier_look(barrier).name,
        mission.opens_when(barrier)
    );
    badge(at, barrier.switch, 0, &words, &title)
}
