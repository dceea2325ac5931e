//! The search for a plane layout: each stretch of ears is laid greedily, and again if it comes out
//! badly.
//!
//! The effort allowed grows with the passages laid, so the time is linear and the search always
//! ends.

use smallvec::SmallVec;

use super::Guide;
use super::draft::{Damage, Draft, Join, Mark};
use super::ears::Plan;
use super::siting::{Full, Surveyor, Variation};
use crate::budget::Work;
use crate::mission::AreaId;
use crate::seed::Stream;

const TRIES_PER_STRETCH: usize = 24;
/// How many earlier stretches may be laid again with one that comes out badly, as they may be at
/// fault.
const STRETCHES_BACK: usize = 2;
/// The corridor that a stretch may add at its first try. Each further try allows as much again.
const TOLERANCE: usize = 3;
/// The passages that may be laid, second tries included: at the outset, and more for each one in
/// the plan.
const FIRST_ALLOWANCE: usize = 100;
const ALLOWANCE_PER_PASSAGE: usize = 3;
/// Avoiding a tunnel is worth this many times the effort.
const PATIENCE: usize = 3;

/// A point between stretches that the search can return to.
#[derive(Clone, Copy)]
struct Checkpoint {
    mark: Mark,
    choices: usize,
    ear: usize,
}

/// One way of laying some stretches, kept in case no better is found.
struct Attempt {
    score: usize,
    choices: Vec<(usize, Variation)>,
    starts: Vec<Checkpoint>,
}

struct Search<'a, 'b> {
    draft: &'b mut Draft<'a>,
    plan: &'b Plan,
    surveyor: Surveyor<'b>,
    /// For each room, the ears that begin or end at it.
    ears_at: Vec<SmallVec<[usize; 4]>>,
    /// For each ear, whether it has been put off until others are laid.
    is_waiting: Vec<bool>,
    /// Every ear laid so far, in order, and how.
    choices: Vec<(usize, Variation)>,
    /// How many passages have been laid, those taken up again included.
    effort: usize,
    stream: &'b mut Stream,
}

/// Lays every room and passage of the plan.
pub fn complete(
    draft: &mut Draft,
    plan: &Plan,
    guide: &Guide,
    stream: &mut Stream,
) -> Result<(), Full> {
    draft.lay(
        plan.root,
        draft.lattice.centre() - draft.spans[plan.root.index()] / 2,
    );
    let mut ears_at = vec![SmallVec::new(); draft.rooms()];
    for (index, ear) in plan.ears.iter().enumerate() {
        ear.to
            .into_iter()
            .chain([ear.from])
            .for_each(|room| ears_at[room.index()].push(index));
    }
    let surveyor = Surveyor::new(draft, &plan.offspring, guide);
    let is_waiting = vec![false; plan.ears.len()];
    let mut search = Search {
        draft,
        plan,
        surveyor,
        ears_at,
        is_waiting,
        choices: Vec::new(),
        effort: 0,
        stream,
    };
    let (mut starts, mut allowance) = (Vec::new(), FIRST_ALLOWANCE);
    for ears in plan.stretches() {
        allowance += plan.ears[ears.clone()]
            .iter()
            .map(|ear| ALLOWANCE_PER_PASSAGE * ear.passages.len())
            .sum::<usize>();
        starts.push(search.checkpoint(ears.start));
        let earliest = starts.len().saturating_sub(1 + STRETCHES_BACK);
        search.lay_stretch(&mut starts[earliest..], ears.end, allowance)?;
    }
    Ok(())
}

impl Search<'_, '_> {
    fn checkpoint(&self, ear: usize) -> Checkpoint {
        Checkpoint {
            mark: self.draft.mark(),
            choices: self.choices.len(),
            ear,
        }
    }

    fn rewind(&mut self, checkpoint: Checkpoint) {
        self.draft.undo(checkpoint.mark);
        self.choices.truncate(checkpoint.choices);
    }

