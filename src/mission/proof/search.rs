//! The search of one section's states.
//!
//! No move can be undone, so all play ends in a state with no move left. The hero can be stranded
//! exactly when one of those states is cut off from the goal.

use std::collections::HashSet;

use super::sections::Section;
use super::state::{Choice, Picking, State};
use super::{Move, Stranding};
use crate::budget::{Budget, Work};

/// A state of a large section counts as several, so that the limit bounds the time too.
const WORK_PER_STATE: usize = 128;
/// The most memory that the states of one search may take.
const MAX_BYTES: usize = 500 << 20;
/// Copying and storing a state is as much work as this many of its parts.
const STATE_OVERHEAD: usize = 60;

pub struct Search<'s> {
    section: &'s Section,
    picking: Picking,
    budget: &'s Budget,
    /// The zones, doors, needs and keys that each look at a state goes through.
    parts: usize,
    /// For each state but the first, the state that it was reached from, and how.
    steps: Vec<Option<(usize, Choice)>>,
    at_goal: Option<usize>,
    dead_end: Option<usize>,
    entered: Vec<bool>,
    complete: bool,
}

impl<'s> Search<'s> {
    pub fn run(
        section: &'s Section,
        picking: Picking,
        states_left: &mut usize,
        budget: &'s Budget,
    ) -> Self {
        // A lazy search is only ever asked for a dead end, and an eager one for a way to the goal
        // as well.
        let done = |search: &Self| {
            search.dead_end.is_some() && (picking == Picking::Lazy || search.at_goal.is_some())
        };
        Self::from(
            section,
            State::first(section),
            picking,
            states_left,
            budget,
            done,
        )
    }

    fn from(
        section: &'s Section,
        mut first: State<'s>,
        picking: Picking,
        states_left: &mut usize,
        budget: &'s Budget,
        done: impl Fn(&Self) -> bool,
    ) -> Self {
        let entered = vec![false; section.zones.len()];
        let needs: usize = section.doors.iter().map(|door| door.needs.len()).sum();
        let mut search = Self {
            section,
            picking,
            budget,
            parts: section.zones.len() + section.doors.len() + (needs + section.sites.len()) / 2,
            steps: vec![None],
            at_goal: None,
            dead_end: None,
            entered,
            complete: false,
        };
        search.settle(&mut first, |_| {});
        let (state_bytes, fingerprint_bytes) = (first.bytes(), size_of_val(&*first.fingerprint()));
        let (mut seen, mut stack, mut work) = (HashSet::new(), vec![(0, first)], 0);
        while let Some((index, state)) = stack.pop() {
            search
                .entered
                .iter_mut()
                .zip(state.region())
                .for_each(|(entered, inside)| *entered |= inside);
            if state.region()[section.goal] {
                search.at_goal.get_or_insert(index);
            } else if state.choices().next().is_none() {
                search.dead_end.get_or_insert(index);
            }
            if done(&search) {
                return search;
            }
            for choice in state.choices() {
                let mut next = state.clone();
                next.make(choice);
                work += search.settle(&mut next, |_| {});
                let is_new = seen.insert(next.fingerprint());
                if budget.is_spent()
                    || stack.len() * state_bytes + seen.len() * fingerprint_bytes > MAX_BYTES
                {
                    return search;
                }
                let Some(left) =
                    states_left.checked_sub(usize::from(is_new) + work / WORK_PER_STATE)
                else {
                    return search;
                };
                (*states_left, work) = (left, work % WORK_PER_STATE);
                if is_new {
                    stack.push((search.steps.len(), next));
                    search.steps.push(Some((index, choice)));
                }
            }
        }
        Self {
            complete: true,
            ..search
        }
    }

    /// Settles a state and pays for it. Returns the work as the limit on states counts it.
    fn settle(&self, state: &mut State, log: impl FnMut(Move)) -> usize {
        let work = state.settle(self.picking, log);
        let rounds = work / (self.section.zones.len() + self.section.doors.len());
        self.budget.spend(
            Work::Inference,
            (rounds as u64 + 1) * self.parts as u64 + STATE_OVERHEAD as u64,
        );
        work
    }

    /// Whether every state was seen.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// By the whole mission's numbers.
    pub fn entered(&self) -> impl Iterator<Item = usize> {
        self.section
            .zones
            .iter()
            .zip(&self.entered)
            .filter(|(_, entered)| **entered)
            .map(|(&zone, _)| zone)
    }

    pub fn way_to_goal(&self) -> Option<Vec<Move>> {
        let (mut state, mut moves) = self.replay(&self.choices_to(self.at_goal?));
        self.settle(&mut state, |made| moves.push(made));
        Some(moves)
    }

    /// `way_here` brings the hero to this section. The moves end with the one that does the harm.
    pub fn stranding(&self, way_here: &[Move], states_left: &mut usize) -> Stranding {
        let Some(dead_end) = self.dead_end else {
            return if self.complete {
                Stranding::Never
            } else {
                Stranding::Unknown
            };
        };
        let mut choices = self.choices_to(dead_end);
        while let Some((_, before)) = choices.split_last() {
            let rescue = Self::from(
                self.section,
                self.replay(before).0,
                Picking::Eager,
                states_left,
                self.budget,
                |search| search.at_goal.is_some(),
            );
            if !rescue.complete || self.budget.is_spent() {
                break;
            }
            choices.pop();
        }
        Stranding::After([way_here, &self.replay(&choices).1].concat())
    }

    fn choices_to(&self, state: usize) -> Vec<Choice> {
        let back = std::iter::successors(self.steps[state], |&(before, _)| self.steps[before]);
        let mut choices: Vec<_> = back.map(|(_, choice)| choice).collect();
        choices.reverse();
        choices
    }

    /// The state is left unsettled after the last choice.
    fn replay(&self, choices: &[Choice]) -> (State<'s>, Vec<Move>) {
        let (mut state, mut moves) = (State::first(self.section), Vec::new());
        for &choice in choices {
            self.settle(&mut state, |made| moves.push(made));
            moves.push(state.make(choice));
        }
        (state, moves)
    }
}
