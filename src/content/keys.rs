//! The kinds of key and lock, and the words that tell one pair from another.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::source::Source;

/// A thing that opens one kind of barrier, is never used up, and is kept from floor to floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub enum Tool {
    Bombs,
    Grapple,
    FireCharm,
}

impl Tool {
    pub const ALL: [Tool; 3] = [Tool::Bombs, Tool::Grapple, Tool::FireCharm];

    pub fn name(self) -> &'static str {
        match self {
            Tool::Bombs => "bombs",
            Tool::Grapple => "grapple",
            Tool::FireCharm => "fire charm",
        }
    }

    /// What the tool gets the hero past.
    pub fn barrier(self) -> &'static str {
        match self {
            Tool::Bombs => "cracked wall",
            Tool::Grapple => "chasm",
            Tool::FireCharm => "lava",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub enum KeyKind {
    Coloured,
    /// Spent by the door that it opens.
    Small,
    SealPart,
    Lever,
    Boss,
    /// Lies on the far side of a shortcut.
    Bolt,
    Tool(Tool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub enum LockKind {
    Door,
    SmallDoor,
    Seal,
    /// Raised by levers.
    Gate,
    BossDoor,
    /// Opened by a bolt on its far side.
    Shortcut,
    Barrier(Tool),
    /// Needs nothing but to be noticed.
    Secret,
}

impl KeyKind {
    /// The kind of lock that such a key opens.
    pub fn lock(self) -> LockKind {
        match self {
            KeyKind::Coloured => LockKind::Door,
            KeyKind::Small => LockKind::SmallDoor,
            KeyKind::SealPart => LockKind::Seal,
            KeyKind::Lever => LockKind::Gate,
            KeyKind::Boss => LockKind::BossDoor,
            KeyKind::Bolt => LockKind::Shortcut,
            KeyKind::Tool(tool) => LockKind::Barrier(tool),
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            KeyKind::Coloured => "key",
            KeyKind::Small => "small key",
            KeyKind::SealPart => "seal part",
            KeyKind::Lever => "lever",
            KeyKind::Boss => "boss key",
            KeyKind::Bolt => "bolt",
            KeyKind::Tool(tool) => tool.name(),
        }
    }

    /// Whether a floor has only one key of this kind, which then needs no colour in its name.
    pub fn is_shared(self) -> bool {
        matches!(self, KeyKind::Small | KeyKind::Boss | KeyKind::Tool(_))
    }
}

impl LockKind {
    pub fn noun(self) -> &'static str {
        match self {
            LockKind::Door => "door",
            LockKind::SmallDoor => "small door",
            LockKind::Seal => "seal",
            LockKind::Gate => "gate",
            LockKind::BossDoor => "boss door",
            LockKind::Shortcut => "shortcut",
            LockKind::Barrier(tool) => tool.barrier(),
            LockKind::Secret => "secret door",
        }
    }
}

/// The colour that ties a key to its lock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub enum Hue {
    Plain,
    Red,
    Blue,
    Green,
    Yellow,
    Violet,
    Cyan,
    Orange,
    White,
}

static COLOURS: LazyLock<Vec<(String, Hue)>> = LazyLock::new(|| {
    let source = Source::new("data/keys.ron", include_str!("../../data/keys.ron"));
    source
        .parse_ron()
        .expect("the built-in key colours are tested")
});

/// Each word that ties a key to its lock, with its colour.
pub fn colour_words() -> impl Iterator<Item = (Hue, &'static str)> {
    COLOURS.iter().map(|(word, hue)| (*hue, word.as_str()))
}

/// The word and colour of a floor's `number`th coloured key, from 0. Words repeat with a numeral.
pub fn key_colour(number: usize) -> (String, Hue) {
    let (word, hue) = &COLOURS[number % COLOURS.len()];
    match number / COLOURS.len() {
        0 => (word.clone(), *hue),
        round => (format!("{word}-{}", round + 1), *hue),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_keys_share_a_word() {
        let words: std::collections::BTreeSet<_> =
            (0..100).map(|number| key_colour(number).0).collect();
        assert_eq!(words.len(), 100);
    }
}
