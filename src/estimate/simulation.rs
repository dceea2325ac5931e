//! The player-state simulation (Adams 2002, 5.1.2.4): a quick walk over the mission graph.
//!
//! Adams walks the primary path. A player does not know the map, so this walks [`Mission::tour`].

use serde::{Deserialize, Serialize};

use crate::content::{Content, HeroState, Strain};
use crate::mission::{Area, AreaId, Mission};

/// The hero on leaving an area for the first time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PlayerState {
    pub area: AreaId,
    /// May be negative, so that a floor that kills twice over counts as harder.
    pub health: i32,
    pub shield: i32,
    pub energy: i32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Simulation {
    pub states: Vec<PlayerState>,
    pub difficulty: i32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outcome {
    pub difficulty: i32,
    /// The share of rooms left with health, shield or energy under half, as the mean of the three.
    pub percent_low: i32,
}

/// Walks `hero` along `tour`. Strain is measured against `reference`.
pub fn simulate(
    mission: &Mission,
    tour: &[AreaId],
    content: &Content,
    hero: &HeroState,
    reference: &HeroState,
) -> Simulation {
    let mut states = Vec::with_capacity(mission.areas.len());
    let record = |area, hero: &HeroState| {
        states.push(PlayerState { area, health: hero.health, shield: hero.shield, energy: hero.energy });
    };
    let outcome = Simulator::new(content).run(mission, &first_visits(mission, tour), hero, reference, record);
    Simulation { states, difficulty: outcome.difficulty }
}

pub(super) fn first_visits(mission: &Mission, tour: &[AreaId]) -> Vec<AreaId> {
    let mut seen = vec![false; mission.areas.len()];
    tour.iter().copied().filter(|area| !std::mem::replace(&mut seen[area.index()], true)).collect()
}

pub(super) struct Simulator<'a> {
    content: &'a Content,
}

impl<'a> Simulator<'a> {
    pub fn new(content: &'a Content) -> Self {
        Self { content }
    }

    pub fn run(
        &mut self,
        mission: &Mission,
        visits: &[AreaId],
        arrival: &HeroState,
        reference: &HeroState,
        mut record: impl FnMut(AreaId, &HeroState),
    ) -> Outcome {
        let (mut hero, mut strain, mut low) = (arrival.clone(), Strain::new(arrival, reference), 0);
        for &id in visits {
            let area = mission.area(id);
            self.fight(&mut hero, area);
            strain.observe(&hero);
            area.rewards.iter().for_each(|&item| hero.take(self.content, item));
            self.recover(&mut hero);
            strain.observe(&hero);
            let levels = [
                (hero.health, hero.max_health),
                (hero.shield, hero.max_shield),
                (hero.energy, hero.max_energy),
            ];
            low += levels.into_iter().filter(|&(level, most)| level < most / 2).count();
            record(id, &hero);
        }
        Outcome {
            difficulty: strain.difficulty(),
            percent_low: (low * 100 / (3 * visits.len()).max(1)) as i32,
        }
    }

    fn fight(&mut self, hero: &mut HeroState, area: &Area) {
        for &monster in &area.monsters {
            hero.fight(self.content, monster);
        }
    }

    fn recover(&self, hero: &mut HeroState) {
        while let Some(item) = hero.next_supply(self.content) {
            hero.consume(self.content, item);
        }
    }
}
