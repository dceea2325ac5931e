//! Measuring one mission many times while its contents change. The routes are found only once.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::fights::Fights;
use super::simulation::{first_visits, walk};
use super::{Gauge, Measure, Rhythm, Target};
use crate::budget::{Budget, Work};
use crate::content::{Content, HeroState};
use crate::mission::{Area, AreaId, AreaKind, Mission};

/// The most that the choices of way add to a size or a danger (Adams 2002, 4.2.1.2).
const CONNECTIVITY_SCALE: usize = 10;

/// How long each thing takes to get through, in a unit of the ruleset's choosing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sizes {
    /// A kind that is not listed has size 1.
    #[serde(default)]
    pub rooms: BTreeMap<AreaKind, u8>,
    pub monster: u8,
    pub hazard: u8,
    pub reward: u8,
    pub key: u8,
}

impl Sizes {
    pub fn of_kind(&self, kind: AreaKind) -> i32 {
        self.rooms.get(&kind).map_or(1, |&size| size.into())
    }

    fn of_contents(&self, area: &Area) -> i32 {
        let counts = [
            area.monsters.len(),
            area.hazards.len(),
            area.rewards.len(),
            area.keys.len(),
        ];
        let sizes = [self.monster, self.hazard, self.reward, self.key];
        counts
            .into_iter()
            .zip(sizes)
            .map(|(count, size)| count as i32 * i32::from(size))
            .sum()
    }
}

pub struct Survey<'a> {
    content: &'a Content,
    reference: &'a HeroState,
    sizes: &'a Sizes,
    budget: &'a Budget,
    fights: Fights<'a>,
    pub primary_path: Vec<AreaId>,
    pub tour: Vec<AreaId>,
    /// The tour without its second visits.
    pub visits: Vec<AreaId>,
    pub on_path: Vec<bool>,
    room_sizes: Vec<i32>,
    connectivity: i32,
    /// With none, any pacing will do.
    pub rhythm: Option<&'a Rhythm>,
}

impl<'a> Survey<'a> {
    pub fn new(
        mission: &Mission,
        content: &'a Content,
        reference: &'a HeroState,
        sizes: &'a Sizes,
        budget: &'a Budget,
    ) -> Self {
        let primary_path = mission.primary_path_within(budget);
        let tour = mission.tour_within(budget);
        let mut on_path = vec![false; mission.areas.len()];
        for area in &primary_path {
            on_path[area.index()] = true;
        }
        // The mean number of choices is at least 1, so 1 - 1/mean runs from 0 towards 1.
        let choices = mission.choices().max(1);
        let connectivity =
            (CONNECTIVITY_SCALE * choices.saturating_sub(mission.areas.len()) / choices) as i32;
        let room_sizes = mission
            .areas
            .iter()
            .map(|area| sizes.of_kind(area.kind))
            .collect();
        let visits = first_visits(mission, &tour);
        Self {
            content,
            reference,
            sizes,
            budget,
            fights: Fights::new(content, budget),
            primary_path,
            tour,
            visits,
            on_path,
            room_sizes,
            connectivity,
            rhythm: None,
        }
    }

    /// One value for each target. A target that is known last is given as met. They mean nothing
    /// once the budget is spent.
    pub fn measure(&self, mission: &Mission, targets: &[Target]) -> Vec<i32> {
        let mut outcome = None;
        let mut values = Vec::with_capacity(targets.len());
        for target in targets {
            let measure = match &target.gauge {
                Gauge::BuiltIn(measure) => *measure,
                Gauge::Custom(_, gauge) => {
                    values.push(gauge(mission, self.content));
                    continue;
                }
            };
            if matches!(measure, Measure::Difficulty | Measure::Fun) && outcome.is_none() {
                outcome = Some(walk(
                    mission,
                    &self.visits,
                    &self.fights,
                    self.reference,
                    self.reference,
                    |_, _| {},
                ));
            }
            let outcome = outcome.unwrap_or_default();
            values.push(match measure {
                Measure::Rooms => mission.areas.len() as i32,
                Measure::RoomSize => self.room_sizes.iter().sum(),
                Measure::Size => self.size(mission).all,
                Measure::ConnectedSize => self.size(mission).all + self.connectivity,
                Measure::PrimaryPathSize => self.size(mission).mean() + self.connectivity,
                Measure::Danger => self.danger(mission).all,
                Measure::ConnectedDanger => self.danger(mission).all + self.connectivity,
                Measure::PrimaryPathDanger => self.danger(mission).mean() + self.connectivity,
                Measure::Interest => self.interest(mission).all,
                Measure::PrimaryPathInterest => self.interest(mission).mean(),
                Measure::Difficulty => outcome.difficulty,
                Measure::Fun => self.interest(mission).mean().midpoint(outcome.percent_low),
                Measure::Pacing => self.pacing(mission),
                Measure::Width | Measure::Height | Measure::Flips => target.span.min,
            });
        }
        values
    }

    fn total(&self, mission: &Mission, value: impl Fn(usize, &Area) -> i32) -> Totals {
        let mut totals = Totals::default();
        for (index, area) in mission.areas.iter().enumerate() {
            let things = area.monsters.len() + area.hazards.len() + area.rewards.len();
            self.budget.spend(Work::Glance, 6 + 2 * things);
            let value = value(index, area);
            totals.all = totals.all.saturating_add(value);
            if self.on_path[index] {
                totals.on_path = totals.on_path.saturating_add(value);
            }
        }
        totals
    }

    fn size(&self, mission: &Mission) -> Totals {
        self.total(mission, |index, area| {
            self.room_sizes[index] + self.sizes.of_contents(area)
        })
    }

    /// In the unit of difficulty: percent of the reference hero's health and shield.
    fn danger(&self, mission: &Mission) -> Totals {
        let points = self.total(mission, |_, area| self.danger_in(area));
        let percent = |points: i32| points.saturating_mul(100) / self.reference.vitality().max(1);
        Totals {
            all: percent(points.all),
            on_path: percent(points.on_path),
        }
    }

    /// In points of health and shield.
    fn danger_in(&self, area: &Area) -> i32 {
        let fights = area
            .monsters
            .iter()
            .map(|&id| self.fights.cost(self.reference, id).damage);
        let hazards = area
            .hazards
            .iter()
            .map(|&id| i32::from(self.content.hazard(id).damage));
        fights.chain(hazards).fold(0, i32::saturating_add)
    }

    fn pacing(&self, mission: &Mission) -> i32 {
        let Some(rhythm) = self.rhythm else {
            return 0;
        };
        self.budget.spend(Work::Visit, self.visits.len());
        let dangers = self
            .visits
            .iter()
            .map(|&id| self.danger_in(mission.area(id)));
        rhythm.miss(&dangers.collect::<Vec<_>>())
    }

    fn interest(&self, mission: &Mission) -> Totals {
        self.total(mission, |_, area| {
            let monsters = area
                .monsters
                .iter()
                .map(|&id| i32::from(self.content.monster(id).fun));
            let hazards = area
                .hazards
                .iter()
                .map(|&id| i32::from(self.content.hazard(id).fun));
            let rewards = area
                .rewards
                .iter()
                .map(|&id| self.content.item(id).size as i32 + 1);
            monsters.chain(hazards).chain(rewards).sum::<i32>() + area.keys.len() as i32
        })
    }
}

#[derive(Clone, Copy, Default)]
struct Totals {
    all: i32,
    on_path: i32,
}

impl Totals {
    fn mean(self) -> i32 {
        self.all.midpoint(self.on_path)
    }
}
