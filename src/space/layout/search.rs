//! The search for a layout with little damage.
//!
//! Each batch of ears is laid greedily. If it does too much damage it is laid again, more boldly,
//! together with a batch or two before it, which may be at fault. The best try is kept. Each try
//! accepts more damage than the last, and the effort allowed grows with the passages laid, so
//! the time is linear and the search always ends.

use smallvec::{SmallVec, smallvec};

use super::brick::BrickId;
use super::bricklayer::{Bricklayer, Full, Temper, Variation};
use super::ears::{EarBatch, EarId, EarPlan};
use super::heading::Guide;
use super::scaffold::{Scaffold, ScaffoldMark, TUNNEL_DAMAGE};
use crate::budget::Work;
use crate::mission::AreaId;
use crate::seed::Stream;

const TRIES_PER_BATCH: usize = 24;
/// The most earlier batches that are laid again with one that comes out badly.
const BATCHES_BACK: usize = 2;
/// The damage that a batch may add at its first try. Each further try allows as much again.
const TOLERANCE: usize = 3;
/// The effort that is allowed at the outset, and how much more for each passage of the plan.
const FIRST_ALLOWANCE: usize = 100;
const ALLOWANCE_PER_PASSAGE: usize = 3;
/// Avoiding a tunnel is worth this many times the allowance.
const TUNNEL_PATIENCE: usize = 3;

/// Lays every room and passage of the plan.
pub fn lay_all(
    scaffold: &mut Scaffold,
    plan: &EarPlan,
    guide: &Guide,
    stream: &mut Stream,
) -> Result<(), Full> {
    let centre = scaffold.lattice.centre();
    scaffold.lay_room(plan.root, BrickId(centre.0 - scaffold.span(plan.root) / 2));

    let mut search = LayoutSearch::new(scaffold, plan, guide, stream);
    let batches = plan.batches();
    // For each batch so far, the point just before it was laid.
    let mut starts = Vec::with_capacity(batches.len());
    for (newest, batch) in batches.iter().enumerate() {
        for ear in batch.ears() {
            search.allowance += ALLOWANCE_PER_PASSAGE * plan.ear(ear).passages.len();
        }
        starts.push(search.bookmark());
        let oldest = newest.saturating_sub(BATCHES_BACK);
        search.lay_newest_batch(&batches[oldest..=newest], &mut starts[oldest..])?;
    }
    Ok(())
}

/// A point that the search can return to.
#[derive(Clone, Copy)]
struct Bookmark {
    scaffold: ScaffoldMark,
    ears_laid: usize,
}

/// An ear, and all that is needed to lay it in the same way again.
#[derive(Clone, Copy)]
struct LaidEar {
    ear: EarId,
    variation: Variation,
}

/// One way of laying the last few batches, kept in case no better is found.
struct BestTry {
    damage: usize,
    ears: Vec<LaidEar>,
    starts: Vec<Bookmark>,
}

struct LayoutSearch<'a, 'b> {
    scaffold: &'b mut Scaffold<'a>,
    plan: &'b EarPlan,
    bricklayer: Bricklayer<'b>,
    stream: &'b mut Stream,
    /// For each room, the ears that hang on it.
    ears_at: Vec<SmallVec<[EarId; 4]>>,
    /// For each ear, whether it has been put off until others are laid.
    is_waiting: Vec<bool>,
    /// The ears on the scaffold, in the order that they were laid.
    history: Vec<LaidEar>,
    /// About how many passages have been made, those that were taken up again included.
    effort: usize,
    /// The effort beyond which a batch is not tried again, unless to avoid a tunnel.
    allowance: usize,
}

impl<'a, 'b> LayoutSearch<'a, 'b> {
    fn new(
        scaffold: &'b mut Scaffold<'a>,
        plan: &'b EarPlan,
        guide: &'b Guide,
        stream: &'b mut Stream,
    ) -> Self {
        let mut ears_at = vec![SmallVec::new(); scaffold.rooms()];
        for (index, ear) in plan.ears.iter().enumerate() {
            for room in ear.anchors() {
                ears_at[room.index()].push(EarId(index));
            }
        }
        Self {
            bricklayer: Bricklayer::new(scaffold, plan, guide),
            scaffold,
            plan,
            stream,
            ears_at,
            is_waiting: vec![false; plan.ears.len()],
            history: Vec::with_capacity(plan.ears.len()),
            effort: 0,
            allowance: FIRST_ALLOWANCE,
        }
    }

