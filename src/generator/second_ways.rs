//! Which floors have a second way down to them, and how hard each way is.

use super::descent::Descent;
use super::{Difficulty, Generator};
use crate::estimate::{Measure, Span};
use crate::seed::Seed;
use crate::strategy::Stairway;

impl Generator {
    /// The second way down to a floor, if it has one.
    pub fn second_way(&self, seed: &Seed, depth: u32) -> Option<Stairway> {
        let (first, last) = self.ruleset.second_ways?.depths;
        let options = &self.setup.options;
        // A difficulty that is asked for in figures is kept to on every floor.
        let is_fixed = matches!(options.difficulty, Difficulty::Range(_))
            || options
                .targets
                .iter()
                .any(|&(measure, _)| measure == Measure::Difficulty);
        if is_fixed || !(first.max(2)..=last.min(self.depths())).contains(&depth) {
            return None;
        }
        let is_steep = seed.stream("second way", depth.into()).chance(50);
        Some(if is_steep {
            Stairway::Steep
        } else {
            Stairway::Gentle
        })
    }

    /// The target for difficulty at the foot of some stairs, given that of the main ones.
    pub(super) fn pitched(&self, main: Span, descent: Descent) -> Span {
        let percent = match (descent.stairway, self.ruleset.second_ways) {
            (Stairway::Steep, Some(ways)) => ways.steep,
            (Stairway::Gentle, Some(ways)) => ways.gentle,
            _ => 100,
        };
        main.scaled(percent.into(), 100)
            .scaled(descent.pitch.into(), 100)
    }
}
