//! What the lab's keys do to the ruleset, the floor and the files.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use super::bench;
use super::question::Question;
use super::state::{Discard, Lab, LabTab};
use crate::estimate::{Measure, Span};
use crate::export::{Format, Sheet, TILESET_FILE, tileset};
use crate::files::Existing;
use crate::generator::{built_in_names, edit};
use crate::run::{Run, memorable_seed};
use crate::seed::Seed;
use crate::source::{Source, plain};
use crate::strategy::StrategyKind::{self, *};
use crate::tui::screens::play;
use crate::tui::screens::screen::Next;
use crate::tui::session::Context;

/// `None` is the ruleset's own.
const STRATEGIES: [Option<StrategyKind>; 5] = [
    None,
    Some(Random),
    Some(LevelStrategy1),
    Some(LevelStrategy2),
    Some(LevelStrategy3),
];

const NO_FLOOR: &str = "There is no floor yet.";

/// What to do next, or what to tell the designer.
type Reply = Result<Next, String>;

impl Lab {
    /// `None` for a key that is not one of the lab's own.
    pub(super) fn command(&mut self, key: char, context: &mut Context) -> Option<Reply> {
        let bench = &mut self.bench;
        match (key, self.tabs.current()) {
            ('n', _) => bench.seed = memorable_seed(),
            ('<' | ',', _) => bench.depth = bench.depth.saturating_sub(1).max(1),
            ('>' | '.', _) => bench.depth += 1,
            ('f', _) => {
                self.error.take_if(|_| self.bench.file_error.is_none());
                self.next_failure();
                return Some(Ok(Next::Stay));
            }
            ('c', _) => {
                self.kept = self.kept.next();
                self.notice = Some(format!("d now {}.", self.kept.describe()));
                return Some(Ok(Next::Stay));
            }
            ('d', _) => return Some(self.roll().map(|()| Next::Stay)),
            ('T', _) => return self.ask(Question::Target),
            ('t', _) => {
                let strategy = &mut bench.setup.options.strategy;
                *strategy = STRATEGIES
                    .into_iter()
                    .cycle()
                    .skip_while(|it| it != strategy)
                    .nth(1)
                    .flatten();
            }
            ('r', _) => {
                let file = bench.setup.sources[0].name();
                let mut later = built_in_names()
                    .skip_while(|&name| file.strip_suffix(".ron") != Some(name))
                    .skip(1);
                let name = later.next().or(built_in_names().next())?;
                return Some(self.turn_to(name, Discard::NextRuleset));
            }
            ('+' | '-', LabTab::Rules | LabTab::Targets) => {
                return Some(self.nudge(if key == '+' { 1 } else { -1 }));
            }
            ('=', LabTab::Rules) => return self.ask(Question::Weight),
            ('=', LabTab::Targets) => return self.ask(Question::Range),
            ('s', _) => return self.ask(Question::Seed),
            ('o', _) => return self.ask(Question::Ruleset),
            ('x', _) => return self.ask(Question::Export),
            ('w' | 'e', _) => {
                let question = if key == 'w' {
                    Question::SaveAs
                } else {
                    Question::SaveToEdit
                };
                return match self.bench.file() {
                    Some(file) => Some(self.save(&file, question)),
                    None => self.ask(question),
                };
            }
            ('p', _) => return Some(self.play(context)),
            _ => return None,
        }
        self.bench.take = None;
        self.remake();
        Some(Ok(Next::Stay))
    }

    fn ask(&mut self, question: Question) -> Option<Reply> {
        self.question = Some((question, Default::default()));
        Some(Ok(Next::Stay))
    }

    pub(super) fn answer(&mut self, question: Question, text: &str) -> Reply {
        let text = text.trim();
        let mistake = |wanted| plain(&format!("`{text}` is not {wanted}")).into_owned();
        match question {
            Question::Seed => (self.bench.seed, self.bench.take) = (Seed::new(text), None),
            Question::Ruleset => return self.turn_to(text, Discard::OpenRuleset),
            Question::Weight => {
                return self.set_weight(
                    text.parse()
                        .map_err(|_| mistake("a weight from 0 to 65535"))?,
                );
            }
            Question::Range => {
                return self
                    .set_range(span(text).ok_or_else(|| mistake("a range such as 10..20"))?);
            }
            Question::Target => {
                let target = text
                    .split_once('=')
                    .and_then(|(name, range)| Some((name, span(range)?)));
                let (name, span) =
                    target.ok_or_else(|| mistake("a target such as width=40..80"))?;
                return self.add_target(name.trim().parse()?, span);
            }
            Question::SaveAs | Question::SaveToEdit => {
                let path = PathBuf::from(text);
                return self.save(
                    &if path.extension().is_some() {
                        path
                    } else {
                        path.with_extension("ron")
                    },
                    question,
                );
            }
            Question::Export => return self.export(Path::new(text)),
        }
        self.remake();
        Ok(Next::Stay)
    }

    fn turn_to(&mut self, ruleset: &str, how: Discard) -> Reply {
        if self.may_discard(how) {
            self.bench.choose(ruleset)?;
            self.remake();
        }
        Ok(Next::Stay)
    }

    /// Moves the selected weight by one, or the selected range by a tenth.
    fn nudge(&mut self, sign: i32) -> Reply {
        let generator = self.generator();
        let ruleset = generator.ruleset();
        if self.tabs.current() == LabTab::Rules {
            let weight = self
                .rules
                .current(ruleset)
                .map_or(0, |rule| ruleset.book.terms[rule.index()].weight);
            return self.set_weight(
                weight
                    .saturating_add_signed(sign)
                    .try_into()
                    .unwrap_or(u16::MAX),
            );
        }
        let Some(estimate) = self
            .level()
            .and_then(|level| level.estimates.get(self.target))
        else {
            return Ok(Next::Stay);
        };
        let step = (sign * (estimate.max / 10).max(1)).max(-estimate.min);
        self.set_range(Span::new(estimate.min + step, estimate.max + step))
    }

