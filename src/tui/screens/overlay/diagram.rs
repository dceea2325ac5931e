//! A graph in character cells. Edges run only along rows and columns, and never cross or touch.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::grid::{Dir, Pos};
use crate::space::{Brick, BrickRoute, Sketch, extend};
use crate::tui::draw::widgets::fitted;

/// Columns to a half brick and rows to a brick, from the roomiest to the tightest.
const HALF_BRICKS: [i32; 4] = [7, 6, 5, 4];
const ROWS: [i32; 2] = [3, 2];

/// The largest sketch that a pane can show whole.
pub fn bricks_in(pane: Size) -> Pos {
    let across = HALF_BRICKS[HALF_BRICKS.len() - 1];
    let down = ROWS[ROWS.len() - 1];
    Pos::new(
        (i32::from(pane.width) - 1) / across + 1,
        (i32::from(pane.height) - 1) / down + 1,
    )
}

pub struct DrawnNode {
    pub name: String,
    pub brackets: [char; 2],
    /// As many as fit follow the name.
    pub marks: Vec<Span<'static>>,
    pub style: Style,
}

#[derive(Clone, Copy)]
pub enum Stroke {
    Light,
    Heavy,
    Double,
}

pub struct DrawnEdge {
    pub ends: [usize; 2],
    pub stroke: Stroke,
    pub directed: bool,
    /// One cell each, in order along the edge.
    pub marks: Vec<Span<'static>>,
    pub style: Style,
    /// Drawn where the edge stops, if it leads to no node.
    pub loose_end: Option<Span<'static>>,
}

/// Where a graph's nodes are, and which part of it is in view.
#[derive(Default)]
pub struct Diagram {
    pub sketch: Sketch,
    area: Rect,
    scale: Pos,
    /// The cell of the whole drawing that is at the top left of `area`.
    corner: Pos,
    /// The node that was last brought into view.
    followed: Option<usize>,
}

impl Diagram {
    pub fn new(sketch: Sketch) -> Self {
        Self {
            sketch,
            ..Self::default()
        }
    }

    fn size_at(&self, scale: Pos) -> Pos {
        Pos::new(
            (self.sketch.size.x - 1) * scale.x + 1,
            (self.sketch.size.y - 1) * scale.y + 1,
        )
    }

    /// The fewest columns that show all of it.
    pub fn least_width(&self) -> u16 {
        self.size_at(Pos::new(HALF_BRICKS[HALF_BRICKS.len() - 1], 0))
            .x
            .clamp(0, u16::MAX.into()) as u16
    }

    /// An arrow for each side of the view beyond which some of it lies.
    pub fn overflow_arrows(&self) -> String {
        let rest = self.size_at(self.scale) - self.corner;
        let sides = [
            (self.corner.y > 0, '↑'),
            (rest.x > self.area.width.into(), '→'),
            (rest.y > self.area.height.into(), '↓'),
            (self.corner.x > 0, '←'),
        ];
        sides.iter().filter(|it| it.0).map(|it| it.1).collect()
    }

    pub fn pan(&mut self, dir: Dir) {
        self.corner = self.corner
            + Pos::new(
                dir.delta().x * 2 * self.scale.x,
                dir.delta().y * self.scale.y,
            );
    }

    /// A node's first cell and its width. It shares just one column with each node above and below.
    fn extent(&self, node: usize) -> (Pos, i32) {
        let (brick, span) = self.sketch.nodes[node];
        (
            Pos::new(brick.x * self.scale.x, brick.y * self.scale.y),
            (2 * span as i32 - 1) * self.scale.x + 1,
        )
    }

    pub fn node_at(&self, cell: Position) -> Option<usize> {
        if !self.area.contains(cell) {
            return None;
        }
        let pos = self.corner
            + Pos::new(
                i32::from(cell.x) - i32::from(self.area.x),
                i32::from(cell.y) - i32::from(self.area.y),
            );
        self.node_covering(pos)
    }

    fn node_covering(&self, pos: Pos) -> Option<usize> {
        let covers = |&node: &usize| {
            let (first, width) = self.extent(node);
            pos.y == first.y && (first.x..first.x + width).contains(&pos.x)
        };
        (0..self.sketch.nodes.len()).find(covers)
    }

    /// The nearest node in a direction, or the same one if there is none.
    pub fn neighbour(&self, from: usize, dir: Dir) -> usize {
        let step = dir.delta();
        let distance = |node| {
            let away = self.sketch.guide(node) - self.sketch.guide(from);
            let along = away.x * step.x + away.y * step.y;
            let aside = (away.x * step.y - away.y * step.x).abs();
            // Straight up or down there are two equal choices. Taking opposite ones makes a step
            // reversible.
            (along > 0).then_some((along + 3 * aside, away.x * step.y, node))
        };
        (0..self.sketch.nodes.len())
            .filter_map(distance)
            .min()
            .map_or(from, |(.., node)| node)
    }

