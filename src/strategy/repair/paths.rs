//! LevelStrategy2 (Adams 2002, 4.3.2): list every path, and lock them all. The list grows
//! exponentially.

use super::{Surveyor, is_sound};
use crate::budget::{Budget, Work};
use crate::mission::{AreaId, Mission, Neighbours, PassageId};
use crate::seed::Stream;

/// The most steps that one listing may take, counting each passage that is tried or written down.
/// A mission with more paths than that is left to LevelStrategy3.
pub const PATH_BUDGET: usize = 20_000_000;

pub struct AllPaths<'a> {
    neighbours: &'a Neighbours,
    budget: &'a Budget,
    useful: Vec<bool>,
    /// Every path from the start to the exit that enters no room twice.
    to_exit: Vec<Vec<PassageId>>,
}

impl<'a> AllPaths<'a> {
    /// `None` when there are too many paths to list.
    pub fn of(mission: &Mission, neighbours: &'a Neighbours, budget: &'a Budget) -> Option<Self> {
        let mut paths = Self {
            neighbours,
            budget,
            useful: Vec::new(),
            to_exit: Vec::new(),
        };
        paths.list(mission).then_some(paths)
    }

    /// Walks every path from the start, and marks the rooms of each that ends at a goal.
    fn list(&mut self, mission: &Mission) -> bool {
        let mut is_goal = vec![false; mission.areas.len()];
        mission
            .goals()
            .for_each(|goal| is_goal[goal.index()] = true);
        let mut on_path = vec![false; mission.areas.len()];
        (self.useful, self.to_exit) = (on_path.clone(), Vec::new());
        (
            on_path[mission.start.index()],
            self.useful[mission.start.index()],
        ) = (true, true);
        let (mut rooms, mut passages, mut steps) = (vec![(mission.start, 0)], Vec::new(), 0);
        while let Some((room, next)) = rooms.last_mut().filter(|_| steps < PATH_BUDGET) {
            steps += 1;
            let Some(&(passage, other)) = self.neighbours[room.index()].get(*next) else {
                on_path[room.index()] = false;
                rooms.pop();
                passages.pop();
                continue;
            };
            *next += 1;
            if std::mem::replace(&mut on_path[other.index()], true) {
                continue;
            }
            rooms.push((other, 0));
            passages.push(passage);
            if is_goal[other.index()] {
                rooms
                    .iter()
                    .for_each(|(room, _)| self.useful[room.index()] = true);
                steps += rooms.len();
            }
            if other == mission.exit {
                self.to_exit.push(passages.clone());
            }
        }
        self.budget.spend(
            Work::Glance,
            3 * steps + 60 * self.to_exit.len() + 10 * mission.areas.len(),
        );
        rooms.is_empty()
    }
}

impl Surveyor for AllPaths<'_> {
    fn is_useful(&self, area: AreaId) -> bool {
        self.useful[area.index()]
    }

    /// Everything is listed again, as in the paper. The walk is the same, so it is still within
    /// reach.
    fn add_goal(&mut self, mission: &Mission, area: AreaId, _: &[PassageId]) {
        let before = self.useful.clone();
        self.list(mission);
        self.useful
            .iter_mut()
            .zip(before)
            .for_each(|(useful, was)| *useful |= was);
        self.useful[area.index()] = true;
    }

    fn lock_sites(
        &mut self,
        mission: &Mission,
        area: AreaId,
        stream: &mut Stream,
    ) -> Option<Vec<PassageId>> {
        let primary = self.to_exit.iter().min_by_key(|path| path.len())?;
        let listed: usize = self.to_exit.iter().map(Vec::len).sum();
        self.budget.spend(
            Work::Visit,
            8 * (mission.areas.len() + mission.passages.len()),
        );
        let distances = mission.distances(area);
        let nearness = |&id: &PassageId| {
            distances[mission.passage(id).from.index()]
                .min(distances[mission.passage(id).to.index()])
        };
        let after = &primary[(0..primary.len())
            .rev()
            .min_by_key(|&index| nearness(&primary[index]))?..];
        let is_on_all = |id: &&PassageId| {
            self.to_exit.iter().all(|path| {
                self.budget.affords(Work::Glance, 2 + path.len() / 4) && path.contains(id)
            })
        };
        let from_chosen = &after[stream.index(after.len())..];
        // Either move the lock to where the paths have met again, or lock each of the others as
        // well.
        let converged = from_chosen
            .iter()
            .find(is_on_all)
            .filter(|_| stream.chance(50));
        let mut sites = vec![*converged.unwrap_or(&from_chosen[0])];
        while let Some(open) = self
            .to_exit
            .iter()
            .find(|path| !path.iter().any(|id| sites.contains(id)))
        {
            if !self
                .budget
                .affords(Work::Glance, listed as u64 * (1 + sites.len() as u64 / 8))
            {
                return None;
            }
            sites.push(*open.iter().rfind(|id| !primary.contains(id))?);
        }
        is_sound(mission, area, &sites, self.budget).then_some(sites)
    }
}
