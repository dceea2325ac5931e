//! Stepping through a derivation. Each rewrite is shown twice: with its match lit, and then with its result.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Paragraph, Widget, Wrap};

use super::pictures::Figure;
use crate::generator::Level;
use crate::grammar::Step;
use crate::grid::Dir;
use crate::source::plain;
use crate::tui::keys::Action;
use crate::tui::screen::{Context, Input};
use crate::tui::theme::{Ink, Theme};
use crate::tui::widgets::{bar, draw_lines};

pub struct Steps {
    steps: Vec<Step>,
    /// How many of them shape the floor. The rest fill it.
    shaping: usize,
    /// Each thing to show: a step, and whether it is still only matched.
    frames: Vec<(usize, bool)>,
    at: usize,
    figure: Figure,
}

impl Steps {
    /// Takes the level's record of its derivation.
    pub fn take(level: &mut Level) -> Self {
        let mut steps = std::mem::take(&mut level.workings.shape_steps);
        let shaping = steps.len();
        steps.append(&mut level.workings.object_steps);
        let frames = (0..steps.len()).flat_map(|step| [(step, true), (step, false)]);
        let frames = frames.filter(|&(step, matched)| !matched || (step != 0 && step != shaping)).collect();
        let mut taken = Self { steps, shaping, frames, at: 0, figure: Figure::default() };
        taken.go_to(0);
        taken
    }

    fn go_to(&mut self, frame: usize) {
        self.at = frame.min(self.frames.len().saturating_sub(1));
        if let Some(&(step, matched)) = self.frames.get(self.at) {
            let graph = &self.steps[step - usize::from(matched)].graph;
            if !self.figure.shows(graph) {
                self.figure = Figure::new(graph.clone(), &self.figure);
            }
        }
    }

    /// The rule that is on show.
    pub fn rule(&self) -> Option<&str> {
        self.frames.get(self.at).map(|&(step, _)| self.steps[step].rule.as_str())
    }

    pub fn input(&mut self, input: Input, context: &Context) {
        let shaped = self.frames.iter().rposition(|&(step, _)| step < self.shaping).unwrap_or(0);
        match context.action(input) {
            _ if input.is(KeyCode::Home) => self.go_to(if self.at > shaped { shaped } else { 0 }),
            _ if input.is(KeyCode::End) => self.go_to(if self.at < shaped { shaped } else { usize::MAX }),
            Some(Action::Move(Dir::E)) => self.go_to(self.at + 1),
            Some(Action::Move(Dir::W)) => self.go_to(self.at.saturating_sub(1)),
            Some(Action::Move(Dir::S)) => self.go_to(self.at + 10),
            Some(Action::Move(Dir::N)) => self.go_to(self.at.saturating_sub(10)),
            Some(Action::Run(dir)) => self.figure.diagram.pan(dir),
            _ => {}
        }
    }

    pub fn draw(&mut self, frame: &mut Buffer, area: Rect, theme: &Theme) {
        let Some(&(index, matched)) = self.frames.get(self.at) else {
            return draw_lines(
                frame,
                area,
                [theme.span(Ink::Dim, "No rule was applied to this floor.").into()],
            );
        };
        let rows = [Constraint::Fill(1), Constraint::Length(1), Constraint::Length(3.min(area.height / 5))];
        let [graph, heading, caption] = Layout::vertical(rows).areas(area);
        let step = &self.steps[index];
        let (lit, ink, verb) = if matched {
            (&step.matched, Ink::Shield, "matches")
        } else {
            (&step.written, Ink::Good, "writes")
        };
        self.figure.draw(frame, graph, (lit, ink), theme);

        let (stage, number, count) = match index.checked_sub(self.shaping) {
            None => ("shape", index, self.shaping),
            Some(number) => ("objects", number, self.steps.len() - self.shaping),
        };
        let what = if number == 0 {
            "the graph to start from".into()
        } else {
            format!("\"{}\" {verb}", plain(&step.rule))
        };
        let mut line =
            Line::from_iter(bar(theme, Ink::Accent, self.at as i32, self.frames.len() as i32 - 1, 10));
        line.extend([
            theme.span(Ink::Text, format!(" {stage} {number}/{}  ", count - 1)),
            theme.span(ink, what),
        ]);
        draw_lines(frame, heading, [line]);
        let described = if number == 0 { self.figure.ids() } else { lit.clone() };
        Paragraph::new(self.figure.caption(&described, theme))
            .wrap(Wrap { trim: true })
            .render(caption, frame);
    }
}
