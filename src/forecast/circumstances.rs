//! Whether a perk's condition holds at a blow on paper.

use super::stand_in::StandIn;
use crate::content::perk::When;

/// How things stand at one blow, whoever strikes it.
#[derive(Clone, Copy, Default)]
pub struct Circumstances {
    pub is_moving: bool,
    pub is_waiting: bool,
    pub is_surprised: bool,
    pub is_unhurt: bool,
    pub is_outnumbered: bool,
    pub is_afar: bool,
    pub is_heavy: bool,
    pub is_guardian: bool,
    pub is_wading: bool,
}

impl Circumstances {
    pub fn hold(self, when: When, hero: &StandIn) -> bool {
        match when {
            When::Always => true,
            When::Moving => self.is_moving,
            When::Standing => !self.is_moving,
            When::Waiting => self.is_waiting,
            When::Surprised => self.is_surprised,
            When::Alert => !self.is_surprised,
            When::Unhurt => self.is_unhurt,
            When::Shielded => hero.state.shield > 0,
            When::Shieldless => hero.state.shield == 0,
            When::Bloodied => hero.state.health * 2 <= hero.state.max_health,
            When::Alone => !self.is_outnumbered,
            When::Outnumbered => self.is_outnumbered,
            When::Afar => self.is_afar,
            When::Heavy => self.is_heavy,
            When::Guardian => self.is_guardian,
            When::Wading => self.is_wading,
        }
    }

    pub fn sum(self, perks: &[(When, i32)], hero: &StandIn) -> i32 {
        let mut sum = 0;
        for &(when, more) in perks {
            if self.hold(when, hero) {
                sum += more;
            }
        }
        sum
    }

    /// A monster's blow after perks, which never stop one entirely.
    pub fn felt(self, damage: i32, hero: &StandIn) -> f64 {
        (damage + self.sum(&hero.knacks.hits, hero))
            .max(damage.min(1))
            .into()
    }
}
