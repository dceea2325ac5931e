//! Drawing the lab: its tabs, its title and keys, and what lies over them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::faults::draw_faults;
use super::state::{Lab, LabTab};
use crate::source::{counted, plain};
use crate::tui::draw::widgets::{draw_lines, draw_page, key_hints, wrapped};
use crate::tui::preferences::theme::{Ink, Theme};
use crate::tui::screens::overlay::inspector::Panes;
use crate::tui::screens::overlay::report;
use crate::tui::session::Context;

const HELP_WIDTH: usize = 68;
const HELP: [(&str, &str); 18] = [
    ("Tab", "the next tab"),
    ("n  s", "a new seed; type a seed"),
    ("<  >", "a shallower or deeper floor"),
    (
        "r  o",
        "the next built-in ruleset; open one by name or file",
    ),
    ("t", "the next strategy"),
    ("f", "the next attempt that failed"),
    ("d", "keep the early stages, and roll the rest again"),
    ("c", "choose which stages d keeps"),
    ("T", "add a target, such as the width"),
    ("+  -  =", "raise, lower or type a weight or a target"),
    ("e", "save the ruleset, and edit it in $EDITOR"),
    ("w", "save the ruleset"),
    ("x", "export the floor"),
    ("p", "play the floor"),
    ("!", "show the warnings again"),
    ("g", "merge loops into super nodes"),
    ("Shift-arrows", "pan a large graph"),
    ("Esc  q", "leave"),
];

impl Lab {
    pub(super) fn draw_page(&mut self, frame: &mut Buffer, context: &Context) {
        let theme = &context.theme;
        let body = self
            .tabs
            .draw(frame, &self.title(), self.footer(theme), theme);
        self.draw_tab(frame, body, context);
        if let Some(error) = self.refusal.as_ref().or(self.error.as_ref()) {
            let title = if self.inspector.is_some() {
                "Error: the last good floor is kept"
            } else {
                "Error"
            };
            draw_faults(frame, body, title, error, Ink::Bad, theme);
        } else if self.shows_warnings() {
            let warnings: Vec<_> = self
                .bench
                .warnings
                .iter()
                .map(ToString::to_string)
                .collect();
            // Several are given a line each, without the excerpts.
            let text = match &warnings[..] {
                [only] => only.clone(),
                all => all
                    .iter()
                    .filter_map(|warning| warning.lines().next())
                    .collect::<Vec<_>>()
                    .join("\n"),
            };
            draw_faults(
                frame,
                body,
                &counted(warnings.len(), "warning"),
                &text,
                Ink::Accent,
                theme,
            );
        }
        if let Some((question, typing)) = &mut self.question {
            typing.draw(frame, question.text(), context);
        } else if let Some(top) = &mut self.help_top {
            let space = HELP_WIDTH.min(usize::from(frame.area.width) - 4);
            let mut lines = Vec::new();
            for (key, what) in HELP {
                let spans = vec![
                    theme.span(Ink::Accent, format!(" {key:<13}")),
                    theme.span(Ink::Dim, what),
                ];
                lines.extend(wrapped(spans.into(), space));
            }
            draw_page(frame, theme, "Keys", lines, space, top);
        }
    }

    fn title(&self) -> String {
        let generator = &self.bench.generator;
        if let Some(inquest) = &self.inquest {
            let (name, number) = (
                plain(inquest.generator.name()).into_owned(),
                inquest.attempt + 1,
            );
            return format!(
                "{name} · floor {} · failed attempt {number} · {}",
                self.bench.depth, self.bench.seed
            );
        }
        let Some(level) = self.level() else {
            return format!(
                "{} · no floor {} · {}",
                plain(generator.name()),
                self.bench.depth,
                self.bench.seed
            );
        };
        let unsaved = if self.bench.has_unsaved_changes() {
            "*"
        } else {
            ""
        };
        let strategy = generator
            .setup()
            .options
            .strategy
            .map(|kind| format!(" · {kind:?}"))
            .unwrap_or_default();
        let missed = if level.missed().next().is_some() {
            " · a target is missed"
        } else {
            ""
        };
        let history = match level.workings.setbacks.len() {
            _ if self.bench.take.is_some() => " · rolled".to_owned(),
            0 => String::new(),
            failed => format!(" · {failed} failed (f)"),
        };
        format!(
            "{}{unsaved} · floor {}{strategy} · {}{missed}{history}",
            plain(&level.ruleset),
            level.depth,
            level.seed
        )
    }

