//! A picture of a floor to put on the table.

use super::canvas::{Canvas, PARTS};
use super::numbers;
use super::scene::TableScene;
use crate::export::colours;
use crate::export::sheet::{Audience, Class, Sheet};
use crate::export::sprites::{SIDE, SPRITES, Sprite};
use crate::floor::{Floor, Tile};
use crate::grid::{Dir, Pos};

const OUTLINE: u32 = 0x17161d;
const GRID: u32 = 0x8f8875;
const WOOD: u32 = 0x7a5230;
const PAPER: u32 = 0xfffdf5;
/// In parts of a tile.
const WALL_LINE: i32 = 4;
const DOOR_LEAF: i32 = 9;
/// A dot of a sprite that fills its tile, and of one that stands on it.
const WHOLE: i32 = PARTS / SIDE as i32;
const SMALL: i32 = 3;
/// A digit is 3 dots by 5.
const DIGIT_DOT: i32 = 4;

pub fn write(sheet: &Sheet) -> Vec<u8> {
    paint(sheet, &TableScene::handed_out(sheet)).into_png()
}

pub(super) fn paint(sheet: &Sheet, scene: &TableScene) -> Canvas {
    let size = scene.tiles.size();
    let mut canvas = Canvas::new(size, sprite(Tile::Rock.name()).ink);
    paint_ground(&mut canvas, scene);
    paint_doors(&mut canvas, sheet.floor, scene);
    if sheet.audience == Audience::Master {
        paint_things(&mut canvas, sheet);
        paint_numbers(&mut canvas, sheet);
    }
    canvas
}

fn sprite(name: &str) -> &'static Sprite {
    &SPRITES[Sprite::number(name)]
}

fn paint_ground(canvas: &mut Canvas, scene: &TableScene) {
    let sprites: Vec<&Sprite> = Tile::all().map(|tile| sprite(tile.name())).collect();
    let is_stone = |pos| matches!(scene.tile(pos), Tile::Rock | Tile::Wall);
    for pos in scene.tiles.positions() {
        let tile = match scene.tiles[pos] {
            Tile::Rock => continue,
            Tile::Door | Tile::Lock => Tile::Corridor,
            tile => tile,
        };
        let sprite = sprites[tile as usize];
        canvas.square(pos, 0, sprite.ground.unwrap_or(sprite.ink));
        // The grid takes the place of a plain floor's joints.
        if !matches!(tile, Tile::Floor | Tile::Corridor) {
            canvas.ink(pos, Pos::default(), WHOLE, sprite, sprite.ink);
        }
        if tile == Tile::Wall {
            for side in Dir::CARDINAL
                .into_iter()
                .filter(|&side| !is_stone(pos.step(side)))
            {
                canvas.edge(pos, side, WALL_LINE, OUTLINE);
            }
        } else if tile.is_walkable() {
            canvas.edge(pos, Dir::E, 1, GRID);
            canvas.edge(pos, Dir::S, 1, GRID);
        }
    }
}

/// A small sprite on a square of its own.
fn badge(canvas: &mut Canvas, pos: Pos, name: &str, ground: u32, ink: u32) {
    let margin = (PARTS - SMALL * SIDE as i32) / 2;
    canvas.square(pos, 1, OUTLINE);
    canvas.square(pos, 2, ground);
    canvas.ink(pos, Pos::new(margin, margin), SMALL, sprite(name), ink);
}

/// And the drops. Only those that the scene shows.
fn paint_doors(canvas: &mut Canvas, floor: &Floor, scene: &TableScene) {
    let is_shown = |pos: &&Pos| scene.tile(**pos).is_walkable();
    for (&pos, &side) in scene.doors.iter().filter(|(pos, _)| is_shown(pos)) {
        canvas.edge(pos, side, DOOR_LEAF, OUTLINE);
        canvas.edge(pos, side, DOOR_LEAF - 2, WOOD);
    }
    for placed in &floor.locks {
        let lock = floor.lock(placed);
        let colour = colours::of_hue(floor.mission.lock_hue(lock));
        for &pos in placed.tiles.iter().filter(is_shown) {
            badge(canvas, pos, lock.look().sprite, colour, OUTLINE);
        }
    }
    for placed in &floor.barriers {
        let colour = colours::of_switch(floor.barrier(placed).switch);
        for &pos in placed.tiles.iter().filter(is_shown) {
            badge(canvas, pos, "gate lock", colour, OUTLINE);
        }
    }
    for handle in floor.handles.iter().filter(|it| is_shown(&&it.at)) {
        badge(
            canvas,
            handle.at,
            "lever",
            colours::of_switch(handle.what),
            OUTLINE,
        );
    }
    // A ledge is steps of shade, darker towards its foot.
    for link in &floor.links {
        let mouth = link.from.step(link.dir);
        if scene.tile(mouth) == Tile::Ledge {
            for (depth, shade) in [(PARTS, 0xa8987c), (22, 0x75664f), (11, 0x3d3428)] {
                canvas.edge(mouth, link.dir, depth, shade);
            }
        }
    }
}

fn paint_things(canvas: &mut Canvas, sheet: &Sheet) {
    let floor = sheet.floor;
    for placed in &floor.keys {
        let key = floor.mission.key(placed.what);
        badge(
            canvas,
            placed.at,
            key.kind.noun(),
            OUTLINE,
            colours::of_hue(key.hue),
        );
    }
    let others = sheet.things().filter(|thing| thing.class != Class::Key);
    let others = others.map(|thing| (thing.at, thing.class.name()));
    for (pos, name) in others.chain([(floor.start, "hero")]) {
        badge(canvas, pos, name, PAPER, sprite(name).ink);
    }
}

/// Each on the first open ground of its room that nothing stands on.
fn paint_numbers(canvas: &mut Canvas, sheet: &Sheet) {
    let floor = sheet.floor;
    let mut taken: Vec<Pos> = sheet.things().map(|thing| thing.at).collect();
    taken.extend(
        floor
            .handles
            .iter()
            .map(|it| it.at)
            .chain([floor.start, floor.exit]),
    );
    taken.sort_unstable();
    let is_bare = |pos: Pos| floor.tile(pos).is_walkable() && taken.binary_search(&pos).is_err();
    for (room, number) in floor.rooms.iter().zip(numbers::of_rooms(&floor.mission)) {
        let tiles = room.tiles.iter().copied();
        let Some(pos) = tiles.min_by_key(|&pos| (!is_bare(pos), !is_bare(pos.step(Dir::E)))) else {
            continue;
        };
        let digits = number.to_string();
        let size = Pos::new((4 * digits.len() as i32 + 1) * DIGIT_DOT, 7 * DIGIT_DOT);
        canvas.fill(pos, Pos::new(2, 2), size, OUTLINE);
        for (place, digit) in (0..).zip(digits.chars()) {
            let corner = Pos::new(2 + (4 * place + 1) * DIGIT_DOT, 2 + DIGIT_DOT);
            canvas.ink(
                pos,
                corner,
                DIGIT_DOT,
                sprite(&format!("digit {digit}")),
                PAPER,
            );
        }
    }
}
