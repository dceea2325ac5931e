//! The fourth stage, from top to bottom: a mission becomes a floor.

use super::drawn::{paint_walls, pave_as_drawn};
use super::error::{SpaceError, name};
use super::finish;
use super::growth::Grown;
use super::limits::{MAX_TILES, pay_for_tiles, tile_count};
use super::rooms::{self, Decorator, tiles_needed};
use super::setting::{Setting, is_plain_room, puzzle_rooms};
use super::site::Site;
use super::sizing::Sizing;
use crate::budget::Budget;
use crate::floor::Floor;
use crate::mission::{AreaId, MAX_LOCKS, MAX_ROOMS, Mission};
use crate::seed::Stream;

/// The most locks that fit in one passage. Each that a file writes is two, if it spends some keys
/// and keeps others.
pub const LOCKS_THAT_FIT: usize = 2 * MAX_LOCKS;
/// What a room must have to spare for a river to run through it.
const RIVER_TILES: usize = 10;
/// How many times a floor is built, each time with more generous rooms, before a room is called
/// crowded.
const TRIES: usize = 4;

#[cfg(test)]
pub fn realise(mission: Mission, depth: u32, stream: &mut Stream) -> Result<Floor, SpaceError> {
    realise_within(
        mission,
        Setting::new(None, depth),
        &Budget::default(),
        stream,
    )
}

/// Builds the floor for any connected mission. Its windows are replaced by those that were really
/// cut.
pub fn realise_within(
    mission: Mission,
    setting: Setting,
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
        match build(&mission, &needs, setting, budget, stream) {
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
    setting: Setting,
    budget: &Budget,
    stream: &mut Stream,
) -> Result<Floor, SpaceError> {
    let landmark = setting
        .landmark_room(mission, stream)
        .zip(setting.centrepiece);
    let hall = landmark.map(|(room, piece)| (room, piece.hall_size()));
    let sizing = Sizing::new(mission, setting.furnishings, needs, hall);
    let Grown { masonry, poses } = match setting.casting {
        Some(casting) => sizing.by_growth(casting, budget, stream)?,
        None => Grown {
            masonry: sizing.in_bricks(budget, stream)?,
            poses: Vec::new(),
        },
    };
    let artwork = |room: AreaId| poses.get(room.index())?.artwork.as_ref();
    if tile_count(masonry.size) > MAX_TILES {
        return Err(SpaceError::TooVast(masonry.size.x, masonry.size.y));
    }
    let room_tiles = masonry.rooms.iter().map(|room| tile_count(room.size()));
    if !pay_for_tiles(mission, masonry.size, room_tiles, budget) {
        return Err(SpaceError::too_intricate(mission));
    }
    let mut site = Site::new(masonry.size, mission, masonry.ways);
    let mut decorator = Decorator::new(setting.furnishings, setting.look);
    decorator.is_uniform = setting
        .casting
        .is_some_and(|casting| casting.pitch.is_some());
    let mut drawn = None;
    let in_puzzle = puzzle_rooms(mission);
    let has_pieces = mission.areas.iter().any(|area| area.set_piece.is_some());
    let ways_in = if has_pieces {
        mission.ways_in()
    } else {
        Vec::new()
    };
    for ((room, &rect), &need) in mission.area_ids().zip(&masonry.rooms).zip(needs) {
        let area = mission.area(room);
        if let Some(artwork) = artwork(room) {
            pave_as_drawn(&mut site, room, artwork, rect);
        } else if let Some((hall, piece)) = landmark
            && hall == room
        {
            drawn = Some(decorator.draw_landmark(&mut site, room, piece, rect, stream));
        } else if let Some(fitted) = &area.set_piece
            && (need == tiles_needed(area) || !area.is_twisted())
        {
            let door = ways_in[room.index()].map(|(id, _)| {
                let end = usize::from(mission.passage(id).to == room);
                site.ways[id.index()].doorsteps()[end]
            });
            rooms::stage(&mut site, room, fitted, rect, door, stream);
        } else if need > tiles_needed(area) {
            // A room that has proved crowded is left bare.
            site.pave_bare(room, rect);
        } else {
            decorator.draw(&mut site, room, area, rect, stream);
            let chamber = &mut site.chambers[room.index()];
            let keys = mission.area(room).keys.iter();
            let mut models = keys.map(|&key| mission.key(key).kind.lock().model());
            let has_a_bolt = models.any(|model| model.stands_by_its_key);
            // A river's water and bridges would be taken for a puzzle's, and could take the ground
            // beside a shortcut that its bolt needs. It would cut through a drawn room's walls.
            if setting.casting.is_none()
                && is_plain_room(mission, room)
                && !in_puzzle[room.index()]
                && !has_a_bolt
                && chamber.tiles.len() >= need + RIVER_TILES
            {
                chamber.river_bed = Some(rect);
            }
        }
    }
    let mut floor = finish::finish(site, mission, setting.look, stream)?;
    for (room, &rect) in mission.area_ids().zip(&masonry.rooms) {
        if let Some(artwork) = artwork(room) {
            paint_walls(&mut floor.tiles, artwork, rect);
        }
    }
    floor.landmark = drawn;
    Ok(floor)
}
