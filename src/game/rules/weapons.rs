//! The hero's blows, in each style of weapon.

use super::Referee;
use crate::content::{FURY_BONUS, Style, Trait, trait_of};
use crate::game::{Cause, Event, Game, Mind, Refusal, Who};
use crate::grid::{Dir, Pos};

/// The extra damage of being knocked against something.
const CRUSH_DAMAGE: i32 = 2;
const BLINK_REST: u8 = 2;

impl Game {
    /// Whether the weapon in use reaches a tile.
    pub(in crate::game) fn weapon_reaches(&self, target: Pos) -> bool {
        let from = self.hero.pos;
        match self.hero.weapon(&self.content).1.style {
            Style::Shoot(range) => {
                from.chebyshev(target) <= range.into() && self.is_exposed(target)
            }
            Style::Reach => {
                from.chebyshev(target) <= 2 && self.board.straight(from, target).is_some()
            }
            _ => self.board.touches(from, target),
        }
    }
}

impl Referee<'_> {
    fn style(&self) -> Style {
        self.hero.weapon(&self.content).1.style
    }

    /// The monster on a tile, if the hero can see it for what it is.
    pub(super) fn target_at(&self, pos: Pos) -> Option<Who> {
        self.view().monster_at(pos).map(|monster| monster.who)
    }

    /// The monster two tiles ahead, if it is in line for a thrust.
    fn two_ahead(&self, dir: Dir) -> Option<Who> {
        let far = self.hero.pos.step(dir).step(dir);
        self.target_at(far)
            .filter(|_| self.board.straight(self.hero.pos, far).is_some())
    }

    pub(super) fn target_in_reach(&self, dir: Dir) -> Option<Who> {
        (self.style() == Style::Reach)
            .then(|| self.two_ahead(dir))
            .flatten()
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
        let (style, at) = (self.style(), self.monster(who).pos);
        let close =
            Dir::towards(self.hero.pos, at).filter(|_| self.board.touches(self.hero.pos, at));
        let mut targets = vec![who];
        match (style, close) {
            (Style::Cleave, Some(_)) => targets = self.monsters_in_touch(),
            (Style::Pierce, Some(dir)) => targets.extend(self.two_ahead(dir)),
            _ => {}
        }
        self.swing(&targets);
        match (style, close) {
            (Style::Knock, Some(dir))
                if !self.kind_of(who).guardian && !self.push_monster(who, dir) =>
            {
                self.hurt_monster(who, CRUSH_DAMAGE);
            }
            (Style::Vault, Some(dir))
                if self.board.can_step(at, dir) && self.is_vacant(at.step(dir)) =>
            {
                self.move_hero(at.step(dir));
            }
            _ => {}
        }
    }

    /// The blows that some weapons strike as part of a step. `before` were in touch before it.
    pub(super) fn strike_in_passing(&mut self, dir: Dir, before: &[Who]) {
        let mut targets = match self.style() {
            Style::Lunge | Style::Whirl => self.monsters_in_touch(),
            _ => return,
        };
        targets.retain(|&who| match self.style() {
            Style::Lunge => self.target_at(self.hero.pos.step(dir)) == Some(who),
            _ => before.contains(&who),
        });
        if !targets.is_empty() {
            self.swing(&targets);
        }
    }

    fn swing(&mut self, targets: &[Who]) {
        let (id, weapon) = self.hero.weapon(&self.content);
        let rating = i32::from(weapon.rating) + if self.hero.fury > 0 { FURY_BONUS } else { 0 };
        self.emit(Event::Swung(id));
        for &who in targets {
            let close = self.board.touches(self.hero.pos, self.monster(who).pos);
            self.strike_monster(who, rating);
            let kind = self.kind_of(who);
            let (thorns, blinks) = (
                trait_of!(kind, Trait::Thorns(damage) => *damage),
                kind.has(&Trait::Blinks),
            );
            if let Some(damage) = thorns.filter(|_| close) {
                self.hurt_hero(Cause::Monster(self.monster(who).kind), damage.into());
            }
            if blinks && close {
                self.blink(who);
            }
        }
    }

    /// Moves a monster to the far side of the hero.
    fn blink(&mut self, who: Who) {
        let (monster, hero) = (self.monster(who), self.hero.pos);
        if !monster.is_alive() || monster.mind != Mind::Hunting || !self.is_ready(who) {
            return;
        }
        let beside = hero.neighbours8().into_iter();
        let free =
            beside.filter(|&pos| self.board.touches(hero, pos) && self.monster_fits(who, pos));
        if let Some(behind) = free.max_by_key(|pos| pos.manhattan(monster.pos)) {
            self.emit(Event::Exerted(who, BLINK_REST));
            self.move_monster_to(who, behind);
        }
    }
}
