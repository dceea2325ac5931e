//! The hero's blows.

use super::Referee;
use super::styles::{self, Carry, Footstep, StyleRule, is_ahead};
use super::traits::Cue;
use crate::content::FURY_BONUS;
use crate::content::perk::Perk;
use crate::game::{Event, Game, Refusal, Who};
use crate::grid::{Dir, Pos};

impl Game {
    /// Of the weapon in use.
    fn style(&self) -> StyleRule {
        let (_, weapon) = self.hero.weapon(&self.content);
        styles::rule_of(weapon.style)
    }

    pub(in crate::game) fn thrusts(&self) -> bool {
        self.style().carry == Carry::Thrust
    }

    /// Whether the weapon in use reaches a tile.
    pub(in crate::game) fn weapon_reaches(&self, target: Pos) -> bool {
        let from = self.hero.pos;
        let distance = from.chebyshev(target);
        match self.style().carry {
            Carry::NextTile => self.board.touches(from, target),
            Carry::Thrust => distance <= 2 && self.board.straight(from, target).is_some(),
            Carry::Shot(range) => distance <= range.into() && self.is_exposed(target),
        }
    }
}

impl Referee<'_> {
    /// The monster on a tile, if the hero can see it for what it is.
    pub(super) fn target_at(&self, pos: Pos) -> Option<Who> {
        self.view().monster_at(pos).map(|monster| monster.who)
    }

    /// The monster two tiles ahead, if it is in line for a thrust.
    pub(super) fn two_ahead(&self, dir: Dir) -> Option<Who> {
        let far = self.hero.pos.step(dir).step(dir);
        self.board.straight(self.hero.pos, far)?;
        self.target_at(far)
    }

    /// The monster that a step this way would thrust at.
    pub(super) fn target_in_reach(&self, dir: Dir) -> Option<Who> {
        if self.thrusts() {
            self.two_ahead(dir)
        } else {
            None
        }
    }

    pub(super) fn fire(&mut self, target: Pos) -> Result<(), Refusal> {
        let who = self.target_at(target).ok_or(Refusal::NoTarget)?;
        if !self.weapon_reaches(target) {
            let (wielded, in_use) = (self.hero.wielded, self.hero.weapon(&self.content).0);
            let price = self
                .content
                .item(wielded)
                .weapon()
                .map_or(0, |weapon| weapon.energy.into());
            return Err(if in_use == wielded {
                Refusal::OutOfReach
            } else {
                Refusal::NoEnergy(price)
            });
        }
        self.attack(who);
        Ok(())
    }

    pub(super) fn attack(&mut self, who: Who) {
        // The blow may spend the last of the energy, and is still in this weapon's style.
        let style = self.style();
        match self.dir_in_touch(self.hero.pos, self.monster(who).pos) {
            Some(dir) => {
                self.swing(&(style.targets)(self, who, dir));
                let is_thrown = self.throw(who, dir);
                if !is_thrown {
                    (style.follow_up)(self, who, dir);
                }
            }
            None => self.swing(&[who]),
        }
    }

    /// The blows that some weapons, and a dancer, strike as part of a step.
    pub(super) fn strike_in_passing(&mut self, footstep: &Footstep) {
        let is_hit = self.style().hits_in_passing;
        let mut targets = self.monsters_in_touch();
        let dances = self.has_perk(Perk::Dances);
        let is_danced_with = |who| {
            let is_near = footstep.in_touch_before.contains(&who) || is_ahead(self, who, footstep);
            dances && is_near && self.monster(who).mind.is_hostile()
        };
        targets.retain(|&who| is_hit(self, who, footstep) || is_danced_with(who));
        if !targets.is_empty() {
            self.swing(&targets);
        }
    }

    fn swing(&mut self, targets: &[Who]) {
        let (id, weapon) = self.hero.weapon(&self.content);
        let mut rating = i32::from(weapon.rating);
        if self.hero.fury > 0 {
            rating += FURY_BONUS;
        }
        self.emit(Event::Swung(id));
        for &who in targets {
            let is_close = self.board.touches(self.hero.pos, self.monster(who).pos);
            self.land_blow(who, rating);
            if is_close {
                self.cue(who, Cue::Struck);
                self.cue(who, Cue::Reels);
            }
        }
        if let Some(&first) = targets.first() {
            self.arc_from(first);
        }
    }
}
