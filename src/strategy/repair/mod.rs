//! The second stage: each pointless area is given rewards, or a key that the floor cannot do
//! without (Adams 2002, 4.3.2).

mod bridges;
mod cuts;
mod paths;
mod sectors;

use serde::Deserialize;

use super::stock::{Sort, Treasury, Wish};
use super::{Draft, Fault, Job, StrategyKind};
use crate::budget::{Budget, Work};
use crate::content::RewardSize;
use crate::grammar::Value;
use crate::mission::{
    AreaId, KeyId, KeyKind, Mission, Neighbours, PassageId, examine_on, pointless_areas,
};
use crate::seed::Stream;

/// How many rooms are tried for a key that the floor must have.
const HIDING_PLACES: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct RepairRules {
    /// The chance in percent, for each room of a pointless area, that the area is given a key.
    pub key_chance: u8,
    /// Drawn evenly.
    pub keys: Vec<RepairKey>,
    /// Whether a floor that can be finished without any key is given one.
    pub needs_a_key: bool,
}

impl Default for RepairRules {
    fn default() -> Self {
        Self {
            key_chance: 25,
            keys: vec![RepairKey::Key, RepairKey::Lever],
            needs_a_key: true,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum RepairKey {
    Key,
    Lever,
}

/// A pointless area, from its way in to its far end, and what was done with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub areas: Vec<AreaId>,
    pub remedy: Remedy,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// One reward went into each of these.
    Rewards(Vec<AreaId>),
    /// The key went to the far end, and its lock onto each of these.
    Key {
        key: KeyId,
        passages: Vec<PassageId>,
    },
}

/// How a strategy tells which areas are useful, and where a lock cannot be walked around.
trait Surveyor {
    fn is_useful(&self, area: AreaId) -> bool;
    /// The area now holds a reward, or the key to the passages that were just `locked`.
    fn add_goal(&mut self, mission: &Mission, area: AreaId, locked: &[PassageId]);
    /// Passages that, once locked, stop a hero who has not been to `area`, and leave the floor
    /// fair.
    fn lock_sites(
        &mut self,
        mission: &Mission,
        area: AreaId,
        stream: &mut Stream,
    ) -> Option<Vec<PassageId>>;
}

/// With `rules` of `None`, pointless areas are left as they are. The floor's tool is placed in any
/// case.
pub fn repair(
    job: &Job,
    draft: &mut Draft,
    rules: Option<&RepairRules>,
    stream: &mut Stream,
) -> Result<Vec<Repair>, Fault> {
    let budget = job.budget;
    // This is for seeing whether the exit needs a key.
    if !draft.mission.pay_for_reach(budget) {
        return Err(Fault::TooManyKeys);
    }
    let mut treasury = Treasury::new(
        job,
        draft
            .mission
            .areas
            .iter()
            .flat_map(|area| area.rewards.iter().copied()),
    );
    grant_rewards(job, draft, &mut treasury, stream);
    let mission = &mut draft.mission;
    let neighbours = mission.neighbours();
    sectors::lock_borders(mission, &neighbours, &draft.sectors, stream);
    let listed = (job.tactics.kind == StrategyKind::LevelStrategy2)
        .then(|| paths::AllPaths::of(mission, &neighbours, budget));
    let surveyor: Box<dyn Surveyor> = match listed.flatten() {
        Some(paths) => Box::new(paths),
        None => Box::new(bridges::SuperNodes::of(
            mission,
            &neighbours,
            job.tactics.recalculate_path,
            budget,
        )),
    };
    let mut mender = Mender {
        mission,
        neighbours: &neighbours,
        surveyor,
        treasury,
        budget,
        repairs: Vec::new(),
    };

    if let Some(tool) = job.place.tool {
        let is_placed = mender
            .mission
            .keys
            .iter()
            .any(|key| key.kind == KeyKind::Tool(tool));
        if !is_placed && !mender.require(KeyKind::Tool(tool), stream) {
            return Err(if budget.is_spent() {
                Fault::SlowRepair
            } else {
                Fault::NoPlaceForTool(tool.name())
            });
        }
    }
    if let Some(rules) = rules {
        let kind = |stream: &mut Stream| {
            stream.pick(&rules.keys).map(|key| {
                if *key == RepairKey::Key {
                    KeyKind::Coloured
                } else {
                    KeyKind::Lever
                }
            })
        };
        if let Some(kind) =
            kind(stream).filter(|_| rules.needs_a_key && !mender.mission.exit_needs(|_| true))
        {
            mender.require(kind, stream);
        }
        let mut queue = mender.pointless(mender.mission.area_ids());
        while let Some(areas) = queue.pop() {
            let passages: usize = areas
                .iter()
                .map(|area| neighbours[area.index()].len())
                .sum();
            if !budget.affords(Work::Edit, 2 * areas.len() + passages / 4) {
                break;
            }
            let wants_key = stream.chance(u32::from(rules.key_chance) * areas.len().min(3) as u32);
            if !kind(stream).is_some_and(|kind| wants_key && mender.place_key(&areas, kind, stream))
                && !mender.place_rewards(&areas, stream)
            {
                continue;
            }
            // Only the way to the far end has become useful, so side branches may still be
            // pointless.
            queue.extend(mender.pointless(areas.into_iter()));
        }
    }
    if budget.is_spent() {
        Err(Fault::SlowRepair)
    } else {
        Ok(mender.repairs)
    }
}

/// Rewards that the shape rules asked for give their rooms a purpose, so they are settled first and
/// for good.
fn grant_rewards(job: &Job, draft: &mut Draft, treasury: &mut Treasury, stream: &mut Stream) {
    let words = &job.book.lexicon;
    for (area, notes) in draft.mission.areas.iter_mut().zip(&mut draft.notes) {
        for attr in notes.iter().filter(|attr| attr.name == words.reward) {
            let Value::Word(word) = attr.value else {
                continue;
            };
            if job.budget.is_spent() {
                return;
            }
            let item = match words.wish(attr.name, word) {
                Some(Wish::Item(item)) => Some(item),
                Some(Wish::ItemOf(sort)) => treasury
                    .draw(sort, stream)
                    .or_else(|| treasury.draw(Sort::Any, stream)),
                _ => None,
            };
            area.rewards
                .extend(item.inspect(|&item| treasury.add(item)));
        }
        notes.retain(|attr| attr.name != words.reward);
    }
}

struct Mender<'a> {
    mission: &'a mut Mission,
    neighbours: &'a Neighbours,
    surveyor: Box<dyn Surveyor + 'a>,
    treasury: Treasury<'a>,
    budget: &'a Budget,
    repairs: Vec<Repair>,
}

impl Mender<'_> {
    fn pointless(&self, among: impl Iterator<Item = AreaId>) -> Vec<Vec<AreaId>> {
        pointless_areas(among, self.neighbours, |area| self.surveyor.is_useful(area))
    }

