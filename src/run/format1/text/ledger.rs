//! What format 1 leaves unsaid, worked out with release 1's arithmetic.
//!
//! A line says that the hero was hurt for 5, and not how much of it the shield took. This says how
//! much.

use std::collections::BTreeMap;

use super::floor::{Hero, KeyKind};
use super::lines::{Event, Floor, Mind};
use super::tables::{Effect, HazardRule, ItemKind, Tables, Tool, Trait};
use super::{Fault, ensure};

pub const RESOURCE_LIMIT: i32 = 100_000;
const UNKNOWN_ITEM: Fault = "an item is of no known kind";

/// How a floor stands before its first turn.
pub struct Start {
    pub hero: Hero,
    pub wielded: u16,
    pub tools: Vec<Tool>,
    pub monsters: Vec<Posting>,
}

pub struct Posting {
    pub health: i32,
    pub mind: Mind,
    pub holds_exit: bool,
}

#[derive(Clone, PartialEq)]
pub struct Condition {
    pub state: Hero,
    pub fury: u8,
    pub ward: u8,
}

/// Follows the hero through one floor's events.
#[derive(Clone)]
pub struct Ledger {
    pub hero: Condition,
    /// The treasure that each thief holds.
    loot: BTreeMap<u16, u32>,
}

impl Floor {
    pub fn start(&self, tables: &Tables) -> Result<Start, Fault> {
        let (arrival, mission) = (&self.arrival, &self.level.floor.mission);
        let wielded = arrival
            .wielded
            .or(arrival.hero.free_weapon(tables))
            .ok_or("the hero has no weapon")?;
        let mut tools = Vec::new();
        for tool in [Tool::Bombs, Tool::Grapple, Tool::FireCharm] {
            let mut held = mission
                .held
                .iter()
                .filter_map(|&key| mission.keys.get(key as usize));
            if arrival.tools.contains(&tool) || held.any(|key| key.kind == KeyKind::Tool(tool)) {
                tools.push(tool);
            }
        }
        Ok(Start {
            hero: arrival.hero.clone(),
            wielded,
            tools,
            monsters: self.postings(tables)?,
        })
    }

    fn postings(&self, tables: &Tables) -> Result<Vec<Posting>, Fault> {
        let floor = &self.level.floor;
        let exit_room = floor
            .rooms
            .get(floor.mission.exit as usize)
            .ok_or("the exit is in no room")?;
        let mut postings = Vec::new();
        for placed in &floor.monsters {
            let kind = tables
                .monsters
                .get(usize::from(placed.what))
                .ok_or("a monster is of no known kind")?;
            let mind = if kind.traits.iter().any(|rule| matches!(rule, Trait::Lurks)) {
                Mind::Lurking
            } else if kind
                .traits
                .iter()
                .any(|rule| matches!(rule, Trait::Patrols))
            {
                Mind::Idle
            } else {
                Mind::Asleep
            };
            let stands_on = |&(x, y, length): &(i16, i16, u8)| {
                y == placed.at.1
                    && (0..length.into()).contains(&(i32::from(placed.at.0) - i32::from(x)))
            };
            let holds_exit = kind.guardian && exit_room.tiles.iter().any(stands_on);
            postings.push(Posting {
                health: kind.health.into(),
                mind,
                holds_exit,
            });
        }
        Ok(postings)
    }
}

impl Tables {
    /// Whether a hazard is gone once it has sprung.
    pub fn springs_once(&self, hazard: u16) -> bool {
        let rule = self
            .hazards
            .get(usize::from(hazard))
            .map(|hazard| &hazard.rule);
        matches!(
            rule,
            Some(HazardRule::Alarm(_) | HazardRule::Snare(_) | HazardRule::Burst)
        )
    }
}

impl Ledger {
    pub fn new(arrival: Hero) -> Self {
        Self {
            hero: Condition {
                state: arrival,
                fury: 0,
                ward: 0,
            },
            loot: BTreeMap::new(),
        }
    }

