//! A map made in Tiled, as the text of a room.
//!
//! A tile or an object means what its class says, whichever way it is flipped. Upper layers lie
//! over lower ones, and a tile with no class is only decoration.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::io::Cursor;
use std::path::Path;

use tiled::{
    ChunkData, Layer, LayerTile, LayerType, Map, ObjectShape, Properties, PropertyValue, TileLayer,
};

use super::tiled_text;
use crate::floor::{Rect, Tile};
use crate::grid::Pos;
use crate::source::{Pack, Source, SourceError, unknown_name};
use crate::space::LONGEST_SIDE;

/// The classes besides the names of our tiles.
const MARKS: [(&str, char); 10] = [
    ("door", '\''),
    ("water", '~'),
    ("start", '@'),
    ("hero", '@'),
    ("exit", '>'),
    ("key", 'k'),
    ("handle", 'h'),
    ("monster", 'm'),
    ("hazard", '^'),
    ("reward", '$'),
];
/// The most files that one map may draw on. Templates could name each other for ever.
const MAX_FILES: u32 = 64;

pub fn read(pack: &Pack, file: &Path) -> Result<Source, SourceError> {
    let files_read = Cell::new(0);
    let reader = |path: &Path| {
        files_read.set(files_read.get() + 1);
        if files_read.get() > MAX_FILES {
            return Err(pack.error(file, format!("draws on more than {MAX_FILES} files")));
        }
        let bytes = pack.bytes(path)?;
        let bytes =
            bytes.ok_or_else(|| pack.error(path, "is named by a Tiled map, and is not there"))?;
        let text = tiled_text::checked(&bytes).map_err(|cause| pack.error(path, cause))?;
        Ok(Cursor::new(text))
    };
    let map = tiled::Loader::with_reader(reader).load_tmx_map(file);
    let map = map.map_err(|error| match error {
        tiled::Error::ResourceLoadingError { err, .. } if err.is::<SourceError>() => {
            *err.downcast().expect("it is one")
        }
        other => pack.error(
            file,
            format!("is not a Tiled map that can be read: {other}"),
        ),
    })?;
    let text = picture(&map).map_err(|cause| pack.error(file, cause))?;
    Ok(Source::new(pack.path_of(file).display().to_string(), &text))
}

/// For each tile that is painted, its character, or `None` if it has only decoration.
type Painting = BTreeMap<Pos, Option<char>>;

fn picture(map: &Map) -> Result<String, String> {
    if map.orientation != tiled::Orientation::Orthogonal {
        return Err("a room is an orthogonal map".into());
    }
    let mut painting = Painting::new();
    for layer in map.layers() {
        paint(&mut painting, layer, map)?;
    }
    // A finite map keeps its corner, so that a mistake's column is Tiled's x plus one.
    let corner = (!map.infinite()).then_some(Pos::default());
    let bounds = Rect::around(painting.keys().copied().chain(corner)).unwrap_or_default();
    if bounds.size().x.max(bounds.size().y) > LONGEST_SIDE as i32 {
        return Err(format!(
            "a room is at most {LONGEST_SIDE} tiles wide and high"
        ));
    }
    let mut text = String::new();
    for pos in bounds.tiles() {
        match painting.get(&pos) {
            Some(Some(symbol)) => text.push(*symbol),
            Some(None) => {
                return Err(format!(
                    "the tile at {pos} has no class; in its tileset, give it one such as `wall`, `floor` or `door`"
                ));
            }
            None => text.push(' '),
        }
        if pos.x == bounds.max.x {
            text.push('\n');
        }
    }
    Ok(text)
}

