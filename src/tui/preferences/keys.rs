//! Keys, what they do in play, and their names in the settings file.

use std::fmt;

use crossterm::event::KeyCode;
use serde::Deserialize;

use crate::grid::Dir;
use crate::source::unknown_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Action {
    Move(Dir),
    Run(Dir),
    Wait,
    Explore,
    Fight,
    Travel,
    Examine,
    Fire,
    Tool,
    Weapon,
    Inventory,
    Offer,
    Descend,
    Messages,
    Help,
    Overlay,
    SaveAndQuit,
    Leave,
    /// Unbinds a key.
    Nothing,
}

impl Action {
    /// Whether the next key goes to another screen.
    pub fn opens_a_screen(self) -> bool {
        use Action::*;
        matches!(
            self,
            Travel | Examine | Fire | Tool | Inventory | Messages | Help | Overlay | Leave
        )
    }

    /// Whether this one key can leave its mark on the run.
    pub fn changes_the_run(self) -> bool {
        use Action::*;
        matches!(
            self,
            Move(_) | Run(_) | Wait | Explore | Fight | Weapon | Offer | Descend | Overlay
        )
    }
}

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
        let (ctrl, shift) = (
            if self.ctrl { "Ctrl-" } else { "" },
            if self.shift { "Shift-" } else { "" },
        );
        write!(
            f,
            "{ctrl}{shift}{}",
            named.unwrap_or_else(|| self.code.to_string())
        )
    }
}

/// The first entry for a key decides what it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keymap(Vec<(Keystroke, Action)>);

impl Default for Keymap {
    fn default() -> Self {
        use Action::*;
        use KeyCode::{Down, End, Home, Left, PageDown, PageUp, Right, Up};
        let pad = [Up, PageUp, Right, PageDown, Down, End, Left, Home];
        let mut keys = Vec::new();
        for (((dir, letter), digit), code) in Dir::ALL
            .into_iter()
            .zip("kulnjbhy".chars())
            .zip("89632147".chars())
            .zip(pad)
        {
            keys.extend([letter.into(), digit.into(), code.into()].map(|key| (key, Move(dir))));
            keys.extend(
                [
                    letter.to_ascii_uppercase().into(),
                    Keystroke {
                        code,
                        shift: true,
                        ctrl: false,
                    },
                ]
                .map(|key| (key, Run(dir))),
            );
        }
        let letters = [
            ('.', Wait),
            ('5', Wait),
            ('o', Explore),
            ('G', Travel),
            ('x', Examine),
            ('f', Fire),
            ('t', Tool),
            ('w', Weapon),
            ('i', Inventory),
            ('a', Offer),
            ('>', Descend),
            ('m', Messages),
            ('?', Help),
            ('D', Overlay),
            ('S', SaveAndQuit),
            ('Q', Leave),
        ];
        keys.extend(letters.map(|(letter, action)| (letter.into(), action)));
        keys.extend([
            (KeyCode::KeypadBegin.into(), Wait),
            (KeyCode::Tab.into(), Fight),
        ]);
        Self(keys)
    }
}

impl Keymap {
    /// The default keys, with some changes.
    pub fn with(changes: impl IntoIterator<Item = (Keystroke, Action)>) -> Self {
        Self(changes.into_iter().chain(Self::default().0).collect())
    }

    pub fn action(&self, key: Keystroke) -> Option<Action> {
        self.0
            .iter()
            .find(|(bound, _)| *bound == key)
            .map(|&(_, action)| action)
    }

    /// The first key that does an action.
    pub fn key(&self, action: Action) -> Option<Keystroke> {
        self.0
            .iter()
            .map(|&(key, _)| key)
            .find(|&key| self.action(key) == Some(action) && key.can_be_sent())
    }

    /// The name of the key for an action, as hints and help show it.
    pub fn name(&self, action: Action) -> String {
        self.key(action)
            .map_or("(none)".into(), |key| key.to_string())
    }
}
