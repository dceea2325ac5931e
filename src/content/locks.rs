//! The one model of a lock: for each kind of lock and of key, what it needs, what it spends, how it
//! opens, how it looks and what it is called. Every other module asks this, and matches on no kind.

use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthChar;

use super::keys::Tool;
use super::look::Tint;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LockKind {
    Door,
    SmallDoor,
    Seal,
    Gate,
    BossDoor,
    Shortcut,
    /// Ground that a tool gets the hero past.
    Obstacle(Tool),
    /// What one of a ruleset's abilities opens. Its key has its name.
    Own,
    Secret,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum KeyKind {
    Coloured,
    Small,
    SealPart,
    Lever,
    Boss,
    Bolt,
    Tool(Tool),
    /// One of a ruleset's own.
    Ability,
}

pub struct LockModel {
    pub noun: &'static str,
    /// Its name in JSON, Tiled maps and saves, which never changes.
    pub id: &'static str,
    /// What a ruleset writes beside `lock` to ask for it.
    pub ruleset_word: Option<&'static str>,
    pub needs: Needs,
    pub opens: Opens,
    /// Whether it stands beside its key, and not at the end of its passage that the hero meets
    /// first.
    pub stands_by_its_key: bool,
    pub look: Appearance,
    /// What it passes for until it is opened.
    pub disguise: Option<Disguise>,
    /// What the player is told as it opens. `{lock}` stands for its name.
    pub opened: &'static str,
}

/// What a lock needs of the copies of its key that lie on the floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    AnyCopy,
    /// Any copy, which it uses up.
    SpendsACopy,
    EveryCopy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opens {
    /// When the hero steps into it.
    ByEntering,
    /// As soon as the hero has worked its keys, wherever that is.
    FromAfar,
}

/// How something that stands in a passage is drawn, and what it leaves behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Appearance {
    pub symbol: Symbols,
    /// `None` for the colour of its key.
    pub tint: Option<Tint>,
    /// Drawn as a solid block of its colour.
    pub is_block: bool,
    pub is_see_through: bool,
    /// Its picture in `data/sprites.ron`.
    pub sprite: &'static str,
    pub leaves: Remains,
}

/// A character for terminals with Unicode, and one for those without.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "(char, char)", into = "(char, char)")]
pub struct Symbols {
    pub rich: char,
    pub ascii: char,
}

/// The ground that is left where something stood in the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Remains {
    Doorway,
    Rubble,
    Bridge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Disguise {
    pub name: &'static str,
    pub examined: &'static str,
}

pub struct KeyModel {
    /// Also its picture in `data/sprites.ron`, and its name in DOT and saves, which never changes.
    pub noun: &'static str,
    pub lock: LockKind,
    /// Whether a floor has only one key of this kind, which then needs no colour in its name.
    pub is_shared: bool,
    pub handling: Handling,
    pub symbol: Symbols,
    /// What the player is told on stepping onto it. `{key}` stands for its name, `{a key}` for the
    /// same with an article, and `{lock}` for its lock's noun.
    pub taken: &'static str,
    /// How a lock's needs name one copy.
    pub needed: &'static str,
}

/// What the hero does with a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handling {
    /// Carries it as far as the stairs.
    Carried,
    /// Works it where it is.
    Worked,
    /// Keeps it for the rest of the run.
    Kept(Tool),
}

impl Symbols {
    pub fn are_printable(self) -> bool {
        self.rich.width() == Some(1)
            && !crate::source::is_active(self.rich)
            && self.ascii.is_ascii_graphic()
    }
}

impl From<(char, char)> for Symbols {
    fn from((rich, ascii): (char, char)) -> Self {
        Self { rich, ascii }
    }
}

impl From<Symbols> for (char, char) {
    fn from(symbols: Symbols) -> Self {
        (symbols.rich, symbols.ascii)
    }
}

const fn symbols(rich: char, ascii: char) -> Symbols {
    Symbols { rich, ascii }
}

/// The plainest lock. The others say how they differ from it.
const DOOR: LockModel = LockModel {
    noun: "door",
    id: "door",
    ruleset_word: None,
    needs: Needs::AnyCopy,
    opens: Opens::ByEntering,
    stands_by_its_key: false,
    look: Appearance {
        symbol: symbols('+', '+'),
        tint: None,
        is_block: true,
        is_see_through: false,
        sprite: "lock",
        leaves: Remains::Doorway,
    },
    disguise: None,
    opened: "You open the {lock}.",
};

