//! Where each room goes, to the nearest brick.
//!
//! The plane is a wall of bricks. A room takes one brick, or a row of them if it has many passages.
//! Joined rooms touch where they can, a corridor takes the bricks between those that cannot, and
//! where no plane drawing is found a passage tunnels under whatever is in its way.

mod course;
mod draft;
mod ears;
mod lattice;
mod search;
mod siting;

use draft::{Draft, Join};
use lattice::{Cell, Lattice};

use super::SpaceError;
use crate::budget::{Budget, Work};
use crate::grid::Pos;
use crate::mission::{AreaId, Mission, Passage};
use crate::seed::Stream;

/// A graph of up to this many rooms is laid out as one heap, and a larger one in lanes.
pub const SMALL_GRAPH: usize = 64;
/// The largest wall of bricks, which bounds the memory of a layout.
const MAX_BRICKS: usize = 30_000_000;
/// The most bricks of corridor that lead to each mouth of a tunnel.
const LONGEST_APPROACH: usize = 2;

/// A brick's place: `x` counts half bricks, and `y` counts rows.
pub type Brick = Pos;

/// The steps from a brick to its six neighbours.
pub const SIDES: [Brick; 6] = [
    Pos::new(2, 0),
    Pos::new(1, 1),
    Pos::new(-1, 1),
    Pos::new(-2, 0),
    Pos::new(-1, -1),
    Pos::new(1, -1),
];

/// The usual distance in tiles from a brick to the one below and to its right.
pub const PITCH: Pos = Pos::new(6, 7);

/// Where each room should be, in tiles, for a layout that is to resemble something. It may be
/// empty.
pub type Guide = [Option<Pos>];

#[derive(Clone, Debug)]
pub struct Layout {
    /// The leftmost brick of each room.
    pub rooms: Vec<Brick>,
    /// How many bricks wide each room is.
    pub spans: Vec<usize>,
    /// One for each passage.
    pub routes: Vec<Route>,
}

impl Layout {
    /// A room's bricks, from the left.
    pub fn bricks(&self, room: usize) -> impl DoubleEndedIterator<Item = Brick> + Clone + use<> {
        let first = self.rooms[room];
        (0..self.spans[room] as i32).map(move |step| first + Pos::new(2 * step, 0))
    }

    /// Gives a room of one brick the corridor beside it, if it `may_stretch`. A long hall is better
    /// than a long walk.
    pub fn absorb_corridors(&mut self, mission: &Mission, may_stretch: impl Fn(AreaId) -> bool) {
        for (passage, route) in mission.passages.iter().zip(&mut self.routes) {
            let Route::Surface(bricks) = route else {
                continue;
            };
            for room in [passage.from, passage.to] {
                let index = room.index();
                if bricks.len() > 2
                    && bricks[0].y == bricks[1].y
                    && self.spans[index] == 1
                    && may_stretch(room)
                {
                    self.rooms[index].x = bricks[0].x.min(bricks[1].x);
                    self.spans[index] = 2;
                    bricks.remove(0);
                }
                bricks.reverse();
            }
        }
    }
}

#[derive(Clone, Debug)]
pub enum Route {
    /// Neighbouring bricks, from one of the `from` room's to one of the `to` room's.
    Surface(Vec<Brick>),
    /// For each end, a brick of its room and then any corridor that leads to the tunnel's mouth.
    Tunnel([Vec<Brick>; 2]),
}

/// The fewest steps between two bricks.
pub fn distance(a: Brick, b: Brick) -> i32 {
    let (across, down) = ((a.x - b.x).abs(), (a.y - b.y).abs());
    down + (across - down).max(0) / 2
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
    let plan = ears::plan(mission, &neighbours, budget)
        .map_err(|room| SpaceError::Disconnected(super::name(mission, room)))?;
    for (span, passages) in spans.iter_mut().zip(&neighbours) {
        // A row of n bricks has 2n + 4 neighbours, and a room is hard to lay unless two are to
        // spare.
        *span = (*span).max(passages.len().saturating_sub(1) / 2);
    }
    let widest = spans.iter().copied().max().unwrap_or(1);
    let mut side = 24 + 7 * spans.iter().sum::<usize>().isqrt();
    loop {
        let width = side + 3 * widest;
        let bricks = width.saturating_mul(side);
        if bricks > MAX_BRICKS || !budget.affords(Work::Glance, 6 * bricks) {
            return Err(SpaceError::too_intricate(mission));
        }
        let lattice = Lattice::new(width, side, spans.len(), budget);
        let mut draft = Draft::new(mission, &neighbours, &spans, lattice);
        if search::complete(&mut draft, &plan, guide, stream).is_ok() {
            let rooms = mission
                .area_ids()
                .map(|room| draft.lattice.place(draft.cells(room).start))
                .collect();
            let routes = mission.passage_ids().map(|id| {
                let join = draft.join_of(id).clone();
                route(&mut draft, mission.passage(id), join)
            });
            let routes = routes.collect();
            return Ok(Layout {
                rooms,
                spans,
                routes,
            });
        }
        side *= 2;
    }
}

fn route(draft: &mut Draft, passage: &Passage, join: Join) -> Route {
    let nearest = |draft: &Draft, room, cell: Cell| {
        draft
            .lattice
            .budget
            .spend(Work::Visit, draft.cells(room).len());
        let places = draft.cells(room).map(|own| {
            (
                distance(draft.lattice.place(own), draft.lattice.place(cell)),
                own,
            )
        });
        places.min().map_or(cell, |(_, own)| own)
    };
    let places = |draft: &Draft, cells: Vec<Cell>| {
        cells
            .into_iter()
            .map(|cell| draft.lattice.place(cell))
            .collect()
    };
    let corridor = if let Join::Surface(cells) = &join {
        cells.as_slice()
    } else {
        &[]
    };
    let far = nearest(draft, passage.to, draft.cells(passage.from).start);
    let first = nearest(
        draft,
        passage.from,
        corridor.first().copied().unwrap_or(far),
    );
    let last = nearest(draft, passage.to, corridor.last().copied().unwrap_or(first));
    if join != Join::Tunnel {
        return Route::Surface(places(draft, [&[first], corridor, &[last]].concat()));
    }
    // Each end comes as near to the other as it can in the open, so that the hidden part is short.
    let mut approaches = [vec![first], vec![last]];
    let mut tips = [first, last];
    for end in (0..2).cycle().take(2 * LONGEST_APPROACH) {
        let lattice = &mut draft.lattice;
        let gap = |cell| distance(lattice.place(cell), lattice.place(tips[1 - end]));
        let is_nearer =
            |&cell: &Cell| lattice.is_free(cell) && (2..gap(tips[end])).contains(&gap(cell));
        if let Some(cell) = lattice.around(tips[end]).into_iter().find(is_nearer) {
            lattice.claim_corridor(cell);
            approaches[end].push(cell);
            tips[end] = cell;
        }
    }
    Route::Tunnel(approaches.map(|cells| places(draft, cells)))
}
