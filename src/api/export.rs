use crate::export::{self, Format, Sheet};

/// A file that a [`Floor`](super::Floor) can be written as. Each is what `keydelve generate`
/// writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Export {
    /// The map in characters, with a legend.
    Text,
    /// One line of JSON.
    Json,
    /// The mission, which [`Generator::with_mission`](super::Generator::with_mission) reads back.
    Dot,
    /// A picture of the map and the mission.
    Svg,
    /// A TMX map for the Tiled editor.
    Tiled,
    /// A page of HTML for the game master: the numbered rooms, and what opens what.
    Key,
    /// The picture that a Tiled map looks for beside itself, as `keydelve-tiles.png`.
    #[cfg(feature = "pictures")]
    Tileset,
    /// The game master's picture of the map.
    #[cfg(feature = "pictures")]
    Png,
    /// The same with no secrets, traps or keys.
    #[cfg(feature = "pictures")]
    PlayersPng,
    /// A Universal VTT file, with walls, doors and lights.
    #[cfg(feature = "pictures")]
    Vtt,
    /// The same with the players' picture, and with wall for each secret door.
    #[cfg(feature = "pictures")]
    PlayersVtt,
}

impl Export {
    pub(super) fn write(self, sheet: Sheet) -> Vec<u8> {
        match self {
            Self::Text => Format::Text.write(&sheet),
            Self::Json => Format::Json.write(&sheet),
            Self::Dot => Format::Dot.write(&sheet),
            Self::Svg => Format::Svg.write(&sheet),
            Self::Tiled => Format::Tiled.write(&sheet),
            Self::Key => Format::Key.write(&sheet),
            #[cfg(feature = "pictures")]
            Self::Tileset => export::tileset(),
            #[cfg(feature = "pictures")]
            Self::Png => Format::Png.write(&sheet),
            #[cfg(feature = "pictures")]
            Self::PlayersPng => Format::Png.write(&sheet.for_players()),
            #[cfg(feature = "pictures")]
            Self::Vtt => Format::Vtt.write(&sheet),
            #[cfg(feature = "pictures")]
            Self::PlayersVtt => Format::Vtt.write(&sheet.for_players()),
        }
    }
}
