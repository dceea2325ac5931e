//! The pop-ups for taking one thing and leaving another.

use super::menu::Menu;
use super::popups::{entry, playing};
use super::screen::Next;
use crate::content::ids::ItemId;
use crate::content::{Item, Slot};
use crate::game::{Choices, Command, View};
use crate::source::plain;
use crate::tui::draw::glyphs::Glyph;
use crate::tui::preferences::theme::Ink;
use crate::tui::session::Context;
use crate::tui::words::english::capitalised;
use crate::tui::words::kit::slots_in_words;

/// Choices go by number, so that the key which opens the pop-up cannot also choose.
fn number(index: usize) -> Option<char> {
    char::from_digit(index as u32 + 1, 10)
}

fn label(item: &Item, context: &Context) -> ratatui::text::Line<'static> {
    entry(context, Glyph::of_item(item), &item.name, &item.describe())
}

/// What lies or is offered underfoot, above what the hero has of the same sort.
pub fn offer(choices: &Choices, view: View, context: &Context) -> Menu {
    let (content, hero, theme) = (view.content(), &view.hero().state, &context.theme);
    let title = choices
        .offer
        .map(|id| capitalised(&plain(&content.item(id).name)));
    let mut menu = Menu::new(title.unwrap_or("Take".into()));
    if choices.offer.is_some() {
        let terms = match choices.price {
            0 => "Take one, and the rest are gone.".into(),
            price => format!(
                "One costs {price} treasure, and you have {}.",
                hero.treasure
            ),
        };
        menu.note(theme.span(Ink::Dim, terms));
    }
    for (index, &id) in choices.items.iter().enumerate() {
        let label = label(content.item(id), context);
        if hero.has_slot_for(content, id) || choices.price > hero.treasure {
            menu.lettered(number(index), label, playing(Command::Take(id, None)));
        } else {
            menu.lettered(number(index), label, move |context| {
                match &context.session {
                    Some(session) => Next::replace(trade(id, session.run().game().view(), context)),
                    None => Next::Pop,
                }
            });
        }
    }
    if let Some(slot) = choices.items.iter().find_map(|&id| content.item(id).slot()) {
        menu.note("");
        menu.note(theme.span(Ink::Dim, slots_in_words(view, slot)));
        for &id in hero.held_in(slot) {
            menu.indented_note(label(content.item(id), context));
        }
    }
    menu
}

/// What to leave for something that has no slot.
fn trade(id: ItemId, view: View, context: &Context) -> Menu {
    let (content, hero) = (view.content(), &view.hero().state);
    let mut menu = Menu::new("Leave what for it?");
    menu.indented_note(label(content.item(id), context));
    menu.note("");
    let spare = hero.could_leave_for(content, id);
    for (index, &left) in spare.iter().enumerate() {
        let label = label(content.item(left), context);
        menu.lettered(number(index), label, playing(Command::Take(id, Some(left))));
    }
    let held = content
        .item(id)
        .slot()
        .map_or(&[][..], |slot| hero.held_in(slot));
    for &kept in held.iter().filter(|kept| !spare.contains(kept)) {
        let item = content.item(kept);
        let why = match item.slot() {
            Some(Slot::Weapon) => "you keep one weapon that costs no energy",
            _ => "you need its slot",
        };
        menu.indented_note(entry(context, Glyph::of_item(item), &item.name, why));
    }
    menu
}
