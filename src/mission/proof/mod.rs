//! The proof that a mission is fair: whatever the hero does, the exit can still be reached, and
//! every room can be entered in some play.
//!
//! Trying every step would take too long, so the mission is made smaller twice before it is
//! searched. Neither step loses anything, so the answer is exact, unless a limit is reached first
//! and it is "unknown".
//!
//! 1. `zones` merges the areas between which the hero can always walk, there and back.
//! 2. `stretches` lays the zones out from the start to the exit, and `splitter` cuts them into
//!    a chain of `sections` that share no key and no switch.
//! 3. `search` visits every `state` of each section alone. That is exponential, but only in the
//!    keys that matter at once. It goes first with an *eager* hero, who takes every key, and then,
//!    where there are drops, with a *lazy* one, who may leave keys behind.
//!
//! `verdict` says what was found, and `cause` why an exit cannot be reached.

mod cause;
mod extents;
mod search;
mod sections;
mod splitter;
mod state;
mod stretches;
#[cfg(test)]
mod tests;
mod transitions;
mod verdict;
mod zones;

use super::Mission;
use crate::budget::Budget;
use search::{Allowance, Findings};
use sections::Section;
use state::Picking;
use verdict::MAX_STATES;
pub use verdict::{Move, Stranding, Unfair, Verdict};
use zones::Zones;
pub use zones::free_zones;

#[cfg(test)]
pub fn prove(mission: &Mission) -> Result<(), Unfair> {
    examine(mission).fairness(mission)
}

#[cfg(test)]
pub fn examine(mission: &Mission) -> Verdict {
    examine_on(mission, &Budget::default())
}

pub fn examine_on(mission: &Mission, budget: &Budget) -> Verdict {
    examine_within(mission, MAX_STATES, budget)
}

fn examine_within(mission: &Mission, most_states: usize, budget: &Budget) -> Verdict {
    if !mission.pay_for_reach(budget) {
        return Verdict::no_way_found(Stranding::Unknown);
    }
    let zones = Zones::of(mission);
    let Some(sections) = splitter::split(mission, &zones) else {
        return Verdict::impossible();
    };

    let mut allowance = Allowance::new(most_states, budget);
    let mut is_entered = vec![false; zones.count];
    let mut stranding = Stranding::Never;
    // The moves that bring the hero to the section in hand, with which any witness begins.
    let mut way_here = Vec::new();
    let mut has_fewest_flips = true;
    for section in &sections {
        // A hero who takes every key gets farthest, so that hero shows what can be reached.
        let eager = search::run(section, Picking::Eager, &mut allowance);
        let Some(way_on) = eager.way_to_goal(&mut allowance) else {
            if eager.is_complete() {
                return Verdict::impossible();
            }
            // The search was cut short, but may have shown something first.
            if !stranding.is_shown() {
                stranding = eager.stranding(&way_here, &mut allowance);
            }
            return Verdict::no_way_found(stranding);
        };
        for zone in eager.zones_entered() {
            is_entered[zone.index()] = true;
        }
        // One witness is enough. Later sections are then searched only for a way to the exit.
        if !stranding.is_shown() {
            match stranding_in(section, &eager, &way_here, &mut allowance) {
                Stranding::Never => {}
                found => stranding = found,
            }
        }
        has_fewest_flips &= eager.is_complete() || !section.has_switches();
        way_here.extend(way_on);
    }

    let mut unenterable = Vec::new();
    if stranding == Stranding::Never {
        unenterable.extend(
            mission
                .area_ids()
                .filter(|&area| !is_entered[zones.of_area(area).index()]),
        );
    }
    let flips = has_fewest_flips.then(|| count_flips(&way_here));
    Verdict {
        finishable: true,
        stranding,
        unenterable,
        way: way_here,
        flips,
    }
}

fn count_flips(moves: &[Move]) -> u32 {
    moves.iter().filter(|made| made.is_flip()).count() as u32
}

/// Whether a mission that can be finished needs some handle to be flipped more than once. False if
/// the search is cut short.
pub fn needs_a_handle_twice(mission: &Mission, budget: &Budget) -> bool {
    let sections = splitter::split(mission, &Zones::of(mission)).unwrap_or_default();
    let mut allowance = Allowance::new(MAX_STATES, budget);
    let mut with_switches = sections.iter().filter(|section| section.has_switches());
    with_switches
        .any(|section| search::passes_with_single_flips(section, &mut allowance) == Some(false))
}

/// Whether a hero can be stranded in a section that `eager` has found a way through.
fn stranding_in(
    section: &Section,
    eager: &Findings,
    way_here: &[Move],
    allowance: &mut Allowance,
) -> Stranding {
    let found = eager.stranding(way_here, allowance);
    // Leaving a key lying can only do harm where there may be no way back to it.
    if found == Stranding::Never && section.has_drops && !section.piles.is_empty() {
        return search::run(section, Picking::Lazy, allowance).stranding(way_here, allowance);
    }
    found
}