    fn place_key(&mut self, areas: &[AreaId], kind: KeyKind, stream: &mut Stream) -> bool {
        let sites = self
            .surveyor
            .lock_sites(self.mission, areas[areas.len() - 1], stream);
        sites.is_some_and(|passages| self.lock(areas, kind, passages))
    }

    fn lock(&mut self, areas: &[AreaId], kind: KeyKind, passages: Vec<PassageId>) -> bool {
        self.budget.spend(Work::Visit, self.mission.keys.len());
        let (far_end, key) = (areas[areas.len() - 1], self.mission.add_key(kind));
        add_lock(self.mission, key, far_end, &passages);
        let was_pointless = !self.surveyor.is_useful(far_end);
        self.surveyor.add_goal(self.mission, far_end, &passages);
        if was_pointless {
            self.repairs.push(Repair {
                areas: areas.to_vec(),
                remedy: Remedy::Key { key, passages },
            });
        }
        true
    }

    /// Places a key that the exit needs: in a pointless area if one will do, and else wherever it
    /// can.
    fn require(&mut self, kind: KeyKind, stream: &mut Stream) -> bool {
        let mut places = self.pointless(self.mission.area_ids());
        stream.shuffle(&mut places);
        places.sort_by_key(|areas| std::cmp::Reverse(areas.len().min(3)));
        places.truncate(HIDING_PLACES);
        let path = self.mission.primary_path_within(self.budget);
        let mut others: Vec<_> = self
            .mission
            .area_ids()
            .filter(|&area| area != self.mission.exit)
            .collect();
        stream.shuffle(&mut others);
        others.sort_by_cached_key(|area| (*area == self.mission.start, path.contains(area)));
        places.extend(
            others
                .into_iter()
                .take(HIDING_PLACES)
                .chain([self.mission.start])
                .map(|area| vec![area]),
        );
        let budget = self.budget;
        places
            .iter()
            .take_while(|_| !budget.is_spent())
            .any(|areas| {
                self.place_key(areas, kind, stream)
                    || cuts::narrowest(
                        self.mission,
                        self.neighbours,
                        areas[areas.len() - 1],
                        budget,
                        stream,
                    )
                    .is_some_and(|passages| self.lock(areas, kind, passages))
            })
    }

    /// The far end gets a reward as large as the area, and a large area gets more on the way.
    fn place_rewards(&mut self, areas: &[AreaId], stream: &mut Stream) -> bool {
        let size = match areas.len() + usize::from(stream.chance(35)) {
            ..=1 => RewardSize::Small,
            2..=3 => RewardSize::Medium,
            _ => RewardSize::Large,
        };
        let mut wanted = vec![(areas[areas.len() - 1], size)];
        wanted.extend(
            (0..areas.len() / 4).map(|_| (areas[stream.index(areas.len())], RewardSize::Small)),
        );
        let mut rewarded = Vec::new();
        for (area, size) in wanted {
            let item = self
                .treasury
                .draw(Sort::Sized(size), stream)
                .or_else(|| self.treasury.draw(Sort::Any, stream));
            let Some(item) = item else { break };
            self.treasury.add(item);
            self.mission.area_mut(area).rewards.push(item);
            self.surveyor.add_goal(self.mission, area, &[]);
            rewarded.push(area);
        }
        let is_mended = !rewarded.is_empty();
        self.repairs.extend(is_mended.then(|| Repair {
            areas: areas.to_vec(),
            remedy: Remedy::Rewards(rewarded),
        }));
        is_mended
    }
}

fn add_lock(mission: &mut Mission, key: KeyId, area: AreaId, passages: &[PassageId]) {
    mission.area_mut(area).keys.push(key);
    let lock = mission.lock_for(key, 1);
    passages
        .iter()
        .for_each(|passage| mission.passages[passage.index()].locks.push(lock.clone()));
}

/// Whether a key in `area` with its lock on these passages would be needed, and would leave the
/// floor fair.
fn is_sound(mission: &Mission, area: AreaId, passages: &[PassageId], budget: &Budget) -> bool {
    if !mission.pay_for_reach(budget) {
        return false;
    }
    let mut trial = mission.clone();
    let key = trial.add_key(KeyKind::Coloured);
    add_lock(&mut trial, key, area, passages);
    passages
        .iter()
        .all(|&passage| mission.passage(passage).locks.is_empty())
        && trial.exit_needs(|other| other == key)
        && examine_on(&trial, budget).is_fair()
}
