//! The styles of weapon, each with its words, its limit and its worth in a duel on paper.
//!
//! What each does on the map is in `game/rules/styles.rs`.

use serde::{Deserialize, Serialize};

/// How a weapon is used, spelt as the data files spell it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Style {
    Plain,
    Reach,
    Cleave,
    Pierce,
    Knock,
    Lunge,
    Vault,
    Whirl,
    Shoot(u8),
}

/// What a style is worth in a fight on paper, against one monster in the open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Advantage {
    None,
    /// Blows that land before the monster is near enough to answer.
    HeadStart(u8),
    /// The monster is kept too far off to answer, unless it reaches or cannot be moved.
    Unanswered,
}

pub(super) struct StyleFacts {
    /// `{range}` stands for the range.
    words: &'static str,
    /// A range that the data gives, and that must be within the limits.
    pub range: Option<u8>,
    pub advantage: Advantage,
}

impl Style {
    pub(super) fn facts(self) -> StyleFacts {
        let facts = |words, range, advantage| StyleFacts {
            words,
            range,
            advantage,
        };
        match self {
            Self::Plain => facts("a plain blow", None, Advantage::None),
            Self::Reach => facts("hits from two tiles away", None, Advantage::HeadStart(1)),
            Self::Cleave => facts("hits everything next to you", None, Advantage::None),
            Self::Pierce => facts("also hits the monster behind", None, Advantage::None),
            Self::Knock => facts("knocks the target back", None, Advantage::Unanswered),
            Self::Lunge => facts("strikes as you step up to a foe", None, Advantage::None),
            Self::Vault => facts("you leap over what you hit", None, Advantage::None),
            Self::Whirl => facts("strikes as you step around a foe", None, Advantage::None),
            Self::Shoot(range) => {
                let advantage = Advantage::HeadStart(range / 2);
                facts("shoots up to {range} tiles", Some(range), advantage)
            }
        }
    }

    pub fn describe(self) -> String {
        let facts = self.facts();
        let range = facts.range.unwrap_or_default();
        facts.words.replace("{range}", &range.to_string())
    }
}
