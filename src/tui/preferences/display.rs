//! Fitting a finished frame to what a terminal can show: its colours, its background and its
//! characters.

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use serde::Deserialize;
use unicode_width::UnicodeWidthChar;

use super::likeness::{ascii_for, nearest_of_16, nearest_of_256, on_paper};
use super::theme::Rgb;

/// A background at least this bright marks something, and is kept at any colour depth.
const MARKED: u8 = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, clap::ValueEnum)]
pub enum Colours {
    True,
    #[value(name = "256")]
    Ansi256,
    #[value(name = "16")]
    Ansi16,
    #[value(alias = "none")]
    Mono,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Display {
    pub colours: Colours,
    pub light: bool,
    pub ascii: bool,
    /// Walls and many other signs may be two cells wide, as they are in Chinese, Japanese and
    /// Korean fonts.
    pub east_asian: bool,
}

impl Display {
    /// What the environment says of the terminal. It is never asked, since a reply may not come.
    pub fn detect(variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let term = set("TERM").unwrap_or_default();
        let is_dec = term
            .strip_prefix("vt")
            .is_some_and(|model| model.starts_with(|it: char| it.is_ascii_digit()));
        let has_none =
            term == "dumb" || term.ends_with("-mono") || (is_dec && !term.contains("color"));
        let colours = if set("NO_COLOR").is_some() || has_none {
            Colours::Mono
        } else if set("COLORTERM").is_some_and(|value| value == "truecolor" || value == "24bit")
            || term.ends_with("direct")
            || set("WT_SESSION").is_some()
        {
            Colours::True
        } else if term.contains("256") {
            Colours::Ansi256
        } else {
            Colours::Ansi16
        };
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
        let language = locale
            .as_deref()
            .and_then(|locale| locale.split(['_', '-', '.']).next());
        Self {
            colours,
            east_asian: matches!(language, Some("ja" | "ko" | "zh")),
            light: set("COLORFGBG")
                .is_some_and(|pair| pair.ends_with(";7") || pair.ends_with(";15")),
            ascii: locale
                .is_some_and(|locale| !locale.to_lowercase().replace('-', "").contains("utf8")),
        }
    }

    /// Whether the map is drawn with the ASCII form of each glyph.
    pub fn has_plain_glyphs(self) -> bool {
        self.ascii || self.east_asian
    }

    /// The colour that the terminal is sent for some ink.
    pub fn shown(self, ink: Rgb) -> Color {
        let mut cell = Cell::default();
        self.fit_colours(cell.set_fg(ink.into()));
        cell.fg
    }

    pub fn fit(self, frame: &mut Buffer) {
        // Most cells are coloured as the one before, and finding the nearest colour is the slow
        // part.
        let mut last = None;
        for cell in &mut frame.content {
            let symbol = cell.symbol().chars().next().unwrap_or(' ');
            let may_be_wide = self.east_asian && symbol.width() != symbol.width_cjk();
            if may_be_wide || (self.ascii && !cell.symbol().is_ascii()) {
                cell.set_char(ascii_for(symbol));
            }
            let drawn = (cell.fg, cell.bg, cell.modifier, cell.symbol() == " ");
            match last {
                Some((same, fitted)) if same == drawn => (cell.fg, cell.bg, cell.modifier) = fitted,
                _ => {
                    self.fit_colours(cell);
                    last = Some((drawn, (cell.fg, cell.bg, cell.modifier)));
                }
            }
        }
    }

    fn fit_colours(self, cell: &mut Cell) {
        let rgb = |colour, otherwise| {
            if let Color::Rgb(r, g, b) = colour {
                Rgb(r, g, b)
            } else {
                otherwise
            }
        };
        let fore = rgb(cell.fg, Rgb(214, 212, 204));
        let back = rgb(cell.bg, Rgb::BACKGROUND);
        let marked = back.brightness() >= MARKED;
        let shade = |colour| if self.light { on_paper(colour) } else { colour };
        (cell.fg, cell.bg) = match self.colours {
            Colours::True => (shade(fore).into(), shade(back).into()),
            Colours::Ansi256 => (
                Color::Indexed(nearest_of_256(shade(fore))),
                Color::Indexed(nearest_of_256(shade(back))),
            ),
            Colours::Ansi16 => {
                let back = if self.light { 15 } else { 0 };
                (
                    Color::Indexed(nearest_of_16(fore, self.light)),
                    Color::Indexed(back),
                )
            }
            Colours::Mono => (Color::Reset, Color::Reset),
        };
        if marked && matches!(self.colours, Colours::Ansi16 | Colours::Mono) {
            cell.modifier |= Modifier::REVERSED;
        } else if self.colours == Colours::Mono
            && fore.brightness() <= Rgb::SHADE
            && cell.symbol() != " "
        {
            cell.modifier |= Modifier::DIM;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn detected(variables: &[(&str, &str)]) -> Display {
        Display::detect(|name| {
            variables
                .iter()
                .find(|pair| pair.0 == name)
                .map(|pair| pair.1.to_owned())
        })
    }

    #[test]
    fn the_environment_chooses_the_display() {
        assert_eq!(detected(&[("TERM", "xterm")]).colours, Colours::Ansi16);
        assert_eq!(
            detected(&[("TERM", "tmux-256color"), ("NO_COLOR", "")]).colours,
            Colours::Ansi256
        );
        assert_eq!(
            detected(&[("COLORTERM", "truecolor")]).colours,
            Colours::True
        );
        assert_eq!(
            detected(&[("COLORTERM", "truecolor"), ("NO_COLOR", "1")]).colours,
            Colours::Mono
        );
        assert!(detected(&[("COLORFGBG", "0;15")]).light);
        assert!(detected(&[("LC_ALL", "C"), ("LANG", "en_GB.UTF-8")]).ascii);
        assert!(!detected(&[("LANG", "C.utf8")]).ascii);
    }

    #[test]
    fn only_the_dec_terminals_among_the_vts_have_no_colour() {
        let colours = ["vte-256color", "vte", "vtm", "vt100", "vt220", "xterm-mono"]
            .map(|term| detected(&[("TERM", term)]).colours);
        use Colours::*;
        assert_eq!(colours, [Ansi256, Ansi16, Ansi16, Mono, Mono, Mono]);
    }

    #[test]
    fn east_asian_locales_get_plain_glyphs() {
        for (locale, plain) in [
            ("ja_JP.UTF-8", true),
            ("zh_TW.utf8", true),
            ("ko_KR.UTF-8", true),
            ("kok_IN.UTF-8", false),
        ] {
            assert_eq!(
                detected(&[("LANG", locale)]).has_plain_glyphs(),
                plain,
                "{locale}"
            );
        }
    }
}