    /// Enters an event, and says whether it changed the hero.
    pub fn enter(&mut self, event: &Event, tables: &Tables) -> Result<bool, Fault> {
        // Most events are steps, and need no copy of the hero.
        if matches!(event, Event::At(_) | Event::Go(..) | Event::Mind(..)) {
            return Ok(false);
        }
        let (before, hero) = (self.hero.clone(), &mut self.hero);
        match *event {
            Event::Took(id) => hero.state.take(id, tables)?,
            Event::Used(id) => hero.consume(id, tables)?,
            Event::Offered(id) => hero.offer(id, tables)?,
            Event::Swung(id) => {
                hero.state
                    .spend_energy(tables.weapon(id).ok_or(UNKNOWN_ITEM)?.energy);
                hero.fury = hero.fury.saturating_sub(1);
            }
            Event::Worked(_, energy) | Event::Drained(energy) => hero.state.spend_energy(energy),
            Event::Hurt(_, damage) => {
                let absorbed = hero.state.shield.min(damage.into());
                hero.state.shield -= absorbed;
                hero.state.health = hero
                    .state
                    .health
                    .saturating_sub(i32::from(damage) - absorbed);
            }
            Event::Pierced(_, damage) => {
                hero.state.health = hero.state.health.saturating_sub(damage.into())
            }
            Event::Warded(_) => hero.ward = hero.ward.saturating_sub(1),
            Event::Robbed(thief, most) => {
                let stolen = hero.state.treasure.min(most.into());
                hero.state.treasure -= stolen;
                let loot = self.loot.entry(thief).or_default();
                *loot = loot.saturating_add(stolen);
            }
            Event::Slain(who) => {
                hero.state.treasure = hero
                    .state
                    .treasure
                    .saturating_add(self.loot.remove(&who).unwrap_or(0));
            }
            _ => {}
        }
        Ok(self.hero != before)
    }
}

impl Condition {
    fn consume(&mut self, id: u16, tables: &Tables) -> Result<(), Fault> {
        let slot = self.state.pack.iter().position(|&held| held == id);
        let (Some(slot), Some(ItemKind::Carried(effects))) = (slot, tables.item(id)) else {
            return Err("the hero uses something that is not held");
        };
        self.state.pack.remove(slot);
        self.bless(effects);
        Ok(())
    }

    fn offer(&mut self, id: u16, tables: &Tables) -> Result<(), Fault> {
        let Some(ItemKind::Altar { price, effects }) = tables.item(id) else {
            return Err("there is no altar");
        };
        ensure(
            self.state.treasure >= u32::from(*price),
            "the hero cannot pay at the altar",
        )?;
        self.state.treasure -= u32::from(*price);
        self.bless(effects);
        Ok(())
    }

    fn bless(&mut self, effects: &[Effect]) {
        for &effect in effects {
            match effect {
                Effect::Fury(blows) => self.fury = self.fury.saturating_add(blows),
                Effect::Ward(hits) => self.ward = self.ward.saturating_add(hits),
                _ => self.state.restore(effect),
            }
        }
    }
}

impl Hero {
    /// The hardest hitting that costs no energy, and of those the last.
    pub fn free_weapon(&self, tables: &Tables) -> Option<u16> {
        let weapons = self
            .weapons
            .iter()
            .filter_map(|&id| Some((id, tables.weapon(id)?)));
        let free = weapons.filter(|(_, weapon)| weapon.energy == 0);
        free.max_by_key(|(_, weapon)| weapon.rating)
            .map(|(id, _)| id)
    }

    fn spend_energy(&mut self, energy: u8) {
        self.energy = (self.energy - i32::from(energy)).max(0);
    }

    fn take(&mut self, id: u16, tables: &Tables) -> Result<(), Fault> {
        match tables.item(id).ok_or(UNKNOWN_ITEM)? {
            ItemKind::Weapon(_) if self.weapons.contains(&id) => {}
            ItemKind::Weapon(_) => self.weapons.push(id),
            ItemKind::Carried(_) => self.pack.push(id),
            ItemKind::Instant(effects) => {
                for &effect in effects {
                    self.restore(effect);
                }
            }
            ItemKind::Treasure(worth) => {
                self.treasure = self.treasure.saturating_add((*worth).into())
            }
            ItemKind::Chest(names) => {
                for name in names {
                    self.take(tables.item_named(name).ok_or(UNKNOWN_ITEM)?, tables)?;
                }
            }
            ItemKind::Altar { .. } => {}
        }
        Ok(())
    }

    fn restore(&mut self, effect: Effect) {
        let (value, most, amount) = match effect {
            Effect::Heal(amount) | Effect::MaxHealth(amount) => {
                (&mut self.health, &mut self.max_health, amount)
            }
            Effect::Shield(amount) | Effect::MaxShield(amount) => {
                (&mut self.shield, &mut self.max_shield, amount)
            }
            Effect::Energy(amount) | Effect::MaxEnergy(amount) => {
                (&mut self.energy, &mut self.max_energy, amount)
            }
            _ => return,
        };
        if matches!(
            effect,
            Effect::MaxHealth(_) | Effect::MaxShield(_) | Effect::MaxEnergy(_)
        ) {
            *most = (*most + i32::from(amount)).min(RESOURCE_LIMIT);
        }
        *value = (*value + i32::from(amount)).min(*most);
    }
}
