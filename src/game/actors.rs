//! The hero and the monsters, as they stand on a floor.

use crate::content::ids::{ItemId, MonsterId};
use crate::content::{Content, HeroState, Weapon};
use crate::grid::{Dir, Pos};
use crate::mission::{AreaId, KeyId, Lock, Tool};

/// What comes down the stairs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arrival {
    pub hero: HeroState,
    /// The best free weapon, if none is named.
    pub wielded: Option<ItemId>,
    pub tools: Vec<Tool>,
}

impl From<HeroState> for Arrival {
    fn from(hero: HeroState) -> Self {
        Self {
            hero,
            wielded: None,
            tools: Vec::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hero {
    pub pos: Pos,
    pub state: HeroState,
    pub wielded: ItemId,
    /// Keys of this floor, with pulled levers and tools among them.
    pub keys: Vec<KeyId>,
    pub tools: Vec<Tool>,
    /// Blows left that do extra damage.
    pub fury: u8,
    /// Hits left that will be blocked.
    pub ward: u8,
    pub(super) snared_until: u32,
    /// The turns in which the hero last changed place, and last waited.
    pub(super) moved_at: Option<u32>,
    pub(super) waited_at: Option<u32>,
    pub(super) tool_ready_at: [u32; Tool::ALL.len()],
}

/// All of the hero that blows and items can change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub state: HeroState,
    pub fury: u8,
    pub ward: u8,
}

impl Hero {
    pub fn condition(&self) -> Condition {
        Condition {
            state: self.state.clone(),
            fury: self.fury,
            ward: self.ward,
        }
    }

    /// The weapon that a blow would use now: the wielded one, or the best free one if energy is
    /// short.
    pub fn weapon(&self, content: &Content) -> (ItemId, Weapon) {
        let wielded = content
            .item(self.wielded)
            .weapon()
            .map(|weapon| (self.wielded, weapon));
        wielded
            .filter(|(_, weapon)| i32::from(weapon.energy) <= self.state.energy)
            .or_else(|| self.state.free_weapon(content))
            .expect("a validated hero has a free weapon")
    }

    pub fn can_open(&self, lock: &Lock) -> bool {
        lock.opens_with(|key| self.keys.iter().filter(|&&held| held == key).count())
    }

    /// The hero at the foot of the stairs, rested. Keys are left behind.
    pub fn descended(&self, content: &Content) -> Arrival {
        let mut hero = self.state.clone();
        hero.descend(content);
        Arrival {
            hero,
            wielded: Some(self.wielded),
            tools: self.tools.clone(),
        }
    }
}

/// One monster of a floor, numbered in order of appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Who(pub u16);

impl Who {
    pub(super) fn index(self) -> usize {
        self.0.into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mind {
    /// Wakes when the hero comes near.
    Asleep,
    /// Sleeps so soundly that it can be crept past, but wakes with the others of its band.
    Dozing,
    /// Wakes only when hurt.
    Lulled,
    /// Passes for a chest.
    Lurking,
    /// Awake, and unaware of the hero.
    Idle,
    Hunting,
    /// Has lost sight of the hero, and follows the trail for a while.
    Trailing,
}

impl Mind {
    pub fn is_hostile(self) -> bool {
        matches!(self, Mind::Hunting | Mind::Trailing)
    }

    pub fn name(self) -> &'static str {
        match self {
            Mind::Asleep | Mind::Lulled => "asleep",
            Mind::Dozing => "dozing",
            Mind::Lurking => "lurking",
            Mind::Idle => "unaware",
            Mind::Hunting => "hunting",
            Mind::Trailing => "searching",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monster {
    pub who: Who,
    pub kind: MonsterId,
    pub pos: Pos,
    pub health: i32,
    pub mind: Mind,
    pub(super) mind_since: u32,
    /// When it was last hurt.
    pub(super) hit_at: Option<u32>,
    /// When it first hunted the hero.
    pub(super) met_at: Option<u32>,
    /// How many changes of phase it has been through.
    pub(super) phase: u8,
    /// The room of the set piece that it began in.
    pub(super) company: Option<AreaId>,
    pub(super) post: Pos,
    pub(super) heading: Dir,
    /// A guardian of the exit room, which it never leaves.
    pub(super) holds_exit: bool,
    /// A room with a twist, which it never leaves.
    pub(super) bound_to: Option<AreaId>,
    pub(super) carries: Option<KeyId>,
    pub(super) dazed_until: u32,
    pub(super) cracked_until: u32,
    pub(super) ready_at: u32,
    /// How many special moves it has made, so that it can take them in turn.
    pub(super) exertions: u8,
    pub(super) spawned: u8,
    pub(super) loot: u32,
}

impl Monster {
    pub(super) fn new(who: Who, kind: MonsterId, pos: Pos, health: i32, mind: Mind) -> Self {
        Self {
            who,
            kind,
            pos,
            health,
            mind,
            mind_since: 0,
            hit_at: None,
            met_at: None,
            phase: 0,
            company: None,
            post: pos,
            heading: Dir::CARDINAL[who.index() % 4],
            holds_exit: false,
            bound_to: None,
            carries: None,
            dazed_until: 0,
            cracked_until: 0,
            ready_at: 0,
            exertions: 0,
            spawned: 0,
            loot: 0,
        }
    }

    pub fn is_alive(&self) -> bool {
        self.health > 0
    }
}
