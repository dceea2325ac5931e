//! What a weapon, a relic or a gift is worth to this hero, for choosing among them. The
//! forecast expects a player to choose so, and the bots do.
//!
//! A worth is roughly the percentage of a floor's harm that it spares.

use crate::content::ids::ItemId;
use crate::content::perk::{Deed, Perk, When};
use crate::content::{Content, Effect, HeroState, Resource, Style, Weapon};

/// About how many blows the hero strikes on a floor.
const BLOWS_A_FLOOR: i32 = 45;
/// The worths of one more damage on every blow, of one less from every hit, and of one health.
const HARDER_BLOWS: i32 = 25;
const SOFTER_HITS: i32 = 35;
const HEALTH: i32 = 2;
/// The treasure that a player will pay for each point of worth.
const FAIR_PRICE: i32 = 20;

/// Something to take, and what to leave for it if the slots are full.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pick {
    pub taken: ItemId,
    pub leaving: Option<ItemId>,
}

impl Pick {
    pub fn make(self, hero: &mut HeroState, content: &Content) {
        hero.take(content, self.taken);
        if let Some(left) = self.leaving {
            hero.leave(left);
        }
    }
}

/// The best of some choices at a price, if any is better than what the hero has.
pub fn best_pick(
    hero: &HeroState,
    content: &Content,
    choices: &[ItemId],
    price: u32,
) -> Option<Pick> {
    if price > hero.treasure {
        return None;
    }
    let mut best = None;
    let mut highest = worth(hero, content) + price as i32 / FAIR_PRICE;
    for &item in choices.iter().filter(|&&item| !hero.holds(item)) {
        let mut ways = vec![None];
        if !hero.has_slot_for(content, item) {
            ways = hero
                .could_leave_for(content, item)
                .into_iter()
                .map(Some)
                .collect();
        }
        for leaving in ways {
            let mut after = hero.clone();
            let pick = Pick {
                taken: item,
                leaving,
            };
            pick.make(&mut after, content);
            if worth(&after, content) > highest {
                highest = worth(&after, content);
                best = Some(pick);
            }
        }
    }
    best
}

pub fn worth(hero: &HeroState, content: &Content) -> i32 {
    let perks: Vec<Perk> = hero.perks(content).collect();
    let mut worth = (hero.max_health + hero.health) * 3 / 4 + hero.max_shield * 2 + hero.max_energy;
    for &item in &hero.pack {
        let effects = content.item(item).effects().iter();
        worth += effects
            .map(|&it| of_effect(hero.felt(content, it)))
            .sum::<i32>()
            / 8;
    }
    let of_perks = perks.iter().map(|&perk| of_perk(perk, &perks));
    worth + of_perks.sum::<i32>() + of_weapons(hero, content)
}

/// The best free weapon, and the best that energy can add to it.
fn of_weapons(hero: &HeroState, content: &Content) -> i32 {
    let weapons = hero
        .weapons
        .iter()
        .filter_map(|&id| content.item(id).weapon());
    let free = weapons
        .clone()
        .filter(|weapon| weapon.energy == 0)
        .map(of_blow)
        .max()
        .unwrap_or(0);
    let gain = |weapon: Weapon| {
        let blows = (hero.max_energy * 3 / 2 / i32::from(weapon.energy.max(1))).min(BLOWS_A_FLOOR);
        (of_blow(weapon) - free).max(0) * blows / BLOWS_A_FLOOR
    };
    // One more is always worth a slot that is empty.
    free + weapons.map(gain).max().unwrap_or(0) + hero.weapons.len() as i32
}

fn of_blow(weapon: Weapon) -> i32 {
    let percent = match weapon.style {
        Style::Plain | Style::Vault | Style::Lunge | Style::Whirl => 100,
        Style::Cleave | Style::Pierce => 112,
        Style::Reach => 135,
        Style::Shoot(_) => 170,
        Style::Knock => 190,
    };
    i32::from(weapon.rating) * HARDER_BLOWS * percent / 100
}

/// `all` has the hero's other perks, which make some conditions commoner.
fn of_perk(perk: Perk, all: &[Perk]) -> i32 {
    let n = i32::from;
    match perk {
        Perk::Blows(when, more) => i32::from(more) * HARDER_BLOWS * share(when, all) / 100,
        Perk::Hits(when, more) => -i32::from(more) * SOFTER_HITS * share(when, all) / 100,
        Perk::After(deed, effect) => times_a_floor(deed) * of_effect(effect),
        Perk::Dazes(when) => SOFTER_HITS * share(when, all) / 100,
        Perk::Arcs(damage) => 2 * n(damage),
        Perk::Bursts(damage) => n(damage) / 2,
        Perk::Finishes(health) => 7 * n(health),
        Perk::Thorns(damage) => 8 * n(damage),
        Perk::Throws { wall, clash } => 12 * n(wall) + 2 * n(clash),
        Perk::CheatsDeath(health) => n(health) / 2,
        Perk::Dances => 10,
        Perk::Sunders | Perk::Surefoot | Perk::FreeTools => 4,
        Perk::Healing(percent) => i32::from(percent) / 3,
        Perk::Prices(percent) => -i32::from(percent) / 12,
        Perk::Rest(Resource::Health, percent) => i32::from(percent) / 5,
        Perk::Rest(Resource::Shield, percent) => i32::from(percent) / 3,
        Perk::Rest(Resource::Energy, percent) => i32::from(percent) / 8,
        Perk::Notice(tiles) => -i32::from(tiles),
        Perk::RelicSlots(more) => 10 * i32::from(more),
        Perk::WeaponSlots(more) => i32::from(more),
        Perk::Sight(_) | Perk::Trail(_) => 0,
        Perk::Hunter { most, .. } => -8 * n(most),
        Perk::Volatile(damage) => -n(damage),
    }
}

/// The percentage of blows at which a condition holds.
fn share(when: When, perks: &[Perk]) -> i32 {
    let dances = perks.contains(&Perk::Dances);
    let creeps = perks.iter().any(|perk| matches!(perk, Perk::Notice(..0)));
    match when {
        When::Always => 100,
        When::Moving if dances => 90,
        When::Moving => 20,
        When::Standing => 100 - share(When::Moving, perks),
        When::Waiting if dances => 5,
        When::Waiting => 15,
        When::Surprised if creeps => 35,
        When::Surprised => 15,
        When::Alert => 100 - share(When::Surprised, perks),
        When::Unhurt => 35,
        When::Shielded => 20,
        When::Shieldless | When::Alone => 60,
        When::Outnumbered => 35,
        When::Bloodied => 12,
        When::Afar | When::Guardian => 10,
        When::Heavy | When::Wading => 2,
    }
}

fn times_a_floor(deed: Deed) -> i32 {
    match deed {
        Deed::Kill => 12,
        Deed::Key => 5,
        Deed::Dodge | Deed::Use => 3,
        Deed::Treasure | Deed::ShieldBreaks => 2,
        Deed::Arrival => 1,
    }
}

fn of_effect(effect: Effect) -> i32 {
    let amount = i32::from(effect.amount());
    match effect {
        Effect::Heal(_) | Effect::Shield(_) => HEALTH * amount,
        Effect::MaxHealth(_) | Effect::MaxShield(_) | Effect::MaxEnergy(_) => 2 * HEALTH * amount,
        Effect::Ward(_) | Effect::Stun(_) => 2 * HEALTH * amount,
        Effect::Energy(_) | Effect::Fury(_) | Effect::Smite(_) | Effect::Repel(_) => amount,
        Effect::Lull | Effect::Reveal => 1,
    }
}
