//! Set pieces, from `data/setpieces.ron`: a room's ground and monsters, drawn together.
//!
//! A mission holds a copy of each of its pieces, so a save keeps its meaning when the file changes.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Content;
use super::ids::{HazardId, MonsterId};
use super::look::Floors;
use crate::grid::Pos;
use crate::source::plain;

/// The tiles that may be drawn, in the characters of docs/formats.md, and the place of honour.
const SCENERY: &str = ".;`-_O&{Y~:%*";
const LONGEST_SIDE: usize = 11;
/// In bytes.
const LONGEST_TEXT: usize = 200;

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

/// A set piece, with its names looked up in the run's tables. Places are in the drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FittedPiece {
    pub piece: Arc<SetPiece>,
    pub monsters: Vec<(Pos, MonsterId)>,
    pub hazards: Vec<(Pos, HazardId)>,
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
        let is_plain = |text: &String| text.len() <= LONGEST_TEXT && plain(text) == *text;
        if !(is_plain(&self.name) && is_plain(&self.told)) {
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

impl FittedPiece {
    /// `None` if the tables lack one of its monsters. A hazard that they lack is left out.
    pub fn new(piece: &Arc<SetPiece>, content: &Content) -> Option<Self> {
        let mut fitted = Self {
            piece: Arc::clone(piece),
            monsters: Vec::new(),
            hazards: Vec::new(),
        };
        for (pos, symbol) in piece.symbols() {
            if let Some(name) = piece.monsters.get(&symbol) {
                let (id, _) = content.monsters().find(|(_, kind)| kind.name == *name)?;
                fitted.monsters.push((pos, id));
            } else if let Some(name) = piece.hazards.get(&symbol)
                && let Some((id, _)) = content.hazards().find(|(_, kind)| kind.name == *name)
            {
                fitted.hazards.push((pos, id));
            }
        }
        Some(fitted)
    }

    /// For one that came from a file.
    pub fn is_valid(&self, content: &Content) -> bool {
        self.piece.problem().is_none() && Self::new(&self.piece, content).as_ref() == Some(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_piece_from_a_file_may_not_be_ragged_or_hold_escapes_or_unknown_kinds() {
        let content = Content::builtin();
        for piece in content.set_pieces() {
            let fitted = FittedPiece::new(piece, &content).unwrap();
            let drawn = piece
                .symbols()
                .filter(|(_, it)| piece.hazards.contains_key(it));
            assert_eq!(fitted.hazards.len(), drawn.count(), "{}", piece.name);
        }
        let good = FittedPiece::new(&content.set_pieces()[0], &content).unwrap();
        assert!(good.is_valid(&content));
        let spoilers: [fn(&mut FittedPiece); 6] = [
            |it| Arc::make_mut(&mut it.piece).told.push('\x1b'),
            |it| Arc::make_mut(&mut it.piece).rows[1].push('.'),
            |it| Arc::make_mut(&mut it.piece).rows[0].replace_range(..1, "+"),
            |it| Arc::make_mut(&mut it.piece).rows.clear(),
            |it| it.monsters[0].1 = MonsterId(999),
            |it| it.hazards.push((Pos::new(-9, 0), HazardId(0))),
        ];
        for spoil in spoilers {
            let mut bad = good.clone();
            spoil(&mut bad);
            assert!(!bad.is_valid(&content));
        }
    }
}
