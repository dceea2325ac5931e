//! What a floor's journal says of its player: where they went, what they fought, and what it cost.

use std::collections::BTreeMap;

use super::supplies::{is_supply, is_trick};
use crate::content::ids::{ItemId, MonsterId};
use crate::content::{Content, HeroState};
use crate::floor::Floor;
use crate::game::{Cause, Condition, Event, Turn, Who};
use crate::grid::Grid;
use crate::mission::AreaId;

/// A hero who keeps a supply for this many turns without being hurt has had time to use it.
const LEISURE: u32 = 25;
/// The percentage of health that is enough to court a risk.
pub const HEALTHY: i32 = 67;

/// Where a monster came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Provenance {
    Room(AreaId),
    Machine(AreaId),
    /// It picked up the hero's trail in this room.
    Hunt(AreaId),
}

/// A fight with the monsters of one provenance, and their young.
#[derive(Clone, Debug)]
pub struct Clash {
    /// As the first blow fell.
    pub hero: Condition,
    /// Those that came to blows, but not their young.
    pub monsters: Vec<MonsterId>,
    /// The health and shield that each kind took.
    pub harm: BTreeMap<MonsterId, i32>,
    /// What they would have taken besides, but for wards.
    pub warded: i32,
    /// What was used from the pack to help, but for supplies.
    pub tricks: Vec<ItemId>,
    /// The blows that the hero struck, and those of them from outside the monsters' room.
    pub blows: u32,
    pub blows_from_outside: u32,
    /// Whether all that came to blows are dead.
    pub is_won: bool,
}

impl Clash {
    /// The share of the fight that the hero drew out of the monsters' room.
    pub fn drawn_off(&self) -> f64 {
        f64::from(self.blows_from_outside) / f64::from(self.blows.max(1))
    }

    /// With what wards blocked.
    pub fn damage(&self) -> i32 {
        self.cost().saturating_add(self.warded)
    }

    pub fn cost(&self) -> i32 {
        self.harm
            .values()
            .fold(0, |sum, &harm| sum.saturating_add(harm))
    }
}

#[derive(Clone, Debug)]
pub struct Account {
    pub last_hero: HeroState,
    /// For each room.
    pub entered: Vec<bool>,
    /// For each room, what hazards took in it or on the way from it.
    pub hazard_harm: Vec<i32>,
    pub clashes: BTreeMap<Provenance, Clash>,
    /// The most health, in percent, at which a supply was used.
    pub cured_at: Option<i32>,
    /// The least at which one was kept in the pack, with time to take it and no waste.
    pub waited_at: Option<i32>,
    /// The rooms with a machine that were entered, each with whether the hero was healthy on last
    /// having the choice.
    pub temptations: BTreeMap<AreaId, bool>,
    pub sprung: Vec<AreaId>,
    pub is_cleared: bool,
}

struct Combatant {
    kind: MonsterId,
    provenance: Provenance,
    is_young: bool,
    has_fought: bool,
    is_alive: bool,
    is_hostile: bool,
    /// The last turn in which it did or suffered anything.
    stirred_at: usize,
}

struct Auditor<'a> {
    content: &'a Content,
    floor: &'a Floor,
    rooms: Grid<Option<AreaId>>,
    account: Account,
    hero: Condition,
    /// As this turn began.
    hero_before: Condition,
    /// The hero's, or the last before this passage.
    room: AreaId,
    is_in_a_passage: bool,
    /// In the order of their [`Who`].
    combatants: Vec<Combatant>,
    /// Those used since the last blow.
    tricks: Vec<ItemId>,
    turn: usize,
    /// Since the hero was last hurt, or had no supply that would help.
    turns_waited: u32,
}

impl Account {
    /// The turns must have been applied to the floor before, which checks them.
    pub fn of(content: &Content, floor: &Floor, arrival: &HeroState, turns: &[Turn]) -> Self {
        let count = floor.mission.areas.len();
        let hero = Condition {
            state: arrival.clone(),
            fury: 0,
            ward: 0,
        };
        let mut auditor = Auditor {
            content,
            floor,
            rooms: floor.room_map(),
            account: Self {
                entered: vec![false; count],
                hazard_harm: vec![0; count],
                last_hero: arrival.clone(),
                clashes: BTreeMap::new(),
                cured_at: None,
                waited_at: None,
                temptations: BTreeMap::new(),
                sprung: Vec::new(),
                is_cleared: false,
            },
            hero_before: hero.clone(),
            hero,
            room: floor.mission.start,
            is_in_a_passage: false,
            combatants: Vec::new(),
            tricks: Vec::new(),
            turn: 0,
            turns_waited: 0,
        };
        auditor.account.entered[auditor.room.index()] = true;
        for placed in &floor.monsters {
            let room = auditor.rooms[placed.at].unwrap_or(auditor.room);
            auditor.enlist(placed.what, Provenance::Room(room), false);
        }
        for Turn(_, events) in turns {
            for event in events {
                auditor.read(event);
            }
            auditor.end_turn();
        }
        for survivor in auditor
            .combatants
            .iter()
            .filter(|it| it.is_alive && it.has_fought)
        {
            if let Some(clash) = auditor.account.clashes.get_mut(&survivor.provenance) {
                clash.is_won = false;
            }
        }
        auditor.account.last_hero = auditor.hero.state;
        auditor.account
    }
}

