//! The hero on paper: the real one's resources and kit, and what effects do to them.

use smallvec::SmallVec;

use super::knacks::Knacks;
use crate::content::ids::ItemId;
use crate::content::perk::{Deed, Perk};
use crate::content::{Content, Effect, HeroState, Weapon};

const DEEPEST_WOUND: i32 = 100_000;

#[derive(Clone, Debug)]
pub struct StandIn {
    pub state: HeroState,
    pub knacks: Knacks,
    /// Those of `state`, looked up.
    pub weapons: SmallVec<[Weapon; 4]>,
    pub fury: i32,
    pub ward: i32,
    /// Damage that is about to fall on every monster of the fight.
    pub smite: i32,
    /// Rounds for which the monsters of the fight do nothing.
    pub respite: i32,
    pub knows_the_map: bool,
    /// The next monster has a free blow.
    pub is_off_guard: bool,
}

impl StandIn {
    pub fn new(state: HeroState, content: &Content, floor_perks: &[Perk]) -> Self {
        let mut hero = Self {
            state,
            knacks: Knacks::default(),
            weapons: SmallVec::new(),
            fury: 0,
            ward: 0,
            smite: 0,
            respite: 0,
            knows_the_map: false,
            is_off_guard: false,
        };
        hero.look_over_kit(content, floor_perks);
        hero
    }

    /// Must follow any change of weapons or relics.
    pub fn look_over_kit(&mut self, content: &Content, floor_perks: &[Perk]) {
        self.knacks = Knacks::of(&self.state, content, floor_perks);
        let held = self.state.weapons.iter();
        self.weapons = held.filter_map(|&id| content.item(id).weapon()).collect();
    }

    pub fn after(&mut self, deed: Deed) {
        for index in 0..self.knacks.after.len() {
            let (when, effect) = self.knacks.after[index];
            if when == deed {
                self.state.apply(effect);
                self.work(effect);
            }
        }
    }

    pub fn use_up(&mut self, content: &Content, item: ItemId) {
        self.state.consume(content, item);
        self.work_item(content, item);
        self.after(Deed::Use);
    }

    /// Does what an item does besides changing resources.
    pub fn work_item(&mut self, content: &Content, item: ItemId) {
        for &effect in content.item(item).effects() {
            self.work(effect);
        }
    }

    /// No wildcard stands for an effect, so that a new one does not compile until it is here.
    fn work(&mut self, effect: Effect) {
        match effect {
            Effect::Fury(blows) => self.fury += i32::from(blows),
            Effect::Ward(hits) => self.ward += i32::from(hits),
            Effect::Smite(damage) => self.smite += i32::from(damage),
            Effect::Stun(turns) => self.respite += i32::from(turns),
            // Either buys the hero about one more first blow.
            Effect::Repel(_) | Effect::Lull => self.respite += 1,
            Effect::Reveal => self.knows_the_map = true,
            // `HeroState` looks after these.
            Effect::Heal(_) | Effect::Shield(_) | Effect::Energy(_) => {}
            Effect::MaxHealth(_) | Effect::MaxShield(_) | Effect::MaxEnergy(_) => {}
        }
    }

    /// Takes damage, on the shield first.
    pub fn hurt(&mut self, damage: i32) {
        let absorbed = damage.min(self.state.shield);
        self.state.shield -= absorbed;
        self.wound(damage - absorbed);
    }

    /// A walk goes on after a death, so its health has a limit below as well.
    pub fn wound(&mut self, damage: i32) {
        self.state.wound(damage);
        self.state.health = self.state.health.max(-DEEPEST_WOUND);
    }
}
