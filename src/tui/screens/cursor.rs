//! A cursor on the map, for examining and for aiming.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;
use ratatui::text::Line;
use ratatui::widgets::{Clear, Widget};

use super::screen::{Next, Reads, Screen};
use crate::autopilot::Aim;
use crate::game::{Command, View};
use crate::grid::Pos;
use crate::mission::Tool;
use crate::tui::draw::camera::Camera;
use crate::tui::draw::describe::describe;
use crate::tui::draw::glyphs::Glyph;
use crate::tui::draw::scene::Scene;
use crate::tui::draw::widgets::{draw_lines, key_hints, wrap};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::Ink;
use crate::tui::session::{Context, Input, Session};
use crate::tui::words::switches::Upshot;

/// How far the cursor jumps with a running key.
const LEAP: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Examine,
    Fire,
    Tool(Tool),
}

impl Purpose {
    /// The places that Tab visits, nearest first.
    pub fn targets(self, view: View) -> Vec<Pos> {
        let monsters = view.monsters().into_iter().map(|monster| monster.pos);
        match self {
            Purpose::Fire => monsters.filter(|&pos| view.weapon_reaches(pos)).collect(),
            Purpose::Tool(tool) => {
                let mut targets: Vec<_> = monsters
                    .filter(|&pos| view.tool_cost(tool, pos).is_ok())
                    .collect();
                targets.sort_by_key(|&pos| view.tool_cost(tool, pos).ok());
                targets
            }
            Purpose::Examine => {
                let notable = |&pos: &Pos| {
                    view.thing_at(pos).is_some()
                        || view.lock_at(pos).is_some()
                        || view.handle_at(pos).is_some()
                        || view.barrier_at(pos).is_some()
                        || Glyph::of_omen(view, pos).is_some()
                        || view.hazard_at(pos).is_some()
                        || view.exit() == Some(pos)
                        || view.tile(pos).and_then(Glyph::of_way).is_some()
                };
                let mut others: Vec<_> = view
                    .in_sight()
                    .iter()
                    .copied()
                    .filter(notable)
                    .filter(|&pos| view.monster_at(pos).is_none())
                    .collect();
                others.sort_by_key(|&pos| (pos.chebyshev(view.hero().pos), pos));
                monsters.chain(others).collect()
            }
        }
    }

    /// The key that opened the cursor, which also confirms it.
    fn action(self) -> Action {
        match self {
            Purpose::Examine => Action::Examine,
            Purpose::Fire => Action::Fire,
            Purpose::Tool(_) => Action::Tool,
        }
    }
}

pub struct Cursor {
    purpose: Purpose,
    at: Pos,
    camera: Camera,
}

impl Cursor {
    pub fn new(purpose: Purpose, at: Pos, camera: Camera) -> Self {
        Self {
            purpose,
            at,
            camera,
        }
    }

    /// On a handle, marks the barriers that it would open and shut. One that is off the screen, or
    /// from the row `covered` down, is marked at the edge.
    fn mark_next_press(&self, frame: &mut Buffer, covered: u16, view: View, context: &Context) {
        let Some(switch) = view.handle_at(self.at) else {
            return;
        };
        let mut map = self.camera.area();
        map.height = map.height.min(covered.saturating_sub(map.y));
        if view.monster_at(self.at).is_some() || map.is_empty() {
            return;
        }
        let Upshot { opened, shut, .. } = Upshot::of_next_press(view, switch);
        for (barriers, mark) in [(opened, Glyph::WILL_OPEN), (shut, Glyph::WILL_SHUT)] {
            for seen in barriers {
                let cell = &mut frame[self.camera.cell_nearest(seen.at, map)];
                cell.reset();
                cell.set_char(mark.symbol(context.settings.display.has_plain_glyphs()))
                    .set_style(context.theme.style(mark.ink).bold().reversed());
            }
        }
    }