impl Auditor<'_> {
    fn read(&mut self, event: &Event) {
        match *event {
            Event::At(pos) => {
                self.room = self.rooms[pos].unwrap_or(self.room);
                self.is_in_a_passage = self.rooms[pos].is_none();
                self.account.entered[self.room.index()] = true;
                let has_machine = self.floor.mission.area(self.room).machine.is_some();
                if has_machine && !self.account.sprung.contains(&self.room) {
                    let is_healthy = self.hero.state.health_percent() >= HEALTHY;
                    self.account.temptations.insert(self.room, is_healthy);
                }
            }
            Event::Became(ref after) => self.hero.clone_from(after),
            Event::Used(item) if is_supply(self.content, item) => {
                self.account.cured_at = self
                    .account
                    .cured_at
                    .max(Some(self.hero.state.health_percent()));
            }
            Event::Used(item) if is_trick(self.content, item) => self.tricks.push(item),
            Event::Tripped(room) => self.account.sprung.push(room),
            Event::Descended => self.account.is_cleared = true,

            Event::Woke(room, kind, _) => self.enlist(kind, Provenance::Machine(room), false),
            Event::Tracked(kind, _) => self.enlist(kind, Provenance::Hunt(self.room), false),
            Event::Spawned(parent, kind, _) => {
                let provenance = self.stir(parent).provenance;
                self.enlist(kind, provenance, true);
            }
            Event::Mind(who, mind) => self.stir(who).is_hostile = mind.is_hostile(),
            Event::Go(who, _) | Event::Exerted(who, _) => _ = self.stir(who),
            Event::Hit(who, _) => {
                let provenance = self.stir(who).provenance;
                let is_outside = self.is_in_a_passage || provenance != Provenance::Room(self.room);
                let clash = self.engage(who.0.into());
                clash.blows += 1;
                clash.blows_from_outside += u32::from(is_outside);
            }
            Event::Slain(who) => self.stir(who).is_alive = false,

            Event::Hurt(cause, damage) | Event::Pierced(cause, damage) => {
                self.turns_waited = 0;
                match cause {
                    Cause::Hazard(_) => {
                        add(&mut self.account.hazard_harm[self.room.index()], damage)
                    }
                    Cause::Monster(kind) => {
                        if let Some(clash) = self.clash_with(kind) {
                            add(clash.harm.entry(kind).or_default(), damage);
                        }
                    }
                }
            }
            Event::Warded(Cause::Monster(kind)) => {
                let damage = self.content.monster(kind).damage;
                if let Some(clash) = self.clash_with(kind) {
                    add(&mut clash.warded, damage.into());
                }
            }
            _ => {}
        }
    }

    fn end_turn(&mut self) {
        if self.hero_before != self.hero {
            self.hero_before.clone_from(&self.hero);
        }
        self.turn += 1;
        match self.hero.state.next_supply(self.content) {
            Some(_) => self.turns_waited += 1,
            None => self.turns_waited = 0,
        }
        if self.turns_waited >= LEISURE {
            let level = self.hero.state.health_percent();
            self.account.waited_at = Some(self.account.waited_at.unwrap_or(level).min(level));
        }
    }

    fn enlist(&mut self, kind: MonsterId, provenance: Provenance, is_young: bool) {
        self.combatants.push(Combatant {
            kind,
            provenance,
            is_young,
            has_fought: false,
            is_alive: true,
            is_hostile: !matches!(provenance, Provenance::Room(_)) || is_young,
            stirred_at: self.turn,
        });
    }

    fn stir(&mut self, who: Who) -> &mut Combatant {
        let combatant = &mut self.combatants[usize::from(who.0)];
        combatant.stirred_at = self.turn;
        combatant
    }

    /// The journal names only the kind that struck. It was most likely the hunter of that kind
    /// that stirred last.
    fn clash_with(&mut self, kind: MonsterId) -> Option<&mut Clash> {
        let suspects = self
            .combatants
            .iter()
            .enumerate()
            .filter(|(_, it)| it.kind == kind);
        let (index, _) = suspects.max_by_key(|(_, it)| (it.is_hostile, it.stirred_at))?;
        Some(self.engage(index))
    }

    fn engage(&mut self, index: usize) -> &mut Clash {
        let combatant = &mut self.combatants[index];
        combatant.stirred_at = self.turn;
        let clash = self
            .account
            .clashes
            .entry(combatant.provenance)
            .or_insert_with(|| Clash {
                hero: self.hero_before.clone(),
                monsters: Vec::new(),
                harm: BTreeMap::new(),
                warded: 0,
                blows: 0,
                blows_from_outside: 0,
                tricks: Vec::new(),
                is_won: true,
            });
        if !std::mem::replace(&mut combatant.has_fought, true) && !combatant.is_young {
            clash.monsters.push(combatant.kind);
        }
        clash.tricks.append(&mut self.tricks);
        clash
    }
}

fn add(sum: &mut i32, damage: u16) {
    *sum = sum.saturating_add(damage.into());
}
