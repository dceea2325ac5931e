//! The arithmetic of a fight, shared by the game, the simulation and the examine screen.

use super::Content;
use super::hero::HeroState;
use super::ids::{ItemId, MonsterId};
use super::item::{Style, Weapon};
use super::monster::{MonsterKind, Trait, trait_of};

/// What a hero without a usable weapon fights with.
const BARE_HANDS: Weapon = Weapon {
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

impl HeroState {
    fn armed<'a>(&'a self, content: &'a Content) -> impl Iterator<Item = (ItemId, Weapon)> + 'a {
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
        if let Some((young, count)) = kind
            .brood()
            .and_then(|(name, count)| Some((content.monster_named(name).ok()?, count)))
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
        if content.monster(monster).has(&Trait::Pierces) {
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

impl Duel {
    fn fight(&mut self, kind: &MonsterKind, mut health: i32) {
        let number = |found: Option<u8>| i32::from(found.unwrap_or(0));
        let thorns = number(trait_of!(kind, Trait::Thorns(damage) => *damage));
        let regrowth = number(trait_of!(kind, Trait::Regenerates(health) => *health));
        let rage = number(trait_of!(kind, Trait::Enrages(extra) => *extra));
        let drain = number(trait_of!(kind, Trait::Drains(energy) => *energy));
        // A shell is counted as broken: its tool is found before its owner is met.
        let armour = kind.armour(false);
        let mut unanswered = self.head_start(kind);
        self.cost.damage += opening_blows(kind) * i32::from(kind.damage);
        for round in 0..LONGEST_FIGHT {
            let weapon = if i32::from(self.weapon.energy) <= self.energy {
                self.weapon
            } else {
                self.fallback
            };
            self.spend(weapon.energy.into());
            self.cost.blows += 1;
            health -= blow_damage(weapon.rating.into(), armour);
            if unanswered == 0 {
                self.cost.damage += thorns;
            }
            if health <= 0 {
                return;
            }
            health += regrowth;
            if unanswered > 0 {
                unanswered -= 1;
            } else if weapon.style != Style::Knock || kind.guardian || kind.has(&Trait::Reaches) {
                let enraged = health * 2 <= kind.health.into();
                let blow = i32::from(kind.damage) + if enraged { rage } else { 0 };
                self.cost.damage += blow * replies(kind, round);
                self.spend(drain);
            }
        }
    }

    fn spend(&mut self, energy: i32) {
        let spent = energy.min(self.energy);
        self.energy -= spent;
        self.cost.energy += spent;
    }

    /// The blows that land before the monster is near enough to answer.
    fn head_start(&self, kind: &MonsterKind) -> i32 {
        let blows = match self.weapon.style {
            _ if opening_blows(kind) > 0 || kind.weakness().is_some() => 0,
            Style::Reach => 1,
            Style::Shoot(range) => i32::from(range / 2),
            _ => 0,
        };
        blows.min(self.energy / i32::from(self.weapon.energy.max(1)))
    }
}

/// The blows that a monster lands before the hero's first.
fn opening_blows(kind: &MonsterKind) -> i32 {
    let blows = kind.traits.iter().map(|rule| match rule {
        Trait::Shoots(range) => i32::from(*range),
        Trait::Reaches => 2,
        Trait::Fast | Trait::Lurks | Trait::Pulls(_) => 1,
        _ => 0,
    });
    blows.max().unwrap_or(0)
}

/// The plain blows that answer the hero's blow of this round, counted from 0.
fn replies(kind: &MonsterKind, round: i32) -> i32 {
    let falls_due = |turns: u8| round % (i32::from(turns) - 1).max(1) == 0;
    let change = |rule: &Trait| match *rule {
        // It marks a smash in place of a blow, and the hero steps aside.
        Trait::Smashes { every, .. } if falls_due(every) => -1,
        // Closing in again, like breaking a shell again, takes the hero's turn.
        Trait::Shoves if !kind.has(&Trait::Slow) => round % 2,
        Trait::Shelled { turns, .. } if round > 0 && falls_due(turns) => 1,
        _ => 0,
    };
    (1 + kind.traits.iter().map(change).sum::<i32>()).max(0)
}
