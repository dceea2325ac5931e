//! One round of a fight on paper, from the side of the monster that is being fought.

use super::circumstances::Circumstances;
use super::dice::Dice;
use super::menace::Menace;
use super::peril::{Exposure, Peril};
use super::stand_in::StandIn;
use super::weapons::{Quarry, Technique};
use crate::content::MonsterKind;
use crate::content::perk::Deed;

#[derive(Clone, Copy)]
pub struct Round<'a> {
    /// Both in its present phase.
    pub kind: &'a MonsterKind,
    pub menace: &'a Menace,
    /// Of the hero's weapon.
    pub technique: Technique,
    pub now: Circumstances,
    pub is_first: bool,
}

impl Round<'_> {
    /// What sort of answer the hero's blow leaves room for.
    pub fn reply(self, quarry: Quarry) -> Peril {
        if self.kind.guardian {
            Peril::GuardianAnswer
        } else if self.now.is_afar {
            Peril::Closing
        } else if self.technique.knocks_back && quarry.can_be_knocked {
            Peril::Rebound
        } else {
            Peril::Answer
        }
    }

    /// The monster's turn. Returns what it adds to its own health, which thorns make negative.
    pub fn answer(
        self,
        reply: Peril,
        is_enraged: bool,
        hero: &mut StandIn,
        dice: &mut Dice,
        exposure: &mut Exposure,
    ) -> i32 {
        let Self {
            kind, menace, now, ..
        } = self;
        let rage = if is_enraged { menace.rage } else { 0 };
        let blow = now.felt(i32::from(kind.damage) + rage, hero);
        exposure.add(reply, blow * (1.0 - menace.marking));
        exposure.add(Peril::Chase, blow * menace.evading);
        exposure.add(Peril::Shove, blow * menace.shoving);
        if menace.is_defended {
            exposure.add(Peril::Breach, blow);
        }
        let heavy = Circumstances {
            is_heavy: true,
            ..now
        };
        for &(peril, damage, share) in &menace.marks {
            let peril = if kind.guardian {
                Peril::GuardianMarked
            } else {
                peril
            };
            exposure.add(peril, heavy.felt(damage, hero) * share);
        }

        // What follows a blow needs to know whether there was one.
        if menace.marking > 0.0 && dice.chance(menace.marking) {
            hero.after(Deed::Dodge);
        } else if matches!(reply, Peril::Answer | Peril::GuardianAnswer) {
            hero.state.spend_energy(menace.drain);
            return menace.regrowth - hero.knacks.thorns;
        }
        menace.regrowth
    }
}
