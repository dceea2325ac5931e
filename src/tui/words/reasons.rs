//! The autopilot's reasons for stopping, in words.

use super::english::{compass, listed, one, way_named};
use crate::autopilot::{Halt, NoBlow, Risk};
use crate::game::{Daring, Refusal, Thing, View};
use crate::grid::Pos;

/// How many of the things that stand in the way are named.
const MOST_OBSTACLES: usize = 3;

/// A walk that simply reaches its end needs no words, and a find has a message of its own.
pub fn of_halt(halt: Halt, view: View) -> Option<String> {
    let name = |kind| &view.content().monster(kind).name;
    Some(match halt {
        Halt::Finished | Halt::Found | Halt::Choice => return None,
        Halt::AlreadyThere => "You are already there.".into(),
        Halt::CannotRun => "You cannot run that way.".into(),
        Halt::NothingToExplore | Halt::NoWayTo(_) if !view.shut_in_with().is_empty() => {
            Refusal::ShutIn.to_string()
        }
        Halt::NothingToExplore if can_leave(view) => {
            format!(
                "Nothing is left to explore; the way down is known.{}{}",
                in_the_way(view),
                prize_left(view)
            )
        }
        Halt::NothingToExplore => {
            format!("Nothing is left that you can reach.{}", in_the_way(view))
        }
        Halt::OnlyFarRisk(pos) => format!(
            "Nothing safe is left{}.{} Explore again to go to a risky way, far to the {}.",
            if can_leave(view) {
                "; the way down is known"
            } else {
                ""
            },
            in_the_way(view),
            compass(view.hero().pos, pos)
        ),
        Halt::NoWayTo(goal) => no_way_to(goal, view),
        Halt::MarkedBlow => "Not now: a heavy blow is about to land.".into(),
        Halt::HuntedBy(kind) => format!("Not now: the {} is hunting you.", name(kind)),
        Halt::BlockedBy(kind) => format!("The {} is in the way.", name(kind)),
        Halt::Risky(dir, risk) => of_risk(risk, view, &format!("Step {}", way_named(dir))),
        Halt::Wakes(kind) => format!("The next step wakes the {}. Go on to take it.", name(kind)),
        Halt::Attacked => "You stop: you are under attack.".into(),
        Halt::Met(kind, mind) => format!("You stop for {}, {}.", one(name(kind)), mind.name()),
        Halt::Landmark(pos) => landmark_at(pos, view),
    })
}

fn no_way_to(goal: Pos, view: View) -> String {
    match view.lock_at(goal) {
        Some(seen) if !seen.can_open => format!(
            "You cannot go there yet: the {} needs {}.",
            seen.name(),
            seen.needs()
        ),
        _ => format!("You know no way there.{}", in_the_way(view)),
    }
}

fn can_leave(view: View) -> bool {
    view.exit().is_some_and(|exit| {
        exit == view.hero().pos || view.route(Daring::ANYTHING, |pos| pos == exit).is_some()
    })
}

/// Sentences to follow another, or nothing.
fn in_the_way(view: View) -> String {
    let mut text = obstacles(view);
    for carrier in view.carriers().take(MOST_OBSTACLES) {
        if let Some(key) = view.key_carried_by(carrier) {
            text += &format!(
                " The {} ({}) carries the {}.",
                view.kind(carrier).name,
                compass(view.hero().pos, carrier.pos),
                view.key(key).name
            );
        }
    }
    text
}

/// A sentence to follow another, if a prize has been passed over.
fn prize_left(view: View) -> String {
    match view.things().find(|&(pos, _)| view.springs(pos)) {
        Some((_, Thing::Item(id))) => {
            let name = &view.content().item(id).name;
            format!(" The {name} is left, as taking it springs something.")
        }
        _ => String::new(),
    }
}

fn obstacles(view: View) -> String {
    let mut names = Vec::new();
    for pos in view.obstacles() {
        let barrier = view.barrier_at(pos).map(|seen| seen.name.to_owned());
        if let Some(name) = barrier.or(view.lock_at(pos).map(|seen| seen.name())) {
            let named = format!("{} ({})", one(&name), compass(view.hero().pos, pos));
            if !names.contains(&named) {
                names.push(named);
            }
        }
    }
    if names.len() > MOST_OBSTACLES + 1 {
        let rest = names.split_off(MOST_OBSTACLES);
        names.push(format!("{} more", rest.len()));
    }
    if names.is_empty() {
        return String::new();
    }
    // Once the stairs can be reached, "in the way" would read as if they could not.
    let lead = if can_leave(view) {
        "Still shut"
    } else {
        "In the way"
    };
    format!(" {lead}: {}.", listed(&names))
}

fn landmark_at(pos: Pos, view: View) -> String {
    if let Some(seen) = view.lock_at(pos) {
        format!(
            "You see {}, which needs {}.",
            one(&seen.name()),
            seen.needs()
        )
    } else if let Some(seen) = view.barrier_at(pos) {
        let now = if seen.is_open { "open" } else { "shut" };
        format!(
            "You see {}, {now}: it is open while {}.",
            one(seen.name),
            view.opens_when(seen.barrier)
        )
    } else if let Some(switch) = view.handle_at(pos) {
        let switch = view.switch(switch);
        format!(
            "You see {}. Stand on it to {} it.",
            one(&switch.handle_name()),
            switch.face().verb
        )
    } else if let Some(Thing::Item(id)) = view.thing_at(pos) {
        let seen = format!("You see {}.", one(&view.content().item(id).name));
        match view.sign_at(pos) {
            Some(machine) => format!("{seen} {}", machine.warning),
            None => seen,
        }
    } else {
        "You see the way down.".into()
    }
}

/// `how` tells the player how to take the step all the same.
pub fn of_risk(risk: Risk, view: View, how: &str) -> String {
    match risk {
        Risk::Drop => format!("The way on is a drop, with no way back. {how} to take it."),
        Risk::SpendsKey => format!("The way on spends a key. {how} to open it."),
        Risk::Lockdown => {
            format!("That room will shut you in until its monsters are dead. {how} to go on.")
        }
        Risk::Springs(prize) => {
            let warning = view.sign_at(prize).map_or("", |machine| &machine.warning);
            format!("{warning} {how} to take it.")
        }
        Risk::Hazard(id) => {
            let name = &view.content().hazard(id).name;
            format!("The way on crosses the {name}. {how} to risk it.")
        }
    }
}

pub fn of_no_blow(reason: NoBlow) -> &'static str {
    match reason {
        NoBlow::NoFoe => "There is nothing to fight.",
        NoBlow::UnderMarkedBlow => "Not now: a heavy blow is about to land here.",
        NoBlow::KeepsToItsRoom => "It keeps to its room, and the way in is yours to choose.",
        NoBlow::TooHurt => "You are too badly hurt to fight without thinking.",
    }
}
