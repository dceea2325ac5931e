//! The room sizes, templates, chunks and regional looks in `data/`.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::outline::RoomOutline;
use super::stencil::{Stencil, scenery};
use crate::floor::Tile;
use crate::mission::AreaKind;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Catalogue {
    /// The sizes, as width and height, that each kind of room chooses from.
    pub sizes: BTreeMap<AreaKind, Vec<(i32, i32)>>,
    pub templates: Vec<Template>,
    pub chunks: Vec<Chunk>,
}

/// The least and the most tiles across a room of the catalogue.
const SIDES: std::ops::RangeInclusive<i32> = 3..=40;
/// Bounds a template's weight, and a look's passes.
const MAX_COUNT: usize = 100;

impl Catalogue {
    pub(super) fn check(&self) -> Result<(), String> {
        for kind in AreaKind::ALL {
            let sizes = self.sizes.get(&kind).map_or(&[][..], Vec::as_slice);
            let fits =
                |(width, height): &(i32, i32)| SIDES.contains(width) && SIDES.contains(height);
            if sizes.is_empty() || !sizes.iter().all(fits) {
                let (least, most) = SIDES.into_inner();
                return Err(format!(
                    "`sizes` needs some for {kind:?}, each from {least} to {most} tiles wide and high"
                ));
            }
        }
        if self
            .templates
            .iter()
            .any(|it| it.weight as usize > MAX_COUNT)
        {
            return Err(format!("a template's `weight` is at most {MAX_COUNT}"));
        }
        Ok(())
    }
}

#[derive(Debug, Deserialize)]
#[serde(try_from = "TemplateText")]
pub struct Template {
    pub kinds: Vec<AreaKind>,
    pub weight: u32,
    /// The only look that has it, unless this is empty.
    pub look: String,
    pub outline: RoomOutline,
    /// Whether ground cover runs round inside its walls.
    pub rim: bool,
    /// Whether it may be the hall around a landmark.
    pub great: bool,
    /// As drawn, and turned.
    pub patterns: [Stencil; 2],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct TemplateText {
    name: String,
    kinds: Vec<AreaKind>,
    weight: u32,
    #[serde(default)]
    look: String,
    #[serde(default)]
    outline: RoomOutline,
    #[serde(default)]
    rim: bool,
    #[serde(default)]
    great: bool,
    across: String,
    down: String,
    rows: Vec<String>,
}

impl TryFrom<TemplateText> for Template {
    type Error = String;

    fn try_from(
        TemplateText {
            name,
            kinds,
            weight,
            look,
            outline,
            rim,
            great,
            across,
            down,
            rows,
        }: TemplateText,
    ) -> Result<Self, String> {
        let pattern = Stencil::read(&rows, &across, &down)
            .map_err(|fault| format!("in `{name}`, {fault}"))?;
        let turned = pattern.turned();
        Ok(Template {
            kinds,
            weight,
            look,
            outline,
            rim,
            great,
            patterns: [pattern, turned],
        })
    }
}

/// A small picture that fills a block of its size in a template: turned, and as drawn.
#[derive(Debug, Deserialize)]
#[serde(try_from = "Vec<String>")]
pub struct Chunk(pub [Stencil; 2]);

impl TryFrom<Vec<String>> for Chunk {
    type Error = String;

    fn try_from(rows: Vec<String>) -> Result<Self, String> {
        Stencil::read(&rows, "", "").map(|pattern| Chunk([pattern.turned(), pattern]))
    }
}

/// A tile that may furnish a room, written as its symbol.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "char")]
pub struct Scenery(pub Tile);

impl TryFrom<char> for Scenery {
    type Error = String;

    fn try_from(symbol: char) -> Result<Self, String> {
        scenery(symbol).map(Scenery)
    }
}

/// How a region is furnished. A room picks one tile from each list.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Look {
    pub name: String,
    /// The first of the floors that have it when they name no look. 0 is none.
    #[serde(default)]
    pub(super) from_depth: u32,
    pub pits: Vec<Scenery>,
    pub covers: Vec<Scenery>,
    pub ornaments: Vec<Scenery>,
    /// What a river is made of, and the percentage of floors that try for one.
    pub river: (Scenery, u32),
    pub passes: Vec<Pass>,
}

impl Look {
    pub(super) fn check(&self) -> Result<(), String> {
        if !self.river.0.0.is_pit() {
            Err("a `river` is of `~`, `:` or `%`".into())
        } else if self.passes.len() > MAX_COUNT {
            Err(format!("a look has at most {MAX_COUNT} `passes`"))
        } else {
            Ok(())
        }
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pass {
    pub tile: Scenery,
    pub spread: Spread,
    /// For each room, in percent.
    pub chance: u32,
    /// Every kind, if empty.
    #[serde(default)]
    pub kinds: Vec<AreaKind>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub enum Spread {
    Corners,
    /// A blob with a size in this range.
    Patch(u8, u8),
}
