//! Finding ways over the tiles that the hero has seen, for exploring, travelling and bots.

use super::{Thing, View};
use crate::content::{Effect, ItemKind};
use crate::floor::{LinkKind, Tile};
use crate::grid::{Dir, PathRules, Pathfinder, Pos, Waypoint};

const STRAIGHT_COST: u32 = 10;
/// A little more than a straight step, so that routes do not zigzag.
const DIAGONAL_COST: u32 = 11;
const MONSTER_COST: u32 = 80;
const WAKING_COST: u32 = 60;
/// Dear enough that whatever a route dares, it dares as seldom as it can.
const RISK_COST: u32 = 1000;

/// The steps that cannot be taken back, and that a route may or does take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Daring {
    pub hazards: bool,
    pub drops: bool,
    pub spends_keys: bool,
    /// Takes a prize that springs a machine.
    pub springs: bool,
    /// Enters a room whose doors will shut.
    pub lockdowns: bool,
}

impl Daring {
    pub const NOTHING: Daring = Daring {
        hazards: false,
        drops: false,
        spends_keys: false,
        springs: false,
        lockdowns: false,
    };
    pub const ANYTHING: Daring = Daring {
        hazards: true,
        drops: true,
        spends_keys: true,
        springs: true,
        lockdowns: true,
    };

    pub fn allows(self, wanted: Daring) -> bool {
        (self.hazards || !wanted.hazards)
            && (self.drops || !wanted.drops)
            && (self.spends_keys || !wanted.spends_keys)
            && (self.springs || !wanted.springs)
            && (self.lockdowns || !wanted.lockdowns)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Route {
    /// Each step's direction, and the tile that it ends on.
    pub steps: Vec<(Dir, Pos)>,
    pub goal: Pos,
}

struct RouteRules<'a, IsGoal> {
    view: View<'a>,
    daring: Daring,
    /// The tiles that would wake a sleeper who can be crept past, in order.
    loud: Vec<Pos>,
    may_wake: bool,
    is_goal: IsGoal,
}

impl<IsGoal: FnMut(Pos) -> bool> PathRules for RouteRules<'_, IsGoal> {
    const DIRS: &'static [Dir] = &Dir::ALL;
    type Rank = u32;

    #[inline]
    fn step(&self, from: Waypoint, dir: Dir) -> Option<Waypoint> {
        let (to, dares) = self.view.step_from(from.pos, dir)?;
        if !self.daring.allows(dares) {
            return None;
        }
        let mut cost = if dir.is_diagonal() {
            DIAGONAL_COST
        } else {
            STRAIGHT_COST
        };
        if dares != Daring::NOTHING {
            cost += RISK_COST;
        }
        if self.view.monster_at(to).is_some() {
            cost += MONSTER_COST;
        }
        if self.loud.binary_search(&to).is_ok() {
            if !self.may_wake {
                return None;
            }
            cost += WAKING_COST;
        }
        Some(from.then(dir, to, cost))
    }

    fn rank(&self, waypoint: Waypoint) -> u32 {
        waypoint.cost
    }

    fn is_goal(&mut self, pos: Pos) -> bool {
        (self.is_goal)(pos)
    }
}

