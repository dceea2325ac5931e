//! The arithmetic of a fight, shared by the game, the simulation and the examine screen.

use super::Content;
use super::hero::HeroState;
use super::ids::{ItemId, MonsterId};
use super::item::Weapon;
use super::monster::MonsterKind;
use super::style::{Advantage, Style};
use super::traits::Cost;

/// What a hero without a usable weapon fights with.
pub const BARE_HANDS: Weapon = Weapon {
    rating: 1,
    energy: 0,
    style: Style::Plain,
};

/// A fight that would last longer than this is counted as if it ended here.
pub const LONGEST_FIGHT: i32 = 200;

/// What it costs to fight one monster alone, in the open, dodging what is marked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fight {
    pub blows: i32,
    /// Health and shield lost.
    pub damage: i32,
    pub energy: i32,
}

/// Armour never stops a blow entirely, so every monster can be beaten with any weapon.
pub fn blow_damage(rating: i32, armour: i32) -> i32 {
    (rating - armour).max(1)
}

impl MonsterKind {
    /// How much is taken off each blow, with its shell whole or broken.
    pub fn armour(&self, shell_whole: bool) -> i32 {
        let nature = self.nature();
        match nature.shell {
            Some(shell) if shell_whole => i32::from(nature.armour) + i32::from(shell.armour),
            _ => nature.armour.into(),
        }
    }
}

impl HeroState {
    pub(super) fn armed<'a>(
        &'a self,
        content: &'a Content,
    ) -> impl Iterator<Item = (ItemId, Weapon)> + 'a {
        self.weapons
            .iter()
            .filter_map(|&id| Some((id, content.item(id).weapon()?)))
    }

    /// The best weapon whose blow costs at most `energy`: the hardest hitting, then the cheapest.
    pub fn best_weapon(&self, content: &Content, energy: i32) -> Option<(ItemId, Weapon)> {
        self.armed(content)
            .filter(|(_, weapon)| i32::from(weapon.energy) <= energy)
            .max_by_key(|(_, weapon)| (weapon.rating, u8::MAX - weapon.energy))
    }

    /// The weapon that is left when energy runs out.
    pub fn free_weapon(&self, content: &Content) -> Option<(ItemId, Weapon)> {
        self.best_weapon(content, 0)
    }

    /// The cost of a fight from full health, with the weapon that loses least and then spends
    /// least.
    pub fn fight_cost(&self, content: &Content, monster: MonsterId) -> Fight {
        let health = content.monster(monster).health.into();
        self.armed(content)
            .map(|(_, weapon)| self.fight_cost_with(content, weapon, monster, health))
            .min_by_key(|fight| (fight.damage, fight.energy))
            .unwrap_or_else(|| self.fight_cost_with(content, BARE_HANDS, monster, health))
    }

    /// The cost of fighting a monster that has `health` left, and all that comes out of it. The
    /// free weapon takes over when the energy for `weapon` is gone.
    pub fn fight_cost_with(
        &self,
        content: &Content,
        weapon: Weapon,
        monster: MonsterId,
        health: i32,
    ) -> Fight {
        let fallback = self
            .free_weapon(content)
            .map_or(BARE_HANDS, |(_, weapon)| weapon);
        let kind = content.monster(monster);
        let mut duel = Duel {
            weapon,
            fallback,
            energy: self.energy,
            cost: Fight::default(),
        };
        duel.fight(kind, health);
        if let Some((name, count)) = kind.brood()
            && let Ok(young) = content.monster_named(name)
        {
            let young = content.monster(young);
            for waiting in 0..i32::from(count) {
                // Those that wait their turn strike meanwhile.
                duel.cost.damage += waiting.min(2) * i32::from(young.damage);
                duel.fight(young, young.health.into());
            }
        }
        duel.cost
    }

    /// Pays for a fight on paper.
    pub fn pay(&mut self, content: &Content, monster: MonsterId, cost: Fight) {
        if content.monster(monster).nature().pierces {
            self.wound(cost.damage);
        } else {
            self.hurt(cost.damage);
        }
        self.spend_energy(cost.energy);
    }
}

