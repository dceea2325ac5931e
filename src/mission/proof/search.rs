//! The search of one section's states.
//!
//! Without switches, the keys taken and the latches opened only ever grow. While they stay the
//! same, drops cannot lead in a circle, since a circle would be one territory. So all play ends in
//! a state with no choice left. If the goal is outside that state's territory, it is a *dead end*.
//! The hero can be stranded exactly when there is one. Play goes on from the goal too, since the
//! hero may turn back, even from the exit.
//!
//! The states are not known beforehand, and are too large to keep, so this is not one of the walks
//! in `graph`. It goes depth first, which keeps few states waiting and meets dead ends early. With
//! switches, dead ends are not enough: it goes breadth first through every state, and `transitions`
//! finds those that are doomed.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::sections::{LocalZone, Section};
use super::state::{Choice, Picking, State};
use super::transitions::{StateId, Transition, Transitions};
use super::verdict::{Move, Stranding};
use super::zones::ZoneId;
use crate::budget::{Budget, Work};
use crate::graph::BreadthFirst;

/// Looking at this many zones and borders counts as a state, so that the limit on states bounds
/// the time in a large section too.
const LOOKS_PER_STATE: usize = 128;
/// The most memory that the states of one search may take.
const MAX_BYTES: usize = 500 << 20;
/// Copying and storing a state is as much work as this many of its parts.
const STATE_OVERHEAD: usize = 60;

/// What all the searches of one proof may still do.
pub struct Allowance<'b> {
    states_left: usize,
    budget: &'b Budget,
}

/// What one search found.
pub struct Findings<'s> {
    section: &'s Section,
    picking: Picking,
    /// For each state, how it was first reached. The first state has no such step.
    steps: Vec<Option<StepToState>>,
    at_goal: Option<StateId>,
    /// A state from which the goal cannot be reached.
    doomed: Option<StateId>,
    /// Kept only in a section with switches.
    transitions: Transitions,
    /// For each zone, whether it is in some state's territory.
    entered: Vec<bool>,
    is_complete: bool,
}

#[derive(Clone, Copy)]
struct StepToState {
    from: StateId,
    choice: Choice,
}

/// What a search may stop at, once it has been found.
#[derive(Clone, Copy)]
enum Sought {
    Goal,
    Doom,
    Both,
    /// It stops for nothing.
    EveryState,
}

/// Searches a section from its start, until there is nothing more to learn or to spend.
pub fn run<'s>(section: &'s Section, picking: Picking, allowance: &mut Allowance) -> Findings<'s> {
    let sought = match picking {
        // The fewest flips are known only once every state is.
        Picking::Eager if section.has_switches() => Sought::EveryState,
        Picking::Eager => Sought::Both,
        Picking::Lazy => Sought::Doom,
    };
    let mut findings = Findings::none(section, picking);
    findings.search(State::first(section), sought, allowance);
    findings
}

/// Whether a hero who flips each handle at most once reaches the goal. `None` if the search is cut
/// short.
pub fn passes_with_single_flips(section: &Section, allowance: &mut Allowance) -> Option<bool> {
    let mut findings = Findings::none(section, Picking::Eager);
    findings.search(
        State::first_with_single_use_handles(section),
        Sought::Goal,
        allowance,
    );
    let passes = findings.at_goal.is_some();
    (passes || findings.is_complete).then_some(passes)
}

impl<'b> Allowance<'b> {
    pub fn new(states_left: usize, budget: &'b Budget) -> Self {
        Self {
            states_left,
            budget,
        }
    }

    /// False, and nothing is taken, if there are not so many left.
    fn take_states(&mut self, count: usize) -> bool {
        let is_allowed = count <= self.states_left && !self.budget.is_spent();
        if is_allowed {
            self.states_left -= count;
        }
        is_allowed
    }
}

impl<'s> Findings<'s> {
    fn none(section: &'s Section, picking: Picking) -> Self {
        Self {
            section,
            picking,
            steps: vec![None],
            at_goal: None,
            doomed: None,
            transitions: Transitions::default(),
            entered: vec![false; section.zones.len()],
            is_complete: false,
        }
    }

    fn search(&mut self, mut first: State<'s>, sought: Sought, allowance: &mut Allowance) {
        let mut settler = Settler::new(self.section, self.picking, allowance.budget);
        settler.settle(&mut first, |_| {});
        let state_bytes = first.bytes();
        let fingerprint_bytes = size_of_val(&*first.fingerprint());

        let has_switches = self.section.has_switches();
        let mut seen = HashMap::from_iter([(first.fingerprint(), StateId::new(0))]);
        let mut waiting = VecDeque::from([(StateId::new(0), first)]);
        let mut unpaid_looks = 0;
        let take_next = if has_switches {
            VecDeque::pop_front
        } else {
            VecDeque::pop_back
        };
        while let Some((id, state)) = take_next(&mut waiting) {
            let choices = state.choices();
            self.note(id, &state, &choices);
            if self.has_found(sought) {
                return;
            }
            for choice in choices {
                let mut next = state.clone();
                next.make(choice);
                unpaid_looks += settler.settle(&mut next, |_| {});
                let new = StateId::new(self.steps.len());
                let to = *seen.entry(next.fingerprint()).or_insert(new);
                let is_new = to == new;
                if has_switches {
                    self.transitions.all.push(Transition {
                        from: id,
                        choice,
                        to,
                    });
                }

                // Give up when the memory or the allowance runs out.
                let bytes = waiting.len() * state_bytes
                    + seen.len() * fingerprint_bytes
                    + size_of_val(&self.transitions.all[..]);
                let price = usize::from(is_new) + unpaid_looks / LOOKS_PER_STATE;
                if bytes > MAX_BYTES || !allowance.take_states(price) {
                    return;
                }
                unpaid_looks %= LOOKS_PER_STATE;

                if is_new {
                    waiting.push_back((new, next));
                    self.steps.push(Some(StepToState { from: id, choice }));
                }
            }
        }
        self.is_complete = true;
    }

