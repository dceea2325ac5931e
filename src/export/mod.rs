//! A floor as text, JSON, DOT, SVG or a Tiled map, and its maps for the table.

mod colours;
mod format;
pub mod json;
mod sheet;
mod sprites;
mod svg;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tiled;
mod xml;

pub use format::Format;
use sheet::Class;
pub use sheet::Sheet;
pub use tiled::TILESET_FILE;
#[cfg(feature = "pictures")]
pub use tiled::tileset;
pub use xml::escape as xml_text;
