//! Reading a room's text, character by character.

use crate::floor::Tile;
use crate::grid::{Grid, Pos};
use crate::source::{Source, SourceError};
use crate::space::blueprint::Stand;

/// The most columns, and the most rows, of a drawn room.
pub const LONGEST_SIDE: usize = 250;

/// As the text format draws them.
const STANDS: [(char, Stand); 7] = [
    ('@', Stand::Start),
    ('>', Stand::Exit),
    ('k', Stand::Key),
    ('h', Stand::Handle),
    ('m', Stand::Monster),
    ('^', Stand::Hazard),
    ('$', Stand::Reward),
];

/// What one character stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DrawnTile {
    pub tile: Tile,
    pub stand: Option<Stand>,
}

impl DrawnTile {
    pub const BLANK: Self = Self {
        tile: Tile::Rock,
        stand: None,
    };

    fn read(symbol: char) -> Result<Self, String> {
        if let Some(&(_, stand)) = STANDS.iter().find(|(known, _)| *known == symbol) {
            return Ok(Self {
                tile: Tile::Floor,
                stand: Some(stand),
            });
        }
        match Tile::from_symbol(symbol) {
            Some(tile @ (Tile::Lock | Tile::Ledge | Tile::Underpass)) => Err(format!(
                "`{symbol}` is a {}, which only the rules can place; put `'` in the wall where \
                 a passage may begin",
                tile.name()
            )),
            Some(tile) => Ok(Self { tile, stand: None }),
            None if symbol == '\t' => Err("a tab has no fixed width; use spaces".into()),
            None if "‘’".contains(symbol) => Err("this is a curly quote: use a plain '".into()),
            None => Err(format!(
                "unknown character `{symbol}` (U+{:04X}); a room is drawn with \
                 # ' . , ; ` - _ O & {{ Y ~ : % = and the marks @ > k h m ^ $",
                u32::from(symbol)
            )),
        }
    }
}

/// The text as a grid with two blank tiles all round it, so that every drawn tile can have a wall
/// and rock beyond that.
pub struct RoomText<'a> {
    pub drawn: Grid<DrawnTile>,
    source: &'a Source,
    /// For each row that is not blank, where its line begins in the text.
    line_starts: Vec<usize>,
}

const MARGIN: i32 = 2;

impl<'a> RoomText<'a> {
    /// Blank lines and the spaces at the ends of lines mean nothing.
    pub fn read(source: &'a Source) -> Result<Self, SourceError> {
        let mut rows = Vec::new();
        let mut line_starts = Vec::new();
        let mut start = 0;
        for line in source.text().split('\n') {
            let mut row = Vec::new();
            for (column, (at, symbol)) in line.trim_end_matches(' ').char_indices().enumerate() {
                let refuse = |message| source.error_at(start + at, message);
                if column == LONGEST_SIDE || rows.len() == LONGEST_SIDE {
                    return Err(refuse(format!(
                        "a room is at most {LONGEST_SIDE} tiles wide and high"
                    )));
                }
                row.push(DrawnTile::read(symbol).map_err(refuse)?);
            }
            if !row.is_empty() {
                rows.push(row);
                line_starts.push(start);
            }
            start += line.len() + 1;
        }
        let width = rows.iter().map(Vec::len).max().unwrap_or(0) as i32;
        let height = rows.len() as i32;
        let mut drawn = Grid::new(width + 2 * MARGIN, height + 2 * MARGIN, DrawnTile::BLANK);
        for (y, row) in (MARGIN..).zip(rows) {
            for (x, tile) in (MARGIN..).zip(row) {
                drawn[Pos::new(x, y)] = tile;
            }
        }
        Ok(Self {
            drawn,
            source,
            line_starts,
        })
    }

    /// Where a drawn tile is in the text. Every character that is read is one byte.
    pub fn offset(&self, pos: Pos) -> usize {
        self.line_starts[(pos.y - MARGIN) as usize] + (pos.x - MARGIN) as usize
    }

    pub fn error(&self, pos: Pos, message: &str) -> SourceError {
        self.source.error_at(self.offset(pos), message)
    }
}
