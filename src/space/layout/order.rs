//! Cutting a graph into ears. Nothing is placed here: "laid" means earlier in the plan.
//!
//! An ear's *weight* grows with its new rooms, and most with those that branch. While any cycle
//! leaves the laid rooms, the one that was lightest when it was found is taken. Only then is a
//! bridge crossed, by a twig, and that may bring more cycles within reach. A *bridge* is a passage
//! on no cycle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::{SmallVec, smallvec};

use super::ears::{Ear, EarPlan};
use super::heading::SMALL_GRAPH;
use crate::budget::{Budget, Work};
use crate::graph::{Blocks, CheapestPath, Hop};
use crate::mission::{AreaId, Mission, Neighbours, PassageId};

/// What a new room adds to the weight of an ear.
const PLAIN_ROOM_WEIGHT: usize = 2;
/// A room with more passages than its two in the ear should be in a later ear. Later ears are laid
/// round earlier ones, and would take the openings that it needs.
const BRANCHING_ROOM_WEIGHT: usize = 6;

/// Fails with a room that is not connected to the start. The plan is unfinished if the budget is
/// spent.
pub fn plan(
    mission: &Mission,
    neighbours: &Neighbours,
    root: Option<AreaId>,
    budget: &Budget,
) -> Result<EarPlan, AreaId> {
    let bridges = Bridges::find(mission, neighbours)?;
    let root = root.unwrap_or_else(|| choose_root(mission, neighbours, &bridges));
    let mut planner = EarPlanner {
        neighbours,
        budget,
        bridges,
        is_laid: vec![false; neighbours.len()],
        is_planned: vec![false; mission.passages.len()],
        cycle_leads: BinaryHeap::new(),
        cycle_leads_seen: 0,
        bridge_leads: Vec::new(),
        bridge_leads_sorted: 0,
        paths: CheapestPath::new(neighbours.len()),
    };
    planner.add_rooms(&[root]);

    let mut ears = Vec::with_capacity(neighbours.len());
    while !budget.is_spent()
        && let Some(ear) = planner.next_cycle().or_else(|| planner.next_twig())
    {
        for passage in &ear.passages {
            planner.is_planned[passage.index()] = true;
        }
        planner.add_rooms(&ear.rooms);
        ears.push(ear);
    }

    // An ear's rooms, and all that grows from them later, are the offspring of the room it leaves.
    let mut offspring = vec![0; neighbours.len()];
    for ear in ears.iter().rev() {
        for room in &ear.rooms {
            offspring[ear.from.index()] += 1 + offspring[room.index()];
        }
    }
    Ok(EarPlan {
        root,
        ears,
        offspring,
    })
}

/// A small floor grows from the room that is hardest to fit. A large one grows from its start, so
/// that it has one growing end and not two that could shut each other in.
fn choose_root(mission: &Mission, neighbours: &Neighbours, bridges: &Bridges) -> AreaId {
    if neighbours.len() > SMALL_GRAPH {
        return mission.start;
    }
    let hardest = mission.area_ids().max_by_key(|room| {
        let passages = &neighbours[room.index()];
        let on_cycles = passages.iter().filter(|(id, _)| !bridges.contains(*id));
        (on_cycles.count(), passages.len())
    });
    hardest.unwrap_or(mission.start)
}

/// A passage out of a laid room, with which an ear could begin.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Lead {
    passage: PassageId,
    from: AreaId,
    to: AreaId,
}

/// A lead that is on a cycle. These are ordered by weight, and then oldest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct CycleLead {
    /// Of its lightest ear, when the lead was found.
    weight: usize,
    number: usize,
    lead: Lead,
}

struct EarPlanner<'a> {
    neighbours: &'a Neighbours,
    budget: &'a Budget,
    bridges: Bridges,
    /// For each room.
    is_laid: Vec<bool>,
    /// For each passage.
    is_planned: Vec<bool>,
    cycle_leads: BinaryHeap<Reverse<CycleLead>>,
    cycle_leads_seen: usize,
    /// A stack, so one branch is finished before the next is begun.
    bridge_leads: Vec<Lead>,
    /// How many at the bottom of that stack are in their final order.
    bridge_leads_sorted: usize,
    paths: CheapestPath<AreaId, PassageId>,
}

