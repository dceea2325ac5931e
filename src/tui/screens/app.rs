//! The stack of screens. It needs no terminal, so tests drive it directly.

use std::io;
use std::process::{Command, ExitStatus};
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::widgets::{Clear, Paragraph, Widget, Wrap};

use super::play;
use super::screen::{Next, Reads, Screen};
use crate::source::plain;
use crate::tui::draw::widgets::draw_lines;
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::preferences::theme::{Ink, Rgb};
use crate::tui::session::{Context, Input};

/// In a smaller window, a request for more room is shown in place of any screen.
pub const MIN_SIZE: Size = Size {
    width: 40,
    height: 12,
};
/// A larger window is used up to this size, which bounds the memory for a frame.
const MAX_SIZE: Size = Size {
    width: 600,
    height: 300,
};

pub struct App {
    pub context: Context,
    stack: Vec<Box<dyn Screen>>,
    /// The last frame had room for a screen.
    is_shown: bool,
    /// Said at the foot of the screen until the next key or click.
    remark: Option<String>,
    cursor: Position,
    /// What screens that were cut short have left to be said.
    farewells: Vec<String>,
}

impl App {
    pub fn new(context: Context, first: Box<dyn Screen>) -> Self {
        Self {
            context,
            stack: vec![first],
            is_shown: true,
            remark: None,
            cursor: Position::ORIGIN,
            farewells: Vec::new(),
        }
    }

    pub fn is_running(&self) -> bool {
        !self.stack.is_empty()
    }

    pub fn wakes_in(&self) -> Option<Duration> {
        self.stack.last()?.wakes_in(&self.context)
    }

    /// Whether the player can see what an input would act on.
    pub fn is_shown(&self) -> bool {
        self.is_shown
    }

    pub fn reads(&self) -> Reads {
        self.stack
            .last()
            .map_or(Reads::Choices, |screen| screen.reads())
    }

    /// How each open screen reads keys, from the lowest up.
    pub fn screens(&self) -> Vec<Reads> {
        self.stack.iter().map(|screen| screen.reads()).collect()
    }

    pub fn is_final(&self, key: Keystroke) -> bool {
        self.stack.last().is_some_and(|screen| screen.is_final(key))
    }

    /// Closes any screens that are still open, and returns what is to be said once the terminal is
    /// restored.
    pub fn close(&mut self) -> Vec<String> {
        self.quit();
        std::mem::take(&mut self.farewells)
    }

    fn quit(&mut self) {
        while let Some(mut screen) = self.stack.pop() {
            self.farewells.extend(screen.cut_short(&self.context));
        }
    }

    /// Where the terminal's cursor belongs on the last frame.
    pub fn cursor(&self) -> Position {
        self.cursor
    }

    /// Tells the player why an input did nothing.
    pub fn remark(&mut self, text: String) {
        match (self.reads(), &mut self.context.session) {
            (Reads::Map, Some(session)) => session.say(Ink::Dim, text),
            _ => self.remark = Some(text),
        }
    }

    /// A paste is text, so only a prompt takes it. Its line breaks do not press Enter.
    pub fn paste(&mut self, text: &str) {
        if self.reads() != Reads::Text || !self.is_shown {
            return self.remark("Pasted text is ignored here.".into());
        }
        for letter in text
            .trim_end_matches(['\r', '\n'])
            .replace("\r\n", " ")
            .chars()
        {
            if letter.is_whitespace() {
                self.input(Input::Key(' '.into()));
            } else if !letter.is_control() {
                self.input(Input::Key(letter.into()));
            }
        }
    }

    pub fn lent(&mut self, ended: io::Result<ExitStatus>) {
        if let Some(top) = self.stack.last_mut() {
            top.lent(ended, &mut self.context);
        }
    }

    /// Returns a program that a screen wants to lend the terminal to.
    pub fn input(&mut self, input: Input) -> Option<Command> {
        if input != Input::Tick {
            self.remark = None;
        }
        let quits = self.context.session.is_some()
            && self.context.action(input) == Some(Action::SaveAndQuit);
        let top = self.stack.last_mut()?;
        match if quits {
            Next::Quit
        } else {
            top.input(input, &mut self.context)
        } {
            Next::Stay => {}
            Next::Unbound => self.remark(why_unbound(input.key()?)),
            Next::Push(screen) => self.stack.push(screen),
            Next::Replace(screen) => *top = screen,
            Next::Play(run) => *top = play::start(&mut self.context, *run),
            Next::Pop => {
                self.stack.pop();
                self.stack.last_mut()?.revealed();
            }
            Next::Quit => self.quit(),
            Next::Lend(program) => return Some(program),
        }
        None
    }

    pub fn draw(&mut self, size: Size) -> Buffer {
        let area = Rect::new(
            0,
            0,
            size.width.min(MAX_SIZE.width),
            size.height.min(MAX_SIZE.height),
        );
        let mut frame = Buffer::empty(area);
        self.is_shown = size.width >= MIN_SIZE.width && size.height >= MIN_SIZE.height;
        if self.is_shown {
            self.draw_screens(&mut frame);
        } else {
            let request = format!("Too small: keydelve needs {MIN_SIZE}, and is best from 80x24.");
            Paragraph::new(request)
                .wrap(Wrap { trim: true })
                .render(area, &mut frame);
            self.cursor = Position::ORIGIN;
            // No turn passes unseen.
            if let Some(session) = &mut self.context.session {
                session.walk = None;
            }
        }
        self.context.settings.display.fit(&mut frame);
        frame
    }

    fn draw_screens(&mut self, frame: &mut Buffer) {
        let lowest = self
            .stack
            .iter()
            .rposition(|screen| !screen.is_popup())
            .unwrap_or(0);
        for screen in &mut self.stack[lowest..] {
            screen.draw(frame, &self.context);
        }
        let own = self.stack.last().and_then(|screen| screen.cursor());
        self.cursor = own.or_else(|| selection(frame)).unwrap_or(Position::ORIGIN);
        if let Some(remark) = &self.remark {
            // The lab's warnings are on its bottom row, and must stay in view.
            let from_bottom = if matches!(self.reads(), Reads::Lab { .. }) {
                2
            } else {
                1
            };
            let row = Rect {
                y: frame.area.bottom() - from_bottom,
                height: 1,
                ..frame.area
            };
            Clear.render(row, frame);
            draw_lines(
                frame,
                row,
                [self
                    .context
                    .theme
                    .span(Ink::Accent, format!(" {}", plain(remark)))
                    .into()],
            );
        }
    }
}

/// The first cell that is drawn as selected. The top row is tried last, since a tab is always
/// selected there.
fn selection(frame: &Buffer) -> Option<Position> {
    let selected = frame
        .area
        .positions()
        .filter(|&cell| frame[cell].bg == Rgb::SELECTION.into());
    selected.min_by_key(|cell| cell.y == 0)
}

fn why_unbound(key: Keystroke) -> String {
    let guess = match key.letter() {
        Some(letter) if letter.is_ascii_uppercase() => " Is Caps Lock on?",
        Some(letter) if letter.is_alphabetic() && !letter.is_ascii() => {
            " Is the keyboard in another layout?"
        }
        _ => "",
    };
    format!("The key {key} is not bound.{guess}")
}
