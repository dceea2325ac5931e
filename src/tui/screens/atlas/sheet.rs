//! What the player's map shows: the marks on each room and way, and the words around them.

use ratatui::style::Stylize;
use ratatui::text::{Line, Span};

use super::known::{KnownFloor, KnownWay};
use super::trial::PaperPlay;
use crate::floor::Rect;
use crate::game::{Thing, View};
use crate::grid::Pos;
use crate::source::{counted, plain};
use crate::space::BrickRoute;
use crate::tui::draw::glyphs::Glyph;
use crate::tui::draw::key_glyphs::KeyGlyphs;
use crate::tui::draw::switch_glyphs::SwitchGlyphs;
use crate::tui::draw::widgets::{key_hints, wrap};
use crate::tui::preferences::theme::Ink;
use crate::tui::screens::overlay::diagram::{DrawnEdge, DrawnNode, Stroke};
use crate::tui::session::Context;
use crate::tui::words::english::{capitalised, compass};

pub struct AtlasSheet<'a> {
    known: &'a KnownFloor,
    paper: &'a PaperPlay,
    view: View<'a>,
    context: &'a Context,
    keys: KeyGlyphs<'a>,
    switches: SwitchGlyphs<'a>,
    /// As they would be after the flips that are being tried.
    states: Vec<u8>,
    reach: Vec<bool>,
}

impl<'a> AtlasSheet<'a> {
    pub fn new(
        known: &'a KnownFloor,
        paper: &'a PaperPlay,
        view: View<'a>,
        context: &'a Context,
    ) -> Self {
        Self {
            known,
            paper,
            view,
            context,
            keys: KeyGlyphs::new(view, context),
            switches: SwitchGlyphs::new(view.all_switches()),
            states: paper.states(),
            reach: paper.reach(known, view),
        }
    }

    fn is_plain(&self) -> bool {
        self.context.settings.display.has_plain_glyphs()
    }

