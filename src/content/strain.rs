//! The one unit of difficulty, for simulated and real play alike.

use super::hero::HeroState;

/// Follows a hero through a floor. Strain is the health and shield lost since arrival, as a
/// percentage of the reference hero's, and never below 0. Difficulty is the mean of the worst and
/// the last strain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strain {
    arrival: i32,
    reference: i32,
    worst_loss: i32,
    last_loss: i32,
}

impl Strain {
    pub fn new(arrival: &HeroState, reference: &HeroState) -> Self {
        Self {
            arrival: arrival.vitality(),
            reference: reference.vitality().max(1),
            worst_loss: 0,
            last_loss: 0,
        }
    }

    pub fn observe(&mut self, hero: &HeroState) {
        self.last_loss = self.arrival.saturating_sub(hero.vitality()).max(0);
        self.worst_loss = self.worst_loss.max(self.last_loss);
    }

    pub fn difficulty(&self) -> i32 {
        let (losses, reference) = (
            i64::from(self.worst_loss) + i64::from(self.last_loss),
            i64::from(self.reference),
        );
        i32::try_from((losses * 100 + reference) / (2 * reference)).unwrap_or(i32::MAX)
    }
}
