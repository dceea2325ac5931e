//! The frame that the overlay and the lab share: tabs above, and keys below.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use crate::tui::draw::widgets::{draw_lines, fitted};
use crate::tui::preferences::theme::{Ink, Theme};
use crate::tui::session::Input;

pub struct Tabs<T: 'static> {
    all: &'static [(T, &'static str)],
    index: usize,
}

impl<T: Copy> Tabs<T> {
    pub fn new(all: &'static [(T, &'static str)]) -> Self {
        Self { all, index: 0 }
    }

    pub fn current(&self) -> T {
        self.all[self.index].0
    }

    /// Changes tab for Tab, Shift-Tab or a click on a name, and says whether the input was one of
    /// those.
    pub fn input(&mut self, input: Input) -> bool {
        let count = self.all.len();
        let chosen = match (input, input.key().map(|key| (key.code, key.shift))) {
            (_, Some((KeyCode::Tab, false))) => Some((self.index + 1) % count),
            (_, Some((KeyCode::Tab, true))) => Some((self.index + count - 1) % count),
            (Input::Click(cell), _) if cell.y == 0 => {
                let mut columns = self
                    .all
                    .iter()
                    .enumerate()
                    .flat_map(|(index, tab)| vec![index; tab.1.len() + 2]);
                columns.nth(cell.x.into())
            }
            _ => None,
        };
        self.index = chosen.unwrap_or(self.index);
        chosen.is_some()
    }

    /// Draws the top and bottom rows, and returns the area between them.
    pub fn draw(&self, frame: &mut Buffer, title: &str, footer: Line, theme: &Theme) -> Rect {
        let rows = [
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(1),
        ];
        let [top, body, bottom] = Layout::vertical(rows).areas(frame.area);
        let tab = |(index, (_, name)): (usize, &(T, &str))| match index == self.index {
            true => theme
                .span(Ink::Accent, format!(" {name} "))
                .patch_style(theme.selected()),
            false => theme.span(Ink::Dim, format!(" {name} ")),
        };
        let tabs: Line = self.all.iter().enumerate().map(tab).collect();
        let title = fitted(
            title,
            usize::from(top.width).saturating_sub(tabs.width() + 1),
        );
        draw_lines(
            frame,
            top,
            [Line::from(theme.span(Ink::Text, title.trim_end())).right_aligned()],
        );
        draw_lines(frame, top, [tabs]);
        draw_lines(frame, bottom, [footer]);
        body
    }
}
