//! Making a Tiled file safe for the `tiled` crate, which trusts what it reads.
//!
//! The crate panics on a layer that is too short or a tileset of no size, unpacks a layer with no
//! limit, and needs a C library for Zstandard. So every layer is unpacked here, counted, and handed
//! on as CSV.

use std::io::Read;

use base64::Engine;
use xml::attribute::OwnedAttribute;
use xml::escape::{escape_str_attribute, escape_str_pcdata};
use xml::reader::XmlEvent;

use crate::source::decode;

/// The most tiles in all of a file's layers, the farthest that one may lie from the origin, and
/// the deepest that elements may nest.
const MAX_TILES: u64 = 2_000_000;
const MAX_COORDINATE: u64 = 100_000;
const MAX_NESTING: usize = 32;

/// An element that has begun.
struct OpenElement {
    name: String,
    attributes: Vec<OwnedAttribute>,
    /// Of a layer's `data` or `chunk`.
    text: String,
}

impl OpenElement {
    fn get(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|it| it.name.local_name == name);
        found.map(|it| it.value.as_str())
    }

    /// The size of a whole number, or 0.
    fn number(&self, name: &str) -> u64 {
        let value = self.get(name).and_then(|text| text.parse::<i64>().ok());
        value.map_or(0, i64::unsigned_abs)
    }

    fn holds_tiles(&self) -> bool {
        self.name == "data" || self.name == "chunk"
    }
}

/// The same document in UTF-8.
pub fn checked(bytes: &[u8]) -> Result<String, String> {
    let text = decode(bytes);
    // What it declares of its encoding is no longer so.
    let body = match text.trim_start().strip_prefix("<?xml") {
        Some(rest) => rest.split_once("?>").map_or("", |(_, body)| body),
        None => &text,
    };
    let mut written = String::new();
    let mut open: Vec<OpenElement> = Vec::new();
    let mut tiles_left = MAX_TILES;
    let mut is_infinite = false;
    for event in xml::EventReader::from_str(body) {
        match event.map_err(|error| format!("is not well-formed XML: {error}"))? {
            XmlEvent::StartElement {
                name, attributes, ..
            } => {
                let element = OpenElement {
                    name: name.local_name,
                    attributes,
                    text: String::new(),
                };
                is_infinite |= element.name == "map" && element.get("infinite") == Some("1");
                check(&element, &open, is_infinite, &mut tiles_left)?;
                written += &opening(&element);
                open.push(element);
            }
            XmlEvent::Characters(text) | XmlEvent::CData(text) => match open.last_mut() {
                Some(element) if element.holds_tiles() => element.text += &text,
                _ => written += &escape_str_pcdata(&text),
            },
            XmlEvent::EndElement { .. } => {
                match &open[..] {
                    [.., layer, data]
                        if layer.name == "layer" && data.name == "data" && !is_infinite =>
                    {
                        written += &as_csv(&data.text, data, layer)?;
                    }
                    [.., data, chunk] if chunk.name == "chunk" => {
                        written += &as_csv(&chunk.text, data, chunk)?;
                    }
                    _ => {}
                }
                if let Some(element) = open.pop() {
                    if element.name == "layer" && !is_infinite && !written.ends_with("</data>") {
                        check_has_data(&written)?;
                    }
                    written += &format!("</{}>", element.name);
                }
            }
            _ => {}
        }
    }
    Ok(written)
}

/// The layer that is being written must have had its `data`.
fn check_has_data(written: &str) -> Result<(), String> {
    if written.rfind("</data>") > written.rfind("<layer") {
        Ok(())
    } else {
        Err("a tile layer has no `data`".into())
    }
}

fn check(
    element: &OpenElement,
    around: &[OpenElement],
    is_infinite: bool,
    tiles_left: &mut u64,
) -> Result<(), String> {
    let name = element.name.as_str();
    if around.len() == MAX_NESTING {
        return Err(format!("is nested more than {MAX_NESTING} deep"));
    } else if around.last().is_some_and(|it| it.holds_tiles()) && name != "chunk" {
        return Err(
            "its layers are in the old XML format; in the map's properties, choose CSV".into(),
        );
    }
    if name == "chunk" || (name == "layer" && !is_infinite) {
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|it| element.number(it));
        let rest = tiles_left.checked_sub(width.saturating_mul(height));
        match rest {
            Some(rest) if x.max(y).max(width).max(height) <= MAX_COORDINATE => *tiles_left = rest,
            _ => return Err("is far too large for a room".into()),
        }
    }
    let has_tile_size = name == "map" || (name == "tileset" && element.get("source").is_none());
    if has_tile_size
        && element
            .number("tilewidth")
            .min(element.number("tileheight"))
            == 0
    {
        return Err(format!("its `{name}` has no `tilewidth` and `tileheight`"));
    }
    Ok(())
}

fn opening(element: &OpenElement) -> String {
    let mut text = format!("<{}", element.name);
    if element.name == "data" {
        return text + r#" encoding="csv">"#;
    }
    for OwnedAttribute { name, value } in &element.attributes {
        text += &format!(r#" {}="{}""#, name.local_name, escape_str_attribute(value));
    }
    // The crate would work these out from the picture, which is never looked at.
    if element.name == "tileset" && element.get("columns").is_none() {
        text += r#" columns="1""#;
    }
    text + ">"
}

/// `data` says how the text is packed, and `extent` how many tiles it must hold.
fn as_csv(text: &str, data: &OpenElement, extent: &OpenElement) -> Result<String, String> {
    let wanted = extent
        .number("width")
        .saturating_mul(extent.number("height"));
    let tiles: Vec<String> = match data.get("encoding") {
        Some("csv") => text.split(',').map(|tile| tile.trim().to_owned()).collect(),
        Some("base64") => {
            let bytes = unpacked(text, data.get("compression"), wanted.min(MAX_TILES))?;
            let (words, _) = bytes.as_chunks();
            words
                .iter()
                .map(|&word| u32::from_le_bytes(word).to_string())
                .collect()
        }
        _ => return Err("a layer is in neither CSV nor base64".into()),
    };
    if tiles.len() as u64 != wanted {
        return Err(format!(
            "a layer does not hold the {wanted} tiles that its size says"
        ));
    }
    Ok(escape_str_pcdata(&tiles.join(",")).into_owned())
}

/// At most one tile more than is `wanted`.
fn unpacked(text: &str, compression: Option<&str>, wanted: u64) -> Result<Vec<u8>, String> {
    let damaged = |cause: &dyn std::fmt::Display| format!("a layer is damaged: {cause}");
    let letters: String = text.split_whitespace().collect();
    let packed = base64::engine::general_purpose::STANDARD.decode(letters);
    let packed = packed.map_err(|cause| damaged(&cause))?;
    let packed = packed.as_slice();
    let reader: Box<dyn Read> = match compression {
        None | Some("") => Box::new(packed),
        Some("zlib") => Box::new(flate2::read::ZlibDecoder::new(packed)),
        Some("gzip") => Box::new(flate2::read::GzDecoder::new(packed)),
        Some("zstd") => Box::new(
            ruzstd::decoding::StreamingDecoder::new(packed).map_err(|cause| damaged(&cause))?,
        ),
        Some(other) => return Err(format!("a layer has the unknown compression `{other}`")),
    };
    let mut bytes = Vec::new();
    let read = reader.take(4 * (wanted + 1)).read_to_end(&mut bytes);
    read.map_err(|cause| damaged(&cause))?;
    Ok(bytes)
}
