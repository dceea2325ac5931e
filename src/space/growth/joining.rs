//! Joining two rooms that already stand: by a corridor if one is found, and else by a tunnel.

use std::cell::Cell;

use super::yard::{Porch, Yard};
use crate::budget::Work;
use crate::floor::Rect;
use crate::grid::{Dir, PathRules, Pathfinder, Pos, Waypoint};
use crate::mission::{AreaId, Passage, PassageId};
use crate::space::blueprint::DoorPlace;
use crate::space::site::{Dive, Way};

/// What a bend costs, in tiles.
const BEND_COST: u32 = 2;

/// A passage that is to be dug.
#[derive(Clone, Copy)]
pub struct Connection {
    pub id: PassageId,
    pub from: AreaId,
    pub to: AreaId,
    /// How many locks or barriers stand in it.
    pub obstructions: usize,
    /// The fewest tiles that it can have between its rooms.
    pub tiles: usize,
    /// The longest corridor that is looked for.
    pub longest: u32,
}

impl Connection {
    pub fn of(id: PassageId, passage: &Passage, longest: u32) -> Self {
        let obstructions = passage.obstructions();
        Self {
            id,
            from: passage.from,
            to: passage.to,
            obstructions,
            longest,
            tiles: (obstructions + usize::from(passage.one_way)).max(1),
        }
    }

    /// The tiles before its tunnel, which are a door and then as many as its locks need, and the
    /// tunnel's mouth.
    pub fn porch_length(self) -> i32 {
        self.obstructions.max(1) as i32 + 1
    }
}

/// Uses up a porch of each room.
pub fn join(yard: &mut Yard, finder: &mut Pathfinder, connection: Connection) {
    // Any doors may serve, if each room can still keep its other porches.
    let before = yard.now();
    let owed = [connection.from, connection.to].map(|room| yard.lift_porches(room) - 1);
    let Some(path) = corridor(yard, finder, connection) else {
        yard.go_back_to(before);
        let ends = take_nearest_porches(yard, connection);
        return yard.dig(connection.id, tunnel(ends, connection));
    };
    yard.dig(connection.id, Way { path, dive: None });
    if yard.keep_porches(connection.from, owed[0]) && yard.keep_porches(connection.to, owed[1]) {
        return;
    }

    // That corridor shut a door that is needed, so look for one that goes round the other porches.
    yard.go_back_to(before);
    let ends = take_nearest_porches(yard, connection);
    let way = match corridor(yard, finder, connection) {
        Some(path) => Way { path, dive: None },
        None => tunnel(ends, connection),
    };
    yard.dig(connection.id, way);
}

/// Takes from each room the porch that is nearest to the other, and returns their doors.
fn take_nearest_porches(yard: &mut Yard, connection: Connection) -> [DoorPlace; 2] {
    [
        (connection.from, connection.to),
        (connection.to, connection.from),
    ]
    .map(|(room, other)| {
        let aim = yard.lot(other).bounds().centre();
        let mut porches: Vec<Porch> = yard.porches(room).to_vec();
        porches.sort_by_key(|porch| -porch.door.pos.manhattan(aim));
        let nearest = porches
            .pop()
            .expect("a room keeps a porch for each passage");
        yard.set_porches(room, porches);
        nearest.door
    })
}

/// The locks all stand before it.
fn tunnel([down, up]: [DoorPlace; 2], connection: Connection) -> Way {
    let mut path = vec![down.doorstep()];
    path.extend((0..connection.porch_length() - 1).map(|step| down.beyond(step)));
    let dive = Dive {
        after: path.len() - 1,
        dirs: [down.dir, up.dir],
    };
    path.extend([up.pos, up.doorstep()]);
    Way {
        path,
        dive: Some(dive),
    }
}