    /// Chooses the roomiest scale that fits, and brings a newly chosen `focus` into view.
    fn frame(&mut self, area: Rect, focus: Option<usize>) {
        let view = Pos::new(area.width.into(), area.height.into());
        let fitting = |choices: &[i32], fits: &dyn Fn(i32) -> bool| {
            choices
                .iter()
                .copied()
                .find(|&choice| fits(choice))
                .unwrap_or(choices[choices.len() - 1])
        };
        self.scale = Pos::new(
            fitting(&HALF_BRICKS, &|half| {
                self.size_at(Pos::new(half, 0)).x <= view.x
            }),
            fitting(&ROWS, &|rows| self.size_at(Pos::new(0, rows)).y <= view.y),
        );
        if let Some(node) = focus
            && (focus != self.followed || area != self.area)
        {
            let (first, width) = self.extent(node);
            let margin = Pos::new(
                (2 * self.scale.x).min(view.x / 3),
                self.scale.y.min(view.y / 3),
            );
            self.corner.x = self
                .corner
                .x
                .max(first.x + width + margin.x - view.x)
                .min(first.x - margin.x);
            self.corner.y = self
                .corner
                .y
                .max(first.y + 1 + margin.y - view.y)
                .min(first.y - margin.y);
        }
        let spare = self.size_at(self.scale) - view;
        let limit = |corner: i32, spare: i32| {
            if spare <= 0 {
                spare / 2
            } else {
                corner.clamp(0, spare)
            }
        };
        self.corner = Pos::new(limit(self.corner.x, spare.x), limit(self.corner.y, spare.y));
        self.area = area;
        self.followed = focus;
    }

    pub fn draw(
        &mut self,
        frame: &mut Buffer,
        area: Rect,
        nodes: &[DrawnNode],
        edges: &[DrawnEdge],
        focus: Option<usize>,
    ) {
        self.frame(area.intersection(frame.area), focus);
        let mut tunnels = vec![0; nodes.len()];
        for (edge, route) in edges.iter().zip(&self.sketch.routes) {
            match route {
                Some(BrickRoute::Surface(bricks)) => {
                    self.draw_edge(frame, edge, &self.cells_along(bricks))
                }
                // A tunnel is not drawn. Each end names the other, in the free cells above or below
                // it.
                Some(BrickRoute::Tunnel(_)) => {
                    let ends = if edge.loose_end.is_some() { 1 } else { 2 };
                    for (end, node) in edge.ends.into_iter().enumerate().take(ends) {
                        let arrow = if !edge.directed {
                            '≈'
                        } else {
                            ['→', '←'][end]
                        };
                        let other = match &edge.loose_end {
                            Some(mark) => &*mark.content,
                            None => &nodes[edge.ends[1 - end]].name,
                        };
                        let text = fitted(&format!("{arrow}{other}"), self.scale.x as usize - 1);
                        let text = text.trim_end();
                        let (first, width) = self.extent(node);
                        let slot = Pos::new(
                            1 + tunnels[node] / 2 * 2 * self.scale.x,
                            tunnels[node] % 2 * 2 - 1,
                        );
                        if slot.x < width {
                            self.put(
                                frame,
                                first + slot,
                                text,
                                edge.marks.first().map_or(edge.style, |it| it.style),
                            );
                            let after = first + slot + Pos::new(text.width() as i32, 0);
                            for (place, mark) in (0..).zip(&edge.marks) {
                                self.put_in_a_gap(frame, after + Pos::new(place, 0), mark);
                            }
                        }
                        tunnels[node] += 1;
                    }
                }
                None => {}
            }
        }
        for (index, node) in nodes.iter().enumerate() {
            self.draw_node(frame, index, node);
        }
    }

    fn put(&self, frame: &mut Buffer, at: Pos, text: &str, style: Style) {
        let Pos { x, y } = at - self.corner;
        let width = i32::from(self.area.width);
        if (0..self.area.height.into()).contains(&y) && x < width {
            let shown: String = text.chars().skip((-x).max(0) as usize).collect();
            let x = x.max(0);
            frame.set_stringn(
                self.area.x + x as u16,
                self.area.y + y as u16,
                shown,
                (width - x) as usize,
                style,
            );
        }
    }

