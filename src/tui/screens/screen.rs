//! What every screen is, and what it can ask of the stack.

use std::io;
use std::process::ExitStatus;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use crate::run::Run;
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::session::{Context, Input};

/// What becomes of the stack of screens after an input.
pub enum Next {
    Stay,
    /// The input means nothing here. If it is a key, the player is told.
    Unbound,
    Push(Box<dyn Screen>),
    Replace(Box<dyn Screen>),
    /// Replaces the screen with the play of this run, in a new save.
    Play(Box<Run>),
    Pop,
    Quit,
    /// Lends the terminal to a program, such as an editor. [`Screen::lent`] is called afterwards.
    Lend(std::process::Command),
}

impl Next {
    pub fn push(screen: impl Screen + 'static) -> Self {
        Next::Push(Box::new(screen))
    }

    pub fn replace(screen: impl Screen + 'static) -> Self {
        Next::Replace(Box::new(screen))
    }
}

/// What a screen takes keys to be, which decides what becomes of a paste.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reads {
    /// The commands of play.
    Map,
    Cursor,
    Overlay,
    Replay,
    /// The lab's commands: the letters that ask for text, and those that act at once.
    Lab {
        asking: &'static str,
        acting: &'static str,
    },
    Choices,
    Text,
}

pub trait Screen {
    fn input(&mut self, input: Input, context: &mut Context) -> Next;

    /// Draws on a blank frame, which is never smaller than [`MIN_SIZE`](super::app::MIN_SIZE).
    fn draw(&mut self, frame: &mut Buffer, context: &Context);

    /// Called when the screen above this one has closed.
    fn revealed(&mut self) {}

    /// Called when the program of a [`Next::Lend`] has ended, or has failed to start.
    fn lent(&mut self, _ended: io::Result<ExitStatus>, _context: &mut Context) {}

    fn reads(&self) -> Reads {
        Reads::Choices
    }

    /// Whether a key would now abandon, discard or write something, which a paste must not do.
    fn is_final(&self, _key: Keystroke) -> bool {
        false
    }

    /// Called when the program ends with this screen still open. It returns what the user must be
    /// told.
    fn cut_short(&mut self, _context: &Context) -> Option<String> {
        None
    }

    /// Where the terminal's cursor rests after drawing, for a screen reader. By default, on what is
    /// drawn as selected.
    fn cursor(&self) -> Option<Position> {
        None
    }

    /// A pop-up is drawn over the screen below it.
    fn is_popup(&self) -> bool {
        false
    }

    /// When the screen wants a [`Input::Tick`], if no other input comes first.
    fn wakes_in(&self, _context: &Context) -> Option<Duration> {
        None
    }
}