/// Fights played out blow by blow, the hero striking first.
struct Duel {
    weapon: Weapon,
    fallback: Weapon,
    energy: i32,
    cost: Fight,
}

/// What a monster's traits add to every round of a fight.
#[derive(Default)]
struct Toll {
    opening_blows: i32,
    recoil: i32,
    regrowth: i32,
    rage: i32,
    drain: i32,
}

impl Toll {
    fn of(kind: &MonsterKind) -> Self {
        let mut toll = Self::default();
        // Last to first, since of two traits of a sort only the first counts.
        for cost in kind.costs().rev() {
            match *cost {
                Cost::OpeningBlows(blows) => {
                    toll.opening_blows = toll.opening_blows.max(blows.into())
                }
                Cost::Recoil(damage) => toll.recoil = damage.into(),
                Cost::Regrowth(health) => toll.regrowth = health.into(),
                Cost::Rage(extra) => toll.rage = extra.into(),
                Cost::Drain(energy) => toll.drain = energy.into(),
                // `replies` counts these.
                Cost::DodgedEvery(_) | Cost::DelaysEvery(_) | Cost::KeepsOff => {}
                // These are fights of their own.
                Cost::Halves(_) | Cost::Helpers(..) => {}
                Cost::LeftOut | Cost::InNature => {}
            }
        }
        toll
    }
}

impl Duel {
    fn fight(&mut self, kind: &MonsterKind, mut health: i32) {
        let toll = Toll::of(kind);
        let can_be_kept_off = !kind.guardian && !kind.nature().reaches;
        let mut unanswered = self.head_start(kind, &toll);
        self.cost.damage += toll.opening_blows * i32::from(kind.damage);
        for round in 0..LONGEST_FIGHT {
            // The hero strikes. A shell is counted as broken, since the means are always at hand.
            let form = kind.in_phase(kind.changes_by(health));
            let armour = form.armour(false);
            let can_pay = i32::from(self.weapon.energy) <= self.energy;
            let weapon = if can_pay { self.weapon } else { self.fallback };
            self.spend(weapon.energy.into());
            self.cost.blows += 1;
            health -= blow_damage(weapon.rating.into(), armour);
            if unanswered == 0 {
                self.cost.damage += toll.recoil;
            }
            if health <= 0 {
                return;
            }

            // The monster answers, if it is near enough.
            health += toll.regrowth;
            let is_kept_off =
                can_be_kept_off && weapon.style.facts().advantage == Advantage::Unanswered;
            if unanswered > 0 {
                unanswered -= 1;
            } else if !is_kept_off {
                let mut blow = i32::from(kind.damage);
                if health * 2 <= kind.health.into() {
                    blow += toll.rage;
                }
                self.cost.damage += blow * replies(form, round);
                self.spend(toll.drain);
            }
        }
    }

    fn spend(&mut self, energy: i32) {
        let spent = energy.min(self.energy);
        self.energy -= spent;
        self.cost.energy += spent;
    }

    /// The blows that land before the monster is near enough to answer.
    fn head_start(&self, kind: &MonsterKind, toll: &Toll) -> i32 {
        let Advantage::HeadStart(blows) = self.weapon.style.facts().advantage else {
            return 0;
        };
        if toll.opening_blows > 0 || kind.nature().shell.is_some() {
            return 0;
        }
        let affordable = self.energy / i32::from(self.weapon.energy.max(1));
        affordable.min(blows.into())
    }
}

/// The plain blows that answer the hero's blow of this round, counted from 0.
fn replies(kind: &MonsterKind, round: i32) -> i32 {
    let falls_due = |turns: u8| round % (i32::from(turns) - 1).max(1) == 0;
    let mut blows = 1;
    for cost in kind.costs() {
        match *cost {
            Cost::DodgedEvery(turns) if falls_due(turns) => blows -= 1,
            Cost::DelaysEvery(turns) if round > 0 && falls_due(turns) => blows += 1,
            Cost::KeepsOff if !kind.nature().is_slow => blows += round % 2,
            _ => {}
        }
    }
    blows.max(0)
}
