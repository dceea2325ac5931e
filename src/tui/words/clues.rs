//! The hints that a stuck player may buy, worded from the way on with the fewest flips.

use super::english::{bearing, capitalised, listed};
use crate::game::{Command, Event, Game, HintKind};
use crate::grid::Pos;
use crate::mission::{AreaId, Move, SwitchId};
use crate::run::Chapter;
use crate::source::{counted, plain};

/// How many of the things to do before the next flip are named.
const MOST_ERRANDS: usize = 2;

/// `None` if no way on is found.
pub fn clue(game: &Game, kind: HintKind) -> Option<String> {
    let way = game.way_on()?;
    let text = match kind {
        HintKind::Nudge => nudge(game, &way),
        HintKind::NextMove => next_move(game, &way),
    };
    Some(plain(&text).into())
}

/// Whether this hint has been bought since the last flip, key or lock, and so is still good.
pub fn is_paid_for(chapter: &Chapter, kind: HintKind) -> bool {
    let is_change =
        |event: &Event| matches!(event, Event::Flipped(..) | Event::Key(_) | Event::Opened(_));
    let mut since_a_change =
        (chapter.turns().iter().rev()).take_while(|turn| !turn.1.iter().any(is_change));
    since_a_change.any(|turn| turn.0 == Command::Hint(kind))
}

fn nudge(game: &Game, way: &[Move]) -> String {
    let mut flipped: Vec<(SwitchId, AreaId)> = Vec::new();
    for &made in way {
        if let Move::Flip { switch, area, .. } = made {
            flipped.push((switch, area));
        }
    }
    let Some(&(first, room)) = flipped.first() else {
        let has_key = way.iter().any(|made| matches!(made, Move::Take { .. }));
        let sought = if has_key {
            "a key that you have not taken, or a lock that you can open"
        } else {
            "a way that you have not yet taken"
        };
        return format!("No flip is needed from here. Look for {sought}.");
    };
    let view = game.view();
    let name = &view.switch(first).name;
    let mut text = format!(
        "It takes {} from here, beginning with the {name}.",
        counted(flipped.len(), "flip")
    );
    if !view.has_seen(handle_in(game, first, room)) {
        text += " You have not yet seen the handle for that.";
    }
    if flipped[1..].iter().any(|&(switch, _)| switch == first) {
        text += " It must change again later: ask which handle its next state lets you reach.";
    }
    if way.iter().any(|made| matches!(made, Move::Drop { .. })) {
        text += " Mind how the switches stand before a drop.";
    }
    text
}

fn next_move(game: &Game, way: &[Move]) -> String {
    let floor = game.floor();
    let here = game.hero().pos;
    let mut errands = Vec::new();
    let mut last = format!("make for the way down ({})", bearing(here, floor.exit));
    for &made in way {
        match made {
            Move::Take { key, area } => {
                let name = &floor.mission.key(key).name;
                let room = floor.rooms[area.index()].bounds().centre();
                errands.push(format!("get the {name} (about {})", bearing(here, room)));
            }
            Move::Drop { passage } => {
                let top = floor.mission.passage(passage).from;
                let room = floor.rooms[top.index()].bounds().centre();
                errands.push(format!("take the drop (about {})", bearing(here, room)));
            }
            Move::Open { .. } => {}
            Move::Flip { switch, area, to } => {
                let place = bearing(here, handle_in(game, switch, area));
                let switch = floor.mission.switch(switch);
                last = format!(
                    "set the {} to {}, at the {} ({place})",
                    switch.name,
                    switch.state_name(to),
                    switch.face().handle,
                );
                break;
            }
        }
    }
    if errands.is_empty() {
        return capitalised(&last) + ".";
    }
    let then = if errands.len() > MOST_ERRANDS {
        "Further on"
    } else {
        "Then"
    };
    errands.truncate(MOST_ERRANDS);
    format!("First {}. {then}, {last}.", listed(&errands))
}

fn handle_in(game: &Game, switch: SwitchId, room: AreaId) -> Pos {
    let room = &game.floor().rooms[room.index()];
    let mut handles = game.floor().handles_of(switch);
    let found = handles.find(|pos| room.tiles.contains(pos));
    found.unwrap_or(room.bounds().centre())
}
