//! What every screen is, and what screens share.

use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::keys::{Action, Key};
use super::session::Session;
use super::settings::Settings;
use super::theme::Theme;
use crate::run::Home;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Key(Key),
    Click(Position),
    RightClick(Position),
    /// Rows, downwards.
    Scroll(i32),
    /// The time that [`Screen::wakes_in`] asked for has passed.
    Tick,
}

impl Input {
    pub fn key(self) -> Option<Key> {
        match self {
            Input::Key(key) => Some(key),
            _ => None,
        }
    }

    pub fn is(self, key: impl Into<Key>) -> bool {
        self.key() == Some(key.into())
    }
}

/// What becomes of the stack of screens after an input.
pub enum Next {
    Stay,
    Push(Box<dyn Screen>),
    Replace(Box<dyn Screen>),
    Pop,
    Quit,
    /// Lends the terminal to a program, such as an editor. The screen gets a [`Input::Tick`] afterwards.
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

pub trait Screen {
    fn input(&mut self, input: Input, context: &mut Context) -> Next;

    /// Draws on a blank frame, which is never smaller than [`MIN_SIZE`](super::app::MIN_SIZE).
    fn draw(&mut self, frame: &mut Buffer, context: &Context);

    /// Called when the screen above this one has closed.
    fn revealed(&mut self) {}

    /// A pop-up is drawn over the screen below it.
    fn is_popup(&self) -> bool {
        false
    }

    /// When the screen wants a [`Input::Tick`], if no other input comes first.
    fn wakes_in(&self, _context: &Context) -> Option<Duration> {
        None
    }
}

pub struct Context {
    pub settings: Settings,
    pub theme: Theme,
    pub home: Home,
    /// The run being played. It lives here so that pop-ups can act on it, and every way out can save it.
    pub session: Option<Session>,
}

impl Context {
    pub fn new(home: Home, settings: Settings) -> Self {
        Self { theme: Theme::new(settings.colour_blind), settings, home, session: None }
    }

    /// What an input means under the player's keys.
    pub fn action(&self, input: Input) -> Option<Action> {
        self.settings.keys.action(input.key()?)
    }

    pub fn key_name(&self, action: Action) -> String {
        self.settings.keys.name(action)
    }
}