const GATE: LockModel = LockModel {
    noun: "gate",
    id: "gate",
    ruleset_word: Some("lever"),
    needs: Needs::EveryCopy,
    opens: Opens::FromAfar,
    look: Appearance {
        symbol: symbols('≡', '+'),
        is_see_through: true,
        sprite: "gate lock",
        ..DOOR.look
    },
    opened: "The {lock} slides open.",
    ..DOOR
};

const CHASM: Appearance = Appearance {
    symbol: symbols('↔', '+'),
    tint: Some(Tint::Orange),
    is_block: false,
    is_see_through: true,
    sprite: "chasm lock",
    leaves: Remains::Bridge,
};

/// The plainest key.
const KEY: KeyModel = KeyModel {
    noun: "key",
    lock: LockKind::Door,
    is_shared: false,
    handling: Handling::Carried,
    symbol: symbols('♀', '('),
    taken: "You take the {key}.",
    needed: "the {key}",
};

impl LockKind {
    /// Each that a key opens, and the one that needs none.
    pub fn all() -> impl Iterator<Item = LockKind> {
        let keyed = KeyKind::ALL.iter().map(|key| key.model().lock);
        keyed.chain([Self::Secret])
    }

    #[inline]
    pub fn model(self) -> LockModel {
        match self {
            Self::Door => DOOR,
            Self::SmallDoor => LockModel {
                noun: "small door",
                id: "small_door",
                ruleset_word: Some("small"),
                needs: Needs::SpendsACopy,
                look: Appearance {
                    sprite: "small door lock",
                    ..DOOR.look
                },
                opened: "You open the {lock}, and its key is spent.",
                ..DOOR
            },
            Self::Seal => LockModel {
                noun: "seal",
                id: "seal",
                ruleset_word: Some("seal"),
                needs: Needs::EveryCopy,
                look: Appearance {
                    sprite: "seal lock",
                    ..DOOR.look
                },
                ..DOOR
            },
            Self::Gate => GATE,
            Self::BossDoor => LockModel {
                noun: "boss door",
                id: "boss_door",
                ruleset_word: Some("boss"),
                look: Appearance {
                    tint: Some(Tint::Pink),
                    sprite: "boss door lock",
                    ..DOOR.look
                },
                ..DOOR
            },
            Self::Shortcut => LockModel {
                noun: "shortcut",
                id: "shortcut",
                ruleset_word: Some("shortcut"),
                needs: Needs::AnyCopy,
                stands_by_its_key: true,
                look: Appearance {
                    sprite: "shortcut lock",
                    ..GATE.look
                },
                ..GATE
            },
            Self::Obstacle(Tool::Bombs) => LockModel {
                noun: "cracked wall",
                id: "cracked_wall",
                look: Appearance {
                    symbol: symbols('▒', '+'),
                    is_see_through: false,
                    sprite: "cracked wall lock",
                    leaves: Remains::Rubble,
                    ..CHASM
                },
                opened: "You blast through the cracked wall.",
                ..DOOR
            },
            Self::Obstacle(Tool::Grapple) => LockModel {
                noun: "chasm",
                id: "chasm",
                look: CHASM,
                opened: "You throw a line across the chasm.",
                ..DOOR
            },
            Self::Obstacle(Tool::FireCharm) => LockModel {
                noun: "lava",
                id: "lava",
                look: Appearance {
                    symbol: symbols('≈', '+'),
                    sprite: "lava lock",
                    ..CHASM
                },
                opened: "The lava cools under the fire charm.",
                ..DOOR
            },
            Self::Own => LockModel {
                noun: "obstacle",
                id: "ability",
                look: Appearance {
                    symbol: symbols('∩', '+'),
                    tint: None,
                    sprite: "ability lock",
                    leaves: Remains::Doorway,
                    ..CHASM
                },
                opened: "You get past the {lock}.",
                ..DOOR
            },
            Self::Secret => LockModel {
                noun: "secret door",
                id: "secret",
                needs: Needs::Nothing,
                look: Appearance {
                    symbol: symbols('░', '?'),
                    is_block: false,
                    sprite: "secret door lock",
                    ..DOOR.look
                },
                disguise: Some(Disguise {
                    name: "draughty wall",
                    examined: "Air moves between the stones. Try stepping into it.",
                }),
                opened: "The wall swings open: a secret door!",
                ..DOOR
            },
        }
    }

