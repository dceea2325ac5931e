//! How the keys of one floor, and their locks, are told apart.
//!
//! Colour does that where it can. A key that a display would show in the colour of an earlier one
//! is drawn as a number instead, and so are its locks. After 9 come the capitals that are no
//! monster's.

use ratatui::style::Color;

use super::glyphs::Glyph;
use crate::game::{SeenLock, View};
use crate::mission::{Key, KeyId};
use crate::tui::preferences::display::Colours;
use crate::tui::session::Context;

pub struct KeyGlyphs<'a> {
    keys: &'a [Key],
    /// For each key, its number if it needs one.
    numbers: Vec<Option<char>>,
}

impl<'a> KeyGlyphs<'a> {
    pub fn new(view: View<'a>, context: &Context) -> Self {
        let keys = view.all_keys();
        let is_free = |&letter: &char| {
            letter != Glyph::MARK.symbol(true)
                && view
                    .content()
                    .monsters()
                    .all(|(_, kind)| kind.glyph != letter)
        };
        let mut unused = ('1'..='9').chain(('A'..='Z').filter(is_free)).cycle();
        let mut colours = Vec::new();
        let mut numbers = Vec::new();
        for key in keys {
            let colour = telling_colour(key, context);
            if colour.is_some() && colours.contains(&colour) {
                numbers.push(unused.next());
            } else {
                numbers.push(None);
                colours.push(colour);
            }
        }
        Self { keys, numbers }
    }

    pub fn key(&self, id: KeyId) -> Glyph {
        self.numbered(Glyph::of_key(&self.keys[id.index()]), id)
    }

    pub fn lock(&self, seen: SeenLock) -> Glyph {
        let glyph = Glyph::of_lock(seen.lock.kind, seen.hue());
        seen.lock
            .needs
            .first()
            .map_or(glyph, |&id| self.numbered(glyph, id))
    }

    fn numbered(&self, glyph: Glyph, id: KeyId) -> Glyph {
        self.numbers[id.index()].map_or(glyph, |number| Glyph::plain(number, glyph.ink))
    }
}

/// As much of a key's colour as the player can rely on. `None` for a tool, which needs no colour to
/// be known by.
fn telling_colour(key: &Key, context: &Context) -> Option<Color> {
    let display = context.settings.display;
    Some(
        match display.shown(context.theme.rgb(Glyph::of_key(key).ink)) {
            _ if key.tool().is_some() => return None,
            // No palette has ten colours that every eye tells apart.
            _ if context.settings.colour_blind => Color::Reset,
            // A bright colour is drawn as its dark twin when it is out of sight, and a dark one as
            // bright when it is bold.
            Color::Indexed(index) if display.colours == Colours::Ansi16 => {
                Color::Indexed(index % 8)
            }
            colour => colour,
        },
    )
}
