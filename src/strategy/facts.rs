//! What the object rules are told of each area.

use super::job::Job;
use super::lexicon::Lexicon;
use crate::budget::Work;
use crate::estimate::Survey;
use crate::grammar::{Attr, Node, Value};
use crate::mission::{AreaId, Mission};

/// The most areas of which it is asked whether there is a way round.
const MOST_TESTED_AREAS: usize = 48;

/// Those of the primary path that there is no way round. Each takes a walk of the whole floor, so
/// on a huge one only the first are found.
pub fn unavoidable_areas(job: &Job, mission: &Mission, survey: &Survey) -> Vec<AreaId> {
    if job.book.lexicon.format == 1 {
        return Vec::new();
    }
    let neighbours = mission.neighbours();
    let on_path = survey
        .visits
        .iter()
        .copied()
        .filter(|id| survey.on_path[id.index()]);
    let mut areas: Vec<AreaId> = on_path.take(MOST_TESTED_AREAS).collect();
    job.budget.spend(
        Work::Glance,
        areas.len() * (mission.areas.len() + mission.passages.len()),
    );
    areas.retain(|&id| mission.must_enter(id, &neighbours));
    areas
}

/// Sets the flags by which object rules know an area, in place of any that the shape rules left.
pub fn write_facts(
    node: &mut Node,
    id: AreaId,
    mission: &Mission,
    survey: &Survey,
    is_unavoidable: bool,
    words: &Lexicon,
) {
    let area = mission.area(id);
    let facts = [
        (words.machine, area.machine.is_some()),
        (words.start, id == mission.start),
        (words.exit, id == mission.exit),
        (words.key, !area.keys.is_empty()),
        (words.handle, !area.handles.is_empty()),
        (words.route, survey.on_path[id.index()]),
        (words.unavoidable, is_unavoidable),
        (words.setpiece, area.set_piece.is_some()),
        (words.prize, !area.rewards.is_empty()),
        (words.guarded, !area.monsters.is_empty()),
    ];
    let twists = words.twists.map(|(word, twist)| (word, area.has(twist)));
    let facts = facts.into_iter().chain(twists);
    node.attrs
        .retain(|attr| facts.clone().all(|(name, _)| name != attr.name));
    for (name, holds) in facts {
        if holds {
            node.attrs.push(Attr {
                name,
                value: Value::Flag,
            });
        }
    }
    words
        .own
        .describe(area, mission, [words.key, words.template], &mut node.attrs);
}
