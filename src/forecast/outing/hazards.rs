//! The hazards and machines of a walk on paper.

use super::Outing;
use crate::content::ids::HazardId;
use crate::content::machine::MachineRule;
use crate::content::{HazardRule, Lasts};
use crate::forecast::stops::Stop;
use crate::mission::Twist;

impl Outing<'_> {
    pub(super) fn cross_hazards(&mut self, stop: &Stop, walking: f64) {
        let area = self.venue.area(stop.room);
        let chance = if area.has(Twist::Gauntlet) && stop.is_recrossed && stop.crossings > 1 {
            self.odds.recrossed
        } else if area.has(Twist::Gauntlet) {
            self.odds.gauntlet
        } else {
            self.habits.stumbles.share() * walking
        };
        for &hazard in &area.hazards {
            self.tread(hazard, chance);
        }
    }

    /// Steps on a hazard so many times, on average.
    fn tread(&mut self, hazard: HazardId, times: f64) {
        let kind = self.venue.content.hazard(hazard);
        let times = match kind.lasts() {
            _ if self.hero.knacks.is_surefooted => return,
            Lasts::Until(tool) if self.venue.tools.contains(&tool) => return,
            Lasts::Once => self.dice.whole(times.min(1.0)),
            Lasts::Always | Lasts::Until(_) => self.dice.whole(times),
        };
        if times == 0 {
            return;
        }
        self.suffer(times.saturating_mul(kind.damage.into()), false);
        // No wildcard stands for a rule, so that a new one does not compile until it is here.
        match kind.rule {
            HazardRule::Drain(energy) => self
                .hero
                .state
                .spend_energy(times.saturating_mul(energy.into())),
            // The next fight begins badly.
            HazardRule::Alarm(_) | HazardRule::Snare(_) => self.hero.is_off_guard = true,
            HazardRule::Plain | HazardRule::Fire | HazardRule::Burst => {}
            // These break a defence, which every fight on paper counts on.
            HazardRule::Root | HazardRule::Valve => {}
        }
    }

    pub(super) fn spring(&mut self, stop: &Stop) {
        let Some(fitted) = &self.venue.area(stop.room).machine else {
            return;
        };
        if let Some(hazard) = fitted.hazard {
            self.tread(hazard, self.odds.machine * f64::from(fitted.toll()));
        }
        self.is_alarmed |= matches!(fitted.rule(), MachineRule::Alarm(_));
        if let Some(woken) = self.venue.woken(stop.room) {
            self.fight(woken);
        }
    }
}