    fn confirm(&self, session: &mut Session) -> Next {
        match self.purpose {
            Purpose::Examine => session.set_off(Aim::Travel(self.at)),
            Purpose::Fire => _ = session.play(Command::Fire(self.at)),
            Purpose::Tool(tool) => _ = session.play(Command::Tool(tool, self.at)),
        }
        Next::Pop
    }
}

impl Screen for Cursor {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        let action = context.action(input);
        let Some(session) = &mut context.session else {
            return Next::Pop;
        };
        let game = session.run().game();
        let aiming = self.purpose != Purpose::Examine;
        let mut to = self.at;
        match (input, action) {
            _ if input.is(KeyCode::Tab) || input.is(' ') => {
                let targets = self.purpose.targets(game.view());
                let next = targets
                    .iter()
                    .position(|&pos| pos == self.at)
                    .map_or(0, |index| index + 1);
                to = targets.get(next).or(targets.first()).copied().unwrap_or(to);
            }
            _ if input.is(KeyCode::Enter) || (aiming && action == Some(self.purpose.action())) => {
                return self.confirm(session);
            }
            _ if input.is(KeyCode::Esc) || action == Some(Action::Examine) => return Next::Pop,
            (Input::Click(cell), _) if self.camera.tile_at(cell) == Some(self.at) => {
                return self.confirm(session);
            }
            (Input::Click(cell) | Input::RightClick(cell), _) => {
                to = self.camera.tile_at(cell).unwrap_or(to)
            }
            (_, Some(Action::Move(dir))) => to = to.step(dir),
            (_, Some(Action::Run(dir))) => to = (0..LEAP).fold(to, |pos, _| pos.step(dir)),
            (_, None) => return Next::Unbound,
            _ => {}
        }
        let tiles = &game.floor().tiles;
        self.at = Pos::new(
            to.x.clamp(0, tiles.width() - 1),
            to.y.clamp(0, tiles.height() - 1),
        );
        Next::Stay
    }

    fn reads(&self) -> Reads {
        Reads::Cursor
    }

    fn cursor(&self) -> Option<Position> {
        self.camera.cell_of(self.at)
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let Some(session) = &context.session else {
            return;
        };
        let theme = &context.theme;
        let scene = Scene::live(session.run());
        let footer = scene.draw(frame, &mut self.camera, self.at, context);
        if let Some(cell) = self
            .camera
            .cell_of(self.at)
            .and_then(|cell| frame.cell_mut(cell))
        {
            cell.set_fg(theme.rgb(Ink::Accent).into()).modifier |= Modifier::REVERSED;
        }
        let about = describe(&scene, self.at, context.settings.display.has_plain_glyphs());
        let mut lines: Vec<Line> = vec![theme.span(about.ink, about.title).into()];
        lines.extend(
            wrap(&about.text, footer.messages.width.into())
                .into_iter()
                .map(|line| theme.span(Ink::Text, line).into()),
        );
        // A long description grows upwards over the map.
        let height = (lines.len() as u16).clamp(footer.messages.height, footer.hint.y);
        let area = Rect {
            y: footer.hint.y - height,
            height,
            ..footer.messages
        };
        Clear.render(
            Rect {
                x: 0,
                width: frame.area.width,
                ..area
            },
            frame,
        );
        draw_lines(frame, area, lines);
        self.mark_next_press(frame, area.y, scene.game.view(), context);
        let confirm = match self.purpose {
            Purpose::Examine => ("Enter".into(), "go there"),
            Purpose::Fire => (format!("{}/Enter", context.key_name(Action::Fire)), "fire"),
            Purpose::Tool(tool) => (
                format!("{}/Enter", context.key_name(Action::Tool)),
                tool.name(),
            ),
        };
        draw_lines(
            frame,
            footer.hint,
            [key_hints(
                theme,
                &[
                    (&confirm.0, confirm.1),
                    ("Tab", "next"),
                    ("arrows", "move"),
                    ("Esc", "back"),
                ],
            )],
        );
    }
}
