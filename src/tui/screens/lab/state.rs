//! What the lab holds, and how it remakes the floor on show.

use super::bench::Bench;
use super::question::Question;
use super::rules::Rules;
use super::steps::Steps;
use crate::generator::Level;
use crate::source::SourceError;
use crate::tui::screens::overlay::dossier::Dossier;
use crate::tui::screens::overlay::inspector::Inspector;
use crate::tui::screens::overlay::tabs::Tabs;
use crate::tui::screens::prompt::Typing;

/// A way to give up unsaved changes. A warning of one is no warning of another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Discard {
    Leave,
    NextRuleset,
    OpenRuleset,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LabTab {
    Floor,
    Map,
    Steps,
    Rules,
    Targets,
}

pub const TABS: [(LabTab, &str); 5] = [
    (LabTab::Floor, "Floor"),
    (LabTab::Map, "Map"),
    (LabTab::Steps, "Steps"),
    (LabTab::Rules, "Rules"),
    (LabTab::Targets, "Targets"),
];

pub struct Lab {
    pub bench: Bench,
    pub tabs: Tabs<LabTab>,
    /// These two show the last good floor, if there has been one. Its steps are traced when they
    /// are first wanted.
    pub inspector: Option<Inspector>,
    pub steps: Option<Steps>,
    pub rules: Rules,
    /// The selected line of the targets' report, below its heading.
    pub target: usize,
    pub question: Option<(Question, Typing)>,
    /// Why the floor on show is not the one asked for. Stays until one is made, or it is dismissed.
    pub error: Option<String>,
    /// Why the last key failed. It is shown over the error, until the next key.
    pub refusal: Option<String>,
    /// The warnings that have been dismissed.
    pub dismissed: Vec<SourceError>,
    /// Stays until the next key.
    pub notice: Option<String>,
    /// What the designer has just been told would lose the unsaved changes.
    pub warned: Option<Discard>,
    /// The first line of the help that is on show, while it is.
    pub help_top: Option<usize>,
}

impl Lab {
    pub fn new(bench: Bench) -> Self {
        let mut lab = Self {
            bench,
            tabs: Tabs::new(&TABS),
            inspector: None,
            steps: None,
            rules: Rules::default(),
            target: 0,
            question: None,
            error: None,
            refusal: None,
            dismissed: Vec::new(),
            notice: None,
            warned: None,
            help_top: None,
        };
        lab.remake();
        lab
    }

    pub fn level(&self) -> Option<&Level> {
        self.inspector
            .as_ref()
            .map(|inspector| &inspector.dossier.level)
    }

    /// The warnings are all on show for as long as any of them is new.
    pub fn shows_warnings(&self) -> bool {
        self.bench
            .warnings()
            .iter()
            .any(|warning| !self.dismissed.contains(warning))
    }

    pub fn steps(&mut self) -> Option<&mut Steps> {
        let level = &self.inspector.as_ref()?.dossier.level;
        Some(
            self.steps
                .get_or_insert_with(|| Steps::trace(&self.bench.generator, level)),
        )
    }

    /// Shows the floor for the present choices. An error leaves the last one on show.
    pub fn try_remake(&mut self) -> Result<(), String> {
        let (level, game) = self.bench.make()?;
        self.inspector = Some(Inspector::new(Dossier::new(level), game, false));
        self.steps = None;
        self.error = self.bench.file_error.as_ref().map(ToString::to_string);
        self.warned = None;
        Ok(())
    }

    pub fn remake(&mut self) {
        if let Err(error) = self.try_remake() {
            // A mistake in the file is newer than the text that has just failed.
            self.error = Some(
                self.bench
                    .file_error
                    .as_ref()
                    .map_or(error, ToString::to_string),
            );
        }
    }
}
