//! Keeping unsaved changes from being lost without a word.

use std::path::Path;

use crossterm::event::KeyCode;

use super::question::Question;
use super::state::{Discard, Lab};
use crate::files::write_numbered;
use crate::run::Home;
use crate::source::plain_path;
use crate::tui::preferences::keystroke::Keystroke;

impl Lab {
    /// Unsaved changes are given up only at the second time of asking.
    pub(super) fn may_discard(&mut self, how: Discard) -> bool {
        if !self.bench.has_unsaved_changes() || self.warned.take() == Some(how) {
            return true;
        }
        self.warned = Some(how);
        self.notice = Some(
            "There are unsaved changes. Press w to save them, or do that again to lose them."
                .into(),
        );
        false
    }

    /// Whether a key would give up unsaved changes or write a file.
    pub(super) fn discards_or_writes(&self, key: Keystroke) -> bool {
        if let Some((question, _)) = self.question {
            let is_final = match question {
                Question::SaveAs | Question::SaveToEdit | Question::Export => true,
                Question::Ruleset => self.warned == Some(Discard::OpenRuleset),
                Question::Seed | Question::Weight | Question::Range | Question::Target => false,
            };
            return is_final && key == KeyCode::Enter.into();
        }
        match key.letter() {
            _ if self.help_top.is_some() => false,
            Some('w' | 'e') => self.bench.file().is_some() && self.bench.has_unsaved_changes(),
            Some('q') => self.warned == Some(Discard::Leave),
            Some('r') => self.warned == Some(Discard::NextRuleset),
            _ => false,
        }
    }

    /// Writes any unsaved changes to a new file, and says where.
    pub(super) fn rescue(&self, home: &Home) -> Option<String> {
        if !self.bench.has_unsaved_changes() {
            return None;
        }
        let source = &self.bench.setup.sources[0];
        let file = self.bench.file();
        let name = file.as_deref().unwrap_or(Path::new(source.name()));
        let stem = format!(
            "{}.unsaved",
            name.file_stem().unwrap_or_default().to_string_lossy()
        );
        let write_in =
            |folder: &Path| write_numbered(folder, &stem, "ron", source.text().as_bytes());
        // Beside its own file, the copy still finds the ruleset that it extends.
        let file = file
            .as_ref()
            .and_then(|file| std::path::absolute(file).ok());
        let written = match file.as_deref().and_then(Path::parent).map(write_in) {
            Some(Ok(path)) => Ok(path),
            _ => write_in(&home.saves().with_file_name("lab")),
        };
        Some(match written {
            Ok(path) => format!(
                "The lab's unsaved changes are kept in {}.",
                plain_path(&path)
            ),
            Err(cause) => {
                format!(
                    "The lab's unsaved changes are lost, since no copy could be written: {cause}"
                )
            }
        })
    }
}
