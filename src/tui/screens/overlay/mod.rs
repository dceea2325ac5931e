//! The debug overlay: the floor's mission, how the hero is doing against the simulation, and the
//! generator's own figures. The lab is built from the same parts.

mod curves;
mod details;
pub(super) mod diagram;
pub(super) mod dossier;
pub(super) mod inspector;
mod minimap;
pub(super) mod report;
pub(super) mod tabs;
#[cfg(test)]
pub(in crate::tui) mod tests;

use crossterm::event::KeyCode;
use curves::Curves;
use dossier::Dossier;
use inspector::{Inspector, Panes};
use ratatui::buffer::Buffer;
use tabs::Tabs;

use super::screen::{Next, Reads, Screen};
use super::scrolling::page_scroll;
use crate::tui::draw::scene::Scene;
use crate::tui::draw::widgets::{draw_lines, key_hints};
use crate::tui::preferences::keymap::Action;
use crate::tui::session::{Context, Input};

#[derive(Clone, Copy, PartialEq, Eq)]
enum OverlayTab {
    Graph,
    Map,
    Route,
    Targets,
}

struct Overlay {
    tabs: Tabs<OverlayTab>,
    inspector: Inspector,
    curves: Curves,
    scroll: usize,
}

/// The overlay for a floor at one moment.
pub fn open(scene: &Scene) -> Box<dyn Screen> {
    let Scene { chapter, game, .. } = *scene;
    let mut dossier = Dossier::new(chapter.level().clone());
    let rooms = dossier.level.floor.room_map();
    dossier.visited.fill(false);
    let mut actual = Vec::new();
    for moment in chapter.trail().iter().take(scene.turns + 1) {
        // In a passage, the hero still counts as being in the room before it.
        dossier.hero = rooms.get(moment.pos).copied().flatten().or(dossier.hero);
        let is_new = dossier
            .hero
            .is_some_and(|room| !std::mem::replace(&mut dossier.visited[room.index()], true));
        if !is_new {
            actual.pop();
        }
        actual.push([moment.health, moment.shield, moment.energy]);
    }
    let simulated = match chapter.outlook() {
        Some(outlook) => outlook
            .rooms
            .iter()
            .map(|it| [it.health, it.shield, it.energy])
            .collect(),
        None => {
            let walk = dossier
                .level
                .simulate(game.content(), &chapter.arrival().hero);
            walk.states
                .iter()
                .map(|it| [it.health, it.shield, it.energy])
                .collect()
        }
    };
    Box::new(Overlay {
        tabs: Tabs::new(&[
            (OverlayTab::Graph, "Graph"),
            (OverlayTab::Map, "Map"),
            (OverlayTab::Route, "Route"),
            (OverlayTab::Targets, "Targets"),
        ]),
        curves: Curves {
            simulated,
            actual,
            difficulty: [chapter.designed(), chapter.forecast(), game.difficulty()],
        },
        inspector: Inspector::new(dossier, game.clone(), scene.is_last_floor),
        scroll: 0,
    })
}

impl Screen for Overlay {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        if input.is(KeyCode::Esc) || context.action(input) == Some(Action::Overlay) {
            return Next::Pop;
        } else if !self.tabs.input(input) {
            match self.tabs.current() {
                OverlayTab::Graph | OverlayTab::Map => self.inspector.input(input, context),
                OverlayTab::Targets => {
                    self.scroll = self
                        .scroll
                        .saturating_add_signed(page_scroll(input, context).unwrap_or(0))
                }
                OverlayTab::Route => {}
            }
        }
        Next::Stay
    }

    fn reads(&self) -> Reads {
        Reads::Overlay
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let theme = &context.theme;
        let level = &self.inspector.dossier.level;
        let own: &[(&str, &str)] = match self.tabs.current() {
            OverlayTab::Graph => &[
                ("arrows", "select"),
                ("Shift-arrows", "pan"),
                ("g", "merge loops"),
            ],
            OverlayTab::Map => &[("arrows", "select")],
            OverlayTab::Route => &[],
            OverlayTab::Targets => &[("↑↓", "scroll")],
        };
        let hints = key_hints(
            theme,
            &[own, &[("Tab", "next tab"), ("Esc", "close")]].concat(),
        );
        let title = format!("mission of floor {} · {}", level.depth, level.seed);
        let body = self.tabs.draw(frame, &title, hints, theme);
        match self.tabs.current() {
            OverlayTab::Graph => self.inspector.draw(frame, body, Panes::Graph, context),
            OverlayTab::Map => self.inspector.draw(frame, body, Panes::Map, context),
            OverlayTab::Route => self.curves.draw(frame, body, theme),
            OverlayTab::Targets => {
                let lines = report::lines(&self.inspector.dossier, body.width, theme);
                self.scroll = self
                    .scroll
                    .min(lines.len().saturating_sub(body.height.into()));
                draw_lines(frame, body, lines.into_iter().skip(self.scroll));
            }
        }
    }
}
