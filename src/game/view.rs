//! The game as the hero knows it. Screens and bots read this, and so cannot learn more than a
//! player could.

use super::board::Cell;
use super::{Game, Hero, LockId, Mind, Thing};
use crate::content::ids::{HazardId, ItemId};
use crate::content::perk::Perk;
use crate::content::{Benefit, Content, ItemKind, Modifier};
use crate::floor::Tile;
use crate::grid::Pos;
use crate::mission::{Key, KeyId, Lock, Mission};

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(super) game: &'a Game,
    pub(super) revealed: bool,
}

/// A closed lock that the hero has seen.
#[derive(Clone, Copy, Debug)]
pub struct SeenLock<'a> {
    pub id: LockId,
    pub lock: &'a Lock,
    pub at: Pos,
    pub can_open: bool,
    mission: &'a Mission,
}

impl SeenLock<'_> {
    /// A secret door is called what it seems to be.
    pub fn name(&self) -> String {
        match self.lock.kind.model().disguise {
            Some(disguise) => disguise.name.into(),
            None => self.mission.lock_name(self.lock),
        }
    }

    pub fn hue(&self) -> crate::mission::Hue {
        self.mission.lock_hue(self.lock)
    }

    pub fn needs(&self) -> String {
        self.mission.needs_in_words(self.lock)
    }
}

impl Game {
    /// What the hero knows.
    pub fn view(&self) -> View<'_> {
        View {
            game: self,
            revealed: false,
        }
    }

    /// The whole floor, for someone who is only watching.
    pub fn revealed(&self) -> View<'_> {
        View {
            game: self,
            revealed: true,
        }
    }
}

impl<'a> View<'a> {
    pub fn content(self) -> &'a Content {
        &self.game.content
    }

    pub fn hero(self) -> &'a Hero {
        &self.game.hero
    }

    pub fn modifier(self) -> Option<&'a Modifier> {
        Some(self.content().modifier(self.game.floor.modifier?))
    }

    /// The hero's, and those of the floor's modifier.
    pub fn perks(self) -> impl Iterator<Item = Perk> {
        self.game.perks()
    }

    pub fn key(self, id: KeyId) -> &'a Key {
        self.game.floor.mission.key(id)
    }

    /// Every key of the floor, in the order of their ids. This is for choosing how to draw them.
    pub fn all_keys(self) -> &'a [Key] {
        &self.game.floor.mission.keys
    }

    /// Whether a key has opened a lock, and the hero knows of no other that needs it.
    pub fn has_served(self, key: KeyId) -> bool {
        let floor = &self.game.floor;
        let mut needing = floor
            .locks
            .iter()
            .filter(|placed| floor.lock(placed).needs.contains(&key));
        needing.any(|placed| {
            self.game.board.at(placed.tiles[0]).lock.is_none() && !floor.lock(placed).consumes
        }) && !self.locks().any(|seen| seen.lock.needs.contains(&key))
    }

    #[inline]
    pub fn has_seen(self, pos: Pos) -> bool {
        self.game.sight.has_seen(pos) || (self.revealed && self.game.board.cells.contains(pos))
    }

    /// Whether the tile is in sight now.
    pub fn sees(self, pos: Pos) -> bool {
        self.game.sight.sees(pos)
    }

    /// Every tile in sight.
    pub fn in_sight(self) -> &'a [Pos] {
        self.game.sight.visible()
    }

    /// The tile of a lock, a barrier or a held door is [`Tile::Lock`] only while it is shut.
    #[inline]
    pub fn tile(self, pos: Pos) -> Option<Tile> {
        let cell = self.known_cell(pos)?;
        Some(if cell.is_held { Tile::Lock } else { cell.tile })
    }

    #[inline]
    fn known_cell(self, pos: Pos) -> Option<&'a Cell> {
        self.has_seen(pos).then(|| self.game.board.at(pos))
    }

    pub fn exit(self) -> Option<Pos> {
        Some(self.game.floor.exit).filter(|&pos| self.has_seen(pos))
    }

    pub fn lock_at(self, pos: Pos) -> Option<SeenLock<'a>> {
        let id = self.known_cell(pos)?.lock?;
        let lock = self.game.lock(id);
        Some(SeenLock {
            id,
            lock,
            at: pos,
            can_open: self.hero().can_open(lock),
            mission: &self.game.floor.mission,
        })
    }

    pub fn locks(self) -> impl Iterator<Item = SeenLock<'a>> {
        self.game
            .floor
            .locks
            .iter()
            .filter_map(move |placed| placed.tiles.iter().find_map(|&pos| self.lock_at(pos)))
    }

    pub fn hazard_at(self, pos: Pos) -> Option<HazardId> {
        self.known_cell(pos)?.hazard
    }

    /// Whether a known hazard on this tile would hurt the hero.
    pub fn is_harmful(self, pos: Pos) -> bool {
        self.hazard_at(pos)
            .is_some_and(|id| self.game.harms_hero(id))
    }

    /// What seems to lie on a tile. A lurking monster seems to be a chest.
    pub fn thing_at(self, pos: Pos) -> Option<Thing> {
        let cell = self.known_cell(pos)?;
        if cell.monster.is_none() && !cell.has_had_a_thing {
            return None;
        }
        if cell
            .monster
            .is_some_and(|who| self.game.monster(who).mind == Mind::Lurking)
        {
            let chests = self
                .content()
                .items()
                .filter(|(_, item)| matches!(item.kind, ItemKind::Chest(_)));
            return chests.last().map(|(id, _)| Thing::Item(id));
        }
        self.game.things_at(pos).last()
    }

    /// The keys, items and altars that have been seen and not taken, in order of place. What seems
    /// to be a chest is among them, or the list would give it away.
    pub fn things(self) -> impl Iterator<Item = (Pos, Thing)> {
        let mut things: Vec<_> = self
            .game
            .things
            .iter()
            .copied()
            .filter(|&(pos, _)| self.has_seen(pos))
            .collect();
        for monster in &self.game.monsters {
            if monster.mind == Mind::Lurking && monster.is_alive() && !self.revealed {
                things.extend(self.thing_at(monster.pos).map(|chest| (monster.pos, chest)));
            }
        }
        things.sort();
        things.into_iter()
    }

    /// Whether using an item or an altar now would do nothing.
    pub fn would_waste(self, id: ItemId) -> bool {
        let mut effects = self.content().item(id).effects().iter();
        effects.all(|effect| match effect.benefit() {
            Benefit::Restores(resource) => self.hero().state.lacks(resource) <= 0,
            Benefit::AgainstMonsters => self.monsters().is_empty(),
            Benefit::Raises(_) | Benefit::Anytime => false,
        })
    }

    /// The altar or offer that the hero stands on, and its price.
    pub fn altar_underfoot(self) -> Option<(ItemId, u32)> {
        self.game
            .things_at(self.hero().pos)
            .find_map(|thing| match thing {
                Thing::Item(id) => Some((id, self.hero().state.price_of(self.content(), id)?)),
                Thing::Key(_) => None,
            })
    }
}
