//! A drawn room: its inside, its outer wall and its doors, every way up.

use std::sync::Arc;

use serde::Deserialize;

use super::picture::RoomText;
use crate::floor::{Placed, Rect, Tile};
use crate::grid::{Dir, Flood, Grid, Pos};
use crate::mission::Capacity;
use crate::source::{Source, SourceError, Warnings};
use crate::space::blueprint::{Artwork, Blueprint, DoorPlace, Stand};

/// The object rules leave a room this many tiles for each thing in it.
const TILES_PER_THING: usize = 3;

/// What may be done to a drawn room to make it fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Turning {
    #[default]
    Any,
    /// Left for right only, as a game that is seen from the side needs.
    Mirror,
    Never,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Drawing {
    pub name: String,
    /// As drawn first. No two are alike.
    pub poses: Vec<Arc<Blueprint>>,
    /// How many passages it can have at once.
    pub most_doors: usize,
    pub walkable_tiles: usize,
    pub capacity: Capacity,
}

impl Drawing {
    /// That of its file, without the ending.
    pub fn name_of(source: &Source) -> String {
        let file = source.file_name();
        file.rsplit_once('.')
            .map_or(file, |(stem, _)| stem)
            .to_owned()
    }

    pub fn read(
        source: &Source,
        turning: Turning,
        warnings: &mut Warnings,
    ) -> Result<Self, SourceError> {
        let text = RoomText::read(source)?;
        let mut tiles = with_doors_shut(&text);
        let outside = outside_of(&tiles);
        let walkable_tiles = check_inside(source, &text, &tiles)?;

        let mut doors = Vec::new();
        let mut stands = Vec::new();
        for pos in tiles.positions() {
            if let Some(what) = text.drawn[pos].stand {
                stands.push(Placed { what, at: pos });
            }
            if text.drawn[pos].tile == Tile::Door && tiles[pos] == Tile::Wall {
                match door_at(pos, &tiles, &outside) {
                    Ok(door) => doors.push(door),
                    Err(cause) => warnings.add(
                        source,
                        Some(text.offset(pos)),
                        format!("no door can go here, since {cause}; it is read as wall"),
                    ),
                }
            }
        }
        if doors.is_empty() {
            return Err(source.error(
                "this room has no place for a door: put `'` in its outer wall, next to its floor",
            ));
        }

        let mut core = Vec::new();
        let mut rim = Vec::new();
        for pos in tiles.positions().filter(|&pos| !outside[pos]) {
            if pos.neighbours8().iter().all(|&next| !outside[next]) || is_inside(tiles[pos]) {
                core.push(pos);
            } else {
                rim.push(pos);
                // A corner may have been left out.
                if tiles[pos] == Tile::Rock {
                    tiles[pos] = Tile::Wall;
                }
            }
        }
        let most_doors = most_at_once(&doors);
        let capacity = capacity(&stands, walkable_tiles);
        let uncropped = Blueprint {
            size: tiles.size(),
            core,
            rim,
            doors,
            artwork: Some(Artwork { tiles, stands }),
        };
        Ok(Self {
            name: Self::name_of(source),
            poses: poses(&uncropped, turning),
            most_doors,
            walkable_tiles,
            capacity,
        })
    }
}

/// Anything but the stone round it.
pub(super) fn is_inside(tile: Tile) -> bool {
    !matches!(tile, Tile::Rock | Tile::Wall | Tile::Window)
}

/// The tiles, with wall for each `'` but those that have the room's ground on both sides.
fn with_doors_shut(text: &RoomText) -> Grid<Tile> {
    let drawn = &text.drawn;
    let is_ground = |pos: Pos| drawn[pos].tile.is_walkable() && drawn[pos].tile != Tile::Door;
    let mut tiles = Grid::new(drawn.width(), drawn.height(), Tile::Rock);
    for pos in drawn.positions() {
        let is_between = |dir: Dir| is_ground(pos.step(dir)) && is_ground(pos - dir.delta());
        tiles[pos] = match drawn[pos].tile {
            Tile::Door if !is_between(Dir::N) && !is_between(Dir::E) => Tile::Wall,
            tile => tile,
        };
    }
    tiles
}

/// Where a corridor could run: what is reached from the edge without coming next to the inside. So
/// the outer part of a thick wall counts, and a courtyard does not.
fn outside_of(tiles: &Grid<Tile>) -> Grid<bool> {
    let is_near = |pos: Pos| {
        let around = pos.neighbours8().into_iter().chain([pos]);
        around
            .filter_map(|next| tiles.get(next))
            .any(|&tile| is_inside(tile))
    };
    let mut outside = Grid::new(tiles.width(), tiles.height(), false);
    outside[Pos::default()] = true;
    Flood::default().fill([Pos::default()], Pos::neighbours4, |_, next| {
        if outside.get(next) != Some(&false) || is_near(next) {
            return None;
        }
        outside[next] = true;
        Some(next)
    });
    outside
}

