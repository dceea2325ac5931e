//! Drawing monsters, hazards and rewards that suit a floor.

use std::collections::BTreeSet;

use super::Job;
use crate::budget::{Budget, Work};
use crate::content::ids::{HazardId, ItemId, MonsterId};
use crate::content::{Content, Effect, Item, ItemKind, RewardSize, Trait};
use crate::estimate::fight_within;
use crate::seed::Stream;

/// What a rule asks for with a word such as `monster weak`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wish {
    Monster(MonsterId),
    MonsterOf(Role),
    Hazard(HazardId),
    AnyHazard,
    Item(ItemId),
    ItemOf(Sort),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Any,
    /// First met on this floor, and not yet placed.
    New,
    Weak,
    Strong,
    Patrol,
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

impl Wish {
    /// Whether the data has what is asked for on this floor.
    pub fn can_be_met(self, content: &Content, depth: u32) -> bool {
        let mut monsters = content
            .monsters()
            .filter(|(_, kind)| kind.floors.contains(depth) && !kind.guardian);
        match self {
            Wish::Monster(_) | Wish::Hazard(_) | Wish::Item(_) => true,
            Wish::MonsterOf(Role::Guardian) => content.guardian_at(depth).is_some(),
            Wish::MonsterOf(Role::New) => monsters.any(|(_, kind)| kind.floors.first() == depth),
            Wish::MonsterOf(Role::Patrol) => monsters.any(|(_, kind)| kind.has(&Trait::Patrols)),
            Wish::MonsterOf(_) => monsters.next().is_some(),
            Wish::AnyHazard => content
                .hazards()
                .any(|(_, kind)| kind.floors.contains(depth)),
            Wish::ItemOf(sort) => content.items().any(|(_, item)| {
                item.floors.contains(depth) && item.weight > 0 && sort.includes(item)
            }),
        }
    }

    /// Whether a floor that cannot meet it is missing something that the rule is there for. Other
    /// wishes are for variety, and are passed over where the floor has nothing of the sort.
    pub fn is_firm(self) -> bool {
        self == Wish::MonsterOf(Role::Guardian)
    }
}

impl Sort {
    fn includes(self, item: &Item) -> bool {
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
        }
    }
}

/// The rewards of a floor.
pub struct Treasury<'a> {
    items: Vec<(ItemId, &'a Item)>,
    /// For each item, how many the floor has.
    counts: Vec<u32>,
    carried: &'a [ItemId],
    budget: &'a Budget,
}

impl<'a> Treasury<'a> {
    pub fn new(job: &Job<'a>, placed: impl Iterator<Item = ItemId>) -> Self {
        let items = job
            .content
            .items()
            .filter(|(_, item)| item.floors.contains(job.place.depth))
            .collect();
        let mut treasury = Self {
            items,
            counts: vec![0; job.content.items().len()],
            carried: &job.reference.weapons,
            budget: job.budget,
        };
        placed.for_each(|id| treasury.add(id));
        treasury
    }

    /// A second copy of a weapon is no reward, so none is drawn twice.
    pub fn draw(&self, sort: Sort, stream: &mut Stream) -> Option<ItemId> {
        self.budget.spend(
            Work::Visit,
            self.items.len() * (1 + self.carried.len() / 16),
        );
        let weight = |&(id, item): &(ItemId, &Item)| {
            let is_spare = (self.has(id) || self.carried.contains(&id)) && item.weapon().is_some();
            if sort.includes(item) && !is_spare {
                item.weight.into()
            } else {
                0
            }
        };
        stream
            .weighted(self.items.iter().map(weight))
            .map(|index| self.items[index].0)
    }

    pub fn has(&self, id: ItemId) -> bool {
        self.counts[id.index()] > 0
    }

    pub fn add(&mut self, id: ItemId) {
        self.counts[id.index()] += 1;
    }

    pub fn remove(&mut self, id: ItemId) {
        self.counts[id.index()] -= 1;
    }
}

/// The monsters of a floor. It sees that a kind new to the run is met alone before it is met in
/// company.
pub struct Bestiary {
    /// From the cheapest fight to the dearest.
    kinds: Vec<Breed>,
    guardian: Option<MonsterId>,
}

struct Breed {
    id: MonsterId,
    patrols: bool,
    is_new: bool,
    /// For a new kind, the places along the tour where it stands alone, and in company.
    alone: BTreeSet<usize>,
    in_company: BTreeSet<usize>,
}

impl Breed {
    fn is_met_before(&self, place: usize) -> bool {
        !self.is_new || self.alone.first().is_some_and(|&first| first < place)
    }
}

impl Bestiary {
    pub fn new(job: &Job) -> Self {
        let depth = job.place.depth;
        let here = job
            .content
            .monsters()
            .filter(|(_, kind)| kind.floors.contains(depth) && !kind.guardian);
        let breed = |(id, kind): (MonsterId, &crate::content::MonsterKind)| Breed {
            id,
            patrols: kind.has(&Trait::Patrols),
            is_new: kind.floors.first() == depth,
            alone: BTreeSet::new(),
            in_company: BTreeSet::new(),
        };
        let mut kinds: Vec<_> = here.map(breed).collect();
        kinds.sort_by_cached_key(|breed| {
            fight_within(job.reference, job.content, breed.id, job.budget).damage
        });
        Self {
            kinds,
            guardian: job.place.guardian,
        }
    }

    /// How many kinds the floor has.
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// A monster for the room at this place along the tour.
    pub fn draw(
        &self,
        role: Role,
        place: usize,
        in_company: bool,
        stream: &mut Stream,
    ) -> Option<MonsterId> {
        let (half, patrols) = (
            self.kinds.len() / 2,
            self.kinds.iter().any(|breed| breed.patrols),
        );
        let suits = |(rank, breed): (usize, &Breed)| {
            let has_role = match role {
                Role::Any => true,
                Role::New => breed.is_new && breed.alone.is_empty(),
                Role::Weak => rank <= half,
                Role::Strong => rank >= half,
                Role::Patrol => breed.patrols || !patrols,
                Role::Guardian => false,
            };
            u32::from(has_role && (!in_company || breed.is_met_before(place)))
        };
        let drawn = stream
            .weighted(self.kinds.iter().enumerate().map(suits))
            .map(|index| self.kinds[index].id);
        if role == Role::Guardian {
            self.guardian
        } else {
            drawn
        }
    }

    /// Notes who is now in the room at this place.
    pub fn note(&mut self, place: usize, monsters: &[MonsterId]) {
        for breed in self.kinds.iter_mut().filter(|breed| breed.is_new) {
            let is_here = monsters.contains(&breed.id);
            for (places, alone) in [(&mut breed.alone, true), (&mut breed.in_company, false)] {
                let _changed = if is_here && alone == (monsters.len() == 1) {
                    places.insert(place)
                } else {
                    places.remove(&place)
                };
            }
        }
    }

    pub fn all_are_met_alone_first(&self) -> bool {
        self.kinds.iter().all(|breed| {
            breed
                .in_company
                .first()
                .is_none_or(|&place| breed.is_met_before(place))
        })
    }
}
