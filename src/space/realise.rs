//! The fourth stage, from top to bottom: a mission becomes a floor.

use super::error::{SpaceError, name};
use super::limits::{MAX_TILES, pay_for_tiles, tile_count};
use super::rooms::{self, Decorator, Look, tiles_needed};
use super::site::Site;
use super::{finish, layout, masonry};
use crate::budget::Budget;
use crate::floor::Floor;
use crate::grid::Pos;
use crate::mission::{AreaKind, MAX_LOCKS, MAX_ROOMS, Mission};
use crate::seed::Stream;

/// The most locks that fit in one passage. Each that a file writes is two, if it spends some keys
/// and keeps others.
pub const LOCKS_THAT_FIT: usize = 2 * MAX_LOCKS;
/// The tiles that one brick can be relied on to give a room.
const TILES_PER_BRICK: usize = 50;
/// How many times a floor is built, each time with more generous rooms, before a room is called
/// crowded.
const TRIES: usize = 4;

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
        .find(|passage| passage.obstructions() > LOCKS_THAT_FIT)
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
                // At first only the crowded room grows, and after that they all do.
                for id in mission.area_ids() {
                    if tries > 1 || name(&mission, id) == room {
                        needs[id.index()] += needs[id.index()] / 2 + 8;
                    }
                }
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
    let mut wishes = Vec::with_capacity(needs.len());
    for (room, area) in mission.areas.iter().enumerate() {
        wishes.push(wished_size(
            area.kind,
            needs[room],
            layout.spans[room],
            stream,
        ));
    }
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

/// The size that a room would like, if it needs so many tiles and is `span` bricks wide.
fn wished_size(kind: AreaKind, need: usize, span: usize, stream: &mut Stream) -> Pos {
    let mut size = rooms::usual_size(kind, stream);
    if span > 1 {
        size.x += 6;
    }
    while ((size.x * size.y) as usize) < need + need / 4 {
        if size.y < 5 {
            size.y += 1;
        } else {
            size.x += 2;
        }
    }
    size
}
