//! The player's map: the rooms seen so far as a diagram, on which flips can be tried out. It shows
//! only what the hero has seen, so it does not count as help.

mod corridors;
mod known;
mod layout;
mod sheet;
#[cfg(test)]
mod tests;
mod trial;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout};

use super::overlay::diagram::Diagram;
use super::screen::{Next, Screen};
use crate::autopilot::Aim;
use crate::floor::Rect;
use crate::game::{Game, View};
use crate::grid::Pos;
use crate::mission::SwitchId;
use crate::tui::draw::widgets::{draw_lines, key_hints};
use crate::tui::preferences::keymap::Action;
use crate::tui::session::{Context, Input};
use known::KnownFloor;
use sheet::AtlasSheet;
use trial::PaperPlay;

const DETAIL_ROWS: u16 = 4;

#[derive(Clone, Copy)]
struct KnownHandle {
    at: Pos,
    room: usize,
    switch: SwitchId,
}

pub struct Atlas {
    known: KnownFloor,
    handles: Vec<KnownHandle>,
    diagram: Diagram,
    paper: PaperPlay,
    /// The selected room.
    room: usize,
    /// The selected one of `handles`, if that room has any.
    handle: Option<usize>,
}

impl Atlas {
    pub fn new(game: &Game) -> Self {
        let known = KnownFloor::new(game.floor(), game.view());
        let mut handles = Vec::new();
        for (room, own) in known.rooms.iter().enumerate() {
            for (at, switch) in game.view().handles() {
                if own.tiles.contains(&at) {
                    handles.push(KnownHandle { at, room, switch });
                }
            }
        }
        let mut atlas = Self {
            diagram: Diagram::new(layout::sketch(game.floor(), &known)),
            paper: PaperPlay::new(game),
            room: known.here,
            handle: None,
            known,
            handles,
        };
        atlas.select(atlas.room);
        atlas
    }

    fn select(&mut self, room: usize) {
        self.room = room;
        self.handle = self.handles.iter().position(|handle| handle.room == room);
    }

    /// Of those in reach, unless none is.
    fn select_next_handle(&mut self, view: View) {
        let reach = self.paper.reach(&self.known, view);
        let mut order: Vec<usize> = (0..self.handles.len()).collect();
        order.rotate_left(self.handle.map_or(0, |index| index + 1));
        let in_reach = order.iter().find(|&&it| reach[self.handles[it].room]);
        if let Some(&index) = in_reach.or(order.first()) {
            (self.room, self.handle) = (self.handles[index].room, Some(index));
        }
    }

    /// The selected handle, or the known tile nearest the middle of the selected room.
    fn destination(&self, view: View) -> Option<Pos> {
        if let Some(index) = self.handle {
            return Some(self.handles[index].at);
        }
        let tiles = self.known.rooms[self.room].tiles.iter().copied();
        let middle = Rect::around(tiles.clone())?.centre();
        let is_bare = |&pos: &Pos| view.thing_at(pos).is_none() && !view.is_harmful(pos);
        tiles
            .filter(is_bare)
            .min_by_key(|pos| pos.manhattan(middle))
    }
}

impl Screen for Atlas {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        let action = context.action(input);
        let Some(session) = &mut context.session else {
            return Next::Pop;
        };
        let view = session.run().game().view();
        match (input, action) {
            _ if input.is(KeyCode::Esc) || action == Some(Action::Map) => return Next::Pop,
            _ if self.known.rooms.is_empty() => {}
            _ if input.is(KeyCode::Enter) => {
                if let Some(pos) = self.destination(view) {
                    session.set_off(Aim::Travel(pos));
                }
                return Next::Pop;
            }
            _ if input.is(KeyCode::Tab) => self.select_next_handle(view),
            _ if input.is(KeyCode::Backspace) => _ = self.paper.flips.pop(),
            (_, Some(Action::Offer)) => match self.handle {
                Some(index) => {
                    let KnownHandle { room, switch, .. } = self.handles[index];
                    self.paper.press(room, switch, &self.known, view);
                }
                None => self.select_next_handle(view),
            },
            (_, Some(Action::Move(dir))) => self.select(self.diagram.neighbour(self.room, dir)),
            (_, Some(Action::Run(dir))) => self.diagram.pan(dir),
            (Input::Click(cell), _) => self.select(self.diagram.node_at(cell).unwrap_or(self.room)),
            (Input::Key(_), _) => return Next::Unbound,
            _ => {}
        }
        Next::Stay
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let Some(session) = &context.session else {
            return;
        };
        if self.known.rooms.is_empty() {
            return;
        }
        let [heading, picture, legend, details, keys] = Layout::vertical([
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(1),
            Constraint::Length(DETAIL_ROWS),
            Constraint::Length(1),
        ])
        .areas(frame.area);
        let view = session.run().game().view();
        let sheet = AtlasSheet::new(&self.known, &self.paper, view, context);
        let nodes = sheet.nodes(self.room, &self.diagram.sketch.routes);
        self.diagram
            .draw(frame, picture, &nodes, &sheet.edges(), Some(self.room));
        draw_lines(frame, heading, [sheet.heading()]);
        let hidden = self.diagram.overflow_arrows();
        draw_lines(frame, legend, [sheet.legend(&hidden, legend.width)]);
        draw_lines(frame, details, sheet.details(self.room, details.width));

        let press = context.key_name(Action::Offer);
        let tried = self.handle.map(|index| {
            let handle = &view.switch(self.handles[index].switch).face().handle;
            format!("try the {handle}")
        });
        let mut hints = vec![("arrows", "select")];
        if !self.handles.is_empty() {
            hints.push(("Tab", "handles"));
        }
        if let Some(tried) = &tried {
            hints.push((&press, tried));
        }
        if self.paper.flips.is_empty() {
            hints.push(("Enter", "go there"));
        } else {
            hints.push(("Bksp", "undo"));
        }
        hints.push(("Esc", "back"));
        if key_hints(&context.theme, &hints).width() > keys.width.into() {
            hints.remove(0);
        }
        draw_lines(frame, keys, [key_hints(&context.theme, &hints)]);
    }
}
