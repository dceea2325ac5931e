//! The hero's kit and rules, in words.

use super::english::capitalised;
use crate::content::Slot;
use crate::content::ids::ItemId;
use crate::content::perk::describe_all;
use crate::game::View;
use crate::grid::Pos;

/// "Your relics, 2 of 3"
pub fn slots_in_words(view: View, slot: Slot) -> String {
    let hero = &view.hero().state;
    let name = match slot {
        Slot::Weapon => "Your weapons",
        Slot::Relic => "Your relics",
    };
    match hero.slots(view.content(), slot) {
        Some(slots) => format!("{name}, {} of {slots}", hero.held_in(slot).len()),
        None => name.into(),
    }
}

/// The hero's own rule, each challenge and the floor's modifier: a name, and its perks.
pub fn rules_in_force(view: View) -> Vec<(String, String)> {
    let (content, hero) = (view.content(), &view.hero().state);
    let mut rules = Vec::new();
    if let Some(kind) = hero.kind.map(|id| content.hero(id)) {
        rules.push((&kind.name, &kind.perks));
    }
    for &id in &hero.challenges {
        rules.push((&content.challenge(id).name, &content.challenge(id).perks));
    }
    if let Some(modifier) = view.modifier() {
        rules.push((&modifier.name, &modifier.perks));
    }
    let in_words = |(name, perks): (&String, &Vec<_>)| (capitalised(name), describe_all(perks));
    rules.into_iter().map(in_words).collect()
}

/// An item on a tile, with this hero's price, and the names of an offer's choices.
pub fn about_item(view: View, id: ItemId, pos: Pos) -> String {
    let content = view.content();
    let about = view.hero().state.describe(content, id);
    match view
        .choices_at(pos)
        .filter(|choices| choices.offer == Some(id))
    {
        Some(choices) => {
            let names: Vec<_> = choices
                .items
                .iter()
                .map(|&it| &*content.item(it).name)
                .collect();
            format!("{about}: {}", names.join(", "))
        }
        None => about,
    }
}

/// What to say on stepping onto something that is taken only on purpose.
pub fn underfoot(view: View) -> Option<String> {
    let here = view.hero().pos;
    let choices = view.choices_at(here)?;
    let id = choices.offer.or(choices.items.first().copied())?;
    let name = capitalised(&view.content().item(id).name);
    let about = about_item(view, id, here);
    if view.hero().state.has_slot_for(view.content(), id) {
        Some(format!("{name}: {about}."))
    } else {
        Some(format!("{name}: {about}. You would have to leave one."))
    }
}