    /// Unless something has been drawn there.
    fn put_in_a_gap(&self, frame: &mut Buffer, at: Pos, mark: &Span) {
        let Pos { x, y } = at - self.corner + Pos::new(self.area.x.into(), self.area.y.into());
        if let (Ok(x), Ok(y)) = (u16::try_from(x), u16::try_from(y))
            && frame.cell((x, y)).is_some_and(|cell| cell.symbol() == " ")
        {
            self.put(frame, at, &mark.content, mark.style);
        }
    }

    fn draw_node(&self, frame: &mut Buffer, index: usize, node: &DrawnNode) {
        let (first, width) = self.extent(index);
        let inner = width as usize - 2;
        let marks = node
            .marks
            .len()
            .min(inner.saturating_sub(node.name.width()).max(1));
        let name = fitted(&node.name, node.name.width().min(inner - marks));
        let left = (inner - marks - name.width()).div_ceil(2);
        let before = " ".repeat(left);
        let after = " ".repeat(inner - left - name.width());
        self.put(
            frame,
            first,
            &format!(
                "{}{before}{name}{after}{}",
                node.brackets[0], node.brackets[1]
            ),
            node.style,
        );
        for (place, mark) in (1 + left + name.width()..).zip(&node.marks[..marks]) {
            self.put(
                frame,
                first + Pos::new(place as i32, 0),
                &mark.content,
                node.style.patch(mark.style),
            );
        }
    }

    /// Every cell of an edge, with a cell of its node at each end.
    fn cells_along(&self, bricks: &[Brick]) -> Vec<Pos> {
        let mut cells: Vec<Pos> = Vec::new();
        for pair in bricks.windows(2) {
            let facing = |from: Brick, to: Brick| {
                Pos::new(
                    (from.x + i32::from(to.x > from.x)) * self.scale.x,
                    from.y * self.scale.y,
                )
            };
            for goal in [facing(pair[0], pair[1]), facing(pair[1], pair[0])] {
                if cells.is_empty() {
                    cells.push(goal);
                }
                extend(&mut cells, goal);
            }
        }
        cells
    }

    fn draw_edge(&self, frame: &mut Buffer, edge: &DrawnEdge, mut cells: &[Pos]) {
        // A loose end that would run into a node stops short, or else is the edge's last mark.
        let is_in_a_node = |cells: &[Pos]| self.node_covering(cells[cells.len() - 1]).is_some();
        if edge.loose_end.is_some() && is_in_a_node(cells) && cells.len() >= 5 + edge.marks.len() {
            cells = &cells[..cells.len() - 2];
        }
        let mut marks: Vec<_> = edge.marks.iter().collect();
        match &edge.loose_end {
            Some(mark) if is_in_a_node(cells) => marks.push(mark),
            Some(mark) => self.put(frame, cells[cells.len() - 1], &mark.content, mark.style),
            None => {}
        }
        let heading = |from, to| Dir::towards(from, to).unwrap_or(Dir::E);
        for around in cells.windows(3) {
            let mut sides = [heading(around[1], around[0]), heading(around[1], around[2])];
            sides.sort_unstable();
            let shapes = match sides {
                [Dir::N, Dir::S] => ["│", "┃", "║"],
                [Dir::N, Dir::E] => ["╰", "┗", "╚"],
                [Dir::N, Dir::W] => ["╯", "┛", "╝"],
                [Dir::E, Dir::S] => ["╭", "┏", "╔"],
                [Dir::S, Dir::W] => ["╮", "┓", "╗"],
                _ => ["─", "━", "═"],
            };
            self.put(frame, around[1], shapes[edge.stroke as usize], edge.style);
        }
        let mut own = &cells[1..cells.len() - 1];
        let last = own[own.len() - 1];
        if edge.directed {
            let arrow = ["▲", "►", "▼", "◄"][heading(last, cells[cells.len() - 1]) as usize / 2];
            self.put(frame, last, arrow, edge.style);
            own = &own[..own.len() - 1];
        }
        let mut places = own[own.len().saturating_sub(marks.len()) / 2..].to_vec();
        places.truncate(marks.len());
        // Marks are read from the left or the top, whichever way the edge runs.
        places.sort();
        // Those that do not fit on a short edge stand beside it, or under it.
        if cells[0].x == last.x {
            // A word is hard to read downwards.
            places.truncate(1);
            let row = places.last().copied().unwrap_or(last);
            places.extend((1..2 * self.scale.x).map(|step| row + Pos::new(step, 0)));
        } else {
            let below: Vec<_> = places.iter().map(|&pos| pos.step(Dir::S)).collect();
            places.extend(below);
        }
        for (place, mark) in places.into_iter().zip(marks) {
            self.put(frame, place, &mark.content, mark.style);
        }
    }
}

/// The letter that ties a key, in lower case, to its locks, in upper case.
pub fn key_letter(number: usize) -> char {
    char::from(b'a' + (number % 26) as u8)
}
