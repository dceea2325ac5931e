//! The designer's workbench: a floor, its derivation, the rules and the targets, all remade as they change.

mod actions;
mod bench;
mod page;
mod pictures;
mod rules;
mod steps;
#[cfg(test)]
mod tests;

use std::io;
use std::path::PathBuf;
use std::process::ExitStatus;
use std::time::Duration;

use actions::Question;
use bench::Bench;
use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use rules::Rules;
use steps::Steps;

use super::overlay::inspector::Inspector;
use super::overlay::rows_moved;
use super::overlay::survey::Survey;
use super::overlay::tabs::Tabs;
use super::screen::{Context, Input, Next, Reads, Screen};
use super::screens::prompt::{Typed, Typing};
use crate::generator::{Level, Setup};
use crate::seed::Seed;
use crate::source::{SourceError, Warnings};

/// How often the ruleset's file is read for changes.
const POLL: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Floor,
    Map,
    Steps,
    Rules,
    Targets,
}

const TABS: [(Tab, &str); 5] = [
    (Tab::Floor, "Floor"),
    (Tab::Map, "Map"),
    (Tab::Steps, "Steps"),
    (Tab::Rules, "Rules"),
    (Tab::Targets, "Targets"),
];

struct Lab {
    bench: Bench,
    tabs: Tabs<Tab>,
    /// These two show the last good floor, if there has been one. Its steps are traced when they are first wanted.
    inspector: Option<Inspector>,
    steps: Option<Steps>,
    rules: Rules,
    /// The selected line of the targets' report, below its heading.
    target: usize,
    question: Option<(Question, Typing)>,
    /// Why the floor on show is not the one asked for. Stays until one is made, or it is dismissed.
    error: Option<String>,
    /// Why the last key failed. It is shown over the error, until the next key.
    refusal: Option<String>,
    /// The warnings that have been dismissed.
    dismissed: Vec<SourceError>,
    /// Stays until the next key.
    notice: Option<String>,
    /// Whether the designer has been told that the unsaved changes are about to be lost.
    warned: bool,
    warned_of_play: bool,
    showing_help: bool,
}

/// The lab, on a ruleset that came from `file` or is built in. `warnings` are those of reading the setup.
pub fn open(
    setup: Setup,
    warnings: &Warnings,
    file: Option<PathBuf>,
    seed: Seed,
    depth: u32,
) -> Result<Box<dyn Screen>, String> {
    let mut lab = Lab {
        bench: Bench::new(setup, warnings, file, seed, depth)?,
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
        warned: false,
        warned_of_play: false,
        showing_help: false,
    };
    lab.remake();
    Ok(Box::new(lab))
}

impl Lab {
    fn level(&self) -> Option<&Level> {
        self.inspector.as_ref().map(|inspector| &inspector.survey.level)
    }

    /// The warnings are all on show for as long as any of them is new.
    fn shows_warnings(&self) -> bool {
        self.bench.warnings().iter().any(|warning| !self.dismissed.contains(warning))
    }

    fn steps(&mut self) -> Option<&mut Steps> {
        let level = &self.inspector.as_ref()?.survey.level;
        Some(self.steps.get_or_insert_with(|| Steps::trace(&self.bench.generator, level)))
    }

    /// Shows the floor for the present choices. An error leaves the last one on show.
    fn try_remake(&mut self) -> Result<(), String> {
        let (level, game) = self.bench.make()?;
        (self.inspector, self.steps) = (Some(Inspector::new(Survey::new(level), game, false)), None);
        (self.error, self.warned) = (self.bench.file_error.as_ref().map(ToString::to_string), false);
        Ok(())
    }

    fn remake(&mut self) {
        if let Err(error) = self.try_remake() {
            // A mistake in the file is newer than the text that has just failed.
            self.error = Some(self.bench.file_error.as_ref().map_or(error, ToString::to_string));
        }
    }

