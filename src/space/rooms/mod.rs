//! The inside of a room: a template with random chunks (Shaker et al. 2016, 3.6.1), stretched to
//! fit.

mod catalogue;
mod stencil;

use catalogue::{CATALOGUE, Scenery};
pub use catalogue::{Look, Spread};
use smallvec::SmallVec;
use stencil::{Feature, Stencil};

use super::site::Site;
use crate::floor::{Rect, Tile};
use crate::grid::{Flood, Grid, Pos};
use crate::mission::{Area, AreaId, AreaKind, Twist};
use crate::seed::Stream;

/// How many templates are tried before a room is left bare.
const TRIES: usize = 4;

/// A size that suits this kind of room.
pub fn usual_size(kind: AreaKind, stream: &mut Stream) -> Pos {
    let (widths, heights) = &CATALOGUE.sizes[&kind];
    Pos::new(
        widths[stream.index(widths.len())],
        heights[stream.index(heights.len())],
    )
}

fn things(area: &Area) -> usize {
    area.keys.len() + area.handles.len() + area.rewards.len() + area.hazards.len()
}

/// The open ground that a room's contents need, with space to walk round them and to fight.
pub fn tiles_needed(area: &Area) -> usize {
    let mut tiles = 10 + 4 * things(area) + 3 * area.monsters.len();
    if let Some(fitted) = &area.machine {
        tiles += 12 + 3 * fitted.monsters.len();
    }
    if area.has(Twist::Gauntlet) {
        tiles += 6 * area.hazards.len();
    }
    tiles
}

/// Draws the rooms of one floor, and avoids using a template twice.
pub struct Decorator {
    look: &'static Look,
    uses: Vec<u32>,
}

/// A room's tiles and places of honour, from its own top left.
struct Interior {
    tiles: Grid<Tile>,
    spots: SmallVec<[Pos; 4]>,
}

impl Decorator {
    pub fn new(look: &'static Look) -> Self {
        Self {
            look,
            uses: vec![0; CATALOGUE.templates.len()],
        }
    }

    /// Fills `rect` with a room whose doorsteps are all joined, and which has space for the area's
    /// contents.
    pub fn draw(
        &mut self,
        site: &mut Site,
        room: AreaId,
        area: &Area,
        rect: Rect,
        stream: &mut Stream,
    ) {
        let size = rect.size();
        let doorsteps: SmallVec<[Pos; 4]> = site.chambers[room.index()]
            .doorsteps
            .iter()
            .map(|&pos| pos - rect.min)
            .collect();
        let mut choices: SmallVec<[(usize, &Stencil, u32); 24]> = SmallVec::new();
        for (index, template) in CATALOGUE
            .templates
            .iter()
            .enumerate()
            .filter(|(_, it)| it.kinds.contains(&area.kind))
        {
            let weight = (template.weight * 64) >> (2 * self.uses[index].min(3));
            choices.extend(
                template
                    .patterns
                    .iter()
                    .filter(|it| it.fits(size))
                    .map(|it| (index, it, weight)),
            );
        }
        for attempt in 0..TRIES {
            let Some(choice) = stream.weighted(choices.iter().map(|choice| choice.2)) else {
                break;
            };
            let (index, pattern, _) = choices.swap_remove(choice);
            let mut interior = self.resolve(pattern, size, stream);
            // Early tries hold out for a template that the doorways do little harm to.
            let harm: usize = doorsteps
                .iter()
                .map(|&doorstep| interior.dig_in(doorstep))
                .sum();
            if harm <= doorsteps.len() + 2 * attempt
                && interior.keep_joined(&doorsteps) >= tiles_needed(area)
                && interior.open_squares() >= 2 + 3 * things(area)
            {
                self.uses[index] += 1;
                site.chambers[room.index()]
                    .tiles
                    .reserve(interior.tiles.cells().len());
                for (pos, &tile) in rect.tiles().zip(interior.tiles.cells()) {
                    site.pave(room, pos, tile);
                }
                site.chambers[room.index()].spots =
                    interior.spots.iter().map(|&spot| spot + rect.min).collect();
                return;
            }
        }
        site.pave_bare(room, rect);
    }

