//! Deciding what the player meant, and handing that to the screens.

use std::collections::VecDeque;
use std::process::Command;
use std::time::{Duration, Instant};

use crossterm::event::KeyCode;

use super::prose;
use super::repeat::{Company, Repeats};
use super::tokeniser::{Dialect, EscContext, InputToken, Tokeniser};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::screens::app::App;
use crate::tui::screens::screen::Reads;
use crate::tui::session::Input;

/// Keys that come within this time of some pasted text are the rest of it.
const PASTE_GAP: Duration = Duration::from_millis(100);
/// A click within this time of gaining the focus is the one that gave it.
const FOCUS_GAP: Duration = Duration::from_millis(250);
/// Where the mouse is not reported, a notch of its wheel may come as this many arrows at once, or
/// more.
const ARROWS_A_NOTCH: usize = 3;

/// What is asked of the terminal or the process, and not of a screen.
#[derive(Debug)]
pub enum Order {
    /// End because of Ctrl-C, which may have been meant for a program that had the terminal.
    Interrupt,
    Suspend,
    Repaint,
    /// Set the terminal's modes and paint it afresh, since another program may have changed it.
    Retake,
    Lend(Command),
}

#[derive(Clone, Copy, Default)]
enum Focus {
    #[default]
    Held,
    Lost,
    GainedAt(Instant),
}

/// What the last Esc did, which tells how to take a key that came with it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum LastEsc {
    /// It went to a screen other than the map, which it may have closed.
    #[default]
    Cancelled,
    /// It went to the map, but stopped a walk or came with another Esc.
    Meant,
    /// It went to the map, and there was nothing to cancel.
    Idle,
}

/// The read that something came in.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Read {
    came: Instant,
    company: Company,
}

#[derive(Default)]
pub struct Decoder {
    tokeniser: Tokeniser,
    /// What is yet to be acted on.
    waiting: VecDeque<(InputToken, Read)>,
    repeats: Repeats,
    focus: Focus,
    /// When keys were last taken for pasted text.
    text_came: Option<Instant>,
    last_key: Option<(Keystroke, Read)>,
    /// The read of the last key that was not typed into a prompt.
    last_command: Option<Read>,
    last_esc: LastEsc,
}

