//! Choosing among the formats.

use super::table::key;
#[cfg(feature = "pictures")]
use super::table::{png, vtt};
use super::{Sheet, json, svg, text, tiled};
use crate::mission::dot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "game", derive(clap::ValueEnum))]
pub enum Format {
    /// The map in characters, with a legend
    Text,
    /// One object a line
    Json,
    /// The mission graph, which --mission reads back
    Dot,
    /// A picture of the map and the mission
    Svg,
    /// A TMX map for the Tiled editor, with its tileset beside it
    Tiled,
    /// A picture of the map, for the table
    #[cfg(feature = "pictures")]
    Png,
    /// A Universal VTT file, with walls, doors and lights
    #[cfg(feature = "pictures")]
    Vtt,
    /// A page of HTML for the game master: the numbered rooms, and what opens what
    Key,
}

impl Format {
    /// The whole file. One that is text ends in a newline.
    pub fn write(self, sheet: &Sheet) -> Vec<u8> {
        let text = match self {
            Format::Text => text::write(sheet),
            Format::Json => json::write(sheet),
            Format::Dot => {
                let depth = sheet.depth.to_string();
                let notes = [
                    ("seed", sheet.seed.name()),
                    ("depth", &depth),
                    ("ruleset", sheet.ruleset),
                ];
                dot::write(&sheet.floor.mission, sheet.content, &notes)
            }
            Format::Svg => svg::write(sheet),
            Format::Tiled => tiled::write(sheet),
            #[cfg(feature = "pictures")]
            Format::Png => return png::write(sheet),
            #[cfg(feature = "pictures")]
            Format::Vtt => vtt::write(sheet),
            Format::Key => key::write(sheet),
        };
        text.into_bytes()
    }
}

#[cfg(feature = "game")]
impl Format {
    /// For a message about a file's name.
    pub const ENDINGS: &str = ".txt, .json, .dot, .svg, .tmx, .png, .dd2vtt or .html";

    /// The format that a file's name asks for.
    pub fn of_file(path: &std::path::Path) -> Option<Self> {
        match path.extension()?.to_string_lossy().to_lowercase().as_str() {
            "txt" | "text" => Some(Format::Text),
            "json" | "jsonl" | "ndjson" => Some(Format::Json),
            "dot" | "gv" => Some(Format::Dot),
            "svg" => Some(Format::Svg),
            "tmx" => Some(Format::Tiled),
            "png" => Some(Format::Png),
            "dd2vtt" | "uvtt" | "df2vtt" => Some(Format::Vtt),
            "html" | "htm" => Some(Format::Key),
            _ => None,
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Format::Text => "txt",
            Format::Json => "json",
            Format::Dot => "dot",
            Format::Svg => "svg",
            Format::Tiled => "tmx",
            Format::Png => "png",
            Format::Vtt => "dd2vtt",
            Format::Key => "html",
        }
    }

    /// Whether a file can hold several floors, one after another.
    pub fn holds_many(self) -> bool {
        matches!(self, Format::Text | Format::Json | Format::Dot)
    }

    pub fn has_players_version(self) -> bool {
        matches!(self, Format::Png | Format::Vtt)
    }
}
