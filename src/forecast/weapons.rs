//! What each style of weapon means to a fight on paper, and which weapon the best play picks.

use crate::content::{BARE_HANDS, Style, Weapon, blow_damage};

#[derive(Clone, Copy, Default)]
pub struct Technique {
    /// Blows that land before the monster is near enough to answer.
    pub head_start: i32,
    pub knocks_back: bool,
    /// Its first blow comes with the step up to the monster.
    pub strikes_first: bool,
    /// Its later blows come with a step.
    pub keeps_moving: bool,
    /// How readily a blow also hits the next monster, where a cleave is 1.
    pub sweep: f64,
}

impl Technique {
    /// No wildcard stands for a style, so that a new one does not compile until it is here.
    pub fn of(style: Style) -> Self {
        let mut it = Self::default();
        match style {
            Style::Plain => {}
            Style::Reach => it.head_start = 1,
            Style::Shoot(range) => it.head_start = i32::from(range) / 2,
            Style::Knock => it.knocks_back = true,
            Style::Lunge => it.strikes_first = true,
            Style::Vault => it.keeps_moving = true,
            Style::Whirl => (it.keeps_moving, it.sweep) = (true, 0.25),
            Style::Cleave => it.sweep = 1.0,
            Style::Pierce => it.sweep = 0.5,
        }
        it
    }
}

/// A monster, as it matters to the choice of a weapon.
#[derive(Clone, Copy)]
pub struct Quarry {
    pub health: i32,
    pub armour: i32,
    /// How many more blows could land before it is near enough to answer.
    pub distance: i32,
    pub can_be_knocked: bool,
}

/// The weapon that draws the fewest answers, and then spends least. The best free one takes over
/// when the energy is gone.
pub fn best_against(quarry: Quarry, weapons: &[Weapon], energy: i32) -> Weapon {
    let free = weapons.iter().filter(|weapon| weapon.energy == 0);
    let fallback = free.map(|weapon| weapon.rating).max().unwrap_or(1);
    let blows_for = |health: i32, rating: u8| {
        let damage = blow_damage(rating.into(), quarry.armour);
        (health.max(0) + damage - 1) / damage
    };
    let mut best = (BARE_HANDS, [i32::MAX; 3]);
    for &weapon in weapons {
        let price = i32::from(weapon.energy);
        if price > energy {
            continue;
        }
        let own = blows_for(quarry.health, weapon.rating)
            .min(energy.checked_div(price).unwrap_or(i32::MAX));
        let left = quarry.health - own * blow_damage(weapon.rating.into(), quarry.armour);
        let blows = own + blows_for(left, fallback);
        let technique = Technique::of(weapon.style);
        let unanswered = if technique.knocks_back && quarry.can_be_knocked {
            own
        } else {
            own.min(technique.head_start).min(quarry.distance)
        };
        let cost = [(blows - 1 - unanswered).max(0), own * price, blows];
        if cost < best.1 {
            best = (weapon, cost);
        }
    }
    best.0
}
