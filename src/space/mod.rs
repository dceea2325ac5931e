//! Turning a mission into rooms and corridors.
//!
//! `layout` decides where each room goes, `masonry` gives it a size in tiles, `rooms` draws its
//! inside, and `finish` adds locks, windows, contents and furniture. `carve` makes a map first, and
//! a mission from it.

mod carve;
mod finish;
mod layout;
mod masonry;
mod rooms;
mod site;
mod sketch;
#[cfg(test)]
mod tests;

pub use carve::{Carved, Carver};
pub use layout::{Brick, Route};
use rooms::{Decorator, Look, tiles_needed};
use site::Site;
pub use site::extend;
pub use sketch::Sketch;

use crate::budget::{Budget, Work};
use crate::floor::Floor;
use crate::grid::Pos;
use crate::mission::{Area, AreaId, AreaKind, MAX_LOCKS, MAX_ROOMS, Mission, Passage};
use crate::seed::Stream;
use crate::source::plain;

/// The most locks that fit in one passage. Each that a file writes is two, if it spends some keys
/// and keeps others.
const LOCKS_THAT_FIT: usize = 2 * MAX_LOCKS;
/// The tiles that one brick can be relied on to give a room.
const TILES_PER_BRICK: usize = 50;
/// The largest map, which bounds the memory of all that is done with it.
const MAX_TILES: u64 = 60_000_000;
/// How many times a floor is built, each time with more generous rooms, before a room is called
/// crowded.
const TRIES: usize = 4;

/// Why a mission cannot become a floor.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SpaceError {
    #[error("the mission refers to a room or key that it does not have")]
    Malformed,
    #[error("the mission has {0} rooms, and the limit is {MAX_ROOMS}")]
    TooLarge(usize),
    #[error("room `{0}` is not connected to the start")]
    Disconnected(String),
    #[error("the passage from `{from}` to `{to}` has more than the {most} locks that fit in it")]
    TooManyLocks {
        from: String,
        to: String,
        most: usize,
    },
    #[error("room `{0}` holds more than fits in it")]
    Crowded(String),
    #[error("the carver's `{name}` is {value}, and must be from {min} to {max}")]
    Parameter {
        name: &'static str,
        value: u32,
        min: u32,
        max: u32,
    },
    #[error("the {carver} carver leaves too little open ground for {rooms} rooms")]
    Barren { carver: &'static str, rooms: usize },
    #[error("the mission's rooms and passages are not those of the carved map")]
    Reshaped,
    #[error(
        "the limit on work was reached in laying out {rooms} rooms and {passages} passages; \
         room `{busiest}` has the most, with {degree}"
    )]
    TooIntricate {
        rooms: usize,
        passages: usize,
        busiest: String,
        degree: usize,
    },
    #[error(
        "the map would be {0} by {1} tiles, and the limit is {MAX_TILES} in all; give its rooms fewer passages or things"
    )]
    TooVast(i32, i32),
    #[error("the limit on work was reached in carving {0} rooms")]
    SlowCarving(usize),
}

fn name(mission: &Mission, room: AreaId) -> String {
    plain(&mission.area(room).name).into_owned()
}

impl SpaceError {
    fn crowded(mission: &Mission, room: AreaId) -> Self {
        Self::Crowded(name(mission, room))
    }

    fn too_intricate(mission: &Mission) -> Self {
        let neighbours = mission.neighbours();
        let degree = |room: &AreaId| neighbours[room.index()].len();
        let busiest = mission
            .area_ids()
            .rev()
            .max_by_key(degree)
            .unwrap_or_default();
        let (rooms, passages) = (mission.areas.len(), mission.passages.len());
        Self::TooIntricate {
            rooms,
            passages,
            busiest: name(mission, busiest),
            degree: degree(&busiest),
        }
    }

    fn too_many_locks(mission: &Mission, passage: &Passage, most: usize) -> Self {
        Self::TooManyLocks {
            from: name(mission, passage.from),
            to: name(mission, passage.to),
            most,
        }
    }
}

#[cfg(test)]
pub fn realise(mission: Mission, depth: u32, stream: &mut Stream) -> Result<Floor, SpaceError> {
    realise_within(mission, depth, &Budget::default(), stream)
}

