//! What the hero can see to beware of: monsters, marked blows, and steps that cannot be taken back.

use crate::content::ids::HazardId;
use crate::game::{Command, Daring, Monster, View, Who};
use crate::grid::{Dir, Pos};

/// A hunter that is more steps away than this does not hold the hero up.
const THREATENING_STEPS: usize = 16;

pub fn monsters_in_sight(view: View) -> Vec<Who> {
    view.monsters().iter().map(|monster| monster.who).collect()
}

/// The monsters in sight with no window, bars or ledge between, nearest first.
pub fn exposed_monsters(view: View<'_>) -> Vec<&Monster> {
    let mut monsters = view.monsters();
    monsters.retain(|monster| view.is_exposed(monster.pos));
    monsters
}

/// The nearest monster in sight that hunts the hero, and has not far to come.
pub fn hunter_near(view: View<'_>) -> Option<&Monster> {
    let daring = Daring {
        hazards: true,
        ..Daring::NOTHING
    };
    let is_near = |monster: &Monster| {
        let route = view.route(daring, |pos| pos == monster.pos);
        route.is_some_and(|route| route.steps.len() <= THREATENING_STEPS)
    };
    view.monsters()
        .into_iter()
        .find(|monster| monster.mind.is_hostile() && is_near(monster))
}

pub fn sees_a_marked_blow(view: View) -> bool {
    view.threats()
        .any(|threat| threat.tiles.iter().any(|&pos| view.sees(pos)))
}

/// Takes a step, but waits sooner than step under a marked blow.
pub fn step_or_wait(view: View, dir: Dir) -> Command {
    match view.step_from(view.hero().pos, dir) {
        Some((to, _)) if view.danger_at(to) > 0 => Command::Wait,
        _ => Command::Step(dir),
    }
}

/// Why a step is left to the player.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Risk {
    Drop,
    SpendsKey,
    Hazard(HazardId),
    /// It takes the prize on this tile, which springs a machine.
    Springs(Pos),
    Lockdown,
}

impl Risk {
    /// What the hero's next step would risk or spend, if anything.
    pub fn of_step(view: View, dir: Dir) -> Option<Risk> {
        let here = view.hero().pos;
        // That step is a blow, and leaves the hero in place.
        if view.monster_at(here.step(dir)).is_some() {
            return None;
        }
        let (to, dares) = view.step_from(here, dir)?;
        if dares.drops {
            Some(Risk::Drop)
        } else if dares.spends_keys {
            Some(Risk::SpendsKey)
        } else if dares.springs {
            Some(Risk::Springs(to))
        } else if dares.lockdowns {
            Some(Risk::Lockdown)
        } else if dares.hazards {
            view.hazard_at(to).map(Risk::Hazard)
        } else {
            None
        }
    }
}
