//! Tools in a fight.

use super::Referee;
use crate::content::perk::Perk;
use crate::content::{Breaker, ToolAction};
use crate::game::{Event, Game, Refusal, Who};
use crate::grid::{Dir, Pos};
use crate::mission::Tool;

impl Game {
    /// The monster that a tool would be aimed at and the energy that it would take, or why it
    /// cannot be used.
    pub(in crate::game) fn aim_tool(&self, tool: Tool, target: Pos) -> Result<(Who, u8), Refusal> {
        if !self.hero.tools.contains(&tool) {
            return Err(Refusal::NotHeld);
        }
        let usage = self.content.tool_use(tool).ok_or(Refusal::NotHeld)?;
        let wait = self.view().recharge(tool);
        if wait > 0 {
            return Err(Refusal::Recharging(wait));
        }
        let who = self.view().monster_at(target).ok_or(Refusal::NoTarget)?.who;
        if self.hero.pos.chebyshev(target) > usage.range.into() || !self.is_exposed(target) {
            return Err(Refusal::OutOfReach);
        }
        let energy = if self.would_crack(who, tool) || self.has_perk(Perk::FreeTools) {
            0
        } else {
            usage.energy
        };
        if i32::from(energy) > self.hero.state.energy {
            return Err(Refusal::NoEnergy(energy.into()));
        }
        Ok((who, energy))
    }

    pub(in crate::game) fn would_crack(&self, who: Who, tool: Tool) -> bool {
        self.kind_of(who).weakness() == Some(tool) && self.monster(who).cracked_until <= self.clock
    }
}

impl Referee<'_> {
    pub(super) fn work_tool(&mut self, tool: Tool, target: Pos) -> Result<(), Refusal> {
        let (aimed_at, energy) = self.aim_tool(tool, target)?;
        let usage = self.content.tool_use(tool).ok_or(Refusal::NotHeld)?;
        let mut caught = match usage.action {
            ToolAction::Blast => self.monsters_near(target, 1),
            ToolAction::Hook => vec![aimed_at],
            ToolAction::Flare => self.monsters_near(self.hero.pos, usage.range.into()),
        };
        caught.retain(|&who| self.is_exposed(self.monster(who).pos));
        self.emit(Event::Worked(tool, energy));
        for who in caught {
            // Breaking a shell is free, so it does no damage: otherwise patience alone would win.
            match self.kind_of(who).nature().shell {
                Some(shell) if self.would_crack(who, tool) => {
                    self.emit(Event::Cracked(who, shell.turns));
                    self.rouse(who);
                }
                _ => self.strike_monster(who, usage.damage.into()),
            }
            if usage.action == ToolAction::Blast {
                self.breach(who, Breaker::Blast);
            }
            if usage.action == ToolAction::Hook {
                self.reel_in(who, usage.range);
            }
        }
        Ok(())
    }

    fn reel_in(&mut self, who: Who, range: u8) {
        for _ in 0..range {
            let Some(dir) = Dir::towards(self.monster(who).pos, self.hero.pos) else {
                break;
            };
            if !self.push_monster(who, dir) {
                break;
            }
        }
        self.emit(Event::Dazed(who, 1));
    }
}
