//! How a run went: its fate, its story, forecast against actual, and the player's habits.

use std::io;
use std::path::PathBuf;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;

use super::screen::{Next, Screen};
use super::scrolling::page_scroll;
use super::viewer::Viewer;
use crate::run::{Outcome, Record, Run, by_depth, deeds, range_verdict, verdict};
use crate::source::{counted, plain_path};
use crate::tui::draw::chart;
use crate::tui::draw::widgets::{draw_lines, framed, key_hints, popup_area, wrapped};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::{Ink, Theme};
use crate::tui::session::{Context, Input};
use crate::tui::words::english::capitalised;

pub struct End {
    run: Run,
    record: Record,
    /// These two take a reading of the whole journal, so they are kept.
    story: Vec<(u32, String)>,
    portrait: Vec<String>,
    /// The morgue file, if the run has only just ended.
    morgue: Option<io::Result<PathBuf>>,
    page: EndPage,
    /// The first line of the story that is shown.
    top: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum EndPage {
    Story,
    Forecast,
    Habits,
}

impl End {
    pub fn new(run: Run, morgue: Option<io::Result<PathBuf>>) -> Self {
        Self {
            record: run.record(None),
            story: run.story(),
            portrait: run.portrait(),
            run,
            morgue,
            page: EndPage::Story,
            top: 0,
        }
    }

    fn draw_story(&mut self, frame: &mut Buffer, area: Rect, theme: &Theme) {
        let mut lines = Vec::new();
        for (depth, told) in self.story.clone() {
            let depth = theme.span(Ink::Accent, format!("{depth:>2} "));
            let line = Line::from(vec![depth, theme.span(Ink::Text, told)]);
            lines.extend(wrapped(line, area.width.into()));
        }
        self.top = self.top.min(lines.len().saturating_sub(area.height.into()));
        draw_lines(frame, area, lines.into_iter().skip(self.top));
    }

    /// One run's chart shows what really happened, even on a floor that was cut short.
    fn draw_forecast(&self, frame: &mut Buffer, area: Rect, theme: &Theme) {
        let record = &self.record;
        let [chart, foot] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(3)]).areas(area);
        let mut floors = by_depth([record]);
        for (shown, floor) in floors.iter_mut().zip(&record.floors) {
            shown.actual = floor.actual;
        }
        chart::draw(frame, chart, &floors, theme);
        let mut notes = vec![
            theme.span(Ink::Text, verdict([record])).into(),
            theme.span(Ink::Text, range_verdict([record])).into(),
        ];
        if record.outcome != Outcome::Won {
            let note = "* Cut short, so counted as at least its forecast.";
            notes.push(theme.span(Ink::Dim, note).into());
        }
        draw_lines(frame, foot, notes);
    }
}

impl Screen for End {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        if let Some(rows) = page_scroll(input, context) {
            self.top = self.top.saturating_add_signed(rows);
            return Next::Stay;
        }
        let leaves = input.is(KeyCode::Enter) || input.is(KeyCode::Esc);
        match input.key().and_then(|key| key.letter()) {
            // A session is still open only if its save has failed, and quitting is what rescues it.
            _ if leaves && context.session.is_some() => Next::Quit,
            _ if leaves => Next::Pop,
            Some('r') if context.session.is_none() => Next::push(Viewer::new(self.run.clone())),
            Some('f') => {
                self.page = match self.page {
                    EndPage::Story => EndPage::Forecast,
                    EndPage::Forecast => EndPage::Habits,
                    EndPage::Habits => EndPage::Story,
                };
                Next::Stay
            }
            Some('q') => Next::Quit,
            _ if context.action(input) == Some(Action::SaveAndQuit) => Next::Quit,
            _ => Next::Unbound,
        }
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let theme = &context.theme;
        let record = self.record.clone();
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
        let mut keys = match self.page {
            EndPage::Story => vec![("↑↓", "scroll"), ("f", "forecast")],
            EndPage::Forecast => vec![("f", "how you play")],
            EndPage::Habits => vec![("f", "story")],
        };
        if context.session.is_none() {
            keys.extend([("r", "replay"), ("Enter", "done")]);
        }
        keys.push(("q", "quit"));
        let footer = key_hints(theme, &keys);
        let inner = framed(frame, theme, popup_area(frame.area, 76, 22), title, footer);
        let [top, middle, bottom] = Layout::vertical([
            Constraint::Length(5),
            Constraint::Fill(1),
            Constraint::Length(1),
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
        } else if self.run.is_adaptive() {
            ", not ranked: the floors followed your form"
        } else {
            ", not ranked: only whole, standard, unassisted runs are"
        };
        let seed = fact(
            "Seed",
            format!(
                "{}, on {}, as {}",
                record.seed,
                record.difficulty,
                self.run.hero_in_words()
            ),
        );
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
        match self.page {
            EndPage::Story => self.draw_story(frame, middle, theme),
            EndPage::Forecast => self.draw_forecast(frame, middle, theme),
            EndPage::Habits => {
                let lines = self.portrait.iter();
                draw_lines(
                    frame,
                    middle,
                    lines.map(|line| theme.span(Ink::Text, line.clone()).into()),
                );
            }
        }
        let morgue = self.morgue.as_ref().map(|written| match written {
            Ok(path) => fact("Morgue", plain_path(path)),
            Err(cause) => theme
                .span(
                    Ink::Bad,
                    format!("The morgue file could not be written: {cause}"),
                )
                .into(),
        });
        draw_lines(frame, bottom, morgue);
    }
}