fn paint(painting: &mut Painting, layer: Layer, map: &Map) -> Result<(), String> {
    if !layer.visible {
        return Ok(());
    }
    match layer.layer_type() {
        LayerType::Tiles(tiles) => {
            for (pos, tile) in tiles_of(tiles) {
                let symbol = match tile.get_tile() {
                    Some(it) => {
                        symbol_of(it.user_type.as_deref().unwrap_or_default(), &it.properties)
                    }
                    None => Ok(None),
                };
                let symbol = symbol.map_err(|cause| format!("the tile at {pos} has an {cause}"))?;
                let painted = painting.entry(pos).or_default();
                *painted = symbol.or(*painted);
            }
        }
        LayerType::Objects(objects) => {
            for object in objects.objects().filter(|object| object.visible) {
                paint_object(painting, &object, map);
            }
        }
        LayerType::Group(group) => {
            for inner in group.layers() {
                paint(painting, inner, map)?;
            }
        }
        LayerType::Image(_) => {}
    }
    Ok(())
}

/// An object marks the tile under its middle. One of another class is the designer's own affair.
fn paint_object(painting: &mut Painting, object: &tiled::Object, map: &Map) {
    let picture = object.get_tile();
    let tile = picture.as_ref().and_then(|it| it.get_tile());
    let of_tile = tile.as_ref().and_then(|it| it.user_type.as_deref());
    let classes = [
        &*object.user_type,
        of_tile.unwrap_or_default(),
        &object.name,
    ];
    let mut symbols = classes
        .into_iter()
        .map(|class| symbol_of(class, &object.properties));
    let Some(symbol) = symbols.find_map(|symbol| symbol.ok().flatten()) else {
        return;
    };
    let (width, height) = match object.shape {
        ObjectShape::Rect { width, height } | ObjectShape::Ellipse { width, height } => {
            (width, height)
        }
        _ => (0.0, 0.0),
    };
    // Tiled places a picture by its bottom left corner.
    let down = if picture.is_some() { -height } else { height };
    let tile = |pixel: f32, side: u32| (pixel / side as f32).floor().clamp(-1e6, 1e6) as i32;
    let x = tile(object.x + width / 2.0, map.tile_width);
    let y = tile(object.y + down / 2.0, map.tile_height);
    painting.insert(Pos::new(x, y), Some(symbol));
}

fn tiles_of(layer: TileLayer) -> Vec<(Pos, LayerTile)> {
    let mut tiles = Vec::new();
    match layer {
        TileLayer::Finite(layer) => {
            let size = Pos::new(layer.width() as i32, layer.height() as i32);
            for pos in Rect::sized(Pos::default(), size).tiles() {
                tiles.extend(layer.get_tile(pos.x, pos.y).map(|tile| (pos, tile)));
            }
        }
        TileLayer::Infinite(layer) => {
            let size = Pos::new(ChunkData::WIDTH as i32, ChunkData::HEIGHT as i32);
            for ((x, y), chunk) in layer.chunks() {
                let corner = Pos::new(x * size.x, y * size.y);
                for pos in Rect::sized(Pos::default(), size).tiles() {
                    tiles.extend(
                        chunk
                            .get_tile(pos.x, pos.y)
                            .map(|tile| (corner + pos, tile)),
                    );
                }
            }
            tiles.sort_by_key(|&(pos, _)| pos);
        }
    }
    tiles
}

/// By its `symbol` property, or else its class, or else its `walkable` property.
fn symbol_of(class: &str, properties: &Properties) -> Result<Option<char>, String> {
    if let Some(PropertyValue::StringValue(text)) = properties.get("symbol")
        && let Some(symbol) = text.chars().find(|symbol| !symbol.is_control())
    {
        return Ok(Some(symbol));
    }
    let known = || {
        Tile::all()
            .map(|tile| (tile.name(), tile.symbol()))
            .chain(MARKS)
    };
    let found = known().find(|(name, _)| name.eq_ignore_ascii_case(class.trim()));
    match (found, properties.get("walkable")) {
        (Some((_, symbol)), _) => Ok(Some(symbol)),
        (_, Some(PropertyValue::BoolValue(true))) => Ok(Some(Tile::Floor.symbol())),
        (_, Some(PropertyValue::BoolValue(false))) => Ok(Some(Tile::Wall.symbol())),
        _ if class.is_empty() => Ok(None),
        _ => Err(unknown_name("class", class, known().map(|(name, _)| name))),
    }
}
