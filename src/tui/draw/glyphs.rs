//! The character and colour of everything on the map. Each has an ASCII form, and is one cell wide.

use crate::content::locks::Symbols;
use crate::content::{Item, ItemKind, Tint};
use crate::floor::Tile;
use crate::game::View;
use crate::grid::Pos;
use crate::mission::{Hue, Key, KeyKind, LockKind, Tool};
use crate::tui::preferences::theme::{Ink, RegionPalette, Rgb, Theme};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glyph {
    rich: char,
    ascii: char,
    pub ink: Ink,
}

impl Glyph {
    pub const HERO: Glyph = Glyph::plain('@', Ink::Tint(Tint::White));
    pub const PRIZE: Glyph = Glyph {
        rich: '★',
        ascii: '>',
        ink: Ink::Accent,
    };
    pub const STAIRS: Glyph = Glyph::plain('>', Ink::Accent);
    /// For a tile on which a blow lands after so many moves.
    pub fn countdown(turns: u32) -> Glyph {
        let digit = char::from_digit(turns.min(9), 10).unwrap_or('9');
        Glyph {
            rich: digit,
            ascii: digit,
            ink: Ink::Bad,
        }
    }

    /// Ground that a heavy blow is about to land on.
    pub const MARK: Glyph = Glyph {
        rich: '×',
        ascii: 'X',
        ink: Ink::Accent,
    };

    /// A barrier that the next press of the examined handle would open.
    pub const WILL_OPEN: Glyph = Glyph {
        rich: '○',
        ascii: 'o',
        ink: Ink::Good,
    };
    pub const WILL_SHUT: Glyph = Glyph {
        rich: '✗',
        ascii: 'x',
        ink: Ink::Bad,
    };

    /// A doorway that will shut behind the hero.
    pub const LOCKDOWN: Glyph = Glyph {
        rich: '∏',
        ascii: '^',
        ink: Ink::Bad,
    };
    /// A door that a lockdown or a machine holds shut.
    pub const HELD_DOOR: Glyph = Glyph {
        rich: '▓',
        ascii: '+',
        ink: Ink::Bad,
    };

    pub const fn plain(symbol: char, ink: Ink) -> Self {
        Self {
            rich: symbol,
            ascii: symbol,
            ink,
        }
    }

    pub fn symbol(self, ascii: bool) -> char {
        if ascii { self.ascii } else { self.rich }
    }

    /// The tiles that lead somewhere in a way that wants naming.
    pub fn of_way(tile: Tile) -> Option<Self> {
        let ink = Ink::Tint(Tint::White);
        match tile {
            Tile::Ledge => Some(Self {
                rich: '▼',
                ascii: '\\',
                ink,
            }),
            Tile::Underpass => Some(Self {
                rich: '∩',
                ascii: ';',
                ink,
            }),
            _ => None,
        }
    }

    /// What warns of a twist on a tile, with its name. A prize is drawn as itself.
    pub fn of_omen(view: View<'_>, pos: Pos) -> Option<(Self, &str)> {
        if view.is_shut(pos) {
            let is_shut_in = !view.shut_in_with().is_empty();
            return Some((
                Self::HELD_DOOR,
                if is_shut_in { "shut door" } else { "slab" },
            ));
        }
        if view.would_lock_down(pos) {
            return Some((Self::LOCKDOWN, "door that will shut"));
        }
        let machine = view.sign_at(pos)?;
        let glyph = Self::of_symbols(machine.symbol, Ink::Tint(machine.tint));
        view.thing_at(pos)
            .is_none()
            .then_some((glyph, &machine.sign))
    }

    pub fn of_item(item: &Item) -> Self {
        let (rich, ascii, tint) = match item.kind {
            ItemKind::Weapon(_) => (')', ')', Tint::Cyan),
            ItemKind::Carried(_) => ('!', '!', Tint::Pink),
            ItemKind::Instant(_) => ('♦', '*', Tint::Green),
            ItemKind::Treasure(_) => ('$', '$', Tint::Yellow),
            ItemKind::Chest(_) => ('■', ']', Tint::Orange),
            ItemKind::Relic(_) => ('♣', '[', Tint::Yellow),
            ItemKind::Offer { price: 0, .. } => ('♠', '[', Tint::Cyan),
            ItemKind::Altar { .. } | ItemKind::Offer { .. } => ('Ω', '_', Tint::Violet),
        };
        Self {
            rich,
            ascii,
            ink: Ink::Tint(tint),
        }
    }

    pub fn of_key(key: &Key) -> Self {
        Self::of_key_kind(key.kind, key.hue)
    }

    pub fn of_tool(tool: Tool) -> Self {
        Self::of_key_kind(KeyKind::Tool(tool), Hue::Plain)
    }

    /// A key has the colour of its lock.
    fn of_key_kind(kind: KeyKind, hue: Hue) -> Self {
        Self::of_symbols(kind.model().symbol, Self::of_lock(kind.lock(), hue).ink)
    }

    pub fn of_lock(kind: LockKind, hue: Hue) -> Self {
        let model = kind.model();
        let ink = match model.look.tint {
            _ if model.disguise.is_some() => Ink::Dim,
            Some(tint) => Ink::Tint(tint),
            None => Ink::Hue(hue),
        };
        Self::of_symbols(model.look.symbol, ink)
    }

    pub fn of_symbols(Symbols { rich, ascii }: Symbols, ink: Ink) -> Self {
        Self { rich, ascii, ink }
    }
}

/// Bare ground and scenery. Walls are joined up elsewhere.
pub fn terrain(tile: Tile, theme: &Theme, palette: RegionPalette, ascii: bool) -> (char, Rgb) {
    let tint = |tint| theme.rgb(Ink::Tint(tint));
    let (rich, plain, colour) = match tile {
        Tile::Rock => (' ', ' ', palette.wall),
        Tile::Wall | Tile::Lock => ('#', '#', palette.wall),
        Tile::Floor | Tile::Corridor | Tile::Exit => ('·', '.', palette.ground),
        Tile::Door => ('\'', '\'', palette.wall),
        Tile::Grass => (',', ',', palette.growth),
        Tile::Rubble => ('`', '`', palette.ground),
        Tile::Shallows => ('-', '-', tint(Tint::Blue).towards(palette.ground, 35)),
        Tile::Bridge => ('=', '=', tint(Tint::Brown)),
        Tile::Pillar => ('●', '0', palette.wall),
        Tile::Statue => ('&', '&', tint(Tint::Grey)),
        Tile::Fountain => ('{', '{', tint(Tint::Cyan)),
        Tile::Brazier => ('☼', '}', tint(Tint::Orange)),
        Tile::Water => ('≈', '~', tint(Tint::Blue)),
        Tile::Chasm => (':', ':', theme.rgb(Ink::Faint)),
        Tile::Lava => ('≈', '~', tint(Tint::Red)),
        Tile::Window => ('□', '|', tint(Tint::Cyan).towards(palette.wall, 40)),
        Tile::Ledge | Tile::Underpass => {
            let way = Glyph::of_way(tile).expect("both are ways");
            (way.rich, way.ascii, theme.rgb(way.ink))
        }
    };
    (if ascii { plain } else { rich }, colour)
}

/// The piece of wall that joins those to its north, east, south and west.
pub fn wall(joins: [bool; 4]) -> char {
    const PIECES: [char; 16] = [
        '▪', '┃', '━', '┗', '┃', '┃', '┏', '┣', '━', '┛', '━', '┻', '┓', '┫', '┳', '╋',
    ];
    PIECES[joins
        .iter()
        .rev()
        .fold(0, |index, &joined| 2 * index + usize::from(joined))]
}
