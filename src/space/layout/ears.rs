//! A graph as a list of ears, in the order that they are to be laid.

use std::ops::Range;

use smallvec::SmallVec;

use crate::mission::{AreaId, PassageId};

const EARS_PER_BATCH: usize = 8;

/// A chain of new rooms that leaves a room already laid.
///
/// One that closes a cycle has one more passage than it has rooms, and may have no rooms at all. A
/// twig has one room and one passage.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ear {
    pub from: AreaId,
    /// In order from `from`.
    pub rooms: SmallVec<[AreaId; 6]>,
    /// The laid room where the chain ends, which may be `from`. `None` for a twig.
    pub to: Option<AreaId>,
    /// In order from `from`.
    pub passages: SmallVec<[PassageId; 7]>,
}

impl Ear {
    pub fn is_twig(&self) -> bool {
        self.to.is_none()
    }

    /// The laid rooms that it hangs on.
    pub fn anchors(&self) -> impl Iterator<Item = AreaId> + use<> {
        self.to.into_iter().chain([self.from])
    }
}

/// An ear's place in the plan.
#[derive(Clone, Copy, Debug)]
pub struct EarId(pub usize);

/// Ears that follow one another in the plan, and are laid and judged together.
pub struct EarBatch(Range<usize>);

impl EarBatch {
    pub fn ears(&self) -> impl Iterator<Item = EarId> + use<> {
        self.0.clone().map(EarId)
    }
}

/// Every passage is in one ear, and so is every room but the root.
pub struct EarPlan {
    /// The room that is laid first.
    pub root: AreaId,
    pub ears: Vec<Ear>,
    /// For each room, how many later rooms grow out of it, directly or not.
    pub offspring: Vec<u32>,
}

impl EarPlan {
    pub fn ear(&self, id: EarId) -> &Ear {
        &self.ears[id.0]
    }

    /// As far as size allows, a batch is a set of cycles that share rooms, with the twig that leads
    /// into it and the twigs that follow. Laying it again can then move the whole set.
    pub fn batches(&self) -> Vec<EarBatch> {
        let mut batches = Vec::new();
        let mut first = 0;
        for (index, ear) in self.ears.iter().enumerate() {
            let next = self.ears.get(index + 1);
            let leads_into_cycles = ear.is_twig() && next.is_some_and(|next| !next.is_twig());
            // An ear between two different laid rooms adds to a cycle that is already there, as
            // only the first ear of a set returns to where it began. It stays with that cycle if it
            // can.
            let is_across_cycle = ear.to.is_some_and(|to| to != ear.from);
            let most = EARS_PER_BATCH * if is_across_cycle { 2 } else { 1 };
            if leads_into_cycles || index - first >= most {
                batches.push(EarBatch(first..index));
                first = index;
            }
        }
        batches.push(EarBatch(first..self.ears.len()));
        batches
    }
}
