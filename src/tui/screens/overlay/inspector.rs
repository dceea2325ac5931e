//! The mission graph and the map, with one room selected in both.

use std::collections::BTreeMap;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::text::Line;

use super::diagram::{Diagram, bricks_in};
use super::dossier::Dossier;
use super::minimap;
use crate::game::Game;
use crate::grid::Pos;
use crate::mission::AreaId;
use crate::space::Sketch;
use crate::tui::draw::camera::Camera;
use crate::tui::draw::map::Map;
use crate::tui::draw::widgets::{draw_lines, key_hints};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::{Ink, Rgb, Theme};
use crate::tui::session::{Context, Input};

pub const LIT: Rgb = Rgb(92, 84, 36);
/// A narrower pane shows the map shrunk.
const FULL_MAP_WIDTH: u16 = 50;
/// A narrower pane is not worth having.
const LEAST_MAP_WIDTH: u16 = 20;
const DETAIL_ROWS: u16 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Panes {
    /// With the map beside it if there is space to spare.
    Graph,
    /// Side by side, even if the graph must then be panned.
    Both,
    Map,
}

pub struct Inspector {
    pub dossier: Dossier,
    pub game: Game,
    pub selected: AreaId,
    last_floor: bool,
    diagram: Diagram,
    /// The rooms of each node. There are several only when super nodes are merged.
    groups: Vec<Vec<AreaId>>,
    node_of: Vec<usize>,
    merged: bool,
    /// The bricks that the graph was arranged to fit.
    space: Pos,
    camera: Camera,
}

impl Inspector {
    pub fn new(dossier: Dossier, game: Game, last_floor: bool) -> Self {
        let selected = dossier.hero.unwrap_or(dossier.mission().start);
        let (diagram, space, camera) = Default::default();
        let mut inspector = Self {
            dossier,
            game,
            selected,
            last_floor,
            diagram,
            groups: Vec::new(),
            node_of: Vec::new(),
            merged: false,
            space,
            camera,
        };
        inspector.arrange();
        inspector
    }

    fn arrange(&mut self) {
        let dossier = &self.dossier;
        let mut nodes = BTreeMap::new();
        self.groups = Vec::new();
        self.node_of = Vec::new();
        for room in dossier.mission().area_ids() {
            let first = match dossier.super_nodes[room.index()] {
                Some(first) if self.merged => first,
                _ => room,
            };
            let node = *nodes.entry(first).or_insert(self.groups.len());
            self.groups
                .resize(self.groups.len().max(node + 1), Vec::new());
            self.groups[node].push(room);
            self.node_of.push(node);
        }
        let guide = |rooms: &Vec<AreaId>| {
            Some(
                dossier.level.floor.rooms[rooms[0].index()]
                    .bounds()
                    .centre(),
            )
        };
        let guide: Vec<_> = self.groups.iter().map(guide).collect();
        let passages = dossier.mission().passages.iter();
        let ends: Vec<_> = passages
            .map(|it| (self.node_of[it.from.index()], self.node_of[it.to.index()]))
            .collect();
        self.diagram = Diagram::new(Sketch::new(&guide, &ends, self.space));
    }

    pub fn input(&mut self, input: Input, context: &Context) {
        let node = self.node_of[self.selected.index()];
        match (input, context.action(input)) {
            (Input::Click(cell), _) => {
                let on_map = || {
                    self.dossier
                        .level
                        .floor
                        .room_map()
                        .get(self.camera.tile_at(cell)?)
                        .copied()
                        .flatten()
                };
                let clicked = on_map()
                    .or_else(|| self.diagram.node_at(cell).map(|node| self.groups[node][0]));
                self.selected = clicked.unwrap_or(self.selected);
            }
            _ if input.is('g') => {
                self.merged = !self.merged;
                self.arrange();
            }
            (_, Some(Action::Move(dir))) => {
                self.selected = self.groups[self.diagram.neighbour(node, dir)][0]
            }
            (_, Some(Action::Run(dir))) => self.diagram.pan(dir),
            _ => {}
        }
    }

