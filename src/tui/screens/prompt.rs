//! A pop-up that asks for a line of text.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::screen::{Next, Reads, Screen};
use crate::source::plain;
use crate::tui::draw::widgets::{draw_lines, framed, key_hints, popup_area};
use crate::tui::preferences::theme::Ink;
use crate::tui::session::{Context, Input};

const MAX_BYTES: usize = 400;

/// The text typed so far.
#[derive(Default)]
pub struct Typing {
    text: String,
    /// Where the end of the text was last drawn.
    pub caret: Position,
}

pub enum Typed {
    More,
    Done(String),
    Cancelled,
}

impl Typing {
    pub fn input(&mut self, input: Input) -> Typed {
        match input.key().map(|key| (key.code, key.letter())) {
            Some((KeyCode::Esc, _)) => return Typed::Cancelled,
            Some((KeyCode::Enter, _)) if self.text.trim().is_empty() => return Typed::Cancelled,
            Some((KeyCode::Enter, _)) => return Typed::Done(std::mem::take(&mut self.text)),
            Some((KeyCode::Backspace, _) | (KeyCode::Char('h'), None)) => _ = self.text.pop(),
            Some((_, Some(letter))) if self.text.len() < MAX_BYTES => self.text.push(letter),
            _ => {}
        }
        Typed::More
    }

    pub fn draw(&mut self, frame: &mut Buffer, question: &str, context: &Context) {
        let theme = &context.theme;
        let footer = key_hints(theme, &[("Enter", "go"), ("Esc", "back")]);
        let inner = framed(
            frame,
            theme,
            popup_area(frame.area, 48, 1),
            question,
            footer,
        );
        let mut shown = plain(&self.text).into_owned();
        while !shown.is_empty() && shown.width() >= inner.width.into() {
            shown.remove(0);
        }
        self.caret = Position::new(inner.x + shown.width() as u16, inner.y);
        draw_lines(
            frame,
            inner,
            [Line::from(vec![
                theme.span(Ink::Text, shown),
                theme.span(Ink::Accent, "_"),
            ])],
        );
    }
}

/// Asks a question, and gives its place to whatever the answer leads to.
pub struct Prompt<F> {
    question: &'static str,
    typing: Typing,
    answered: F,
}

impl<F: FnMut(String, &mut Context) -> Next> Prompt<F> {
    pub fn new(question: &'static str, answered: F) -> Self {
        Self {
            question,
            typing: Typing::default(),
            answered,
        }
    }
}

impl<F: FnMut(String, &mut Context) -> Next> Screen for Prompt<F> {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        match self.typing.input(input) {
            Typed::More => Next::Stay,
            Typed::Done(text) => (self.answered)(text, context),
            Typed::Cancelled => Next::Pop,
        }
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        self.typing.draw(frame, self.question, context);
    }

    fn reads(&self) -> Reads {
        Reads::Text
    }

    fn cursor(&self) -> Option<Position> {
        Some(self.typing.caret)
    }

    fn is_popup(&self) -> bool {
        true
    }
}
