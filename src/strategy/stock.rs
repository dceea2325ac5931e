//! Drawing monsters and rewards that suit a floor.

use std::collections::BTreeSet;

use super::job::Job;
use super::wish::{Role, Sort};
use crate::budget::{Budget, Work};
use crate::content::Item;
use crate::content::ids::{ItemId, MonsterId};
use crate::estimate::fight_within;
use crate::mission::Mission;
use crate::seed::Stream;

/// The rewards of a floor.
pub struct Treasury<'a> {
    items: Vec<(ItemId, &'a Item)>,
    /// For each item, how many the floor has.
    counts: Vec<u32>,
    carried: &'a [ItemId],
    budget: &'a Budget,
}

impl<'a> Treasury<'a> {
    pub fn new(job: &Job<'a>, mission: &Mission) -> Self {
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
        for area in &mission.areas {
            for &id in &area.rewards {
                treasury.add(id);
            }
        }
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
        match stream.weighted(self.items.iter().map(weight)) {
            Some(index) => Some(self.items[index].0),
            None => self.draw(sort.stand_in()?, stream),
        }
    }

    /// Falls back on any reward if the floor has none of this sort.
    pub fn draw_or_any(&self, sort: Sort, stream: &mut Stream) -> Option<ItemId> {
        self.draw(sort, stream)
            .or_else(|| self.draw(Sort::Any, stream))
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
    /// Each with the places along the tour where it stands.
    bosses: Vec<(MonsterId, BTreeSet<usize>)>,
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
        let here = job.place.monsters(job.content);
        let breed = |(id, kind): (MonsterId, &crate::content::MonsterKind)| Breed {
            id,
            patrols: kind.nature().patrols,
            is_new: kind.floors.first() == depth,
            alone: BTreeSet::new(),
            in_company: BTreeSet::new(),
        };
        let mut kinds: Vec<_> = here.map(breed).collect();
        kinds.sort_by_cached_key(|breed| {
            fight_within(job.reference, job.content, breed.id, job.budget).damage
        });
        let bosses = job
            .content
            .monsters()
            .filter(|(_, kind)| kind.boss_on.contains(depth));
        Self {
            kinds,
            bosses: bosses.map(|(id, _)| (id, BTreeSet::new())).collect(),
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
        if role == Role::Boss && !self.bosses.is_empty() {
            return self.draw_boss(stream);
        }
        let half = self.kinds.len() / 2;
        let patrols = self.kinds.iter().any(|breed| breed.patrols);
        let suits = |(rank, breed): (usize, &Breed)| {
            let has_role = match role {
                Role::Any => true,
                Role::New => breed.is_new && breed.alone.is_empty(),
                Role::Weak => rank <= half,
                Role::Strong | Role::Boss => rank >= half,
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

    /// None is met twice until all have been met once.
    fn draw_boss(&self, stream: &mut Stream) -> Option<MonsterId> {
        let counts = self.bosses.iter().map(|(_, places)| places.len());
        let fewest = counts.clone().min()?;
        let drawn = stream.weighted(counts.map(|count| u32::from(count == fewest)))?;
        Some(self.bosses[drawn].0)
    }

    /// Notes who is now in the room at this place.
    pub fn note(&mut self, place: usize, monsters: &[MonsterId]) {
        for (boss, places) in &mut self.bosses {
            places.remove(&place);
            if monsters.contains(boss) {
                places.insert(place);
            }
        }
        for breed in self.kinds.iter_mut().filter(|breed| breed.is_new) {
            let is_here = monsters.contains(&breed.id);
            breed.alone.remove(&place);
            breed.in_company.remove(&place);
            if is_here && monsters.len() == 1 {
                breed.alone.insert(place);
            } else if is_here {
                breed.in_company.insert(place);
            }
        }
    }

    /// Whether a kind may be met in company at this place along the tour.
    pub fn is_known_at(&self, id: MonsterId, place: usize) -> bool {
        self.kinds
            .iter()
            .all(|breed| breed.id != id || breed.is_met_before(place))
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
