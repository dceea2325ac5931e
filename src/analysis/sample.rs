//! Making a sample of a ruleset's floors, with a limit on the work for all of them together.

use std::ops::RangeInclusive;

use crate::budget::{Budget, STEPS_PER_FLOOR};
use crate::estimate::Estimate;
use crate::generator::{Descent, GenerateError, Generator, Level, Setback};
use crate::grammar::RuleId;
use crate::seed::Seed;
use crate::strategy::Stairway;

/// A ruleset that has failed this often has been judged, and the rest of a sample would only be
/// slow.
pub const ENOUGH_FAILURES: u32 = 3;
/// The steps that a sample may take. Until it has used the first quarter, each floor has its whole
/// budget.
const STEPS: u64 = STEPS_PER_FLOOR / 4 * 5;

pub struct Sample {
    pub floors: Vec<Sampled>,
    /// Whether the limit on work ended it early.
    pub is_cut_short: bool,
}

pub struct Sampled {
    pub seed: Seed,
    pub depth: u32,
    pub stairway: Stairway,
    pub made: Result<Digest, GenerateError>,
}

/// As much of a level as a review needs.
pub struct Digest {
    pub setbacks: Vec<Setback>,
    /// Each once.
    pub applied: Vec<RuleId>,
    pub missed: Vec<Estimate>,
    /// The names of its drawn rooms.
    pub templates: Vec<String>,
}

impl Digest {
    fn of(level: Level) -> Self {
        let missed = level.missed().cloned().collect();
        let areas = level.floor.mission.areas.into_iter();
        let templates = areas.filter_map(|area| area.template).collect();
        let mut applied = level.workings.applied;
        applied.sort_unstable();
        applied.dedup();
        Self {
            setbacks: level.workings.setbacks,
            applied,
            missed,
            templates,
        }
    }
}

impl Sample {
    /// Each seed's floors in turn, by both ways, down to the first that cannot be made.
    pub fn of(generator: &Generator, seeds: &[Seed], depths: RangeInclusive<u32>) -> Self {
        Self::within(generator, seeds, depths, STEPS)
    }

    fn within(
        generator: &Generator,
        seeds: &[Seed],
        depths: RangeInclusive<u32>,
        mut steps: u64,
    ) -> Self {
        let mut floors = Vec::new();
        let mut failures = 0;
        for seed in seeds {
            for (depth, stairway) in ways_down(generator, seed, depths.clone()) {
                let budget = Budget::of(steps.min(STEPS_PER_FLOOR));
                let made = generator
                    .level_by(seed, depth, Descent::by(stairway), &budget)
                    .map(Digest::of);
                // A floor that had less than its due might have come out otherwise, so it is not
                // judged.
                if budget.is_spent() && steps < STEPS_PER_FLOOR {
                    return Self {
                        floors,
                        is_cut_short: true,
                    };
                }
                steps = steps.saturating_sub(budget.spent());
                let has_failed = made.is_err();
                floors.push(Sampled {
                    seed: seed.clone(),
                    depth,
                    stairway,
                    made,
                });
                if has_failed {
                    failures += 1;
                    break;
                }
            }
            if failures == ENOUGH_FAILURES {
                break;
            }
        }
        Self {
            floors,
            is_cut_short: false,
        }
    }
}

fn ways_down(
    generator: &Generator,
    seed: &Seed,
    depths: RangeInclusive<u32>,
) -> Vec<(u32, Stairway)> {
    let mut ways = Vec::new();
    for depth in depths {
        ways.push((depth, Stairway::Main));
        if let Some(second) = generator.second_way(seed, depth) {
            ways.push((depth, second));
        }
    }
    ways
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generator::{Difficulty, Setup};

    #[test]
    fn a_sample_ends_before_the_floor_that_would_pass_its_limit() {
        let generator = Generator::new(Setup::standard(Difficulty::Normal)).unwrap();
        let seeds = [Seed::new("a")];
        let budget = Budget::default();
        for depth in 1..=2 {
            generator.level_within(&seeds[0], depth, &budget).unwrap();
        }
        let sample = Sample::within(&generator, &seeds, 1..=10, budget.spent());
        assert_eq!((sample.floors.len(), sample.is_cut_short), (2, true));
        assert!(sample.floors.iter().all(|floor| floor.made.is_ok()));
    }
}
