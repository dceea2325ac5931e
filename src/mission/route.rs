//! Walks through a mission that obey its locks, barriers and drops, and so may visit a room again.

use smallvec::SmallVec;

use super::flipping::{FlippingSearch, Stride};
use super::reach::Reach;
use super::{AreaId, Mission, Neighbours, PassageId};
use crate::budget::{Budget, Work};
use crate::graph::BreadthFirst;

impl Mission {
    /// The way from start to exit, by way of the keys that it needs (Adams 2002, 4.3.2.4).
    ///
    /// Adams searches over every set of keys held, which is exponential. This goes to the nearest
    /// needed room each time, so with several keys it may be a little longer than the shortest.
    pub fn primary_path(&self) -> Vec<AreaId> {
        self.primary_path_within(&Budget::unlimited())
    }

    /// The way ends early if the budget is spent.
    pub fn primary_path_within(&self, budget: &Budget) -> Vec<AreaId> {
        // Each copy of a key that a lock needs is matched with one that was found.
        for passage in &self.passages {
            budget.spend(Work::Glance, passage.keys_needed().saturating_pow(2) / 8);
        }
        if !self.pay_for_reach(budget) {
            return vec![self.start];
        }
        let neighbours = self.neighbours();
        let needed = Reach::new(self, &neighbours, |_| true, |_| true).needed(self);
        let mut traveller = Traveller::new(self, &neighbours, budget);
        let is_needed = |area: AreaId| needed[area.index()];
        while traveller.at() != self.exit
            && (traveller.go_to_new(Boldness::Safe, is_needed)
                || traveller.go_to_new(Boldness::Drops, is_needed)
                || traveller.go_to_new(Boldness::Anything, |_| true))
        {}
        traveller.route
    }

    #[cfg(test)]
    pub fn tour(&self) -> Vec<AreaId> {
        self.tour_within(&Budget::unlimited())
    }

    /// The way of a player who does not know the map: to the nearest new room each time, taking
    /// drops only when nothing else is left, and to the exit last. It ends early if the budget is
    /// spent.
    pub fn tour_within(&self, budget: &Budget) -> Vec<AreaId> {
        let neighbours = self.neighbours();
        let mut traveller = Traveller::new(self, &neighbours, budget);
        let is_detour = |area: AreaId| area != self.exit;
        while traveller.go_to_new(Boldness::Safe, is_detour)
            || traveller.go_to_new(Boldness::Drops, is_detour)
            || traveller.go_to_new(Boldness::Anything, |_| true)
        {}
        while traveller.at() != self.exit
            && traveller.go(Boldness::Anything, |_, area| area == self.exit)
        {}
        traveller.route
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Boldness {
    /// No new drop, and a key is spent only on the door of the room that is wanted.
    Safe,
    Drops,
    Anything,
}

struct Traveller<'a> {
    mission: &'a Mission,
    neighbours: &'a Neighbours,
    budget: &'a Budget,
    route: Vec<AreaId>,
    visited: Vec<bool>,
    crossed: Vec<bool>,
    held: Vec<usize>,
    /// For each switch.
    states: Vec<u8>,
    /// The latest search for a way.
    search: BreadthFirst<AreaId>,
    /// For each area that it reached, the passage and the area that it came by.
    came_by: Vec<(PassageId, AreaId)>,
}

impl<'a> Traveller<'a> {
    fn new(mission: &'a Mission, neighbours: &'a Neighbours, budget: &'a Budget) -> Self {
        let mut traveller = Self {
            mission,
            neighbours,
            budget,
            route: Vec::new(),
            visited: vec![false; mission.areas.len()],
            crossed: vec![false; mission.passages.len()],
            held: mission.held_counts(),
            states: vec![0; mission.switches.len()],
            search: BreadthFirst::new(mission.areas.len()),
            came_by: vec![Default::default(); mission.areas.len()],
        };
        traveller.enter(mission.start);
        traveller
    }

    fn at(&self) -> AreaId {
        self.route[self.route.len() - 1]
    }

    fn enter(&mut self, area: AreaId) {
        self.route.push(area);
        if !self.visited[area.index()] {
            self.visited[area.index()] = true;
            for key in &self.mission.area(area).keys {
                self.held[key.index()] += 1;
            }
        }
    }

    /// Keys are spent only the first time.
    fn cross(&mut self, passage: PassageId) {
        if self.crossed[passage.index()] {
            return;
        }
        self.crossed[passage.index()] = true;
        for lock in &self.mission.passage(passage).locks {
            for key in lock.spends() {
                self.held[key.index()] -= 1;
            }
        }
    }

    fn can_open(&self, passage: PassageId) -> bool {
        let locks = &self.mission.passage(passage).locks;
        if locks.is_empty() || self.crossed[passage.index()] {
            return true;
        }
        let way = self.mission.passage(passage);
        self.budget
            .affords(Work::Glance, way.comparisons() + 2 * way.keys_needed())
            && locks.iter().enumerate().all(|(place, lock)| {
                let spent = locks[..place].iter().flat_map(|lock| lock.spends());
                lock.opens_with(|key| {
                    self.held[key.index()]
                        .saturating_sub(spent.clone().filter(|&&k| k == key).count())
                })
            })
    }

