//! The designer's workbench: a floor, its derivation, the rules and the targets, all remade as they
//! change.

mod actions;
mod bench;
#[cfg(test)]
mod failure_tests;
mod faults;
mod inputs;
mod inquest;
mod page;
mod pictures;
mod question;
mod reasons;
mod rolling;
mod rules;
mod state;
mod steps;
#[cfg(test)]
pub(in crate::tui) mod tests;
mod unsaved;

use std::io;
use std::process::ExitStatus;
use std::time::Duration;

use bench::Bench;
use crossterm::event::KeyCode;
pub use inputs::Watched;
use question::Question;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use state::{Discard, Lab, LabTab};
use steps::Steps;

use super::prompt::Typed;
use super::screen::{Next, Reads, Screen};
use super::scrolling::page_scroll;
use crate::generator::Setup;
use crate::seed::Seed;
use crate::source::Warnings;
use crate::tui::preferences::keystroke::Keystroke;
use crate::tui::session::{Context, Input};

/// How often the files are read for changes.
const POLL: Duration = Duration::from_millis(250);

/// The lab, on a setup that came from the `watched` files. `warnings` are those of reading the
/// setup.
pub fn open(
    setup: Setup,
    warnings: &Warnings,
    watched: Watched,
    seed: Seed,
    depth: u32,
) -> Result<Box<dyn Screen>, String> {
    let bench = Bench::new(setup, warnings, watched, seed, depth)?;
    Ok(Box::new(Lab::new(bench)))
}

impl Lab {
    fn respond(&mut self, input: Input, context: &mut Context) -> Result<Next, String> {
        let had_changes = self.bench.has_unsaved_changes();
        if self.bench.reload() {
            let loses = had_changes && !self.bench.has_unsaved_changes();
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
        } else if input.is(KeyCode::Esc) && self.inquest.is_some() && self.inspector.is_some() {
            (self.inquest, self.steps) = (None, None);
        } else if input.is(KeyCode::Esc) && self.shows_warnings() {
            self.dismissed = self.bench.warnings.clone();
        } else if input.is('!') {
            self.dismissed.clear();
            self.notice = self
                .bench
                .warnings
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
        let tab = self.tabs.current();
        let generator = self.generator();
        let ruleset = generator.ruleset();
        match tab {
            _ if self.tabs.input(input) => {
                // Leaving the steps turns the rules to the one that was on show.
                if tab == LabTab::Steps
                    && let Some(name) = self.steps.as_ref().and_then(Steps::rule)
                {
                    self.rules.select(name, ruleset);
                }
            }
            LabTab::Floor | LabTab::Map => {
                if let Some(inquest) = &mut self.inquest {
                    inquest.input(input, context);
                } else if let Some(inspector) = &mut self.inspector {
                    inspector.input(input, context);
                }
            }
            LabTab::Steps => {
                if let Some(steps) = self.steps() {
                    steps.input(input, context);
                }
            }
            LabTab::Rules => self.rules.input(input, ruleset, context),
            LabTab::Targets => {
                self.target = self
                    .target
                    .saturating_add_signed(page_scroll(input, context).unwrap_or(0))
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

    fn is_final(&self, key: Keystroke) -> bool {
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
        let asking = if self.bench.file().is_some() {
            "soxT="
        } else {
            "soxT=we"
        };
        Reads::Lab {
            asking,
            acting: "n<,>.tr+-we!qgfcd",
        }
    }

    fn cursor(&self) -> Option<Position> {
        self.question.as_ref().map(|(_, typing)| typing.caret)
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        self.draw_page(frame, context);
    }

    fn wakes_in(&self, _: &Context) -> Option<Duration> {
        (!self.bench.watched.is_empty()).then_some(POLL)
    }
}
