//! What the lab holds, and how it remakes the floor on show.

use std::sync::Arc;

use super::bench::Bench;
use super::inquest::Inquest;
use super::question::Question;
use super::rules::Rules;
use super::steps::Steps;
use crate::generator::{Generator, Kept, Level, MAX_SETBACKS, Take};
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
    /// A failed attempt that is on show in place of the floor. `steps` are then its own.
    pub inquest: Option<Inquest>,
    pub kept: Kept,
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
            inquest: None,
            kept: Kept::default(),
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
            .warnings
            .iter()
            .any(|warning| !self.dismissed.contains(warning))
    }

    /// The one whose floor or failed attempt is on show.
    pub fn generator(&self) -> Arc<Generator> {
        Arc::clone(
            self.inquest
                .as_ref()
                .map_or(&self.bench.generator, |it| &it.generator),
        )
    }

    pub fn steps(&mut self) -> Option<&mut Steps> {
        if self.inquest.is_some() {
            return self.steps.as_mut();
        }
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
        self.inquest = None;
        self.error = self.bench.file_error.as_ref().map(ToString::to_string);
        self.warned = None;
        Ok(())
    }

    pub fn remake(&mut self) {
        if let Err(error) = self.try_remake() {
            // A mistake in the file is newer than the text that has just failed.
            self.error = self.bench.file_error.as_ref().map(ToString::to_string);
            let was_looking = self.inquest.take().is_some();
            self.steps = None;
            if self.bench.has_failed && (was_looking || self.inspector.is_none()) {
                self.next_failure();
            }
            if self.error.is_none() && self.inquest.is_none() {
                let hint = if self.bench.has_failed {
                    "\nf shows how it failed."
                } else {
                    ""
                };
                self.error = Some(error + hint);
            }
        }
    }

    /// Shows the next attempt that failed, or after the last of them the floor again.
    pub fn next_failure(&mut self) {
        let generator = Arc::clone(&self.bench.latest);
        let first = self.inquest.take().map_or(0, |it| it.attempt + 1);
        self.steps = None;
        let (seed, depth) = (&self.bench.seed, self.bench.depth.min(generator.depths()));
        // An attempt after the last that was begun has no bearing on the floor.
        let begun = match self.level() {
            Some(level) if !self.bench.has_failed => level.workings.attempts,
            _ => MAX_SETBACKS as u32,
        };
        for take in (first..begun).map(Take::of_attempt) {
            let retake = generator.retake(seed, depth, take);
            if let Err(setback) = &retake.outcome {
                self.inquest = Some(Inquest::new(Arc::clone(&generator), &retake, setback));
                self.steps = Some(Steps::of(retake, generator.ruleset()));
                return;
            }
        }
        if first == 0 {
            self.notice = Some("No attempt at this floor failed.".into());
        } else if self.inspector.is_none() {
            self.next_failure();
        }
    }
}
