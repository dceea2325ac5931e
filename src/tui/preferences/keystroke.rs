//! One press of a key, and its name in the settings file.

use std::fmt;

use crossterm::event::KeyCode;

use crate::source::unknown_name;

/// A key press. A character carries its own case, so `shift` is only ever set for other keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keystroke {
    pub code: KeyCode,
    pub shift: bool,
    pub ctrl: bool,
}

const NAMED_KEYS: [(&str, KeyCode); 15] = [
    ("Up", KeyCode::Up),
    ("Down", KeyCode::Down),
    ("Left", KeyCode::Left),
    ("Right", KeyCode::Right),
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("PageUp", KeyCode::PageUp),
    ("PageDown", KeyCode::PageDown),
    ("Centre", KeyCode::KeypadBegin),
    ("Tab", KeyCode::Tab),
    ("Enter", KeyCode::Enter),
    ("Space", KeyCode::Char(' ')),
    ("Backspace", KeyCode::Backspace),
    ("Insert", KeyCode::Insert),
    ("Delete", KeyCode::Delete),
];

impl From<KeyCode> for Keystroke {
    fn from(code: KeyCode) -> Self {
        Self {
            code,
            shift: false,
            ctrl: false,
        }
    }
}

impl From<char> for Keystroke {
    fn from(letter: char) -> Self {
        KeyCode::Char(letter).into()
    }
}

impl Keystroke {
    pub fn ctrl(letter: char) -> Self {
        Self {
            ctrl: true,
            ..letter.into()
        }
    }

    /// Reads `x`, `Tab`, `F2`, `Shift-Up` or `Ctrl-p`.
    pub fn parse(name: &str) -> Result<Self, String> {
        if let Some(rest) = name.strip_prefix("Ctrl-") {
            let key = Self::parse_shifted(rest)?;
            let code = key.code.as_char().map_or(key.code, |letter| {
                KeyCode::Char(letter.to_ascii_lowercase())
            });
            return match code {
                KeyCode::Char('c' | 'z' | 'l') => Err(format!("`{name}` is kept for the terminal")),
                _ => Ok(Self {
                    code,
                    ctrl: true,
                    ..key
                }),
            };
        }
        Self::parse_shifted(name)
    }

    fn parse_shifted(name: &str) -> Result<Self, String> {
        let bare = name.strip_prefix("Shift-").unwrap_or(name);
        let shift = bare != name;
        if let Ok(letter) = bare.parse::<char>() {
            return Ok(if shift {
                letter.to_ascii_uppercase()
            } else {
                letter
            }
            .into());
        }
        let function = bare
            .strip_prefix('F')
            .and_then(|number| number.parse().ok())
            .map(KeyCode::F);
        let named = NAMED_KEYS
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(bare))
            .map(|&(_, code)| code);
        let code = named
            .or(function)
            .ok_or_else(|| unknown_name("key", bare, NAMED_KEYS.map(|(known, _)| known)))?;
        Ok(Self {
            code,
            shift,
            ctrl: false,
        })
    }

    /// Whether terminals have a way to send it that differs from every other key's.
    pub fn can_be_sent(self) -> bool {
        match self.code {
            KeyCode::Char(letter) if self.shift || letter.is_control() => false,
            KeyCode::Char('i' | 'm') => !self.ctrl,
            KeyCode::Char(letter) => !self.ctrl || matches!(letter, 'a'..='z' | '4'..='7' | ' '),
            KeyCode::Tab => !self.ctrl,
            KeyCode::Enter | KeyCode::Backspace => !self.ctrl && !self.shift,
            KeyCode::F(number) => (1..=20).contains(&number),
            _ => true,
        }
    }

    /// The character typed, if the key is one.
    pub fn letter(self) -> Option<char> {
        if self.ctrl { None } else { self.code.as_char() }
    }
}

impl fmt::Display for Keystroke {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let named = NAMED_KEYS
            .iter()
            .find(|(_, code)| *code == self.code)
            .map(|(name, _)| name.to_string());
        let ctrl = if self.ctrl { "Ctrl-" } else { "" };
        let shift = if self.shift { "Shift-" } else { "" };
        write!(
            f,
            "{ctrl}{shift}{}",
            named.unwrap_or_else(|| self.code.to_string())
        )
    }
}