impl Decoder {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            tokeniser: Tokeniser::new(dialect),
            ..Self::default()
        }
    }

    /// When to [feed](Self::feed) it nothing, if no bytes have come by then.
    pub fn deadline(&self) -> Option<Instant> {
        self.tokeniser.deadline()
    }

    /// Takes the bytes that one read gave at `now`.
    pub fn feed(&mut self, bytes: &[u8], now: Instant) {
        let tokens = self.tokeniser.feed(bytes, now);
        let is_text =
            |token: &InputToken| matches!(*token, InputToken::Key(key, _) if prose::is_text(key));
        let company = match &tokens[..] {
            [_] => Company::Alone,
            several if several.iter().all(is_text) => Company::Text,
            _ => Company::Commands,
        };
        for token in tokens {
            self.waiting.push_back((token, Read { came: now, company }));
        }
    }

    pub fn has_more(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Acts on the next key, click or paste. They go one at a time, so that each meets the screen
    /// as it is drawn.
    pub fn act(&mut self, app: &mut App) -> Option<Order> {
        if self.drop_wheel(app) || self.drop_text(app) {
            return None;
        }
        let (token, read) = self.waiting.pop_front()?;
        match token {
            InputToken::Key(key, esc_context) => return self.key(key, esc_context, read, app),
            InputToken::Mouse(input) => return self.mouse(input, read.came, app),
            InputToken::Paste(text) => app.paste(&text),
            InputToken::FocusGained => self.focus = Focus::GainedAt(read.came),
            InputToken::FocusLost => self.focus = Focus::Lost,
        }
        None
    }

    /// The next keys, as far as they came in one read.
    fn burst(&self) -> impl Iterator<Item = Keystroke> {
        let began = self.waiting.front().map(|(_, read)| *read);
        self.waiting
            .iter()
            .map_while(move |(token, read)| match token {
                InputToken::Key(key, _) if Some(*read) == began && order_of(*key).is_none() => {
                    Some(*key)
                }
                _ => None,
            })
    }

    fn drop_burst(&mut self) {
        let length = self.burst().count();
        self.waiting.drain(..length);
    }

    /// Some terminals turn the wheel into arrows although they are asked not to.
    fn drop_wheel(&mut self, app: &App) -> bool {
        let is_wheel = !app.context.settings.mouse
            && app.reads() == Reads::Map
            && self.burst().nth(ARROWS_A_NOTCH - 1).is_some()
            && [KeyCode::Up, KeyCode::Down]
                .iter()
                .any(|&arrow| self.burst().all(|key| key == arrow.into()));
        if is_wheel {
            self.drop_burst();
        }
        is_wheel
    }

    fn drop_text(&mut self, app: &mut App) -> bool {
        let keys: Vec<Keystroke> = self.burst().take(prose::LOOKAHEAD).collect();
        let (Some(&first), Some(&(_, Read { came: now, .. }))) =
            (keys.first(), self.waiting.front())
        else {
            return false;
        };
        let follows_text = self
            .text_came
            .is_some_and(|came| now.duration_since(came) < PASTE_GAP);
        let action = app.context.settings.keys.action(first);
        let is_safe = keys.len() == 1
            && matches!(
                action,
                Some(Action::Help | Action::Messages | Action::SaveAndQuit)
            );
        if let Some(stray) = prose::giveaway(&keys, app) {
            app.remark(format!(
                "That was taken for pasted text and ignored: {} is no command there.",
                Keystroke::from(stray)
            ));
        } else if !follows_text || is_safe {
            return false;
        }
        self.text_came = Some(now);
        self.drop_burst();
        true
    }

    fn mouse(&mut self, input: Input, now: Instant, app: &mut App) -> Option<Order> {
        if !app.context.settings.mouse || !app.is_shown() {
            return None;
        }
        if !matches!(input, Input::Scroll(_)) {
            // Terminals differ in which of the click and the focus they report first.
            match std::mem::take(&mut self.focus) {
                Focus::Lost => return None,
                Focus::GainedAt(gained) if now.duration_since(gained) < FOCUS_GAP => return None,
                _ => {}
            }
        }
        app.input(input).map(Order::Lend)
    }

    fn key(
        &mut self,
        mut key: Keystroke,
        esc_context: EscContext,
        read: Read,
        app: &mut App,
    ) -> Option<Order> {
        if let Some(order) = order_of(key) {
            return Some(order);
        }
        self.focus = Focus::Held;
        // A line feed is both Ctrl-j and the Enter of scripts.
        if key == Keystroke::ctrl('j') && app.context.settings.keys.action(key).is_none() {
            key = KeyCode::Enter.into();
        }
        let action = app.context.settings.keys.action(key);
        if !app.is_shown() && (action != Some(Action::SaveAndQuit) || app.context.session.is_none())
        {
            return None;
        }
        match esc_context {
            // It was meant for the screen that its own first byte has closed.
            EscContext::MistakenEsc
                if app.reads() == Reads::Map && self.last_esc == LastEsc::Cancelled =>
            {
                return None;
            }
            EscContext::WithEsc if self.is_with_alt(key, action) => {
                app.remark(format!("Alt-{key} is not bound."));
                self.last_key = None;
                return None;
            }
            _ => {}
        }
        if key == KeyCode::Esc.into() {
            self.last_esc = self.effect_of_esc(read, app);
        }
        self.last_key = Some((key, read));
        if self.drop_confirmation(key, read, app)
            || self.repeats.stops(key, read.company, read.came, app)
        {
            return None;
        }
        if app.reads() != Reads::Text {
            self.last_command = Some(read);
        }
        app.input(Input::Key(key)).map(Order::Lend)
    }

    fn effect_of_esc(&self, read: Read, app: &App) -> LastEsc {
        let is_walking = app
            .context
            .session
            .as_ref()
            .is_some_and(|session| session.walk.is_some());
        let follows_esc = self.last_key == Some((KeyCode::Esc.into(), read));
        match app.reads() {
            Reads::Map if is_walking || follows_esc => LastEsc::Meant,
            Reads::Map => LastEsc::Idle,
            _ => LastEsc::Cancelled,
        }
    }

    /// No one presses Esc with nothing to cancel, so a letter that came with it had Alt, unless a
    /// script is typing on.
    fn is_with_alt(&self, key: Keystroke, action: Option<Action>) -> bool {
        self.last_esc == LastEsc::Idle
            && key.letter().is_some()
            && action.is_some_and(Action::changes_the_run)
            && !self.types_on()
    }

    /// Drops a key that would lose something, if it came as text with the one that led to it. The
    /// question stays.
    fn drop_confirmation(&mut self, key: Keystroke, read: Read, app: &mut App) -> bool {
        if read.company != Company::Text || self.last_command != Some(read) || !app.is_final(key) {
            return false;
        }
        app.remark(format!(
            "{key} came with other keys, as in a paste: press it again if you mean it."
        ));
        // The rest was meant for what that key would have led to, though saving and quitting suits
        // any screen.
        while self.waiting.front().is_some_and(|(_, next)| *next == read) {
            let rest: Vec<Keystroke> = self.burst().take(2).collect();
            if matches!(rest[..], [last] if app.context.settings.keys.action(last) == Some(Action::SaveAndQuit))
            {
                break;
            }
            self.waiting.pop_front();
        }
        true
    }

    /// Whether a key other than Esc is waiting.
    fn types_on(&self) -> bool {
        matches!(self.waiting.front(), Some((InputToken::Key(key, _), _)) if *key != KeyCode::Esc.into())
    }
}

fn order_of(key: Keystroke) -> Option<Order> {
    match key.code {
        KeyCode::Char('c') if key.ctrl => Some(Order::Interrupt),
        KeyCode::Char('z') if key.ctrl => Some(Order::Suspend),
        KeyCode::Char('l') if key.ctrl => Some(Order::Retake),
        _ => None,
    }
}
