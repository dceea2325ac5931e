//! A whole run on two rows: health above, and the key events and the watcher's place below.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;

use crate::game::Event;
use crate::run::{Chapter, Run};
use crate::tui::preferences::theme::{Ink, Theme};

const LEVELS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// Where several fall in one column, the last in this order is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Milestone {
    Flip,
    Lock,
    Key,
    /// The stairs to this floor.
    Stairs(u32),
    Victory,
    Death,
}

pub struct Timeline {
    /// The hero's health after each turn, from turn 0.
    health: Vec<i32>,
    marks: Vec<(usize, Milestone)>,
    area: Rect,
}

impl Timeline {
    pub fn new(run: &Run) -> Self {
        let mut health = vec![run.chapters()[0].trail()[0].health];
        health.extend(
            run.chapters()
                .iter()
                .flat_map(|chapter| &chapter.trail()[1..])
                .map(|moment| moment.health),
        );
        let mark = |chapter: &Chapter, event: &Event| match event {
            Event::Flipped(..) => Some(Milestone::Flip),
            Event::Opened(_) => Some(Milestone::Lock),
            Event::Key(_) => Some(Milestone::Key),
            Event::Descended if run.is_last_floor(chapter) => Some(Milestone::Victory),
            Event::Descended => Some(Milestone::Stairs(chapter.depth() + 1)),
            Event::Died(_) => Some(Milestone::Death),
            _ => None,
        };
        let turns = run
            .chapters()
            .iter()
            .flat_map(|chapter| chapter.turns().iter().map(move |turn| (chapter, turn)))
            .zip(1..);
        let marks = turns
            .filter_map(|((chapter, turn), number)| {
                Some((
                    number,
                    turn.1
                        .iter()
                        .filter_map(|event| mark(chapter, event))
                        .max()?,
                ))
            })
            .collect();
        Self {
            health,
            marks,
            area: Rect::ZERO,
        }
    }

    /// The turns on which something worth seeing happened.
    pub fn key_turns(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.marks.iter().map(|&(turn, _)| turn)
    }

    pub fn turn_at(&self, cell: Position) -> Option<usize> {
        self.area
            .contains(cell)
            .then(|| self.turns_in(cell.x - self.area.x).start)
    }

    fn turns_in(&self, column: u16) -> std::ops::Range<usize> {
        let edge =
            |column: u16| usize::from(column) * self.health.len() / usize::from(self.area.width);
        edge(column)..edge(column + 1).max(edge(column) + 1)
    }

    pub fn draw(&mut self, frame: &mut Buffer, area: Rect, now: usize, theme: &Theme) {
        self.area = area;
        let most = self.health.iter().copied().max().unwrap_or(0).max(1);
        let here = (0..area.width).rfind(|&column| self.turns_in(column).contains(&now));
        for column in 0..area.width {
            let turns = self.turns_in(column);
            let lowest = self.health[turns.clone()]
                .iter()
                .copied()
                .min()
                .unwrap_or(0)
                .max(0);
            let ink = if turns.start <= now {
                Ink::Health
            } else {
                Ink::Faint
            };
            frame[(area.x + column, area.y)]
                .set_char(LEVELS[(lowest * 7 / most) as usize])
                .set_style(theme.style(ink));
            let first = self.marks.partition_point(|&(turn, _)| turn < turns.start);
            let marks = self.marks[first..]
                .iter()
                .take_while(|(turn, _)| turns.contains(turn));
            let (symbol, ink) = match marks.map(|&(_, mark)| mark).max() {
                Some(Milestone::Flip) => ('◊', Ink::Faint),
                Some(Milestone::Lock) => ('+', Ink::Faint),
                Some(Milestone::Key) => ('♀', Ink::Faint),
                Some(Milestone::Stairs(depth)) => {
                    (char::from_digit(depth, 10).unwrap_or('>'), Ink::Accent)
                }
                Some(Milestone::Victory) => ('★', Ink::Accent),
                Some(Milestone::Death) => ('X', Ink::Bad),
                None => ('─', Ink::Faint),
            };
            let cell = frame[(area.x + column, area.y + 1)]
                .set_char(symbol)
                .set_style(theme.style(ink));
            if here == Some(column) {
                cell.set_style(theme.style(Ink::Text)).modifier |= Modifier::REVERSED;
            }
        }
    }
}
