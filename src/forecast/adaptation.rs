//! How hard an adaptive floor is made. A *pitch* is a difficulty in percent of the normal one.

use super::ensemble::Ensemble;
use super::habits::Habits;
use super::outing::Visitor;
use super::tuning::Tuning;
use super::venue::Venue;

const WALKS: usize = 48;
const STEP: u16 = 5;
/// Never drawing a group off counts as much as fights that cost this share more.
const ROUGHNESS_OF_BRAWLING: f64 = 0.25;

#[derive(Clone, Copy, Debug)]
pub struct LastFloor {
    pub pitch: u16,
    /// It cost no more than its forecast.
    pub went_well: bool,
}

/// The search for one floor's pitch. A floor that is made easier on paper may not be so for this
/// player, so each that is made is judged again.
#[derive(Clone, Copy, Debug)]
pub struct Pitcher {
    /// Of the floor that was made last.
    pub pitch: u16,
    least: u16,
    most: u16,
    risk: f64,
}

impl Pitcher {
    /// `progress` is 1 on the last floor.
    pub fn new(progress: f64, above: Option<LastFloor>, habits: &Habits) -> Self {
        let bounds = Tuning::built_in().adaptive;
        // A floor is harder than normal only for one who has earned it.
        let most = match above {
            Some(above) if above.went_well => above.pitch.saturating_add(bounds.rise),
            Some(above) => above.pitch,
            None => 100,
        };
        // Rough play has more bad days than its risk shows, so it is given a margin.
        let roughness = habits.fight_cost.share().max(1.0)
            * (1.0 + ROUGHNESS_OF_BRAWLING * (1.0 - habits.draws_off.share()).max(0.0));
        Self {
            pitch: 100,
            least: bounds.least,
            most: most.clamp(100, bounds.most),
            risk: bounds.last_risk * progress / libm::pow(roughness, bounds.caution),
        }
    }

    /// Moves to the highest pitch at which the risk would be bearable, going by the floor that was
    /// made last. False if that floor has it already. It rises only the first time.
    pub fn adjust(&mut self, venue: &Venue, visitor: Visitor) -> bool {
        let is_bearable = |&pitch: &u16| {
            let severity = f64::from(pitch) / f64::from(self.pitch);
            Ensemble::of(venue, visitor, severity, WALKS).risk() <= self.risk
        };
        let pitches: Vec<u16> = (self.least..=self.most).step_by(STEP.into()).collect();
        let bearable = pitches[1..].partition_point(is_bearable);
        self.most = pitches[bearable];
        std::mem::replace(&mut self.pitch, self.most) != self.most
    }
}
