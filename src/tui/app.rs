//! The stack of screens. It needs no terminal, so tests drive it directly.

use std::process::Command;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use super::keys::Action;
use super::screen::{Context, Input, Next, Screen};

/// In a smaller window, a request for more room is shown in place of any screen.
pub const MIN_SIZE: Size = Size { width: 40, height: 12 };
/// A larger window is used up to this size, which bounds the memory for a frame.
const MAX_SIZE: Size = Size { width: 600, height: 300 };

pub struct App {
    pub context: Context,
    stack: Vec<Box<dyn Screen>>,
}

impl App {
    pub fn new(context: Context, first: Box<dyn Screen>) -> Self {
        Self { context, stack: vec![first] }
    }

    pub fn is_running(&self) -> bool {
        !self.stack.is_empty()
    }

    pub fn wakes_in(&self) -> Option<Duration> {
        self.stack.last()?.wakes_in(&self.context)
    }

    /// Returns a program that a screen wants to lend the terminal to.
    pub fn input(&mut self, input: Input) -> Option<Command> {
        let quits = self.context.session.is_some() && self.context.action(input) == Some(Action::SaveAndQuit);
        let top = self.stack.last_mut()?;
        match if quits { Next::Quit } else { top.input(input, &mut self.context) } {
            Next::Stay => {}
            Next::Push(screen) => self.stack.push(screen),
            Next::Replace(screen) => *top = screen,
            Next::Pop => {
                self.stack.pop();
                self.stack.last_mut()?.revealed();
            }
            Next::Quit => self.stack.clear(),
            Next::Lend(program) => return Some(program),
        }
        None
    }

    pub fn draw(&mut self, size: Size) -> Buffer {
        let area = Rect::new(0, 0, size.width.min(MAX_SIZE.width), size.height.min(MAX_SIZE.height));
        let mut frame = Buffer::empty(area);
        if size.width < MIN_SIZE.width || size.height < MIN_SIZE.height {
            let request = format!("Too small: keydelve needs {MIN_SIZE}, and is best from 80x24.");
            Paragraph::new(request).wrap(Wrap { trim: true }).render(area, &mut frame);
        } else {
            let lowest = self.stack.iter().rposition(|screen| !screen.is_popup()).unwrap_or(0);
            self.stack[lowest..].iter_mut().for_each(|screen| screen.draw(&mut frame, &self.context));
        }
        self.context.settings.display.fit(&mut frame);
        frame
    }
}
