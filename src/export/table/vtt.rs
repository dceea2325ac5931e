//! A Universal VTT file: the picture, with the walls, doors and lights that a virtual tabletop
//! needs.
//!
//! Every line runs along the edge of a tile. A wall bounds stone, and a window bounds ground that
//! can be seen across but not walked on. So walls and windows together enclose the walkable tiles.

use std::collections::BTreeSet;
use std::f64::consts::FRAC_PI_2;

use base64::Engine;
use serde_json::{Value, json};

use super::png;
use super::scene::TableScene;
use crate::export::Sheet;
use crate::floor::Tile;
use crate::grid::{Dir, Grid, Pos};

const FORMAT: f64 = 0.3;
/// A stretch of lava has one light in a square of this many tiles.
const LAVA_SPACING: i32 = 4;

/// What a tile does to sight and steps.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Solidity {
    Walkable,
    /// It can be seen across.
    Gap,
    Object,
    Stone,
}

impl Solidity {
    fn of(tile: Option<&Tile>) -> Self {
        match tile {
            None | Some(Tile::Rock | Tile::Wall | Tile::Underpass) => Self::Stone,
            Some(Tile::Pillar | Tile::Statue | Tile::Fountain | Tile::Brazier) => Self::Object,
            Some(tile) if tile.is_walkable() => Self::Walkable,
            Some(_) => Self::Gap,
        }
    }
}

/// A straight line between corners of tiles, which runs right or down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Seam {
    from: Pos,
    to: Pos,
}

impl Seam {
    fn of_side(tile: Pos, side: Dir) -> Self {
        let (from, along) = match side {
            Dir::N => (tile, Dir::E),
            Dir::S => (tile.step(Dir::S), Dir::E),
            Dir::W => (tile, Dir::S),
            _ => (tile.step(Dir::E), Dir::S),
        };
        Self {
            from,
            to: from.step(along),
        }
    }

    fn ends(self) -> Value {
        json!([point(self.from, 0.0), point(self.to, 0.0)])
    }

    fn portal(self, is_door: bool) -> Value {
        let sum = self.from + self.to;
        json!({
            "position": {"x": f64::from(sum.x) / 2.0, "y": f64::from(sum.y) / 2.0},
            "bounds": self.ends(),
            "rotation": if self.from.y == self.to.y { 0.0 } else { FRAC_PI_2 },
            "closed": is_door,
            "freestanding": false,
        })
    }
}

fn point(Pos { x, y }: Pos, shift: f64) -> Value {
    json!({"x": f64::from(x) + shift, "y": f64::from(y) + shift})
}

/// The edges between a tile of one solidity and a tile of any of some others, joined where they run
/// on in a line.
fn seams(tiles: &Grid<Tile>, inner: Solidity, outer: &[Solidity]) -> Vec<Seam> {
    let mut edges = BTreeSet::new();
    for pos in tiles
        .positions()
        .filter(|&pos| Solidity::of(tiles.get(pos)) == inner)
    {
        for side in Dir::CARDINAL {
            if outer.contains(&Solidity::of(tiles.get(pos.step(side)))) {
                edges.insert(Seam::of_side(pos, side));
            }
        }
    }
    let mut seams = Vec::new();
    while let Some(mut seam) = edges.pop_first() {
        let step = seam.to - seam.from;
        while edges.remove(&Seam {
            from: seam.to,
            to: seam.to + step,
        }) {
            seam.to = seam.to + step;
        }
        seams.push(seam);
    }
    seams
}

fn lights(tiles: &Grid<Tile>) -> Vec<Value> {
    let mut lit_squares = BTreeSet::new();
    let mut lights = Vec::new();
    for pos in tiles.positions() {
        let square = Pos::new(pos.x / LAVA_SPACING, pos.y / LAVA_SPACING);
        // A brazier is an object, whose own sides would shut its light in.
        let (range, colour, shadows) = match tiles[pos] {
            Tile::Brazier => (3, "ffffb060", false),
            Tile::Lava if lit_squares.insert(square) => (5, "ffff6020", true),
            _ => continue,
        };
        lights.push(json!({
            "position": point(pos, 0.5), "range": range, "intensity": 1, "color": colour, "shadows": shadows,
        }));
    }
    lights
}

pub fn write(sheet: &Sheet) -> String {
    use Solidity::*;
    let scene = TableScene::whole(sheet);
    let canvas = png::paint(sheet, &scene);
    let tiles = &scene.tiles;
    let walls = [Walkable, Gap, Object]
        .into_iter()
        .flat_map(|inner| seams(tiles, inner, &[Stone]));
    let objects = seams(tiles, Object, &[Walkable, Gap]);
    let doors: BTreeSet<Seam> = scene
        .doors
        .iter()
        .filter(|&(&pos, _)| tiles[pos].is_walkable())
        .map(|(&pos, &side)| Seam::of_side(pos, side))
        .collect();
    let mut portals: Vec<Value> = doors.into_iter().map(|seam| seam.portal(true)).collect();
    portals.extend(
        seams(tiles, Gap, &[Walkable])
            .into_iter()
            .map(|seam| seam.portal(false)),
    );
    let document = json!({
        "format": FORMAT,
        "resolution": {
            "map_origin": {"x": 0, "y": 0},
            "map_size": {"x": tiles.width(), "y": tiles.height()},
            "pixels_per_grid": canvas.pixels_per_tile,
        },
        "line_of_sight": Vec::from_iter(walls.map(Seam::ends)),
        "objects_line_of_sight": Vec::from_iter(objects.into_iter().map(Seam::ends)),
        "portals": portals,
        "lights": lights(tiles),
        "environment": {"baked_lighting": false, "ambient_light": "ffffffff"},
        "image": base64::engine::general_purpose::STANDARD.encode(canvas.into_png()),
    });
    document.to_string() + "\n"
}
