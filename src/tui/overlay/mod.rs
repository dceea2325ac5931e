//! The debug overlay: the floor's mission, how the hero is doing against the simulation, and the
//! generator's own figures. The lab is built from the same parts.

pub(super) mod diagram;
pub(super) mod inspector;
mod minimap;
pub(super) mod report;
mod route;
pub(super) mod survey;
pub(super) mod tabs;
#[cfg(test)]
pub(super) mod tests;

use crossterm::event::KeyCode;
use inspector::{Inspector, Panes};
use ratatui::buffer::Buffer;
use route::Curves;
use survey::Survey;
use tabs::Tabs;

use super::keys::Action;
use super::screen::{Context, Input, Next, Reads, Screen};
use super::widgets::{draw_lines, key_hints};
use crate::game::Game;
use crate::run::Stage;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Graph,
    Map,
    Route,
    Targets,
}

struct Overlay {
    tabs: Tabs<Tab>,
    inspector: Inspector,
    curves: Curves,
    scroll: usize,
}

/// The overlay for a floor as it stood after `turn_on_floor` turns, which is the state that `game`
/// is in.
pub fn open(stage: &Stage, game: &Game, turn_on_floor: usize, last_floor: bool) -> Box<dyn Screen> {
    let mut survey = Survey::new(stage.level().clone());
    let rooms = survey.level.floor.room_map();
    survey.visited.fill(false);
    let mut actual = Vec::new();
    for moment in stage.trail().iter().take(turn_on_floor + 1) {
        // In a passage, the hero still counts as being in the room before it.
        survey.hero = rooms.get(moment.pos).copied().flatten().or(survey.hero);
        let is_new = survey
            .hero
            .is_some_and(|room| !std::mem::replace(&mut survey.visited[room.index()], true));
        if !is_new {
            actual.pop();
        }
        actual.push([moment.health, moment.shield, moment.energy]);
    }
    let simulation = survey.level.simulate(game.content(), &stage.arrival().hero);
    let simulated = simulation
        .states
        .iter()
        .map(|state| [state.health, state.shield, state.energy])
        .collect();
    Box::new(Overlay {
        tabs: Tabs::new(&[
            (Tab::Graph, "Graph"),
            (Tab::Map, "Map"),
            (Tab::Route, "Route"),
            (Tab::Targets, "Targets"),
        ]),
        curves: Curves {
            simulated,
            actual,
            difficulty: [stage.designed(), stage.forecast(), game.difficulty()],
        },
        inspector: Inspector::new(survey, game.clone(), last_floor),
        scroll: 0,
    })
}

/// How many rows down an input moves in a list.
pub(super) fn rows_moved(input: Input, context: &Context) -> isize {
    match (input, context.action(input)) {
        (Input::Scroll(rows), _) => rows as isize,
        _ if input.is(KeyCode::PageUp) => -10,
        _ if input.is(KeyCode::PageDown) => 10,
        (_, Some(Action::Move(dir))) if !dir.is_diagonal() => dir.delta().y as isize,
        _ => 0,
    }
}

impl Screen for Overlay {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        if input.is(KeyCode::Esc) || context.action(input) == Some(Action::Overlay) {
            return Next::Pop;
        } else if !self.tabs.input(input) {
            match self.tabs.current() {
                Tab::Graph | Tab::Map => self.inspector.input(input, context),
                Tab::Targets => {
                    self.scroll = self
                        .scroll
                        .saturating_add_signed(rows_moved(input, context))
                }
                Tab::Route => {}
            }
        }
        Next::Stay
    }

    fn reads(&self) -> Reads {
        Reads::Overlay
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let (theme, level) = (&context.theme, &self.inspector.survey.level);
        let own: &[(&str, &str)] = match self.tabs.current() {
            Tab::Graph => &[
                ("arrows", "select"),
                ("Shift-arrows", "pan"),
                ("g", "merge loops"),
            ],
            Tab::Map => &[("arrows", "select")],
            Tab::Route => &[],
            Tab::Targets => &[("↑↓", "scroll")],
        };
        let hints = key_hints(
            theme,
            &[own, &[("Tab", "next tab"), ("Esc", "close")]].concat(),
        );
        let title = format!("mission of floor {} · {}", level.depth, level.seed);
        let body = self.tabs.draw(frame, &title, hints, theme);
        match self.tabs.current() {
            Tab::Graph => self.inspector.draw(frame, body, Panes::Graph, context),
            Tab::Map => self.inspector.draw(frame, body, Panes::Map, context),
            Tab::Route => self.curves.draw(frame, body, theme),
            Tab::Targets => {
                let lines = report::lines(&self.inspector.survey, body.width, theme);
                self.scroll = self
                    .scroll
                    .min(lines.len().saturating_sub(body.height.into()));
                draw_lines(frame, body, lines.into_iter().skip(self.scroll));
            }
        }
    }
}
