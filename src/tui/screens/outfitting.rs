//! The title menu's pop-ups for choosing a hero and challenges.

use std::cell::RefCell;
use std::rc::Rc;

use ratatui::text::Line;

use super::menu::Menu;
use super::screen::Next;
use crate::content::Content;
use crate::content::perk::describe_all;
use crate::run::Outfit;
use crate::tui::draw::widgets::fitted;
use crate::tui::preferences::theme::Ink;
use crate::tui::session::Context;

/// The title menu reads what its pop-ups choose.
pub type SharedOutfit = Rc<RefCell<Outfit>>;

const NAME_WIDTH: usize = 10;

pub fn heroes(outfit: &SharedOutfit, context: &Context) -> Menu {
    let theme = &context.theme;
    let mut menu = Menu::new("Hero");
    for (id, kind) in Content::builtin().heroes() {
        let label = format!("{}{}", fitted(&kind.name, NAME_WIDTH), kind.about);
        let outfit = Rc::clone(outfit);
        menu.choice(theme.span(Ink::Text, label), move |_| {
            outfit.borrow_mut().hero = Some(id);
            Next::Pop
        });
        let perks = theme.span(Ink::Dim, describe_all(&kind.perks));
        menu.indented_note(Line::from(vec![" ".repeat(NAME_WIDTH).into(), perks]));
    }
    menu
}

/// Each choice turns one on or off, and the pop-up stays.
pub fn challenges(outfit: &SharedOutfit, context: &Context) -> Menu {
    let theme = &context.theme;
    let mut menu = Menu::new("Challenges, which stack");
    for (id, row) in Content::builtin().challenges() {
        let is_taken = outfit.borrow().challenges.contains(&id);
        let (mark, ink) = if is_taken {
            ("[x]", Ink::Accent)
        } else {
            ("[ ]", Ink::Text)
        };
        let name = theme.span(ink, format!("{mark} {}", fitted(&row.name, NAME_WIDTH)));
        let label = Line::from(vec![name, theme.span(Ink::Dim, row.describe())]);
        let outfit = Rc::clone(outfit);
        menu.choice(label, move |context| {
            if is_taken {
                outfit.borrow_mut().challenges.retain(|&taken| taken != id);
            } else {
                outfit.borrow_mut().challenges.push(id);
            }
            let mut again = challenges(&outfit, context);
            again.select(id.index());
            Next::replace(again)
        });
    }
    menu
}

pub fn hero_name(outfit: &Outfit) -> String {
    let content = Content::builtin();
    let first = content.heroes().map(|(id, _)| id).next();
    outfit
        .hero
        .or(first)
        .map_or_else(String::new, |id| content.hero(id).name.clone())
}

pub fn challenge_names(outfit: &Outfit) -> String {
    let content = Content::builtin();
    let names: Vec<_> = outfit
        .challenges
        .iter()
        .map(|&id| &*content.challenge(id).name)
        .collect();
    match names.len() {
        0 => "none".into(),
        1..=3 => names.join(", "),
        count => format!("{count} of them"),
    }
}