    /// Unsaved changes are given up only at the second time of asking.
    fn may_discard(&mut self) -> bool {
        let may = !self.bench.has_unsaved_changes() || std::mem::replace(&mut self.warned, true);
        self.notice = (!may).then(|| {
            "There are unsaved changes. Press w to save them, or do that again to lose them.".into()
        });
        may
    }

    fn respond(&mut self, input: Input, context: &mut Context) -> Result<Next, String> {
        let had_changes = self.bench.has_unsaved_changes();
        if self.bench.reload() {
            let loses = had_changes && self.bench.file_error.is_none();
            let outcome = if loses { "replaces your unsaved changes" } else { "was read again" };
            self.notice = Some(format!("The file has changed, and {outcome}."));
            self.refusal = None;
            self.remake();
        }
        if input == Input::Tick {
            return Ok(Next::Stay);
        }
        self.notice = None;
        let letter = input.key().and_then(|key| key.letter());
        let was_refused = self.refusal.take().is_some();
        if let Some((question, mut typing)) = self.question.take() {
            match typing.input(input) {
                Typed::More => self.question = Some((question, typing)),
                Typed::Done(text) => return self.answer(question, &text),
                Typed::Cancelled => {}
            }
        } else if self.showing_help || input.is('?') {
            self.showing_help = !self.showing_help;
        } else if input.is(KeyCode::Esc) && (was_refused || self.error.is_some()) {
            self.error = None;
        } else if input.is(KeyCode::Esc) && self.shows_warnings() {
            self.dismissed = self.bench.warnings().into_iter().cloned().collect();
        } else if input.is('!') {
            self.dismissed.clear();
            self.notice = self.bench.warnings().is_empty().then(|| "There are no warnings.".into());
        } else if input.is(KeyCode::Esc) || input.is('q') {
            return Ok(if self.may_discard() { Next::Pop } else { Next::Stay });
        } else if let Some(outcome) = letter.and_then(|letter| self.command(letter, context)) {
            return outcome;
        } else if letter.is_some_and(|letter| letter != 'g') && context.action(input).is_none() {
            return Ok(Next::Unbound);
        } else {
            self.browse(input, context);
        }
        Ok(Next::Stay)
    }

    fn browse(&mut self, input: Input, context: &Context) {
        let (tab, ruleset) = (self.tabs.current(), self.bench.generator.ruleset());
        match tab {
            _ if self.tabs.input(input) => {
                // Leaving the steps turns the rules to the one that was on show.
                if let Some(name) = self.steps.as_ref().and_then(Steps::rule).filter(|_| tab == Tab::Steps) {
                    self.rules.select(name, ruleset);
                }
            }
            Tab::Floor | Tab::Map => {
                if let Some(inspector) = &mut self.inspector {
                    inspector.input(input, context);
                }
            }
            Tab::Steps => {
                if let Some(steps) = self.steps() {
                    steps.input(input, context);
                }
            }
            Tab::Rules => self.rules.input(input, ruleset, context),
            Tab::Targets => self.target = self.target.saturating_add_signed(rows_moved(input, context)),
        }
    }
}

impl Screen for Lab {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        self.respond(input, context).unwrap_or_else(|error| {
            self.refusal = Some(error);
            Next::Stay
        })
    }

    fn lent(&mut self, ended: io::Result<ExitStatus>, context: &mut Context) {
        self.input(Input::Tick, context);
        let editor = actions::editor_setting().unwrap_or_default();
        match ended {
            Err(cause) => self.refusal = Some(format!("The editor `{editor}` could not be started: {cause}")),
            Ok(status) if !status.success() => {
                self.notice = Some(format!("The editor `{editor}` failed ({status})."))
            }
            Ok(_) => {}
        }
    }

    fn reads(&self) -> Reads {
        if self.question.is_some() { Reads::Text } else { Reads::Choices }
    }

    fn cursor(&self) -> Option<Position> {
        self.question.as_ref().map(|(_, typing)| typing.caret)
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        self.draw_page(frame, context);
    }

    fn wakes_in(&self, _: &Context) -> Option<Duration> {
        self.bench.file.is_some().then_some(POLL)
    }
}
