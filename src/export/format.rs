//! Choosing among the formats.

use super::{Sheet, json, svg, text, tiled};
use crate::mission::dot;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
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
}

impl Format {
    /// The format that a file's name asks for.
    pub fn of_file(path: &std::path::Path) -> Option<Self> {
        match path.extension()?.to_string_lossy().to_lowercase().as_str() {
            "txt" | "text" => Some(Format::Text),
            "json" | "jsonl" | "ndjson" => Some(Format::Json),
            "dot" | "gv" => Some(Format::Dot),
            "svg" => Some(Format::Svg),
            "tmx" => Some(Format::Tiled),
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
        }
    }

    /// The whole file, ending in a newline.
    pub fn write(self, sheet: &Sheet) -> String {
        match self {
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
        }
    }
}
