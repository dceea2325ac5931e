//! What each key does in play.

use crossterm::event::KeyCode;
use serde::Deserialize;

use super::keystroke::Keystroke;
use crate::grid::Dir;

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
    /// Also presses a handle.
    Offer,
    Descend,
    Map,
    Hint,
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
            Travel
                | Examine
                | Fire
                | Tool
                | Inventory
                | Map
                | Hint
                | Messages
                | Help
                | Overlay
                | Leave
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
            ('M', Map),
            ('C', Hint),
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
