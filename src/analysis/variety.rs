//! How much floors and whole runs differ from one another.

use std::collections::{BTreeMap, BTreeSet};

use super::Metrics;

#[derive(Default)]
pub struct Variety {
    /// How many rooms have each height.
    heights: BTreeMap<i32, u64>,
    runs: u64,
    /// How many runs have had each main idea.
    runs_with: BTreeMap<String, u64>,
    /// Those of the run in hand. A floor 1 begins a new one.
    run_ideas: BTreeSet<String>,
}

impl Variety {
    pub fn add(&mut self, floor: &Metrics) {
        for &height in &floor.room_heights {
            *self.heights.entry(height).or_default() += 1;
        }
        if floor.depth == 1 {
            self.runs += 1;
            self.run_ideas.clear();
        }
        if let Some(idea) = &floor.idea
            && self.run_ideas.insert(idea.clone())
        {
            *self.runs_with.entry(idea.clone()).or_default() += 1;
        }
    }

    /// How many rooms have the commonest height, and how many rooms there are.
    pub fn commonest_height(&self) -> (u64, u64) {
        let counts = self.heights.values().copied();
        (counts.clone().max().unwrap_or(0), counts.sum())
    }

    pub fn ideas(&self) -> usize {
        self.runs_with.len()
    }

    /// The share of a run's ideas that another run has too, over all pairs of runs. `None` with
    /// fewer than two runs, or no ideas.
    pub fn shared_ideas(&self) -> Option<f64> {
        let counts = self.runs_with.values();
        let shared: u64 = counts.clone().map(|runs| runs * (runs - 1)).sum();
        let compared = counts.sum::<u64>() * self.runs.saturating_sub(1);
        (compared > 0).then(|| shared as f64 / compared as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generator::{Difficulty, Generator, Setup};
    use crate::seed::Seed;

    #[test]
    fn ideas_are_compared_between_every_two_runs() {
        let generator = Generator::new(Setup::standard(Difficulty::Normal)).unwrap();
        let level = generator.level(&Seed::new("variety"), 1).unwrap();
        let mut floor = Metrics::of(&level, Default::default());
        floor.room_heights = vec![3, 5, 5];
        let mut variety = Variety::default();
        for run in [["a", "b"], ["b", "a"], ["a", "c"]] {
            assert_eq!(variety.shared_ideas().is_some(), variety.runs > 1);
            for (depth, idea) in (1..).zip(run) {
                (floor.depth, floor.idea) = (depth, Some(idea.into()));
                variety.add(&floor);
            }
        }
        // The first two share all, and each shares half with the third.
        assert_eq!(variety.shared_ideas(), Some(2.0 / 3.0));
        assert_eq!((variety.ideas(), variety.commonest_height()), (3, (12, 18)));
    }
}