    /// Lays the ears from the last of the `starts` up to `end`, in the best way found.
    fn lay_stretch(
        &mut self,
        starts: &mut [Checkpoint],
        end: usize,
        allowance: usize,
    ) -> Result<(), Full> {
        let (origin, last) = (starts[0], starts.len() - 1);
        let before = self.draft.damage(origin.mark).score();
        let mut best: Option<Attempt> = None;
        for attempt in 0..TRIES_PER_STRETCH {
            let first = if attempt == 0 {
                last
            } else {
                last.saturating_sub(1 + (attempt - 1) % STRETCHES_BACK)
            };
            self.rewind(starts[first]);
            for stretch in first..=last {
                let ears =
                    starts[stretch].ear..starts.get(stretch + 1).map_or(end, |next| next.ear);
                starts[stretch] = self.checkpoint(ears.start);
                ears.into_iter()
                    .try_for_each(|ear| self.lay_in_turn(ear, attempt > 0))?;
            }
            let score = self.draft.damage(origin.mark).score();
            let least = best.as_ref().map_or(score, |best| best.score.min(score));
            let is_done = match least.saturating_sub(before) {
                Damage::TUNNEL.. => self.effort > PATIENCE * allowance,
                harm => harm <= TOLERANCE * (1 + attempt) || self.effort > allowance,
            };
            match (score == least, is_done) {
                (true, true) => return Ok(()),
                (true, false) => {
                    let choices = self.choices[origin.choices..].to_vec();
                    best = Some(Attempt {
                        score,
                        choices,
                        starts: starts.to_vec(),
                    });
                }
                (false, true) => break,
                (false, false) => {}
            }
        }
        // The same choices give the same layout, so the best attempt's checkpoints hold again.
        let best = best.expect("an attempt was made");
        self.rewind(origin);
        starts.copy_from_slice(&best.starts);
        best.choices
            .into_iter()
            .try_for_each(|(ear, variation)| self.commit(ear, variation))
    }

    fn commit(&mut self, ear: usize, variation: Variation) -> Result<(), Full> {
        if !self.draft.lattice.budget.affords(Work::Brick, 10) {
            return Err(Full);
        }
        self.choices.push((ear, variation));
        let ear = &self.plan.ears[ear];
        // Every brick beside an ear's ends is looked at, and a hub has many.
        let width: usize = ear
            .to
            .into_iter()
            .chain([ear.from])
            .map(|end| self.draft.spans[end.index()] / 8)
            .sum();
        self.effort += ear.passages.len() + width;
        self.surveyor.lay_ear(self.draft, ear, variation)
    }

    fn is_laid(&self, ear: usize) -> bool {
        *self.draft.join_of(self.plan.ears[ear].passages[0]) != Join::Pending
    }

    /// Lays an ear. If it would shut in a room that has ears to come, those are laid before it.
    fn lay_in_turn(&mut self, ear: usize, is_bold: bool) -> Result<(), Full> {
        let mut waiting: SmallVec<[usize; 8]> = SmallVec::from_slice(&[ear]);
        while let Some(&ear) = waiting.last() {
            if self.is_laid(ear) {
                self.is_waiting[ear] = false;
                waiting.pop();
                continue;
            }
            self.is_waiting[ear] = true;
            let (before, salt) = (self.checkpoint(ear), self.stream.below(u32::MAX));
            self.commit(ear, Variation { salt, is_bold })?;
            let shut_in = self.draft.damage(before.mark).shut_in;
            let laid = &self.plan.ears[ear].rooms;
            if let Some(urgent) = shut_in.iter().find_map(|&room| self.ready_ear(room, laid)) {
                self.rewind(before);
                waiting.push(urgent);
            }
        }
        Ok(())
    }

    /// An ear at this room that could be laid even without the `newest` rooms.
    fn ready_ear(&self, room: AreaId, newest: &[AreaId]) -> Option<usize> {
        let is_there = |end: AreaId| self.draft.is_laid(end) && !newest.contains(&end);
        self.ears_at[room.index()].iter().copied().find(|&index| {
            let ear = &self.plan.ears[index];
            self.draft.lattice.budget.spend(Work::Visit, 1);
            is_there(ear.from)
                && ear.to.is_none_or(is_there)
                && !self.is_laid(index)
                && !self.is_waiting[index]
        })
    }
}
