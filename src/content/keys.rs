//! Tools, and the colours and words that tell one key from another.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use crate::source::Source;

/// A key that opens one kind of obstacle, is never used up, and is kept from floor to floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Tool {
    Bombs,
    Grapple,
    FireCharm,
}

impl Tool {
    pub const ALL: [Tool; 3] = [Tool::Bombs, Tool::Grapple, Tool::FireCharm];

    pub const fn name(self) -> &'static str {
        match self {
            Tool::Bombs => "bombs",
            Tool::Grapple => "grapple",
            Tool::FireCharm => "fire charm",
        }
    }
}

/// The colour that ties a key to its lock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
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

pub(super) const BUILT_IN: &str = include_str!("../../data/keys.ron");

static COLOURS: LazyLock<Vec<(String, Hue)>> = LazyLock::new(|| {
    let source = Source::new("data/keys.ron", BUILT_IN);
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
    nth_colour(&COLOURS, number)
}

/// The same from any table.
pub fn nth_colour(colours: &[(String, Hue)], number: usize) -> (String, Hue) {
    let (word, hue) = &colours[number % colours.len()];
    match number / colours.len() {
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