    fn set_weight(&mut self, weight: u16) -> Reply {
        let generator = self.generator();
        let ruleset = generator.ruleset();
        let Some(rule) = self.rules.current(ruleset) else {
            return Ok(Next::Stay);
        };
        let edited = edit::with_weight(
            &self.bench.setup.sources,
            &ruleset.book.grammar.rule(rule).name,
            weight,
        );
        self.rewrite(edited.map_err(|error| error.to_string())?)
    }

    fn set_range(&mut self, span: Span) -> Reply {
        let generator = &self.bench.generator;
        let depth = self.level().ok_or(NO_FLOOR)?.depth;
        let ruleset = generator.ruleset();
        let targets = generator.targets(depth);
        let Some((measure, shown)) = targets
            .get(self.target)
            .and_then(|it| Some((it.measure()?, it.span)))
        else {
            return Ok(Next::Stay);
        };
        let is_own = ruleset
            .targets
            .iter()
            .any(|it| it.measure == measure && ruleset.span(it, depth) == shown);
        if !is_own {
            return Err(
                "An option on the command line sets this range, and not the ruleset.".into(),
            );
        }
        let edited = edit::with_target(&self.bench.setup.sources, ruleset, (measure, depth), span);
        self.rewrite(edited.map_err(|error| error.to_string())?)
    }

    /// One that the ruleset has already is changed on this floor.
    fn add_target(&mut self, measure: Measure, span: Span) -> Reply {
        let (generator, sources) = (self.generator(), &self.bench.setup.sources);
        let ruleset = generator.ruleset();
        let edited = if ruleset.targets.iter().any(|it| it.measure == measure) {
            edit::with_target(
                sources,
                ruleset,
                (measure, self.bench.depth.min(ruleset.depths())),
                span,
            )
        } else {
            edit::with_new_target(sources, measure, span)
        };
        // Extent is met only by trying other attempts.
        self.bench.take = None;
        self.rewrite(edited.map_err(|error| error.to_string())?)
    }

    /// A change that leaves no floor is taken back, unless there was none before it either.
    fn rewrite(&mut self, source: Source) -> Reply {
        self.bench.check_file()?;
        let before = std::mem::replace(&mut self.bench.setup.sources[0], source);
        if self.inspector.is_none() || self.bench.has_failed {
            self.remake();
        } else if let Err(error) = self.try_remake() {
            self.bench.setup.sources[0] = before;
            self.remake();
            return Err(error);
        }
        Ok(Next::Stay)
    }

    fn save(&mut self, path: &Path, question: Question) -> Reply {
        let is_lost = self.bench.file().is_none() || !path.exists();
        match self.bench.check_file() {
            // The editor is where the mistake gets mended.
            Err(_) if question == Question::SaveToEdit && !is_lost => {}
            Err(error) if !is_lost => return Err(error),
            _ if is_lost || self.bench.has_unsaved_changes() => self.bench.save(path)?,
            _ => {}
        }
        if question == Question::SaveToEdit {
            return editor(path).map(Next::Lend);
        }
        self.notice = Some(format!("The ruleset is in {}.", path.display()));
        Ok(Next::Stay)
    }

    fn export(&mut self, path: &Path) -> Reply {
        let format = Format::of_file(path)
            .ok_or_else(|| format!("The name must end in {}.", Format::ENDINGS))?;
        bench::write(
            path,
            &format.write(&Sheet::new(
                self.level().ok_or(NO_FLOOR)?,
                self.bench.generator.content(),
            )),
            Existing::Refuse,
        )?;
        let pictures = path.with_file_name(TILESET_FILE);
        if format == Format::Tiled && !pictures.exists() {
            bench::write(&pictures, &tileset(), Existing::Refuse)?;
        }
        self.notice = Some(format!("The floor is in {}.", path.display()));
        Ok(Next::Stay)
    }

    fn play(&mut self, context: &mut Context) -> Reply {
        let level = self.level().ok_or(NO_FLOOR)?;
        let run = Run::over(
            Arc::clone(&self.bench.generator),
            level.seed.clone(),
            level.depth..=level.depth,
            level.reference.clone(),
        );
        Ok(Next::Push(play::start(
            context,
            run.map_err(|error| error.to_string())?,
        )))
    }
}

/// `10..20`, or one number.
fn span(text: &str) -> Option<Span> {
    let (min, max) = text.split_once("..").unwrap_or((text, text));
    let (min, max) = (min.trim().parse().ok()?, max.trim().parse().ok()?);
    (0 <= min && min <= max).then_some(Span::new(min, max))
}

pub fn editor_setting() -> Option<String> {
    ["VISUAL", "EDITOR"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok().filter(|it| !it.trim().is_empty()))
}

/// The user's editor, opened on a file. Like git, this allows arguments after the program's name.
fn editor(file: &Path) -> Result<Command, String> {
    let setting = editor_setting().ok_or(
        "Set EDITOR, or open the file in another window: the lab reloads it when it is saved.",
    )?;
    let words: Vec<&str> = if Path::new(&setting).is_file() {
        vec![&setting]
    } else {
        setting.split_whitespace().collect()
    };
    let mut command = Command::new(words[0]);
    // The leading `./` keeps a file's name from being read as an option.
    command.args(&words[1..]).arg(Path::new(".").join(file));
    Ok(command)
}
