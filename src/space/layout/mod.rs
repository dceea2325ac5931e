//! Where each room goes, to the nearest brick.
//!
//! The plane is a wall of *bricks*, in which each brick touches six others. A room takes one brick,
//! or a *strip* of them in a row if it is large or has many passages. Joined rooms touch where they
//! can, and a corridor takes the bricks between those that cannot. Where no corridor is found, the
//! passage becomes a tunnel under whatever is in its way. So a tangled graph gives an ugly layout.
//! The only failure is to run out of bricks or of budget.
//!
//! 1. `order` cuts the graph into *ears*: chains of new rooms that hang on rooms already laid. An
//!    ear that returns to a laid room closes a cycle. One that does not is a *twig* of one room.
//!    The cycles within reach come first, since they are the hardest to fit.
//! 2. `bricklayer` lays one ear, greedily: each room takes the cheapest free strip near the room
//!    before it, at the prices in `costs`.
//! 3. `search` has the ears laid in *batches*. A batch that does much *damage* (long corridors,
//!    tunnels, and rooms left with no way out) is taken up and laid again with other random
//!    choices.
//! 4. `routes` reads off the bricks of each passage, and gives each tunnel its approaches.
//!
//! The work is done on a `scaffold`, which knows the rooms and passages and can undo any step. The
//! `lattice` under it knows only what is in each brick.

mod brick;
mod bricklayer;
mod costs;
mod ears;
mod finished;
mod heading;
mod lattice;
mod order;
mod rings;
mod routes;
mod scaffold;
mod search;

pub use brick::{Brick, PITCH, SIDES, distance};
pub use ears::{Ear, EarPlan};
pub use finished::{BrickRoute, Layout};
pub use heading::{Guide, SMALL_GRAPH};
use lattice::Lattice;
use scaffold::Scaffold;

use super::SpaceError;
use crate::budget::{Budget, Work};
use crate::mission::Mission;
use crate::seed::Stream;

/// The largest wall of bricks, which bounds the memory of a layout.
const MAX_BRICKS: usize = 30_000_000;

/// The order in which to grow a mission, for a layout that begins at its start.
pub fn ears_from_start(mission: &Mission, budget: &Budget) -> Result<EarPlan, SpaceError> {
    order::plan(mission, &mission.neighbours(), Some(mission.start), budget)
        .map_err(|room| SpaceError::disconnected(mission, room))
}

/// Lays out a mission whose rooms need at least `spans` bricks.
pub fn lay_out(
    mission: &Mission,
    mut spans: Vec<usize>,
    guide: &Guide,
    budget: &Budget,
    stream: &mut Stream,
) -> Result<Layout, SpaceError> {
    let neighbours = mission.neighbours();
    let plan = order::plan(mission, &neighbours, None, budget)
        .map_err(|room| SpaceError::disconnected(mission, room))?;

    // A strip of n bricks has 2n + 4 neighbours, and a room is hard to lay unless two are to spare.
    for (span, passages) in spans.iter_mut().zip(&neighbours) {
        *span = (*span).max(passages.len().saturating_sub(1) / 2);
    }

    // Begin with a wall that is usually ample, and double it for as long as the rooms overflow it.
    // A spent budget, which also cuts the plan short, ends this at the next check of it.
    let widest = spans.iter().copied().max().unwrap_or(1);
    let mut height = 24 + 7 * spans.iter().sum::<usize>().isqrt();
    loop {
        let width = height + 3 * widest;
        let bricks = width.saturating_mul(height);
        if bricks > MAX_BRICKS || !budget.affords(Work::Glance, 6 * bricks) {
            return Err(SpaceError::too_intricate(mission));
        }
        let lattice = Lattice::new(width, height, spans.len(), budget);
        let mut scaffold = Scaffold::new(mission, &neighbours, &spans, lattice);
        if search::lay_all(&mut scaffold, &plan, guide, stream).is_ok() {
            return Ok(routes::finish(scaffold));
        }
        height *= 2;
    }
}