impl View<'_> {
    /// Where a step would lead and what it would dare, if the hero knows that it can be taken.
    /// Monsters are not considered.
    #[inline]
    pub fn step_from(self, from: Pos, dir: Dir) -> Option<(Pos, Daring)> {
        let (board, to) = (&self.game.board, from.step(dir));
        if !self.has_seen(to) {
            return None;
        }
        if board.is_open(to) {
            let cell = board.at(to);
            if cell.hazard.is_none() && !cell.has_omen {
                return self
                    .knows_corners(from, dir)
                    .then_some((to, Daring::NOTHING));
            }
            let dares = Daring {
                hazards: self.is_harmful(to),
                springs: self.springs(to),
                lockdowns: self.would_lock_down(to),
                ..Daring::NOTHING
            };
            return self.knows_corners(from, dir).then_some((to, dares));
        }
        if board.at(to).is_held || board.at(to).tile == Tile::Wall {
            return None;
        }
        if let Some(seen) = self.lock_at(to) {
            let dares = Daring {
                spends_keys: seen.lock.consumes,
                lockdowns: self.would_lock_down(to),
                ..Daring::NOTHING
            };
            return (seen.can_open && self.knows_corners(from, dir)).then_some((to, dares));
        }
        let link = self.game.link_from(from, dir)?;
        let dares = Daring {
            drops: link.kind == LinkKind::Ledge,
            hazards: self.is_harmful(link.to),
            springs: self.springs(link.to),
            lockdowns: self.would_lock_down(link.to),
            spends_keys: false,
        };
        Some((link.to, dares))
    }

    #[inline]
    fn knows_corners(self, from: Pos, dir: Dir) -> bool {
        let seen = |eighths| self.has_seen(from.step(dir.turned(eighths)));
        !dir.is_diagonal() || (self.game.board.clears_corners(from, dir) && seen(-1) && seen(1))
    }

    /// The cheapest way to the nearest tile, other than the hero's own, that is a goal. It goes
    /// round monsters in sight and sound sleepers where that is short, and otherwise through them.
    pub fn route(self, daring: Daring, is_goal: impl FnMut(Pos) -> bool) -> Option<Route> {
        self.find_route(RouteRules {
            view: self,
            daring,
            loud: self.loud_tiles(),
            may_wake: true,
            is_goal,
        })
    }

    /// As [`Self::route`], but wakes nobody who can be crept past.
    pub fn quiet_route(self, daring: Daring, is_goal: impl FnMut(Pos) -> bool) -> Option<Route> {
        self.find_route(RouteRules {
            view: self,
            daring,
            loud: self.loud_tiles(),
            may_wake: false,
            is_goal,
        })
    }

    fn find_route(self, mut rules: RouteRules<impl FnMut(Pos) -> bool>) -> Option<Route> {
        let cells = &self.game.board.cells;
        let path = Pathfinder::new(cells.width(), cells.height())
            .cheapest(&[self.hero().pos], &mut rules)?;
        let steps = path
            .iter()
            .filter_map(|point| Some((point.dir?, point.pos)));
        Some(Route {
            steps: steps.collect(),
            goal: path.last()?.pos,
        })
    }

    fn borders_the_unseen(self, pos: Pos) -> bool {
        let hides = |next: &Pos| self.game.board.cells.contains(*next) && !self.has_seen(*next);
        !self.has_seen(pos) || pos.neighbours4().iter().any(hides)
    }

    /// Whether all that a tile offers is something that is used as it is picked up, and would do
    /// nothing now.
    pub fn is_better_left(self, pos: Pos) -> bool {
        let is_wasted = |id| {
            matches!(self.content().item(id).kind, ItemKind::Instant(_)) && self.would_waste(id)
        };
        matches!(self.thing_at(pos), Some(Thing::Item(id)) if is_wasted(id))
            && !self.borders_the_unseen(pos)
    }

    /// Whether what lies on a tile is worth fetching before anything else is explored: it gives
    /// back something that the hero has lost and is in sight, or it heals a hero who is down to
    /// half.
    pub fn is_wanted_first(self, pos: Pos) -> bool {
        let Some(Thing::Item(id)) = self.thing_at(pos) else {
            return false;
        };
        let (item, hero) = (self.content().item(id), &self.hero().state);
        let helps = |effect: &Effect| match effect {
            Effect::Heal(_) => {
                hero.health * 2 <= hero.max_health
                    || (self.sees(pos) && hero.health < hero.max_health)
            }
            Effect::Shield(_) => self.sees(pos) && hero.shield < hero.max_shield,
            Effect::Energy(_) => self.sees(pos) && hero.energy < hero.max_energy,
            _ => false,
        };
        item.price().is_none() && item.effects().iter().any(helps)
    }

    /// Whether going to a tile would show something new, open a lock, pick something up or put a
    /// choice to the hero.
    pub fn is_worth_exploring(self, pos: Pos) -> bool {
        self.borders_the_unseen(pos)
            || self.thing_at(pos).is_some_and(|thing| match thing {
                Thing::Item(id) => self.is_picked_up(id) || self.is_new_choice(pos),
                Thing::Key(_) => true,
            })
    }

    /// The way to the nearest tile that is [worth exploring](Self::is_worth_exploring).
    pub fn explore(self, daring: Daring) -> Option<Route> {
        self.route(daring, |pos| self.is_worth_exploring(pos))
    }
}
