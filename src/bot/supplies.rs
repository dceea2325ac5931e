//! When a bot uses what it carries.

use super::skill::Skill;
use crate::content::Effect;
use crate::forecast::best_pick;
use crate::game::{Command, Thing, View};
use crate::grid::Pos;

/// The first thing in the pack that has such an effect.
pub fn use_first(view: View, wanted: impl Fn(Effect) -> bool) -> Option<Command> {
    let has_it = |&&item: &&_| {
        view.content()
            .item(item)
            .effects()
            .iter()
            .any(|&effect| wanted(effect))
    };
    view.hero()
        .state
        .pack
        .iter()
        .find(has_it)
        .map(|&item| Command::Use(item))
}

/// Between fights: takes or buys what is underfoot, and uses supplies as its skill does.
pub fn at_rest(view: View, skill: Skill) -> Option<Command> {
    let (here, state) = (view.hero().pos, &view.hero().state);
    if let Some(choice) = wanted_choice(view, here) {
        return Some(choice);
    }
    let uses_supplies = match skill {
        Skill::Reckless => return None,
        Skill::Careful | Skill::Sneak => true,
        // This is when the hint line says to heal.
        Skill::Casual => state.needs_healing(),
        Skill::Hoarder => is_nearly_dead(view),
    };
    if wanted_altar(view, here) {
        Some(Command::Offer)
    } else if uses_supplies {
        state.next_supply(view.content()).map(Command::Use)
    } else {
        None
    }
}

pub fn is_nearly_dead(view: View) -> bool {
    let state = &view.hero().state;
    state.health * 5 <= state.max_health
}

/// Whether there is something to take or to buy on a tile.
pub fn is_wanted(view: View, pos: Pos) -> bool {
    wanted_altar(view, pos) || wanted_choice(view, pos).is_some()
}

fn wanted_choice(view: View, pos: Pos) -> Option<Command> {
    let choices = view.choices_at(pos)?;
    if view.sign_at(pos).is_some() && !is_healthy(view) {
        return None;
    }
    let pick = best_pick(
        &view.hero().state,
        view.content(),
        &choices.items,
        choices.price,
    )?;
    Some(Command::Take(pick.taken, pick.leaving))
}

fn wanted_altar(view: View, pos: Pos) -> bool {
    matches!(view.thing_at(pos), Some(Thing::Item(item)) if view.hero().state.gains_by_offering(view.content(), item))
        && (view.sign_at(pos).is_none() || is_healthy(view))
}

/// Whether it is healthy enough to take a prize that springs something, or to wake sleepers.
pub fn is_healthy(view: View) -> bool {
    let state = &view.hero().state;
    state.health * 3 >= state.max_health * 2
}
