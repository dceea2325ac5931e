//! The game as the hero knows it. Screens and bots read this, and so cannot learn more than a
//! player could.

use super::{Game, Hero, LockId, Mind, Monster, Refusal, Thing, Threat, Who};
use crate::content::ids::{HazardId, ItemId};
use crate::content::{Content, Effect, Fight, ItemKind, MonsterKind};
use crate::floor::Tile;
use crate::grid::Pos;
use crate::mission::{Key, KeyId, KeyKind, Lock, LockKind, Mission, Tool};

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(super) game: &'a Game,
    revealed: bool,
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
        match self.lock.kind {
            LockKind::Secret => "draughty wall".into(),
            _ => self.mission.lock_name(self.lock),
        }
    }

    pub fn hue(&self) -> crate::mission::Hue {
        self.mission.lock_hue(self.lock)
    }

    pub fn needs(&self) -> String {
        needs_in_words(self.mission, self.lock)
    }
}

/// "the red key and 2 small keys"
pub(super) fn needs_in_words(mission: &Mission, lock: &Lock) -> String {
    let mut needs = lock.needs.clone();
    needs.sort();
    let words =
        needs
            .chunk_by(|a, b| a == b)
            .map(|copies| match (mission.key(copies[0]), copies.len()) {
                (
                    Key {
                        name,
                        kind: KeyKind::Small,
                        ..
                    },
                    1,
                ) => format!("a {name}"),
                (
                    Key {
                        name,
                        kind: KeyKind::Bolt,
                        ..
                    },
                    1,
                ) => format!("the {name} on its far side"),
                (key, 1) => format!("the {}", key.name),
                (key, count) => format!("{count} {}s", key.name),
            });
    if needs.is_empty() {
        "only a push".into()
    } else {
        words.collect::<Vec<_>>().join(" and ")
    }
}

impl<'a> View<'a> {
    pub(super) fn new(game: &'a Game, revealed: bool) -> Self {
        Self { game, revealed }
    }

