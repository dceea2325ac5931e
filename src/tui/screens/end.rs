//! How a run went: its fate, its seed, and forecast against actual for each floor.

use std::io;
use std::path::PathBuf;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout};
use ratatui::style::Stylize;
use ratatui::text::Line;

use super::screen::{Next, Screen};
use super::viewer::Viewer;
use crate::run::{Outcome, Record, Run, by_depth, deeds, verdict};
use crate::source::{counted, plain_path};
use crate::tui::draw::chart;
use crate::tui::draw::widgets::{draw_lines, framed, key_hints, popup_area};
use crate::tui::preferences::theme::Ink;
use crate::tui::session::{Context, Input};
use crate::tui::words::english::capitalised;

pub struct End {
    run: Run,
    record: Record,
    /// The morgue file, if the run has only just ended.
    morgue: Option<io::Result<PathBuf>>,
}

impl End {
    pub fn new(run: Run, morgue: Option<io::Result<PathBuf>>) -> Self {
        Self {
            record: run.record(None),
            run,
            morgue,
        }
    }
}

impl Screen for End {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        let leaves = input.is(KeyCode::Enter) || input.is(KeyCode::Esc);
        match input.key().and_then(|key| key.letter()) {
            // A session is still open only if its save has failed, and quitting is what rescues it.
            _ if leaves && context.session.is_some() => Next::Quit,
            _ if leaves => Next::Pop,
            Some('r') if context.session.is_none() => Next::push(Viewer::new(self.run.clone())),
            Some('q' | 'S') => Next::Quit,
            _ => Next::Unbound,
        }
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let theme = &context.theme;
        let record = &self.record;
        let (title, ink, fate) = match record.outcome {
            Outcome::Won => (
                "Victory",
                Ink::Good,
                format!(
                    "You took {} and {}",
                    self.run.content().world().prize,
                    record.fate()
                ),
            ),
            Outcome::Died => ("You died", Ink::Bad, capitalised(&record.fate())),
            _ => ("The run is over", Ink::Text, capitalised(&record.fate())),
        };
        let footer = if context.session.is_some() {
            key_hints(theme, &[("q", "quit")])
        } else {
            key_hints(theme, &[("r", "replay"), ("Enter", "done"), ("q", "quit")])
        };
        let inner = framed(frame, theme, popup_area(frame.area, 76, 22), title, footer);
        let [top, middle, bottom] = Layout::vertical([
            Constraint::Length(5),
            Constraint::Fill(1),
            Constraint::Length(4),
        ])
        .areas(inner);
        let fact = |name: &str, value: String| {
            Line::from(vec![
                theme.span(Ink::Dim, format!("{name:<7}")),
                theme.span(Ink::Text, value),
            ])
        };
        let fate = theme.span(
            ink,
            format!("{fate}, after {}.", counted(record.turns, "turn")),
        );
        let unranked = if record.ranked {
            ""
        } else {
            ", not ranked: only whole, standard, unassisted runs are"
        };
        let seed = fact("Seed", format!("{}, on {}", record.seed, record.difficulty));
        draw_lines(
            frame,
            top,
            [
                fate.bold().into(),
                seed,
                fact("Score", format!("{}{unranked}", record.score)),
                fact("Deeds", deeds(&self.run)),
            ],
        );
        // One run's chart shows what really happened, even on a floor that was cut short.
        let mut floors = by_depth([record]);
        for (shown, floor) in floors.iter_mut().zip(&record.floors) {
            shown.actual = floor.actual;
        }
        chart::draw(frame, middle, &floors, theme);
        let mut notes = vec![
            Line::default(),
            theme.span(Ink::Text, verdict([record])).into(),
        ];
        if record.outcome != Outcome::Won {
            notes.push(
                theme
                    .span(
                        Ink::Dim,
                        "* Cut short, so counted as at least its forecast.",
                    )
                    .into(),
            );
        }
        notes.extend(self.morgue.as_ref().map(|written| {
            match written {
                Ok(path) => fact("Morgue", plain_path(path)),
                Err(cause) => theme
                    .span(
                        Ink::Bad,
                        format!("The morgue file could not be written: {cause}"),
                    )
                    .into(),
            }
        }));
        draw_lines(frame, bottom, notes);
    }
}
