//! Digging passages that touch their own two rooms once each, and nothing else.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Plot;
use crate::budget::{Budget, Work};
use crate::floor::Rect;
use crate::grid::{Dir, Grid, Pos};

// What each step of a passage costs.
const OPEN_GROUND: i32 = 2;
const ROCK: i32 = 5;
const TURN: i32 = 6;
const BY_A_CORNER: i32 = 12;
const DEAREST_PASSAGE: i32 = 60 * ROCK;

pub struct Tunneller<'a> {
    plot: &'a Plot,
    budget: &'a Budget,
    owners: Grid<Option<u16>>,
    /// Whether a passage may use each tile: it is no room's, not at the edge, and not beside
    /// another passage.
    is_free: Grid<bool>,
    /// The step by which the current search reached each tile.
    arrivals: Grid<Option<Dir>>,
}

impl<'a> Tunneller<'a> {
    pub fn new(plot: &'a Plot, budget: &'a Budget) -> Self {
        let (width, height) = (plot.dug.width(), plot.dug.height());
        let (mut owners, mut is_free) = (
            Grid::new(width, height, None),
            Grid::new(width, height, false),
        );
        Rect::sized(Pos::default(), Pos::new(width, height))
            .grown(-1)
            .tiles()
            .for_each(|pos| is_free[pos] = true);
        for (room, plan) in (0..).zip(&plot.rooms) {
            plan.room
                .tiles
                .iter()
                .for_each(|&pos| (owners[pos], is_free[pos]) = (Some(room), false));
        }
        Self {
            plot,
            budget,
            owners,
            is_free,
            arrivals: Grid::new(width, height, None),
        }
    }

    /// The tiles of rooms that are one step from this tile.
    fn doorsteps(&self, pos: Pos) -> impl Iterator<Item = Pos> {
        pos.neighbours4()
            .into_iter()
            .filter(|&next| self.owners[next].is_some())
    }

    /// The cost of a step, if a passage may take it.
    fn cost(&self, pos: Pos, dir: Dir) -> Option<i32> {
        if !self.is_free[pos] || self.doorsteps(pos).count() > 1 {
            return None;
        }
        let touches = pos
            .neighbours8()
            .iter()
            .filter(|&&next| self.owners[next].is_some())
            .count();
        let ground = if self.plot.dug[pos] {
            OPEN_GROUND
        } else {
            ROCK
        };
        let turn = if self.arrivals[pos.step(dir.opposite())].is_some_and(|before| before != dir) {
            TURN
        } else {
            0
        };
        Some(
            ground
                + turn
                + if matches!(touches, 1 | 2) {
                    BY_A_CORNER
                } else {
                    0
                },
        )
    }

    /// Digs the cheapest passage of at least two tiles, and returns it with a doorstep at each end.
    pub fn dig(&mut self, from: usize, to: usize) -> Option<Vec<Pos>> {
        let (room, goal) = (
            &self.plot.rooms[from].room,
            self.plot.rooms[to].room.bounds(),
        );
        if !self.budget.affords(Work::Tile, 4 * room.tiles.len()) {
            return None;
        }
        let mut frontier = BinaryHeap::new();
        let offer = |tunneller: &Self, frontier: &mut BinaryHeap<_>, spent: i32, pos: Pos, dir| {
            if let Some(cost) = tunneller
                .cost(pos, dir)
                .filter(|_| tunneller.arrivals[pos].is_none())
            {
                // Of equal passages, the one most in line with the goal's middle comes first.
                let estimate = spent + cost + OPEN_GROUND * pos.manhattan(goal.nearest(pos));
                frontier.push(Reverse((
                    estimate,
                    pos.manhattan(goal.centre()),
                    spent + cost,
                    pos,
                    dir,
                )));
            }
        };
        for (&pos, dir) in room
            .tiles
            .iter()
            .flat_map(|pos| Dir::CARDINAL.map(|dir| (pos, dir)))
        {
            offer(self, &mut frontier, 0, pos.step(dir), dir);
        }
        let (mut reached, mut path) = (Vec::new(), Vec::new());
        while let Some(Reverse((..=DEAREST_PASSAGE, _, spent, pos, dir))) = frontier.pop() {
            let doorstep = self.doorsteps(pos).next();
            let is_first = doorstep == Some(pos.step(dir.opposite()));
            let is_last = doorstep.is_some_and(|doorstep| self.owners[doorstep] == Some(to as u16));
            if self.arrivals[pos].is_some() || (doorstep.is_some() && !is_first && !is_last) {
                continue;
            }
            self.arrivals[pos] = Some(dir);
            reached.push(pos);
            if is_last {
                let back = |&pos: &Pos| self.arrivals[pos].map(|dir| pos.step(dir.opposite()));
                path.extend(
                    doorstep
                        .into_iter()
                        .chain(std::iter::successors(Some(pos), back)),
                );
                break;
            }
            Dir::CARDINAL
                .into_iter()
                .for_each(|dir| offer(self, &mut frontier, spent, pos.step(dir), dir));
        }
        self.budget.spend(Work::Tile, 25 * reached.len());
        reached
            .into_iter()
            .for_each(|pos| self.arrivals[pos] = None);
        path.reverse();
        let own = path.get(1..path.len().checked_sub(1)?)?;
        own.iter()
            .flat_map(|pos| pos.neighbours8())
            .for_each(|pos| self.is_free[pos] = false);
        Some(path)
    }
}
