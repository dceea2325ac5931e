//! A floor as text, JSON, DOT, SVG or a Tiled map. The library offers only JSON.

#[cfg(feature = "game")]
mod format;
pub mod json;
mod sheet;
mod sprites;
mod svg;
#[cfg(test)]
mod tests;
mod text;
#[cfg(feature = "game")]
mod tiled;
mod xml;

#[cfg(feature = "game")]
pub use format::Format;
use sheet::Class;
pub use sheet::Sheet;
#[cfg(feature = "game")]
pub use tiled::{TILESET_FILE, tileset};
pub use xml::escape as xml_text;
