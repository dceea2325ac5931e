//! The player's settings file. Every field may be left out.

use std::path::Path;

use serde::Deserialize;

use super::bindings::Bindings;
use super::display::{Colours, Display};
use super::keymap::Keymap;
use crate::source::{Source, SourceError, misspelt};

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
    keys: Bindings,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    pub display: Display,
    pub colour_blind: bool,
    pub mouse: bool,
    pub keys: Keymap,
    /// What is accepted, but will not do as its author meant.
    pub warnings: Vec<SourceError>,
}

impl Settings {
    pub fn new(display: Display) -> Self {
        Self {
            display,
            colour_blind: false,
            mouse: true,
            keys: Keymap::default(),
            warnings: Vec::new(),
        }
    }

    /// The file's settings, over those that the environment suggests. There need be no file.
    pub fn load(path: &Path) -> Result<Self, SourceError> {
        let detected = Display::detect(|name| std::env::var(name).ok());
        if path.exists() {
            return Self::parse(&Source::read(path)?, detected);
        }
        Ok(Self {
            warnings: misnamed_files(path),
            ..Self::new(detected)
        })
    }

    pub(in crate::tui) fn parse(source: &Source, detected: Display) -> Result<Self, SourceError> {
        let blank = source
            .text()
            .lines()
            .all(|line| line.trim().is_empty() || line.trim().starts_with("//"));
        source.refuse_newer_than(FORMAT)?;
        let file: SettingsFile = if blank {
            SettingsFile::default()
        } else {
            source.parse_ron()?
        };
        Ok(Self {
            display: Display {
                colours: file.colours.unwrap_or(detected.colours),
                light: file.light.unwrap_or(detected.light),
                ascii: file.ascii.unwrap_or(detected.ascii),
                east_asian: detected.east_asian && file.ascii.is_none(),
            },
            colour_blind: file.colour_blind,
            mouse: file.mouse.unwrap_or(true),
            keys: file.keys.keymap(),
            warnings: file.keys.warnings(source),
        })
    }
}

/// A warning for each file that lies where the settings are missing, and has nearly their name.
fn misnamed_files(wanted: &Path) -> Vec<SourceError> {
    let (Some(folder), Some(wanted)) = (wanted.parent(), wanted.file_name()) else {
        return Vec::new();
    };
    let wanted = wanted.to_string_lossy();
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    let mut warnings = Vec::new();
    for path in paths {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        // Some editors add `.txt` unasked.
        let name = name.trim_end_matches(".txt");
        if name == wanted || misspelt(name, [&*wanted]).is_some() {
            let message = format!("is not read; settings go in `{wanted}`");
            warnings.push(SourceError::whole(&path.display().to_string(), message));
        }
    }
    warnings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::Dir;
    use crate::tui::preferences::keymap::Action;
    use crate::tui::preferences::keystroke::Keystroke;

    fn parse(text: &str) -> Result<Settings, String> {
        Settings::parse(
            &Source::new("settings.ron", text),
            Display::detect(|_| None),
        )
        .map_err(|error| error.to_string())
    }

    #[test]
    fn the_manuals_example_rebinds_keys() {
        let manual = include_str!("../../../docs/controls.md");
        let settings = parse(
            manual
                .split("```ron")
                .nth(1)
                .unwrap()
                .split("```")
                .next()
                .unwrap(),
        )
        .unwrap();
        assert_eq!(
            settings.keys.action('z'.into()),
            Some(Action::Move(Dir::NW))
        );
        assert_eq!(
            settings.keys.action(Keystroke::parse("Space").unwrap()),
            Some(Action::Explore)
        );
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
        assert!(
            parse("(keys: {\"q\": Explor})")
                .unwrap_err()
                .contains("did you mean `Explore`?")
        );
        assert!(
            parse("(colors: Mono)")
                .unwrap_err()
                .contains("did you mean `colours`?")
        );
        assert!(
            parse("(novelty: [1], format: 2)")
                .unwrap_err()
                .contains("format 2, which is newer")
        );
        assert!(
            parse("(keys: {\"Tab\": Wait, \"tab\": Fire})")
                .unwrap_err()
                .contains("`Tab` is bound twice")
        );
    }

    #[test]
    fn a_key_that_cannot_work_as_written_gets_a_warning_and_keeps_its_meaning() {
        let binding = |name: &str| parse(&format!("(keys: {{\"{name}\": Wait}})")).unwrap();
        for name in [
            "Ctrl-i",
            "Ctrl-m",
            "Ctrl-[",
            "Ctrl-1",
            "Ctrl-Tab",
            "Shift-Enter",
            "Shift-Space",
            "F0",
            "F99",
        ] {
            let warning = binding(name).warnings[0].to_string();
            assert!(
                warning.contains(&format!("1:10: most terminals cannot send `{name}`")),
                "{warning}"
            );
            assert_eq!(binding(name).keys.name(Action::Wait), ".");
        }
        for (name, read_as) in [
            ("Shift-1", "1"),
            ("Shift-ж", "ж"),
            ("Ctrl-Shift-p", "Ctrl-p"),
        ] {
            assert!(
                binding(name).warnings[0]
                    .to_string()
                    .contains(&format!("is read as `{read_as}`"))
            );
            assert_eq!(binding(name).keys.name(Action::Wait), read_as);
        }
        for name in [
            "Shift-Tab",
            "Ctrl-j",
            "Centre",
            "Shift-z",
            "Ctrl-Space",
            "Ctrl-Shift-Up",
            "ж",
            "F12",
        ] {
            assert_eq!(binding(name).warnings, [], "{name}");
        }
    }

    #[test]
    fn a_file_with_nearly_the_right_name_gets_a_warning() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["setting.ron", "settings.ron.txt", "notes.ron"] {
            std::fs::write(folder.path().join(name), "(mouse: false)").unwrap();
        }
        let settings = Settings::load(&folder.path().join("settings.ron")).unwrap();
        assert!(settings.mouse && settings.warnings.len() == 2);
        assert!(
            settings.warnings[0]
                .to_string()
                .contains("setting.ron: is not read")
        );
    }

    #[test]
    fn an_empty_file_changes_nothing() {
        assert_eq!(parse("// nothing yet\n"), parse("()"));
    }
}
