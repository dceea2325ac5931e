//! From bricks to tiles: a rectangle for each room, and a line of tiles for each passage.
//!
//! 1. `ports` chooses the wall by which each passage leaves its rooms.
//! 2. `courses` gives every brick a size in tiles.
//! 3. `fitting` puts each room's rectangle inside its bricks, in line with its ports.
//! 4. `tracing` draws each passage from room to room.
//!
//! Everything stays inside its own bricks, or in empty ones that it has borrowed, so nothing can
//! touch.

mod courses;
mod fitting;
mod footprint;
mod ports;
mod tracing;

use courses::{Courses, Insets, side};
pub use footprint::{Footprint, GALLERY_LENGTH, bricks_for, least_size};
use ports::Ports;
use smallvec::SmallVec;

use super::layout::{Brick, Layout};
use super::site::Way;
use crate::budget::{Budget, Work};
use crate::floor::Rect;
use crate::grid::Pos;
use crate::mission::{AreaId, Mission};
use crate::seed::Stream;

#[derive(Clone, Debug)]
pub struct Masonry {
    pub size: Pos,
    pub rooms: Vec<Rect>,
    pub ways: Vec<Way>,
}

/// There is one footprint for each room. `None` if the budget does not allow it.
pub fn build(
    mission: &Mission,
    layout: &Layout,
    footprints: &[Footprint],
    budget: &Budget,
    stream: &mut Stream,
) -> Option<Masonry> {
    if !pay_for_ports(mission, layout, budget) {
        return None;
    }
    let ports = Ports::choose(mission, layout);
    let insets = insets(mission, layout, &ports);
    let mut courses = Courses::new(layout, footprints, &insets, stream);

    let mut rooms = Vec::with_capacity(footprints.len());
    for room in mission.area_ids() {
        let bricks: SmallVec<[Brick; 4]> = layout.bricks(room).collect();
        let at = room.index();
        rooms.push(fitting::fit(
            &mut courses,
            &bricks,
            &ports.of_room[at],
            insets[at],
            footprints[at],
            stream,
        ));
    }

    let mut ways = Vec::with_capacity(mission.passages.len());
    for (at, passage) in mission.passages.iter().enumerate() {
        let ends = [rooms[passage.from.index()], rooms[passage.to.index()]];
        ways.push(tracing::trace(
            &courses,
            passage,
            &layout.routes[at],
            ports.of_passage[at],
            ends,
        ));
    }
    Some(Masonry::cropped(rooms, ways))
}

/// Each passage may look along the walls of its rooms, and each window at every pair of their
/// bricks.
fn pay_for_ports(mission: &Mission, layout: &Layout, budget: &Budget) -> bool {
    let span = |room: AreaId| layout.spans[room.index()] as u64;
    for passage in &mission.passages {
        budget.spend(Work::Brick, 2 * (span(passage.from) + span(passage.to)));
    }
    for &(a, b) in &mission.windows {
        budget.spend(Work::Glance, 2 * (8 + span(a) * span(b)));
    }
    !budget.is_spent()
}

/// Each side of a room draws back as far as the deepest of its passages there needs.
fn insets(mission: &Mission, layout: &Layout, ports: &Ports) -> Vec<Insets> {
    let mut insets = vec![Insets::default(); layout.rooms.len()];
    for (at, passage) in mission.passages.iter().enumerate() {
        let depths = tracing::depths(passage, &layout.routes[at]);
        for (end, room) in [passage.from, passage.to].into_iter().enumerate() {
            let dir = ports.of_passage[at][end].dir();
            let inset = &mut insets[room.index()][side(dir)];
            *inset = depths[end].max(*inset);
        }
    }
    insets
}

impl Masonry {
    /// Moves everything to the top left, leaving one tile all round for walls.
    pub fn cropped(mut rooms: Vec<Rect>, mut ways: Vec<Way>) -> Masonry {
        let corners = rooms.iter().flat_map(|room| [room.min, room.max]);
        let paths = ways.iter().flat_map(|way| way.path.iter().copied());
        let mouths = ways.iter().filter_map(Way::mouths).flatten();
        let tiles = corners
            .chain(paths)
            .chain(mouths.map(|(pos, dir)| pos.step(dir)));
        let bounds = Rect::around(tiles).expect("a mission has a room").grown(1);
        for room in &mut rooms {
            room.min = room.min - bounds.min;
            room.max = room.max - bounds.min;
        }
        for way in &mut ways {
            for pos in &mut way.path {
                *pos = *pos - bounds.min;
            }
        }
        Masonry {
            size: bounds.size(),
            rooms,
            ways,
        }
    }
}