    pub fn draw(&mut self, frame: &mut Buffer, area: Rect, panes: Panes, context: &Context) {
        let theme = &context.theme;
        let rows = [
            Constraint::Fill(1),
            Constraint::Length(1),
            Constraint::Length(DETAIL_ROWS.min(area.height / 4)),
        ];
        let [top, rule, details] = Layout::vertical(rows).areas(area);
        let kept_for_map = if panes == Panes::Both {
            LEAST_MAP_WIDTH + 1
        } else {
            0
        };
        let space = bricks_in(Size::new(
            top.width.saturating_sub(kept_for_map),
            top.height,
        ));
        if panes != Panes::Map && std::mem::replace(&mut self.space, space) != space {
            self.arrange();
        }
        let spare = top.width.saturating_sub(self.diagram.least_width() + 2);
        let map_width = match panes {
            Panes::Map => top.width,
            Panes::Graph if spare < LEAST_MAP_WIDTH => 0,
            _ => spare.min(top.width / 2).max(LEAST_MAP_WIDTH),
        };
        let columns = [Constraint::Fill(1), Constraint::Length(map_width)];
        let [graph, map] = Layout::horizontal(columns)
            .spacing(u16::from(map_width > 0 && panes != Panes::Map))
            .areas(top);
        self.draw_graph(frame, graph, theme);
        self.draw_map(
            frame,
            map,
            panes == Panes::Map || map_width >= FULL_MAP_WIDTH,
            context,
        );
        draw_lines(
            frame,
            rule,
            [Line::from(
                theme.span(Ink::Faint, "─".repeat(rule.width.into())),
            )],
        );
        if panes != Panes::Map {
            draw_lines(frame, rule, [self.legend(rule.width, theme)]);
        }
        draw_lines(
            frame,
            details,
            self.dossier
                .describe(self.selected, self.game.content(), theme),
        );
    }

    fn legend(&self, width: u16, theme: &Theme) -> Line<'static> {
        let hidden = self.diagram.overflow_arrows();
        let marks = [
            ("━", "primary"),
            ("()", "loop"),
            ("{}", "repaired"),
            ("a", "opens A"),
            ("►", "drop"),
            ("<>", "start, exit"),
            ("$", "reward"),
            ("!", "monsters"),
            ("?", "secret"),
            ("@", "hero"),
            ("_", "visited"),
        ];
        let mut hints = marks.to_vec();
        if !self.dossier.mission().switches.is_empty() {
            hints.splice(1..1, [("◊", "handle"), ("╫R", "open in state R")]);
        }
        if !hidden.is_empty() {
            hints.insert(0, (&hidden, "more"));
        }
        while key_hints(theme, &hints).width() > width.into() {
            hints.pop();
        }
        key_hints(theme, &hints)
    }

    fn draw_graph(&mut self, frame: &mut Buffer, area: Rect, theme: &Theme) {
        let dossier = &self.dossier;
        let nodes: Vec<_> = self
            .groups
            .iter()
            .map(|rooms| dossier.node(rooms, self.selected, theme))
            .collect();
        let passages = dossier.mission().passages.iter();
        let edges: Vec<_> = passages
            .map(|it| {
                dossier.edge(
                    it,
                    [it.from, it.to].map(|room| self.node_of[room.index()]),
                    theme,
                )
            })
            .collect();
        self.diagram.draw(
            frame,
            area,
            &nodes,
            &edges,
            Some(self.node_of[self.selected.index()]),
        );
    }

    fn draw_map(&mut self, frame: &mut Buffer, area: Rect, full_size: bool, context: &Context) {
        let level = &self.dossier.level;
        let lit = &self.groups[self.node_of[self.selected.index()]];
        if !full_size {
            self.camera = Camera::default();
            return minimap::draw(frame, area, &self.dossier, lit, &context.theme);
        }
        let floor = &level.floor;
        // The camera would centre the start at any cost, and here all of the map is known and worth
        // showing.
        let centre = floor.rooms[self.selected.index()].bounds().centre();
        self.camera.follow(
            area,
            floor,
            centre + Pos::new(i32::from(centre == floor.start), 0),
        );
        Map {
            view: self.game.revealed(),
            floor,
            level,
            last_floor: self.last_floor,
            context,
        }
        .draw(frame, &self.camera);
        let tiles = lit.iter().flat_map(|room| &floor.rooms[room.index()].tiles);
        for &tile in tiles {
            self.camera.highlight(frame, tile, LIT);
        }
    }
}