    fn note(&mut self, id: StateId, state: &State, choices: &[Choice]) {
        for (is_entered, is_inside) in self.entered.iter_mut().zip(state.territory()) {
            *is_entered |= is_inside;
        }
        if state.is_at_goal() {
            self.at_goal.get_or_insert(id);
            if self.section.has_switches() {
                self.transitions.goals.push(id);
            }
        } else if choices.is_empty() {
            self.doomed.get_or_insert(id);
        }
    }

    fn has_found(&self, sought: Sought) -> bool {
        match sought {
            Sought::Goal => self.at_goal.is_some(),
            Sought::EveryState => false,
            Sought::Doom => self.doomed.is_some(),
            Sought::Both => self.at_goal.is_some() && self.doomed.is_some(),
        }
    }

    /// Whether every state was seen.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    pub fn zones_entered(&self) -> impl Iterator<Item = ZoneId> {
        let zones = self.section.zones.iter().zip(&self.entered);
        zones
            .filter(|(_, is_entered)| **is_entered)
            .map(|(&zone, _)| zone)
    }

    /// It has the fewest flips, if the search is complete.
    pub fn way_to_goal(&self, allowance: &mut Allowance) -> Option<Vec<Move>> {
        let choices = if self.section.has_switches() && self.is_complete {
            self.transitions.fewest_flips(self.steps.len())?
        } else {
            self.choices_to(self.at_goal?)
        };
        let mut settler = Settler::new(self.section, self.picking, allowance.budget);
        let (mut state, mut moves) = settler.replay(&choices);
        settler.settle(&mut state, |made| moves.push(made));
        Some(moves)
    }

    /// `way_here` brings the hero to this section. The witness ends with the move that does the
    /// harm, unless the allowance runs out before that is found.
    pub fn stranding(&self, way_here: &[Move], allowance: &mut Allowance) -> Stranding {
        let Some(doomed) = self.doomed_state() else {
            return if self.is_complete {
                Stranding::Never
            } else {
                Stranding::Unknown
            };
        };
        // The hero may have been doomed well before that state. So take the last choice back for
        // as long as a whole search from before it finds no way to the goal either.
        let mut settler = Settler::new(self.section, self.picking, allowance.budget);
        let mut choices = self.choices_to(doomed);
        while let Some((_, before)) = choices.split_last() {
            let (state, _) = settler.replay(before);
            let mut rescue = Self::none(self.section, Picking::Eager);
            rescue.search(state, Sought::Goal, allowance);
            let was_doomed =
                rescue.is_complete && rescue.at_goal.is_none() && !allowance.budget.is_spent();
            if !was_doomed {
                break;
            }
            choices.pop();
        }
        let (_, moves) = settler.replay(&choices);
        Stranding::After([way_here, &moves].concat())
    }

    fn doomed_state(&self) -> Option<StateId> {
        if self.section.has_switches() && self.is_complete {
            return self.transitions.first_doomed(self.steps.len());
        }
        self.doomed
    }

    fn choices_to(&self, mut state: StateId) -> Vec<Choice> {
        let mut choices = Vec::new();
        while let Some(step) = self.steps[state.index()] {
            choices.push(step.choice);
            state = step.from;
        }
        choices.reverse();
        choices
    }
}

/// Settles the states of one section, and pays the budget for it.
struct Settler<'s, 'b> {
    section: &'s Section,
    picking: Picking,
    budget: &'b Budget,
    walk: BreadthFirst<LocalZone>,
    /// The zones, borders, needs and piles that one round goes through. The last two count half.
    parts: usize,
}

impl<'s, 'b> Settler<'s, 'b> {
    fn new(section: &'s Section, picking: Picking, budget: &'b Budget) -> Self {
        let needs = section
            .borders
            .iter()
            .map(|border| border.needs.len() + border.barriers.len());
        let needs = needs.sum::<usize>() + section.handles.len();
        Self {
            section,
            picking,
            budget,
            walk: BreadthFirst::new(section.zones.len()),
            parts: section.zones.len() + section.borders.len() + (needs + section.piles.len()) / 2,
        }
    }

    /// Returns how many zones and borders were looked at.
    fn settle(&mut self, state: &mut State, log: impl FnMut(Move)) -> usize {
        let rounds = state.settle(self.picking, &mut self.walk, log);
        // One more round is paid for listing the state's choices.
        let work = (rounds as u64 + 1) * self.parts as u64 + STATE_OVERHEAD as u64;
        self.budget.spend(Work::Inference, work);
        rounds * (self.section.zones.len() + self.section.borders.len())
    }

    /// Makes the choices from the section's start. Returns the state, unsettled after the last
    /// choice, and every move that was made.
    fn replay(&mut self, choices: &[Choice]) -> (State<'s>, Vec<Move>) {
        let mut state = State::first(self.section);
        let mut moves = Vec::new();
        for &choice in choices {
            self.settle(&mut state, |made| moves.push(made));
            moves.push(state.make(choice));
        }
        (state, moves)
    }
}
