//! Distances from some bricks, found one ring at a time, so that a search looks no farther than it
//! must.

use super::brick::BrickId;
use crate::graph::BreadthFirst;

/// The bricks that it starts from are ring 1, their neighbours are ring 2, and so on.
pub struct Rings(BreadthFirst<BrickId>);

impl Rings {
    /// For a lattice of so many bricks.
    pub fn new(bricks: usize) -> Self {
        Self(BreadthFirst::new(bricks))
    }

    /// Forgets everything, and makes these bricks ring 1.
    pub fn restart(&mut self, bricks: impl IntoIterator<Item = BrickId>) {
        self.0.restart(bricks);
    }

    /// Adds the next ring, and says whether it holds anything.
    pub fn widen(
        &mut self,
        around: impl Fn(BrickId) -> [BrickId; 6],
        is_passable: impl Fn(BrickId) -> bool,
    ) -> bool {
        for _ in 0..self.outermost().len() {
            let Some(brick) = self.0.visit_next() else {
                break;
            };
            for next in around(brick) {
                if !self.0.has_reached(next) && is_passable(next) {
                    self.0.reach(next);
                }
            }
        }
        !self.outermost().is_empty()
    }

    /// The bricks of all the rings, nearest first.
    pub fn bricks(&self) -> &[BrickId] {
        self.0.reached()
    }

    /// The bricks of the ring that was added last.
    pub fn outermost(&self) -> &[BrickId] {
        self.0.queue()
    }

    /// How many rings hold anything.
    pub fn radius(&self) -> i32 {
        let farthest = self.bricks().last();
        farthest.and_then(|&brick| self.ring_of(brick)).unwrap_or(0)
    }

    #[inline]
    pub fn ring_of(&self, brick: BrickId) -> Option<i32> {
        self.0.steps_to(brick).map(|steps| steps as i32 + 1)
    }
}
