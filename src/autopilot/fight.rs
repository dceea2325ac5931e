//! The fight key: one turn of a plain fight with the nearest monster. It leaves any real decision
//! to the player.

use super::danger::{exposed_monsters, hunter_near, sees_a_marked_blow, step_or_wait};
use crate::game::{Command, Daring, Footing, Gait, Monster, View};

/// The key is refused once this many of the nearest monster's blows would be fatal.
const BLOWS_TO_SPARE: i32 = 3;

/// Why the player should choose this turn's command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoBlow {
    NoFoe,
    UnderMarkedBlow,
    TooHurt,
    /// The foe will not come, and there is no safe way to it.
    KeepsToItsRoom,
}

pub fn next_blow(view: View) -> Result<Command, NoBlow> {
    let hero = view.hero();
    let priority = |monster: &&Monster| {
        (
            !monster.mind.is_hostile(),
            monster.pos.chebyshev(hero.pos),
            monster.health,
        )
    };
    // A hunter that is coming round from behind a window holds up every walk, so it is waited for.
    let foe = exposed_monsters(view)
        .into_iter()
        .min_by_key(priority)
        .or_else(|| hunter_near(view))
        .or_else(|| view.shut_in_with().into_iter().min_by_key(priority))
        .ok_or(NoBlow::NoFoe)?;
    if view.mark_at(hero.pos).is_some() {
        return Err(NoBlow::UnderMarkedBlow);
    }
    if could_soon_kill(view, foe) {
        return Err(NoBlow::TooHurt);
    }
    if view.weapon_reaches(foe.pos) {
        return Ok(Command::Fire(foe.pos));
    }
    // A flier may hover over a hazard, where only the tiles beside it are safe to make for.
    let route = view.route(Daring::NOTHING, |pos| pos == foe.pos);
    let route = route.or_else(|| view.route(Daring::NOTHING, |pos| view.touches(pos, foe.pos)));
    // In a room that has shut, the foe may be beyond what has been seen of it.
    let route = route.or_else(|| {
        let is_hidden = !view.has_seen(foe.pos);
        is_hidden.then(|| view.explore(Daring::NOTHING))?
    });
    let Some((dir, to)) = route.map(|route| route.steps[0]) else {
        if view.keeps_to_its_room(foe) && view.shut_in_with().is_empty() {
            return Err(NoBlow::KeepsToItsRoom);
        }
        return Ok(Command::Wait);
    };
    // Whoever closes the last step is struck first, so a hunter that will come is left to.
    let comes = foe.mind.is_hostile() && view.touches(to, foe.pos) && view.kind(foe).closes_in();
    // One that keeps to its room may be unable to come.
    if (comes || !view.is_exposed(foe.pos)) && !view.keeps_to_its_room(foe) {
        return Ok(Command::Wait);
    }
    Ok(step_or_wait(view, dir))
}

/// Whether a few of this foe's blows would be fatal, or two rounds from all the hunters at hand.
fn could_soon_kill(view: View, foe: &Monster) -> bool {
    let pos = view.hero().pos;
    let gait = Gait::Standing;
    let hit = |monster: &Monster| view.hit_from(monster, Footing { pos, gait });
    let mut round = 0;
    for other in view.monsters() {
        if other.mind.is_hostile() && other.pos.chebyshev(pos) <= 2 {
            round += hit(other);
        }
    }
    view.hero().state.health <= (BLOWS_TO_SPARE * hit(foe)).max(2 * round)
}

/// Whether the next turn needs a choice of its own, because a blow is marked or health is low.
pub fn is_dire(view: View) -> bool {
    let state = &view.hero().state;
    sees_a_marked_blow(view)
        || state.health <= state.max_health / 4
        || view
            .monsters()
            .into_iter()
            .any(|foe| foe.mind.is_hostile() && could_soon_kill(view, foe))
}
