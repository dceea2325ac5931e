//! Checking a user's options and mission before any floor is made from them.

use super::error::{GenerateError, Setback};
use super::ruleset::{MAX_TARGET, Ruleset};
use super::setup::{Difficulty, Options};
use crate::budget::{Budget, Work};
use crate::content::Content;
use crate::estimate::{Measure, Span};
use crate::mission::{MAX_ROOMS, Mission, examine_on};
use crate::seed::Seed;
use crate::space::{self, Casting, Setting};
use crate::strategy::Fault;

/// Whether a mission can be walked and laid out within a floor's budget, before any rule adds to
/// it. `budget` has paid for proving it once.
pub fn try_building(
    mission: &Mission,
    ruleset: &Ruleset,
    seed: &Seed,
    depth: u32,
    budget: &Budget,
) -> Result<(), Setback> {
    // A floor is proved again when it is finished.
    budget.spend(Work::Glance, budget.spent());
    // Only the cost of these matters here.
    _ = (
        mission.pay_for_reach(budget),
        mission.primary_path_within(budget),
        mission.tour_within(budget),
    );
    if budget.is_spent() {
        return Err(Fault::TooManyKeys.into());
    }
    let (mut mission, mut stream) = (mission.clone(), seed.stream("check", 0));
    let casting = Casting::choose(&ruleset.rooms, &mut mission, budget, &mut stream)?;
    let setting = Setting::of(ruleset.furnishings(), None, depth).with_casting(&casting);
    space::realise_within(mission, setting, budget, &mut stream)?;
    Ok(())
}

/// Options may come from a stranger's save, so they are checked here and not only on the command
/// line. Returns the steps that it took to prove their mission.
pub(super) fn check_options(options: &Options, content: &Content) -> Result<u64, GenerateError> {
    let difficulty = match options.difficulty {
        Difficulty::Range(span) => Some((Measure::Difficulty, span)),
        _ => None,
    };
    let rooms = options.rooms.map(|span| (Measure::Rooms, span));
    for (measure, Span { min, max }) in options
        .targets
        .iter()
        .copied()
        .chain(difficulty)
        .chain(rooms)
    {
        let (least, most) = if measure == Measure::Rooms {
            (2, MAX_ROOMS as i32)
        } else {
            (0, MAX_TARGET as i32)
        };
        if min < 0 || min > max || !(least..=most).contains(&max) {
            let name = measure.name();
            return Err(GenerateError::Options(format!(
                "{name} {min}..{max} is out of range: the limits are {least} and {most}"
            )));
        }
    }
    let Some(mission) = &options.mission else {
        return Ok(0);
    };
    let is_known = |area: &crate::mission::Area| {
        area.monsters
            .iter()
            .all(|id| id.index() < content.monsters().len())
            && area
                .hazards
                .iter()
                .all(|id| id.index() < content.hazards().len())
            && area
                .rewards
                .iter()
                .all(|id| id.index() < content.items().len())
    };
    if mission.areas.len() > MAX_ROOMS
        || !mission.ids_are_valid()
        || !mission.areas.iter().all(is_known)
        || !mission
            .areas
            .iter()
            .flat_map(|area| &area.machine)
            .all(|it| it.is_valid(content))
        || !mission
            .areas
            .iter()
            .flat_map(|area| &area.set_piece)
            .all(|it| it.is_valid(content))
    {
        return Err(GenerateError::Options(
            "the mission is too large, or refers to something that is not there".into(),
        ));
    }
    let budget = Budget::default();
    examine_on(mission, &budget).fairness(mission)?;
    Ok(budget.spent())
}
