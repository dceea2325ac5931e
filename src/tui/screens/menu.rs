//! A pop-up list of choices, picked by letter, by cursor or by mouse.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::screen::{Next, Screen};
use super::scrolling::scroll_of;
use crate::tui::draw::widgets::{draw_lines, framed, key_hints, popup_area, wrap, wrapped};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::preferences::theme::{Ink, Theme};
use crate::tui::session::{Context, Input};

/// The width to which notes are wrapped.
const NOTE_WIDTH: usize = 68;

type OnChosen = Box<dyn FnOnce(&mut Context) -> Next>;

struct Row {
    label: Line<'static>,
    letter: Option<char>,
    choice: Option<OnChosen>,
}

pub struct Menu {
    title: String,
    rows: Vec<Row>,
    selected: usize,
    /// The row whose choice cannot be taken back.
    final_row: Option<usize>,
    /// An action whose key chooses a row too.
    shortcut: Option<(Action, usize)>,
    /// Where the rows were last drawn, and the row on each line there. A long row takes several.
    area: Rect,
    row_on_line: Vec<usize>,
}

impl Menu {
    pub fn refusal(fault: &dyn std::fmt::Display, theme: &Theme) -> Self {
        Self::notice("That cannot be opened", &fault.to_string(), theme)
    }

    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            rows: Vec::new(),
            selected: 0,
            final_row: None,
            shortcut: None,
            area: Rect::ZERO,
            row_on_line: Vec::new(),
        }
    }

    /// A pop-up that only says something.
    pub fn notice(title: &str, text: &str, theme: &Theme) -> Self {
        let mut menu = Self::new(title);
        menu.paragraph(text, theme);
        menu
    }

    /// Adds a row that cannot be chosen.
    pub fn note(&mut self, label: impl Into<Line<'static>>) {
        self.rows.push(Row {
            label: label.into(),
            letter: None,
            choice: None,
        });
    }

    /// Adds one that lines up with the choices.
    pub fn indented_note(&mut self, mut label: Line<'static>) {
        label.spans.insert(0, "   ".into());
        self.note(label);
    }

    pub fn paragraph(&mut self, text: &str, theme: &Theme) {
        for line in text.lines().flat_map(|line| wrap(line, NOTE_WIDTH)) {
            self.note(theme.span(Ink::Text, line));
        }
    }

    /// Adds a choice under the next free letter. What it returns takes the menu's place.
    pub fn choice(
        &mut self,
        label: impl Into<Line<'static>>,
        chosen: impl FnOnce(&mut Context) -> Next + 'static,
    ) {
        let letter =
            ('a'..='z').find(|&letter| self.rows.iter().all(|row| row.letter != Some(letter)));
        self.lettered(letter, label, chosen);
    }

    pub fn lettered(
        &mut self,
        letter: Option<char>,
        label: impl Into<Line<'static>>,
        chosen: impl FnOnce(&mut Context) -> Next + 'static,
    ) {
        if self.choices().next().is_none() {
            self.selected = self.rows.len();
        }
        self.rows.push(Row {
            label: label.into(),
            letter,
            choice: Some(Box::new(chosen)),
        });
    }

    pub fn select(&mut self, row: usize) {
        self.selected = row;
    }

    /// Says that the choice just added cannot be taken back, so that no paste makes it.
    pub fn mark_final(&mut self) {
        self.final_row = self.rows.len().checked_sub(1);
    }

    /// Lets an action's key make the choice just added.
    pub fn also_by(&mut self, action: Action) {
        self.shortcut = self.rows.len().checked_sub(1).map(|row| (action, row));
    }

    /// The row that a key chooses.
    fn row_for(&self, key: Keystroke) -> Option<usize> {
        if key == KeyCode::Enter.into() {
            return Some(self.selected);
        }
        let letter = key.letter()?;
        self.rows.iter().position(|row| row.letter == Some(letter))
    }

    fn choices(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&index| self.rows[index].choice.is_some())
    }

    fn choose(&mut self, index: usize, context: &mut Context) -> Next {
        match self.rows.get_mut(index).and_then(|row| row.choice.take()) {
            Some(chosen) => chosen(context),
            // A note among choices is only there to be read.
            None if self.choices().next().is_some() => Next::Stay,
            None => Next::Pop,
        }
    }
}

