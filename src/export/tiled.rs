//! A TMX map for the Tiled editor, and the picture of its tileset.

use super::Sheet;
use super::json::link_kind;
use super::sprites::{SIDE, SPRITES, Sprite};
use super::xml::escape;
use crate::floor::Tile;
use crate::grid::Pos;

/// The map looks for the output of [`tileset`] beside itself, under this name.
pub const TILESET_FILE: &str = "keydelve-tiles.png";
const FORMAT: u32 = 1;
/// A tile's width and height in the tileset, in pixels.
const TILE: usize = 2 * SIDE;

/// The sprites that a map uses. The rest are left out, so that a tileset which its owner has
/// repainted still fits.
fn sprites() -> &'static [Sprite] {
    &SPRITES[..=Sprite::number("reward")]
}

/// The tileset as a PNG: its sprites in one row.
#[cfg(feature = "pictures")]
pub fn tileset() -> Vec<u8> {
    let pixel = |sprite: &Sprite, x, y| {
        let colour = if sprite.is_inked(x * SIDE / TILE, y * SIDE / TILE) {
            Some(sprite.ink)
        } else {
            sprite.ground
        };
        colour.map_or([0; 4], |rgb| (rgb << 8 | 0xff).to_be_bytes())
    };
    let row = |y| {
        sprites()
            .iter()
            .flat_map(move |sprite| (0..TILE).flat_map(move |x| pixel(sprite, x, y)))
    };
    let pixels: Vec<u8> = (0..TILE).flat_map(row).collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, (TILE * sprites().len()) as u32, TILE as u32);
    encoder.set_color(png::ColorType::Rgba);
    let written = encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(&pixels));
    written.expect("the pixels are as many as the header says");
    bytes
}

/// A property's name, type and value.
type Property<'a> = (&'a str, &'a str, String);

fn properties(list: &[Property]) -> String {
    let property = |(name, kind, value): &Property| {
        format!(
            r#"<property name="{name}" type="{kind}" value="{}"/>"#,
            escape(value)
        )
    };
    if list.is_empty() {
        String::new()
    } else {
        format!(
            "<properties>{}</properties>",
            list.iter().map(property).collect::<String>()
        )
    }
}

fn pixels(pos: Pos) -> Pos {
    Pos::new(pos.x * TILE as i32, pos.y * TILE as i32)
}

/// Writes layers of objects, and numbers both.
#[derive(Default)]
struct Objects {
    xml: String,
    layers: usize,
    objects: usize,
}

impl Objects {
    fn layer(&mut self, name: &str, fill: impl FnOnce(&mut Self)) {
        self.layers += 1;
        self.xml += &format!(
            " <objectgroup id=\"{}\" name=\"{name}\">\n",
            self.layers + 1
        );
        fill(self);
        self.xml += " </objectgroup>\n";
    }

    fn add(&mut self, name: &str, class: &str, geometry: String, inside: String) {
        self.objects += 1;
        let (id, name, class) = (self.objects, escape(name), escape(class));
        self.xml += &format!(
            "  <object id=\"{id}\" name=\"{name}\" type=\"{class}\" {geometry}>{inside}</object>\n"
        );
    }

