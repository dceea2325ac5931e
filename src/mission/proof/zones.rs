//! Merging the rooms that the hero can always walk between, both ways.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;

use crate::mission::reach::opens;
use crate::mission::{Lock, Mission, PassageId};

/// A step between two places, through one lock at most.
#[derive(Clone, Copy, Debug)]
pub struct Way {
    pub from: usize,
    pub to: usize,
    pub one_way: bool,
    pub passage: PassageId,
    /// An index into the passage's locks.
    pub lock: Option<usize>,
}

pub struct Zones {
    pub count: usize,
    /// The zone of each area, and then of each stretch of passage between two locks.
    pub zone_of: Vec<usize>,
    /// Between zones. A way inside a zone is kept only if it can use up a key.
    pub ways: Vec<Way>,
    /// For each key, whether some lock consumes it.
    pub spendable: Vec<bool>,
    pub held: Vec<usize>,
}

/// For each area, a number that it shares with those that the hero can always walk to and back
/// from.
pub fn free_zones(mission: &Mission) -> Vec<usize> {
    Zones::of(mission).zone_of
}

impl Zones {
    pub fn of(mission: &Mission) -> Self {
        let (spendable, held) = (mission.spendable_keys(), mission.held_counts());
        let always_opens = |lock: &Lock| {
            opens(lock, |key| {
                if spendable[key.index()] {
                    0
                } else {
                    held[key.index()]
                }
            })
        };

        let (mut places, mut ways) = (
            mission.areas.len(),
            Vec::with_capacity(mission.passages.len()),
        );
        for (id, passage) in mission.passage_ids().zip(&mission.passages) {
            let (from, to) = (passage.from.index(), passage.to.index());
            let mut way = Way {
                from,
                to,
                one_way: passage.one_way,
                passage: id,
                lock: None,
            };
            for index in
                (0..passage.locks.len()).filter(|&index| !always_opens(&passage.locks[index]))
            {
                if way.lock.is_some() {
                    ways.push(Way {
                        to: places,
                        one_way: false,
                        ..way
                    });
                    way.from = places;
                    places += 1;
                }
                way.lock = Some(index);
            }
            ways.push(way);
        }

        let (count, zone_of) = merge(places, &ways);
        ways.retain_mut(|way| {
            (way.from, way.to) = (zone_of[way.from], zone_of[way.to]);
            way.from != way.to
                || way
                    .lock
                    .is_some_and(|index| mission.passage(way.passage).locks[index].consumes)
        });
        Self {
            count,
            zone_of,
            ways,
            spendable,
            held,
        }
    }
}

/// Numbers the strongly connected components of the ways that have no lock.
fn merge(places: usize, ways: &[Way]) -> (usize, Vec<usize>) {
    let open = |one_way| {
        ways.iter()
            .filter(move |way| way.lock.is_none() && way.one_way == one_way)
    };
    let mut sets = UnionFind::new(places);
    for way in open(false) {
        sets.union(way.from, way.to);
    }
    // Only drops can join these sets further, so the search for cycles need see nothing else.
    let mut drops = DiGraph::<usize, ()>::new();
    let mut nodes: Vec<Option<NodeIndex>> = vec![None; places];
    for way in open(true) {
        let [from, to] = [way.from, way.to].map(|place| {
            let set = sets.find_mut(place);
            *nodes[set].get_or_insert_with(|| drops.add_node(set))
        });
        drops.add_edge(from, to, ());
    }
    for pair in kosaraju_scc(&drops)
        .iter()
        .flat_map(|component| component.windows(2))
    {
        sets.union(drops[pair[0]], drops[pair[1]]);
    }
    let (mut numbers, mut count) = (vec![None; places], 0);
    let mut number = |set: usize| {
        *numbers[set].get_or_insert_with(|| {
            count += 1;
            count - 1
        })
    };
    let zone_of = sets.into_labeling().into_iter().map(&mut number).collect();
    (count, zone_of)
}
