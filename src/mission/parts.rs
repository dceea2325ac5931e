//! The parts of a mission, and the ids that name them.

use std::sync::Arc;

use serde::Deserialize;

use crate::content::faces::{self, Face};
use crate::content::ids::{HazardId, ItemId, MonsterId};
use crate::content::keys::Hue;
use crate::content::locks::{KeyKind, LockKind};
use crate::content::{FittedMachine, FittedPiece};

/// Declares types for indexes into a list.
macro_rules! list_id {
    ($($name:ident),+) => {$(
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::graph::Vertex for $name {
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )+};
}
pub(super) use list_id;

list_id!(AreaId, PassageId, KeyId, SwitchId);

/// What sort of room an area becomes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub enum AreaKind {
    #[default]
    Hall,
    /// A long gallery.
    Corridor,
    /// Room for a large fight.
    Arena,
    /// A small room for something precious.
    Vault,
    Stairs,
    Cave,
    /// A small meeting of ways.
    Junction,
    /// A room that is crossed by finding the way through it.
    Puzzle,
}

impl AreaKind {
    pub const ALL: [AreaKind; 8] = [
        AreaKind::Hall,
        AreaKind::Corridor,
        AreaKind::Arena,
        AreaKind::Vault,
        AreaKind::Stairs,
        AreaKind::Cave,
        AreaKind::Junction,
        AreaKind::Puzzle,
    ];

    pub fn name(self) -> &'static str {
        match self {
            AreaKind::Hall => "hall",
            AreaKind::Corridor => "corridor",
            AreaKind::Arena => "arena",
            AreaKind::Vault => "vault",
            AreaKind::Stairs => "stairs",
            AreaKind::Cave => "cave",
            AreaKind::Junction => "junction",
            AreaKind::Puzzle => "puzzle",
        }
    }

    pub fn named(name: &str) -> Option<AreaKind> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }
}

/// Something that a room does with what it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Twist {
    /// Its first monster carries its first key, and never leaves.
    Carrier,
    /// With the hero inside, its doors shut until its monsters are dead. They never leave.
    Lockdown,
    /// Its first reward, or else its first key, is seen from outside its locked door.
    Showcase,
    /// Its hazards cannot be walked round.
    Gauntlet,
}

impl Twist {
    pub const ALL: [Twist; 4] = [
        Twist::Carrier,
        Twist::Lockdown,
        Twist::Showcase,
        Twist::Gauntlet,
    ];

    /// Its word in rulesets, DOT and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Twist::Carrier => "carrier",
            Twist::Lockdown => "lockdown",
            Twist::Showcase => "showcase",
            Twist::Gauntlet => "gauntlet",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Area {
    /// The room's id in exports: unique, and possibly a user's own text.
    pub name: String,
    pub kind: AreaKind,
    /// A ruleset's own name for its kind, which is built like `kind`.
    pub own_kind: Option<String>,
    pub tags: Vec<String>,
    /// The drawn room that it is, or until one is chosen, that it asks for.
    pub template: Option<String>,
    pub keys: Vec<KeyId>,
    /// One handle for each entry.
    pub handles: Vec<SwitchId>,
    pub monsters: Vec<MonsterId>,
    pub hazards: Vec<HazardId>,
    pub rewards: Vec<ItemId>,
    /// Each at most once.
    pub twists: Vec<Twist>,
    /// Taking the first reward springs it.
    pub machine: Option<FittedMachine>,
    /// Where its monsters and hazards stand, and on what ground.
    pub set_piece: Option<FittedPiece>,
    /// The rule, or other step, that made the area.
    pub rule: String,
}

impl Area {
    pub fn kind_name(&self) -> &str {
        self.own_kind.as_deref().unwrap_or(self.kind.name())
    }

    /// For a caption: "drawn as stall", and then each tag.
    pub fn drawing_and_tags(&self) -> Vec<String> {
        let drawing = self.template.iter().map(|name| format!("drawn as {name}"));
        drawing.chain(self.tags.iter().cloned()).collect()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Passage {
    pub from: AreaId,
    pub to: AreaId,
    pub one_way: bool,
    /// All of them stand between the two areas, in order from `from`.
    pub locks: Vec<Lock>,
    /// Likewise. A passage has locks or barriers, never both.
    pub barriers: Vec<Barrier>,
}

impl Passage {
    /// A two-way passage with no lock.
    pub fn open(from: AreaId, to: AreaId) -> Self {
        Self {
            from,
            to,
            one_way: false,
            locks: Vec::new(),
            barriers: Vec::new(),
        }
    }

    /// Whether the hero may enter the passage from this end.
    pub fn leaves(&self, area: AreaId) -> bool {
        self.from == area || (self.to == area && !self.one_way)
    }

    /// Whether any lock on it needs a key. A secret door does not.
    pub fn needs_keys(&self) -> bool {
        self.locks.iter().any(|lock| !lock.needs.is_empty())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lock {
    pub kind: LockKind,
    /// Every one of these must be held at once; a key that repeats is needed that many times.
    pub needs: Vec<KeyId>,
    /// As its kind has it, except in some saves of release 1.
    pub consumes: bool,
}

/// Anything that opens something: a key, a seal part, a lever, a bolt or a tool.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key {
    pub name: String,
    pub kind: KeyKind,
    pub hue: Hue,
    /// What an ability calls its locks.
    pub lock: Option<String>,
}

/// The most states that a switch may have.
pub const MAX_SWITCH_STATES: u8 = faces::MAX_STATES as u8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Switch {
    /// Unique, and possibly a user's own text.
    pub name: String,
    /// How many it has.
    pub states: u8,
    /// A copy from a pack's table, so that a save keeps it.
    pub own_face: Option<Arc<Face>>,
}

/// Lets the hero through only while its switch is in one of some states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Barrier {
    pub switch: SwitchId,
    pub open: StateSet,
}

/// Some of a switch's states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateSet(u8);

impl StateSet {
    /// `None` if a state is past the limit.
    pub fn of(states: impl IntoIterator<Item = u8>) -> Option<Self> {
        let mut bits = 0;
        for state in states {
            bits |= 1u8.checked_shl(state.into())?;
        }
        Some(Self(bits))
    }

    #[inline]
    pub fn contains(self, state: u8) -> bool {
        self.0 >> state & 1 == 1
    }

    /// In order.
    pub fn states(self) -> impl Iterator<Item = u8> + Clone {
        (0..MAX_SWITCH_STATES).filter(move |&state| self.contains(state))
    }
}
