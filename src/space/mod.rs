//! Turning a mission into rooms and corridors.
//!
//! `layout` decides where each room goes, `masonry` gives it a size in tiles, `rooms` draws its inside, and
//! `finish` adds locks, windows, contents and furniture. `carve` makes a map first, and a mission from it.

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

use crate::floor::Floor;
use crate::grid::Pos;
use crate::mission::{Area, AreaId, AreaKind, MAX_ROOMS, Mission, Passage};
use crate::seed::Stream;
use crate::source::plain;

/// The most locks on one passage.
pub const MAX_LOCKS: usize = 8;
/// The tiles that one brick can be relied on to give a room.
const TILES_PER_BRICK: usize = 50;
/// How many times a floor is built, each time with more generous rooms, before a room is called crowded.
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
    TooManyLocks { from: String, to: String, most: usize },
    #[error("room `{0}` holds more than fits in it")]
    Crowded(String),
    #[error("the carver's `{name}` is {value}, and must be from {min} to {max}")]
    Parameter { name: &'static str, value: u32, min: u32, max: u32 },
    #[error("the {carver} carver leaves too little open ground for {rooms} rooms")]
    Barren { carver: &'static str, rooms: usize },
    #[error("the mission's rooms and passages are not those of the carved map")]
    Reshaped,
}

fn name(mission: &Mission, room: AreaId) -> String {
    plain(&mission.area(room).name).into_owned()
}

impl SpaceError {
    fn crowded(mission: &Mission, room: AreaId) -> Self {
        Self::Crowded(name(mission, room))
    }

    fn too_many_locks(mission: &Mission, passage: &Passage, most: usize) -> Self {
        Self::TooManyLocks { from: name(mission, passage.from), to: name(mission, passage.to), most }
    }
}

/// Builds the floor for any connected mission. Its windows are replaced by those that were really cut.
pub fn realise(mission: Mission, depth: u32, stream: &mut Stream) -> Result<Floor, SpaceError> {
    if mission.areas.len() > MAX_ROOMS {
        return Err(SpaceError::TooLarge(mission.areas.len()));
    } else if !mission.ids_are_valid() {
        return Err(SpaceError::Malformed);
    } else if let Some(passage) = mission.passages.iter().find(|passage| passage.locks.len() > MAX_LOCKS) {
        return Err(SpaceError::too_many_locks(&mission, passage, MAX_LOCKS));
    }
    let mut needs: Vec<usize> = mission.areas.iter().map(tiles_needed).collect();
    let mut tries = 1;
    loop {
        match build(&mission, &needs, Look::at(depth), stream) {
            Err(SpaceError::Crowded(room)) if tries < TRIES => {
                let crowded = mission.area_ids().filter(|&id| tries > 1 || name(&mission, id) == room);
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
    stream: &mut Stream,
) -> Result<Floor, SpaceError> {
    let spans = needs.iter().map(|need| need.div_ceil(TILES_PER_BRICK)).collect();
    let mut layout = layout::lay_out(mission, spans, &[], stream)
        .map_err(|room| SpaceError::Disconnected(name(mission, room)))?;
    let is_snug =
        |room| matches!(mission.area(room).kind, AreaKind::Vault | AreaKind::Stairs | AreaKind::Junction);
    layout.absorb_corridors(mission, |room| !is_snug(room));
    let wish = |((area, &need), &span): ((&Area, &usize), &usize)| {
        let mut size = rooms::usual_size(area.kind, stream) + Pos::new(if span > 1 { 6 } else { 0 }, 0);
        while ((size.x * size.y) as usize) < need + need / 4 {
            size = size + if size.y < 5 { Pos::new(0, 1) } else { Pos::new(2, 0) };
        }
        size
    };
    let wishes: Vec<Pos> = mission.areas.iter().zip(needs).zip(&layout.spans).map(wish).collect();
    let masonry = masonry::build(mission, &layout, &wishes, stream);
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
