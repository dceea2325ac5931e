//! The real screens, driven without a terminal.

mod comforts;
mod displays;
mod mutated_files;
#[cfg(unix)]
mod panics;
mod random_keys;
mod release1;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Size;
use tempfile::TempDir;

use super::app::App;
use super::display::{Colours, Display};
use super::screen::{Context, Input, Screen};
use super::screens::play;
use super::settings::Settings;
use crate::run::{Home, Run};

pub const FULL_COLOUR: Display = Display { colours: Colours::True, light: false, ascii: false };

pub struct Harness {
    pub app: App,
    _home: TempDir,
}

impl Harness {
    pub fn new(first: impl FnOnce(&mut Context) -> Box<dyn Screen>) -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut context = Context::new(Home::locate(Some(home.path())).unwrap(), Settings::new(FULL_COLOUR));
        let first = first(&mut context);
        Self { app: App::new(context, first), _home: home }
    }

    pub fn playing(run: Run) -> Self {
        Self::new(|context| play::start(context, run))
    }

    /// Gives an input, and lets any walk that it starts come to its end.
    pub fn input(&mut self, input: Input) -> &mut Self {
        self.app.input(input);
        if let Some(session) = &mut self.app.context.session {
            session.finish_walk();
        }
        self
    }

    /// Types text, in which `\x1b`, `\r` and `\t` are Esc, Enter and Tab.
    pub fn keys(&mut self, keys: &str) -> &mut Self {
        for letter in keys.chars() {
            let code = match letter {
                '\x1b' => KeyCode::Esc,
                '\r' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                _ => KeyCode::Char(letter),
            };
            self.input(Input::Key(code.into()));
        }
        self
    }

    pub fn frame(&mut self, width: u16, height: u16) -> Buffer {
        self.app.draw(Size { width, height })
    }

    /// The screen's characters at some size, a line for each row.
    pub fn text_at(&mut self, width: u16, height: u16) -> String {
        let frame = self.frame(width, height);
        let rows = frame
            .content
            .chunks(width.into())
            .map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>());
        rows.map(|row| row.trim_end().to_owned() + "\n").collect()
    }

    pub fn text(&mut self) -> String {
        self.text_at(80, 24)
    }

    #[track_caller]
    pub fn shows(&mut self, wanted: &str) -> &mut Self {
        let text = self.text();
        assert!(
            text.split_whitespace().collect::<Vec<_>>().join(" ").contains(wanted),
            "no {wanted:?} in\n{text}"
        );
        self
    }

    pub fn run(&self) -> &Run {
        self.app.context.session.as_ref().unwrap().run()
    }
}
