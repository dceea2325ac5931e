//! The moves that monsters make in place of a blow, and the marked blows that land a turn later.

use super::Referee;
use crate::content::Trait;
use crate::game::{Cause, Event, Threat, ThreatKind, Who};
use crate::grid::{Dir, Pos};

/// The turns for which each move leaves a monster without another.
const CHARGE_REST: u8 = 4;
const LOB_REST: u8 = 3;
const PULL_REST: u8 = 4;
const SUMMON_REST: u8 = 3;
const MEND_REST: u8 = 2;
const RETREAT_REST: u8 = 4;
const MEND_REACH: i32 = 4;

impl Referee<'_> {
    /// Makes a special move if one fits. A monster with several takes them in turn.
    pub(super) fn try_specials(&mut self, who: Who) -> bool {
        if !self.is_ready(who) {
            return false;
        }
        let content = std::sync::Arc::clone(&self.content);
        let monster = self.monster(who);
        let traits = &content.monster(monster.kind).traits;
        let in_turn = traits
            .iter()
            .cycle()
            .skip(usize::from(monster.exertions) % traits.len().max(1));
        let rest = in_turn
            .take(traits.len())
            .find_map(|rule| self.try_special(who, rule));
        rest.inspect(|&turns| self.emit(Event::Exerted(who, turns)))
            .is_some()
    }

    /// Returns the rest that the move needs, if it was made.
    fn try_special(&mut self, who: Who, rule: &Trait) -> Option<u8> {
        let (from, hero) = (self.monster(who).pos, self.hero.pos);
        let within = |range: u8| (2..=i32::from(range)).contains(&from.chebyshev(hero));
        let close = self.board.touches(from, hero);
        match *rule {
            Trait::Charges { range, damage } if within(range) => {
                let tiles = self.open_lane(from, hero)?;
                self.emit(Event::Marked(Threat {
                    by: who,
                    kind: ThreatKind::Charge,
                    damage,
                    tiles,
                }));
                Some(CHARGE_REST)
            }
            Trait::Lobs { range, damage } if within(range) => {
                self.mark_fairly(who, ThreatKind::Lob, damage, hero.neighbours4().to_vec())?;
                Some(LOB_REST)
            }
            // Only once it is hurt, so that a fight opens with plain blows.
            Trait::Smashes { damage, every } if close && self.is_wounded(who) => {
                let facing = Dir::towards(from, hero)?;
                let flanks = [-1, 1].map(|eighths| from.step(facing.turned(eighths)));
                self.mark_fairly(who, ThreatKind::Smash, damage, flanks.to_vec())?;
                Some(every)
            }
            Trait::Pulls(range) if within(range) => {
                let (lane, dir) = (self.open_lane(from, hero)?, Dir::towards(hero, from)?);
                self.emit(Event::Pulled(who));
                lane.iter().all(|_| self.push_hero(dir));
                self.hurt_hero(
                    Cause::Monster(self.monster(who).kind),
                    self.kind_of(who).damage.into(),
                );
                Some(PULL_REST)
            }
            Trait::Summons(ref young, most) if self.monster(who).spawned < most => {
                self.spawn(who, young).then_some(SUMMON_REST)
            }
            Trait::Mends(health) => {
                let allies = self.monsters_near(from, MEND_REACH);
                let patient = allies
                    .into_iter()
                    .find(|&ally| ally != who && self.is_wounded(ally))?;
                self.emit(Event::Healed(patient, health));
                Some(MEND_REST)
            }
            Trait::KeepsDistance if close => {
                let safe = |dir: &Dir| self.board.at(from.step(*dir)).hazard.is_none();
                let steps = Dir::ALL
                    .into_iter()
                    .filter(|&dir| self.monster_can_step(who, dir))
                    .filter(safe);
                let away = steps
                    .filter(|&dir| from.step(dir).chebyshev(hero) > 1)
                    .min_by_key(|dir| dir.is_diagonal())?;
                self.push_monster(who, away).then_some(RETREAT_REST)
            }
            _ => None,
        }
    }

    fn is_wounded(&self, who: Who) -> bool {
        self.monster(who).health < self.kind_of(who).health.into()
    }

    /// The tiles after `from` up to `to`, if they lie in a straight line with no monster on it.
    fn open_lane(&self, from: Pos, to: Pos) -> Option<Vec<Pos>> {
        let (dir, steps) = self.board.straight(from, to)?;
        let lane = std::iter::successors(Some(from.step(dir)), |pos| Some(pos.step(dir)))
            .take(steps as usize);
        lane.map(|pos| self.monster_at(pos).is_none().then_some(pos))
            .collect()
    }

    /// Marks the hero's tile and those `beside` it, always leaving a step out: a blow that would
    /// cover every one is narrowed, and a cornered hero is not marked at all.
    fn mark_fairly(
        &mut self,
        by: Who,
        kind: ThreatKind,
        damage: u8,
        mut beside: Vec<Pos>,
    ) -> Option<()> {
        let mut exits = self.ground_around(self.hero.pos);
        exits.retain(|&pos| self.is_vacant(pos));
        if exits.is_empty() {
            return None;
        }
        let covers_all = exits.iter().all(|exit| beside.contains(exit));
        beside.retain(|&pos| !covers_all && self.board.is_open(pos));
        beside.insert(0, self.hero.pos);
        self.emit(Event::Marked(Threat {
            by,
            kind,
            damage,
            tiles: beside,
        }));
        Some(())
    }

    /// Brings down the blows that are due, and returns the monsters whose turn that was.
    pub(super) fn land_threats(&mut self) -> Vec<Who> {
        let mut spent = Vec::new();
        while let Some((_, threat)) = self
            .threats
            .first()
            .filter(|(due, _)| *due <= self.clock && self.is_playing())
        {
            let Threat {
                by,
                kind,
                damage,
                tiles,
            } = threat.clone();
            let cause = Cause::Monster(self.monster(by).kind);
            self.emit(Event::Landed);
            spent.push(by);
            for pos in tiles {
                if self.monster_at(pos) != Some(by) {
                    self.hurt_at(pos, cause, damage);
                }
                let onward = Dir::towards(self.monster(by).pos, pos);
                if kind == ThreatKind::Charge
                    && !onward.is_some_and(|dir| self.push_monster(by, dir))
                {
                    break;
                }
            }
        }
        spent
    }
}
