//! Heavy blows, which are marked on the map and land a turn later.

use super::Referee;
use crate::content::perk::Deed;
use crate::game::{Event, Threat, ThreatKind, Who};
use crate::grid::{Dir, Pos};

impl Referee<'_> {
    /// Whether the hero is within range, and not next to the monster.
    pub(super) fn has_hero_in_range(&self, who: Who, range: u8) -> bool {
        (2..=i32::from(range)).contains(&self.monster(who).pos.chebyshev(self.hero.pos))
    }

    /// The tiles from a monster up to the hero, if they are in range and in a straight line with no
    /// monster on it.
    pub(super) fn lane_to_hero(&self, who: Who, range: u8) -> Option<Vec<Pos>> {
        if !self.has_hero_in_range(who, range) {
            return None;
        }
        let mut pos = self.monster(who).pos;
        let (dir, steps) = self.board.straight(pos, self.hero.pos)?;
        let mut lane = Vec::new();
        for _ in 0..steps {
            pos = pos.step(dir);
            if self.monster_at(pos).is_some() {
                return None;
            }
            lane.push(pos);
        }
        Some(lane)
    }

    /// Marks the hero's tile and those `beside` it, always leaving a step out: a blow that would
    /// cover every one is narrowed. False for a cornered hero, who is not marked at all.
    pub(super) fn mark_fairly(
        &mut self,
        by: Who,
        kind: ThreatKind,
        damage: u8,
        beside: Vec<Pos>,
    ) -> bool {
        let mut exits = self.ground_around(self.hero.pos);
        exits.retain(|&pos| self.is_vacant(pos));
        if exits.is_empty() {
            return false;
        }
        let mut tiles = vec![self.hero.pos];
        if !exits.iter().all(|exit| beside.contains(exit)) {
            tiles.extend(beside.into_iter().filter(|&pos| self.board.is_open(pos)));
        }
        self.emit(Event::Marked(Threat {
            by,
            kind,
            damage,
            tiles,
        }));
        true
    }

    /// Brings down the blows that are due, and returns the monsters whose turn that was.
    pub(super) fn land_threats(&mut self) -> Vec<Who> {
        let mut spent = Vec::new();
        while let Some((due, threat)) = self.threats.first()
            && *due <= self.clock
            && self.is_playing()
        {
            if threat.kind != ThreatKind::Keg {
                spent.push(threat.by);
            }
            self.land(threat.clone());
        }
        spent
    }

    fn land(&mut self, threat: Threat) {
        self.emit(Event::Landed);
        let has_hit = threat.tiles.contains(&self.hero.pos);
        // Only a burst is not aimed at the hero.
        if threat.kind != ThreatKind::Burst && !has_hit {
            self.after(Deed::Dodge);
        }
        for &pos in &threat.tiles {
            if pos == self.hero.pos {
                let damage = self.felt_from(threat.by, threat.damage.into(), true);
                self.hurt_hero(self.cause(threat.by), damage);
            } else if self.monster_at(pos) != Some(threat.by) {
                self.hurt_at(pos, self.cause(threat.by), threat.damage);
            }
            // A charger follows its blow, which ends where it is stopped.
            if matches!(threat.kind, ThreatKind::Charge | ThreatKind::Ram) {
                let onward = Dir::towards(self.monster(threat.by).pos, pos);
                if !onward.is_some_and(|dir| self.push_monster(threat.by, dir)) {
                    break;
                }
            }
            if threat.kind == ThreatKind::Ram && self.monster(threat.by).dazed_until > self.clock {
                break;
            }
        }
        self.after_landing(&threat, has_hit);
    }
}
