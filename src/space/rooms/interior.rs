//! A room's own tiles, before they are laid on the map.

use smallvec::SmallVec;

use super::catalogue::Chunk;
use super::stencil::Feature;
use crate::floor::{Rect, Tile};
use crate::grid::{Flood, Grid, Pos};
use crate::mission::AreaId;
use crate::seed::Stream;
use crate::space::site::Site;

/// A room's tiles and places of honour, from its own top left.
pub struct Interior {
    pub tiles: Grid<Tile>,
    pub spots: SmallVec<[Pos; 4]>,
}

/// What a picture's `~`, `;` and `&` are made of.
#[derive(Clone, Copy)]
pub struct Materials {
    pub pit: Tile,
    pub cover: Tile,
    pub ornament: Tile,
}

/// The tiles that have those symbols.
pub const AS_DRAWN: Materials = Materials {
    pit: Tile::Water,
    cover: Tile::Grass,
    ornament: Tile::Statue,
};

impl Interior {
    pub fn of(
        mut features: Grid<Feature>,
        materials: Materials,
        chunks: &[Chunk],
        stream: &mut Stream,
    ) -> Self {
        let mut interior = Interior::bare(features.size());
        for pos in features.positions() {
            if features[pos] == Feature::Chunk {
                insert_chunk(&mut features, pos, chunks, stream);
            }
            interior.tiles[pos] = match features[pos] {
                Feature::Fixed(tile) => tile,
                Feature::Either(first, second) => *stream.pick(&[first, second]).unwrap_or(&first),
                Feature::Pit => materials.pit,
                Feature::Cover => materials.cover,
                Feature::Ornament => materials.ornament,
                Feature::Chunk => Tile::Floor,
                Feature::Spot => {
                    interior.spots.push(pos);
                    Tile::Floor
                }
            };
        }
        interior
    }

    pub fn bare(size: Pos) -> Self {
        Self {
            tiles: Grid::new(size.x, size.y, Tile::Floor),
            spots: SmallVec::new(),
        }
    }

    /// Copies a picture into `place`, with a walk all round it.
    pub fn set_in(&mut self, picture: &Interior, place: Rect) {
        for pos in place.grown(1).tiles() {
            let tile = picture.tiles.get(pos - place.min);
            self.tiles[pos] = tile.copied().unwrap_or(Tile::Floor);
        }
        self.spots = picture.spots.iter().map(|&spot| spot + place.min).collect();
    }

    pub fn pave(&self, site: &mut Site, room: AreaId, rect: Rect) {
        let chamber = &mut site.chambers[room.index()];
        chamber.tiles.reserve(self.tiles.cells().len());
        chamber.spots = self.spots.iter().map(|&spot| spot + rect.min).collect();
        for (pos, &tile) in rect.tiles().zip(self.tiles.cells()) {
            site.pave(room, pos, tile);
        }
    }

    /// Clears a way from a doorstep towards the middle until it meets open ground, and counts the
    /// tiles changed.
    pub fn dig_in(&mut self, doorstep: Pos) -> usize {
        let middle = Pos::new(self.tiles.width() / 2, self.tiles.height() / 2);
        let from_side = doorstep.x == 0 || doorstep.x == self.tiles.width() - 1;
        let mut before = doorstep;
        let mut pos = doorstep;
        let mut dug = 0;
        while !self.tiles[pos].is_walkable() {
            let is_pit = self.tiles[pos].is_pit();
            dug += if is_pit || self.tiles[pos] == Tile::Rock {
                1
            } else {
                2
            };
            self.tiles[pos] = if is_pit { Tile::Bridge } else { Tile::Floor };
            let is_open = |next| {
                next != before && self.tiles.get(next).is_some_and(|tile| tile.is_walkable())
            };
            if pos.neighbours4().into_iter().any(is_open) {
                break;
            }
            before = pos;
            let away = middle - pos;
            let across = if from_side { away.x != 0 } else { away.y == 0 };
            pos = pos
                + if across {
                    Pos::new(away.x.signum(), 0)
                } else {
                    Pos::new(0, away.y.signum())
                };
        }
        dug
    }

