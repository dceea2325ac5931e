//! The states of a section with switches, as a graph.
//!
//! A flip can be undone, so play need not end, and a stranded hero may still have choices. The
//! search therefore keeps every transition. Forwards they lead to all that can be reached, and
//! backwards from the goal to all that can still finish. The two must be the same.

use super::state::Choice;
use crate::graph::{BreadthFirst, CheapestPath, Hop};
use crate::mission::parts::list_id;

// States are numbered in the order that they are found.
list_id!(StateId);

#[derive(Clone, Copy)]
pub struct Transition {
    pub from: StateId,
    pub choice: Choice,
    pub to: StateId,
}

#[derive(Default)]
pub struct Transitions {
    /// In the order of `from`, as a breadth-first search finds them.
    pub all: Vec<Transition>,
    /// The states whose territory has the goal, in order.
    pub goals: Vec<StateId>,
}

impl Transitions {
    /// The first of so many states from which the goal cannot be reached.
    pub fn first_doomed(&self, states: usize) -> Option<StateId> {
        let mut backwards = self.all.clone();
        backwards.sort_unstable_by_key(|transition| transition.to);
        let can_finish = BreadthFirst::whole(states, self.goals.iter().copied(), |state| {
            let into = with_end(&backwards, state, |transition| transition.to);
            into.iter().map(|transition| transition.from)
        });
        (0..states)
            .map(StateId::new)
            .find(|&state| !can_finish.has_reached(state))
    }

    /// The choices of a way to the goal with the fewest flips, and of those with the fewest others.
    pub fn fewest_flips(&self, states: usize) -> Option<Vec<Choice>> {
        let hop = |transition: &Transition| {
            // No way has as many choices as there are states, so one flip outweighs all others.
            let cost = if transition.choice.is_flip() {
                states
            } else {
                1
            };
            Hop {
                edge: Some(transition.choice),
                to: transition.to,
                cost,
            }
        };
        let mut paths = CheapestPath::new(states);
        paths.find(
            Hop {
                edge: None,
                to: StateId::new(0),
                cost: 0,
            },
            |state| self.goals.binary_search(&state).is_ok(),
            |state| {
                with_end(&self.all, state, |transition| transition.from)
                    .iter()
                    .map(hop)
            },
        )?;
        let mut choices: Vec<_> = paths.hops_back().filter_map(|hop| hop.edge).collect();
        choices.reverse();
        Some(choices)
    }
}

/// The part of a list, sorted by one end, that has this state at that end.
fn with_end(
    sorted: &[Transition],
    state: StateId,
    end: fn(&Transition) -> StateId,
) -> &[Transition] {
    let later = &sorted[sorted.partition_point(|transition| end(transition) < state)..];
    &later[..later.partition_point(|transition| end(transition) == state)]
}
