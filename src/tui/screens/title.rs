//! The title menu.

use std::path::PathBuf;
use std::sync::Arc;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::lab;
use super::menu::Menu;
use super::outfitting::{self, SharedOutfit, challenge_names, hero_name};
use super::past::PastRuns;
use super::play;
use super::prompt::Prompt;
use super::screen::{Next, Screen};
use super::scrolling::page_scroll;
use crate::content::Content;
use crate::generator::{Difficulty, Generator, Setup};
use crate::run::{Outfit, Record, Run, daily_seed, memorable_seed};
use crate::seed::Seed;
use crate::source::Warnings;
use crate::tui::draw::widgets::{draw_lines, fitted};
use crate::tui::preferences::theme::Ink;
use crate::tui::session::{Context, Input};

const LOGO: [&str; 5] = [
    "█  █  ████  █   █  ███   ████  █     █   █  ████",
    "█ █   █      █ █   █  █  █     █     █   █  █   ",
    "██    ███     █    █  █  ███   █     █   █  ███ ",
    "█ █   █       █    █  █  █     █      █ █   █   ",
    "█  █  ████    █    ███   ████  ████    █    ████",
];
const WIDTH: u16 = 56;

#[derive(Clone, Copy, PartialEq, Eq)]
enum TitleEntry {
    Continue,
    New,
    Named,
    Daily,
    Hero,
    Difficulty,
    Challenges,
    Past,
    Lab,
    Quit,
}

const ENTRIES: [(TitleEntry, char, &str); 10] = [
    (TitleEntry::Continue, 'c', "Continue"),
    (TitleEntry::New, 'n', "New run"),
    (TitleEntry::Named, 's', "Named seed"),
    (TitleEntry::Daily, 'd', "Daily seed"),
    (TitleEntry::Hero, 'h', "Hero"),
    (TitleEntry::Difficulty, 'e', "Difficulty"),
    (TitleEntry::Challenges, 'a', "Challenges"),
    (TitleEntry::Past, 'p', "Past runs and replays"),
    (TitleEntry::Lab, 'l', "Lab"),
    (TitleEntry::Quit, 'q', "Quit"),
];

#[derive(Default)]
pub struct Title {
    difficulty: Difficulty,
    outfit: SharedOutfit,
    /// The run to continue. It is looked for afresh whenever another screen may have changed it.
    unfinished: Option<Option<(PathBuf, Record)>>,
    selected: usize,
    /// Where the entries were last drawn.
    list: Rect,
}

impl Title {
    fn look_for_unfinished(&mut self, context: &Context) {
        if self.unfinished.is_none() {
            let found = context.home.latest_unfinished();
            self.selected = usize::from(found.is_none());
            self.unfinished = Some(found);
        }
    }

    fn choose(&mut self, entry: TitleEntry, context: &mut Context) -> Next {
        let difficulty = self.difficulty;
        let outfit = self.outfit.borrow().clone();
        let save = self
            .unfinished
            .iter()
            .flatten()
            .map(|(path, _)| path.clone())
            .next();
        let screen: Box<dyn Screen> = match (entry, save) {
            (TitleEntry::Quit, _) => return Next::Quit,
            (TitleEntry::Continue, None) => return Next::Stay,
            (TitleEntry::Difficulty, _) => {
                self.difficulty = match difficulty {
                    Difficulty::Easy => Difficulty::Normal,
                    Difficulty::Normal => Difficulty::Hard,
                    Difficulty::Hard => Difficulty::Adaptive,
                    _ => Difficulty::Easy,
                };
                return Next::Stay;
            }
            (TitleEntry::Continue, Some(path)) => play::resume(context, &path)
                .unwrap_or_else(|fault| Box::new(Menu::refusal(&fault, &context.theme))),
            (TitleEntry::New, _) => begin(memorable_seed(), difficulty, &outfit, context),
            (TitleEntry::Daily, _) => begin(daily_seed(), difficulty, &daily_outfit(), context),
            (TitleEntry::Hero, _) => Box::new(outfitting::heroes(&self.outfit, context)),
            (TitleEntry::Challenges, _) => Box::new(outfitting::challenges(&self.outfit, context)),
            (TitleEntry::Named, _) => Box::new(Prompt::new(
                "Any text is a seed",
                move |name: String, context: &mut Context| {
                    Next::Replace(begin(Seed::new(&name), difficulty, &outfit, context))
                },
            )),
            (TitleEntry::Past, _) => Box::new(PastRuns::new(&context.home)),
            (TitleEntry::Lab, _) => lab::open(
                Setup::standard(difficulty),
                &Warnings::default(),
                lab::Watched::default(),
                memorable_seed(),
                1,
            )
            .unwrap_or_else(|fault| Box::new(Menu::refusal(&fault, &context.theme))),
        };
        Next::Push(screen)
    }

