use crate::content::locks::Remains;
use crate::grid::Grid;

/// The ground of one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tile {
    /// Solid, and never beside open ground.
    Rock,
    Wall,
    Floor,
    /// The ground of a passage.
    Corridor,
    /// An open doorway.
    Door,
    /// Closed until its lock is opened. The lock's kind says how it looks.
    Lock,
    Exit,
    Grass,
    Rubble,
    /// Ankle-deep water.
    Shallows,
    Bridge,
    Pillar,
    Statue,
    Fountain,
    Brazier,
    Water,
    Chasm,
    Lava,
    Window,
    Ledge,
    Underpass,
}

/// Each tile with its character in text, JSON and saves, and its name.
const TILES: [(Tile, char, &str); 21] = [
    (Tile::Rock, ' ', "rock"),
    (Tile::Wall, '#', "wall"),
    (Tile::Floor, '.', "floor"),
    (Tile::Corridor, ',', "corridor"),
    (Tile::Door, '\'', "doorway"),
    (Tile::Lock, '+', "lock"),
    (Tile::Exit, '>', "stairs down"),
    (Tile::Grass, ';', "grass"),
    (Tile::Rubble, '`', "rubble"),
    (Tile::Shallows, '-', "shallow water"),
    (Tile::Bridge, '_', "bridge"),
    (Tile::Pillar, 'O', "pillar"),
    (Tile::Statue, '&', "statue"),
    (Tile::Fountain, '{', "fountain"),
    (Tile::Brazier, 'Y', "brazier"),
    (Tile::Water, '~', "deep water"),
    (Tile::Chasm, ':', "chasm"),
    (Tile::Lava, '%', "lava"),
    (Tile::Window, '=', "window"),
    (Tile::Ledge, 'v', "ledge"),
    (Tile::Underpass, 'U', "underpass"),
];

impl Tile {
    pub fn all() -> impl Iterator<Item = Tile> {
        TILES.into_iter().map(|(tile, ..)| tile)
    }

    pub fn symbol(self) -> char {
        TILES[self as usize].1
    }

    pub fn name(self) -> &'static str {
        TILES[self as usize].2
    }

    pub fn from_symbol(symbol: char) -> Option<Tile> {
        Tile::all().find(|tile| tile.symbol() == symbol)
    }

    /// Whether the hero can stand here once every lock is open.
    #[inline]
    pub fn is_walkable(self) -> bool {
        (Tile::Floor..=Tile::Bridge).contains(&self)
    }

    pub fn is_pit(self) -> bool {
        matches!(self, Tile::Water | Tile::Chasm | Tile::Lava)
    }

    /// Whether it blocks sight. For a lock, that depends on its kind and on whether it is open.
    #[inline]
    pub fn is_opaque(self) -> bool {
        matches!(
            self,
            Tile::Rock | Tile::Wall | Tile::Pillar | Tile::Underpass
        )
    }
}

impl From<Remains> for Tile {
    fn from(remains: Remains) -> Self {
        match remains {
            Remains::Doorway => Tile::Door,
            Remains::Rubble => Tile::Rubble,
            Remains::Bridge => Tile::Bridge,
        }
    }
}

impl Grid<Tile> {
    /// Each row as its tiles' symbols.
    pub fn text_rows(&self) -> impl Iterator<Item = String> {
        self.rows()
            .map(|row| row.iter().map(|tile| tile.symbol()).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_tile_has_its_own_symbol() {
        for (index, tile) in Tile::all().enumerate() {
            assert_eq!(tile as usize, index);
            assert_eq!(Tile::from_symbol(tile.symbol()), Some(tile));
        }
    }
}
