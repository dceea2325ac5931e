//! A set piece in a room. A mission holds a copy of each of its pieces, so a save keeps its meaning
//! when the file changes.

use std::sync::Arc;

use super::Content;
use super::ids::{HazardId, MonsterId};
use super::set_piece::SetPiece;
use crate::grid::Pos;

/// A set piece, with its names looked up in the run's tables. Places are in the drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FittedPiece {
    pub piece: Arc<SetPiece>,
    pub monsters: Vec<(Pos, MonsterId)>,
    pub hazards: Vec<(Pos, HazardId)>,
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
                let id = content.monster_named(name).ok()?;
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
