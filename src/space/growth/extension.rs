//! Occupancy-regulated extension (Shaker et al. 2016, 3.5): space first, from drawn rooms.
//!
//! The places where the player could be are the doors that nothing uses yet. One is drawn at
//! random, a room that fits there is added, and so on. Rooms that come to stand close may then be
//! joined.

use std::sync::Arc;

use super::joining::{self, Connection};
use super::search::{Grown, yard_side};
use super::sprouts;
use super::yard::{Lot, Yard};
use crate::budget::Budget;
use crate::grid::{Dir, Pathfinder, Pos};
use crate::mission::{AreaId, AreaKind, Mission, Passage, PassageId};
use crate::seed::Stream;
use crate::space::blueprint::Blueprint;
use crate::space::drawn::{Drawing, RoomBook};
use crate::space::site::Way;

/// Each passage has space for two locks, or a lock and a drop, as in any carved map.
const PASSAGE_TILES: usize = 2;
const SLACK: i32 = 2;
/// How many doors are tried for each room that is wanted.
const TRIES_PER_ROOM: usize = 40;
/// The longest corridor that closes a loop.
const LONGEST_LOOP: i32 = 16;

pub struct Extended {
    /// Rooms and open passages. Each room has its drawing's name.
    pub mission: Mission,
    pub grown: Grown,
}

/// Up to so many of the book's rooms. `loops` is the percentage of close pairs that are joined.
pub fn extend_from_doors(
    book: &RoomBook,
    rooms: usize,
    loops: u32,
    budget: &Budget,
    stream: &mut Stream,
) -> Option<Extended> {
    let mut library: Vec<(&Drawing, Vec<Arc<Blueprint>>)> = Vec::new();
    for drawing in &book.drawings {
        if let Ok(poses) = book.poses_of(drawing) {
            library.push((drawing, poses));
        }
    }
    let sizes = library.iter().map(|(_, poses)| poses[0].size);
    let side = yard_side(sizes.cycle().take(rooms.max(library.len())), budget)?;
    let pitch = book.arrangement.pitch();
    let mut yard = Yard::new(side, vec![0; rooms], pitch, budget);
    let mut mission = Mission::default();

    // The first room has as many doors as any, so that there is something to grow from.
    let most_doors = library.iter().map(|(it, _)| it.most_doors).max()?;
    let hubs: Vec<_> = library
        .iter()
        .filter(|it| it.0.most_doors == most_doors)
        .collect();
    let (first, poses) = stream.pick(&hubs)?;
    let (middle, step) = (yard.middle(), pitch.unwrap_or(Pos::new(1, 1)));
    let lot = Lot {
        blueprint: stream.pick(poses)?,
        origin: middle - Pos::new(middle.x % step.x, middle.y % step.y),
        heading: Dir::N,
    };
    yard.stand(add_room(&mut mission, first), lot);

    for _ in 0..TRIES_PER_ROOM * rooms {
        if mission.areas.len() == rooms || budget.is_spent() {
            break;
        }
        let parent = AreaId::new(stream.index(mission.areas.len()));
        let (drawing, poses) = stream.pick(&library)?;
        let exits = yard.open_doors(parent);
        // A dead end may not take the last door of a floor that has barely begun.
        if drawing.most_doors == 1 && exits.len() == 1 && 2 * mission.areas.len() < rooms {
            continue;
        }
        let room = AreaId::new(mission.areas.len());
        let connection = next_connection(&mission, parent, room);
        let mut sprouts = match pitch {
            Some(_) => sprouts::on_the_grid(&yard, &exits, poses, connection, 0),
            None => sprouts::scattered(&exits, poses, connection, SLACK, stream),
        };
        stream.shuffle(&mut sprouts);
        sprouts.sort_by_key(|sprout| sprout.bends());
        if sprouts
            .iter()
            .any(|it| it.plant(&mut yard, room, connection))
        {
            add_room(&mut mission, drawing);
            mission.add_passage(Passage::open(parent, room));
        }
    }
    close_loops(&mut yard, &mut mission, loops, stream);
    let grown = Grown::of(&yard, mission.areas.len());
    Some(Extended { mission, grown })
}

fn add_room(mission: &mut Mission, drawing: &Drawing) -> AreaId {
    let room = mission.add_area(mission.areas.len().to_string(), AreaKind::Hall);
    mission.area_mut(room).template = Some(drawing.name.clone());
    mission.area_mut(room).rule = "extension".into();
    room
}

fn next_connection(mission: &Mission, from: AreaId, to: AreaId) -> Connection {
    Connection {
        id: PassageId::new(mission.passages.len()),
        from,
        to,
        obstructions: 0,
        tiles: PASSAGE_TILES,
        longest: LONGEST_LOOP as u32,
    }
}

fn close_loops(yard: &mut Yard, mission: &mut Mission, loops: u32, stream: &mut Stream) {
    let mut finder = Pathfinder::new(yard.side(), yard.side());
    let neighbours = mission.neighbours();
    for from in mission.area_ids() {
        let reach = yard.lot(from).bounds().grown(LONGEST_LOOP / 2);
        for to in mission.area_ids().skip(from.index() + 1) {
            let is_close = reach.contains(yard.lot(to).bounds().nearest(reach.centre()));
            let is_joined = neighbours[from.index()].iter().any(|it| it.1 == to);
            if !is_close || is_joined || yard.budget.is_spent() || !stream.chance(loops) {
                continue;
            }
            let connection = next_connection(mission, from, to);
            if let Some(path) = joining::corridor(yard, &mut finder, connection) {
                yard.dig(connection.id, Way { path, dive: None });
                mission.add_passage(Passage::open(from, to));
            }
        }
    }
}
