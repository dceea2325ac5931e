//! A floor as text, JSON, DOT, SVG or a Tiled map.

mod json;
mod sprites;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod tiled;
mod xml;

use std::collections::BTreeMap;

pub use tiled::{TILESET_FILE, tileset};
pub use xml::escape as xml_text;

use crate::content::Content;
use crate::estimate::Estimate;
use crate::floor::{Floor, PlacedLock};
use crate::generator::Level;
use crate::grid::Pos;
use crate::mission::dot;
use crate::seed::Seed;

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

/// A floor, with all that is printed about it.
pub struct Sheet<'a> {
    seed: &'a Seed,
    depth: u32,
    ruleset: &'a str,
    floor: &'a Floor,
    content: &'a Content,
    estimates: &'a [Estimate],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Key,
    Monster,
    Hazard,
    Reward,
}

impl Class {
    fn name(self) -> &'static str {
        ["key", "monster", "hazard", "reward"][self as usize]
    }
}

/// Something that stands on the map.
struct Thing<'a> {
    class: Class,
    name: &'a str,
    at: Pos,
}

impl<'a> Sheet<'a> {
    pub fn new(level: &'a Level, content: &'a Content) -> Self {
        let Level {
            seed,
            ruleset,
            floor,
            estimates,
            ..
        } = level;
        Self {
            seed,
            depth: level.depth,
            ruleset,
            floor,
            content,
            estimates,
        }
    }

    /// It may hold control characters.
    fn title(&self) -> String {
        format!(
            "{}, floor {} ({})",
            self.seed.name(),
            self.depth,
            self.ruleset
        )
    }

    fn things(&self) -> impl Iterator<Item = Thing<'a>> + use<'a> {
        let Sheet { floor, content, .. } = *self;
        let thing = |class, name: &'a String, at| Thing { class, name, at };
        let keys = floor
            .keys
            .iter()
            .map(move |it| thing(Class::Key, &floor.mission.key(it.what).name, it.at));
        let monsters = floor
            .monsters
            .iter()
            .map(move |it| thing(Class::Monster, &content.monster(it.what).name, it.at));
        let hazards = floor
            .hazards
            .iter()
            .map(move |it| thing(Class::Hazard, &content.hazard(it.what).name, it.at));
        let rewards = floor
            .rewards
            .iter()
            .map(move |it| thing(Class::Reward, &content.item(it.what).name, it.at));
        keys.chain(monsters).chain(hazards).chain(rewards)
    }

    /// Each lock with an id of its own: "small door", then "small door 2".
    fn locks(&self) -> Vec<(String, &'a PlacedLock)> {
        let mut counts = BTreeMap::new();
        let identify = |placed| {
            let name = self.floor.mission.lock_name(self.floor.lock(placed));
            let count = counts
                .entry(name.clone())
                .and_modify(|count| *count += 1)
                .or_insert(1);
            // Every name ends in a noun, so a numbered id is never another lock's name.
            (
                if *count == 1 {
                    name
                } else {
                    format!("{name} {count}")
                },
                placed,
            )
        };
        self.floor.locks.iter().map(identify).collect()
    }

    fn needs(&self, placed: &PlacedLock) -> Vec<&'a str> {
        self.floor
            .lock(placed)
            .needs
            .iter()
            .map(|&key| self.floor.mission.key(key).name.as_str())
            .collect()
    }
}