    fn go_to_new(&mut self, boldness: Boldness, wanted: impl Fn(AreaId) -> bool) -> bool {
        self.go(boldness, |traveller, area| {
            !traveller.visited[area.index()] && wanted(area)
        })
    }

    /// Walks towards the nearest wanted area, as far as the keys last. False when none is in reach.
    fn go(&mut self, boldness: Boldness, wanted: impl Fn(&Self, AreaId) -> bool) -> bool {
        let Some(goal) = self.find_nearest(boldness, &wanted) else {
            return self.go_flipping(boldness, wanted);
        };
        let mut way_back: SmallVec<[(PassageId, AreaId); 16]> = SmallVec::new();
        let mut area = goal;
        while area != self.at() {
            let (passage, before) = self.came_by[area.index()];
            way_back.push((passage, area));
            area = before;
        }
        // The search tried each lock by itself, so the keys may not last for all of them.
        for &(passage, area) in way_back.iter().rev() {
            if !self.can_open(passage) {
                break;
            }
            self.cross(passage);
            self.enter(area);
        }
        true
    }

    /// As [`Self::go`], by way of whichever handles it takes.
    fn go_flipping(&mut self, boldness: Boldness, wanted: impl Fn(&Self, AreaId) -> bool) -> bool {
        let mission = self.mission;
        if mission.switches.is_empty() || !mission.area_ids().any(|area| wanted(self, area)) {
            return false;
        }
        let search = FlippingSearch {
            mission,
            neighbours: self.neighbours,
            budget: self.budget,
        };
        let may_cross = |passage, into| self.dares(boldness, passage, into, wanted(self, into));
        let Some(strides) = search.nearest(self.at(), &self.states, may_cross, |area| {
            wanted(self, area)
        }) else {
            return false;
        };
        for stride in strides {
            match stride {
                Stride::Flip { switch, to } => self.states[switch.index()] = to,
                Stride::Cross { passage, .. } if !self.can_open(passage) => break,
                Stride::Cross { passage, into } => {
                    self.cross(passage);
                    self.enter(into);
                }
            }
        }
        true
    }

    /// Whether the traveller can open a passage, and is bold enough to take it.
    fn dares(&self, boldness: Boldness, id: PassageId, into: AreaId, is_wanted: bool) -> bool {
        let passage = self.mission.passage(id);
        let is_new = !self.crossed[id.index()];
        let drops = is_new && passage.one_way && !self.visited[into.index()];
        let wastes = is_new && !is_wanted && passage.locks.iter().any(|lock| lock.consumes);
        self.can_open(id)
            && (!drops || boldness >= Boldness::Drops)
            && (!wastes || boldness == Boldness::Anything)
    }

    fn find_nearest(
        &mut self,
        boldness: Boldness,
        wanted: impl Fn(&Self, AreaId) -> bool,
    ) -> Option<AreaId> {
        self.search.restart([self.at()]);
        while let Some(area) = self.search.visit_next() {
            let passages = &self.neighbours[area.index()];
            if !self.budget.affords(Work::Visit, 1 + passages.len()) {
                break;
            }
            for &(id, other) in passages {
                let passage = self.mission.passage(id);
                if self.search.has_reached(other)
                    || !passage.leaves(area)
                    || !passage.is_unbarred(&self.states)
                {
                    continue;
                }
                let is_wanted = wanted(self, other);
                if !self.dares(boldness, id, other, is_wanted) {
                    continue;
                }
                self.search.reach(other);
                self.came_by[other.index()] = (id, area);
                if is_wanted {
                    return Some(other);
                }
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use crate::mission::testing::{ADAMS_EXAMPLE, names, sketch};

    #[test]
    fn adams_primary_path_is_the_shortest() {
        let mission = sketch("1", "8", ADAMS_EXAMPLE);
        assert_eq!(names(&mission, &mission.primary_path()), "1 2 3 4 8");
    }

    #[test]
    fn adams_path_goes_back_for_a_key() {
        let mission = sketch("1", "5", "1-2 2-3 3-4/a 4-5 3-6 6:a");
        assert_eq!(names(&mission, &mission.primary_path()), "1 2 3 6 3 4 5");
    }

    #[test]
    fn a_tour_sees_everything_before_it_drops() {
        let mission = sketch("s", "t", "s>a s-b/$ s-c c:$ a-t a-d");
        assert_eq!(names(&mission, &mission.tour()), "s c s b s a d a t");
        assert_eq!(names(&mission, &mission.primary_path()), "s a t");
    }

    #[test]
    fn a_walk_ends_where_the_keys_do() {
        let mission = sketch("s", "t", "s:$ s-a/$ a-t/$");
        assert_eq!(names(&mission, &mission.primary_path()), "s a");
    }
}