    fn footer(&self, theme: &Theme) -> Line<'static> {
        if let Some(notice) = &self.notice {
            return theme.span(Ink::Accent, plain(notice)).into();
        }
        let own: &[(&str, &str)] = match self.tabs.current() {
            LabTab::Floor | LabTab::Map if self.inquest.is_some() => &[
                ("←→", "move"),
                ("f", "next failure"),
                ("n", "new seed"),
                ("e", "edit"),
            ],
            LabTab::Floor | LabTab::Map => &[
                ("n", "new seed"),
                ("d", "roll"),
                ("<>", "floor"),
                ("p", "play"),
                ("x", "export"),
            ],
            LabTab::Steps => &[
                ("←→", "step"),
                ("↑↓", "five steps"),
                ("Home End", "stage"),
                ("n", "new seed"),
            ],
            LabTab::Rules => &[
                ("↑↓", "rule"),
                ("←→", "right side"),
                ("+-=", "weight"),
                ("e", "edit"),
                ("w", "save"),
            ],
            LabTab::Targets => &[
                ("↑↓", "target"),
                ("+-=", "range"),
                ("T", "add"),
                ("t", "strategy"),
                ("w", "save"),
            ],
        };
        key_hints(theme, &[own, &[("Tab", "next"), ("?", "keys")]].concat())
    }

    fn draw_tab(&mut self, frame: &mut Buffer, body: Rect, context: &Context) {
        let theme = &context.theme;
        match (self.tabs.current(), &mut self.inquest) {
            (LabTab::Rules, _) => return self.draw_rules(frame, body, theme),
            (LabTab::Floor | LabTab::Map, Some(inquest)) => {
                return inquest.draw(frame, body, theme);
            }
            (LabTab::Targets, Some(_)) => {
                let advice = "An attempt that fails is not measured.";
                return draw_lines(frame, body, [theme.span(Ink::Dim, advice).into()]);
            }
            (LabTab::Steps, _) => {
                if let Some(steps) = self.steps() {
                    return steps.draw(frame, body, theme);
                }
            }
            _ => {}
        }
        match (self.tabs.current(), &mut self.inspector) {
            (_, None) => {
                let advice = "There is no floor to show. Try another seed, or change the rules.";
                draw_lines(frame, body, [theme.span(Ink::Dim, advice).into()]);
            }
            (LabTab::Map, Some(inspector)) => inspector.draw(frame, body, Panes::Map, context),
            (LabTab::Targets, Some(inspector)) => {
                let lines = report::lines(&inspector.dossier, body.width, theme);
                self.draw_targets(frame, body, lines, theme);
            }
            (_, Some(inspector)) => inspector.draw(frame, body, Panes::Both, context),
        }
    }

    fn draw_rules(&mut self, frame: &mut Buffer, body: Rect, theme: &Theme) {
        let traced = self.steps().map(|steps| steps.evidence.applied());
        let applied = match (&self.inquest, self.level()) {
            (None, Some(level)) => level.workings.applied.clone(),
            _ => traced.unwrap_or_default(),
        };
        let generator = self.generator();
        self.rules.draw(
            frame,
            body,
            generator.ruleset(),
            &applied,
            self.steps.as_ref(),
            theme,
        );
    }

    fn draw_targets(
        &mut self,
        frame: &mut Buffer,
        area: Rect,
        mut lines: Vec<Line>,
        theme: &Theme,
    ) {
        self.target = self.target.min(lines.len() - 2);
        lines[self.target + 1].style = theme.selected();
        let first = (self.target + 2).saturating_sub(area.height.into());
        draw_lines(frame, area, lines.into_iter().skip(first));
    }
}
