//! The search for a plane layout: try each ear a few ways, and each stretch of ears a few times.
//!
//! Both budgets are fixed, so the time is linear in the rooms and the search always ends.

use smallvec::SmallVec;

use super::Guide;
use super::draft::{Damage, Draft, Join, Mark};
use super::ears::Plan;
use super::siting::{Full, Surveyor, Variation};
use crate::mission::AreaId;
use crate::seed::Stream;

const TRIES_PER_EAR: i32 = 4;
const EARS_PER_STRETCH: usize = 32;
const TRIES_PER_STRETCH: usize = 24;
/// After this many tries a stretch is laid again together with the one before, which may be at fault.
const TRIES_ALONE: usize = 3;
/// Each stretch adds this to a shared store of tries, so a graph with no plane drawing soon stops trying.
const TRIES_EARNED: usize = 4;

/// A point between stretches that the search can return to.
#[derive(Clone, Copy)]
struct Checkpoint {
    mark: Mark,
    choices: usize,
    ear: usize,
}

struct Search<'a, 'b> {
    draft: &'b mut Draft<'a>,
    plan: &'b Plan,
    surveyor: Surveyor<'b>,
    /// For each room, the ears that begin or end at it.
    ears_at: Vec<SmallVec<[usize; 4]>>,
    /// Every ear laid so far, in order, and how.
    choices: Vec<(usize, Variation)>,
    stream: &'b mut Stream,
}

/// Lays every room and passage of the plan.
pub fn complete(draft: &mut Draft, plan: &Plan, guide: &Guide, stream: &mut Stream) -> Result<(), Full> {
    draft.lay(plan.root, draft.lattice.centre() - draft.spans[plan.root.index()] / 2);
    let mut ears_at = vec![SmallVec::new(); draft.spans.len()];
    for (index, ear) in plan.ears.iter().enumerate() {
        ear.to.into_iter().chain([ear.from]).for_each(|room| ears_at[room.index()].push(index));
    }
    let surveyor = Surveyor::new(draft, &plan.offspring, guide);
    let mut search = Search { draft, plan, surveyor, ears_at, choices: Vec::new(), stream };
    let mut tries = TRIES_PER_STRETCH;
    let mut earlier = search.checkpoint(0);
    for first in (0..plan.ears.len()).step_by(EARS_PER_STRETCH) {
        let end = plan.ears.len().min(first + EARS_PER_STRETCH);
        tries += TRIES_EARNED;
        earlier = search.lay_stretch(earlier, first, end, &mut tries)?;
    }
    Ok(())
}

impl Search<'_, '_> {
    fn checkpoint(&self, ear: usize) -> Checkpoint {
        Checkpoint { mark: self.draft.mark(), choices: self.choices.len(), ear }
    }

    fn rewind(&mut self, checkpoint: Checkpoint) {
        self.draft.undo(checkpoint.mark);
        self.choices.truncate(checkpoint.choices);
    }

    /// Lays the ears `first..end` in the best way found, and returns the point where they began.
    fn lay_stretch(
        &mut self,
        earlier: Checkpoint,
        first: usize,
        end: usize,
        tries: &mut usize,
    ) -> Result<Checkpoint, Full> {
        let mut start = self.checkpoint(first);
        let old_tunnels = self.draft.damage(earlier.mark).tunnels;
        let mut best = (usize::MAX, Vec::new(), 0);
        for attempt in 0..TRIES_PER_STRETCH.min(*tries) {
            *tries -= 1;
            if attempt >= TRIES_ALONE {
                self.rewind(earlier);
                (earlier.ear..first).try_for_each(|ear| self.lay_in_turn(ear))?;
                start = self.checkpoint(first);
            } else {
                self.rewind(start);
            }
            (first..end).try_for_each(|ear| self.lay_in_turn(ear))?;
            let damage = self.draft.damage(earlier.mark);
            let is_plane = damage.tunnels <= old_tunnels && damage.shut_in.is_empty();
            if is_plane
                && damage.corridor <= (end - earlier.ear) * (attempt + 2) / 8
                && damage.score() <= best.0
            {
                return Ok(start);
            }
            if damage.score() < best.0 {
                best = (damage.score(), self.choices[earlier.choices..].to_vec(), start.choices);
            } else if best.0 <= (end - earlier.ear) * (attempt + 2) / 8 && best.0 < Damage::TUNNEL {
                break;
            }
        }
        self.rewind(earlier);
        let (before, after) = best.1.split_at(best.2 - earlier.choices);
        before.iter().try_for_each(|&(ear, variation)| self.commit(ear, variation))?;
        let start = self.checkpoint(first);
        after.iter().try_for_each(|&(ear, variation)| self.commit(ear, variation))?;
        Ok(start)
    }

    fn commit(&mut self, ear: usize, variation: Variation) -> Result<(), Full> {
        self.choices.push((ear, variation));
        self.surveyor.lay_ear(self.draft, &self.plan.ears[ear], variation)
    }

    fn is_laid(&self, ear: usize) -> bool {
        *self.draft.join_of(self.plan.ears[ear].passages[0]) != Join::Pending
    }

    /// Lays an ear. If it would shut in a room that has ears to come, those are laid before it.
    fn lay_in_turn(&mut self, ear: usize) -> Result<(), Full> {
        let mut waiting: SmallVec<[usize; 8]> = SmallVec::from_slice(&[ear]);
        while let Some(&ear) = waiting.last() {
            if self.is_laid(ear) {
                waiting.pop();
            } else if let Some((variation, damage)) = self.try_ear(ear)? {
                match damage.shut_in.iter().find_map(|&room| self.ready_ear(room, &waiting)) {
                    Some(urgent) => waiting.push(urgent),
                    None => self.commit(ear, variation)?,
                }
            }
        }
        Ok(())
    }

    fn ready_ear(&self, room: AreaId, waiting: &[usize]) -> Option<usize> {
        self.ears_at[room.index()].iter().copied().find(|&index| {
            let ear = &self.plan.ears[index];
            let has_ends = self.draft.is_laid(ear.from) && ear.to.is_none_or(|to| self.draft.is_laid(to));
            has_ends && !self.is_laid(index) && !waiting.contains(&index)
        })
    }

    /// Lays the ear if a harmless way is found. Otherwise returns the least harmful, and lays nothing.
    fn try_ear(&mut self, ear: usize) -> Result<Option<(Variation, Damage)>, Full> {
        let before = self.checkpoint(ear);
        let mut best: Option<(Variation, Damage)> = None;
        for boldness in 0..TRIES_PER_EAR {
            let variation = Variation { salt: self.stream.below(u32::MAX), boldness };
            self.commit(ear, variation)?;
            let damage = self.draft.damage(before.mark);
            let is_best = best.as_ref().is_none_or(|best| damage.score() <= best.1.score());
            if is_best && damage.is_plane() && damage.corridor <= boldness as usize {
                return Ok(None);
            }
            self.rewind(before);
            if is_best {
                best = Some((variation, damage));
            }
        }
        Ok(best)
    }
}
