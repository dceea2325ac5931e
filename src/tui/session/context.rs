//! What every screen is given: the player's preferences, the run in play, and one input at a time.

use ratatui::layout::Position;

use super::playing::Session;
use crate::run::Home;
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::preferences::settings::Settings;
use crate::tui::preferences::theme::Theme;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Key(Keystroke),
    Click(Position),
    RightClick(Position),
    /// Rows, downwards.
    Scroll(i32),
    /// The time that the screen asked to be woken after has passed.
    Tick,
}

impl Input {
    pub fn key(self) -> Option<Keystroke> {
        match self {
            Input::Key(key) => Some(key),
            _ => None,
        }
    }

    pub fn is(self, key: impl Into<Keystroke>) -> bool {
        self.key() == Some(key.into())
    }
}

pub struct Context {
    pub settings: Settings,
    pub theme: Theme,
    pub home: Home,
    /// The run being played. It lives here so that pop-ups can act on it, and every way out can
    /// save it.
    pub session: Option<Session>,
}

impl Context {
    pub fn new(home: Home, settings: Settings) -> Self {
        Self {
            theme: Theme::new(settings.colour_blind),
            settings,
            home,
            session: None,
        }
    }

    /// What an input means under the player's keys.
    pub fn action(&self, input: Input) -> Option<Action> {
        self.settings.keys.action(input.key()?)
    }

    pub fn key_name(&self, action: Action) -> String {
        self.settings.keys.name(action)
    }
}
