//! All that stays the same while one floor is made, from the ruleset, the options and the seed.

use super::Generator;
use crate::budget::Budget;
use crate::content::RunPlan;
use crate::estimate::{Measure, Span, Target};
use crate::seed::Seed;
use crate::strategy::{Job, PlaceInRun, Tactics};

impl Generator {
    /// A ruleset in format 1 keeps the regions, guardians and tools as they are written.
    pub fn run_plan(&self, seed: &Seed) -> RunPlan<'_> {
        self.ruleset.trim(match self.ruleset.book.lexicon.format {
            1 => RunPlan::fixed(self.content()),
            _ => RunPlan::drawn(self.content(), seed),
        })
    }

    pub(super) fn job<'a>(
        &'a self,
        seed: &'a Seed,
        depth: u32,
        targets: &[Target],
        budget: &'a Budget,
    ) -> Job<'a> {
        let ruleset = &self.ruleset;
        let options = &self.setup.options;
        let content = self.content();
        let plan = self.run_plan(seed);
        let mut place = match options.mission {
            Some(_) => PlaceInRun::alone(&plan, depth, ruleset.depths()),
            None => PlaceInRun::in_run(&plan, depth, ruleset.depths()),
        };
        if options.mission.is_none() {
            place
                .abilities
                .extend(ruleset.glossary().abilities_found_on(depth).cloned());
        }
        let flips = targets
            .iter()
            .find(|target| target.measure() == Some(Measure::Flips));
        place.flips = flips.map(|target| target.span).filter(|span| span.min > 0);
        let tactics = Tactics {
            kind: options.strategy.unwrap_or(ruleset.tactics.kind),
            loops_possible: options
                .loops_possible
                .unwrap_or(ruleset.tactics.loops_possible),
            recalculate_path: options
                .recalculate_path
                .unwrap_or(ruleset.tactics.recalculate_path),
            goal_directed: options
                .goal_directed
                .unwrap_or(ruleset.tactics.goal_directed),
        };
        let is_peace = |target: &Target| {
            target.measure() == Some(Measure::Difficulty) && target.span == Span::new(0, 0)
        };
        let largest = self
            .usual_rooms(ruleset.depths())
            .max(self.usual_rooms(depth));
        let scale = options
            .rooms
            .map_or(1, |rooms| (rooms.middle() as u32).div_ceil(largest as u32));
        let book = &ruleset.book;
        let sizes = &ruleset.sizes;
        let reference = self.reference_hero(depth);
        Job {
            book,
            content,
            reference,
            sizes,
            seed,
            budget,
            place,
            tactics,
            scale,
            peaceful: targets.iter().any(is_peace),
            notebook: None,
        }
    }
}
