//! What each perk means to a walk on paper.

use crate::content::perk::{Deed, Perk, When};
use crate::content::{Content, Effect, HeroState};

/// The perks of a hero and of the floor, added up.
#[derive(Clone, Debug, Default)]
pub struct Knacks {
    pub blows: Vec<(When, i32)>,
    pub hits: Vec<(When, i32)>,
    pub after: Vec<(Deed, Effect)>,
    pub dazes: Vec<When>,
    pub arcs: i32,
    pub bursts: i32,
    pub finishes: i32,
    pub thorns: i32,
    pub wall_throw: i32,
    pub clash_throw: i32,
    pub volatile: i32,
    pub spare_life: i32,
    pub dances: bool,
    pub has_free_tools: bool,
    pub sunders: bool,
    pub is_surefooted: bool,
    /// From how many tiles further off than usual sleepers wake.
    pub notice: i32,
    /// The same for being seen or followed, which matters less.
    pub noise: f64,
    /// For each, the turns between hunters, and how many come.
    pub hunters: Vec<(u8, u8)>,
}

impl Knacks {
    pub fn of(hero: &HeroState, content: &Content, floor_perks: &[Perk]) -> Self {
        let mut knacks = Self::default();
        for perk in hero.perks(content).chain(floor_perks.iter().copied()) {
            knacks.add(perk);
        }
        knacks
    }

    /// No wildcard stands for a perk, so that a new one does not compile until it is here.
    fn add(&mut self, perk: Perk) {
        match perk {
            Perk::Blows(when, more) => self.blows.push((when, more.into())),
            Perk::Hits(when, more) => self.hits.push((when, more.into())),
            Perk::After(deed, effect) => self.after.push((deed, effect)),
            Perk::Dazes(when) => self.dazes.push(when),
            Perk::Arcs(damage) => self.arcs += i32::from(damage),
            Perk::Bursts(damage) => self.bursts += i32::from(damage),
            Perk::Finishes(health) => self.finishes += i32::from(health),
            Perk::Thorns(damage) => self.thorns += i32::from(damage),
            Perk::Throws { wall, clash } => {
                self.wall_throw += i32::from(wall);
                self.clash_throw += i32::from(clash);
            }
            Perk::Volatile(damage) => self.volatile += i32::from(damage),
            Perk::CheatsDeath(health) => self.spare_life += i32::from(health),
            Perk::Dances => self.dances = true,
            Perk::FreeTools => self.has_free_tools = true,
            Perk::Sunders => self.sunders = true,
            Perk::Surefoot => self.is_surefooted = true,
            Perk::Notice(tiles) => {
                self.notice += i32::from(tiles);
                self.noise += f64::from(tiles);
            }
            Perk::Sight(tiles) => self.noise += f64::from(tiles) / 3.0,
            Perk::Trail(turns) => self.noise += f64::from(turns) / 12.0,
            Perk::Hunter { every, most } => self.hunters.push((every, most)),
            // The walk takes and uses things through `HeroState`, as the game does.
            Perk::Healing(_) | Perk::Prices(_) | Perk::RelicSlots(_) | Perk::WeaponSlots(_) => {}
            // It has had its effect by the time that the hero arrives.
            Perk::Rest(..) => {}
        }
    }
}
