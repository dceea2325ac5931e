//! One screen of help: the keys as they are bound, the map's legend, and the rules worth knowing.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::text::Line;

use super::screen::{Next, Screen};
use super::scrolling::page_scroll;
use crate::content::faces::Face;
use crate::content::{Content, ItemKind, Tint};
use crate::floor::Tile;
use crate::grid::Dir;
use crate::mission::{Hue, Key, KeyKind, LockKind, Tool};
use crate::tui::draw::glyphs::{self, Glyph};
use crate::tui::draw::widgets::{draw_page, fitted, wrap};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::Ink;
use crate::tui::session::{Context, Input};

/// With less room than this, the legend goes below the keys and not beside them.
const WIDTH: usize = 76;
const KEYS_WIDTH: usize = 38;

const ACTIONS: [(Action, &str); 17] = [
    (Action::Explore, "explore until something happens"),
    (Action::Fight, "fight the nearest monster"),
    (Action::Travel, "travel; locks seen, keys held"),
    (Action::Map, "map of rooms; try out flips"),
    (Action::Hint, "ask for a hint (costs score)"),
    (Action::Descend, "descend, or go to the stairs"),
    (Action::Wait, "wait a turn"),
    (Action::Examine, "examine (or right-click)"),
    (Action::Fire, "fire, or strike at reach"),
    (Action::Tool, "use a tool in a fight"),
    (Action::Weapon, "next weapon (takes no time)"),
    (Action::Inventory, "inventory, relics and rules"),
    (Action::Offer, "use a handle, altar or offer"),
    (Action::Messages, "messages"),
    (Action::Overlay, "debug overlay (marks the run)"),
    (Action::SaveAndQuit, "save and quit"),
    (Action::Leave, "leave or abandon the run"),
];

const MOVING: &str = "These keys, the arrows or the numpad move. Step into a monster to attack it, and into a \
    lock to open it. With Shift they run.";

const RULES: &str = "Shield takes damage before health. Only finds, relics and stairs \
    restore you. No order of moves can strand you. Every turn is saved. A forecast is \
    the health and shield that a floor should cost you, in percent of a typical hero's.";

#[derive(Default)]
pub struct Help {
    top: usize,
}

impl Screen for Help {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        let Some(rows) = page_scroll(input, context) else {
            return Next::Pop;
        };
        self.top = self.top.saturating_add_signed(rows);
        Next::Stay
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let theme = &context.theme;
        let space = WIDTH.min(usize::from(frame.area.width) - 4);
        let mut lines = movement(context, space);
        if space == WIDTH {
            let (mut keys, legend) = (actions(context, KEYS_WIDTH), legend(context));
            keys.resize(keys.len().max(legend.len()), " ".repeat(KEYS_WIDTH).into());
            for (mut line, legend) in keys.into_iter().zip(legend) {
                line.extend(legend);
                lines.push(line);
            }
        } else {
            lines.extend(actions(context, space));
            lines.push(Line::default());
            lines.extend(legend(context));
        }
        lines.extend(
            wrap(RULES, space)
                .into_iter()
                .map(|line| theme.span(Ink::Dim, line).into()),
        );
        draw_page(frame, theme, "Help", lines, space, &mut self.top);
    }

    fn is_popup(&self) -> bool {
        true
    }
}

/// Each key and what it does, in exactly `space` cells.
fn actions(context: &Context, space: usize) -> Vec<Line<'static>> {
    let width = ACTIONS
        .iter()
        .map(|&(action, _)| context.key_name(action).chars().count())
        .max()
        .unwrap_or(0);
    let mut lines = Vec::new();
    for (action, what) in ACTIONS {
        let key = context.theme.span(
            Ink::Accent,
            format!("{:<width$} ", context.key_name(action)),
        );
        let what = context
            .theme
            .span(Ink::Text, fitted(what, space.saturating_sub(key.width())));
        lines.push(Line::from(vec![key, what]));
    }
    lines
}

fn movement(context: &Context, space: usize) -> Vec<Line<'static>> {
    use Dir::*;
    let last = if context.settings.mouse {
        "Click a tile to travel there. Esc stops and cancels."
    } else {
        "Esc stops and cancels."
    };
    let key = |dir: Option<Dir>| dir.map_or("@".into(), |dir| context.key_name(Action::Move(dir)));
    let compass = [
        [Some(NW), Some(N), Some(NE)],
        [Some(W), None, Some(E)],
        [Some(SW), Some(S), Some(SE)],
    ]
    .map(|dirs| dirs.map(key).join(" "));
    let indent = compass
        .iter()
        .map(|row| row.chars().count())
        .max()
        .unwrap_or(0)
        + 3;
    let mut texts = wrap(MOVING, space.saturating_sub(indent));
    texts.extend(wrap(last, space.saturating_sub(indent)));
    let mut lines = Vec::new();
    for (index, text) in texts.into_iter().enumerate() {
        let keys = compass.get(index).map_or("", String::as_str);
        lines.push(Line::from(vec![
            context.theme.span(Ink::Accent, format!("{keys:<indent$}")),
            context.theme.span(Ink::Text, text),
        ]));
    }
    lines
}

