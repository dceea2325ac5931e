//! Compact forms for a floor's bulk, so that saves stay small.

/// Tiles as one string for each row.
pub mod rows {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::floor::Tile;
    use crate::grid::Grid;

    pub fn serialize<S: Serializer>(tiles: &Grid<Tile>, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(tiles.text_rows())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Grid<Tile>, D::Error> {
        let rows = Vec::<String>::deserialize(deserializer)?;
        let tile = |symbol| {
            Tile::from_symbol(symbol).ok_or_else(|| Error::custom(format!("unknown tile {symbol:?}")))
        };
        let cells = rows.iter().flat_map(|row| row.chars()).map(tile).collect::<Result<_, _>>()?;
        let width = rows.first().map_or(0, String::len);
        Grid::from_cells(width as i32, rows.len() as i32, cells)
            .filter(|_| rows.iter().all(|row| row.len() == width))
            .ok_or_else(|| Error::custom("the rows of tiles differ in length"))
    }
}

/// Positions as `(x, y, length)` runs along a row.
pub mod runs {
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::grid::Pos;

    pub fn serialize<S: Serializer>(tiles: &[Pos], serializer: S) -> Result<S::Ok, S::Error> {
        let runs =
            tiles.chunk_by(|a, b| *b - *a == Pos::new(1, 0)).flat_map(|run| run.chunks(u8::MAX.into()));
        serializer.collect_seq(runs.map(|run| (run[0].x, run[0].y, run.len())))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Pos>, D::Error> {
        let runs = Vec::<(i16, i16, u8)>::deserialize(deserializer)?;
        let tiles =
            |(x, y, length)| (0..i32::from(length)).map(move |step| Pos::from((x, y)) + Pos::new(step, 0));
        Ok(runs.into_iter().flat_map(tiles).collect())
    }
}
