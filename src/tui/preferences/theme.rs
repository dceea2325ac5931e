//! Colours by role. Screens draw in true colour on a dark ground, and
//! [`Display`](super::display::Display) fits the finished frame to the terminal.

use std::collections::BTreeMap;

use ratatui::style::{Color, Style};
use ratatui::text::Span;
use serde::Deserialize;

use crate::content::{Content, RegionColours, Tint};
use crate::generator::Level;
use crate::mission::Hue;
use crate::source::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub struct Rgb(pub u8, pub u8, pub u8);

impl Rgb {
    pub const BACKGROUND: Rgb = Rgb(13, 13, 18);
    /// Behind a selected row.
    pub const SELECTION: Rgb = Rgb(38, 44, 82);
    /// Where a terminal has no shades, a colour no brighter than this is drawn dim.
    pub const SHADE: u8 = 111;

    pub fn brightness(self) -> u8 {
        self.0.max(self.1).max(self.2)
    }

    /// The same hue, dark enough to be drawn dim on any terminal.
    pub fn shaded(self) -> Rgb {
        let most = u32::from(self.brightness().max(Self::SHADE));
        let scale = |part: u8| (u32::from(part) * u32::from(Self::SHADE) / most) as u8;
        Rgb(scale(self.0), scale(self.1), scale(self.2))
    }

    /// `percent` of the way to another colour.
    pub fn towards(self, other: Rgb, percent: i32) -> Rgb {
        let mix = |from: u8, to: u8| {
            (i32::from(from) + (i32::from(to) - i32::from(from)) * percent / 100) as u8
        };
        Rgb(
            mix(self.0, other.0),
            mix(self.1, other.1),
            mix(self.2, other.2),
        )
    }
}

impl From<Rgb> for Color {
    fn from(Rgb(red, green, blue): Rgb) -> Color {
        Color::Rgb(red, green, blue)
    }
}

/// What a colour is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Text,
    Dim,
    /// Borders and rules.
    Faint,
    /// Headings, and keys to press.
    Accent,
    Good,
    Bad,
    Health,
    Shield,
    Energy,
    Tint(Tint),
    Hue(Hue),
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub struct RegionPalette {
    pub wall: Rgb,
    pub ground: Rgb,
    pub growth: Rgb,
    pub glow: Rgb,
}

#[derive(Deserialize)]
struct ThemeFile {
    tints: BTreeMap<Tint, Rgb>,
    colour_blind_tints: BTreeMap<Tint, Rgb>,
    regions: Vec<(String, RegionPalette)>,
}

#[derive(Clone, Debug)]
pub struct Theme {
    tints: BTreeMap<Tint, Rgb>,
    regions: Vec<(String, RegionPalette)>,
}

impl Theme {
    pub fn new(colour_blind: bool) -> Self {
        let source = Source::new("data/themes.ron", include_str!("../../../data/themes.ron"));
        let file: ThemeFile = source.parse_ron().expect("the built-in themes are tested");
        Self {
            tints: if colour_blind {
                file.colour_blind_tints
            } else {
                file.tints
            },
            regions: file.regions,
        }
    }

    pub fn rgb(&self, ink: Ink) -> Rgb {
        let tint = match ink {
            Ink::Text => return Rgb(214, 212, 204),
            Ink::Dim => return Rgb(140, 142, 154),
            Ink::Faint => return Rgb(76, 78, 94),
            Ink::Tint(tint) => tint,
            Ink::Accent | Ink::Energy | Ink::Hue(Hue::Yellow) => Tint::Yellow,
            Ink::Good | Ink::Hue(Hue::Green) => Tint::Green,
            Ink::Bad | Ink::Health | Ink::Hue(Hue::Red) => Tint::Red,
            Ink::Shield | Ink::Hue(Hue::Blue) => Tint::Blue,
            Ink::Hue(Hue::Plain) => Tint::Brown,
            Ink::Hue(Hue::Violet) => Tint::Violet,
            Ink::Hue(Hue::Cyan) => Tint::Cyan,
            Ink::Hue(Hue::Orange) => Tint::Orange,
            Ink::Hue(Hue::White) => Tint::White,
        };
        self.tints[&tint]
    }

    pub fn style(&self, ink: Ink) -> Style {
        Style::new().fg(self.rgb(ink).into())
    }

    pub fn span(&self, ink: Ink, text: impl Into<String>) -> Span<'static> {
        Span::styled(text.into(), self.style(ink))
    }

    /// The style of a selected row. It survives every colour depth, as reverse video if need be.
    pub fn selected(&self) -> Style {
        Style::new().bg(Rgb::SELECTION.into()).bold()
    }

    pub fn region(&self, index: usize) -> RegionPalette {
        self.regions[index % self.regions.len()].1
    }

    /// That of the level's variant, or of its look, or else of its region's number.
    pub fn palette(&self, level: &Level, content: &Content) -> RegionPalette {
        let mut variants = content.region(level.depth).variants.iter();
        let variant = variants.find(|it| Some(&it.name) == level.region.as_ref());
        if let Some(RegionColours {
            wall,
            ground,
            growth,
            glow,
        }) = variant.and_then(|it| it.palette)
        {
            let [wall, ground, growth, glow] =
                [wall, ground, growth, glow].map(|(r, g, b)| Rgb(r, g, b));
            return RegionPalette {
                wall,
                ground,
                growth,
                glow,
            };
        }
        let mut regions = self.regions.iter();
        match regions.find(|(look, _)| Some(look) == level.look.as_ref()) {
            Some(&(_, palette)) => palette,
            None => self.region(content.region_index(level.depth)),
        }
    }
}
