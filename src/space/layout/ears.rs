//! The order in which rooms are laid: cycles first, lightest first, and then the trees that hang on
//! them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::SMALL_GRAPH;
use crate::budget::{Budget, Work};
use crate::graph::{CheapestPath, Hop};
use crate::mission::{AreaId, Mission, Neighbours, PassageId};

const EARS_PER_STRETCH: usize = 8;

/// A chain of new rooms that leaves a room already laid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ear {
    pub from: AreaId,
    pub rooms: SmallVec<[AreaId; 6]>,
    /// The laid room where the chain ends, if it closes a cycle.
    pub to: Option<AreaId>,
    /// In order from `from`.
    pub passages: SmallVec<[PassageId; 7]>,
}

pub struct Plan {
    pub root: AreaId,
    pub ears: Vec<Ear>,
    /// For each room, how many later rooms grow out of it.
    pub offspring: Vec<u32>,
}

impl Plan {
    /// The ears in runs that are laid and judged together: a knot of cycles with the way into it,
    /// and its twigs.
    pub fn stretches(&self) -> Vec<Range<usize>> {
        let mut stretches = vec![Range::default()];
        for (index, ear) in self.ears.iter().enumerate() {
            let leads_to_knot = ear.to.is_none()
                && self
                    .ears
                    .get(index + 1)
                    .is_some_and(|next| next.to.is_some());
            let last = stretches.len() - 1;
            // An ear on a cycle that is already there stays with it if it can.
            let most = if ear.to.is_some_and(|to| to != ear.from) {
                2 * EARS_PER_STRETCH
            } else {
                EARS_PER_STRETCH
            };
            if leads_to_knot || stretches[last].len() >= most {
                stretches.push(index..index + 1);
            } else {
                stretches[last].end += 1;
            }
        }
        stretches
    }
}

/// A spanning tree, which tells the passages on cycles from the bridges.
struct Tree {
    on_cycle: Vec<bool>,
    depth: Vec<usize>,
    size: Vec<usize>,
}

impl Tree {
    /// Fails with a room that no passage leads to.
    fn grow(mission: &Mission, neighbours: &Neighbours) -> Result<Tree, AreaId> {
        let mut parent = vec![None; neighbours.len()];
        let mut depth = vec![usize::MAX; neighbours.len()];
        let mut on_cycle = vec![true; mission.passages.len()];
        let mut order = vec![mission.start];
        depth[mission.start.index()] = 0;
        let mut next = 0;
        while let Some(&room) = order.get(next) {
            next += 1;
            for &(passage, other) in &neighbours[room.index()] {
                if depth[other.index()] == usize::MAX {
                    depth[other.index()] = depth[room.index()] + 1;
                    parent[other.index()] = Some((passage, room));
                    on_cycle[passage.index()] = false;
                    order.push(other);
                }
            }
        }
        if let Some(lost) = depth.iter().position(|&depth| depth == usize::MAX) {
            return Err(AreaId::new(lost));
        }
        let chords: Vec<_> = mission
            .passages
            .iter()
            .zip(&on_cycle)
            .filter(|(_, on)| **on)
            .collect();
        for mut ends in chords
            .into_iter()
            .map(|(chord, _)| [chord.from, chord.to])
            .collect::<Vec<_>>()
        {
            while ends[0] != ends[1] {
                let deeper = usize::from(depth[ends[1].index()] > depth[ends[0].index()]);
                let Some((passage, above)) = parent[ends[deeper].index()] else {
                    break;
                };
                on_cycle[passage.index()] = true;
                ends[deeper] = above;
            }
        }
        let mut size = vec![1; neighbours.len()];
        for room in order.into_iter().rev() {
            if let Some((_, above)) = parent[room.index()] {
                size[above.index()] += size[room.index()];
            }
        }
        Ok(Tree {
            on_cycle,
            depth,
            size,
        })
    }

    /// The number of rooms on the far side of a bridge.
    fn beyond(&self, near: AreaId, far: AreaId) -> usize {
        if self.depth[far.index()] > self.depth[near.index()] {
            self.size[far.index()]
        } else {
            self.size.len() - self.size[near.index()]
        }
    }
}

/// One passage out of a laid room: the passage, the laid room, and the room at its other end.
type Lead = (PassageId, AreaId, AreaId);

struct Planner<'a> {
    neighbours: &'a Neighbours,
    budget: &'a Budget,
    tree: Tree,
    laid: Vec<bool>,
    planned: Vec<bool>,
    cycles: BinaryHeap<Reverse<(usize, usize, Lead)>>,
    bridges: Vec<Lead>,
    searches: usize,
    paths: CheapestPath<AreaId, PassageId>,
}