impl EarPlanner<'_> {
    /// Counts the rooms as laid, and notes the leads out of them.
    fn add_rooms(&mut self, rooms: &[AreaId]) {
        for room in rooms {
            self.is_laid[room.index()] = true;
        }
        for &from in rooms {
            for &(passage, to) in &self.neighbours[from.index()] {
                if self.is_planned[passage.index()] || self.budget.is_spent() {
                    continue;
                }
                let lead = Lead { passage, from, to };
                if self.bridges.contains(passage) {
                    self.bridge_leads.push(lead);
                } else {
                    let weight = self.find_lightest_ear(lead);
                    let number = self.cycle_leads_seen;
                    self.cycle_leads_seen += 1;
                    self.cycle_leads.push(Reverse(CycleLead {
                        weight,
                        number,
                        lead,
                    }));
                }
            }
        }
    }

    fn next_cycle(&mut self) -> Option<Ear> {
        // A lead may have become part of another ear since it was noted.
        let mut lead = self.cycle_leads.pop()?.0.lead;
        while self.is_planned[lead.passage.index()] {
            lead = self.cycle_leads.pop()?.0.lead;
        }
        // More rooms are laid by now, so its ear may have become shorter.
        self.find_lightest_ear(lead);
        let mut rooms = SmallVec::new();
        let mut passages = SmallVec::new();
        for hop in self.paths.hops_back() {
            rooms.push(hop.to);
            passages.push(hop.edge);
        }
        rooms.reverse();
        passages.reverse();
        let to = rooms.pop();
        Some(Ear {
            from: lead.from,
            rooms,
            to,
            passages,
        })
    }

    fn next_twig(&mut self) -> Option<Ear> {
        // Of the newest leads, small branches go first. That keeps few rooms waiting for space.
        let newest = &mut self.bridge_leads[self.bridge_leads_sorted..];
        newest.sort_by_key(|&lead| Reverse(self.bridges.rooms_beyond(lead)));
        let lead = self.bridge_leads.pop()?;
        self.bridge_leads_sorted = self.bridge_leads.len();
        Some(Ear {
            from: lead.from,
            rooms: smallvec![lead.to],
            to: None,
            passages: smallvec![lead.passage],
        })
    }

    /// Finds the lightest chain of new rooms that begins with the lead and ends at a laid room.
    /// Returns its weight, and leaves its hops in `self.paths`.
    fn find_lightest_ear(&mut self, lead: Lead) -> usize {
        let is_laid = |room: AreaId| self.is_laid[room.index()];
        let hop = |edge, to: AreaId| {
            let cost = if is_laid(to) {
                0
            } else if self.neighbours[to.index()].len() <= 2 {
                PLAIN_ROOM_WEIGHT
            } else {
                BRANCHING_ROOM_WEIGHT
            };
            Hop { edge, to, cost }
        };
        let may_lead_back = |passage| passage != lead.passage && !self.bridges.contains(passage);
        let hops_from = |room: AreaId| {
            let passages = &self.neighbours[room.index()];
            self.budget.spend(Work::Visit, 4 + passages.len() / 2);
            let onward = passages.iter().filter(|(id, _)| may_lead_back(*id));
            onward.map(|&(id, other)| hop(id, other))
        };
        let weight = self
            .paths
            .find(hop(lead.passage, lead.to), is_laid, hops_from);
        weight.expect("a passage on a cycle leads back")
    }
}

struct Bridges {
    /// For each passage that is a bridge, its end that is farther from the start.
    far_ends: Vec<Option<AreaId>>,
    /// For each room, how many rooms the start reaches only through it, itself included.
    rooms_behind: Vec<usize>,
}

impl Bridges {
    /// Fails with a room that is not connected to the start.
    fn find(mission: &Mission, neighbours: &Neighbours) -> Result<Self, AreaId> {
        let blocks = Blocks::new(neighbours, mission.start);
        for room in mission.area_ids() {
            if room != mission.start && blocks.leading_to(room).is_none() {
                return Err(room);
            }
        }
        let mut far_ends = vec![None; mission.passages.len()];
        let mut rooms_behind = vec![1; neighbours.len()];
        for &room in blocks.order.iter().rev() {
            let Some(block) = blocks.leading_to(room) else {
                continue;
            };
            rooms_behind[block.head.index()] += rooms_behind[room.index()];
            if let Some(bridge) = block.bridge {
                far_ends[bridge.index()] = Some(room);
            }
        }
        Ok(Self {
            far_ends,
            rooms_behind,
        })
    }

    fn contains(&self, passage: PassageId) -> bool {
        self.far_ends[passage.index()].is_some()
    }

    /// How many rooms a lead across a bridge leads to.
    fn rooms_beyond(&self, lead: Lead) -> usize {
        if self.far_ends[lead.passage.index()] == Some(lead.to) {
            self.rooms_behind[lead.to.index()]
        } else {
            self.rooms_behind.len() - self.rooms_behind[lead.from.index()]
        }
    }
}