/// Builds the floor for any connected mission. Its windows are replaced by those that were really
/// cut.
pub fn realise_within(
    mission: Mission,
    depth: u32,
    budget: &Budget,
    stream: &mut Stream,
) -> Result<Floor, SpaceError> {
    if mission.areas.len() > MAX_ROOMS {
        return Err(SpaceError::TooLarge(mission.areas.len()));
    } else if !mission.ids_are_valid() {
        return Err(SpaceError::Malformed);
    } else if let Some(passage) = mission
        .passages
        .iter()
        .find(|passage| passage.locks.len() > LOCKS_THAT_FIT)
    {
        return Err(SpaceError::too_many_locks(
            &mission,
            passage,
            LOCKS_THAT_FIT,
        ));
    }
    let mut needs: Vec<usize> = mission.areas.iter().map(tiles_needed).collect();
    let mut tries = 1;
    loop {
        match build(&mission, &needs, Look::at(depth), budget, stream) {
            Err(SpaceError::Crowded(room)) if tries < TRIES => {
                let crowded = mission
                    .area_ids()
                    .filter(|&id| tries > 1 || name(&mission, id) == room);
                crowded.for_each(|id| needs[id.index()] += needs[id.index()] / 2 + 8);
            }
            built => return built.map(|floor| finish::adopt(floor, mission)),
        }
        tries += 1;
    }
}

fn build(
    mission: &Mission,
    needs: &[usize],
    look: &'static Look,
    budget: &Budget,
    stream: &mut Stream,
) -> Result<Floor, SpaceError> {
    let spans = needs
        .iter()
        .map(|need| need.div_ceil(TILES_PER_BRICK))
        .collect();
    let mut layout = layout::lay_out(mission, spans, &[], budget, stream)?;
    let is_snug = |room| {
        matches!(
            mission.area(room).kind,
            AreaKind::Vault | AreaKind::Stairs | AreaKind::Junction
        )
    };
    layout.absorb_corridors(mission, |room| !is_snug(room));
    let wish = |((area, &need), &span): ((&Area, &usize), &usize)| {
        let mut size =
            rooms::usual_size(area.kind, stream) + Pos::new(if span > 1 { 6 } else { 0 }, 0);
        while ((size.x * size.y) as usize) < need + need / 4 {
            size = size
                + if size.y < 5 {
                    Pos::new(0, 1)
                } else {
                    Pos::new(2, 0)
                };
        }
        size
    };
    let wishes: Vec<Pos> = mission
        .areas
        .iter()
        .zip(needs)
        .zip(&layout.spans)
        .map(wish)
        .collect();
    let masonry = masonry::build(mission, &layout, &wishes, budget, stream);
    let masonry = masonry.ok_or_else(|| SpaceError::too_intricate(mission))?;
    if tile_count(masonry.size) > MAX_TILES {
        return Err(SpaceError::TooVast(masonry.size.x, masonry.size.y));
    }
    let room_tiles = masonry.rooms.iter().map(|room| tile_count(room.size()));
    if !pay_for_tiles(mission, masonry.size, room_tiles, budget) {
        return Err(SpaceError::too_intricate(mission));
    }
    let mut site = Site::new(masonry.size, mission, masonry.ways);
    let mut decorator = Decorator::new(look);
    for ((room, rect), &need) in mission.area_ids().zip(masonry.rooms).zip(needs) {
        // A room that has proved crowded is left bare.
        match mission.area(room) {
            area if need > tiles_needed(area) => site.pave_bare(room, rect),
            area => decorator.draw(&mut site, room, area, rect, stream),
        }
    }
    finish::finish(site, mission, look, stream)
}

fn tile_count(size: Pos) -> u64 {
    u64::from(size.x.unsigned_abs()) * u64::from(size.y.unsigned_abs())
}

/// Pays for drawing, filling and checking a map whose rooms have so many tiles each.
fn pay_for_tiles(
    mission: &Mission,
    size: Pos,
    room_tiles: impl Iterator<Item = u64>,
    budget: &Budget,
) -> bool {
    for (area, tiles) in mission.areas.iter().zip(room_tiles) {
        // Each thing looks at every tile of its room for the best place.
        let things =
            area.keys.len() + area.monsters.len() + area.hazards.len() + area.rewards.len();
        budget.spend(Work::Tile, 500 + tiles * (12 + things as u64));
    }
    budget.spend(Work::Tile, 200 * mission.passages.len());
    budget.affords(Work::Tile, tile_count(size))
}