    fn detail(&self, entry: TitleEntry) -> String {
        match (entry, self.unfinished.iter().flatten().next()) {
            (TitleEntry::Continue, Some((_, record))) => {
                format!("floor {}, {}", record.depth(), record.seed)
            }
            (TitleEntry::Continue, None) => "no unfinished run".into(),
            (TitleEntry::Daily, _) => {
                let outfit = daily_outfit();
                format!(
                    "today: {}, {}",
                    hero_name(&outfit),
                    challenge_names(&outfit)
                )
            }
            (TitleEntry::Hero, _) => hero_name(&self.outfit.borrow()),
            (TitleEntry::Challenges, _) => challenge_names(&self.outfit.borrow()),
            (TitleEntry::Difficulty, _) if self.difficulty == Difficulty::Adaptive => {
                "adaptive, and not ranked".into()
            }
            (TitleEntry::Difficulty, _) => self.difficulty.to_string(),
            (TitleEntry::Lab, _) => "watch the rules grow a floor".into(),
            _ => String::new(),
        }
    }
}

fn daily_outfit() -> Outfit {
    Outfit::of_the_day(&Content::builtin(), &daily_seed())
}

fn begin(
    seed: Seed,
    difficulty: Difficulty,
    outfit: &Outfit,
    context: &mut Context,
) -> Box<dyn Screen> {
    match Generator::new(Setup::standard(difficulty))
        .map(|generator| Run::whole(Arc::new(generator), seed, outfit, context.home.habits()))
    {
        Ok(Ok(run)) => play::start(context, run),
        Ok(Err(fault)) => Box::new(Menu::refusal(&fault, &context.theme)),
        Err(fault) => Box::new(Menu::refusal(&fault, &context.theme)),
    }
}

impl Screen for Title {
    fn input(&mut self, input: Input, context: &mut Context) -> Next {
        self.look_for_unfinished(context);
        let chosen = match input {
            Input::Click(cell) if self.list.contains(cell) => {
                Some(usize::from(cell.y - self.list.y))
            }
            _ if input.is(KeyCode::Enter) => Some(self.selected),
            _ => ENTRIES.iter().position(|&(_, letter, _)| input.is(letter)),
        };
        let rows = page_scroll(input, context);
        if chosen.is_none() && rows.is_none() && !input.is(KeyCode::Esc) {
            return Next::Unbound;
        }
        let moved = self.selected.saturating_add_signed(rows.unwrap_or(0));
        self.selected = chosen.unwrap_or(moved).min(ENTRIES.len() - 1);
        chosen.map_or(Next::Stay, |_| {
            self.choose(ENTRIES[self.selected].0, context)
        })
    }

    fn revealed(&mut self) {
        self.unfinished = None;
    }

    fn draw(&mut self, frame: &mut Buffer, context: &Context) {
        self.look_for_unfinished(context);
        let theme = &context.theme;
        let mut lines: Vec<Line> = Vec::new();
        if frame.area.width >= WIDTH
            && usize::from(frame.area.height) >= ENTRIES.len() + LOGO.len() + 4
        {
            let colour = |row: usize| {
                Style::new().fg(theme
                    .rgb(Ink::Accent)
                    .towards(theme.region(2).wall, row as i32 * 25)
                    .into())
            };
            lines.extend(
                LOGO.iter()
                    .enumerate()
                    .map(|(row, text)| Line::from(Span::styled(*text, colour(row))).centered()),
            );
            lines.push(Line::default());
        }
        lines.push(
            Line::from(theme.span(
                Ink::Dim,
                "keydelve: ten floors down, and every lock has its key",
            ))
            .centered(),
        );
        lines.push(Line::default());
        let rows = (lines.len() + ENTRIES.len()) as u16;
        let area = frame
            .area
            .centered(Constraint::Length(WIDTH), Constraint::Length(rows));
        self.list = Rect {
            y: area.y + lines.len() as u16,
            height: ENTRIES.len() as u16,
            ..area
        };
        for (index, (entry, letter, name)) in ENTRIES.into_iter().enumerate() {
            let key = theme.span(Ink::Accent, format!(" {letter}  "));
            let name = theme.span(Ink::Text, fitted(name, 23));
            let line = Line::from(vec![key, name, theme.span(Ink::Dim, self.detail(entry))]);
            lines.push(if index == self.selected {
                line.patch_style(theme.selected())
            } else {
                line
            });
        }
        draw_lines(frame, area, lines);
    }
}
