//! Guardians' phases, the breaking of their defences, and the heavy blows that fill a room.
//!
//! No such blow is marked unless the hero can be out of it in time.

use std::collections::BTreeMap;

use super::Referee;
use crate::content::{Breaker, HazardRule, Refuge, VALVE_REACH};
use crate::floor::Tile;
use crate::game::{Event, Threat, ThreatKind, Who};
use crate::grid::{Dir, Flood, Pos};

/// How many of the hero's moves a keg and a storm allow.
const FUSE: u8 = 3;
/// A storm gathers for longer if shelter is far, but not for longer than this.
const LONGEST_STORM: u8 = 6;
/// The turns for which each move leaves a guardian without another.
const KEG_REST: u8 = FUSE + 3;
const POUND_REST: u8 = 3;
const RAM_REST: u8 = 4;
const STORM_REST: u8 = 5;
const SWEEP_REST: u8 = 4;

impl Referee<'_> {
    /// Brings a monster to the phase that its health calls for.
    pub(super) fn change_phase(&mut self, who: Who) {
        let monster = self.monster(who);
        let due = self
            .content
            .monster(monster.kind)
            .changes_by(monster.health);
        if due > monster.phase {
            self.emit(Event::Changed(who, due));
        }
    }

    /// Breaks a monster's defence, if this is what does. It reels for half of the time.
    pub(super) fn breach(&mut self, who: Who, breaker: Breaker) {
        if let Some(shell) = self.kind_of(who).nature().shell
            && shell.breaker == breaker
            && self.monster(who).cracked_until <= self.clock
        {
            self.emit(Event::Cracked(who, shell.turns));
            self.rouse(who);
            self.emit(Event::Dazed(who, shell.turns.div_ceil(2)));
        }
    }

    /// Heat does not daze, or a guardian would never leave the brazier.
    pub(super) fn thaw(&mut self, who: Who) {
        if let Some(shell) = self.kind_of(who).nature().shell
            && shell.breaker == Breaker::Brazier
            && self.monster(who).cracked_until <= self.clock + 1
            && self.is_beside(self.monster(who).pos, Tile::Brazier)
        {
            self.emit(Event::Cracked(who, shell.turns));
        }
    }

    pub(super) fn open_valve(&mut self, pos: Pos) {
        for who in self.monsters_near(pos, VALVE_REACH) {
            self.breach(who, Breaker::Valve);
        }
    }

    /// Tells of each defence that has gone with the last of its roots.
    pub(super) fn wither(&mut self, root: Pos) {
        for who in self.monsters_near(root, self.sight_range) {
            let shell = self.kind_of(who).nature().shell;
            if shell.is_some_and(|it| it.breaker == Breaker::Roots) {
                self.rouse(who);
                if !self.is_defended(self.monster(who)) {
                    self.emit(Event::Cracked(who, 0));
                }
            }
        }
    }

    /// What follows once a guardian's blow has come down on its tiles.
    pub(super) fn after_landing(&mut self, threat: &Threat, has_hit: bool) {
        let who = threat.by;
        match threat.kind {
            ThreatKind::Storm if !has_hit => self.breach(who, Breaker::Miss),
            ThreatKind::Ram if threat.tiles.last() == Some(&self.monster(who).pos) => {
                let monster = self.monster(who);
                if self.board.at(monster.pos.step(monster.heading)).tile == Tile::Pillar {
                    self.breach(who, Breaker::Crash);
                }
            }
            ThreatKind::Keg | ThreatKind::Burst => {
                for &pos in &threat.tiles {
                    if let Some(caught) = self.monster_at(pos) {
                        self.breach(caught, Breaker::Blast);
                    }
                    if threat.kind == ThreatKind::Keg && self.would_burst(pos) {
                        self.emit(Event::Cleared(pos));
                    }
                }
            }
            _ => {}
        }
    }

    /// Each of these returns the turns of rest that it needs, if it made its move.
    pub(super) fn ram(&mut self, who: Who, range: u8, damage: u8) -> Option<u8> {
        let tiles = self.ram_lane(self.monster(who), self.hero.pos, range)?;
        self.mark_at_once(Threat {
            by: who,
            kind: ThreatKind::Ram,
            damage,
            tiles,
        })?;
        Some(RAM_REST)
    }

    /// The marks take in every bursting hazard that the blast would set off.
    pub(super) fn throw_keg(&mut self, who: Who, range: u8, damage: u8) -> Option<u8> {
        if self.monster(who).pos.chebyshev(self.hero.pos) > range.into() {
            return None;
        }
        let mut tiles = self.ground_around(self.hero.pos);
        let mut next = 0;
        while let Some(&pos) = tiles.get(next) {
            if self.would_burst(pos) {
                let mut more = self.ground_around(pos);
                more.retain(|pos| !tiles.contains(pos));
                tiles.extend(more);
            }
            next += 1;
        }
        // Its thrower may stand in the way, so there is a step to spare.
        self.steps_out_of(&tiles, FUSE - 1)?;
        self.emit(Event::Loomed(
            Threat {
                by: who,
                kind: ThreatKind::Keg,
                damage,
                tiles,
            },
            FUSE,
        ));
        Some(KEG_REST)
    }

    pub(super) fn storm(&mut self, who: Who, refuge: Refuge, range: u8, damage: u8) -> Option<u8> {
        let eye = self.monster(who).pos;
        let mut tiles = self.ground_within(eye, range);
        tiles.retain(|&pos| match refuge {
            Refuge::Shadow => !self.board.is_shaded(eye, pos),
            Refuge::Pillar => !self.is_beside(pos, Tile::Pillar),
            Refuge::Brazier => !self.is_beside(pos, Tile::Brazier),
        });
        let turns = self.steps_out_of(&tiles, LONGEST_STORM)?.max(FUSE);
        self.emit(Event::Loomed(
            Threat {
                by: who,
                kind: ThreatKind::Storm,
                damage,
                tiles,
            },
            turns,
        ));
        Some(turns + STORM_REST)
    }

    pub(super) fn sweep(&mut self, who: Who, range: u8, damage: u8) -> Option<u8> {
        let eye = self.monster(who).pos;
        let mut tiles = self.ground_within(eye, range);
        tiles.retain(|&pos| self.board.straight(eye, pos).is_some());
        self.mark_at_once(Threat {
            by: who,
            kind: ThreatKind::Beams,
            damage,
            tiles,
        })?;
        Some(SWEEP_REST)
    }

    pub(super) fn pound(&mut self, who: Who, range: u8, damage: u8) -> Option<u8> {
        let mut tiles = self.ground_within(self.monster(who).pos, range);
        tiles.retain(|pos| pos.manhattan(self.hero.pos) % 2 == 0);
        self.mark_at_once(Threat {
            by: who,
            kind: ThreatKind::Pistons,
            damage,
            tiles,
        })?;
        Some(POUND_REST)
    }

    /// Marks a blow for the next turn, if the hero is under it and can step out.
    fn mark_at_once(&mut self, threat: Threat) -> Option<()> {
        self.steps_out_of(&threat.tiles, 1)?;
        self.emit(Event::Marked(threat));
        Some(())
    }

    fn would_burst(&self, pos: Pos) -> bool {
        let hazard = self.board.at(pos).hazard;
        hazard.is_some_and(|id| self.content.hazard(id).rule == HazardRule::Burst)
    }

    /// The other tiles that are so few steps away, whoever stands on them.
    fn ground_within(&self, centre: Pos, most: u8) -> Vec<Pos> {
        let mut steps = self.steps_from(centre, most, |_| true);
        steps.remove(&centre);
        steps.into_keys().collect()
    }

    /// The fewest harmless steps that take the hero off these tiles and all other marks. `None` if
    /// the hero is not on them, is held, or would need more than `most`.
    fn steps_out_of(&self, tiles: &[Pos], most: u8) -> Option<u8> {
        if !tiles.contains(&self.hero.pos) || self.hero.snared_until > self.clock + 1 {
            return None;
        }
        let view = self.revealed();
        let is_safe =
            |pos| self.is_vacant(pos) && !view.is_harmful(pos) && view.mark_at(pos).is_none();
        let steps = self.steps_from(self.hero.pos, most, is_safe);
        let outside = steps.into_iter().filter(|(pos, _)| !tiles.contains(pos));
        outside.map(|(_, steps)| steps).min()
    }

    fn steps_from(
        &self,
        start: Pos,
        most: u8,
        may_cross: impl Fn(Pos) -> bool,
    ) -> BTreeMap<Pos, u8> {
        let mut steps = BTreeMap::from([(start, 0)]);
        Flood::default().fill(
            [start],
            |_| Dir::ALL,
            |from, dir| {
                let (to, taken) = (from.step(dir), steps[&from]);
                if taken == most
                    || steps.contains_key(&to)
                    || !self.board.can_step(from, dir)
                    || !may_cross(to)
                {
                    return None;
                }
                steps.insert(to, taken + 1);
                Some(to)
            },
        );
        steps
    }
}
