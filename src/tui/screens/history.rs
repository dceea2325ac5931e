//! The history of messages, in a window that scrolls.

use ratatui::buffer::Buffer;

use super::screen::{Next, Screen};
use super::scrolling::page_scroll;
use crate::tui::draw::log;
use crate::tui::draw::widgets::{draw_lines, framed, key_hints};
use crate::tui::session::{Context, Input};

#[derive(Default)]
pub struct MessageHistory {
    /// Rows back from the latest.
    back: usize,
}

impl Screen for MessageHistory {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        let Some(rows) = page_scroll(input, context) else {
            return Next::Pop;
        };
        self.back = self.back.saturating_add_signed(-rows);
        Next::Stay
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let footer = key_hints(&context.theme, &[("↑↓", "scroll"), ("Esc", "back")]);
        let inner = framed(frame, &context.theme, frame.area, "Messages", footer);
        let messages = context
            .session
            .as_ref()
            .map_or(&[][..], |session| session.messages());
        let lines = log::lines(
            &log::paragraphs(messages),
            inner.width.into(),
            0,
            &context.theme,
        );
        let hidden = lines.len().saturating_sub(inner.height.into());
        self.back = self.back.min(hidden);
        draw_lines(frame, inner, lines.into_iter().skip(hidden - self.back));
    }
}
