//! What a rule may ask to have in a room.

use super::place_in_run::PlaceInRun;
use crate::content::ids::{HazardId, ItemId, MonsterId};
use crate::content::{Content, Effect, Item, ItemKind, PieceSort, RewardSize, Wares};

/// What a rule asks for with a word such as `monster weak`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wish {
    Monster(MonsterId),
    MonsterOf(Role),
    Hazard(HazardId),
    AnyHazard,
    Item(ItemId),
    ItemOf(Sort),
    Piece(PieceSort),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Any,
    /// First met on this floor, and not yet placed.
    New,
    Weak,
    Strong,
    Patrol,
    /// One of the floor's bosses, or a strong monster if the data has none.
    Boss,
    Guardian,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Any,
    Sized(RewardSize),
    Healing,
    Weapon,
    Upgrade,
    Treasure,
    Altar,
    Chest,
    /// Carried, and not for healing.
    Trick,
    /// Offers that are free: of relics, of weapons, and of anything else.
    Relics,
    Arms,
    Boons,
    /// An offer with a price.
    Wares,
    /// A weapon that costs no energy.
    FreeWeapon,
}

pub const MONSTER_WORDS: [(&str, Wish); 6] = [
    ("any", Wish::MonsterOf(Role::Any)),
    ("new", Wish::MonsterOf(Role::New)),
    ("weak", Wish::MonsterOf(Role::Weak)),
    ("strong", Wish::MonsterOf(Role::Strong)),
    ("patrol", Wish::MonsterOf(Role::Patrol)),
    ("guardian", Wish::MonsterOf(Role::Guardian)),
];

pub const REWARD_WORDS: [(&str, Wish); 11] = [
    ("any", Wish::ItemOf(Sort::Any)),
    ("small", Wish::ItemOf(Sort::Sized(RewardSize::Small))),
    ("medium", Wish::ItemOf(Sort::Sized(RewardSize::Medium))),
    ("large", Wish::ItemOf(Sort::Sized(RewardSize::Large))),
    ("healing", Wish::ItemOf(Sort::Healing)),
    ("weapon", Wish::ItemOf(Sort::Weapon)),
    ("upgrade", Wish::ItemOf(Sort::Upgrade)),
    ("treasure", Wish::ItemOf(Sort::Treasure)),
    ("altar", Wish::ItemOf(Sort::Altar)),
    ("chest", Wish::ItemOf(Sort::Chest)),
    ("trick", Wish::ItemOf(Sort::Trick)),
];

/// Since format 2.
pub const OFFER_WORDS: [(&str, Sort); 4] = [
    ("relics", Sort::Relics),
    ("arms", Sort::Arms),
    ("boons", Sort::Boons),
    ("wares", Sort::Wares),
];

/// Since format 2.
pub const PIECE_WORDS: [(&str, PieceSort); 3] = [
    ("fight", PieceSort::Fight),
    ("sleepers", PieceSort::Sleepers),
    ("lair", PieceSort::Lair),
];

impl Wish {
    /// Whether the data has what is asked for on this floor.
    pub fn can_be_met(self, content: &Content, place: &PlaceInRun) -> bool {
        let depth = place.depth;
        let mut monsters = place.monsters(content);
        match self {
            Wish::Monster(_) | Wish::Hazard(_) | Wish::Item(_) => true,
            Wish::MonsterOf(Role::Guardian) => place.guardian.is_some(),
            Wish::MonsterOf(Role::New) => monsters.any(|(_, kind)| kind.floors.first() == depth),
            Wish::MonsterOf(Role::Patrol) => monsters.any(|(_, kind)| kind.nature().patrols),
            Wish::MonsterOf(_) => monsters.next().is_some(),
            Wish::Piece(sort) => content.set_pieces().iter().any(|piece| {
                piece.sort == sort && (sort == PieceSort::Lair || piece.floors.contains(depth))
            }),
            Wish::AnyHazard => content
                .hazards()
                .any(|(_, kind)| kind.floors.contains(depth)),
            Wish::ItemOf(sort) => content.items().any(|(_, item)| {
                item.floors.contains(depth)
                    && item.weight > 0
                    && (sort.includes(item) || sort.stand_in().is_some_and(|it| it.includes(item)))
            }),
        }
    }

    /// Whether it asks for an offer of data that has none at all, such as release 1's. The built-in
    /// rules serve such data too, and have nothing to warn of.
    pub fn is_foreign_to(self, content: &Content) -> bool {
        let is_offer = OFFER_WORDS
            .iter()
            .any(|&(_, sort)| self == Wish::ItemOf(sort));
        is_offer && content.items().all(|(_, item)| !item.is_offer())
    }

    /// Whether a floor that cannot meet it is missing something that the rule is there for. Other
    /// wishes are for variety, and are passed over where the floor has nothing of the sort.
    pub fn is_firm(self) -> bool {
        self == Wish::MonsterOf(Role::Guardian)
    }
}

impl Sort {
    /// What serves in place of an offer, with data that has none.
    pub fn stand_in(self) -> Option<Sort> {
        match self {
            Sort::Arms => Some(Sort::FreeWeapon),
            Sort::Boons => Some(Sort::Upgrade),
            _ => None,
        }
    }

    fn of_offer(wares: &Wares, price: u16) -> Sort {
        match wares {
            _ if price > 0 => Sort::Wares,
            Wares::Relics => Sort::Relics,
            Wares::Weapons(_) => Sort::Arms,
            Wares::Goods(_) => Sort::Boons,
        }
    }

    pub fn includes(self, item: &Item) -> bool {
        // Offers and relics come only when they are asked for.
        match &item.kind {
            ItemKind::Offer { of, price, .. } => return self == Sort::of_offer(of, *price),
            ItemKind::Relic(_) => return false,
            _ => {}
        }
        let does = |wanted: fn(&Effect) -> bool| {
            item.price().is_none() && item.effects().iter().any(wanted)
        };
        let heals = || does(|effect| matches!(effect, Effect::Heal(_) | Effect::Shield(_)));
        match self {
            Sort::Any => true,
            Sort::Sized(size) => item.size == size,
            Sort::Healing => heals(),
            Sort::Weapon => item.weapon().is_some(),
            Sort::Upgrade => does(|effect| {
                matches!(
                    effect,
                    Effect::MaxHealth(_) | Effect::MaxShield(_) | Effect::MaxEnergy(_)
                )
            }),
            Sort::Treasure => matches!(item.kind, ItemKind::Treasure(_)),
            Sort::Altar => item.price().is_some(),
            Sort::Chest => matches!(item.kind, ItemKind::Chest(_)),
            Sort::Trick => matches!(item.kind, ItemKind::Carried(_)) && !heals(),
            Sort::FreeWeapon => item.weapon().is_some_and(|weapon| weapon.energy == 0),
            Sort::Relics | Sort::Arms | Sort::Boons | Sort::Wares => false,
        }
    }
}
