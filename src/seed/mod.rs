//! Named seeds, and the random streams derived from them.
//!
//! Nothing shares a generator: each use hashes the seed with its own purpose and number, so a floor
//! depends on neither the player nor the thread that made it.

mod stream;

use serde::Serialize;
use sha2::{Digest, Sha256};
use unicode_normalization::UnicodeNormalization;

pub use stream::Stream;

/// The name that a dungeon grows from. Any text will do.
///
/// Letter case, Unicode form and outer spaces do not matter, and any run of spaces, `_` and `-` is
/// one `-`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(into = "String")]
pub struct Seed(String);

impl Seed {
    /// The seed with this name.
    pub fn new(name: &str) -> Self {
        // Going through upper case first folds pairs such as "ß" and "SS" together.
        let cased = name
            .nfkc()
            .flat_map(char::to_lowercase)
            .flat_map(char::to_uppercase);
        let folded: String = cased.flat_map(char::to_lowercase).nfkc().collect();
        let mut normal = String::with_capacity(folded.len());
        for letter in folded.trim().chars() {
            if !(letter.is_whitespace() || letter == '_' || letter == '-') {
                normal.push(letter);
            } else if !normal.ends_with('-') {
                normal.push('-');
            }
        }
        Self(normal)
    }

    /// The normalised name. It is the user's own text, and may hold control characters.
    pub fn name(&self) -> &str {
        &self.0
    }

    /// The seed `NAME-number`, as batches use.
    pub(crate) fn numbered(&self, number: u64) -> Seed {
        Seed::new(&format!("{}-{number}", self.0))
    }

    /// The stream for one purpose, at one depth, turn or attempt.
    pub(crate) fn stream(&self, purpose: &str, number: u64) -> Stream {
        let mut hash = Sha256::new();
        for text in [self.0.as_str(), purpose] {
            hash.update((text.len() as u64).to_le_bytes());
            hash.update(text.as_bytes());
        }
        hash.update(number.to_le_bytes());
        Stream::from_key(hash.finalize().into())
    }
}

impl From<Seed> for String {
    fn from(seed: Seed) -> Self {
        seed.0
    }
}

/// How many cases a seeded test tries: `usual`, or `KEYDELVE_CASES` for a longer pass.
#[cfg(test)]
pub fn cases(usual: u64) -> u64 {
    std::env::var("KEYDELVE_CASES").map_or(usual, |count| count.parse().unwrap())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spelling_does_not_matter() {
        for name in [
            "amber fox",
            "  Amber_Fox ",
            "AMBER -_ fox",
            "ａｍｂｅｒ\u{3000}ｆｏｘ",
        ] {
            assert_eq!(Seed::new(name).name(), "amber-fox");
        }
        assert_eq!(Seed::new("cafe\u{301}"), Seed::new("CAFÉ"));
        assert_eq!(Seed::new("Straße"), Seed::new("STRASSE"));
        assert_eq!(Seed::new("ΟΔΟΣ"), Seed::new("οδος"));
        assert_eq!(Seed::new("-a").name(), "-a");
    }

    #[test]
    fn a_normalised_name_names_the_same_seed() {
        for letter in ('\0'..='\u{1ffff}').filter(|letter| !letter.is_control()) {
            let seed = Seed::new(&format!("a{letter}b"));
            assert_eq!(Seed::new(seed.name()), seed, "{letter:?}");
        }
    }

    #[test]
    fn purposes_and_numbers_give_different_streams() {
        let draw =
            |name: &str, purpose, number| Seed::new(name).stream(purpose, number).below(u32::MAX);
        assert_eq!(draw("a", "b", 1), draw("A", "b", 1));
        assert_ne!(draw("a", "b", 1), draw("a", "b", 2));
        assert_ne!(draw("a", "bc", 1), draw("ab", "c", 1));
    }
}
