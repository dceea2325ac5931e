//! LevelStrategy2 (Adams 2002, 4.3.2): list every path, and lock them all. The list grows
//! exponentially.

use super::locking::is_sound;
use super::wayfinder::Wayfinder;
use crate::budget::{Budget, Work};
use crate::mission::{AreaId, Mission, Neighbours, PassageId};
use crate::seed::Stream;

/// The most steps that one listing may take, counting each passage that is tried or written down.
/// A mission with more paths than that is left to LevelStrategy3.
const PATH_BUDGET: usize = 20_000_000;

pub struct AllPaths<'a> {
    neighbours: &'a Neighbours,
    budget: &'a Budget,
    /// For each area.
    is_useful: Vec<bool>,
    /// Every path from the start to the exit that enters no room twice.
    to_exit: Vec<Vec<PassageId>>,
}

/// A room on the path that is being walked.
struct Fork {
    area: AreaId,
    passages_tried: usize,
}

impl<'a> AllPaths<'a> {
    /// `None` when there are too many paths to list.
    pub fn of(mission: &Mission, neighbours: &'a Neighbours, budget: &'a Budget) -> Option<Self> {
        let mut paths = Self {
            neighbours,
            budget,
            is_useful: vec![false; mission.areas.len()],
            to_exit: Vec::new(),
        };
        paths.is_useful[mission.start.index()] = true;
        if paths.list(mission) {
            Some(paths)
        } else {
            None
        }
    }

    /// Walks every path from the start, and marks the rooms of each that ends at a goal. False if
    /// there are too many.
    fn list(&mut self, mission: &Mission) -> bool {
        self.to_exit.clear();
        let mut is_goal = vec![false; mission.areas.len()];
        for goal in mission.goals() {
            is_goal[goal.index()] = true;
        }
        let mut is_on_path = vec![false; mission.areas.len()];
        is_on_path[mission.start.index()] = true;
        let mut forks = vec![Fork {
            area: mission.start,
            passages_tried: 0,
        }];
        let mut path = Vec::new();
        let mut steps = 0;
        while steps < PATH_BUDGET
            && let Some(fork) = forks.last_mut()
        {
            steps += 1;
            let passages = &self.neighbours[fork.area.index()];
            let Some(&(passage, area)) = passages.get(fork.passages_tried) else {
                // Every way on from here is tried, so step back.
                is_on_path[fork.area.index()] = false;
                forks.pop();
                path.pop();
                continue;
            };
            fork.passages_tried += 1;
            if is_on_path[area.index()] {
                continue;
            }

            // Step forward. The path goes on past a goal, as another may lie beyond it.
            is_on_path[area.index()] = true;
            forks.push(Fork {
                area,
                passages_tried: 0,
            });
            path.push(passage);
            if is_goal[area.index()] {
                for fork in &forks {
                    self.is_useful[fork.area.index()] = true;
                }
                steps += forks.len();
            }
            if area == mission.exit {
                self.to_exit.push(path.clone());
            }
        }
        self.budget.spend(
            Work::Glance,
            3 * steps + 60 * self.to_exit.len() + 10 * mission.areas.len(),
        );
        forks.is_empty()
    }

    /// The passage of the shortest path that is locked first: a random one, no earlier than where
    /// that path comes nearest to the key.
    fn first_lock(
        &self,
        mission: &Mission,
        shortest: &[PassageId],
        key_area: AreaId,
        stream: &mut Stream,
    ) -> Option<PassageId> {
        self.budget.spend(
            Work::Visit,
            8 * (mission.areas.len() + mission.passages.len()),
        );
        let distances = mission.distances(key_area);
        let distance_to_key = |&place: &usize| {
            let passage = mission.passage(shortest[place]);
            distances[passage.from.index()].min(distances[passage.to.index()])
        };
        let nearest = (0..shortest.len()).rev().min_by_key(distance_to_key)?;
        let drawn = nearest + stream.index(shortest.len() - nearest);

        // Half the time the lock moves on to where all paths have met again, and so is the only
        // one.
        let meeting = shortest[drawn..]
            .iter()
            .find(|&&id| self.is_on_every_path(id));
        match meeting {
            Some(&meeting) if stream.chance(50) => Some(meeting),
            _ => Some(shortest[drawn]),
        }
    }

    fn is_on_every_path(&self, passage: PassageId) -> bool {
        self.to_exit.iter().all(|path| {
            self.budget.affords(Work::Glance, 2 + path.len() / 4) && path.contains(&passage)
        })
    }
}

impl Wayfinder for AllPaths<'_> {
    fn is_useful(&self, area: AreaId) -> bool {
        self.is_useful[area.index()]
    }

    /// Everything is listed again, as in the paper. The walk is the same, so it is still within
    /// reach.
    fn add_goal(&mut self, mission: &Mission, area: AreaId, _: &[PassageId]) {
        self.list(mission);
        self.is_useful[area.index()] = true;
    }

    fn passages_to_lock(
        &self,
        mission: &Mission,
        key_area: AreaId,
        stream: &mut Stream,
    ) -> Option<Vec<PassageId>> {
        let shortest = self.to_exit.iter().min_by_key(|path| path.len())?;
        let mut locked = vec![self.first_lock(mission, shortest, key_area, stream)?];

        // Each path that gets round the locks so far is locked just before it last joins the
        // shortest.
        let listed: u64 = self.to_exit.iter().map(|path| path.len() as u64).sum();
        loop {
            let is_open = |path: &&Vec<PassageId>| !path.iter().any(|id| locked.contains(id));
            let Some(open) = self.to_exit.iter().find(is_open) else {
                break;
            };
            if !self
                .budget
                .affords(Work::Glance, listed * (1 + locked.len() as u64 / 8))
            {
                return None;
            }
            locked.push(*open.iter().rfind(|id| !shortest.contains(id))?);
        }
        if is_sound(mission, key_area, &locked, self.budget) {
            Some(locked)
        } else {
            None
        }
    }
}
