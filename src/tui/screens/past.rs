//! Past runs: the scores, the forecast's record over all of them, and the way to their replays.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::menu::Menu;
use super::play;
use super::screen::{Next, Screen};
use super::scrolling::page_scroll;
use super::viewer::Viewer;
use crate::run::{Home, Record, by_depth, load, range_verdict, verdict};
use crate::tui::draw::chart;
use crate::tui::draw::widgets::{draw_lines, fitted, framed, key_hints};
use crate::tui::preferences::theme::Ink;
use crate::tui::session::{Context, Input};

pub struct PastRuns {
    /// The ranked runs, best first, and then the others, latest first.
    records: Vec<Record>,
    unreadable: usize,
    selected: usize,
    /// Where the list was last drawn, and the first row that fitted.
    list: Rect,
    first_shown: usize,
}

#[derive(PartialEq, Eq)]
enum OpenTo {
    Watch,
    Resume,
}

fn ranked_score(record: &Record) -> Option<u64> {
    record.ranked.then_some(record.score)
}

impl PastRuns {
    pub fn new(home: &Home) -> Self {
        let (mut records, faults) = home.records();
        records.reverse();
        records.sort_by_key(|record| Reverse(ranked_score(record)));
        Self {
            records,
            unreadable: faults.len(),
            selected: 0,
            list: Rect::ZERO,
            first_shown: 0,
        }
    }

    fn open(&self, context: &mut Context, open_to: OpenTo) -> Next {
        let Some(path) = self
            .records
            .get(self.selected)
            .and_then(|record| record.save.as_deref())
            .map(Path::new)
        else {
            return Next::Stay;
        };
        let opened = if open_to == OpenTo::Resume {
            play::resume(context, path).map(Next::Replace)
        } else {
            load(path)
                .map(|loaded| {
                    Next::push(
                        Viewer::new(loaded.run)
                            .saved_in(path)
                            .warning_of(loaded.damage),
                    )
                })
                .map_err(Into::into)
        };
        opened.unwrap_or_else(|fault| Next::push(Menu::refusal(&fault, &context.theme)))
    }
}

impl Screen for PastRuns {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        let row = match input {
            _ if input.is(KeyCode::Esc) || input.is('q') => return Next::Pop,
            _ if input.is(KeyCode::Enter) => return self.open(context, OpenTo::Watch),
            _ if input.is('c') => return self.open(context, OpenTo::Resume),
            Input::Click(cell) if self.list.contains(cell) => {
                match self.first_shown + usize::from(cell.y - self.list.y) {
                    row if row == self.selected => return self.open(context, OpenTo::Watch),
                    row => row,
                }
            }
            _ => match page_scroll(input, context) {
                Some(rows) => self.selected.saturating_add_signed(rows),
                None => return Next::Unbound,
            },
        };
        self.selected = row.min(self.records.len().saturating_sub(1));
        Next::Stay
    }

    /// Watching a run may have marked it as assisted, and taken it out of the ranking.
    fn revealed(&mut self) {
        let Some(record) = self.records.get_mut(self.selected) else {
            return;
        };
        if let Some(path) = record.save.clone().map(PathBuf::from)
            && let Ok(loaded) = load(&path)
        {
            *record = loaded.run.record(Some(&path));
        }
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let theme = &context.theme;
        let footer = key_hints(
            theme,
            &[("Enter", "replay"), ("c", "continue"), ("Esc", "back")],
        );
        let inner = framed(frame, theme, frame.area, "Past runs and scores", footer);
        let rows = [
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(inner.height * 2 / 5 + 2),
            Constraint::Length(2),
        ];
        let [heading, list, middle, bottom] = Layout::vertical(rows).areas(inner);
        let faults = if self.unreadable > 0 {
            format!(" ({} damaged: see `keydelve runs`)", self.unreadable)
        } else {
            String::new()
        };
        draw_lines(
            frame,
            heading,
            [theme
                .span(
                    Ink::Dim,
                    format!("score  {:<27} turns  fate{faults}", "seed"),
                )
                .into()],
        );
        let first = (self.selected + 1).saturating_sub(list.height.into());
        self.list = list;
        self.first_shown = first;
        let line = |(index, record): (usize, &Record)| {
            let text = format!(
                "{:>5}  {} {} {:>5}  {}",
                ranked_score(record).map_or("-".into(), |score| score.to_string()),
                fitted(&record.seed.to_string(), 18),
                fitted(&record.difficulty, 8),
                record.turns,
                record.fate()
            );
            let line = Line::from(theme.span(Ink::Text, text));
            if index == self.selected {
                line.patch_style(theme.selected())
            } else {
                line
            }
        };
        draw_lines(
            frame,
            list,
            self.records.iter().enumerate().skip(first).map(line),
        );
        let earnest = || self.records.iter().filter(|record| !record.practice);
        if earnest().next().is_some() {
            chart::draw(frame, middle, &by_depth(earnest()), theme);
        }
        draw_lines(
            frame,
            bottom,
            [verdict(earnest()), range_verdict(earnest())]
                .map(|text| theme.span(Ink::Text, text).into()),
        );
    }
}
