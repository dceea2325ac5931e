//! Digging passages that touch their own two rooms once each, and nothing else.

use super::plot::Plot;
use crate::budget::{Budget, Work};
use crate::floor::Rect;
use crate::grid::{Dir, Grid, PathRules, Pathfinder, Pos, Waypoint};

// What each step of a passage costs.
const OPEN_GROUND: u32 = 2;
const ROCK: u32 = 5;
const TURN: u32 = 6;
const BY_A_CORNER: u32 = 12;
const DEAREST_PASSAGE: u32 = 60 * ROCK;

pub struct Tunneller<'a> {
    plot: &'a Plot,
    budget: &'a Budget,
    owners: Grid<Option<u16>>,
    /// Whether a passage may use each tile: it is no room's, not at the edge, and not beside
    /// another passage.
    is_free: Grid<bool>,
    pathfinder: Pathfinder,
}

impl<'a> Tunneller<'a> {
    pub fn new(plot: &'a Plot, budget: &'a Budget) -> Self {
        let size = plot.dug.size();
        let mut owners = Grid::new(size.x, size.y, None);
        let mut is_free = Grid::new(size.x, size.y, false);
        for pos in Rect::sized(Pos::default(), size).grown(-1).tiles() {
            is_free[pos] = true;
        }
        for (room, planned) in (0..).zip(&plot.rooms) {
            for &pos in &planned.room.tiles {
                owners[pos] = Some(room);
                is_free[pos] = false;
            }
        }
        Self {
            plot,
            budget,
            owners,
            is_free,
            pathfinder: Pathfinder::new(size.x, size.y),
        }
    }

    /// Digs the cheapest passage of at least two tiles, and returns it with a doorstep at each end.
    pub fn dig(&mut self, from: usize, to: usize) -> Option<Vec<Pos>> {
        let starts = &self.plot.rooms[from].room.tiles;
        if !self.budget.affords(Work::Tile, 4 * starts.len()) {
            return None;
        }
        let mut rules = DigRules {
            dug: &self.plot.dug,
            owners: &self.owners,
            is_free: &self.is_free,
            goal: to as u16,
            goal_bounds: self.plot.rooms[to].room.bounds(),
            tiles_settled: 0,
        };
        let found = self.pathfinder.cheapest(starts, &mut rules);
        self.budget.spend(Work::Tile, 25 * rules.tiles_settled);
        let mut path: Vec<Pos> = found?.iter().map(|point| point.pos).collect();
        let doorstep = rules.doorsteps(*path.last()?).next()?;
        for own in &path[1..] {
            for beside in own.neighbours8() {
                self.is_free[beside] = false;
            }
        }
        path.push(doorstep);
        Some(path)
    }
}

/// The search for one passage. It ends on the tile outside the goal room.
struct DigRules<'a> {
    dug: &'a Grid<bool>,
    owners: &'a Grid<Option<u16>>,
    is_free: &'a Grid<bool>,
    goal: u16,
    goal_bounds: Rect,
    tiles_settled: usize,
}

/// Passages are tried in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct DigRank {
    estimate: u32,
    /// Of equal passages, the one most in line with the goal's middle comes first.
    from_middle: i32,
    cost: u32,
    pos: Pos,
    dir: Option<Dir>,
}

impl DigRules<'_> {
    /// The tiles of rooms that are one step from this tile.
    fn doorsteps(&self, pos: Pos) -> impl Iterator<Item = Pos> {
        pos.neighbours4()
            .into_iter()
            .filter(|&next| self.owners[next].is_some())
    }

    /// The least that a whole passage through here could cost.
    fn estimate(&self, Waypoint { pos, cost, .. }: Waypoint) -> u32 {
        cost + OPEN_GROUND * pos.manhattan(self.goal_bounds.nearest(pos)) as u32
    }
}

impl PathRules for DigRules<'_> {
    const DIRS: &'static [Dir] = &Dir::CARDINAL;
    type Rank = DigRank;

    #[inline]
    fn step(&self, from: Waypoint, dir: Dir) -> Option<Waypoint> {
        let to = from.pos.step(dir);
        if !self.is_free[to] {
            return None;
        }
        // A tile may lie against one room's tile only, and then only as the first or the last.
        let mut doorsteps = self.doorsteps(to);
        if let Some(doorstep) = doorsteps.next() {
            let is_an_end = doorstep == from.pos || self.owners[doorstep] == Some(self.goal);
            if !is_an_end || doorsteps.next().is_some() {
                return None;
            }
        }
        let mut cost = if self.dug[to] { OPEN_GROUND } else { ROCK };
        if from.dir.is_some_and(|before| before != dir) {
            cost += TURN;
        }
        let around = to.neighbours8();
        let touched = around.iter().filter(|&&next| self.owners[next].is_some());
        if matches!(touched.count(), 1 | 2) {
            cost += BY_A_CORNER;
        }
        let waypoint = from.then(dir, to, cost);
        (self.estimate(waypoint) <= DEAREST_PASSAGE).then_some(waypoint)
    }

    #[inline]
    fn rank(&self, waypoint: Waypoint) -> DigRank {
        DigRank {
            estimate: self.estimate(waypoint),
            from_middle: waypoint.pos.manhattan(self.goal_bounds.centre()),
            cost: waypoint.cost,
            pos: waypoint.pos,
            dir: waypoint.dir,
        }
    }

    fn is_goal(&mut self, pos: Pos) -> bool {
        self.tiles_settled += 1;
        self.doorsteps(pos)
            .any(|doorstep| self.owners[doorstep] == Some(self.goal))
    }
}
