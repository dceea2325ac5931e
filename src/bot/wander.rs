//! Where a bot goes when nothing needs fighting.

use std::collections::BTreeSet;

use super::skill::Skill;
use super::supplies;
use crate::game::{Command, Daring, Route, View};
use crate::grid::{Dir, Pos};

/// How far from the stairs their guardian is looked for.
const LAIR: i32 = 16;

/// What the careful bot dares, each only when the one before leads nowhere.
const CAUTION: [Daring; 4] = [
    Daring::NOTHING,
    Daring {
        spends_keys: true,
        ..Daring::NOTHING
    },
    Daring {
        drops: false,
        ..Daring::ANYTHING
    },
    Daring::ANYTHING,
];

#[derive(Clone, Debug)]
struct PlannedStep {
    from: Pos,
    dir: Dir,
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
            .is_some_and(|goal| !view.is_worth_exploring(goal));
        if is_stale || self.steps.last().is_none_or(|step| step.from != here) {
            let route = match skill {
                Skill::Careful => self.careful_route(view),
                Skill::Reckless => self
                    .way_out(view)
                    .or_else(|| self.explore(view, Daring::ANYTHING)),
            };
            let Some(route) = route.filter(|route| !route.steps.is_empty()) else {
                return (view.exit() == Some(here)).then_some(Command::Descend);
            };
            self.steps.clear();
            let mut from = here;
            for (dir, to) in route.steps {
                self.steps.push(PlannedStep { from, dir });
                from = to;
            }
            self.steps.reverse();
        }
        self.steps.pop().map(|step| Command::Step(step.dir))
    }

    fn careful_route(&mut self, view: View) -> Option<Route> {
        let state = &view.hero().state;
        let is_spent = state.health * 6 < state.max_health;
        let wants_altar = |pos| supplies::wanted_altar(view, pos);
        self.curious_about = None;
        if is_spent && let Some(route) = self.way_out(view) {
            return Some(route);
        }
        if view.things().any(|(pos, _)| wants_altar(pos))
            && let Some(route) = view.route(Daring::NOTHING, wants_altar)
        {
            return Some(route);
        }
        for daring in CAUTION {
            if let Some(route) = self.explore(view, daring) {
                return Some(route);
            }
        }
        self.way_out(view)
    }

    fn explore(&mut self, view: View, daring: Daring) -> Option<Route> {
        view.explore(daring)
            .inspect(|route| self.curious_about = Some(route.goal))
    }

    /// To the guardian if one lives, and else to the stairs. It has no steps when the hero is on
    /// them.
    fn way_out(&mut self, view: View) -> Option<Route> {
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
                return Some(route);
            }
            self.searched = None;
        }
        if goal == view.hero().pos {
            return Some(Route {
                steps: Vec::new(),
                goal,
            });
        }
        view.route(Daring::ANYTHING, |pos| pos == goal)
    }
}
