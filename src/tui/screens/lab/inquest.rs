//! An attempt that failed: its graph as far as it got, its cause, and the moves that strand the
//! hero.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::pictures::Figure;
use super::steps::MOST_ROOMS;
use crate::budget::{Budget, STEPS_PER_FLOOR};
use crate::generator::{Generator, Retake, Setback};
use crate::grammar::{Picture, PictureEdge, PictureNode};
use crate::grid::Dir;
use crate::mission::{Mission, Move, PassageId, Stranding, examine_on};
use crate::source::plain;
use crate::tui::draw::widgets::{draw_lines, wrap};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::{Ink, Theme};
use crate::tui::session::{Context, Input};

/// The most lines of the cause, and of the moves.
const CAUSE_ROWS: usize = 4;
const MOVE_ROWS: usize = 4;

pub struct Inquest {
    pub generator: Arc<Generator>,
    /// From 0.
    pub attempt: u32,
    cause: String,
    picture: Picture,
    /// Laid out when it is first drawn.
    figure: Option<Figure>,
    /// The rooms to light when there are no moves.
    suspects: Vec<usize>,
    /// Each move in words, with its rooms.
    moves: Vec<(String, Vec<usize>)>,
    /// How many of them have been made.
    made: usize,
}

impl Inquest {
    pub fn new(generator: Arc<Generator>, retake: &Retake, setback: &Setback) -> Self {
        let mut inquest = Self {
            attempt: retake.take.attempt,
            cause: plain(&setback.to_string()).into_owned(),
            picture: Picture::default(),
            figure: None,
            suspects: Vec::new(),
            moves: Vec::new(),
            made: 0,
            generator,
        };
        let steps = &retake.notebook.shape.steps;
        if let Some(mission) = &retake.notebook.mission {
            inquest.picture = picture_of(mission);
            inquest.examine(mission);
        } else if let Some(last) = steps.iter().rfind(|it| it.graph.nodes.len() <= MOST_ROOMS) {
            // What no rule removed, or else what the last one wrote.
            let grammar = &inquest.generator.ruleset().book.grammar;
            let is_unfinished = |node: &&PictureNode| {
                let mut labels = grammar.non_terminals.iter();
                labels.any(|&label| grammar.vocabulary.name(label) == node.label)
            };
            inquest.suspects = last
                .graph
                .nodes
                .iter()
                .filter(is_unfinished)
                .map(|it| it.id)
                .collect();
            if inquest.suspects.is_empty() {
                inquest.suspects.clone_from(&last.written);
            }
            inquest.picture = last.graph.clone();
        }
        inquest
    }

    fn examine(&mut self, mission: &Mission) {
        let verdict = examine_on(mission, &Budget::of(STEPS_PER_FLOOR / 10));
        let ends = |id: PassageId| {
            vec![
                mission.passage(id).from.index(),
                mission.passage(id).to.index(),
            ]
        };
        self.suspects = verdict.culprit(mission).map(ends).unwrap_or_default();
        self.suspects
            .extend(verdict.unenterable.iter().map(|room| room.index()));
        let Stranding::After(moves) = verdict.stranding else {
            return;
        };
        for step in moves {
            let rooms = match step {
                Move::Take { area, .. } | Move::Flip { area, .. } => vec![area.index()],
                Move::Open { passage, .. } | Move::Drop { passage } => ends(passage),
            };
            self.moves
                .push((plain(&step.describe(mission)).into_owned(), rooms));
        }
        self.made = self.moves.len();
    }

    pub fn input(&mut self, input: Input, context: &Context) {
        match (context.action(input), &mut self.figure) {
            (Some(Action::Move(Dir::E | Dir::S)), _) => {
                self.made = (self.made + 1).min(self.moves.len())
            }
            (Some(Action::Move(Dir::W | Dir::N)), _) if self.made > 1 => self.made -= 1,
            (Some(Action::Run(dir)), Some(figure)) => figure.diagram.pan(dir),
            _ => {}
        }
    }

    pub fn draw(&mut self, frame: &mut Buffer, area: Rect, theme: &Theme) {
        let cause = wrap(&self.cause, area.width.into());
        let mut lines: Vec<Line> = Vec::new();
        for row in cause.into_iter().take(CAUSE_ROWS) {
            lines.push(theme.span(Ink::Bad, row).into());
        }
        let shown = (1..)
            .zip(&self.moves)
            .skip(self.made.saturating_sub(MOVE_ROWS));
        for (number, (words, _)) in shown.take(MOVE_ROWS) {
            let end = if number == self.moves.len() {
                ", and the exit is out of reach"
            } else {
                ""
            };
            let ink = if number <= self.made {
                Ink::Text
            } else {
                Ink::Dim
            };
            let mut line = Line::from(theme.span(ink, format!("{number:>3}. {words}{end}")));
            if number == self.made {
                line.style = theme.selected();
            }
            lines.push(line);
        }
        let rows = [Constraint::Fill(1), Constraint::Length(lines.len() as u16)];
        let [graph, words] = Layout::vertical(rows).areas(area);
        draw_lines(frame, words, lines);

        if !(1..=MOST_ROOMS).contains(&self.picture.nodes.len()) {
            return draw_lines(
                frame,
                graph,
                [theme
                    .span(Ink::Dim, "It has no graph that can be drawn.")
                    .into()],
            );
        }
        let lit = match self.moves.get(self.made.wrapping_sub(1)) {
            Some((_, rooms)) => rooms,
            None => &self.suspects,
        };
        let figure = self
            .figure
            .get_or_insert_with(|| Figure::new(self.picture.clone(), None, graph.as_size()));
        figure.draw(frame, graph, lit, Ink::Bad, theme);
    }
}

/// With its keys and locks spelt as a derivation's are, so that they are lettered.
fn picture_of(mission: &Mission) -> Picture {
    let mut picture = Picture::default();
    for (id, area) in mission.area_ids().zip(&mission.areas) {
        let mut attrs: Vec<String> = area
            .keys
            .iter()
            .map(|key| format!("key k{}", key.index()))
            .collect();
        for (end, word) in [(mission.start, "start"), (mission.exit, "exit")] {
            if id == end {
                attrs.push(word.into());
            }
        }
        picture.nodes.push(PictureNode {
            id: id.index(),
            name: area.name.clone(),
            label: area.kind_name().into(),
            attrs,
        });
    }
    for passage in &mission.passages {
        let keys = passage.locks.iter().filter_map(|lock| lock.needs.first());
        picture.edges.push(PictureEdge {
            from: passage.from.index(),
            to: passage.to.index(),
            directed: passage.one_way,
            attrs: keys.map(|key| format!("lock k{}", key.index())).collect(),
        });
    }
    picture
}
