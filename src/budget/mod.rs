//! A limit on the work of making one floor. It is counted in steps and never timed, so that a seed
//! gives the same floor, or the same refusal, on every machine.
//!
//! A loop whose length a file can choose spends from the budget as it goes, and stops once that is
//! spent. Work that cannot stop halfway is paid for first.

use std::cell::Cell;

/// The steps that one floor may take, over all its attempts.
pub const STEPS_PER_FLOOR: u64 = 6_000_000_000;

/// What steps are spent on.
#[derive(Clone, Copy, Debug)]
pub enum Work {
    /// One entry of a list is compared or copied.
    Glance,
    /// A room or a passage is looked at, in a search or a sum.
    Visit,
    /// The matcher tries a node or an edge.
    Probe,
    /// A node or an edge of a graph is written or taken away.
    Edit,
    /// One exchange of blows in a fight on paper.
    Blow,
    /// The proof looks at a zone, a door or a key of one state.
    Inference,
    /// The layout looks round one brick.
    Brick,
    /// One tile of a map is passed over, with its neighbours.
    Tile,
}

impl Work {
    /// Prices are in proportion to the time that each takes, so that no kind of work can outlast
    /// the others.
    fn steps(self) -> u64 {
        match self {
            Work::Glance => 1,
            Work::Visit => 12,
            Work::Probe => 30,
            Work::Edit => 220,
            Work::Blow => 9,
            Work::Inference => 12,
            Work::Brick => 18,
            Work::Tile => 13,
        }
    }
}

#[derive(Debug)]
pub struct Budget {
    spent: Cell<u64>,
    limit: u64,
}

impl Default for Budget {
    /// All that one floor may take.
    fn default() -> Self {
        Self::of(STEPS_PER_FLOOR)
    }
}

impl Budget {
    pub fn of(limit: u64) -> Self {
        Self {
            spent: Cell::new(0),
            limit,
        }
    }

    /// For work whose size no file chooses, or that has been done within a budget before.
    pub fn unlimited() -> Self {
        Self::of(u64::MAX)
    }

    #[inline]
    pub fn spend(&self, work: Work, count: impl TryInto<u64>) {
        let steps = count
            .try_into()
            .unwrap_or(u64::MAX)
            .saturating_mul(work.steps());
        self.spent.set(self.spent.get().saturating_add(steps));
    }

    /// Pays for work in advance, and says whether it may be done.
    #[inline]
    #[must_use]
    pub fn affords(&self, work: Work, count: impl TryInto<u64>) -> bool {
        self.spend(work, count);
        !self.is_spent()
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.spent.get() > self.limit
    }

    /// Whether a search for something better should settle for what it has, so that the floor can
    /// still be built. A lower limit does not bring this sooner, since it would then give another
    /// floor.
    pub fn is_running_low(&self) -> bool {
        self.is_spent()
            || (self.limit <= STEPS_PER_FLOOR && self.spent.get() > STEPS_PER_FLOOR / 4 * 3)
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }
}
