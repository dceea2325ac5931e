//! Set pieces, from `data/setpieces.ron`: a room's ground and monsters, drawn together.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::look::{Floors, LONGEST_TEXT, is_sentence};
use crate::grid::Pos;

/// The tiles that may be drawn, in the characters of docs/formats.md, and the place of honour.
const SCENERY: &str = ".;`-_O&{Y~:%*";
const LONGEST_SIDE: usize = 11;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PieceSort {
    /// Its monsters wake together.
    Fight,
    /// They doze, and can be crept past.
    Sleepers,
    /// It is for the floor whose guardian is among its monsters.
    Lair,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SetPiece {
    pub name: String,
    pub sort: PieceSort,
    #[serde(default)]
    pub floors: Floors,
    /// What the player is told on first seeing it.
    pub told: String,
    /// The kind that each character of the drawing stands for.
    pub monsters: BTreeMap<char, String>,
    #[serde(default)]
    pub hazards: BTreeMap<char, String>,
    /// The hero comes in from the left.
    pub rows: Vec<String>,
}

impl SetPiece {
    pub fn size(&self) -> Pos {
        let width = self.rows.first().map_or(0, String::len);
        Pos::new(width as i32, self.rows.len() as i32)
    }

    /// Each character with its place, row by row.
    pub fn symbols(&self) -> impl Iterator<Item = (Pos, char)> {
        self.rows.iter().zip(0..).flat_map(|(row, y)| {
            row.chars()
                .zip(0..)
                .map(move |(symbol, x)| (Pos::new(x, y), symbol))
        })
    }

    /// What is wrong with it, if anything. It may come from a stranger's save.
    pub(super) fn problem(&self) -> Option<String> {
        let width = self.size().x as usize;
        if !(is_sentence(&self.name) && is_sentence(&self.told)) {
            return Some(format!(
                "needs words that are at most {LONGEST_TEXT} printable characters"
            ));
        }
        if !(1..=LONGEST_SIDE).contains(&width)
            || self.rows.len() > LONGEST_SIDE
            || self
                .rows
                .iter()
                .any(|row| row.len() != width || !row.is_ascii())
        {
            return Some(format!(
                "needs 1 to {LONGEST_SIDE} rows of ASCII, of one length up to {LONGEST_SIDE}"
            ));
        }
        for (_, symbol) in self.symbols() {
            let meanings = [
                SCENERY.contains(symbol),
                self.monsters.contains_key(&symbol),
                self.hazards.contains_key(&symbol),
            ];
            if meanings.into_iter().filter(|&holds| holds).count() != 1 {
                return Some(format!(
                    "draws {symbol:?}, which must be just one of a monster, a hazard or `{SCENERY}`"
                ));
            }
        }
        if !self
            .symbols()
            .any(|(_, symbol)| self.monsters.contains_key(&symbol))
        {
            return Some("draws no monster".into());
        }
        None
    }
}
