//! How near a sleeper lets the hero come, and what the hero knows of that.

use super::geometry::{Tie, between};
use super::{Game, Mind, Monster, View};
use crate::content::perk::{Perk, total};
use crate::grid::Pos;

/// How near the hero must be to wake one that is dozing, before perks.
const DOZING_NOTICE: i32 = 1;
/// A sleeper that wakes from further off than this cannot be passed in most rooms, so no route
/// tries.
const CREEPABLE: i32 = 3;

impl Game {
    /// From how many tiles it would wake on seeing the hero, if it sleeps.
    pub(super) fn waking_distance(&self, monster: &Monster) -> Option<i32> {
        let usual = match monster.mind {
            Mind::Asleep => self.content.world().senses.notice.into(),
            Mind::Dozing => DOZING_NOTICE,
            _ => return None,
        };
        let extra = total!(self.perks(), Perk::Notice(tiles) => tiles);
        Some((usual + extra).max(usual.min(1)))
    }
}

impl<'a> View<'a> {
    /// The sleepers that can be crept past, each with how near it lets the hero come. They stay
    /// where they were seen, so they are known when out of sight.
    pub fn sound_sleepers(self) -> impl Iterator<Item = (&'a Monster, i32)> {
        let known = self
            .game
            .monsters
            .iter()
            .filter(move |monster| monster.is_alive() && self.has_seen(monster.pos));
        known.filter_map(move |monster| {
            let distance = self.game.waking_distance(monster)?;
            (distance <= CREEPABLE).then_some((monster, distance))
        })
    }

    /// One of those that standing on a tile would wake.
    pub fn woken_from(self, pos: Pos) -> Option<&'a Monster> {
        let mut sleepers = self.sound_sleepers();
        let found = sleepers.find(|&(sleeper, reach)| self.is_within(sleeper, reach, pos));
        found.map(|(sleeper, _)| sleeper)
    }

    /// Every tile that would wake one, in order.
    pub fn loud_tiles(self) -> Vec<Pos> {
        let mut tiles = Vec::new();
        for (sleeper, reach) in self.sound_sleepers() {
            for y in -reach..=reach {
                for x in -reach..=reach {
                    let pos = sleeper.pos + Pos::new(x, y);
                    if self.is_within(sleeper, reach, pos) {
                        tiles.push(pos);
                    }
                }
            }
        }
        tiles.sort_unstable();
        tiles.dedup();
        tiles
    }

    fn is_within(self, sleeper: &Monster, reach: i32, pos: Pos) -> bool {
        sleeper.pos.chebyshev(pos) <= reach
            && self.game.board.is_open(pos)
            && self.could_see(sleeper.pos, pos)
    }

    /// Whether one tile is likely to be in view from another. It errs towards yes.
    pub fn could_see(self, from: Pos, to: Pos) -> bool {
        let blocks = |pos| self.has_seen(pos) && self.game.board.at(pos).opaque;
        let is_clear = |tie| !between(from, to, tie).any(blocks);
        from.chebyshev(to) <= self.game.sight_range && (is_clear(Tie::Up) || is_clear(Tie::Down))
    }
}
