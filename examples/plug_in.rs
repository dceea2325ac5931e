//! Another game adds a target of its own, and chooses the object rules in its own way.

use keydelve::{Draft, Estimate, Estimator, Generator, Mission, Strategy};

/// Counts the rooms where something guards a reward.
struct GuardedRewards;

impl Estimator for GuardedRewards {
    fn estimate(&self, mission: Mission<'_>) -> i32 {
        mission
            .rooms()
            .filter(|room| room.monsters().count() > 0 && room.rewards().count() > 0)
            .count() as i32
    }
}

/// Tries rules at random, and keeps each rewrite that leaves the targets no further off in all.
struct Drift;

impl Strategy for Drift {
    fn populate(&self, draft: &mut Draft<'_>) {
        let distance =
            |draft: &mut Draft| draft.estimates().iter().map(Estimate::miss).sum::<u32>();
        let (rules, mut best) = (draft.rules(), distance(draft));
        for _ in 0..2000 {
            let rule = rules[draft.random(rules.len())];
            if best > 0 && draft.apply(rule) {
                match distance(draft) {
                    now if now <= best => best = now,
                    _ => draft.undo(),
                }
            }
        }
    }
}

fn main() -> Result<(), keydelve::Error> {
    let generator = Generator::load("delve")?
        .with_estimator("guarded rewards", 5..=6, GuardedRewards)?
        .with_strategy(Drift);
    for estimate in generator.floor("amber fox", 5)?.estimates() {
        let (min, max) = (estimate.min, estimate.max);
        println!(
            "{}: {}, for a target of {min} to {max}",
            estimate.name, estimate.value
        );
    }
    Ok(())
}