/// Refuses ground that is not walled in, or not all in one piece. Returns how much there is.
fn check_inside(
    source: &Source,
    text: &RoomText,
    tiles: &Grid<Tile>,
) -> Result<usize, SourceError> {
    let ground: Vec<Pos> = tiles
        .positions()
        .filter(|&pos| tiles[pos].is_walkable())
        .collect();
    let Some(&first) = ground.first() else {
        return Err(source.error("this room has no floor: draw it with `.` inside walls of `#`"));
    };
    for &pos in &ground {
        if pos
            .neighbours4()
            .iter()
            .any(|&next| tiles[next] == Tile::Rock)
        {
            return Err(text.error(
                pos,
                "the wall beside this tile has a gap; close it with `#` or `'`",
            ));
        }
    }
    let mut is_reached = Grid::new(tiles.width(), tiles.height(), false);
    is_reached[first] = true;
    Flood::default().fill([first], Pos::neighbours4, |_, next| {
        if is_reached[next] || !tiles[next].is_walkable() {
            return None;
        }
        is_reached[next] = true;
        Some(next)
    });
    match ground.iter().find(|&&pos| !is_reached[pos]) {
        Some(&pos) => Err(text.error(
            pos,
            "this tile cannot be walked to from the rest of the room; a diagonal step joins nothing",
        )),
        None => Ok(ground.len()),
    }
}

/// The door that a `'` in the wall can be, or why it cannot.
fn door_at(pos: Pos, tiles: &Grid<Tile>, outside: &Grid<bool>) -> Result<DoorPlace, &'static str> {
    let mut inwards = Dir::CARDINAL
        .into_iter()
        .filter(|&dir| tiles[pos.step(dir)].is_walkable());
    let dir = match (inwards.next(), inwards.next()) {
        (Some(inward), None) => inward.opposite(),
        (None, _) => return Err("it has no floor beside it"),
        _ => return Err("it is in a corner, with floor on two sides"),
    };
    if !outside[pos.step(dir)] {
        return Err("it opens on the room's own wall or courtyard");
    }
    Ok(DoorPlace {
        pos,
        dir,
        offset: 0,
    })
}

/// Two passages may not touch, so neither may their doors or the tiles outside those.
fn most_at_once(doors: &[DoorPlace]) -> usize {
    let mut taken: Vec<Pos> = Vec::new();
    for door in doors {
        let tiles = [door.pos, door.beyond(1)];
        if taken
            .iter()
            .all(|other| tiles.iter().all(|pos| pos.chebyshev(*other) > 1))
        {
            taken.extend(tiles);
        }
    }
    taken.len() / 2
}

/// A sort of thing that has marks gets no more than those.
fn capacity(stands: &[Placed<Stand>], walkable_tiles: usize) -> Capacity {
    let things = (walkable_tiles / TILES_PER_THING).max(stands.len());
    let most = |sort| match stands.iter().filter(|it| it.what == sort).count() {
        0 => things,
        marks => marks,
    };
    Capacity {
        monsters: most(Stand::Monster),
        hazards: most(Stand::Hazard),
        rewards: most(Stand::Reward),
        things,
        piece_side: 0,
    }
}

/// One of the eight ways to lay a square on itself.
#[derive(Clone, Copy)]
struct Reflection {
    /// Left for right, top for bottom, and then rows for columns.
    across: bool,
    down: bool,
    diagonally: bool,
}

impl Reflection {
    fn of(self, Pos { x, y }: Pos) -> Pos {
        let x = if self.across { -x } else { x };
        let y = if self.down { -y } else { y };
        if self.diagonally {
            Pos::new(y, x)
        } else {
            Pos::new(x, y)
        }
    }
}

fn poses(drawn: &Blueprint, turning: Turning) -> Vec<Arc<Blueprint>> {
    let count = match turning {
        Turning::Any => 8,
        Turning::Mirror => 2,
        Turning::Never => 1,
    };
    let mut poses: Vec<Arc<Blueprint>> = Vec::new();
    for bits in 0..count {
        let reflection = Reflection {
            across: bits & 1 != 0,
            down: bits & 2 != 0,
            diagonally: bits & 4 != 0,
        };
        let pose = reflected(drawn, reflection);
        if poses.iter().all(|earlier| **earlier != pose) {
            poses.push(Arc::new(pose));
        }
    }
    poses
}

/// Also crops it to what is drawn, and sorts its lists, so that poses that look alike are equal.
fn reflected(drawn: &Blueprint, reflection: Reflection) -> Blueprint {
    let artwork = drawn.artwork.as_ref().expect("it was drawn");
    let inked: Vec<Pos> = artwork
        .tiles
        .positions()
        .filter(|&pos| artwork.tiles[pos] != Tile::Rock)
        .collect();
    let bounds = Rect::around(inked.iter().map(|&pos| reflection.of(pos))).unwrap_or_default();
    let place = |pos: Pos| reflection.of(pos) - bounds.min;
    let in_order = |list: &[Pos]| {
        let mut list: Vec<Pos> = list.iter().map(|&pos| place(pos)).collect();
        list.sort_unstable();
        list
    };

    let mut tiles = Grid::new(bounds.size().x, bounds.size().y, Tile::Rock);
    for &pos in &inked {
        tiles[place(pos)] = artwork.tiles[pos];
    }
    let mut stands = artwork.stands.clone();
    for stand in &mut stands {
        stand.at = place(stand.at);
    }
    stands.sort_by_key(|stand| stand.at);
    let mut doors = drawn.doors.clone();
    for door in &mut doors {
        door.dir = Dir::towards(place(door.pos), place(door.beyond(1))).unwrap_or(door.dir);
        door.pos = place(door.pos);
    }
    doors.sort_by_key(|door| door.pos);
    Blueprint {
        size: bounds.size(),
        core: in_order(&drawn.core),
        rim: in_order(&drawn.rim),
        doors,
        artwork: Some(Artwork { tiles, stands }),
    }
}
