//! Walks through a mission that obey its locks and drops, and so may visit a room again.

use std::collections::VecDeque;

use super::reach::{Reach, opens};
use super::{AreaId, Mission, Neighbours, PassageId};
use crate::budget::{Budget, Work};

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
        let mut walk = Walk::new(self, &neighbours, budget);
        let is_needed = |area: AreaId| needed[area.index()];
        while walk.at() != self.exit
            && (walk.go_to_new(Daring::Safe, is_needed)
                || walk.go_to_new(Daring::Drops, is_needed)
                || walk.go_to_new(Daring::Anything, |_| true))
        {}
        walk.route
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
        let mut walk = Walk::new(self, &neighbours, budget);
        let is_detour = |area: AreaId| area != self.exit;
        while walk.go_to_new(Daring::Safe, is_detour)
            || walk.go_to_new(Daring::Drops, is_detour)
            || walk.go_to_new(Daring::Anything, |_| true)
        {}
        while walk.at() != self.exit && walk.go(Daring::Anything, |_, area| area == self.exit) {}
        walk.route
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Daring {
    /// No new drop, and a key is spent only on the door of the room that is wanted.
    Safe,
    Drops,
    Anything,
}

struct Walk<'a> {
    mission: &'a Mission,
    neighbours: &'a Neighbours,
    budget: &'a Budget,
    route: Vec<AreaId>,
    visited: Vec<bool>,
    crossed: Vec<bool>,
    held: Vec<usize>,
    /// For each area, the search that last saw it, and how. Numbering the searches saves clearing
    /// this.
    seen: Vec<(u32, PassageId, AreaId)>,
    searches: u32,
    queue: VecDeque<AreaId>,
}

impl<'a> Walk<'a> {
    fn new(mission: &'a Mission, neighbours: &'a Neighbours, budget: &'a Budget) -> Self {
        let mut walk = Self {
            mission,
            neighbours,
            budget,
            route: Vec::new(),
            visited: vec![false; mission.areas.len()],
            crossed: vec![false; mission.passages.len()],
            held: mission.held_counts(),
            seen: vec![Default::default(); mission.areas.len()],
            searches: 0,
            queue: VecDeque::new(),
        };
        walk.enter(mission.start);
        walk
    }

    fn at(&self) -> AreaId {
        self.route[self.route.len() - 1]
    }

    fn enter(&mut self, area: AreaId) {
        self.route.push(area);
        if !std::mem::replace(&mut self.visited[area.index()], true) {
            self.mission
                .area(area)
                .keys
                .iter()
                .for_each(|key| self.held[key.index()] += 1);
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
                let spent = locks[..place]
                    .iter()
                    .filter(|lock| lock.consumes)
                    .flat_map(|lock| &lock.needs);
                opens(lock, |key| {
                    self.held[key.index()]
                        .saturating_sub(spent.clone().filter(|&&k| k == key).count())
                })
            })
    }

    fn go_to_new(&mut self, daring: Daring, wanted: impl Fn(AreaId) -> bool) -> bool {
        self.go(daring, |walk, area| {
            !walk.visited[area.index()] && wanted(area)
        })
    }

    /// Walks towards the nearest wanted area, as far as the keys last. False when none is in reach.
    fn go(&mut self, daring: Daring, wanted: impl Fn(&Self, AreaId) -> bool) -> bool {
        let Some(goal) = self.search(daring, wanted) else {
            return false;
        };
        let back = std::iter::successors(Some(goal), |area| Some(self.seen[area.index()].2));
        let way: smallvec::SmallVec<[AreaId; 16]> =
            back.take_while(|&area| area != self.at()).collect();
        for &area in way.iter().rev() {
            let passage = self.seen[area.index()].1;
            if !self.can_open(passage) {
                break;
            }
            if !std::mem::replace(&mut self.crossed[passage.index()], true) {
                let spending = self
                    .mission
                    .passage(passage)
                    .locks
                    .iter()
                    .filter(|lock| lock.consumes);
                spending
                    .flat_map(|lock| &lock.needs)
                    .for_each(|key| self.held[key.index()] -= 1);
            }
            self.enter(area);
        }
        true
    }

    fn search(&mut self, daring: Daring, wanted: impl Fn(&Self, AreaId) -> bool) -> Option<AreaId> {
        let start = self.at();
        self.searches += 1;
        self.seen[start.index()].0 = self.searches;
        self.queue.clear();
        self.queue.push_back(start);
        while let Some(area) = self.queue.pop_front()
            && self
                .budget
                .affords(Work::Visit, 1 + self.neighbours[area.index()].len())
        {
            for &(id, other) in &self.neighbours[area.index()] {
                let passage = self.mission.passage(id);
                if self.seen[other.index()].0 == self.searches
                    || !passage.leaves(area)
                    || !self.can_open(id)
                {
                    continue;
                }
                let (is_new, is_wanted) = (!self.crossed[id.index()], wanted(self, other));
                let drops = is_new && passage.one_way && !self.visited[other.index()];
                let wastes = is_new && !is_wanted && passage.locks.iter().any(|lock| lock.consumes);
                if (drops && daring < Daring::Drops) || (wastes && daring < Daring::Anything) {
                    continue;
                }
                self.seen[other.index()] = (self.searches, id, area);
                if is_wanted {
                    return Some(other);
                }
                self.queue.push_back(other);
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
