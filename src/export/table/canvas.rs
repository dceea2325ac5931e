//! Pixels to draw a map on, in tiles and parts of a tile.

use crate::export::sprites::{SIDE, Sprite};
use crate::grid::{Dir, Pos};

/// The pixels across a tile, and the most in a whole picture. A larger map has fewer for each tile.
const PIXELS_PER_TILE: i32 = 32;
const MAX_PIXELS: i64 = 64 << 20;
/// A tile is divided into this many parts each way for its details.
pub const PARTS: i32 = 32;

pub struct Canvas {
    pub size: Pos,
    pub pixels_per_tile: i32,
    /// Indexes into the palette, row by row.
    pixels: Vec<u8>,
    /// As `0xRRGGBB`. The sprites and hues come to well under 256.
    palette: Vec<u32>,
}

impl Canvas {
    pub fn new(tiles: Pos, ground: u32) -> Self {
        let mut side = PIXELS_PER_TILE;
        while side > 1 && i64::from(tiles.x * side) * i64::from(tiles.y * side) > MAX_PIXELS {
            side /= 2;
        }
        let size = Pos::new(tiles.x * side, tiles.y * side);
        Self {
            size,
            pixels_per_tile: side,
            pixels: vec![0; size.x as usize * size.y as usize],
            palette: vec![ground],
        }
    }

    /// Fills a box that begins so many parts into a tile. It may run on into the next.
    pub fn fill(&mut self, tile: Pos, corner: Pos, size: Pos, rgb: u32) {
        let index = self.palette.iter().position(|&known| known == rgb);
        let index = index.unwrap_or_else(|| {
            self.palette.push(rgb);
            self.palette.len() - 1
        });
        let side = self.pixels_per_tile;
        let pixel = |tile: i32, parts: i32, end: i32| {
            (tile * side + parts * side / PARTS).clamp(0, end) as usize
        };
        let [left, right] = [corner.x, corner.x + size.x].map(|x| pixel(tile.x, x, self.size.x));
        let [top, bottom] = [corner.y, corner.y + size.y].map(|y| pixel(tile.y, y, self.size.y));
        for row in top..bottom {
            self.pixels[row * self.size.x as usize..][left..right].fill(index as u8);
        }
    }

    /// The whole tile, but for a margin.
    pub fn square(&mut self, tile: Pos, margin: i32, rgb: u32) {
        let side = PARTS - 2 * margin;
        self.fill(tile, Pos::new(margin, margin), Pos::new(side, side), rgb);
    }

    /// A strip along the inside of one of a tile's edges.
    pub fn edge(&mut self, tile: Pos, side: Dir, thickness: i32, rgb: u32) {
        let (corner, size) = match side {
            Dir::N => (Pos::new(0, 0), Pos::new(PARTS, thickness)),
            Dir::S => (Pos::new(0, PARTS - thickness), Pos::new(PARTS, thickness)),
            Dir::W => (Pos::new(0, 0), Pos::new(thickness, PARTS)),
            _ => (Pos::new(PARTS - thickness, 0), Pos::new(thickness, PARTS)),
        };
        self.fill(tile, corner, size, rgb);
    }

    /// A sprite's ink, from `corner`, with each of its dots so many parts across.
    pub fn ink(&mut self, tile: Pos, corner: Pos, dot: i32, sprite: &Sprite, rgb: u32) {
        for y in 0..SIDE {
            for x in (0..SIDE).filter(|&x| sprite.is_inked(x, y)) {
                let at = corner + Pos::new(x as i32 * dot, y as i32 * dot);
                self.fill(tile, at, Pos::new(dot, dot), rgb);
            }
        }
    }

    pub fn into_png(self) -> Vec<u8> {
        let palette = self.palette.iter().flat_map(|rgb| {
            let [_, red, green, blue] = rgb.to_be_bytes();
            [red, green, blue]
        });
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size.x as u32, self.size.y as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(palette.collect::<Vec<u8>>());
        let written = encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&self.pixels));
        written.expect("the pixels are as many as the header says");
        bytes
    }
}