impl Planner<'_> {
    /// The lightest chain of new rooms that begins with `lead` and ends in a laid room, and its
    /// weight.
    fn lightest_ear(&mut self, (first, from, next): Lead) -> (Ear, usize) {
        self.searches += 1;
        let hop = |edge, to: AreaId| {
            // A room with more passages than its two in an ear should be on the outside, and so in
            // a later ear.
            let cost = match self.neighbours[to.index()].len() {
                _ if self.laid[to.index()] => 0,
                ..=2 => 2,
                _ => 6,
            };
            Hop { edge, to, cost }
        };
        let hops_from = |room: AreaId| {
            let passages = &self.neighbours[room.index()];
            self.budget.spend(Work::Visit, 4 + passages.len() / 2);
            let onward = passages
                .iter()
                .filter(|(id, _)| *id != first && self.tree.on_cycle[id.index()]);
            onward.map(|&(id, other)| hop(id, other))
        };
        let weight = self
            .paths
            .find(hop(first, next), |room| self.laid[room.index()], hops_from);
        let mut ear = Ear {
            from,
            rooms: smallvec![],
            to: None,
            passages: smallvec![],
        };
        for hop in self.paths.hops_back() {
            ear.passages.push(hop.edge);
            match ear.to {
                None => ear.to = Some(hop.to),
                Some(_) => ear.rooms.push(hop.to),
            }
        }
        ear.passages.reverse();
        ear.rooms.reverse();
        (ear, weight.expect("a passage on a cycle leads back"))
    }

    fn lay(&mut self, rooms: &[AreaId]) {
        rooms.iter().for_each(|room| self.laid[room.index()] = true);
        for &room in rooms {
            for &(passage, other) in &self.neighbours[room.index()] {
                let lead = (passage, room, other);
                if self.planned[passage.index()] || self.budget.is_spent() {
                    continue;
                } else if self.tree.on_cycle[passage.index()] {
                    let (_, weight) = self.lightest_ear(lead);
                    self.cycles.push(Reverse((weight, self.searches, lead)));
                } else {
                    self.bridges.push(lead);
                }
            }
        }
    }
}

/// Fails with a room that is not connected to the start. The plan is unfinished if the budget is
/// spent.
pub fn plan(mission: &Mission, neighbours: &Neighbours, budget: &Budget) -> Result<Plan, AreaId> {
    let tree = Tree::grow(mission, neighbours)?;
    let knots = |room: &AreaId| {
        let passages = &neighbours[room.index()];
        (
            passages
                .iter()
                .filter(|(passage, _)| tree.on_cycle[passage.index()])
                .count(),
            passages.len(),
        )
    };
    // A large floor grows from its start, so that it has one growing end and not two that could
    // shut each other in.
    let knot = mission
        .area_ids()
        .max_by_key(knots)
        .filter(|_| neighbours.len() <= SMALL_GRAPH);
    let root = knot.unwrap_or(mission.start);
    let mut planner = Planner {
        neighbours,
        budget,
        tree,
        laid: vec![false; neighbours.len()],
        planned: vec![false; mission.passages.len()],
        cycles: BinaryHeap::new(),
        bridges: Vec::new(),
        searches: 0,
        paths: CheapestPath::new(neighbours.len()),
    };
    planner.lay(&[root]);
    let mut ears = Vec::with_capacity(neighbours.len());
    let mut sorted = 0;
    while !budget.is_spent() {
        let ear = if let Some(Reverse((.., lead))) = planner.cycles.pop() {
            if planner.planned[lead.0.index()] {
                continue;
            }
            planner.lightest_ear(lead).0
        } else {
            // Small branches go first, which keeps few rooms waiting for space at any time.
            planner.bridges[sorted..]
                .sort_by_key(|&(_, near, far)| Reverse(planner.tree.beyond(near, far)));
            let Some((passage, from, room)) = planner.bridges.pop() else {
                break;
            };
            sorted = planner.bridges.len();
            Ear {
                from,
                rooms: smallvec![room],
                to: None,
                passages: smallvec![passage],
            }
        };
        ear.passages
            .iter()
            .for_each(|passage| planner.planned[passage.index()] = true);
        planner.lay(&ear.rooms);
        ears.push(ear);
    }
    let mut offspring = vec![0; neighbours.len()];
    for ear in ears.iter().rev() {
        offspring[ear.from.index()] += ear
            .rooms
            .iter()
            .map(|room| 1 + offspring[room.index()])
            .sum::<u32>();
    }
    Ok(Plan {
        root,
        ears,
        offspring,
    })
}
