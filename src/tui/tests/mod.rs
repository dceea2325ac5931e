//! The real screens, driven without a terminal.

pub mod comforts;
mod displays;
mod endings;
mod helpers;
mod landmarks;
mod messages;
mod mutated_files;
mod offers;
mod panel;
#[cfg(unix)]
mod panics;
mod random_keys;
mod release1;
mod stairs;
pub mod switches;
mod twists;

use std::sync::Arc;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Size;
use tempfile::TempDir;

use crate::content::{Content, HeroState};
use crate::estimate::Span;
use crate::generator::{Difficulty, Generator};
use crate::run::{Home, Run};
use crate::seed::Seed;
use crate::tui::preferences::display::{Colours, Display};
use crate::tui::preferences::settings::Settings;
use crate::tui::screens::app::App;
use crate::tui::screens::play;
use crate::tui::screens::screen::Screen;
use crate::tui::session::{Context, Input};

pub const FULL_COLOUR: Display = Display {
    colours: Colours::True,
    light: false,
    ascii: false,
    east_asian: false,
};

/// A one-floor run on the statements of a mission from `s` to `t`, for a hero who is fitted out
/// first.
pub fn staged(statements: &str, fit_out: impl FnOnce(&mut HeroState, &Content)) -> Run {
    staged_with(Content::builtin(), statements, fit_out)
}

/// The tables must number their rows as the built-in ones do.
pub fn staged_with(
    content: Arc<Content>,
    statements: &str,
    fit_out: impl FnOnce(&mut HeroState, &Content),
) -> Run {
    let mut setup = crate::tui::screens::overlay::tests::setup_of(&format!(
        "graph {{ keydelve=1 start=s exit=t; {statements} }}"
    ));
    setup.content = content;
    // A peaceful floor would lose its monsters.
    setup.options.difficulty = Difficulty::Range(Span::new(0, 999));
    let generator = Arc::new(Generator::new(setup).unwrap());
    let mut hero = generator.reference_hero(1).clone();
    fit_out(&mut hero, generator.content());
    Run::over(generator, Seed::new("staged"), 1..=1, hero).unwrap()
}

/// The run after the careful bot has played it up to the first turn on which something holds.
pub fn played_until(mut run: Run, holds: impl Fn(&Run) -> bool) -> Run {
    let mut bot = crate::bot::Bot::new(crate::bot::Skill::Careful);
    while !holds(&run) {
        assert!(
            bot.step(&mut run).unwrap() || holds(&run),
            "the run ended first"
        );
    }
    run
}

pub struct Harness {
    pub app: App,
    _home: TempDir,
}

impl Harness {
    pub fn new(first: impl FnOnce(&mut Context) -> Box<dyn Screen>) -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut context = Context::new(
            Home::locate(Some(home.path())).unwrap(),
            Settings::new(FULL_COLOUR),
        );
        let first = first(&mut context);
        Self {
            app: App::new(context, first),
            _home: home,
        }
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

    /// The words inside the frames of the screen at some size, at each step of scrolling far down.
    pub fn words_while_scrolling(&mut self, width: u16, height: u16) -> String {
        let mut text = String::new();
        for _ in 0..60 {
            text += &self.text_at(width, height).replace('│', " ");
            self.input(Input::Key(KeyCode::Down.into()));
        }
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    pub fn shows(&mut self, wanted: &str) -> &mut Self {
        let text = self.text();
        assert!(
            text.split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .contains(wanted),
            "no {wanted:?} in\n{text}"
        );
        self
    }

    /// How many of the kept messages have these words in them.
    pub fn times_said(&self, words: &str) -> usize {
        let messages = self.app.context.session.as_ref().unwrap().messages();
        messages
            .iter()
            .filter(|message| message.text.contains(words))
            .count()
    }

    pub fn run(&self) -> &Run {
        self.app.context.session.as_ref().unwrap().run()
    }
}