    fn resolve(&self, pattern: &Stencil, size: Pos, stream: &mut Stream) -> Interior {
        let mut features = pattern.stretched(size, [stream.chance(50), stream.chance(50)]);
        let mut pick = |tiles: &[Scenery]| stream.pick(tiles).map_or(Tile::Floor, |tile| tile.0);
        let pit = pick(&self.look.pits);
        let cover = pick(&self.look.covers);
        let landmark = pick(&self.look.landmarks);
        let mut interior = Interior {
            tiles: Grid::new(size.x, size.y, Tile::Floor),
            spots: SmallVec::new(),
        };
        for pos in features.positions() {
            if features[pos] == Feature::Chunk {
                insert_chunk(&mut features, pos, stream);
            }
            interior.tiles[pos] = match features[pos] {
                Feature::Fixed(tile) => tile,
                Feature::Either(first, second) => *stream.pick(&[first, second]).unwrap_or(&first),
                Feature::Pit => pit,
                Feature::Cover => cover,
                Feature::Landmark => landmark,
                Feature::Chunk => Tile::Floor,
                Feature::Spot => {
                    interior.spots.push(pos);
                    Tile::Floor
                }
            };
        }
        interior
    }
}

/// Replaces the block whose top left is `corner` with a chunk of its size, or with floor if there
/// is none.
fn insert_chunk(features: &mut Grid<Feature>, corner: Pos, stream: &mut Stream) {
    let extent = |step: Pos| {
        let line = std::iter::successors(Some(corner), |&pos| Some(pos + step));
        line.take_while(|&pos| features.get(pos) == Some(&Feature::Chunk))
            .count() as i32
    };
    let size = Pos::new(extent(Pos::new(1, 0)), extent(Pos::new(0, 1)));
    let mut chunks = CATALOGUE
        .chunks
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

impl Interior {
    /// Clears a way from a doorstep towards the middle until it meets open ground, and counts the
    /// tiles changed.
    fn dig_in(&mut self, doorstep: Pos) -> usize {
        let middle = Pos::new(self.tiles.width() / 2, self.tiles.height() / 2);
        let from_side = doorstep.x == 0 || doorstep.x == self.tiles.width() - 1;
        let mut before = doorstep;
        let mut pos = doorstep;
        let mut dug = 0;
        while !self.tiles[pos].is_walkable() {
            let is_pit = (Tile::Water..=Tile::Lava).contains(&self.tiles[pos]);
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

    /// How many squares of four walkable tiles there are. A thing can be walked round only in one
    /// of those.
    fn open_squares(&self) -> usize {
        let is_open = |pair: &[Tile]| pair[0].is_walkable() && pair[1].is_walkable();
        let bands = self.tiles.rows().zip(self.tiles.rows().skip(1));
        let squares = bands.flat_map(|(upper, lower)| upper.windows(2).zip(lower.windows(2)));
        squares
            .filter(|(upper, lower)| is_open(upper) && is_open(lower))
            .count()
    }

    /// Fills in the ground that the doorsteps do not reach, and counts the rest: 0 if they do not
    /// all meet.
    fn keep_joined(&mut self, doorsteps: &[Pos]) -> usize {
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
                tiles[pos] = beside
                    .find(|tile| (Tile::Water..=Tile::Lava).contains(tile))
                    .unwrap_or(Tile::Rock);
            }
        }
        if doorsteps.iter().all(|&pos| tiles[pos].is_walkable()) {
            count
        } else {
            0
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::seed::Seed;

    #[test]
    fn every_kind_has_sizes_and_several_templates() {
        assert!(CATALOGUE.templates.len() >= 25);
        for kind in AreaKind::ALL {
            let (widths, heights) = &CATALOGUE.sizes[&kind];
            for size in widths
                .iter()
                .flat_map(|&x| heights.iter().map(move |&y| Pos::new(x, y)))
            {
                let suited = CATALOGUE
                    .templates
                    .iter()
                    .filter(|template| template.kinds.contains(&kind));
                let fitting =
                    suited.filter(|template| template.patterns.iter().any(|it| it.fits(size)));
                assert!(fitting.count() >= 2, "{kind:?} at {size}");
            }
        }
    }

    #[test]
    fn every_template_stretches_to_the_size_that_it_claims_and_is_mostly_joined() {
        let mut stream = Seed::new("templates").stream("test", 0);
        for (index, template) in CATALOGUE.templates.iter().enumerate() {
            for depth in [1, 4, 7] {
                let pattern = &template.patterns[0];
                let sizes = Rect::sized(pattern.size(), Pos::new(6, 4)).tiles();
                for size in sizes.filter(|&size| pattern.fits(size)) {
                    let mut interior =
                        Decorator::new(Look::at(depth)).resolve(pattern, size, &mut stream);
                    let open: Vec<_> = interior
                        .tiles
                        .positions()
                        .filter(|&pos| interior.tiles[pos].is_walkable())
                        .collect();
                    let joined = interior.keep_joined(&[open[open.len() / 2]]);
                    assert!(joined * 10 >= open.len() * 8, "template {index} at {size}");
                }
            }
        }
    }
}
