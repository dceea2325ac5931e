//! Stepping through a derivation. Each rewrite is shown twice: with its match lit, and then with
//! its result.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::text::Line;
use ratatui::widgets::{Paragraph, Widget, Wrap};

use super::pictures::Figure;
use super::reasons::RuleTrail;
use crate::generator::{Generator, Level, Retake, Ruleset};
use crate::grammar::Step;
use crate::grid::Dir;
use crate::source::plain;
use crate::tui::draw::widgets::{bar, draw_lines};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::{Ink, Theme};
use crate::tui::session::{Context, Input};

/// Every step keeps a picture of the whole graph, so the memory grows with the square of the rooms.
pub const MOST_ROOMS: usize = 300;
/// Each picture is laid out to fit here if it can, which is what an 80x24 window has.
const PANE: Size = Size::new(80, 18);

/// One thing to show.
#[derive(Clone, Copy)]
struct Slide {
    step: usize,
    /// The step has matched, and has not yet written anything.
    matched: bool,
}

#[derive(Default)]
pub struct Steps {
    steps: Vec<Step>,
    /// How many of them shape the floor. The rest fill it.
    shaping: usize,
    slides: Vec<Slide>,
    at: usize,
    /// The graph after each step so far. Each is laid out like the one before, so they are made in
    /// order.
    figures: Vec<Figure>,
    pub evidence: RuleTrail,
}

impl Steps {
    /// Makes the level again, and records its derivation.
    pub fn trace(generator: &Generator, level: &Level) -> Self {
        if level.floor.rooms.len() > MOST_ROOMS {
            return Self::default();
        }
        Self::of(
            generator.retake(&level.seed, level.depth, level.workings.take),
            generator.ruleset(),
        )
    }

    pub fn of(retake: Retake, ruleset: &Ruleset) -> Self {
        let mut evidence = RuleTrail {
            place: retake.place,
            scale: retake.scale,
            ..RuleTrail::default()
        };
        let mut steps = Vec::new();
        let mut lengths = Vec::new();
        for mut transcript in [retake.notebook.shape, retake.notebook.objects] {
            // A rule that never stops is shown until its graph is too large.
            let fitting = transcript
                .steps
                .iter()
                .take_while(|it| it.graph.nodes.len() <= MOST_ROOMS);
            transcript.steps.truncate(fitting.count());
            let (first, count) = (steps.len(), transcript.steps.len());
            for (index, (rules, start)) in transcript.phases.iter().enumerate() {
                let next = transcript
                    .phases
                    .get(index + 1)
                    .map_or(usize::MAX, |it| it.1);
                if *start < count {
                    evidence
                        .phases
                        .push((rules.clone(), first + start..=first + next.min(count - 1)));
                }
            }
            lengths.push(count);
            steps.append(&mut transcript.steps);
        }
        for step in &mut steps {
            let rule = ruleset
                .book
                .grammar
                .rules()
                .find(|(_, rule)| rule.name == step.rule);
            evidence
                .steps
                .push((std::mem::take(&mut step.state), rule.map(|(id, _)| id)));
        }
        let shaping = lengths[0];
        let mut slides = Vec::new();
        for step in 0..steps.len() {
            // Shaping and filling each begin with a graph that no rule has matched.
            if step != 0 && step != shaping {
                slides.push(Slide {
                    step,
                    matched: true,
                });
            }
            slides.push(Slide {
                step,
                matched: false,
            });
        }
        Self {
            steps,
            shaping,
            slides,
            evidence,
            ..Self::default()
        }
    }

    fn go_to(&mut self, slide: usize) {
        self.at = slide.min(self.slides.len().saturating_sub(1));
    }

    /// Where the graph on show is in `figures`.
    fn figure(&mut self) -> Option<usize> {
        let index = self
            .slides
            .get(self.at)
            .map(|slide| slide.step - usize::from(slide.matched))?;
        for step in self
            .steps
            .iter_mut()
            .take(index + 1)
            .skip(self.figures.len())
        {
            self.figures.push(Figure::new(
                std::mem::take(&mut step.graph),
                self.figures.last(),
                PANE,
            ));
        }
        Some(index)
    }

    /// The step whose graph is on show, once the designer has moved from the first.
    pub fn chosen(&self) -> Option<usize> {
        let slide = self.slides.get(self.at).filter(|_| self.at > 0)?;
        Some(slide.step - usize::from(slide.matched))
    }

    /// The rule that is on show.
    pub fn rule(&self) -> Option<&str> {
        self.slides
            .get(self.at)
            .map(|slide| self.steps[slide.step].rule.as_str())
    }

    pub fn input(&mut self, input: Input, context: &Context) {
        let shaped = self
            .slides
            .iter()
            .rposition(|slide| slide.step < self.shaping)
            .unwrap_or(0);
        match context.action(input) {
            _ if input.is(KeyCode::Home) => self.go_to(if self.at > shaped { shaped } else { 0 }),
            _ if input.is(KeyCode::End) => {
                self.go_to(if self.at < shaped { shaped } else { usize::MAX })
            }
            Some(Action::Move(Dir::E)) => self.go_to(self.at + 1),
            Some(Action::Move(Dir::W)) => self.go_to(self.at.saturating_sub(1)),
            Some(Action::Move(Dir::S)) => self.go_to(self.at + 10),
            Some(Action::Move(Dir::N)) => self.go_to(self.at.saturating_sub(10)),
            Some(Action::Run(dir)) => {
                if let Some(figure) = self.figure() {
                    self.figures[figure].diagram.pan(dir);
                }
            }
            _ => {}
        }
    }

    pub fn draw(&mut self, frame: &mut Buffer, area: Rect, theme: &Theme) {
        let Some((
            figure,
            &Slide {
                step: index,
                matched,
            },
        )) = self.figure().zip(self.slides.get(self.at))
        else {
            let why = format!("Steps are shown for floors of up to {MOST_ROOMS} rooms.");
            return draw_lines(frame, area, [theme.span(Ink::Dim, why).into()]);
        };
        let rows = [
            Constraint::Fill(1),
            Constraint::Length(1),
            Constraint::Length(3.min(area.height / 5)),
        ];
        let [graph, heading, caption] = Layout::vertical(rows).areas(area);
        let step = &self.steps[index];
        let figure = &mut self.figures[figure];
        let (lit, ink, verb) = if matched {
            (&step.matched, Ink::Shield, "matches")
        } else {
            (&step.written, Ink::Good, "writes")
        };
        figure.draw(frame, graph, lit, ink, theme);

        let (stage, number, count) = match index.checked_sub(self.shaping) {
            None => ("shape", index, self.shaping),
            Some(number) => ("objects", number, self.steps.len() - self.shaping),
        };
        let what = if number == 0 {
            "the graph to start from".into()
        } else {
            format!("\"{}\" {verb}", plain(&step.rule))
        };
        let mut line = Line::from_iter(bar(
            theme,
            Ink::Accent,
            self.at as i32,
            self.slides.len() as i32 - 1,
            10,
        ));
        line.extend([
            theme.span(Ink::Text, format!(" {stage} {number}/{}  ", count - 1)),
            theme.span(ink, what),
        ]);
        draw_lines(frame, heading, [line]);
        let described = if number == 0 {
            figure.ids()
        } else {
            lit.clone()
        };
        Paragraph::new(figure.caption(&described, theme))
            .wrap(Wrap { trim: true })
            .render(caption, frame);
    }
}
