//! What a map for the table shows of a floor's ground and doors.

use std::collections::{BTreeMap, BTreeSet};

use crate::export::sheet::{Audience, Sheet};
use crate::floor::{Floor, Tile};
use crate::grid::{Dir, Flood, Grid, Pos};

pub struct TableScene {
    /// For the players, a secret door is wall.
    pub tiles: Grid<Tile>,
    /// Each doorway, lock and barrier, with the side of its tile on which it shuts.
    pub doors: BTreeMap<Pos, Dir>,
}

impl TableScene {
    /// Every room is there, as a virtual tabletop needs: it hides for itself what is behind a wall.
    pub fn whole(sheet: &Sheet) -> Self {
        let floor = sheet.floor;
        let mut tiles = floor.tiles.clone();
        if sheet.audience == Audience::Players {
            for pos in secret_doors(floor) {
                tiles[pos] = Tile::Wall;
            }
        }
        Self {
            tiles,
            doors: doors(floor),
        }
    }

    /// As on paper, where the players' map must end at each secret door.
    pub fn handed_out(sheet: &Sheet) -> Self {
        let mut scene = Self::whole(sheet);
        if sheet.audience == Audience::Master {
            return scene;
        }
        let is_known = known_ground(sheet.floor, &scene.tiles);
        for pos in is_known.positions().filter(|&pos| !is_known[pos]) {
            let mut around = pos.neighbours8().into_iter();
            let is_beside = around.any(|next| is_known.get(next) == Some(&true));
            scene.tiles[pos] = match scene.tiles[pos] {
                _ if !is_beside => Tile::Rock,
                Tile::Window => Tile::Window,
                _ => Tile::Wall,
            };
        }
        scene
    }

    /// Rock, off the map.
    pub fn tile(&self, pos: Pos) -> Tile {
        self.tiles.get(pos).copied().unwrap_or(Tile::Rock)
    }
}

fn secret_doors(floor: &Floor) -> impl Iterator<Item = Pos> {
    let secrets = floor
        .locks
        .iter()
        .filter(|placed| floor.lock(placed).is_disguised());
    secrets.flat_map(|placed| placed.tiles.iter().copied())
}

/// A door shuts on the side of its room, if it is next to one.
fn doors(floor: &Floor) -> BTreeMap<Pos, Dir> {
    let rooms = floor.room_map();
    let mut tiles: BTreeSet<Pos> = floor
        .tiles
        .positions()
        .filter(|&pos| matches!(floor.tiles[pos], Tile::Door | Tile::Lock))
        .collect();
    tiles.extend(floor.barriers.iter().flat_map(|placed| &placed.tiles));
    let mut doors = BTreeMap::new();
    for pos in tiles {
        let sides = Dir::CARDINAL
            .into_iter()
            .filter(|&dir| floor.tile(pos.step(dir)).is_walkable());
        if let Some(side) = sides.min_by_key(|&dir| rooms[pos.step(dir)].is_none()) {
            doors.insert(pos, side);
        }
    }
    doors
}

/// The tiles that are come to from the start by no secret door, with the pits and pillars among
/// them.
fn known_ground(floor: &Floor, tiles: &Grid<Tile>) -> Grid<bool> {
    let mut links: BTreeMap<Pos, Vec<Pos>> = BTreeMap::new();
    for link in &floor.links {
        links.entry(link.from).or_default().push(link.to);
    }
    let onward = |pos: Pos| {
        let mut next = pos.neighbours4().to_vec();
        // A drop is seen from below, but what lies above it is not.
        if tiles[pos] == Tile::Ledge {
            next.clear();
        }
        next.extend(links.get(&pos).into_iter().flatten());
        next
    };
    let mut is_known = Grid::new(tiles.width(), tiles.height(), false);
    is_known[floor.start] = true;
    Flood::default().fill([floor.start], onward, |_, next| {
        let is_stone = matches!(tiles.get(next)?, Tile::Rock | Tile::Wall | Tile::Window);
        (!is_stone && !std::mem::replace(&mut is_known[next], true)).then_some(next)
    });
    is_known
}
