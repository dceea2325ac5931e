//! Using a guardian's room against it.

use super::footwork::safe_steps;
use crate::autopilot::step_or_wait;
use crate::content::{Breaker, VALVE_REACH};
use crate::floor::Tile;
use crate::game::{Command, Daring, Monster, Route, ThreatKind, View};
use crate::grid::{Dir, Pos};

/// After so many turns without a blow it strikes one, defence or none, so that no fight stalls.
const PATIENCE: u32 = 30;

pub fn against_a_guardian(view: View) -> Option<Command> {
    let foe = view.adversary().filter(|_| !view.is_snared())?;
    // Any step out will do for a blow that is about to land.
    if view.danger_at(view.hero().pos) > 0 {
        return None;
    }
    if let Some(command) = weather(view, foe) {
        return Some(command);
    }
    let breaker = view.kind(foe).nature().shell.map(|shell| shell.breaker);
    let plan = match breaker {
        _ if view.lull(foe) > PATIENCE || !view.is_shelled(foe) => None,
        Some(Breaker::Crash | Breaker::Hazard) => bait(view, foe),
        Some(Breaker::Brazier) => warm(view, foe),
        Some(Breaker::Valve) => vent(view, foe),
        Some(Breaker::Roots) => uproot(view, foe),
        _ => None,
    };
    // One that is about to ram, or reels, will not walk into the first blow.
    let distance = foe.pos.chebyshev(view.hero().pos);
    let will_come = distance <= 2 && !view.is_rested(foe) && !view.is_dazed(foe);
    if plan.is_some() || (view.is_exposed(foe.pos) && (will_come || view.weapon_reaches(foe.pos))) {
        return plan;
    }
    let is_alone = view.monsters().iter().all(|it| it.who == foe.who);
    let route = view.route(Daring::NOTHING, |pos| view.touches(pos, foe.pos));
    follow(view, route.filter(|_| is_alone)?)
}

fn follow(view: View, route: Route) -> Option<Command> {
    Some(step_or_wait(view, route.steps.first()?.0))
}

fn hold(view: View, foe: &Monster) -> Command {
    if view.is_exposed(foe.pos) && view.weapon_reaches(foe.pos) {
        Command::Fire(foe.pos)
    } else {
        Command::Wait
    }
}

/// Gets out from under a storm or a keg in good time, and stays out.
fn weather(view: View, foe: &Monster) -> Option<Command> {
    let here = view.hero().pos;
    let Some((threat, turns)) = view.mark_at(here) else {
        let is_slow = |kind| matches!(kind, ThreatKind::Storm | ThreatKind::Keg);
        let threat = view.threats().find(|threat| is_slow(threat.kind))?;
        let is_worth_waiting = threat.kind == ThreatKind::Storm || view.is_shelled(foe);
        return is_worth_waiting.then(|| hold(view, foe));
    };
    let way_out = |least: i32| {
        let is_out = |pos: Pos| {
            view.mark_at(pos).is_none()
                && view.monster_at(pos).is_none()
                && pos.chebyshev(foe.pos) >= least
        };
        let route = view.route(Daring::NOTHING, is_out)?;
        (route.steps.len() <= turns as usize).then_some(route)
    };
    // A keg is left on the far side, so that its thrower follows into the blast.
    let beyond = match threat.kind {
        ThreatKind::Keg if view.is_shelled(foe) => way_out(here.chebyshev(foe.pos) + 2),
        _ => None,
    };
    let route = beyond.or_else(|| way_out(0))?;
    let has_time = route.steps.len() < turns as usize;
    if threat.kind == ThreatKind::Storm && has_time && view.weapon_reaches(foe.pos) {
        return Some(hold(view, foe));
    }
    Some(Command::Step(route.steps[0].0))
}

/// Stands so that a ram that is dodged ends at a pillar, or crosses a hazard.
fn bait(view: View, foe: &Monster) -> Option<Command> {
    let (here, means) = (view.hero().pos, view.means_against(foe));
    let would_breach = |aim: Pos| {
        let (Some(lane), Some(dir)) = (view.ram_lane(foe, aim), Dir::towards(foe.pos, aim)) else {
            return false;
        };
        let end = lane[lane.len() - 1].step(dir);
        lane.iter().any(|pos| means.contains(pos))
            || (means.contains(&end) && view.tile(end) == Some(Tile::Pillar))
    };
    // Out of its line, it keeps the ram for a better moment. The last part only breaks ties, in a
    // way that changes with time, so that the two do not circle for ever.
    let cost = |pos: Pos| {
        let nearest = means.iter().map(|it| it.chebyshev(pos).max(2)).min();
        let fault = match view.is_rested(foe) {
            true if would_breach(pos) => 0,
            true => 1 + u8::from(view.ram_lane(foe, pos).is_some()),
            false => u8::from(view.touches(pos, foe.pos)),
        };
        (
            fault,
            nearest,
            (pos.x + 3 * pos.y + view.lull(foe) as i32) % 5,
        )
    };
    means.first()?;
    let mut best = (cost(here), hold(view, foe));
    for (dir, to) in safe_steps(view, view.hero().pos) {
        if view.may_roam(foe, to) && (cost(to) < best.0 || !view.may_roam(foe, here)) {
            best = (cost(to), Command::Step(dir));
        }
    }
    Some(best.1)
}

/// Keeps a brazier between the two, so that the foe must come round it.
fn warm(view: View, foe: &Monster) -> Option<Command> {
    let here = view.hero().pos;
    let brazier = nearest_means(view, foe)?;
    let far_side = brazier.step(Dir::towards(foe.pos, brazier)?);
    if here == far_side {
        return Some(hold(view, foe));
    }
    view.tile(far_side).filter(|tile| tile.is_walkable())?;
    follow(view, view.route(Daring::NOTHING, |pos| pos == far_side)?)
}

/// Waits beside a valve, and steps on it once the foe is near.
fn vent(view: View, foe: &Monster) -> Option<Command> {
    let valve = nearest_means(view, foe)?;
    if valve == view.hero().pos {
        let away = safe_steps(view, view.hero().pos).max_by_key(|(_, to)| to.chebyshev(foe.pos))?;
        return Some(Command::Step(away.0));
    }
    let route = view.route(Daring::NOTHING, |pos| pos == valve)?;
    if route.steps.len() == 1 && foe.pos.chebyshev(valve) > VALVE_REACH {
        return Some(hold(view, foe));
    }
    follow(view, route)
}

/// One that has not been seen is looked for.
fn uproot(view: View, foe: &Monster) -> Option<Command> {
    let roots = view.means_against(foe);
    let is_goal = |pos| match roots.is_empty() {
        true => view.may_roam(foe, pos) && view.is_worth_exploring(pos),
        false => roots.contains(&pos),
    };
    follow(view, view.route(Daring::NOTHING, is_goal)?)
}

fn nearest_means(view: View, foe: &Monster) -> Option<Pos> {
    let mut means = view.means_against(foe);
    means.retain(|&pos| pos != foe.pos);
    means
        .into_iter()
        .min_by_key(|pos| pos.chebyshev(view.hero().pos))
}
