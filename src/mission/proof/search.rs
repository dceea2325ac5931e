//! The search of one section's states.
//!
//! No move can be undone, so all play ends in a state with no move left. The hero can be stranded exactly
//! when one of those states is cut off from the goal.

use std::collections::HashSet;

use super::sections::Section;
use super::state::{Choice, Picking, State};
use super::{Move, Stranding};

/// A state of a large section counts as several, so that the limit bounds the time too.
const WORK_PER_STATE: usize = 128;

pub struct Search<'s> {
    section: &'s Section,
    picking: Picking,
    /// For each state but the first, the state that it was reached from, and how.
    steps: Vec<Option<(usize, Choice)>>,
    at_goal: Option<usize>,
    dead_end: Option<usize>,
    entered: Vec<bool>,
    complete: bool,
}

impl<'s> Search<'s> {
    pub fn run(section: &'s Section, picking: Picking, states_left: &mut usize) -> Self {
        // A lazy search is only ever asked for a dead end, and an eager one for a way to the goal as well.
        let done = |search: &Self| {
            search.dead_end.is_some() && (picking == Picking::Lazy || search.at_goal.is_some())
        };
        Self::from(section, State::first(section), picking, states_left, done)
    }

    fn from(
        section: &'s Section,
        mut first: State<'s>,
        picking: Picking,
        states_left: &mut usize,
        done: impl Fn(&Self) -> bool,
    ) -> Self {
        let entered = vec![false; section.zones.len()];
        let mut search = Self {
            section,
            picking,
            steps: vec![None],
            at_goal: None,
            dead_end: None,
            entered,
            complete: false,
        };
        first.settle(picking, |_| {});
        let (mut seen, mut stack, mut work) = (HashSet::new(), vec![(0, first)], 0);
        while let Some((index, state)) = stack.pop() {
            search.entered.iter_mut().zip(state.region()).for_each(|(entered, inside)| *entered |= inside);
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
                work += next.settle(picking, |_| {});
                let is_new = seen.insert(next.fingerprint());
                let Some(left) = states_left.checked_sub(usize::from(is_new) + work / WORK_PER_STATE) else {
                    return search;
                };
                (*states_left, work) = (left, work % WORK_PER_STATE);
                if is_new {
                    stack.push((search.steps.len(), next));
                    search.steps.push(Some((index, choice)));
                }
            }
        }
        Self { complete: true, ..search }
    }

    /// Whether every state was seen.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// By the whole mission's numbers.
    pub fn entered(&self) -> impl Iterator<Item = usize> {
        self.section.zones.iter().zip(&self.entered).filter(|(_, entered)| **entered).map(|(&zone, _)| zone)
    }

    pub fn way_to_goal(&self) -> Option<Vec<Move>> {
        let (mut state, mut moves) = self.replay(&self.choices_to(self.at_goal?));
        state.settle(self.picking, |made| moves.push(made));
        Some(moves)
    }

    /// `way_here` brings the hero to this section. The moves end with the one that does the harm.
    pub fn stranding(&self, way_here: &[Move], states_left: &mut usize) -> Stranding {
        let Some(dead_end) = self.dead_end else {
            return if self.complete { Stranding::Never } else { Stranding::Unknown };
        };
        let mut choices = self.choices_to(dead_end);
        while let Some((_, before)) = choices.split_last() {
            let rescue =
                Self::from(self.section, self.replay(before).0, Picking::Eager, states_left, |search| {
                    search.at_goal.is_some()
                });
            if !rescue.complete {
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
            state.settle(self.picking, |made| moves.push(made));
            moves.push(state.make(choice));
        }
        (state, moves)
    }
}
