//! The second stage: each pointless area is given rewards, or a key that the floor cannot do
//! without (Adams 2002, 4.3.2).
//!
//! A *goal* is the exit, a key or a reward. An area is *useful* if some path from the start to a
//! goal passes through it, and *pointless* if not. Pointless areas that are joined form a
//! *backwater*, which is listed from its way in to its *far end*. A goal at the far end makes the
//! way there useful.
//!
//! A key needs a lock that cannot be walked around. The two strategies differ in how they find such
//! a place and tell what is useful: `paths` lists every path, and `bridges` uses the passages that
//! are on no loop. Where neither finds one for a key that the floor must have, `cuts` locks several
//! passages at once.

mod bridges;
mod cuts;
mod locking;
mod mender;
mod paths;
mod remedy;
mod rules;
mod sectors;
mod wayfinder;

use bridges::SuperNodes;
use mender::Mender;
use paths::AllPaths;
pub use remedy::{Remedy, Repair};
pub use rules::RepairRules;
use wayfinder::Wayfinder;

use super::draft::Draft;
use super::fault::Fault;
use super::job::Job;
use super::stock::Treasury;
use super::tactics::StrategyKind;
use super::wish::Wish;
use crate::grammar::Value;
use crate::mission::{KeyKind, Mission, Neighbours};
use crate::seed::Stream;

/// With `rules` of `None`, pointless areas are left as they are. The floor's tool and abilities are
/// placed in any case.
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

    // Add the goals that the shape itself calls for.
    let mut treasury = Treasury::new(job, &draft.mission);
    grant_rewards(job, draft, &mut treasury, stream);
    let mission = &mut draft.mission;
    let neighbours = mission.neighbours();
    sectors::lock_borders(mission, &neighbours, &draft.sectors, stream);

    let wayfinder = wayfinder(job, mission, &neighbours);
    let mut mender = Mender {
        mission,
        neighbours: &neighbours,
        wayfinder,
        treasury,
        budget,
        repairs: Vec::new(),
    };

    // Later floors count on this floor's tool and abilities, so the exit must need them.
    let no_place = |name: &str| {
        if budget.is_spent() {
            Fault::SlowRepair
        } else {
            Fault::NoPlaceForGain(name.to_owned())
        }
    };
    if let Some(tool) = job.place.tool {
        let kind = KeyKind::Tool(tool);
        let is_placed = mender.mission.keys.iter().any(|key| key.kind == kind);
        if !is_placed && !mender.require_key(kind, stream) {
            return Err(no_place(tool.name()));
        }
    }
    for ability in &job.place.abilities {
        if !mender.mission.keys.contains(&ability.key()) {
            if !mender.require_key(KeyKind::Ability, stream) {
                return Err(no_place(&ability.name));
            }
            // It was added with no name of its own.
            mender.mission.keys.pop();
            mender.mission.add_ability(ability);
        }
    }

    if let Some(rules) = rules {
        // A floor that can be finished with no key is given one, if there is a place for it.
        if let Some(kind) = rules.draw_key(stream)
            && rules.needs_a_key
            && !mender.mission.exit_needs(|_| true)
        {
            mender.require_key(kind, stream);
        }
        mender.mend_all(rules, stream);
    }
    if budget.is_spent() {
        return Err(Fault::SlowRepair);
    }
    let rewarded = mender
        .repairs
        .iter()
        .filter(|it| matches!(it.remedy, Remedy::Rewards(_)));
    draft.detours = rewarded.map(|it| it.areas.clone()).collect();
    Ok(mender.repairs)
}

/// LevelStrategy2 gives way to LevelStrategy3 when there are too many paths to list.
fn wayfinder<'a>(
    job: &Job<'a>,
    mission: &Mission,
    neighbours: &'a Neighbours,
) -> Box<dyn Wayfinder + 'a> {
    if job.tactics.kind == StrategyKind::LevelStrategy2
        && let Some(paths) = AllPaths::of(mission, neighbours, job.budget)
    {
        return Box::new(paths);
    }
    Box::new(SuperNodes::of(
        mission,
        neighbours,
        job.tactics.recalculate_path,
        job.budget,
    ))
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
                Some(Wish::ItemOf(sort)) => treasury.draw_or_any(sort, stream),
                _ => None,
            };
            if let Some(item) = item {
                treasury.add(item);
                area.rewards.push(item);
            }
        }
        notes.retain(|attr| attr.name != words.reward);
    }
}
