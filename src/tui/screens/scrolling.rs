//! How far an input scrolls.

use crossterm::event::KeyCode;

use crate::grid::Dir;
use crate::tui::preferences::keymap::Action;
use crate::tui::session::{Context, Input};

/// The rows by which an input moves a selection or a page.
pub fn scroll_of(input: Input) -> Option<isize> {
    match input {
        Input::Scroll(rows) => Some(rows as isize),
        Input::Key(key) => match key.code {
            KeyCode::Up | KeyCode::Char('8') => Some(-1),
            KeyCode::Down | KeyCode::Char('2') => Some(1),
            KeyCode::PageUp => Some(-10),
            KeyCode::PageDown => Some(10),
            _ => None,
        },
        _ => None,
    }
}

/// The rows by which an input scrolls a page of text, where letters are free to move it too.
pub fn page_scroll(input: Input, context: &Context) -> Option<isize> {
    scroll_of(input).or(match context.action(input) {
        Some(Action::Move(Dir::N)) => Some(-1),
        Some(Action::Move(Dir::S)) => Some(1),
        _ => None,
    })
}
