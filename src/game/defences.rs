//! Whether a guardian's defence holds, and what in its room could break it. The rules, the screens
//! and the bots all ask this.

use super::{Game, Monster, View};
use crate::content::{Breaker, HazardRule, Trait};
use crate::floor::{Rect, Tile};
use crate::grid::Pos;
use crate::source::is_same_name;

/// How far from its post a guardian's room is taken to go.
const LAIR_REACH: i32 = 9;

impl Game {
    pub(super) fn is_defended(&self, monster: &Monster) -> bool {
        let kind = self.kind_of(monster.who);
        let Some(shell) = kind.nature().shell else {
            return false;
        };
        let throws_kegs = || {
            kind.traits
                .iter()
                .any(|it| matches!(it, Trait::Kegs { .. }))
        };
        monster.cracked_until <= self.clock
            && match shell.breaker {
                Breaker::Tool(_) => true,
                Breaker::Blast => throws_kegs() || self.has_helpers(monster),
                Breaker::Court => self.has_helpers(monster),
                breaker => self.means(monster, breaker).next().is_some(),
            }
    }

    /// Whether one of the kind that it summons is alive nearby, or is still to come.
    fn has_helpers(&self, monster: &Monster) -> bool {
        self.kind_of(monster.who).traits.iter().any(|rule| {
            let Trait::Summons(name, most) = rule else {
                return false;
            };
            let is_helper = |other: &Monster| {
                other.is_alive()
                    && other.pos.chebyshev(monster.pos) <= LAIR_REACH
                    && is_same_name(&self.kind_of(other.who).name, name)
            };
            monster.spawned < *most || self.monsters.iter().any(is_helper)
        })
    }

    /// The tiles of its room that could break such a defence.
    fn means(&self, monster: &Monster, breaker: Breaker) -> impl Iterator<Item = Pos> {
        let is_means = move |pos: Pos| {
            let cell = self.board.at(pos);
            let hazard = cell.hazard.map(|id| self.content.hazard(id));
            match breaker {
                Breaker::Crash | Breaker::Miss => cell.tile == Tile::Pillar,
                Breaker::Brazier => cell.tile == Tile::Brazier,
                Breaker::Hazard => hazard.is_some_and(|it| !it.is_worked() && it.damage > 0),
                Breaker::Roots => hazard.is_some_and(|it| it.rule == HazardRule::Root),
                Breaker::Valve => hazard.is_some_and(|it| it.rule == HazardRule::Valve),
                Breaker::Tool(_) | Breaker::Blast | Breaker::Court => false,
            }
        };
        let is_inside = move |pos: Pos| {
            pos.neighbours4()
                .into_iter()
                .any(|next| self.board.is_open(next) && self.may_roam(monster, next))
        };
        let lair = Rect::sized(monster.post, Pos::new(1, 1)).grown(LAIR_REACH);
        lair.tiles()
            .filter(move |&pos| is_means(pos) && is_inside(pos))
    }

    pub(super) fn may_roam(&self, monster: &Monster, pos: Pos) -> bool {
        (!monster.holds_exit || self.board.at(pos).in_exit_room)
            && self.is_within_bounds(monster.who, pos)
    }

    /// The tiles that a ram at `aim` would cross, if that is in line and in range.
    pub(super) fn ram_lane(&self, monster: &Monster, aim: Pos, range: u8) -> Option<Vec<Pos>> {
        let (dir, _) = self.board.straight(monster.pos, aim)?;
        let mut lane = Vec::new();
        let mut pos = monster.pos;
        while lane.len() < range.into() && self.board.can_step(pos, dir) {
            pos = pos.step(dir);
            if self.board.at(pos).monster.is_some() || !self.may_roam(monster, pos) {
                break;
            }
            lane.push(pos);
        }
        lane.contains(&aim).then_some(lane)
    }

    pub(super) fn is_beside(&self, pos: Pos, tile: Tile) -> bool {
        pos.neighbours8()
            .into_iter()
            .any(|next| self.board.at(next).tile == tile)
    }
}

impl<'a> View<'a> {
    /// The guardian with phases that is fighting the hero. In its own room no pillar hides its
    /// noise.
    pub fn adversary(self) -> Option<&'a Monster> {
        let is_in_lair = self.game.board.at(self.hero().pos).in_exit_room;
        self.game.monsters.iter().find(|it| {
            it.mind.is_hostile()
                && it.is_alive()
                && !self.content().monster(it.kind).phases.is_empty()
                && (self.is_exposed(it.pos) || (it.holds_exit && is_in_lair))
        })
    }

    /// The seen tiles that could break its defence.
    pub fn means_against(self, monster: &Monster) -> Vec<Pos> {
        let Some(shell) = self.kind(monster).nature().shell else {
            return Vec::new();
        };
        let means = self.game.means(monster, shell.breaker);
        means.filter(|&pos| self.has_seen(pos)).collect()
    }

    /// The tiles that it would ram across, were the hero at `aim`.
    pub fn ram_lane(self, monster: &Monster, aim: Pos) -> Option<Vec<Pos>> {
        self.kind(monster)
            .traits
            .iter()
            .find_map(|rule| match *rule {
                Trait::Rams { range, .. } => self.game.ram_lane(monster, aim, range),
                _ => None,
            })
    }

    /// Whether it has rested since its last special move, as anyone can count.
    pub fn is_rested(self, monster: &Monster) -> bool {
        monster.ready_at <= self.game.clock && !self.is_dazed(monster)
    }

    /// Whether it could follow the hero onto a tile.
    pub fn may_roam(self, monster: &Monster, pos: Pos) -> bool {
        self.game.may_roam(monster, pos)
    }
}
