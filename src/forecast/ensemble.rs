//! Many walks through one floor that differ by luck.

use super::dice::Dice;
use super::outing::{Fate, Outing, RoomSums, Visitor};
use super::venue::Venue;

/// A huge floor gets fewer walks, so that no forecast takes much more than this many steps.
const MOST_STEPS: u64 = 400_000;

pub struct Ensemble {
    /// The easiest first.
    pub fates: Vec<Fate>,
    /// For each of the venue's stops.
    pub sums: Vec<RoomSums>,
    margin: f64,
}

impl Ensemble {
    /// `severity` is a factor of all the damage.
    pub fn of(venue: &Venue, visitor: Visitor, severity: f64, walks: usize) -> Self {
        let mut sums = vec![RoomSums::default(); venue.stops.len()];
        let mut fates = Vec::with_capacity(walks);
        let mut steps = 0;
        while fates.len() < walks && steps < MOST_STEPS {
            let mut dice = Dice::numbered(fates.len() as u64);
            let fate = Outing::new(venue, visitor, severity, &mut dice).walk(&mut sums);
            steps += fate.steps;
            fates.push(fate);
        }
        fates.sort_by_key(|fate| fate.difficulty);
        Self {
            fates,
            sums,
            margin: venue.tuning.luck.margin,
        }
    }

    /// A walk that ends near death counts in part, since a few points either way are luck.
    fn survival(&self, fate: &Fate) -> f64 {
        1.0 / (1.0 + libm::exp((0.5 - fate.lowest_health) / self.margin))
    }

    pub fn risk(&self) -> f64 {
        let survivors: f64 = self.fates.iter().map(|fate| self.survival(fate)).sum();
        1.0 - survivors / self.fates.len() as f64
    }

    /// The middle of the walks that are survived. It is steadier than their median alone.
    pub fn likely(&self) -> i32 {
        let sum: i64 = [0.35, 0.425, 0.5, 0.575, 0.65]
            .map(|share| i64::from(self.quantile(share)))
            .iter()
            .sum();
        ((sum + 2) / 5) as i32
    }

    /// The difficulty that this share of the walks that are survived stay within.
    pub fn quantile(&self, share: f64) -> i32 {
        let weight = |fate: &Fate| self.survival(fate).max(f64::MIN_POSITIVE);
        let mut left = share * self.fates.iter().map(weight).sum::<f64>();
        for fate in &self.fates {
            left -= weight(fate);
            if left <= 0.0 {
                return fate.difficulty;
            }
        }
        self.fates.last().map_or(0, |fate| fate.difficulty)
    }
}
