//! What the hero knows of the monsters, and of fighting them.

use super::{Mind, Monster, Refusal, Threat, View, Who};
use crate::content::{Fight, MonsterKind};
use crate::grid::Pos;
use crate::mission::Tool;

impl<'a> View<'a> {
    pub fn monster_at(self, pos: Pos) -> Option<&'a Monster> {
        let monster = self.game.monster(self.game.board.at(pos).monster?);
        let is_seen = self.sees(pos) && monster.mind != Mind::Lurking;
        (is_seen || self.revealed).then_some(monster)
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
        self.content().monster(monster.kind).in_phase(monster.phase)
    }

    pub fn is_dazed(self, monster: &Monster) -> bool {
        monster.dazed_until > self.game.clock
    }

    /// Whether it has a shell that is not broken just now.
    pub fn is_shelled(self, monster: &Monster) -> bool {
        self.game.is_defended(monster)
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

    /// The marked blows, the soonest first.
    pub fn threats(self) -> impl Iterator<Item = &'a Threat> {
        self.game.threats.iter().map(|(_, threat)| threat)
    }

    /// The soonest blow that is marked on a seen tile, and after how many of the hero's moves it
    /// lands.
    pub fn mark_at(self, pos: Pos) -> Option<(&'a Threat, u32)> {
        let mut marks = self.game.threats.iter();
        let (due, threat) =
            marks.find(|(_, threat)| self.has_seen(pos) && threat.tiles.contains(&pos))?;
        Some((threat, (due + 1).saturating_sub(self.game.clock)))
    }

    /// The damage that will land on a tile in sight after the hero's next move.
    pub fn danger_at(self, pos: Pos) -> i32 {
        let landing = self.game.threats.iter().filter(|(due, threat)| {
            *due <= self.game.clock && self.sees(pos) && threat.tiles.contains(&pos)
        });
        landing.map(|(_, threat)| i32::from(threat.damage)).sum()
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

    /// Whether a step towards a monster two tiles off is a blow.
    pub fn thrusts(self) -> bool {
        self.game.thrusts()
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
