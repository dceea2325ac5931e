//! Where a bot goes when nothing needs fighting.

use std::collections::BTreeSet;

use super::skill::Skill;
use super::supplies;
use crate::game::{Command, Daring, Patchwork, Route, View};
use crate::grid::Pos;

/// How far from the stairs their guardian is looked for.
const LAIR: i32 = 16;
/// How far a sneak turns aside for something that it sees.
const HANDY: i32 = 10;
const FETCHING_REST: u32 = 12;

/// What a bot that is not reckless dares, each only when the one before leads nowhere.
const CAUTION: [Daring; 4] = [
    Daring::NOTHING,
    Daring {
        spends_keys: true,
        lockdowns: true,
        ..Daring::NOTHING
    },
    Daring {
        drops: false,
        ..Daring::ANYTHING
    },
    Daring::ANYTHING,
];

/// Whether going to a tile would show or give something new, or meet a monster that must die.
fn is_worth_going_to(view: View, pos: Pos) -> bool {
    view.is_worth_exploring(pos) || view.quarry_at(pos).is_some()
}

#[derive(Clone, Debug)]
struct PlannedStep {
    from: Pos,
    command: Command,
}

/// A walk, which may have no steps, and what is to be done at its end.
struct Errand {
    route: Route,
    then: Option<Command>,
}

impl Errand {
    fn along(route: Route) -> Self {
        Self { route, then: None }
    }

    fn to(view: View, daring: Daring, goal: Pos, then: Option<Command>) -> Option<Self> {
        let route = if goal == view.hero().pos {
            Route {
                steps: Vec::new(),
                goal,
            }
        } else {
            view.route(daring, |pos| pos == goal)?
        };
        Some(Self { route, then })
    }

