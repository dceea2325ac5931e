use std::time::Duration;

use super::take::Take;
use crate::content::ids::ItemId;
use crate::content::{Benefit, Content, HeroState, is_name};
use crate::estimate::{Estimate, Simulation, simulate};
use crate::floor::{Floor, Placed};
use crate::grammar::RuleId;
use crate::mission::AreaId;
use crate::seed::Seed;
use crate::strategy::{Remedy, Repair};

/// A proved floor, and how it came to be.
#[derive(Clone, Debug)]
pub struct Level {
    pub seed: Seed,
    pub depth: u32,
    pub ruleset: String,
    pub floor: Floor,
    /// What the floor is called, after its landmark.
    pub name: Option<String>,
    /// The name of its region's variant, if the region has any.
    pub region: Option<String>,
    /// The name of that variant's palette and rooms.
    pub look: Option<String>,
    /// The name of the rule that was dealt as its main idea. It may hold control characters.
    pub idea: Option<String>,
    /// The name of the guardian that holds its exit.
    pub guardian: Option<String>,
    /// What its rules say that they made, the floor's main idea first.
    pub ideas: Vec<String>,
    /// One for each target, the most important first.
    pub estimates: Vec<Estimate>,
    pub repairs: Vec<Repair>,
    pub primary_path: Vec<AreaId>,
    pub reference: HeroState,
    /// The reference hero's.
    pub simulation: Simulation,
    /// Empty in a level that was read from a save.
    pub workings: Workings,
}

/// What is of interest only while designing.
#[derive(Clone, Debug, Default)]
pub struct Workings {
    /// The time of each stage, in the attempt that was kept.
    pub timings: Vec<(&'static str, Duration)>,
    /// How many floors were begun.
    pub attempts: u32,
    /// Why those that failed outright were thrown away.
    pub setbacks: Vec<super::Setback>,
    /// How many object rewrites the climb measured.
    pub rewrites_tried: u32,
    pub applied: Vec<RuleId>,
    /// Of the graph of dependencies, in a ruleset with `placement`.
    pub linearity: Option<f64>,
    /// The attempt that was kept.
    pub take: Take,
}

/// The name with control characters escaped, so that it is safe on a terminal. This is not beside
/// the type because `seed` may not import `source`.
impl std::fmt::Display for Seed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&crate::source::plain(self.name()))
    }
}

impl Level {
    pub fn region_name<'a>(&'a self, content: &'a Content) -> &'a str {
        let written = &content.region(self.depth).name;
        self.region.as_ref().unwrap_or(written)
    }

    /// The difficulty that the simulation gives the reference hero.
    pub fn designed(&self) -> i32 {
        self.simulation.difficulty
    }

    /// The same simulation of another hero, which was the forecast in saves that have no outlook.
    pub fn simulate(&self, content: &Content, hero: &HeroState) -> Simulation {
        let tour: Vec<_> = self
            .simulation
            .states
            .iter()
            .map(|state| state.area)
            .collect();
        simulate(&self.floor.mission, &tour, content, hero, &self.reference)
    }

    /// What the way through holds that lasts for the rest of a run; or else the best that it holds.
    pub fn prizes(&self, content: &Content) -> Vec<Placed<ItemId>> {
        let rooms = self.floor.room_map();
        let mut on_the_way = self.floor.rewards.clone();
        on_the_way.retain(|reward| {
            let room = rooms[reward.at].filter(|room| self.primary_path.contains(room));
            let is_safe = room.is_some_and(|room| self.floor.mission.area(room).machine.is_none());
            is_safe && content.item(reward.what).price().unwrap_or(0) == 0
        });
        let lasts = |reward: &Placed<ItemId>| {
            let item = content.item(reward.what);
            let mut effects = item.effects().iter();
            item.is_offer()
                || item.is_relic()
                || effects.any(|it| matches!(it.benefit(), Benefit::Raises(_)))
        };
        if on_the_way.iter().any(lasts) {
            on_the_way.retain(lasts);
            return on_the_way;
        }
        on_the_way.retain(|reward| content.item(reward.what).weapon().is_none());
        Vec::from_iter(
            on_the_way
                .into_iter()
                .max_by_key(|reward| content.item(reward.what).size),
        )
    }

    /// Taken on the rooms, unless the ruleset has a mission graph apart from them.
    pub fn mission_linearity(&self) -> f64 {
        let of_rooms = || self.floor.mission.mission_linearity();
        self.workings.linearity.unwrap_or_else(of_rooms)
    }

    pub fn missed(&self) -> impl Iterator<Item = &Estimate> {
        self.estimates.iter().filter(|estimate| !estimate.is_met())
    }

    /// Whether each id beside the floor points into it, and each name is fit to print. A level from
    /// a save is checked before it is shown.
    pub fn is_sound(&self) -> bool {
        let mission = &self.floor.mission;
        let areas = |ids: &[AreaId]| ids.iter().all(|id| id.index() < mission.areas.len());
        let remedy = |remedy: &Remedy| match remedy {
            Remedy::Rewards(rewarded) => areas(rewarded),
            Remedy::Key { key, passages } => {
                key.index() < mission.keys.len()
                    && passages
                        .iter()
                        .all(|id| id.index() < mission.passages.len())
            }
        };
        let names = [&self.name, &self.region, &self.look, &self.guardian];
        names.into_iter().flatten().all(|name| is_name(name))
            && self.floor.landmark_fits()
            && areas(&self.primary_path)
            && self
                .simulation
                .states
                .iter()
                .all(|state| areas(&[state.area]))
            && self.repairs.iter().all(|repair| {
                !repair.areas.is_empty() && areas(&repair.areas) && remedy(&repair.remedy)
            })
    }
}