    pub fn noun(self) -> &'static str {
        self.model().noun
    }
}

impl KeyKind {
    /// A name or a rule that suggests several means the first. So the plain key is last: its noun
    /// is also how "small key" and "boss key" end.
    pub const ALL: &[KeyKind] = &[
        Self::Small,
        Self::SealPart,
        Self::Lever,
        Self::Boss,
        Self::Bolt,
        Self::Tool(Tool::Bombs),
        Self::Tool(Tool::Grapple),
        Self::Tool(Tool::FireCharm),
        Self::Ability,
        Self::Coloured,
    ];

    #[inline]
    pub fn model(self) -> KeyModel {
        match self {
            Self::Coloured => KEY,
            Self::Small => KeyModel {
                noun: "small key",
                lock: LockKind::SmallDoor,
                is_shared: true,
                taken: "You take {a key}.",
                needed: "a {key}",
                ..KEY
            },
            Self::SealPart => KeyModel {
                noun: "seal part",
                lock: LockKind::Seal,
                symbol: symbols('§', '('),
                taken: "You take {a key}.",
                ..KEY
            },
            Self::Lever => KeyModel {
                noun: "lever",
                lock: LockKind::Gate,
                handling: Handling::Worked,
                symbol: symbols('/', '/'),
                taken: "You pull the {key}.",
                ..KEY
            },
            Self::Boss => KeyModel {
                noun: "boss key",
                lock: LockKind::BossDoor,
                is_shared: true,
                ..KEY
            },
            Self::Bolt => KeyModel {
                noun: "bolt",
                lock: LockKind::Shortcut,
                handling: Handling::Worked,
                symbol: symbols('/', '/'),
                taken: "You draw the {key}.",
                needed: "the {key} on its far side",
                ..KEY
            },
            Self::Ability => KeyModel {
                noun: "ability",
                lock: LockKind::Own,
                symbol: symbols('¶', '['),
                taken: "You gain the {key}: no {lock} will stop you now.",
                ..KEY
            },
            Self::Tool(tool) => KeyModel {
                noun: tool.name(),
                lock: LockKind::Obstacle(tool),
                is_shared: true,
                handling: Handling::Kept(tool),
                symbol: symbols('¶', '['),
                taken: "You take the {key}: no {lock} will stop you now.",
                ..KEY
            },
        }
    }

    pub fn noun(self) -> &'static str {
        self.model().noun
    }

    /// The kind of lock that such a key opens.
    pub fn lock(self) -> LockKind {
        self.model().lock
    }

    pub fn is_shared(self) -> bool {
        self.model().is_shared
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_kind_is_listed() {
        let variants = |name: &str| {
            let text = include_str!("locks.rs");
            let body = text.split(&format!("pub enum {name} {{")).nth(1).unwrap();
            let lines = body.split('}').next().unwrap().lines();
            lines.filter(|line| line.ends_with(',')).count()
        };
        let more_tools = Tool::ALL.len() - 1;
        assert_eq!(KeyKind::ALL.len(), variants("KeyKind") + more_tools);
        assert_eq!(LockKind::all().count(), variants("LockKind") + more_tools);
    }

    #[test]
    fn no_two_kinds_are_stored_by_one_name() {
        let ids: BTreeSet<_> = LockKind::all().map(|kind| kind.model().id).collect();
        let nouns: BTreeSet<_> = KeyKind::ALL.iter().map(|kind| kind.noun()).collect();
        assert_eq!(ids.len(), LockKind::all().count());
        assert_eq!(nouns.len(), KeyKind::ALL.len());
    }

    /// The proof does not see a lock open from afar, so that must not spend anything.
    #[test]
    fn a_lock_that_spends_is_opened_by_entering() {
        for model in LockKind::all().map(LockKind::model) {
            assert!(model.needs != Needs::SpendsACopy || model.opens == Opens::ByEntering);
        }
    }
}
