//! The designer's workbench: a floor, its derivation, the rules and the targets, all remade as they
//! change.

mod actions;
mod bench;
mod page;
mod pictures;
mod rules;
mod steps;
#[cfg(test)]
pub(super) mod tests;
mod unsaved;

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
use unsaved::Discard;

use super::keys::Key;
use super::overlay::inspector::Inspector;
use super::overlay::rows_moved;
use super::overlay::survey::Survey;
use super::overlay::tabs::Tabs;
use super::screen::{Context, Input, Next, Reads, Screen};
use super::screens::history::page_scroll;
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
    /// These two show the last good floor, if there has been one. Its steps are traced when they
    /// are first wanted.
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
    /// What the designer has just been told would lose the unsaved changes.
    warned: Option<Discard>,
    /// The first line of the help that is on show, while it is.
    help_top: Option<usize>,
}

/// The lab, on a ruleset that came from `file` or is built in. `warnings` are those of reading the
/// setup.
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
        warned: None,
        help_top: None,
    };
    lab.remake();
    Ok(Box::new(lab))
}

impl Lab {
    fn level(&self) -> Option<&Level> {
        self.inspector
            .as_ref()
            .map(|inspector| &inspector.survey.level)
    }

    /// The warnings are all on show for as long as any of them is new.
    fn shows_warnings(&self) -> bool {
        self.bench
            .warnings()
            .iter()
            .any(|warning| !self.dismissed.contains(warning))
    }

    fn steps(&mut self) -> Option<&mut Steps> {
        let level = &self.inspector.as_ref()?.survey.level;
        Some(
            self.steps
                .get_or_insert_with(|| Steps::trace(&self.bench.generator, level)),
        )
    }

    /// Shows the floor for the present choices. An error leaves the last one on show.
    fn try_remake(&mut self) -> Result<(), String> {
        let (level, game) = self.bench.make()?;
        (self.inspector, self.steps) =
            (Some(Inspector::new(Survey::new(level), game, false)), None);
        (self.error, self.warned) = (
            self.bench.file_error.as_ref().map(ToString::to_string),
            None,
        );
        Ok(())
    }

    fn remake(&mut self) {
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

    fn respond(&mut self, input: Input, context: &mut Context) -> Result<Next, String> {
        let had_changes = self.bench.has_unsaved_changes();
        if self.bench.reload() {
            let loses = had_changes && self.bench.file_error.is_none();
            let outcome = if loses {
                "replaces your unsaved changes"
            } else {
                "was read again"
            };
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
        } else if let Some(top) = self.help_top {
            self.help_top = page_scroll(input, context).map(|rows| top.saturating_add_signed(rows));
        } else if input.is('?') {
            self.help_top = Some(0);
        } else if input.is(KeyCode::Esc) && (was_refused || self.error.is_some()) {
            self.error = None;
        } else if input.is(KeyCode::Esc) && self.shows_warnings() {
            self.dismissed = self.bench.warnings().into_iter().cloned().collect();
        } else if input.is('!') {
            self.dismissed.clear();
            self.notice = self
                .bench
                .warnings()
                .is_empty()
                .then(|| "There are no warnings.".into());
        } else if input.is(KeyCode::Esc) || input.is('q') {
            return Ok(if self.may_discard(Discard::Leave) {
                Next::Pop
            } else {
                Next::Stay
            });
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
                if let Some(name) = self
                    .steps
                    .as_ref()
                    .and_then(Steps::rule)
                    .filter(|_| tab == Tab::Steps)
                {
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
            Tab::Targets => {
                self.target = self
                    .target
                    .saturating_add_signed(rows_moved(input, context))
            }
        }
    }
}

impl Screen for Lab {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        let warned = self.warned;
        let next = self.respond(input, context).unwrap_or_else(|error| {
            self.refusal = Some(error);
            Next::Stay
        });
        // A warning lapses with the next key, unless that goes towards naming a ruleset again.
        let names_a_ruleset = matches!(self.question, Some((Question::Ruleset, _)));
        if input != Input::Tick && self.warned == warned && !names_a_ruleset {
            self.warned = None;
        }
        next
    }

    fn is_final(&self, key: Key) -> bool {
        self.discards_or_writes(key)
    }

    fn cut_short(&mut self, context: &Context) -> Option<String> {
        self.rescue(&context.home)
    }

    fn lent(&mut self, ended: io::Result<ExitStatus>, context: &mut Context) {
        self.input(Input::Tick, context);
        let editor = actions::editor_setting().unwrap_or_default();
        match ended {
            Err(cause) => {
                self.refusal = Some(format!(
                    "The editor `{editor}` could not be started: {cause}"
                ))
            }
            Ok(status) if !status.success() => {
                self.notice = Some(format!("The editor `{editor}` failed ({status})."))
            }
            Ok(_) => {}
        }
    }

    fn reads(&self) -> Reads {
        if self.question.is_some() {
            return Reads::Text;
        }
        // Saving asks for a name only while there is no file.
        let asking = if self.bench.file.is_some() {
            "sox="
        } else {
            "sox=we"
        };
        Reads::Lab {
            asking,
            acting: "n<,>.tr+-we!qg",
        }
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
