//! The monsters of a set piece, and what the hero knows of a fight with them.

use std::sync::Arc;

use super::{Game, Monster, View};
use crate::content::{MonsterKind, SetPiece};
use crate::grid::Pos;

/// A set piece's monsters that are after the hero.
#[derive(Clone, Debug)]
pub struct Pursuit<'a> {
    /// Where one of them was first seen.
    pub origin: Pos,
    /// Those that were seen, and are still alive.
    pub left: Vec<&'a MonsterKind>,
    /// The turns since they woke, or since one was last hurt.
    pub lull: u32,
}

impl Game {
    /// Where each living monster is, seen or not.
    pub fn survivors(&self) -> Vec<Pos> {
        let living = self.monsters.iter().filter(|it| it.is_alive());
        living.map(|it| it.pos).collect()
    }

    pub(super) fn form_companies(&mut self) {
        let floor = Arc::clone(&self.floor);
        for monster in &mut self.monsters {
            monster.company = floor.set_piece_at(monster.pos).map(|(room, _)| room);
        }
    }
}

impl<'a> View<'a> {
    pub fn set_piece_of(self, monster: &Monster) -> Option<&'a SetPiece> {
        let area = self.game.floor.mission.area(monster.company?);
        Some(&area.set_piece.as_ref()?.piece)
    }

    /// The turns since a monster first hunted the hero, or was last hurt.
    pub fn lull(self, monster: &Monster) -> u32 {
        self.game.clock - monster.met_at.max(monster.hit_at).unwrap_or(0)
    }

    /// They wake together and give chase, so the hero knows of them when they are out of sight.
    pub fn pursuit(self) -> Option<Pursuit<'a>> {
        let known = self
            .game
            .monsters
            .iter()
            .filter(|it| it.company.is_some() && self.has_seen(it.post));
        let is_chasing = |it: &&Monster| it.is_alive() && it.mind.is_hostile() && !it.holds_exit;
        let company = known.clone().find(is_chasing)?.company;
        let members = known.filter(|it| it.company == company);
        Some(Pursuit {
            origin: members.clone().next()?.post,
            left: members
                .clone()
                .filter(|it| it.is_alive())
                .map(|it| self.kind(it))
                .collect(),
            lull: members.map(|it| self.lull(it)).min()?,
        })
    }
}
