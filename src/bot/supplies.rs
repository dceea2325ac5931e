//! When the careful bot uses what it carries.

use crate::content::Effect;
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

/// Between fights: uses whatever would not be wasted.
pub fn at_rest(view: View) -> Option<Command> {
    let offer = wanted_altar(view, view.hero().pos).then_some(Command::Offer);
    offer.or_else(|| {
        view.hero()
            .state
            .next_supply(view.content())
            .map(Command::Use)
    })
}

pub fn wanted_altar(view: View, pos: Pos) -> bool {
    matches!(view.thing_at(pos), Some(Thing::Item(item)) if view.hero().state.gains_by_offering(view.content(), item))
        && (view.sign_at(pos).is_none() || dares_a_machine(view))
}

/// Whether it is healthy enough to take a prize that springs something.
pub fn dares_a_machine(view: View) -> bool {
    let state = &view.hero().state;
    state.health * 3 >= state.max_health * 2
}