    fn square(&mut self, name: &str, class: &str, at: Pos, list: &[Property]) {
        let Pos { x, y } = pixels(at);
        let geometry = format!(r#"x="{x}" y="{y}" width="{TILE}" height="{TILE}""#);
        self.add(name, class, geometry, properties(list));
    }

    /// Tiled places a picture by its bottom left corner.
    fn sprite(&mut self, name: &str, class: &str, sprite: &str, at: Pos, list: &[Property]) {
        let (gid, Pos { x, y }) = (Sprite::number(sprite) + 1, pixels(at + Pos::new(0, 1)));
        self.add(
            name,
            class,
            format!(r#"gid="{gid}" x="{x}" y="{y}" width="{TILE}" height="{TILE}""#),
            properties(list),
        );
    }
}

fn objects(sheet: &Sheet) -> Objects {
    let floor = sheet.floor;
    let mut objects = Objects::default();
    objects.layer("rooms", |objects| {
        for (area, room) in floor.mission.areas.iter().zip(&floor.rooms) {
            let (Pos { x, y }, size) = (pixels(room.bounds().min), pixels(room.bounds().size()));
            let geometry = format!(r#"x="{x}" y="{y}" width="{}" height="{}""#, size.x, size.y);
            let mut list = Vec::new();
            for twist in &area.twists {
                list.push((twist.name(), "bool", true.to_string()));
            }
            if let Some(fitted) = &area.machine {
                list.push(("machine", "string", fitted.machine.name.clone()));
            }
            if let Some(name) = &area.template {
                list.push(("template", "string", name.clone()));
            }
            if !area.tags.is_empty() {
                list.push(("tags", "string", area.tags.join(", ")));
            }
            objects.add(&area.name, area.kind_name(), geometry, properties(&list));
        }
    });
    objects.layer("locks", |objects| {
        for (id, placed) in sheet.locks() {
            let lock = floor.lock(placed);
            let list = [
                ("needs", "string", sheet.needs(placed).join(", ")),
                ("consumes", "bool", lock.consumes.to_string()),
            ];
            for &at in &placed.tiles {
                objects.sprite(
                    &id,
                    floor.mission.lock_kind_name(lock),
                    Tile::Lock.name(),
                    at,
                    &list,
                );
            }
        }
    });
    objects.layer("links", |objects| {
        for link in &floor.links {
            let (from, reach, half) = (
                pixels(link.from),
                pixels(link.to - link.from),
                TILE as i32 / 2,
            );
            let line = format!(r#"<polyline points="0,0 {},{}"/>"#, reach.x, reach.y);
            objects.add(
                "",
                link_kind(link.kind),
                format!(r#"x="{}" y="{}""#, from.x + half, from.y + half),
                line,
            );
        }
    });
    objects.layer("things", |objects| {
        objects.sprite("start", "start", "hero", floor.start, &[]);
        objects.sprite("exit", "exit", Tile::Exit.name(), floor.exit, &[]);
        for thing in sheet.things() {
            let class = thing.class.name();
            objects.sprite(thing.name, class, class, thing.at, &[]);
        }
    });
    if !floor.machines.is_empty() {
        objects.layer("machines", |objects| {
            for placed in &floor.machines {
                let name = &floor.machine(placed).machine.name;
                objects.square(name, "prize", placed.prize, &[]);
                for &at in &placed.signs {
                    objects.square(name, "sign", at, &[]);
                }
            }
        });
    }
    // These have no picture in the tileset, which its owner may have repainted.
    objects.layer("switches", |objects| {
        for handle in &floor.handles {
            let switch = floor.mission.switch(handle.what);
            objects.square(
                &switch.name,
                "handle",
                handle.at,
                &[("states", "int", switch.states.to_string())],
            );
        }
        for (id, placed) in sheet.barriers() {
            let barrier = floor.barrier(placed);
            let open: Vec<_> = barrier
                .open
                .states()
                .map(|state| state.to_string())
                .collect();
            let list = [
                (
                    "switch",
                    "string",
                    floor.mission.switch(barrier.switch).name.clone(),
                ),
                ("open", "string", open.join(", ")),
            ];
            for &at in &placed.tiles {
                objects.square(&id, "barrier", at, &list);
            }
        }
    });
    objects
}

pub fn write(sheet: &Sheet) -> String {
    let tiles = &sheet.floor.tiles;
    let (width, height, count) = (tiles.width(), tiles.height(), sprites().len());
    let header = properties(&[
        ("format", "int", FORMAT.to_string()),
        ("seed", "string", sheet.seed.name().into()),
        ("depth", "int", sheet.depth.to_string()),
        ("ruleset", "string", sheet.ruleset.into()),
    ]);
    let describe = |tile: Tile| {
        let walkable = properties(&[("walkable", "bool", tile.is_walkable().to_string())]);
        format!(
            "  <tile id=\"{}\" type=\"{}\">{walkable}</tile>\n",
            Sprite::number(tile.name()),
            tile.name()
        )
    };
    let descriptions: String = Tile::all().map(describe).collect();
    let gids: Vec<String> = Tile::all()
        .map(|tile| (Sprite::number(tile.name()) + 1).to_string())
        .collect();
    let rows = tiles.rows().map(|row| {
        row.iter()
            .map(|&tile| gids[tile as usize].as_str())
            .collect::<Vec<_>>()
            .join(",")
    });
    let data = rows.collect::<Vec<_>>().join(",\n");
    let Objects {
        xml,
        layers,
        objects,
    } = objects(sheet);
    let (next_layer, next_object, image_width) = (layers + 2, objects + 1, count * TILE);
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" renderorder="right-down" width="{width}" height="{height}"
     tilewidth="{TILE}" tileheight="{TILE}" infinite="0" nextlayerid="{next_layer}" nextobjectid="{next_object}">
 {header}
 <tileset firstgid="1" name="keydelve" tilewidth="{TILE}" tileheight="{TILE}" tilecount="{count}" columns="{count}">
  <image source="{TILESET_FILE}" width="{image_width}" height="{TILE}"/>
{descriptions} </tileset>
 <layer id="1" name="tiles" width="{width}" height="{height}">
  <data encoding="csv">
{data}
</data>
 </layer>
{xml}</map>
"#
    )
}