/// A short way from doorstep to doorstep, if there is one that the passage's locks fit in.
pub fn corridor(yard: &Yard, finder: &mut Pathfinder, connection: Connection) -> Option<Vec<Pos>> {
    if let Some(path) = next_door(yard, connection) {
        return Some(path);
    }
    let [exits, entries] = [connection.from, connection.to].map(|room| yard.open_doors(room));
    let starts: Vec<Pos> = exits.iter().map(|door| door.beyond(1)).collect();
    let mut goals: Vec<Pos> = entries.iter().map(|door| door.beyond(1)).collect();
    goals.sort_unstable();
    let target = Rect::around(goals.iter().copied())?;

    let mut digging = Burrowing {
        yard,
        longest: connection.longest,
        goals,
        target,
        steps: Cell::new(0),
    };
    let found = finder.cheapest(&starts, &mut digging);
    yard.budget.spend(Work::Tile, 8 * digging.steps.get());
    let tiles: Vec<Pos> = found?.iter().map(|waypoint| waypoint.pos).collect();
    let door_at = |doors: &[DoorPlace], pos| doors.iter().copied().find(|it| it.beyond(1) == pos);
    let exit = door_at(&exits, tiles[0])?;
    let entry = door_at(&entries, tiles[tiles.len() - 1])?;
    let path = between(exit, &tiles, entry);
    (path.len() >= connection.tiles + 2).then_some(path)
}

/// The tiles from one doorstep to the other. The two doors may be one tile.
pub fn between(exit: DoorPlace, tiles: &[Pos], entry: DoorPlace) -> Vec<Pos> {
    let mut path = vec![exit.doorstep(), exit.pos];
    path.extend(tiles);
    if entry.pos != exit.pos {
        path.push(entry.pos);
    }
    path.push(entry.doorstep());
    path
}

/// A way between doors that are too close for a search: in one wall, face to face, or round one
/// tile. Of several it takes the one nearest to the middle of the walls.
fn next_door(yard: &Yard, connection: Connection) -> Option<Vec<Pos>> {
    let [from, to] = [connection.from, connection.to].map(|room| yard.lot(room));
    let reach = to.bounds().grown(2);
    let mut best: Option<(i32, Vec<Pos>)> = None;
    for exit in from.doors().filter(|door| reach.contains(door.pos)) {
        yard.budget
            .spend(Work::Glance, 4 * to.blueprint.doors.len());
        for entry in to.doors().filter(|it| it.pos.manhattan(exit.pos) <= 2) {
            let are_facing = entry.dir == exit.dir.opposite();
            let are_unused = yard.is_unused(exit) && yard.is_unused(entry);
            let corner = exit.beyond(1);
            let are_one = entry.pos == exit.pos && yard.cover(exit.pos) == 2;
            let path = if are_facing && (are_one || (are_unused && entry.pos == corner)) {
                between(exit, &[], entry)
            } else if are_unused && entry.beyond(1) == corner && yard.is_free(corner) {
                between(exit, &[corner], entry)
            } else {
                continue;
            };
            let offset = exit.offset + entry.offset;
            if path.len() >= connection.tiles + 2 && best.as_ref().is_none_or(|it| offset < it.0) {
                best = Some((offset, path));
            }
        }
    }
    best.map(|(_, path)| path)
}

struct Burrowing<'a> {
    yard: &'a Yard<'a>,
    /// Sorted.
    goals: Vec<Pos>,
    /// The box round the goals.
    target: Rect,
    longest: u32,
    steps: Cell<u64>,
}

impl Burrowing<'_> {
    fn gap(&self, pos: Pos) -> u32 {
        pos.manhattan(self.target.nearest(pos)) as u32
    }
}

impl PathRules for Burrowing<'_> {
    const DIRS: &'static [Dir] = &Dir::CARDINAL;
    type Rank = u32;

    fn step(&self, from: Waypoint, dir: Dir) -> Option<Waypoint> {
        self.steps.set(self.steps.get() + 1);
        let is_bend = from.dir.is_some_and(|last| last != dir);
        let cost = if is_bend { 1 + BEND_COST } else { 1 };
        let next = from.then(dir, from.pos.step(dir), cost);
        (self.yard.is_free(next.pos) && next.cost + self.gap(next.pos) <= self.longest)
            .then_some(next)
    }

    /// The rest of the way counts double, which finds a corridor that is nearly the shortest after
    /// far fewer tiles.
    fn rank(&self, waypoint: Waypoint) -> u32 {
        waypoint.cost + 2 * self.gap(waypoint.pos)
    }

    fn is_goal(&mut self, pos: Pos) -> bool {
        self.goals.binary_search(&pos).is_ok()
    }
}
