//! The small pictures that SVG and Tiled maps are drawn with.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::source::Source;

/// A picture's width and height in pixels.
pub const SIDE: usize = 8;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sprite {
    pub name: String,
    /// As `0xRRGGBB`. A thing has none, and lets the tile show through.
    pub ground: Option<u32>,
    pub ink: u32,
    #[serde(default)]
    art: Vec<String>,
}

pub static SPRITES: LazyLock<Vec<Sprite>> = LazyLock::new(|| {
    let source = Source::new("data/sprites.ron", include_str!("../../data/sprites.ron"));
    source.parse_ron().expect("the built-in sprites are tested")
});

impl Sprite {
    /// The place in [`SPRITES`] of a tile's or a thing's picture.
    pub fn number(name: &str) -> usize {
        SPRITES
            .iter()
            .position(|sprite| sprite.name == name)
            .expect("every tile and thing has a sprite")
    }

    pub fn is_inked(&self, x: usize, y: usize) -> bool {
        self.art
            .get(y)
            .is_some_and(|row| row.as_bytes().get(x) == Some(&b'#'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::floor::Tile;

    #[test]
    fn every_lock_and_key_has_a_picture() {
        use crate::mission::{KeyKind, LockKind};
        let locks = LockKind::all().map(|kind| kind.model().look.sprite);
        for name in locks.chain(KeyKind::ALL.iter().map(|kind| kind.noun())) {
            assert!(SPRITES.iter().any(|sprite| sprite.name == name), "{name}");
        }
    }

    #[test]
    fn every_tile_has_a_square_picture_with_a_ground() {
        assert!(Tile::all().all(|tile| SPRITES[Sprite::number(tile.name())].ground.is_some()));
        for sprite in SPRITES.iter().filter(|sprite| !sprite.art.is_empty()) {
            assert_eq!(
                sprite.art.iter().map(String::len).collect::<Vec<_>>(),
                [SIDE; SIDE],
                "{}",
                sprite.name
            );
        }
    }
}