fn legend(context: &Context) -> Vec<Line<'static>> {
    let theme = &context.theme;
    let ascii = context.settings.display.has_plain_glyphs();
    let content = match &context.session {
        Some(session) => Arc::clone(session.run().content()),
        None => Content::builtin(),
    };
    let key = |kind| {
        Glyph::of_key(&Key {
            lock: None,
            name: String::new(),
            kind,
            hue: Hue::Blue,
        })
    };
    let lock = |kind| Glyph::of_lock(kind, Hue::Blue);
    let item = |is: fn(&ItemKind) -> bool| {
        content
            .items()
            .filter(move |(_, item)| is(&item.kind))
            .take(1)
            .map(|(_, item)| Glyph::of_item(item))
    };
    let ground = |tile| {
        Glyph::plain(
            glyphs::terrain(tile, theme, theme.region(0), ascii).0,
            Ink::Text,
        )
    };
    let faces = content.faces().iter().filter(|face| face.word.is_some());
    let ink = |face: &Face| Ink::Tint(face.states[0].tint);
    let handles = faces
        .clone()
        .map(|face| Glyph::of_symbols(face.symbol, ink(face)));
    let barriers = faces.map(|face| Glyph::of_symbols(face.shut, ink(face)));
    let crystal = content.faces().first().unwrap_or(&Face::all()[0]);
    let rose = Ink::Tint(crystal.states[0].tint);
    let post = Glyph::plain('R', rose);
    let entries: [(Vec<Glyph>, &str); 18] = [
        (
            vec![Glyph::plain('r', Ink::Tint(Tint::Brown))],
            "a letter on the floor: monster",
        ),
        (vec![Glyph::MARK], "a heavy blow lands here next"),
        (
            vec![
                Glyph::plain('^', Ink::Text),
                Glyph::plain('"', Ink::Text),
                Glyph::plain('%', Ink::Text),
            ],
            "hazards",
        ),
        (
            vec![
                key(KeyKind::Coloured),
                key(KeyKind::SealPart),
                lock(LockKind::Door),
            ],
            "key, seal part, their lock",
        ),
        (
            vec![key(KeyKind::Lever), lock(LockKind::Gate)],
            "lever or bolt, its gate",
        ),
        (
            vec![
                Glyph::of_tool(Tool::Bombs),
                Glyph::plain('1', Ink::Hue(Hue::Blue)),
            ],
            "tool; a numbered key or lock",
        ),
        (
            Tool::ALL.map(|tool| lock(LockKind::Obstacle(tool))).into(),
            "obstacles that tools open",
        ),
        (handles.take(3).collect(), "handles of switches"),
        (barriers.take(3).collect(), "their barriers, while shut"),
        (
            vec![post, Glyph::of_symbols(crystal.shut, rose), post],
            "posts: the states that open it",
        ),
        (vec![lock(LockKind::Secret)], "a draughty wall: push it"),
        (
            [Tile::Ledge, Tile::Underpass, Tile::Window]
                .map(ground)
                .into(),
            "drop, underpass, window",
        ),
        (
            vec![Glyph::LOCKDOWN, Glyph::HELD_DOOR],
            "door that will shut, has shut",
        ),
        (
            item(|kind| matches!(kind, ItemKind::Weapon(_)))
                .chain(item(|kind| matches!(kind, ItemKind::Relic(_))))
                .collect(),
            "weapon, relic",
        ),
        (
            item(|kind| matches!(kind, ItemKind::Carried(_)))
                .chain(item(|kind| matches!(kind, ItemKind::Instant(_))))
                .collect(),
            "for the pack, used at once",
        ),
        (
            item(|kind| matches!(kind, ItemKind::Treasure(_)))
                .chain(item(|kind| matches!(kind, ItemKind::Chest(_))))
                .collect(),
            "treasure, chest",
        ),
        (
            item(|kind| matches!(kind, ItemKind::Altar { .. }))
                .chain(item(|kind| {
                    matches!(kind, ItemKind::Offer { price: 0, .. })
                }))
                .collect(),
            "altar for treasure, free offer",
        ),
        (vec![Glyph::STAIRS], "stairs down"),
    ];
    let line = |(glyphs, what): (Vec<Glyph>, &str)| {
        let gap = theme.span(
            Ink::Text,
            format!("{}{what}", "  ".repeat(3 - glyphs.len())),
        );
        glyphs
            .iter()
            .map(|glyph| theme.span(glyph.ink, format!("{} ", glyph.symbol(ascii))))
            .chain([gap])
            .collect()
    };
    entries.into_iter().map(line).collect()
}
