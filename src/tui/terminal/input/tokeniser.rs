//! Cutting a terminal's bytes into keys, pastes and reports, however a link has split or joined
//! them.

use std::time::{Duration, Instant};

use crossterm::event::KeyCode;

use super::sequence::{self, ESC, INTRODUCERS, Sequence};
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::session::Input;

/// An Esc with nothing after it for this long is the key.
const ESC_WAIT: Duration = Duration::from_millis(30);
/// After an Esc that has been given as a key, a `[` or an `O` with this much silence on either side
/// is a letter.
const TAIL_WAIT: Duration = Duration::from_millis(1500);
/// How long the rest of a paste or a reply is waited for. Without a limit, one that lost its end
/// would take every key.
const STALL: Duration = Duration::from_secs(3);
const PASTE_END: &[u8] = b"\x1b[201~";
/// How many bytes of a paste are kept, and how many of each end of an unfinished sequence.
const PASTE_KEPT: usize = 4096;
const END_KEPT: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum InputToken {
    Key(Keystroke, EscContext),
    Paste(String),
    Mouse(Input),
    FocusGained,
    FocusLost,
}

/// How a key stands to the Esc before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EscContext {
    Plain,
    /// It came with the Esc, so the two may be this key with Alt.
    WithEsc,
    /// The Esc was no key. It was the first byte of this one, whose rest came late.
    MistakenEsc,
}

/// Which terminal it is, where the bytes alone do not tell what they mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Usual,
    /// It spells Shift-Tab as Esc and Tab.
    LinuxConsole,
}

impl Dialect {
    /// By the value of `TERM`.
    pub fn named(term: &str) -> Self {
        if term.starts_with("linux") {
            Self::LinuxConsole
        } else {
            Self::Usual
        }
    }
}

#[derive(Default)]
pub struct Tokeniser {
    dialect: Dialect,
    /// The start of a sequence, or the last bytes of a paste so far.
    unfinished: Vec<u8>,
    /// `unfinished` begins with an Esc that has been given as a key. It is kept in case a sequence
    /// still follows.
    esc_given: bool,
    /// The text so far, while a paste is coming.
    paste: Option<Vec<u8>>,
    last_byte_at: Option<Instant>,
}

impl Tokeniser {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            ..Self::default()
        }
    }

    /// When [`Self::feed`] will have something to say even if no more bytes come.
    pub fn deadline(&self) -> Option<Instant> {
        let wait = match self.unfinished[..] {
            _ if self.paste.is_some() => STALL,
            [] => return None,
            [ESC] if self.esc_given => return None,
            [ESC] => ESC_WAIT,
            [ESC, _] if self.esc_given => TAIL_WAIT,
            // The rest of a key is waited for without end, since it would otherwise be taken for
            // letters.
            [ESC, b'[' | b'O', ..] => return None,
            _ => STALL,
        };
        Some(self.last_byte_at? + wait)
    }

    /// Takes the bytes that came at `now`, which may be none, and gives what they and the time have
    /// completed.
    pub fn feed(&mut self, bytes: &[u8], now: Instant) -> Vec<InputToken> {
        let mut tokens = Vec::new();
        if self.deadline().is_some_and(|deadline| deadline <= now) {
            tokens.extend(self.stop_waiting());
        }
        let is_long_after = self
            .last_byte_at
            .is_some_and(|last| now.duration_since(last) >= TAIL_WAIT);
        if self.holds_only_a_given_esc() && bytes.len() == 1 && is_long_after {
            self.forget_unfinished();
        }
        for &byte in bytes {
            self.last_byte_at = Some(now);
            if self.paste.is_some() {
                tokens.extend(self.add_to_paste(byte));
            } else {
                self.add(byte, &mut tokens);
            }
        }
        tokens
    }

    fn stop_waiting(&mut self) -> Option<InputToken> {
        let token = match (self.paste.take(), &self.unfinished[..]) {
            (Some(text), _) => Some(pasted(&text)),
            (None, [ESC]) => {
                self.esc_given = true;
                return Some(InputToken::Key(KeyCode::Esc.into(), EscContext::Plain));
            }
            (None, &[ESC, letter]) if self.esc_given && letter.is_ascii() => Some(InputToken::Key(
                char::from(letter).into(),
                EscContext::Plain,
            )),
            _ => None,
        };
        self.forget_unfinished();
        token
    }

    fn holds_only_a_given_esc(&self) -> bool {
        self.esc_given && self.unfinished == [ESC]
    }

    fn forget_unfinished(&mut self) {
        self.unfinished.clear();
        self.esc_given = false;
    }

    fn add_to_paste(&mut self, byte: u8) -> Option<InputToken> {
        self.unfinished.push(byte);
        if self.unfinished == PASTE_END {
            self.unfinished.clear();
            return self.paste.take().map(|text| pasted(&text));
        }
        let text = self.paste.as_mut()?;
        while !PASTE_END.starts_with(&self.unfinished) {
            text.push(self.unfinished.remove(0));
        }
        text.truncate(PASTE_KEPT);
        None
    }

    fn add(&mut self, byte: u8, tokens: &mut Vec<InputToken>) {
        if self.holds_only_a_given_esc() && !INTRODUCERS.contains(&byte) {
            self.forget_unfinished();
        }
        // The middle of so long a sequence means nothing, and its start and end say where it stops.
        if self.unfinished.len() > 2 * END_KEPT {
            self.unfinished.remove(END_KEPT);
        }
        self.unfinished.push(byte);
        while let Some((sequence, length)) = sequence::first(&self.unfinished) {
            self.unfinished.drain(..length);
            let esc_given = std::mem::take(&mut self.esc_given);
            match sequence {
                Sequence::Key(key) if esc_given => {
                    tokens.push(InputToken::Key(key, EscContext::MistakenEsc))
                }
                Sequence::Key(key) => tokens.push(InputToken::Key(key, EscContext::Plain)),
                Sequence::EscAnd(key) if esc_given => {
                    tokens.push(InputToken::Key(key, EscContext::Plain))
                }
                Sequence::EscAnd(key)
                    if key.code == KeyCode::Tab && self.dialect == Dialect::LinuxConsole =>
                {
                    tokens.push(InputToken::Key(
                        Keystroke { shift: true, ..key },
                        EscContext::Plain,
                    ))
                }
                Sequence::EscAnd(key) => {
                    tokens.push(InputToken::Key(KeyCode::Esc.into(), EscContext::Plain));
                    tokens.push(InputToken::Key(key, EscContext::WithEsc));
                }
                Sequence::Mouse(input) => tokens.push(InputToken::Mouse(input)),
                Sequence::FocusGained => tokens.push(InputToken::FocusGained),
                Sequence::FocusLost => tokens.push(InputToken::FocusLost),
                Sequence::PasteBegins => self.paste = Some(Vec::new()),
                Sequence::Noise => {}
            }
        }
    }
}

fn pasted(text: &[u8]) -> InputToken {
    InputToken::Paste(String::from_utf8_lossy(text).into_owned())
}
