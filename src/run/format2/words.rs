//! What is stored by a spelling that another format has already promised to keep: the tables,
//! machines, effects and tools as in data files, locks and tiles as in JSON, and keys as in DOT.
//!
//! So a new trait, effect, style, hazard, lock, key or tile needs nothing here.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use crate::content::Effect;
use crate::content::SetPiece;
use crate::content::faces::Face;
pub use crate::content::keys::Tool;
use crate::content::machine::Machine;
use crate::floor::Tile;
use crate::grid::Grid;
use crate::mission::{KeyKind, LockKind};
use crate::run::pairing::{ReadAs, WriteFrom, by_functions};

#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct LockWord(LockKind);

#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct KeyWord(KeyKind);

/// A character for each tile.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "Vec<String>", into = "Vec<String>")]
pub struct TileRows(Grid<Tile>);

by_functions!(Tool, Tool: |tool| tool, |tool| *tool);
by_functions!(Effect, Effect: |effect| effect, |effect| *effect);
by_functions!(Arc<Machine>, Arc<Machine>: |machine| machine, Arc::clone);
by_functions!(Arc<Face>, Arc<Face>: |face| face, Arc::clone);
by_functions!(Arc<SetPiece>, Arc<SetPiece>: |piece| piece, Arc::clone);
by_functions!(LockWord, LockKind: |word| word.0, |kind| LockWord(*kind));
by_functions!(KeyWord, KeyKind: |word| word.0, |kind| KeyWord(*kind));
by_functions!(TileRows, Grid<Tile>: |rows| rows.0, |tiles| TileRows(tiles.clone()));

impl TryFrom<String> for LockWord {
    type Error = &'static str;

    fn try_from(word: String) -> Result<Self, Self::Error> {
        let kind = LockKind::all().find(|kind| kind.model().id == word);
        kind.map(Self).ok_or("a lock is of no known kind")
    }
}

impl From<LockWord> for String {
    fn from(word: LockWord) -> Self {
        word.0.model().id.to_owned()
    }
}

impl TryFrom<String> for KeyWord {
    type Error = &'static str;

    fn try_from(word: String) -> Result<Self, Self::Error> {
        let kind = KeyKind::ALL.iter().find(|kind| kind.noun() == word);
        kind.copied().map(Self).ok_or("a key is of no known kind")
    }
}

impl From<KeyWord> for String {
    fn from(word: KeyWord) -> Self {
        word.0.noun().to_owned()
    }
}

impl TryFrom<Vec<String>> for TileRows {
    type Error = &'static str;

    fn try_from(rows: Vec<String>) -> Result<Self, Self::Error> {
        const RAGGED: &str = "the rows of tiles differ in length";
        let width = rows.first().map_or(0, String::len);
        let mut cells = Vec::new();
        for row in &rows {
            if row.len() != width {
                return Err(RAGGED);
            }
            for symbol in row.chars() {
                cells.push(Tile::from_symbol(symbol).ok_or("a tile is of no known kind")?);
            }
        }
        Grid::from_cells(width as i32, rows.len() as i32, cells)
            .map(Self)
            .ok_or(RAGGED)
    }
}

impl From<TileRows> for Vec<String> {
    fn from(rows: TileRows) -> Self {
        rows.0.text_rows().collect()
    }
}