    fn mark(&self, glyph: Glyph) -> Span<'static> {
        let symbol = glyph.symbol(self.is_plain());
        self.context.theme.span(glyph.ink, symbol).bold()
    }

    /// What is known to be in a room, with its name, the most important first.
    fn contents(&self, room: usize) -> Vec<(Glyph, String)> {
        let view = self.view;
        let is_inside = |pos: Pos| self.known.rooms[room].tiles.contains(&pos);
        let mut contents = Vec::new();
        if room == self.known.here {
            contents.push((Glyph::HERO, "you".into()));
        }
        for (_, switch) in view.handles().filter(|&(pos, _)| is_inside(pos)) {
            let state = self.states[switch.index()];
            // Handles look alike in ASCII, so each goes by its state's sign.
            let glyph = if self.is_plain() {
                self.switches.sign(switch, state)
            } else {
                self.switches.handle(switch, state)
            };
            contents.push((glyph, view.switch(switch).handle_name()));
        }
        if view.exit().is_some_and(is_inside) {
            contents.push((Glyph::STAIRS, "the way down".into()));
        }
        for carrier in view.carriers().filter(|it| is_inside(it.pos)) {
            if let Some(id) = view.key_carried_by(carrier) {
                let name = format!("{} (on the {})", view.key(id).name, view.kind(carrier).name);
                contents.push((self.keys.key(id), name));
            }
        }
        let mut things: Vec<_> = view.things().filter(|&(pos, _)| is_inside(pos)).collect();
        things.sort_by_key(|(_, thing)| matches!(thing, Thing::Item(_)));
        for (_, thing) in things {
            contents.push(match thing {
                Thing::Key(id) => (self.keys.key(id), view.key(id).name.clone()),
                Thing::Item(id) => {
                    let item = view.content().item(id);
                    (Glyph::of_item(item), item.name.clone())
                }
            });
        }
        if !self.known.rooms[room].is_all_seen {
            contents.push((Glyph::plain('?', Ink::Dim), "not all seen".into()));
        }
        contents
    }

    /// Only the rooms at the ends of a way that cannot be drawn have names, which are numbers.
    pub fn nodes(&self, selected: usize, routes: &[Option<BrickRoute>]) -> Vec<DrawnNode> {
        let theme = &self.context.theme;
        let mut nodes = Vec::new();
        for (room, &is_in_reach) in self.reach.iter().enumerate() {
            let mut style = theme.style(if is_in_reach { Ink::Text } else { Ink::Dim });
            if room == selected {
                style = style.patch(theme.selected());
            }
            let contents = self.contents(room);
            nodes.push(DrawnNode {
                name: String::new(),
                brackets: if is_in_reach { ['[', ']'] } else { ['(', ')'] },
                marks: contents.iter().map(|it| self.mark(it.0)).collect(),
                style,
            });
        }
        let mut numbered = 0;
        for (way, route) in self.known.ways.iter().zip(routes) {
            if let (Some(to), Some(BrickRoute::Tunnel(_))) = (way.to, route) {
                for room in [way.from, to] {
                    if nodes[room].name.is_empty() {
                        numbered += 1;
                        nodes[room].name = numbered.to_string();
                    }
                }
            }
        }
        nodes
    }

    pub fn edges(&self) -> Vec<DrawnEdge> {
        self.known.ways.iter().map(|way| self.edge(way)).collect()
    }

    fn edge(&self, way: &KnownWay) -> DrawnEdge {
        let theme = &self.context.theme;
        let mut marks = Vec::new();
        for &pos in &way.obstacles {
            if let Some(seen) = self.view.barrier_at(pos) {
                let is_open = seen.barrier.is_open_in(&self.states);
                marks.extend(self.switches.marks(seen.barrier, is_open, theme));
            }
            marks.extend(
                self.view
                    .lock_at(pos)
                    .map(|it| self.mark(self.keys.lock(it))),
            );
        }
        if way.tiles.iter().any(|&pos| self.view.is_shut(pos)) {
            marks.push(self.mark(Glyph::HELD_DOOR));
        } else if way.tiles.iter().any(|&pos| self.view.would_lock_down(pos)) {
            marks.push(self.mark(Glyph::LOCKDOWN));
        }
        let is_usable = self.is_usable(way);
        let unknown = Glyph::plain('?', if is_usable { Ink::Accent } else { Ink::Dim });
        DrawnEdge {
            ends: [way.from, way.to.unwrap_or(way.from)],
            stroke: if is_usable {
                Stroke::Heavy
            } else {
                Stroke::Light
            },
            directed: way.is_drop,
            marks,
            style: theme.style(if is_usable { Ink::Text } else { Ink::Dim }),
            loose_end: way.to.is_none().then(|| self.mark(unknown)),
        }
    }

    fn is_usable(&self, way: &KnownWay) -> bool {
        self.reach[way.from] && way.is_clear(&self.states, self.view)
    }

    /// The state of each known switch.
    pub fn heading(&self) -> Line<'static> {
        let theme = &self.context.theme;
        let title = if self.paper.flips.is_empty() {
            " Map "
        } else {
            " What if "
        };
        let mut line = Line::from(theme.span(Ink::Accent, title).bold());
        for switch in self.view.known_switches() {
            let state = self.states[switch.index()];
            let handle = self.switches.handle(switch, state);
            let name = plain(&self.view.switch(switch).name);
            line.extend([
                Span::raw(" "),
                self.mark(handle),
                theme.span(Ink::Text, format!(" {name} ")),
                theme.span(handle.ink, self.switches.label(switch, state) + " "),
            ]);
        }
        line
    }

    /// `hidden` has an arrow for each side beyond which there is more.
    pub fn legend(&self, hidden: &str, width: u16) -> Line<'static> {
        let mut hints = vec![("[ ]", "in reach"), ("( )", "not"), ("?", "unexplored")];
        if !hidden.is_empty() {
            hints.insert(0, (hidden, "more"));
        }
        let example = self.view.barriers().next().map(|seen| {
            let [open, shut] = [true, false].map(|is_open| {
                let marks = self
                    .switches
                    .marks(seen.barrier, is_open, &self.context.theme);
                Line::from(marks).to_string()
            });
            (open, shut)
        });
        if let Some((open, shut)) = &example {
            hints.extend([(open.as_str(), "open"), (shut.as_str(), "shut")]);
        }
        hints.extend([("►", "drop"), ("+", "lock"), ("≈1", "to room 1")]);
        while key_hints(&self.context.theme, &hints).width() > width.into() {
            hints.pop();
        }
        key_hints(&self.context.theme, &hints)
    }

    /// What the flips that are being tried would come to, and then the selected room.
    pub fn details(&self, room: usize, width: u16) -> Vec<Line<'static>> {
        let mut lines = Vec::new();
        for (ink, text) in [
            (Ink::Accent, self.tried()),
            (Ink::Good, self.gains()),
            (Ink::Text, self.about(room)),
        ] {
            for line in wrap(&plain(&text), usize::from(width) - 2) {
                lines.push(self.context.theme.span(ink, format!(" {line}")).into());
            }
        }
        lines
    }

    fn tried(&self) -> String {
        let mut flips = Vec::new();
        for flip in &self.paper.flips {
            let label = self.switches.label(flip.switch, flip.to);
            let doubt = if flip.is_in_reach {
                ""
            } else {
                " (out of reach)"
            };
            flips.push(format!("{label}{doubt}"));
        }
        if flips.is_empty() {
            return String::new();
        }
        format!("Tried, on the map only: {}.", flips.join(", "))
    }

    /// What is worth having in the rooms that are in reach.
    fn gains(&self) -> String {
        let view = self.view;
        let is_in_reach = |pos: Pos| {
            let mut rooms = self.known.rooms.iter().zip(&self.reach);
            rooms.any(|(room, &is_in_reach)| is_in_reach && room.tiles.contains(&pos))
        };
        let mut gains = Vec::new();
        if view.exit().is_some_and(is_in_reach) {
            gains.push("the way down".to_owned());
        }
        for (pos, thing) in view.things() {
            if let Thing::Key(id) = thing
                && is_in_reach(pos)
            {
                gains.push(format!("the {}", view.key(id).name));
            }
        }
        for carrier in view.carriers().filter(|it| is_in_reach(it.pos)) {
            gains.extend(
                view.key_carried_by(carrier)
                    .map(|id| format!("the {}", view.key(id).name)),
            );
        }
        let rooms = self.known.rooms.iter().zip(&self.reach);
        let glimpsed = rooms.filter(|&(room, &is_in_reach)| is_in_reach && !room.is_all_seen);
        let ways = self.known.ways.iter();
        let unexplored = ways.filter(|way| way.to.is_none() && self.is_usable(way));
        let handles = view.handles().filter(|&(pos, _)| is_in_reach(pos));
        for (count, noun) in [
            (unexplored.count(), "unexplored way"),
            (glimpsed.count(), "unexplored room"),
            (handles.count(), "handle"),
        ] {
            if count > 0 {
                gains.push(counted(count, noun));
            }
        }
        if gains.is_empty() {
            return "Nothing new is in reach.".into();
        }
        format!("In reach: {}.", gains.join(", "))
    }

    fn about(&self, room: usize) -> String {
        let mut parts = Vec::new();
        let names: Vec<_> = self.contents(room).into_iter().map(|it| it.1).collect();
        if !names.is_empty() {
            parts.push(format!("This room: {}.", names.join(", ")));
        }
        let tiles = self.known.rooms[room].tiles.iter().copied();
        let middle = Rect::around(tiles).unwrap_or_default().centre();
        for way in &self.known.ways {
            let mouth = if way.from == room {
                way.tiles.first()
            } else if way.to == Some(room) && !way.is_drop {
                way.tiles.last()
            } else {
                None
            };
            let words = self.about_way(way);
            if let Some(&mouth) = mouth
                && !words.is_empty()
            {
                parts.push(format!("{}: {words}.", capitalised(compass(middle, mouth))));
            }
        }
        parts.join(" ")
    }

    fn about_way(&self, way: &KnownWay) -> String {
        let mut words = Vec::new();
        for &pos in &way.obstacles {
            if let Some(seen) = self.view.barrier_at(pos) {
                let states = self.switches.open_states(seen.barrier);
                // A "rose fence" says it all.
                if seen.name.starts_with(&states) {
                    words.push(seen.name.to_owned());
                } else {
                    let switch = &self.view.switch(seen.barrier.switch).name;
                    words.push(format!("{} ({switch} {states})", seen.name));
                }
            }
            words.extend(self.view.lock_at(pos).map(|seen| seen.name()));
        }
        for &pos in &way.tiles {
            words.extend(Glyph::of_omen(self.view, pos).map(|(_, name)| name.to_owned()));
        }
        if way.is_drop {
            words.push("a drop".into());
        }
        words.join("; ")
    }
}