    /// The first press of a handle on the way to a goal that barriers keep the hero from.
    fn to_handle(view: View, daring: Daring, is_goal: impl FnMut(Pos) -> bool) -> Option<Self> {
        view.handles().next()?;
        let handle = Patchwork::new(view, daring).first_handle(is_goal)?;
        Self::to(view, daring, handle, Some(Command::Flip))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Wanderer {
    /// The steps still to take, last first.
    steps: Vec<PlannedStep>,
    /// The tile that is being explored towards.
    curious_about: Option<Pos>,
    /// Where a guardian was last seen alive.
    guardian: Option<Pos>,
    /// Once the stairs have proved shut, the tiles that it has looked at in search of their
    /// guardian.
    searched: Option<BTreeSet<Pos>>,
    /// How many sleepers it knew of to creep past, when it last planned.
    sleepers: usize,
    /// It has given up what the sleepers guard. Second thoughts could flip a switch for ever.
    is_leaving: bool,
    /// Its last errand was to a handle.
    is_flipping: bool,
    /// How many errands to run before it looks again for a way to something that it wants.
    errands_before_fetching: u32,
}

impl Wanderer {
    pub fn forget_route(&mut self) {
        self.steps.clear();
    }

    pub fn seek_guardian(&mut self) {
        self.searched = Some(BTreeSet::new());
    }

    pub fn next(&mut self, view: View, skill: Skill) -> Option<Command> {
        let here = view.hero().pos;
        let in_sight = view
            .monsters()
            .into_iter()
            .find(|monster| view.kind(monster).guardian);
        self.guardian = in_sight
            .map(|monster| monster.pos)
            .or(self.guardian.filter(|&pos| !view.sees(pos)));
        if in_sight.is_some() {
            self.searched = None;
        } else if let Some(searched) = &mut self.searched {
            searched.extend(view.in_sight());
        }
        let is_stale = self
            .curious_about
            .is_some_and(|goal| !is_worth_going_to(view, goal));
        // A door may have shut across the way.
        let can_be_taken = |step: &PlannedStep| match step.command {
            Command::Step(dir) => step.from == here && !view.is_shut(here.step(dir)),
            _ => step.from == here,
        };
        let sleepers = view.sound_sleepers().count();
        let has_news = std::mem::replace(&mut self.sleepers, sleepers) < sleepers;
        if is_stale || has_news || !self.steps.last().is_some_and(can_be_taken) {
            let errand = match skill {
                Skill::Reckless => self
                    .way_out(view)
                    .or_else(|| self.explore(view, Daring::ANYTHING)),
                _ => self.errand(view, skill),
            };
            self.steps.clear();
            if let Some(errand) = errand {
                self.take_on(errand, here);
            }
        }
        match self.steps.pop() {
            Some(step) => Some(step.command),
            None => (view.exit() == Some(here)).then_some(Command::Descend),
        }
    }

    fn take_on(&mut self, errand: Errand, mut from: Pos) {
        self.is_flipping = errand.then == Some(Command::Flip);
        for (dir, to) in errand.route.steps {
            let command = Command::Step(dir);
            self.steps.push(PlannedStep { from, command });
            from = to;
        }
        if let Some(command) = errand.then {
            self.steps.push(PlannedStep { from, command });
        }
        self.steps.reverse();
    }

    fn errand(&mut self, view: View, skill: Skill) -> Option<Errand> {
        let state = &view.hero().state;
        self.curious_about = None;
        let is_spent = state.health * 6 < state.max_health && skill != Skill::Hoarder;
        if is_spent && let Some(errand) = self.way_out(view) {
            return Some(errand);
        }
        // A search that finds nothing covers the whole floor, so it is not made every time.
        self.errands_before_fetching = self.errands_before_fetching.saturating_sub(1);
        if self.errands_before_fetching == 0 {
            let places = wanted_places(view, skill);
            if let Some(errand) = fetch(view, skill, &places) {
                return Some(errand);
            } else if !places.is_empty() {
                self.errands_before_fetching = FETCHING_REST;
            }
        }
        let is_bold = match skill {
            Skill::Hoarder | Skill::Casual => true,
            Skill::Sneak => false,
            _ => supplies::is_healthy(view),
        };
        let springs = is_bold && supplies::is_healthy(view) || skill == Skill::Hoarder;
        if (skill == Skill::Sneak || self.is_leaving)
            && let Some(errand) = self.way_out(view)
        {
            return Some(errand);
        }
        // One that would not wake anybody leaves what they guard, unless the way out needs it.
        if !is_bold && self.sleepers > 0 {
            for daring in &CAUTION[..2] {
                if let Some(errand) = self.explore_quietly(view, *daring) {
                    return Some(errand);
                }
            }
            let wakes_nobody = |errand: &Errand| view.woken_from(errand.route.goal).is_none();
            let next = self.explore(view, Daring::NOTHING);
            if !next.as_ref().is_none_or(wakes_nobody)
                && let Some(errand) = self.way_out(view)
            {
                self.is_leaving = true;
                return Some(errand);
            }
        }
        for daring in CAUTION {
            if let Some(errand) = self.explore(view, Daring { springs, ..daring }) {
                return Some(errand);
            }
        }
        fetch(view, skill, &wanted_places(view, skill))
            .or_else(|| self.way_out(view))
            .or_else(|| self.explore(view, Daring::ANYTHING))
    }

    fn explore_quietly(&mut self, view: View, daring: Daring) -> Option<Errand> {
        let is_goal = |pos| is_worth_going_to(view, pos);
        let route = view.quiet_route(daring, is_goal);
        self.curious_about = route.as_ref().map(|route| route.goal);
        route.map(Errand::along)
    }

    fn explore(&mut self, view: View, daring: Daring) -> Option<Errand> {
        let is_goal = |pos| is_worth_going_to(view, pos);
        self.curious_about = None;
        // One flip is mostly followed by another, and asking that first spares a search in vain.
        let was_flipping = std::mem::take(&mut self.is_flipping);
        if was_flipping && let Some(errand) = Errand::to_handle(view, daring, is_goal) {
            return Some(errand);
        }
        match view.route(daring, is_goal) {
            Some(route) => {
                self.curious_about = Some(route.goal);
                Some(Errand::along(route))
            }
            None if was_flipping => None,
            None => Errand::to_handle(view, daring, is_goal),
        }
    }

    /// To the guardian if one lives, and else to the stairs. It has no steps when the hero is on
    /// them.
    fn way_out(&mut self, view: View) -> Option<Errand> {
        let goal = self.guardian.or(view.exit())?;
        self.curious_about = None;
        if let Some(searched) = &self.searched {
            let is_new = |pos| !searched.contains(&pos) || view.is_worth_exploring(pos);
            let near = |pos: Pos| pos.chebyshev(goal) <= LAIR && is_new(pos);
            if let Some(route) = view.route(
                Daring {
                    drops: false,
                    ..Daring::ANYTHING
                },
                near,
            ) {
                return Some(Errand::along(route));
            }
            self.searched = None;
        }
        Errand::to(view, Daring::ANYTHING, goal, None)
            .or_else(|| Errand::to_handle(view, Daring::ANYTHING, |pos| pos == goal))
    }
}

/// The altars and offers that have something for the hero. A sneak, which does not explore for its
/// own sake, also wants whatever lies close by.
fn wanted_places(view: View, skill: Skill) -> Vec<Pos> {
    let here = view.hero().pos;
    let mut places = Vec::new();
    for (pos, _) in view.things() {
        let is_handy = pos.chebyshev(here) <= HANDY && view.is_worth_exploring(pos);
        if supplies::is_wanted(view, pos) || (skill == Skill::Sneak && is_handy) {
            places.push(pos);
        }
    }
    places
}

fn fetch(view: View, skill: Skill, places: &[Pos]) -> Option<Errand> {
    if places.is_empty() {
        return None;
    }
    let route = match skill {
        Skill::Sneak => view.quiet_route(Daring::NOTHING, |pos| places.contains(&pos)),
        _ => view.route(Daring::NOTHING, |pos| places.contains(&pos)),
    };
    route.map(Errand::along)
}
