//! Deciding what the player meant, and handing that to the screens.

use std::collections::VecDeque;
use std::process::Command;
use std::time::{Duration, Instant};

use crossterm::event::KeyCode;

use super::prose;
use super::stream::{Origin, Stream, Token};
use crate::tui::app::App;
use crate::tui::keys::{Action, Key};
use crate::tui::screen::{Input, Reads};

/// A key that comes again within this time is being held. Keyboards repeat faster, and fingers tap slower.
const REPEAT_GAP: Duration = Duration::from_millis(100);
/// Keys that come within this time of some pasted text are the rest of it.
const PASTE_GAP: Duration = Duration::from_millis(100);
/// A click within this time of gaining the focus is the one that gave it.
const FOCUS_GAP: Duration = Duration::from_millis(250);
/// Where the mouse is not reported, a notch of its wheel may come as this many arrows at once, or more.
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

/// The last key, which may be being held.
struct Press {
    key: Key,
    last_came: Instant,
    /// The run's turn when it went down.
    turn: usize,
}

#[derive(Default)]
pub struct Decoder {
    stream: Stream,
    /// What is yet to be acted on, each with the time that it came.
    waiting: VecDeque<(Token, Instant)>,
    press: Option<Press>,
    focus: Focus,
    /// When keys were last taken for pasted text.
    text_came: Option<Instant>,
    /// The last Esc went to the map, so it closed nothing.
    esc_was_idle: bool,
}

impl Decoder {
    /// When to [feed](Self::feed) it nothing, if no bytes have come by then.
    pub fn deadline(&self) -> Option<Instant> {
        self.stream.deadline()
    }

    /// Takes the bytes that one read gave at `now`.
    pub fn feed(&mut self, bytes: &[u8], now: Instant) {
        for token in self.stream.feed(bytes, now) {
            self.waiting.push_back((token, now));
        }
    }

    pub fn has_more(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Acts on the next key, click or paste. They go one at a time, so that each meets the screen as it is drawn.
    pub fn act(&mut self, app: &mut App) -> Option<Order> {
        if self.drop_wheel(app) || self.drop_text(app) {
            return None;
        }
        let (token, now) = self.waiting.pop_front()?;
        match token {
            Token::Key(key, origin) => return self.key(key, origin, now, app),
            Token::Mouse(input) => return self.mouse(input, now, app),
            Token::Paste(text) => app.paste(&text),
            Token::FocusGained => self.focus = Focus::GainedAt(now),
            Token::FocusLost => self.focus = Focus::Lost,
        }
        None
    }

    /// The next keys, as far as they came in one read.
    fn burst(&self) -> impl Iterator<Item = Key> {
        let began = self.waiting.front().map(|(_, came)| *came);
        self.waiting.iter().map_while(move |(token, came)| match token {
            Token::Key(key, _) if Some(*came) == began && order_of(*key).is_none() => Some(*key),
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
            && [KeyCode::Up, KeyCode::Down].iter().any(|&arrow| self.burst().all(|key| key == arrow.into()));
        if is_wheel {
            self.drop_burst();
        }
        is_wheel
    }

    fn drop_text(&mut self, app: &mut App) -> bool {
        let keys: Vec<Key> = self.burst().take(prose::LOOKAHEAD).collect();
        let (Some(&first), Some(&(_, now))) = (keys.first(), self.waiting.front()) else { return false };
        let follows_text = self.text_came.is_some_and(|came| now.duration_since(came) < PASTE_GAP);
        let action = app.context.settings.keys.action(first);
        let is_safe =
            keys.len() == 1 && matches!(action, Some(Action::Help | Action::Messages | Action::SaveAndQuit));
        if let Some(stray) = prose::giveaway(&keys, app) {
            app.remark(format!(
                "That was taken for pasted text and ignored: {} is not bound.",
                Key::from(stray)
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

    fn key(&mut self, mut key: Key, origin: Origin, now: Instant, app: &mut App) -> Option<Order> {
        if let Some(order) = order_of(key) {
            return Some(order);
        }
        self.focus = Focus::Held;
        // A line feed is both Ctrl-j and the Enter of scripts.
        if key == Key::ctrl('j') && app.context.settings.keys.action(key).is_none() {
            key = KeyCode::Enter.into();
        }
        let action = app.context.settings.keys.action(key);
        if !app.is_shown() && (action != Some(Action::SaveAndQuit) || app.context.session.is_none()) {
            return None;
        }
        let on_map = app.reads() == Reads::Map;
        match origin {
            // It was meant for the screen that its own first byte has closed.
            Origin::MistakenEsc if on_map && !self.esc_was_idle => return None,
            // No one presses Esc with nothing to cancel, so this was Alt, unless a script is typing on.
            Origin::WithEsc
                if self.esc_was_idle && action.is_some_and(Action::changes_the_run) && !self.types_on() =>
            {
                app.remark(format!("Alt-{key} is not bound."));
                return None;
            }
            _ => {}
        }
        if key == KeyCode::Esc.into() {
            self.esc_was_idle = on_map;
        }
        if self.is_held_into_harm(key, now, app) {
            return None;
        }
        app.input(Input::Key(key)).map(Order::Lend)
    }

    /// Whether a key other than Esc is waiting.
    fn types_on(&self) -> bool {
        matches!(self.waiting.front(), Some((Token::Key(key, _), _)) if *key != KeyCode::Esc.into())
    }

    /// Whether this is a repeat of a key that went down before the hero was hurt or a blow was marked.
    fn is_held_into_harm(&mut self, key: Key, now: Instant, app: &mut App) -> bool {
        let Some(session) = &mut app.context.session else {
            self.press = None;
            return false;
        };
        match &mut self.press {
            Some(press) if press.key == key && now.duration_since(press.last_came) < REPEAT_GAP => {
                press.last_came = now;
                session.finish_walk();
                let is_harmed = session.last_alarm() > press.turn;
                if is_harmed && session.is_playing() {
                    app.remark(format!("You are in danger: let go of {key} and press it again to go on."));
                }
                is_harmed
            }
            _ => {
                self.press = Some(Press { key, last_came: now, turn: session.run().turns() });
                false
            }
        }
    }
}

fn order_of(key: Key) -> Option<Order> {
    match key.code {
        KeyCode::Char('c') if key.ctrl => Some(Order::Interrupt),
        KeyCode::Char('z') if key.ctrl => Some(Order::Suspend),
        KeyCode::Char('l') if key.ctrl => Some(Order::Retake),
        _ => None,
    }
}
