//! Merging the areas that the hero can always walk between, both ways.
//!
//! A passage may have several locks, and the hero may stop between two of them. So passages are
//! first cut into *legs*, with one lock at most. A leg joins two *spots*: an area, or the ground
//! between two locks. A *zone* is a largest set of spots that can all reach each other by legs with
//! no lock and no barrier. Where in a zone the hero stands makes no difference to what can follow.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;

use crate::mission::parts::list_id;
use crate::mission::{AreaId, Barrier, KeyId, Lock, Mission, PassageId};

// The first spots are the mission's areas, in their order.
list_id!(SpotId, ZoneId);

/// A part of a passage, with one lock at most. `End` is what it joins.
#[derive(Clone, Copy, Debug)]
pub struct Leg<End> {
    pub from: End,
    pub to: End,
    pub one_way: bool,
    pub passage: PassageId,
    /// An index into the passage's locks.
    pub lock_index: Option<usize>,
    /// Whether it has the passage's barriers. A passage with those is one leg.
    pub is_barred: bool,
}

pub struct Zones {
    pub count: usize,
    of_spot: Vec<ZoneId>,
    /// Those between two zones, and those inside one that could waste a key.
    pub legs: Vec<Leg<ZoneId>>,
    /// For each key, whether some lock spends it.
    pub spendable: Vec<bool>,
    /// For each key, how many copies the hero arrives with.
    pub held: Vec<usize>,
}

/// For each area, a number that it shares with those that the hero can always walk to and back
/// from.
pub fn free_zones(mission: &Mission) -> Vec<usize> {
    let zones = Zones::of(mission);
    mission
        .area_ids()
        .map(|area| zones.of_area(area).index())
        .collect()
}

impl<End> Leg<End> {
    pub fn lock<'m>(&self, mission: &'m Mission) -> Option<&'m Lock> {
        Some(&mission.passage(self.passage).locks[self.lock_index?])
    }

    pub fn needs<'m>(&self, mission: &'m Mission) -> &'m [KeyId] {
        self.lock(mission).map_or(&[], |lock| &lock.needs)
    }

    pub fn barriers<'m>(&self, mission: &'m Mission) -> &'m [Barrier] {
        &mission.passage(self.passage).barriers
    }

    pub fn spends(&self, mission: &Mission) -> bool {
        self.lock(mission).is_some_and(|lock| lock.consumes)
    }

    /// The same leg, with its ends named in another way.
    pub fn between<Other>(&self, from: Other, to: Other) -> Leg<Other> {
        Leg {
            from,
            to,
            one_way: self.one_way,
            passage: self.passage,
            lock_index: self.lock_index,
            is_barred: self.is_barred,
        }
    }
}

impl Zones {
    pub fn of(mission: &Mission) -> Self {
        let spendable = mission.spendable_keys();
        let held = mission.held_counts();
        // A lock is no lock if the hero arrives with its keys, and can never lose them.
        let held_for_good = |key: KeyId| {
            if spendable[key.index()] {
                0
            } else {
                held[key.index()]
            }
        };
        let cut = CutPassages::of(mission, |lock| lock.opens_with(held_for_good));
        let of_spot = number_zones(merge_spots(&cut));

        let mut legs = Vec::new();
        for leg in &cut.legs {
            let from = of_spot[leg.from.index()];
            let to = of_spot[leg.to.index()];
            if from != to || leg.spends(mission) {
                legs.push(leg.between(from, to));
            }
        }
        let count = of_spot.iter().max().map_or(0, |last| last.index() + 1);
        Self {
            count,
            of_spot,
            legs,
            spendable,
            held,
        }
    }

    pub fn of_area(&self, area: AreaId) -> ZoneId {
        self.of_spot[area.index()]
    }
}

/// A mission's passages, cut into legs.
struct CutPassages {
    spot_count: usize,
    legs: Vec<Leg<SpotId>>,
}

impl CutPassages {
    fn of(mission: &Mission, always_opens: impl Fn(&Lock) -> bool) -> Self {
        let mut spot_count = mission.areas.len();
        let mut legs = Vec::with_capacity(mission.passages.len());
        for (id, passage) in mission.passage_ids().zip(&mission.passages) {
            // What is left of the passage. The drop of a one-way passage is in its last leg.
            let mut rest = Leg {
                from: SpotId::new(passage.from.index()),
                to: SpotId::new(passage.to.index()),
                one_way: passage.one_way,
                passage: id,
                lock_index: None,
                is_barred: !passage.barriers.is_empty(),
            };
            for (index, lock) in passage.locks.iter().enumerate() {
                if always_opens(lock) {
                    continue;
                }
                // The lock before this one gets a leg of its own, up to a new spot between them.
                if rest.lock_index.is_some() {
                    let between = SpotId::new(spot_count);
                    spot_count += 1;
                    legs.push(Leg {
                        to: between,
                        one_way: false,
                        ..rest
                    });
                    rest.from = between;
                }
                rest.lock_index = Some(index);
            }
            legs.push(rest);
        }
        Self { spot_count, legs }
    }
}

/// The strongly connected components of the legs that have no lock and no barrier, as sets of
/// spots.
fn merge_spots(cut: &CutPassages) -> UnionFind<usize> {
    let open_legs = || {
        cut.legs
            .iter()
            .filter(|leg| leg.lock_index.is_none() && !leg.is_barred)
    };

    // The ends of a two-way leg are in one zone.
    let mut sets = UnionFind::new(cut.spot_count);
    for leg in open_legs().filter(|leg| !leg.one_way) {
        sets.union(leg.from.index(), leg.to.index());
    }

    // Only drops can join these sets further, so make a graph of the sets and the drops alone.
    let mut drops = DiGraph::<usize, ()>::new();
    let mut node_of_set: Vec<Option<NodeIndex>> = vec![None; cut.spot_count];
    for leg in open_legs().filter(|leg| leg.one_way) {
        let [from, to] = [leg.from, leg.to].map(|spot| {
            let set = sets.find_mut(spot.index());
            *node_of_set[set].get_or_insert_with(|| drops.add_node(set))
        });
        drops.add_edge(from, to, ());
    }

    // Sets on one circle of drops can all reach each other.
    for circle in kosaraju_scc(&drops) {
        for &node in &circle[1..] {
            sets.union(drops[circle[0]], drops[node]);
        }
    }
    sets
}

/// The zone of each spot. Zones are numbered in the order of their first spots.
fn number_zones(sets: UnionFind<usize>) -> Vec<ZoneId> {
    let set_of_spot = sets.into_labeling();
    let mut zone_of_set = vec![None; set_of_spot.len()];
    let mut of_spot = Vec::with_capacity(set_of_spot.len());
    let mut count = 0;
    for set in set_of_spot {
        if zone_of_set[set].is_none() {
            zone_of_set[set] = Some(ZoneId::new(count));
            count += 1;
        }
        of_spot.extend(zone_of_set[set]);
    }
    of_spot
}
