//! The replay viewer.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::menu::Menu;
use super::overlay;
use super::prompt::{Typed, Typing};
use super::screen::{Next, Reads, Screen};
use super::timeline::Timeline;
use crate::run::{Outcome, Playback, Run, mark_assisted};
use crate::source::SourceError;
use crate::tui::draw::camera::Camera;
use crate::tui::draw::scene::Scene;
use crate::tui::draw::widgets::{draw_lines, key_hints};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::Ink;
use crate::tui::session::{Context, Input};
use crate::tui::words::narrate;
use crate::tui::words::witness::Memory;

/// Turns a second.
const SPEEDS: [u64; 7] = [2, 5, 10, 25, 50, 200, 1000];
const MAX_FRAMES_A_SECOND: u64 = 50;
const LONG_STEP: usize = 25;

const KEYS: &str = "Space: play or pause. + and -: faster and slower.
Left and Right (h, l): a turn back or on; with Shift, 25 turns.
Up and Down (k, j): the last or next key, lock, flip or stairs.
< and > ([ and ]): the last or next floor. Home and End: either end.
g: go to a turn, or to a floor as f3. A click on the timeline jumps too.
r: reveal the whole map. D: the debug overlay.
Either marks an unfinished run as assisted.
t: take over from here, in a new save marked as practice. q: leave.";

/// The letters that work here, besides the key of the overlay.
pub(in crate::tui) const LETTERS: &str = " hHlLjk,.<>[]+=-qrgtS?";

pub struct Viewer {
    playback: Playback,
    timeline: Timeline,
    /// Of the floor that was last drawn.
    memory: Option<Memory>,
    camera: Camera,
    playing: bool,
    speed: usize,
    revealed: bool,
    /// The save of a run that can still be played, until it has been marked as assisted.
    unmarked: Option<PathBuf>,
    /// Where to go, while it is being typed.
    asking: Option<Typing>,
    /// Shown in place of the keys: a warning, or a recording's caption.
    caption: Option<(Ink, String)>,
}

impl Viewer {
    pub fn new(run: Run) -> Self {
        let timeline = Timeline::new(&run);
        let playback = Playback::new(run);
        Self {
            playback,
            timeline,
            memory: None,
            camera: Camera::default(),
            playing: true,
            speed: 2,
            revealed: false,
            unmarked: None,
            asking: None,
            caption: None,
        }
    }

    /// Names the run's save, which is marked before a floor of an unfinished run is shown whole.
    pub fn saved_in(self, path: &Path) -> Self {
        let is_unfinished = self.playback.run().outcome() == Outcome::Playing;
        Self {
            unmarked: is_unfinished.then(|| path.into()),
            ..self
        }
    }

    /// Says, until the first key, that the run stops short at a damaged line.
    pub fn warning_of(self, damage: Option<SourceError>) -> Self {
        let reason = damage
            .map(|damage| damage.headline())
            .map(|line| line[line.find("line ").unwrap_or(0)..].to_owned());
        Self {
            caption: reason.map(|reason| (Ink::Bad, reason)),
            ..self
        }
    }

    /// Each tick is one turn, and no keys are offered.
    pub fn for_recording(run: Run) -> Self {
        Self {
            caption: Some((Ink::Dim, format!("keydelve, seed {}", run.seed()))),
            ..Self::new(run)
        }
    }

    fn frames_a_second(&self) -> u64 {
        SPEEDS[self.speed].min(MAX_FRAMES_A_SECOND)
    }

    fn floor_starts(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.playback
            .run()
            .chapters()
            .iter()
            .map(|chapter| chapter.first_turn())
    }

    /// "120" is a turn, and "f3" a floor.
    fn place_named(&self, text: &str) -> Option<usize> {
        let text = text.trim().to_lowercase();
        let Some(floor) = text.strip_prefix('f') else {
            return text.parse().ok();
        };
        let depth: u32 = floor.trim_start_matches("loor").trim().parse().ok()?;
        self.playback
            .run()
            .chapters()
            .iter()
            .find(|chapter| chapter.depth() == depth)
            .map(|chapter| chapter.first_turn())
    }

    /// The turn that an input jumps to.
    fn destination(&self, input: Input) -> Option<usize> {
        let now = self.playback.turn();
        let end = self.playback.run().turns();
        let key = match input {
            Input::Key(key) => key,
            Input::Click(cell) => return self.timeline.turn_at(cell),
            Input::Scroll(rows) => return Some(now.saturating_add_signed(rows as isize)),
            _ => return None,
        };
        let step = if key.shift || key.letter().is_some_and(char::is_uppercase) {
            LONG_STEP
        } else {
            1
        };
        Some(match key.code {
            KeyCode::Left | KeyCode::Char('h' | 'H' | ',') => now.saturating_sub(step),
            KeyCode::Right | KeyCode::Char('l' | 'L' | '.') => now + step,
            KeyCode::Up | KeyCode::Char('k') => self
                .timeline
                .key_turns()
                .rfind(|&turn| turn < now)
                .unwrap_or(0),
            KeyCode::Down | KeyCode::Char('j') => self
                .timeline
                .key_turns()
                .find(|&turn| turn > now)
                .unwrap_or(end),
            KeyCode::PageUp | KeyCode::Char('<' | '[') => {
                self.floor_starts().rfind(|&turn| turn < now).unwrap_or(0)
            }
            KeyCode::PageDown | KeyCode::Char('>' | ']') => {
                self.floor_starts().find(|&turn| turn > now).unwrap_or(end)
            }
            KeyCode::Home => 0,
            KeyCode::End => end,
            _ => return None,
        })
    }

