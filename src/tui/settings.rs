//! The player's settings file. Every field may be left out.

use std::path::Path;

use serde::Deserialize;

use super::display::{Colours, Display};
use super::keys::Keymap;
use crate::source::{Source, SourceError};

const FORMAT: u32 = 1;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SettingsFile {
    #[serde(rename = "format")]
    _format: u32,
    colours: Option<Colours>,
    light: Option<bool>,
    ascii: Option<bool>,
    colour_blind: bool,
    mouse: Option<bool>,
    keys: Keymap,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    pub display: Display,
    pub colour_blind: bool,
    pub mouse: bool,
    pub keys: Keymap,
}

impl Settings {
    pub fn new(display: Display) -> Self {
        Self { display, colour_blind: false, mouse: true, keys: Keymap::default() }
    }

    /// The file's settings, over those that the environment suggests. There need be no file.
    pub fn load(path: &Path) -> Result<Self, SourceError> {
        let detected = Display::detect(|name| std::env::var(name).ok());
        if path.exists() { Self::parse(&Source::read(path)?, detected) } else { Ok(Self::new(detected)) }
    }

    pub(super) fn parse(source: &Source, detected: Display) -> Result<Self, SourceError> {
        let blank = source.text().lines().all(|line| line.trim().is_empty() || line.trim().starts_with("//"));
        source.refuse_newer_than(FORMAT)?;
        let file: SettingsFile = if blank { SettingsFile::default() } else { source.parse_ron()? };
        Ok(Self {
            display: Display {
                colours: file.colours.unwrap_or(detected.colours),
                light: file.light.unwrap_or(detected.light),
                ascii: file.ascii.unwrap_or(detected.ascii),
            },
            colour_blind: file.colour_blind,
            mouse: file.mouse.unwrap_or(true),
            keys: file.keys,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::Dir;
    use crate::tui::keys::{Action, Key};

    fn parse(text: &str) -> Result<Settings, String> {
        Settings::parse(&Source::new("settings.ron", text), Display::detect(|_| None))
            .map_err(|error| error.to_string())
    }

    #[test]
    fn the_manuals_example_rebinds_keys() {
        let manual = include_str!("../../docs/playing.md");
        let settings = parse(manual.split("```ron").nth(1).unwrap().split("```").next().unwrap()).unwrap();
        assert_eq!(settings.keys.action('z'.into()), Some(Action::Move(Dir::NW)));
        assert_eq!(settings.keys.action(Key::parse("Space").unwrap()), Some(Action::Explore));
        assert_eq!(settings.keys.name(Action::Move(Dir::NW)), "z");
        assert_eq!(settings.display.colours, Colours::Ansi256);
    }

    #[test]
    fn a_mistake_is_shown_with_the_nearest_name() {
        assert!(
            parse("(keys: {\"Tabb\": Wait})")
                .unwrap_err()
                .contains("1:10: unknown key `Tabb`; did you mean `Tab`?")
        );
        assert!(parse("(keys: {\"q\": Explor})").unwrap_err().contains("did you mean `Explore`?"));
        assert!(parse("(colors: Mono)").unwrap_err().contains("did you mean `colours`?"));
        assert!(parse("(novelty: [1], format: 2)").unwrap_err().contains("format 2, which is newer"));
        assert!(
            parse("(keys: {\"Tab\": Wait, \"tab\": Fire})").unwrap_err().contains("`Tab` is bound twice")
        );
    }

    #[test]
    fn an_empty_file_changes_nothing() {
        assert_eq!(parse("// nothing yet\n"), parse("()"));
    }
}
