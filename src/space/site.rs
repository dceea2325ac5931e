//! A floor under construction: bare rooms and the ways between them, however they were made.

use smallvec::SmallVec;

use super::blueprint::Stand;
use crate::content::ids::{HazardId, MonsterId};
use crate::floor::{Placed, Rect, Tile};
use crate::grid::{Dir, Grid, Pos};
use crate::mission::{AreaId, Mission};

/// The tiles of one passage.
#[derive(Clone, Debug)]
pub struct Way {
    /// From a tile of the `from` room to a tile of the `to` room. The tiles between are the
    /// passage's own.
    pub path: Vec<Pos>,
    pub dive: Option<Dive>,
}

/// Where a way goes underground.
#[derive(Clone, Copy, Debug)]
pub struct Dive {
    /// The index in the path of the last tile before the tunnel.
    pub after: usize,
    /// The step into the tunnel, from each end.
    pub dirs: [Dir; 2],
}

impl Way {
    /// The room tile at each end.
    pub fn doorsteps(&self) -> [Pos; 2] {
        [self.path[0], self.path[self.path.len() - 1]]
    }

    /// The tile before each mouth of the tunnel, and the step into it.
    pub fn mouths(&self) -> Option<[(Pos, Dir); 2]> {
        self.dive
            .map(|dive| [0, 1].map(|end| (self.path[dive.after + end], dive.dirs[end])))
    }
}

/// What may still be done with a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Free,
    /// Must stay clear to walk on: a doorstep, or the ground before a window.
    Clear,
    /// The hero or a monster starts here.
    Stood,
    /// Holds something that the hero must be able to reach, and to walk round.
    Thing,
}

#[derive(Clone, Debug, Default)]
pub struct Chamber {
    /// The walkable tiles, row by row.
    pub tiles: Vec<Pos>,
    pub doorsteps: SmallVec<[Pos; 4]>,
    /// The places of honour, for stairs, keys and rewards.
    pub spots: SmallVec<[Pos; 4]>,
    /// Its rectangle, if a river may run through it.
    pub river_bed: Option<Rect>,
    /// Where a set piece would have its monsters and hazards.
    pub posts: Vec<Placed<MonsterId>>,
    pub traps: Vec<Placed<HazardId>>,
    /// Whether its ground and its walls must stay as they are.
    pub is_drawn: bool,
    /// The marks of a drawn room.
    pub stands: Vec<Placed<Stand>>,
}

#[derive(Clone, Debug)]
pub struct Site {
    pub tiles: Grid<Tile>,
    pub claims: Grid<Claim>,
    /// One more than each tile's room, so that rock is 0 and costs no memory until it is touched.
    owners: Grid<u16>,
    pub chambers: Vec<Chamber>,
    /// One for each passage.
    pub ways: Vec<Way>,
}

impl Site {
    /// Solid rock, with each way's doorsteps noted.
    pub fn new(size: Pos, mission: &Mission, ways: Vec<Way>) -> Self {
        let mut claims = Grid::new(size.x, size.y, Claim::Free);
        let mut chambers = vec![Chamber::default(); mission.areas.len()];
        for (way, passage) in ways.iter().zip(&mission.passages) {
            for (room, doorstep) in [passage.from, passage.to].into_iter().zip(way.doorsteps()) {
                chambers[room.index()].doorsteps.push(doorstep);
                claims[doorstep] = Claim::Clear;
            }
        }
        let tiles = Grid::new(size.x, size.y, Tile::Rock);
        let owners = Grid::new(size.x, size.y, 0);
        Self {
            tiles,
            claims,
            owners,
            chambers,
            ways,
        }
    }

    /// Makes a tile part of a room. A room's tiles are given row by row.
    #[inline]
    pub fn pave(&mut self, room: AreaId, pos: Pos, tile: Tile) {
        self.tiles[pos] = tile;
        if tile.is_walkable() {
            self.owners[pos] = room.index() as u16 + 1;
            self.chambers[room.index()].tiles.push(pos);
        }
    }

    /// Puts something that cannot be walked on in a room. The room's list of tiles is left as it
    /// is.
    pub fn unpave(&mut self, pos: Pos, tile: Tile) {
        self.tiles[pos] = tile;
        self.owners[pos] = 0;
    }

    pub fn pave_bare(&mut self, room: AreaId, rect: Rect) {
        for pos in rect.tiles() {
            self.pave(room, pos, Tile::Floor);
        }
    }

    pub fn is_free(&self, pos: Pos) -> bool {
        self.claims[pos] == Claim::Free
    }

    pub fn owner(&self, pos: Pos) -> Option<AreaId> {
        self.owners
            .get(pos)?
            .checked_sub(1)
            .map(|room| AreaId::new(room.into()))
    }

    /// Whether a room's tile can be blocked with no route lost: its open neighbours still meet
    /// around it, and it is not the way to some other thing.
    pub fn can_block(&self, pos: Pos) -> bool {
        if self.claims[pos] != Claim::Free || !self.tiles[pos].is_walkable() {
            return false;
        }
        let ring = pos.neighbours8();
        if ring
            .iter()
            .step_by(2)
            .any(|&next| self.claims[next] == Claim::Thing)
        {
            return false;
        }
        let open =
            ring.map(|next| self.tiles[next].is_walkable() && self.claims[next] != Claim::Thing);
        let sides = (0..8).step_by(2).filter(|&side| open[side]);
        let stretches = sides
            .filter(|&side| !(open[side + 1] && open[(side + 2) % 8]))
            .count();
        stretches == 1 || open == [true; 8]
    }

    /// Turns the rock beside open ground into wall.
    pub fn raise_walls(&mut self) {
        let width = self.tiles.width() as usize;
        let cells = self.tiles.cells_mut();
        // Shifted passes over the whole map are faster than one that branches. The first three
        // find the open ground across, and the last looks at that above and below too.
        let mut across = vec![false; cells.len() + 2 * width + 2];
        for shift in width..width + 3 {
            for (near, &tile) in across[shift..].iter_mut().zip(&*cells) {
                *near |= tile != Tile::Rock;
            }
        }
        let [above, level, below] = [0, 1, 2].map(|row| &across[row * width + 1..][..cells.len()]);
        for (index, tile) in cells.iter_mut().enumerate() {
            let is_near = above[index] | level[index] | below[index];
            *tile = if is_near & (*tile == Tile::Rock) {
                Tile::Wall
            } else {
                *tile
            };
        }
    }
}

/// Extends a path to `to`, across and then down.
pub fn extend(path: &mut Vec<Pos>, to: Pos) {
    while let Some(&at) = path.last()
        && at != to
    {
        let away = to - at;
        path.push(
            at + if away.x != 0 {
                Pos::new(away.x.signum(), 0)
            } else {
                Pos::new(0, away.y.signum())
            },
        );
    }
}