    fn answer(&mut self, mut typing: Typing, input: Input) {
        match typing.input(input) {
            Typed::More => self.asking = Some(typing),
            Typed::Done(text) => match self.place_named(&text) {
                Some(turn) => self.playback.seek(turn),
                None => {
                    self.caption = Some((Ink::Bad, "That is no turn or floor of this run.".into()))
                }
            },
            Typed::Cancelled => {}
        }
    }

    /// Marks an unfinished run as assisted. The error says why that failed, and so why the floor
    /// stays hidden.
    fn admit_help(&mut self, context: &Context) -> Result<(), Menu> {
        let Some(path) = &self.unmarked else {
            return Ok(());
        };
        if let Err(cause) = mark_assisted(path) {
            self.playing = false;
            let text =
                format!("This run is unfinished, and could not be marked as assisted.\n{cause}");
            return Err(Menu::notice(
                "The floor stays hidden",
                &text,
                &context.theme,
            ));
        }
        self.unmarked = None;
        self.caption = Some((
            Ink::Accent,
            "This unfinished run is now marked as assisted.".into(),
        ));
        Ok(())
    }

    fn status(&self, context: &Context) -> Line<'static> {
        let theme = &context.theme;
        let playback = &self.playback;
        let pace = if self.playing {
            format!("{}/s", SPEEDS[self.speed])
        } else {
            "paused".into()
        };
        let mut line = Line::from(theme.span(
            Ink::Text,
            format!(
                " Turn {}/{} {pace} ",
                playback.turn(),
                playback.run().turns()
            ),
        ));
        let keys = [
            ("Space", if self.playing { "pause" } else { "play" }),
            ("←→", "step"),
            ("t", "take over"),
            ("?", "keys"),
            ("q", "leave"),
        ];
        match &self.caption {
            Some((ink, caption)) => line.push_span(theme.span(*ink, format!(" {caption}"))),
            None => line.extend(key_hints(theme, &keys)),
        }
        line
    }
}

fn scene(playback: &Playback, revealed: bool) -> Scene<'_> {
    let chapter = playback.chapter();
    Scene {
        chapter,
        game: playback.game(),
        turns: playback.turn() - chapter.first_turn(),
        is_last_floor: playback.run().is_last_floor(chapter),
        revealed,
    }
}

impl Screen for Viewer {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        if input == Input::Tick {
            self.playback.seek(
                self.playback.turn() + (SPEEDS[self.speed] / self.frames_a_second()) as usize,
            );
            self.playing &= self.playback.turn() < self.playback.run().turns();
            return Next::Stay;
        }
        self.caption = None;
        if let Some(typing) = self.asking.take() {
            self.answer(typing, input);
            return Next::Stay;
        }
        let destination = self.destination(input);
        if let Some(turn) = destination {
            self.playback.seek(turn);
            self.playing = false;
        }
        let opens_overlay = context.action(input) == Some(Action::Overlay);
        if (opens_overlay || input.is('r'))
            && let Err(notice) = self.admit_help(context)
        {
            return Next::push(notice);
        }
        match input.key().and_then(|key| key.letter()) {
            _ if opens_overlay => {
                self.playing = false;
                return Next::Push(overlay::open(&scene(&self.playback, self.revealed)));
            }
            _ if input.is(KeyCode::Esc) => return Next::Pop,
            Some('q') => return Next::Pop,
            _ if context.action(input) == Some(Action::SaveAndQuit) => return Next::Quit,
            Some(' ') if self.playback.turn() == self.playback.run().turns() => {
                self.playback.seek(0);
                self.playing = true;
            }
            Some(' ') => self.playing ^= true,
            Some('+' | '=') => self.speed = (self.speed + 1).min(SPEEDS.len() - 1),
            Some('-') => self.speed = self.speed.saturating_sub(1),
            Some('r') => self.revealed ^= true,
            Some('g') => (self.asking, self.playing) = (Some(Typing::default()), false),
            Some('t') => return Next::Play(Box::new(self.playback.take_over())),
            Some('?') => return Next::push(Menu::notice("Replay keys", KEYS, &context.theme)),
            _ if destination.is_none() => return Next::Unbound,
            _ => {}
        }
        Next::Stay
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        let scene = scene(&self.playback, self.revealed);
        let Scene { chapter, game, .. } = scene;
        let run = self.playback.run();
        let footer = scene.draw(frame, &mut self.camera, game.hero().pos, context);
        let messages = Rect {
            height: footer.messages.height - 2,
            ..footer.messages
        };
        self.memory.take_if(|memory| !memory.is_of(chapter));
        let memory = self.memory.get_or_insert_with(|| Memory::of(run, chapter));
        scene.draw_messages(
            frame,
            messages,
            &narrate::history(run, chapter, memory, game, scene.turns),
            context,
        );
        self.timeline.draw(
            frame,
            Rect {
                y: messages.bottom(),
                height: 2,
                ..messages
            },
            self.playback.turn(),
            &context.theme,
        );
        draw_lines(frame, footer.hint, [self.status(context)]);
        if let Some(typing) = &mut self.asking {
            typing.draw(frame, "Go to a turn, or a floor as f3", context);
        }
    }

    fn reads(&self) -> Reads {
        if self.asking.is_some() {
            Reads::Text
        } else {
            Reads::Replay
        }
    }

    fn cursor(&self) -> Option<Position> {
        let caret = self.asking.as_ref().map(|typing| typing.caret);
        caret.or(self.camera.cell_of(self.playback.game().hero().pos))
    }

    fn wakes_in(&self, _: &Context) -> Option<Duration> {
        self.playing
            .then(|| Duration::from_millis(1000 / self.frames_a_second()))
    }
}
