//! The layout that play, examining and replays share: map and panel above, messages and a hint
//! below.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::{Clear, Widget};

use super::camera::Camera;
use super::log;
use super::map::Map;
use super::panel;
use super::widgets::draw_lines;
use crate::game::{Event, Game};
use crate::grid::Pos;
use crate::run::{Chapter, Run};
use crate::tui::preferences::theme::Rgb;
use crate::tui::session::Context;
use crate::tui::words::narrate::Message;

/// Behind the hero, and behind a monster, that took damage in the last turn.
const HURT: Rgb = Rgb(124, 44, 116);
const STRUCK: Rgb = Rgb(76, 72, 70);
/// How many rows of the map a turn's messages may cover, when they do not fit below it.
const MOST_OVERFLOW: u16 = 3;

/// A floor at one moment.
pub struct Scene<'a> {
    pub chapter: &'a Chapter,
    pub game: &'a Game,
    /// How many of the floor's turns have been played.
    pub turns: usize,
    /// The exit is the prize, not stairs.
    pub is_last_floor: bool,
    pub revealed: bool,
}

/// What is left for the screen to fill.
pub struct Footer {
    pub messages: Rect,
    pub hint: Rect,
}

impl<'a> Scene<'a> {
    /// A run as it stands now.
    pub fn live(run: &'a Run) -> Self {
        Self {
            is_last_floor: run.is_last_floor(run.chapter()),
            chapter: run.chapter(),
            game: run.game(),
            turns: run.chapter().turns().len(),
            revealed: false,
        }
    }

    pub fn draw(
        &self,
        frame: &mut Buffer,
        camera: &mut Camera,
        focus: Pos,
        context: &Context,
    ) -> Footer {
        let message_rows = (frame.area.height / 8).clamp(2, 6);
        let rows = [
            Constraint::Fill(1),
            Constraint::Length(message_rows),
            Constraint::Length(1),
        ];
        let [top, messages, hint] = Layout::vertical(rows).areas(frame.area);
        let [map_area, side] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(panel::WIDTH)]).areas(top);
        let view = if self.revealed {
            self.game.revealed()
        } else {
            self.game.view()
        };
        let floor = self.game.floor();
        camera.follow(map_area, floor, focus);
        Map {
            view,
            floor,
            level: self.chapter.level(),
            last_floor: self.is_last_floor,
            context,
        }
        .draw(frame, camera);
        // The mark of a blow to come matters more than one that has landed.
        let mut flash = |pos, colour| {
            if view.danger_at(pos) == 0 {
                camera.highlight(frame, pos, colour);
            }
        };
        for event in self.chapter.turns()[..self.turns]
            .last()
            .into_iter()
            .flat_map(|turn| &turn.1)
        {
            match *event {
                Event::Hurt(..) | Event::Pierced(..) => flash(view.hero().pos, HURT),
                Event::Hit(who, _) => {
                    for monster in view.monsters() {
                        if monster.who == who {
                            flash(monster.pos, STRUCK);
                        }
                    }
                }
                _ => {}
            }
        }
        panel::draw(frame, side, self.chapter, self.game, context);
        Footer {
            messages: messages.inner(ratatui::layout::Margin::new(1, 0)),
            hint,
        }
    }

    /// Draws the latest messages, dimming all but this turn's.
    pub fn draw_messages(
        &self,
        frame: &mut Buffer,
        area: Rect,
        messages: &[Message],
        context: &Context,
    ) {
        let paragraphs = log::paragraphs(messages);
        let recent = &paragraphs[paragraphs
            .len()
            .saturating_sub(usize::from(area.height) + 1)..];
        let now = self.chapter.first_turn() + self.turns;
        let lay_out = |paragraphs| log::lines(paragraphs, area.width.into(), now, &context.theme);
        let lines = lay_out(recent);
        let fresh = &recent[recent.partition_point(|paragraph| paragraph.turn < now)..];
        let overflow = (lay_out(fresh).len() as u16)
            .saturating_sub(area.height)
            .min(MOST_OVERFLOW)
            .min(area.y / 4);
        let area = Rect {
            y: area.y - overflow,
            height: area.height + overflow,
            ..area
        };
        Clear.render(
            Rect {
                x: 0,
                width: frame.area.width,
                ..area
            },
            frame,
        );
        let hidden = lines.len().saturating_sub(area.height.into());
        draw_lines(frame, area, lines.into_iter().skip(hidden));
    }
}