    /// Whether its ground is as wide and as high as its rectangle.
    pub fn reaches_every_wall(&self) -> bool {
        let ground = self
            .tiles
            .positions()
            .filter(|&pos| self.tiles[pos].is_walkable());
        Rect::around(ground).is_some_and(|it| it.size() == self.tiles.size())
    }

    /// How many squares of four walkable tiles there are. A thing can be walked round only in one
    /// of those.
    pub fn open_squares(&self) -> usize {
        let is_open = |pair: &[Tile]| pair[0].is_walkable() && pair[1].is_walkable();
        let bands = self.tiles.rows().zip(self.tiles.rows().skip(1));
        let squares = bands.flat_map(|(upper, lower)| upper.windows(2).zip(lower.windows(2)));
        squares
            .filter(|(upper, lower)| is_open(upper) && is_open(lower))
            .count()
    }

    /// Fills in the ground that the doorsteps do not reach, and counts the rest: 0 if they do not
    /// all meet.
    pub fn keep_joined(&mut self, doorsteps: &[Pos]) -> usize {
        let tiles = &mut self.tiles;
        let first = doorsteps
            .first()
            .copied()
            .or_else(|| tiles.positions().find(|&pos| tiles[pos].is_walkable()));
        // A blank border round the room spares the flood a test of its bounds at every step.
        let stride = tiles.width() as usize + 1;
        let index = |pos: Pos| (pos.y + 1) as usize * stride + pos.x as usize;
        let mut unreached = vec![false; stride * (tiles.height() as usize + 2)];
        for (flags, row) in unreached[stride..].chunks_mut(stride).zip(tiles.rows()) {
            for (flag, tile) in flags.iter_mut().zip(row) {
                *flag = tile.is_walkable();
            }
        }
        let start = first.map(index);
        if let Some(start) = start {
            unreached[start] = false;
        }
        let mut flood = Flood::with_capacity(unreached.len());
        let beside = |at: usize| [at - 1, at + 1, at - stride, at + stride];
        let enter = |_, next: usize| std::mem::take(&mut unreached[next]).then_some(next);
        let count = flood.fill(start, beside, enter).len();
        if unreached.contains(&true) {
            for pos in tiles.positions().filter(|&pos| unreached[index(pos)]) {
                let mut beside = pos
                    .neighbours4()
                    .into_iter()
                    .filter_map(|next| tiles.get(next).copied());
                tiles[pos] = beside.find(|tile| tile.is_pit()).unwrap_or(Tile::Rock);
            }
        }
        if doorsteps.iter().all(|&pos| tiles[pos].is_walkable()) {
            count
        } else {
            0
        }
    }
}

/// Replaces the block whose top left is `corner` with a chunk of its size, or with floor if there
/// is none.
fn insert_chunk(features: &mut Grid<Feature>, corner: Pos, chunks: &[Chunk], stream: &mut Stream) {
    let extent = |step: Pos| {
        let line = std::iter::successors(Some(corner), |&pos| Some(pos + step));
        line.take_while(|&pos| features.get(pos) == Some(&Feature::Chunk))
            .count() as i32
    };
    let size = Pos::new(extent(Pos::new(1, 0)), extent(Pos::new(0, 1)));
    let mut chunks = chunks
        .iter()
        .flat_map(|chunk| &chunk.0)
        .filter(|chunk| chunk.size() == size);
    let choice = stream.index(chunks.clone().count());
    let chunk = chunks
        .nth(choice)
        .map(|chunk| chunk.stretched(size, [stream.chance(50), stream.chance(50)]));
    for pos in Rect::sized(corner, size).tiles() {
        features[pos] = chunk
            .as_ref()
            .map_or(Feature::Fixed(Tile::Floor), |chunk| chunk[pos - corner]);
    }
}

/// A room's doorsteps, from its own top left.
pub fn doorsteps_within(site: &Site, room: AreaId, rect: Rect) -> SmallVec<[Pos; 4]> {
    let doorsteps = &site.chambers[room.index()].doorsteps;
    doorsteps.iter().map(|&pos| pos - rect.min).collect()
}
