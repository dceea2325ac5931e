//! One walk through a floor on paper, by a player with certain habits and a day's luck.

mod fights;
mod hazards;
mod loot;

use super::account::HEALTHY;
use super::dice::Dice;
use super::habits::{Habits, PROMPTED};
use super::stand_in::StandIn;
use super::stops::{Draw, Stop};
use super::tuning::{Luck, RoomOdds};
use super::venue::Venue;
use crate::content::ids::ItemId;
use crate::content::perk::Deed;
use crate::content::{HeroState, Strain};

/// The percentage of health that is too little to go on exploring.
const SPENT: i32 = 16;

/// Who comes down the stairs.
#[derive(Clone, Copy)]
pub struct Visitor<'a> {
    pub habits: &'a Habits,
    pub arrival: &'a HeroState,
    /// The hero that strain is measured against.
    pub reference: &'a HeroState,
}

/// How one walk went.
#[derive(Clone, Debug)]
pub struct Fate {
    pub difficulty: i32,
    /// The least health, which is 0 or less if the hero would have died.
    pub lowest_health: f64,
    /// How much work the walk was.
    pub steps: u64,
}

/// What happens in one room, summed over all the walks.
#[derive(Clone, Copy, Debug, Default)]
pub struct RoomSums {
    pub harm: f64,
    pub health: f64,
    pub shield: f64,
    pub energy: f64,
}

pub struct Outing<'a> {
    venue: &'a Venue<'a>,
    habits: &'a Habits,
    odds: RoomOdds,
    luck: Luck,
    dice: &'a mut Dice,
    hero: StandIn,
    /// The factor of all the damage of this walk.
    form: f64,
    /// The percentage of health at or below which supplies are used.
    cures_at: i32,
    strain: Strain,
    lowest_health: f64,
    /// A relic has had its chance to undo a death.
    is_spared: bool,
    harm: i32,
    altars: Vec<ItemId>,
    turns: f64,
    /// A gong has left nothing asleep.
    is_alarmed: bool,
    steps: u64,
}

impl<'a> Outing<'a> {
    /// `severity` is a factor of all the damage.
    pub fn new(
        venue: &'a Venue<'a>,
        visitor: Visitor<'a>,
        severity: f64,
        dice: &'a mut Dice,
    ) -> Self {
        let Visitor {
            habits,
            arrival,
            reference,
        } = visitor;
        let luck = venue.tuning.luck;
        // The less that is known of the player, the more their days differ.
        let doubt = luck.doubt / (f64::from(habits.fight_cost.evidence.max(1)) / 100.0).sqrt();
        // One who has had no chance to show it may be prompt or late.
        let is_late = habits.cures_at.evidence == 0 && dice.chance(0.5);
        Self {
            cures_at: if is_late {
                PROMPTED
            } else {
                habits.cures_at.percent()
            },
            venue,
            habits,
            odds: venue.tuning.rooms,
            luck,
            form: severity
                * (luck.bias + venue.tuning.rooms.stumble_fights * habits.stumbles.share())
                * habits.fight_cost.share()
                * dice.factor(libm::hypot(luck.floor, doubt)),
            dice,
            hero: venue.stand_in(arrival),
            strain: Strain::new(arrival, reference),
            lowest_health: arrival.health.into(),
            is_spared: false,
            harm: 0,
            altars: Vec::new(),
            turns: 0.0,
            is_alarmed: false,
            steps: 0,
        }
    }

    /// `sums` has an entry for each of the venue's stops.
    pub fn walk(mut self, sums: &mut [RoomSums]) -> Fate {
        self.hero.after(Deed::Arrival);
        self.read_map();
        self.recover();
        for (stop, sums) in self.venue.stops.iter().zip(sums) {
            if self.enters(stop) {
                self.visit(stop);
            }
            let state = &self.hero.state;
            sums.harm += f64::from(std::mem::take(&mut self.harm));
            sums.health += f64::from(state.health);
            sums.shield += f64::from(state.shield);
            sums.energy += f64::from(state.energy);
            self.steps += 1 + (state.pack.len() + state.relics.len()) as u64;
        }
        // The real order of rooms, fights and cures is never quite the walk's.
        let difficulty = f64::from(self.strain.difficulty());
        let blur = self.luck.blur * (difficulty / 40.0).sqrt() * self.dice.bell();
        Fate {
            difficulty: (difficulty + blur).round().max(0.0) as i32,
            lowest_health: self.lowest_health,
            steps: self.steps,
        }
    }

    fn enters(&mut self, stop: &Stop) -> bool {
        if stop.draw == Draw::Needed {
            return true;
        }
        let mut chance = self.habits.explores.share();
        if stop.draw == Draw::OnShow {
            chance *= self.odds.showcase;
        }
        if self.hero.state.health_percent() <= SPENT {
            chance *= self.odds.presses_on;
        }
        self.dice.chance(chance)
    }

    fn visit(&mut self, stop: &Stop) {
        let area = self.venue.area(stop.room);
        let walking = if self.hero.knows_the_map {
            stop.walking().midpoint(1.0)
        } else {
            stop.walking()
        };
        self.cross_hazards(stop, walking);
        self.meet_hunters(stop);
        let dwellers = self.venue.dwellers(stop.room);
        if !area.monsters.is_empty() && self.takes_on(stop, dwellers, walking) {
            self.fight(dwellers);
        }
        for _ in &area.keys {
            self.hero.after(Deed::Key);
        }
        for (place, &item) in area.rewards.iter().enumerate() {
            if place > 0 || area.machine.is_none() {
                self.find(stop, item);
            } else if self.dares() {
                self.find(stop, item);
                self.spring(stop);
            }
        }
        self.recover();
    }

    fn dares(&mut self) -> bool {
        let is_healthy = self.hero.state.health_percent() >= HEALTHY;
        let habit = if is_healthy {
            self.habits.dares
        } else {
            self.habits.dares_hurt
        };
        self.dice.chance(habit.share())
    }
}