    pub fn content(self) -> &'a Content {
        &self.game.content
    }

    pub fn hero(self) -> &'a Hero {
        &self.game.hero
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

    /// A lock's tile is [`Tile::Lock`] only while it is closed.
    #[inline]
    pub fn tile(self, pos: Pos) -> Option<Tile> {
        self.has_seen(pos).then(|| self.game.board.at(pos).tile)
    }

    pub fn exit(self) -> Option<Pos> {
        Some(self.game.floor.exit).filter(|&pos| self.has_seen(pos))
    }

    pub fn lock_at(self, pos: Pos) -> Option<SeenLock<'a>> {
        let id = self
            .game
            .board
            .at(pos)
            .lock
            .filter(|_| self.has_seen(pos))?;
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
        self.game
            .board
            .at(pos)
            .hazard
            .filter(|_| self.has_seen(pos))
    }

    /// Whether a known hazard on this tile would hurt the hero.
    pub fn is_harmful(self, pos: Pos) -> bool {
        self.hazard_at(pos)
            .is_some_and(|id| self.game.harms_hero(id))
    }

    /// What seems to lie on a tile. A lurking monster seems to be a chest.
    pub fn thing_at(self, pos: Pos) -> Option<Thing> {
        if !self.has_seen(pos) {
            return None;
        }
        if self
            .game
            .board
            .at(pos)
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
        let hero = &self.hero().state;
        !self
            .content()
            .item(id)
            .effects()
            .iter()
            .any(|effect| match effect {
                Effect::Heal(_) => hero.health < hero.max_health,
                Effect::Shield(_) => hero.shield < hero.max_shield,
                Effect::Energy(_) => hero.energy < hero.max_energy,
                Effect::Smite(_) | Effect::Stun(_) | Effect::Repel(_) | Effect::Lull => {
                    !self.monsters().is_empty()
                }
                _ => true,
            })
    }

    /// The altar that the hero stands on, and its price.
    pub fn altar_underfoot(self) -> Option<(ItemId, u32)> {
        self.game
            .things_at(self.hero().pos)
            .find_map(|thing| match thing {
                Thing::Item(id) => Some((id, self.content().item(id).price()?)),
                Thing::Key(_) => None,
            })
    }

    pub fn monster_at(self, pos: Pos) -> Option<&'a Monster> {
        let who = self
            .game
            .board
            .at(pos)
            .monster
            .filter(|_| self.revealed || self.sees(pos))?;
        Some(self.game.monster(who))
            .filter(|monster| self.revealed || monster.mind != Mind::Lurking)
    }

    /// The monsters in sight, nearest first.
    pub fn monsters(self) -> Vec<&'a Monster> {
        let mut seen: Vec<_> = self
            .in_sight()
            .iter()
            .filter_map(|&pos| self.monster_at(pos))
            .collect();
        seen.sort_by_key(|monster| (monster.pos.chebyshev(self.hero().pos), monster.who));
        seen
    }

    /// Whether the tile is in sight on which a monster stands, or died.
    pub fn sees_place_of(self, who: Who) -> bool {
        self.sees(self.game.monster(who).pos)
    }

    pub fn kind(self, monster: &Monster) -> &'a MonsterKind {
        self.content().monster(monster.kind)
    }

    pub fn is_dazed(self, monster: &Monster) -> bool {
        monster.dazed_until > self.game.clock
    }

    /// Whether it has a shell that is not broken just now.
    pub fn is_shelled(self, monster: &Monster) -> bool {
        self.kind(monster).weakness().is_some() && monster.cracked_until <= self.game.clock
    }

    /// How many more of the hero's moves will find its shell broken.
    pub fn turns_unshelled(self, monster: &Monster) -> u32 {
        monster.cracked_until.saturating_sub(self.game.clock)
    }

    /// Whether a tool would break the shell of the monster on a tile, which costs no energy.
    pub fn breaks_a_defence(self, tool: Tool, target: Pos) -> bool {
        self.monster_at(target)
            .is_some_and(|monster| self.game.would_crack(monster.who, tool))
    }

    /// What fighting it from here on would cost with the weapon in use.
    pub fn fight_cost(self, monster: &Monster) -> Fight {
        let (_, weapon) = self.hero().weapon(self.content());
        self.hero()
            .state
            .fight_cost_with(self.content(), weapon, monster.kind, monster.health)
    }

    /// The marked blows that will land after the hero's next move.
    pub fn threats(self) -> impl Iterator<Item = &'a Threat> {
        self.game.threats.iter().map(|(_, threat)| threat)
    }

    /// The damage that is marked to land on a tile in sight.
    pub fn danger_at(self, pos: Pos) -> i32 {
        let landing = self
            .threats()
            .filter(|threat| self.sees(pos) && threat.tiles.contains(&pos));
        landing.map(|threat| i32::from(threat.damage)).sum()
    }

    /// Whether a tile is in sight with no window, bars or ledge between.
    pub fn is_exposed(self, pos: Pos) -> bool {
        self.game.is_exposed(pos)
    }

    /// Whether a plain step or blow leads from one tile to the other.
    pub fn touches(self, from: Pos, to: Pos) -> bool {
        self.has_seen(to) && self.game.board.touches(from, to)
    }

    /// Whether [`Command::Fire`](super::Command::Fire) reaches a tile.
    pub fn weapon_reaches(self, target: Pos) -> bool {
        self.game.weapon_reaches(target)
    }

    /// The energy that using a tool on a tile would take, or why it would be refused.
    pub fn tool_cost(self, tool: Tool, target: Pos) -> Result<u8, Refusal> {
        self.game.aim_tool(tool, target).map(|(_, energy)| energy)
    }

    /// The turns until a tool can be used again.
    pub fn recharge(self, tool: Tool) -> u32 {
        self.hero().tool_ready_at[tool as usize].saturating_sub(self.game.clock)
    }

    pub fn is_snared(self) -> bool {
        self.hero().snared_until > self.game.clock
    }
}
