//! Tools in a fight, and the effects of items and altars.

use super::Referee;
use crate::content::ids::ItemId;
use crate::content::{Effect, ToolAction, Trait, trait_of};
use crate::game::{Event, Game, Mind, Refusal, Who};
use crate::grid::{Dir, Pos};
use crate::mission::Tool;

impl Game {
    /// The monster that a tool would be aimed at and the energy that it would take, or why it
    /// cannot be used.
    pub(in crate::game) fn aim_tool(&self, tool: Tool, target: Pos) -> Result<(Who, u8), Refusal> {
        let usage = self
            .content
            .tool_use(tool)
            .filter(|_| self.hero.tools.contains(&tool))
            .ok_or(Refusal::NotHeld)?;
        let wait = self.view().recharge(tool);
        if wait > 0 {
            return Err(Refusal::Recharging(wait));
        }
        let who = self.view().monster_at(target).ok_or(Refusal::NoTarget)?.who;
        if self.hero.pos.chebyshev(target) > usage.range.into() || !self.is_exposed(target) {
            return Err(Refusal::OutOfReach);
        }
        let energy = if self.would_crack(who, tool) {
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
            match trait_of!(self.kind_of(who), Trait::Shelled { turns, .. } => *turns) {
                Some(turns) if self.would_crack(who, tool) => {
                    self.emit(Event::Cracked(who, turns));
                    self.rouse(who);
                }
                _ => self.strike_monster(who, usage.damage.into()),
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

    pub(super) fn use_item(&mut self, id: ItemId) -> Result<(), Refusal> {
        if !self.hero.state.pack.contains(&id) {
            return Err(Refusal::NotHeld);
        }
        self.spend_on(id, Event::Used(id))
    }

    /// Uses up an item or an altar, unless that would waste it.
    pub(super) fn spend_on(&mut self, id: ItemId, spending: Event) -> Result<(), Refusal> {
        let effects = self.content.item(id).effects().to_vec();
        let in_sight: Vec<Who> = self
            .view()
            .monsters()
            .iter()
            .map(|monster| monster.who)
            .collect();
        if self.view().would_waste(id) {
            return Err(Refusal::Pointless);
        }
        self.emit(spending);
        for effect in effects {
            if effect == Effect::Reveal {
                self.emit(Event::Mapped);
            }
            // The farthest first, so that a gale does not pile the near ones against them.
            in_sight
                .iter()
                .rev()
                .for_each(|&who| self.afflict(who, effect));
        }
        Ok(())
    }

    fn afflict(&mut self, who: Who, effect: Effect) {
        match effect {
            Effect::Smite(damage) => self.strike_monster(who, damage.into()),
            Effect::Stun(turns) => self.emit(Event::Dazed(who, turns.saturating_add(1))),
            Effect::Lull if !self.kind_of(who).guardian => {
                self.emit(Event::Mind(who, Mind::Lulled))
            }
            Effect::Repel(tiles) => {
                if let Some(away) = Dir::towards(self.hero.pos, self.monster(who).pos) {
                    (0..tiles).all(|_| self.push_monster(who, away));
                    self.emit(Event::Dazed(who, 1));
                }
            }
            _ => {}
        }
    }
}
