//! A picture of a room that can be turned, and stretched to a size.

use smallvec::SmallVec;

use crate::floor::Tile;
use crate::grid::{Grid, Pos};

/// What one character of a picture becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Fixed(Tile),
    /// One of two tiles, chosen afresh for each.
    Either(Tile, Tile),
    /// The region's water, chasm or lava.
    Pit,
    /// The region's ground cover.
    Cover,
    /// The region's statue, fountain or brazier.
    Ornament,
    /// Floor where the stairs, a key or a reward goes first.
    Spot,
    /// Part of a block that a random chunk replaces.
    Chunk,
}

impl Feature {
    fn read(symbol: char) -> Result<Feature, String> {
        Ok(match symbol {
            '#' => Feature::Fixed(Tile::Rock),
            '?' => Feature::Either(Tile::Rock, Tile::Floor),
            'o' => Feature::Either(Tile::Pillar, Tile::Rubble),
            '~' => Feature::Pit,
            ';' => Feature::Cover,
            '&' => Feature::Ornament,
            '*' => Feature::Spot,
            'c' => Feature::Chunk,
            _ => Feature::Fixed(scenery(symbol)?),
        })
    }
}

/// The tile with this symbol, if it is one that may furnish a room.
pub fn scenery(symbol: char) -> Result<Tile, String> {
    let is_scenery =
        |tile: &Tile| *tile == Tile::Floor || (Tile::Grass..=Tile::Lava).contains(tile);
    Tile::from_symbol(symbol)
        .filter(is_scenery)
        .ok_or_else(|| format!("{symbol:?} cannot furnish a room"))
}

/// Which columns, or rows, of a picture repeat.
#[derive(Clone, Debug, Default)]
struct Ruler {
    length: usize,
    /// The start and length of each run that repeats. They take turns.
    runs: Vec<(usize, usize)>,
    /// What one repeat of every run adds.
    round: usize,
}

impl Ruler {
    /// Reads a ruler such as `"..aa.b."`, in which each run of one letter repeats. An empty one
    /// never does.
    fn read(text: &str, length: usize) -> Result<Ruler, String> {
        if !text.is_empty() && text.len() != length {
            return Err(format!("the ruler {text:?} should be {length} long"));
        }
        let mut runs = Vec::new();
        let mut start = 0;
        for run in text.as_bytes().chunk_by(|a, b| a == b) {
            if run[0] != b'.' {
                runs.push((start, run.len()));
            }
            start += run.len();
        }
        let round = runs.iter().map(|run| run.1).sum();
        Ok(Ruler {
            length,
            runs,
            round,
        })
    }

    /// How many repeats, taken in turn, make the picture exactly this long.
    fn repeats(&self, length: i32) -> Option<usize> {
        let extra = (length as usize).checked_sub(self.length)?;
        if extra == 0 {
            return Some(0);
        }
        let mut rest = extra.checked_rem(self.round)?;
        let mut repeats = extra / self.round * self.runs.len();
        for run in &self.runs {
            if rest > 0 {
                rest = rest.checked_sub(run.1)?;
                repeats += 1;
            }
        }
        Some(repeats)
    }

    /// For each line of the stretched picture, the line of the original that it copies.
    fn stretch(&self, length: i32, mirrored: bool) -> SmallVec<[i32; 16]> {
        let repeats = self.repeats(length).unwrap_or(0);
        let mut lines = SmallVec::new();
        let mut next = 0;
        for (turn, &(start, run)) in self.runs.iter().enumerate() {
            lines.extend(next as i32..start as i32);
            let copies = (repeats + self.runs.len() - 1 - turn) / self.runs.len();
            for _ in 0..copies {
                lines.extend(start as i32..(start + run) as i32);
            }
            next = start;
        }
        lines.extend(next as i32..self.length as i32);
        if mirrored {
            lines.reverse();
        }
        lines
    }
}

#[derive(Clone, Debug)]
pub struct Stencil {
    features: Grid<Feature>,
    across: Ruler,
    down: Ruler,
}

impl Stencil {
    pub fn read(rows: &[String], across: &str, down: &str) -> Result<Stencil, String> {
        let width = rows.first().map_or(0, |row| row.chars().count());
        let features = rows
            .iter()
            .flat_map(|row| row.chars())
            .map(Feature::read)
            .collect::<Result<_, _>>()?;
        let is_rectangle = width > 0 && rows.iter().all(|row| row.chars().count() == width);
        let features = match Grid::from_cells(width as i32, rows.len() as i32, features) {
            Some(features) if is_rectangle => features,
            _ => return Err("the rows must all be of one length".into()),
        };
        Ok(Stencil {
            features,
            across: Ruler::read(across, width)?,
            down: Ruler::read(down, rows.len())?,
        })
    }

    /// With rows and columns exchanged. Mirroring this gives the quarter turns.
    pub fn turned(&self) -> Stencil {
        let mut features = Grid::new(self.features.height(), self.features.width(), Feature::Spot);
        for pos in self.features.positions() {
            features[Pos::new(pos.y, pos.x)] = self.features[pos];
        }
        Stencil {
            features,
            across: self.down.clone(),
            down: self.across.clone(),
        }
    }

    /// Before any stretching.
    pub fn size(&self) -> Pos {
        self.features.size()
    }

    pub fn fits(&self, size: Pos) -> bool {
        let is_large_enough = size.x >= self.features.width() && size.y >= self.features.height();
        is_large_enough
            && self.down.repeats(size.y).is_some()
            && self.across.repeats(size.x).is_some()
    }

    /// The picture at a size that it [fits](Stencil::fits), mirrored left to right and top to
    /// bottom as asked.
    pub fn stretched(&self, size: Pos, mirrored: [bool; 2]) -> Grid<Feature> {
        let columns = self.across.stretch(size.x, mirrored[0]);
        let rows = self.down.stretch(size.y, mirrored[1]);
        let mut features = Vec::with_capacity(columns.len() * rows.len());
        for &y in &rows {
            features.extend(columns.iter().map(|&x| self.features[Pos::new(x, y)]));
        }
        Grid::from_cells(columns.len() as i32, rows.len() as i32, features)
            .expect("one mark for each line crossing")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_repeat_in_turn() {
        let ruler = Ruler::read(".a.bb.", 6).unwrap();
        assert_eq!(ruler.stretch(7, false)[..], [0, 1, 1, 2, 3, 4, 5]);
        assert_eq!(ruler.stretch(9, false)[..], [0, 1, 1, 2, 3, 4, 3, 4, 5]);
        assert_eq!(ruler.stretch(6, true)[..], [5, 4, 3, 2, 1, 0]);
        assert_eq!(
            [5, 8, 10].map(|length| ruler.repeats(length)),
            [None, None, Some(3)]
        );
    }

    #[test]
    fn a_picture_cannot_hold_a_lock_or_a_ragged_row() {
        let read = |rows: [&str; 2]| Stencil::read(&rows.map(String::from), "", "").unwrap_err();
        assert_eq!(read(["..", ".+"]), "'+' cannot furnish a room");
        assert_eq!(read(["...", "."]), "the rows must all be of one length");
    }
}
