//! Keys, what they do in play, and their names in the settings file.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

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

/// A key press. A character carries its own case, so `shift` is only ever set for other keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Key {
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

impl From<KeyCode> for Key {
    fn from(code: KeyCode) -> Self {
        Self { code, shift: false, ctrl: false }
    }
}

impl From<char> for Key {
    fn from(letter: char) -> Self {
        KeyCode::Char(letter).into()
    }
}

impl TryFrom<String> for Key {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::parse(&name)
    }
}

impl From<KeyEvent> for Key {
    fn from(KeyEvent { code, modifiers, .. }: KeyEvent) -> Self {
        let shift = modifiers.contains(KeyModifiers::SHIFT) && code.as_char().is_none();
        // Windows reports AltGr as Ctrl and Alt together.
        let ctrl = modifiers.contains(KeyModifiers::CONTROL) && !modifiers.contains(KeyModifiers::ALT);
        match (code, ctrl) {
            (KeyCode::Char('j'), true) => KeyCode::Enter.into(),
            _ => Self { code, shift, ctrl },
        }
    }
}

impl Key {
    /// Reads `x`, `Tab`, `F2`, `Shift-Up` or `Ctrl-p`.
    pub fn parse(name: &str) -> Result<Self, String> {
        if let Some(rest) = name.strip_prefix("Ctrl-") {
            let key = Self::parse_shifted(rest)?;
            let code =
                key.code.as_char().map_or(key.code, |letter| KeyCode::Char(letter.to_ascii_lowercase()));
            return match code {
                KeyCode::Char('c' | 'z' | 'l') => Err(format!("`{name}` is kept for the terminal")),
                _ => Ok(Self { code, ctrl: true, ..key }),
            };
        }
        Self::parse_shifted(name)
    }

    fn parse_shifted(name: &str) -> Result<Self, String> {
        let bare = name.strip_prefix("Shift-").unwrap_or(name);
        let shift = bare != name;
        if let Ok(letter) = bare.parse::<char>() {
            return Ok(if shift { letter.to_ascii_uppercase() } else { letter }.into());
        }
        let function = bare.strip_prefix('F').and_then(|number| number.parse().ok()).map(KeyCode::F);
        let named =
            NAMED_KEYS.iter().find(|(known, _)| known.eq_ignore_ascii_case(bare)).map(|&(_, code)| code);
        let code = named
            .or(function)
            .ok_or_else(|| unknown_name("key", bare, NAMED_KEYS.map(|(known, _)| known)))?;
        Ok(Self { code, shift, ctrl: false })
    }

    /// The character typed, if the key is one.
    pub fn letter(self) -> Option<char> {
        self.code.as_char().filter(|_| !self.ctrl)
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let named = NAMED_KEYS.iter().find(|(_, code)| *code == self.code).map(|(name, _)| name.to_string());
        let (ctrl, shift) = (if self.ctrl { "Ctrl-" } else { "" }, if self.shift { "Shift-" } else { "" });
        write!(f, "{ctrl}{shift}{}", named.unwrap_or_else(|| self.code.to_string()))
    }
}

/// The first entry for a key decides what it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keymap(Vec<(Key, Action)>);

impl Default for Keymap {
    fn default() -> Self {
        use Action::*;
        use KeyCode::{Down, End, Home, Left, PageDown, PageUp, Right, Up};
        let pad = [Up, PageUp, Right, PageDown, Down, End, Left, Home];
        let mut keys = Vec::new();
        for (((dir, letter), digit), code) in
            Dir::ALL.into_iter().zip("kulnjbhy".chars()).zip("89632147".chars()).zip(pad)
        {
            keys.extend([letter.into(), digit.into(), code.into()].map(|key| (key, Move(dir))));
            keys.extend(
                [letter.to_ascii_uppercase().into(), Key { code, shift: true, ctrl: false }]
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
        keys.extend([(KeyCode::KeypadBegin.into(), Wait), (KeyCode::Tab.into(), Fight)]);
        Self(keys)
    }
}

/// A file lists the changes to the default keys.
impl<'de> Deserialize<'de> for Keymap {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Keymap(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Keymap {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("keys and their actions, such as {\"z\": Wait}")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut changes: A) -> Result<Self, A::Error> {
        while let Some(key) = changes.next_key()? {
            if self.action(key).is_some() {
                return Err(A::Error::custom(format!("`{key}` is bound twice")));
            }
            self.0.push((key, changes.next_value()?));
        }
        self.0.extend(Self::default().0);
        Ok(self)
    }
}

impl Keymap {
    pub fn action(&self, key: Key) -> Option<Action> {
        self.0.iter().find(|(bound, _)| *bound == key).map(|&(_, action)| action)
    }

    /// The name of the key for an action, as hints and help show it.
    pub fn name(&self, action: Action) -> String {
        let mut keys = self.0.iter().map(|&(key, _)| key);
        keys.find(|&key| self.action(key) == Some(action)).map_or("(none)".into(), |key| key.to_string())
    }
}