impl Screen for Menu {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        match input {
            Input::Click(cell) if self.area.contains(cell) => {
                let row = self
                    .row_on_line
                    .get(usize::from(cell.y - self.area.y))
                    .copied();
                return row.map_or(Next::Pop, |row| self.choose(row, context));
            }
            Input::Click(_) | Input::RightClick(_) => return Next::Pop,
            _ if input.is(KeyCode::Esc) => return Next::Pop,
            _ => {}
        }
        if let Some(index) = input.key().and_then(|key| self.row_for(key)) {
            return self.choose(index, context);
        }
        if let Some((action, row)) = self.shortcut
            && context.action(input) == Some(action)
        {
            return self.choose(row, context);
        }
        let Some(rows) = scroll_of(input) else {
            return Next::Unbound;
        };
        let moved = self.selected.saturating_add_signed(rows);
        let moved = moved.min(self.rows.len().saturating_sub(1));
        // One step passes over notes to the next choice, if there is one that way.
        let next = match rows {
            1 => self.choices().find(|&row| row >= moved),
            -1 => self.choices().filter(|&row| row <= moved).last(),
            _ => None,
        };
        self.selected = next.unwrap_or(moved);
        Next::Stay
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let theme = &context.theme;
        let has_choices = self.choices().next().is_some();
        let width = self
            .rows
            .iter()
            .map(|row| row.label.width() + 3)
            .max()
            .unwrap_or(0)
            .max(28);
        let hints: &[_] = if has_choices {
            &[("Enter", "choose"), ("Esc", "back")]
        } else {
            &[("Esc", "back")]
        };
        let space = usize::from(popup_area(frame.area, width, 0).width).saturating_sub(4);
        let mut lines = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            let mut label = row.label.clone();
            if row.choice.is_some() {
                label.spans.insert(
                    0,
                    theme.span(Ink::Accent, format!("{}  ", row.letter.unwrap_or(' '))),
                );
            }
            let is_selected = index == self.selected && has_choices;
            for line in wrapped(label, space) {
                lines.push((
                    index,
                    if is_selected {
                        line.patch_style(theme.selected())
                    } else {
                        line
                    },
                ));
            }
        }
        let outer = popup_area(frame.area, width, lines.len());
        self.area = framed(frame, theme, outer, &self.title, key_hints(theme, hints));
        // The notes under a choice are shown with it, as far as they fit.
        let height = usize::from(self.area.height);
        let lines_before = |end: usize| lines.partition_point(|(row, _)| *row < end);
        let mut first = lines_before(self.selected + 1).saturating_sub(height);
        if self
            .rows
            .get(self.selected)
            .is_some_and(|row| row.choice.is_some())
        {
            let next = self
                .choices()
                .find(|&row| row > self.selected)
                .unwrap_or(self.rows.len());
            first = first.max(
                lines_before(next)
                    .saturating_sub(height)
                    .min(lines_before(self.selected)),
            );
        }
        let shown = lines.split_off(first);
        self.row_on_line = shown.iter().map(|(row, _)| *row).collect();
        draw_lines(frame, self.area, shown.into_iter().map(|(_, line)| line));
    }

    fn is_final(&self, key: Keystroke) -> bool {
        self.final_row.is_some() && self.row_for(key) == self.final_row
    }

    fn cursor(&self) -> Option<Position> {
        let line = self
            .row_on_line
            .iter()
            .position(|&row| row == self.selected)
            .unwrap_or(0);
        Some(Position::new(self.area.x, self.area.y + line as u16))
    }

    fn is_popup(&self) -> bool {
        true
    }
}
