//! Putting keys and rewards into backwaters.

use std::cmp::Reverse;

use super::cuts;
use super::locking::add_lock;
use super::remedy::{Remedy, Repair};
use super::rules::RepairRules;
use super::wayfinder::Wayfinder;
use crate::budget::{Budget, Work};
use crate::content::RewardSize;
use crate::mission::{AreaId, KeyKind, Mission, Neighbours, PassageId, pointless_areas};
use crate::seed::Stream;
use crate::strategy::stock::Treasury;
use crate::strategy::wish::Sort;

/// For a key that the floor must have: how many backwaters are tried, and then how many other
/// rooms.
const HIDING_PLACES: usize = 12;
/// A backwater of more rooms than this is no better a place for a key.
const DEEP_ENOUGH: usize = 3;
/// The chance in percent that a backwater is rewarded as if it had one room more.
const GENEROSITY: u32 = 35;
/// A backwater gets one more small reward for each so many rooms.
const ROOMS_PER_EXTRA: usize = 4;

pub struct Mender<'a> {
    pub mission: &'a mut Mission,
    pub neighbours: &'a Neighbours,
    pub wayfinder: Box<dyn Wayfinder + 'a>,
    pub treasury: Treasury<'a>,
    pub budget: &'a Budget,
    pub repairs: Vec<Repair>,
}

impl Mender<'_> {
    /// Gives every backwater a key or rewards. It stops early if the budget is spent.
    pub fn mend_all(&mut self, rules: &RepairRules, stream: &mut Stream) {
        let mut backwaters = self.backwaters(self.mission.area_ids());
        while let Some(areas) = backwaters.pop() {
            let degree = |area: &AreaId| self.neighbours[area.index()].len();
            let passages: usize = areas.iter().map(degree).sum();
            if !self
                .budget
                .affords(Work::Edit, 2 * areas.len() + passages / 4)
            {
                return;
            }
            if self.mend(&areas, rules, stream) {
                // Only the way to the far end has become useful, so side branches may be left.
                backwaters.extend(self.backwaters(areas.into_iter()));
            }
        }
    }

    /// Places a key that the exit needs, in a backwater if one will do, and else wherever it can.
    pub fn require_key(&mut self, kind: KeyKind, stream: &mut Stream) -> bool {
        for areas in self.hiding_places(stream) {
            if self.budget.is_spent() {
                break;
            }
            if self.try_key(&areas, kind, stream) {
                return true;
            }
            let cut = cuts::narrowest(
                self.mission,
                self.neighbours,
                far_end(&areas),
                self.budget,
                stream,
            );
            if let Some(passages) = cut {
                self.place_key(&areas, kind, passages);
                return true;
            }
        }
        false
    }

    fn backwaters(&self, among: impl Iterator<Item = AreaId>) -> Vec<Vec<AreaId>> {
        pointless_areas(among, self.neighbours, |area| {
            self.wayfinder.is_useful(area)
        })
    }

    /// False if the backwater could be given nothing.
    fn mend(&mut self, areas: &[AreaId], rules: &RepairRules, stream: &mut Stream) -> bool {
        let rooms = areas.len().min(DEEP_ENOUGH) as u32;
        let wants_key = stream.chance(u32::from(rules.key_chance) * rooms);
        if let Some(kind) = rules.draw_key(stream)
            && wants_key
            && self.try_key(areas, kind, stream)
        {
            return true;
        }
        self.place_rewards(areas, stream)
    }

    /// The best first: deep backwaters, shallow ones, rooms off the primary path, rooms on it, and
    /// the start. Chance orders the equals.
    fn hiding_places(&self, stream: &mut Stream) -> Vec<Vec<AreaId>> {
        let mission = &*self.mission;
        let mut places = self.backwaters(mission.area_ids());
        stream.shuffle(&mut places);
        places.sort_by_key(|areas| Reverse(areas.len().min(DEEP_ENOUGH)));
        places.truncate(HIDING_PLACES);

        let path = mission.primary_path_within(self.budget);
        let mut rooms: Vec<AreaId> = mission.area_ids().collect();
        rooms.retain(|&area| area != mission.exit);
        stream.shuffle(&mut rooms);
        rooms.sort_by_cached_key(|area| (*area == mission.start, path.contains(area)));
        for &area in rooms.iter().take(HIDING_PLACES) {
            places.push(vec![area]);
        }
        places.push(vec![mission.start]);
        places
    }

    /// Puts a key at the far end, if the strategy finds a place for its lock.
    fn try_key(&mut self, areas: &[AreaId], kind: KeyKind, stream: &mut Stream) -> bool {
        let Some(passages) = self
            .wayfinder
            .passages_to_lock(self.mission, far_end(areas), stream)
        else {
            return false;
        };
        self.place_key(areas, kind, passages);
        true
    }

    fn place_key(&mut self, areas: &[AreaId], kind: KeyKind, passages: Vec<PassageId>) {
        self.budget.spend(Work::Visit, self.mission.keys.len());
        let area = far_end(areas);
        let was_pointless = !self.wayfinder.is_useful(area);
        let key = self.mission.add_key(kind);
        add_lock(self.mission, key, area, &passages);
        self.wayfinder.add_goal(self.mission, area, &passages);
        if was_pointless {
            self.record(areas, Remedy::Key { key, passages });
        }
    }

    /// The far end gets a reward as large as the backwater, and a large one gets more on the way.
    /// False if the floor has no rewards to give.
    fn place_rewards(&mut self, areas: &[AreaId], stream: &mut Stream) -> bool {
        let size = match areas.len() + usize::from(stream.chance(GENEROSITY)) {
            ..=1 => RewardSize::Small,
            2..=3 => RewardSize::Medium,
            _ => RewardSize::Large,
        };
        let mut wanted = vec![(far_end(areas), size)];
        for _ in 0..areas.len() / ROOMS_PER_EXTRA {
            wanted.push((areas[stream.index(areas.len())], RewardSize::Small));
        }

        let mut rewarded = Vec::new();
        for (area, size) in wanted {
            let Some(item) = self.treasury.draw_or_any(Sort::Sized(size), stream) else {
                break;
            };
            self.treasury.add(item);
            self.mission.area_mut(area).rewards.push(item);
            self.wayfinder.add_goal(self.mission, area, &[]);
            rewarded.push(area);
        }
        if rewarded.is_empty() {
            return false;
        }
        self.record(areas, Remedy::Rewards(rewarded));
        true
    }

    fn record(&mut self, areas: &[AreaId], remedy: Remedy) {
        let areas = areas.to_vec();
        self.repairs.push(Repair { areas, remedy });
    }
}

fn far_end(areas: &[AreaId]) -> AreaId {
    areas[areas.len() - 1]
}