    /// Lays the last of the `batches` in the best way found. The others are already laid, and may
    /// be laid again. `starts` has the point before each batch, and is kept up to date.
    fn lay_newest_batch(
        &mut self,
        batches: &[EarBatch],
        starts: &mut [Bookmark],
    ) -> Result<(), Full> {
        // Every try is judged by the damage of all these batches together.
        let origin = starts[0];
        let earlier_damage = self.scaffold.damage_since(origin.scaffold);
        let newest = batches.len() - 1;
        let mut best: Option<BestTry> = None;
        for retries in 0..TRIES_PER_BATCH {
            // The first try lays only the new batch. Later ones go back one batch and two in turn.
            let (back, temper) = match retries {
                0 => (0, Temper::Greedy),
                _ => (1 + (retries - 1) % BATCHES_BACK, Temper::Bold),
            };
            let first = newest.saturating_sub(back);
            self.rewind(starts[first]);
            for batch in first..=newest {
                starts[batch] = self.bookmark();
                for ear in batches[batch].ears() {
                    self.lay_without_shutting_in(ear, temper)?;
                }
            }

            let damage = self.scaffold.damage_since(origin.scaffold);
            let least_damage = best.as_ref().map_or(damage, |best| best.damage.min(damage));
            let is_best = damage == least_damage;
            if self.is_good_enough(least_damage.saturating_sub(earlier_damage), retries) {
                if is_best {
                    return Ok(());
                }
                break;
            }
            if is_best {
                best = Some(BestTry {
                    damage,
                    ears: self.history[origin.ears_laid..].to_vec(),
                    starts: starts.to_vec(),
                });
            }
        }

        // Lay the best try again. It comes out the same, so its bookmarks hold again too.
        let best = best.expect("a try was made");
        self.rewind(origin);
        starts.copy_from_slice(&best.starts);
        for laid in best.ears {
            self.lay(laid)?;
        }
        Ok(())
    }

    /// Whether to stop trying, when the best try so far adds this much damage.
    fn is_good_enough(&self, added_damage: usize, retries: usize) -> bool {
        if added_damage >= TUNNEL_DAMAGE {
            self.effort > TUNNEL_PATIENCE * self.allowance
        } else {
            added_damage <= TOLERANCE * (1 + retries) || self.effort > self.allowance
        }
    }

    /// Lays an ear, unless it has been laid out of turn. If it would shut in a room that has ears
    /// to come, those are laid before it, out of their turn, where that is possible.
    fn lay_without_shutting_in(&mut self, wanted: EarId, temper: Temper) -> Result<(), Full> {
        // Each ear on this stack waits for the one above it.
        let mut waiting: SmallVec<[EarId; 8]> = smallvec![wanted];
        while let Some(&ear) = waiting.last() {
            if self.is_laid(ear) {
                self.is_waiting[ear.0] = false;
                waiting.pop();
                continue;
            }
            self.is_waiting[ear.0] = true;
            let before = self.bookmark();
            let salt = self.stream.below(u32::MAX);
            let variation = Variation { salt, temper };
            self.lay(LaidEar { ear, variation })?;

            let shut_in = self.scaffold.shut_in_since(before.scaffold);
            let urgent = shut_in
                .iter()
                .find_map(|&room| self.ear_to_go_first(room, ear));
            if let Some(urgent) = urgent {
                self.rewind(before);
                waiting.push(urgent);
            }
        }
        Ok(())
    }

    /// An ear that hangs on this room, and could be laid if the `latest` were taken up.
    fn ear_to_go_first(&self, room: AreaId, latest: EarId) -> Option<EarId> {
        let going = &self.plan.ear(latest).rooms;
        let stays = |anchor| self.scaffold.is_laid(anchor) && !going.contains(&anchor);
        for &ear in &self.ears_at[room.index()] {
            self.scaffold.lattice.budget.spend(Work::Visit, 1);
            let is_to_come = !self.is_laid(ear) && !self.is_waiting[ear.0];
            if is_to_come && self.plan.ear(ear).anchors().all(stays) {
                return Some(ear);
            }
        }
        None
    }

    fn lay(&mut self, laid: LaidEar) -> Result<(), Full> {
        if !self.scaffold.lattice.budget.affords(Work::Brick, 10) {
            return Err(Full);
        }
        self.history.push(laid);
        let ear = self.plan.ear(laid.ear);
        self.effort += ear.passages.len();
        // Every brick beside an ear's anchors is looked at, and a hub has many.
        for anchor in ear.anchors() {
            self.effort += self.scaffold.span(anchor) / 8;
        }
        self.bricklayer.lay_ear(self.scaffold, ear, laid.variation)
    }

    fn is_laid(&self, ear: EarId) -> bool {
        let passage = self.plan.ear(ear).passages[0];
        self.scaffold.join_of(passage).is_some()
    }

    fn bookmark(&self) -> Bookmark {
        Bookmark {
            scaffold: self.scaffold.mark(),
            ears_laid: self.history.len(),
        }
    }

    fn rewind(&mut self, bookmark: Bookmark) {
        self.scaffold.undo(bookmark.scaffold);
        self.history.truncate(bookmark.ears_laid);
    }
}
