//! Measures of a mission's shape, with Lavender's four (2015, 4.2.1.2). They are for reports, not
//! decisions.

use super::reach::Reach;
use super::{AreaId, Mission};
use crate::graph::BreadthFirst;

impl Mission {
    /// For each area, how many others it is joined to.
    pub fn degrees(&self) -> Vec<usize> {
        let mut pairs: Vec<_> = self
            .passages
            .iter()
            .map(|way| (way.from.min(way.to), way.from.max(way.to)))
            .collect();
        pairs.sort_unstable();
        pairs.dedup();
        let mut degrees = vec![0; self.areas.len()];
        for (a, b) in pairs {
            degrees[a.index()] += 1;
            degrees[b.index()] += 1;
        }
        degrees
    }

    /// The choices of way on in all rooms together, where a dead end has one (Adams 2002, 4.2.1.2).
    pub fn choices(&self) -> usize {
        self.degrees()
            .into_iter()
            .map(|degree| degree.saturating_sub(1).max(1))
            .sum()
    }

    /// The mean number of choices in a room.
    pub fn branching(&self) -> f64 {
        self.share(self.choices())
    }

    /// Independent cycles.
    pub fn loops(&self) -> usize {
        (self.degrees().into_iter().sum::<usize>() / 2 + 1).saturating_sub(self.areas.len())
    }

    /// The fewest passages from an area to each other one, with every lock open.
    pub fn distances(&self, from: AreaId) -> Vec<Option<usize>> {
        let neighbours = self.neighbours();
        let walk = BreadthFirst::whole(self.areas.len(), [from], |area| {
            let passages = neighbours[area.index()].iter();
            let onward = passages.filter(move |(id, _)| self.passage(*id).leaves(area));
            onward.map(|&(_, other)| other)
        });
        let steps_to = |area| walk.steps_to(area).map(|steps| steps as usize);
        self.area_ids().map(steps_to).collect()
    }

    /// The share of rooms on the shortest path from start to exit, with every lock open.
    pub fn mission_linearity(&self) -> f64 {
        self.share(self.distances(self.start)[self.exit.index()].map_or(0, |passages| passages + 1))
    }

    /// Over the rooms with a way on: 1 for one way, a half for two, and 0 for more.
    pub fn map_linearity(&self) -> f64 {
        let onward = self
            .area_ids()
            .zip(self.degrees())
            .map(|(id, degree)| degree.saturating_sub((id != self.start).into()));
        let halves: Vec<_> = onward
            .filter(|&ways| ways > 0)
            .map(|ways| 3usize.saturating_sub(ways))
            .collect();
        halves.iter().sum::<usize>() as f64 / (2 * halves.len().max(1)) as f64
    }

    /// The share of rooms with no monster or hazard.
    pub fn leniency(&self) -> f64 {
        self.share(
            self.areas
                .iter()
                .filter(|area| area.monsters.is_empty() && area.hazards.is_empty())
                .count(),
        )
    }

    /// The share of rooms that neither hold nor lead to a key, a reward or the exit.
    pub fn path_redundancy(&self) -> f64 {
        self.share(self.pointless_areas().iter().map(Vec::len).sum())
    }

    /// The share of the primary path that is spent in rooms already seen.
    pub fn backtracking(&self) -> f64 {
        let mut path = self.primary_path();
        let length = path.len();
        path.sort_unstable();
        path.dedup();
        (length - path.len()) as f64 / length as f64
    }

    /// Of the locks whose keys lie on this floor: how many the hero can come to without entering
    /// any room that holds one of those keys, and how many there are.
    pub fn locks_seen_first(&self) -> (usize, usize) {
        let neighbours = self.neighbours();
        let mut seen = 0;
        let mut all = 0;
        for passage in &self.passages {
            for lock in &passage.locks {
                let has_key = |area: AreaId| {
                    self.area(area)
                        .keys
                        .iter()
                        .any(|key| lock.needs.contains(key))
                };
                if !self.area_ids().any(has_key) {
                    continue;
                }
                all += 1;
                let reach = Reach::new(self, &neighbours, |area| !has_key(area), |_| true);
                let is_approached = |end| passage.leaves(end) && reach.contains(end);
                if is_approached(passage.from) || is_approached(passage.to) {
                    seen += 1;
                }
            }
        }
        (seen, all)
    }

    fn share(&self, count: usize) -> f64 {
        count as f64 / self.areas.len().max(1) as f64
    }
}

#[cfg(test)]
mod tests {
    use crate::content::ids::MonsterId;
    use crate::mission::Mission;
    use crate::mission::testing::sketch;

    /// A line of rooms from start to exit, with a branch off its second room.
    fn line_with_branch(line: usize, branch: usize) -> Mission {
        let line_parts = (1..line).map(|n| format!("{}-{n} ", n - 1));
        let branch_parts = (1..branch).map(|n| format!("b{}-b{n} ", n - 1));
        sketch(
            "0",
            &(line - 1).to_string(),
            &format!(
                "1-b0 {}",
                line_parts.chain(branch_parts).collect::<String>()
            ),
        )
    }

    #[test]
    fn lavenders_worked_values() {
        assert_eq!(
            format!("{:.3}", line_with_branch(14, 15).mission_linearity()),
            "0.483"
        );
        assert_eq!(
            format!("{:.3}", line_with_branch(29, 4).path_redundancy()),
            "0.121"
        );
    }

    #[test]
    fn a_small_mission_measures_as_counted() {
        let mut mission = sketch("s", "t", "s-a a-t/x a-b b-c c>a c:x t-d/y b:y");
        mission.areas[2].monsters.push(MonsterId(0));
        assert_eq!((mission.loops(), mission.map_linearity()), (1, 0.8));
        assert_eq!(
            (mission.leniency(), mission.backtracking()),
            (5.0 / 6.0, 1.0 / 6.0)
        );
        assert_eq!(mission.locks_seen_first(), (1, 2));
    }
}
