//! The pop-up for choosing between two ways down.

use ratatui::text::Line;

use super::menu::Menu;
use super::popups::then;
use super::screen::Next;
use crate::content::Content;
use crate::content::ids::ItemId;
use crate::floor::Placed;
use crate::game::Command;
use crate::run::{Chapter, Run, WayDown};
use crate::source::plain;

use crate::strategy::Stairway;
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::Ink;
use crate::tui::session::Context;
use crate::tui::words::english::{capitalised, one};
use crate::tui::words::narrate::pitch_in_words;

/// Takes the stairs underfoot, and asks which way if there are two.
pub fn descend(context: &mut Context) -> Next {
    let Some(session) = &mut context.session else {
        return Next::Stay;
    };
    let Some(mut ways) = session.ways_down() else {
        return Next::Stay;
    };
    match ways.len() {
        0 => _ = session.play(Command::Descend),
        1 => session.descend(ways.remove(0)),
        _ => {
            return context
                .session
                .as_ref()
                .map_or(Next::Stay, |it| Next::push(menu(ways, it.run(), context)));
        }
    }
    Next::Stay
}

fn menu(ways: Vec<WayDown>, run: &Run, context: &Context) -> Menu {
    let (theme, content) = (&context.theme, run.content());
    let mut menu = Menu::new(format!(
        "Two ways down to floor {}",
        ways[0].chapter().depth()
    ));
    if let Some(explained) = run.chapter().explained(content, true) {
        menu.note(theme.span(Ink::Dim, explained));
    }
    if run.is_adaptive() {
        menu.note(theme.span(Ink::Shield, pitch_in_words(ways[0].chapter())));
    }
    for (way, number) in ways.into_iter().zip('1'..) {
        let chapter = way.chapter();
        let mut label = Line::from(theme.span(
            Ink::Accent,
            format!("The {} way", chapter.descent().stairway.name()),
        ));
        let aside = match chapter.descent().stairway {
            Stairway::Main => format!("  (or {} again)", context.key_name(Action::Descend)),
            Stairway::Steep => "  (built harder, for a typical hero)".into(),
            Stairway::Gentle => "  (built easier, for a typical hero)".into(),
        };
        label.push_span(theme.span(Ink::Dim, aside));
        let about = about(chapter, content);
        menu.note("");
        menu.lettered(
            Some(number),
            label,
            then(move |session| session.descend(way)),
        );
        if number == '1' {
            menu.also_by(Action::Descend);
        }
        for (ink, text) in about {
            menu.indented_note(theme.span(ink, plain(&text).into_owned()).into());
        }
    }
    menu
}

fn about(chapter: &Chapter, content: &Content) -> Vec<(Ink, String)> {
    let level = chapter.level();
    let mut lines = Vec::new();
    if let Some(idea) = level.ideas.first() {
        lines.push((Ink::Text, capitalised(idea)));
    }
    if let Some(foretold) = chapter.foretold() {
        lines.push((Ink::Shield, foretold));
    }
    let mut prizes = level.prizes(content);
    if prizes.is_empty() {
        lines.push((Ink::Dim, "Prize: none".into()));
    }
    prizes.sort_by_key(|prize| std::cmp::Reverse(prize.what));
    let is_same = |a: &Placed<ItemId>, b: &Placed<ItemId>| {
        a.what == b.what && !content.item(a.what).is_offer()
    };
    for (index, copies) in prizes.chunk_by(is_same).enumerate() {
        let item = content.item(copies[0].what);
        let choices = level.floor.choices_at(copies[0].at).iter();
        let choices: Vec<_> = choices.map(|&id| content.item(id).name.as_str()).collect();
        let heading = if index == 0 { "Prize:" } else { "And:" };
        let name = match copies.len() {
            1 => one(&item.name),
            count => format!("{} x{count}", item.name),
        };
        let detail = if choices.is_empty() {
            item.describe()
        } else {
            format!("one of {}", choices.join(", "))
        };
        lines.push((Ink::Good, format!("{heading} {name} ({detail})")));
    }
    lines
}
