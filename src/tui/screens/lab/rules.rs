//! Browsing the rules as before-and-after pictures.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Paragraph, Widget, Wrap};

use super::pictures::Figure;
use super::steps::Steps;
use crate::generator::Ruleset;
use crate::grammar::RuleId;
use crate::grid::Dir;
use crate::source::plain;
use crate::tui::draw::widgets::{draw_lines, fitted, framed, wrap};
use crate::tui::preferences::keymap::Action;
use crate::tui::preferences::theme::{Ink, Theme};
use crate::tui::screens::scrolling::page_scroll;
use crate::tui::session::{Context, Input};

#[derive(Default)]
pub struct Rules {
    selected: usize,
    /// Which of the rule's right sides is shown, before it is wrapped round.
    side: usize,
}

impl Rules {
    pub fn current(&self, ruleset: &Ruleset) -> Option<RuleId> {
        ruleset
            .book
            .grammar
            .rules()
            .take(self.selected + 1)
            .last()
            .map(|(id, _)| id)
    }

    pub fn select(&mut self, name: &str, ruleset: &Ruleset) {
        let found = ruleset
            .book
            .grammar
            .rules()
            .position(|(_, rule)| rule.name == name);
        self.selected = found.unwrap_or(self.selected);
    }

    pub fn input(&mut self, input: Input, ruleset: &Ruleset, context: &Context) {
        let Some(id) = self.current(ruleset) else {
            return;
        };
        let sides = ruleset.book.grammar.rule(id).after().len();
        self.side = match context.action(input) {
            Some(Action::Move(Dir::E)) => self.side + 1,
            Some(Action::Move(Dir::W)) => self.side + sides - 1,
            _ => 0,
        };
        self.selected = id
            .index()
            .saturating_add_signed(page_scroll(input, context).unwrap_or(0));
    }

    pub fn draw(
        &self,
        frame: &mut Buffer,
        area: Rect,
        ruleset: &Ruleset,
        applied: &[RuleId],
        steps: Option<&Steps>,
        theme: &Theme,
    ) {
        let Some(id) = self.current(ruleset) else {
            return draw_lines(
                frame,
                area,
                [theme.span(Ink::Dim, "This ruleset has no rules.").into()],
            );
        };
        let columns = [
            Constraint::Length((area.width * 3 / 8).min(42)),
            Constraint::Fill(1),
        ];
        let [list, detail] = Layout::horizontal(columns).spacing(2).areas(area);
        draw_list(frame, list, id, ruleset, applied, theme);

        let rule = ruleset.book.grammar.rule(id);
        let terms = &ruleset.book.terms[id.index()];
        let mut stages = ruleset.stages.iter().chain(&ruleset.objects);
        let facts = [
            stages
                .find(|stage| stage.rules.contains(&id))
                .map(|stage| format!("stage \"{}\"", stage.name)),
            rule.at_most.map(|most| format!("at most {most}")),
            terms.idea.clone(),
        ];
        let mut reasons: Vec<Line> = Vec::new();
        if let Some(steps) = steps.filter(|it| !it.evidence.steps.is_empty()) {
            let evidence = &steps.evidence;
            let of_floor = evidence
                .of_floor(id, ruleset)
                .filter(|_| !applied.contains(&id));
            let at_step = steps
                .chosen()
                .and_then(|step| evidence.at_step(step, id, ruleset));
            for reason in of_floor.into_iter().chain(at_step) {
                let rows = wrap(&plain(&reason), detail.width.into());
                reasons.extend(
                    rows.into_iter()
                        .map(|row| theme.span(Ink::Accent, row).into()),
                );
            }
        }
        let rows = [
            Constraint::Length(2),
            Constraint::Length((reasons.len() as u16).min(detail.height / 3)),
            Constraint::Percentage(28),
            Constraint::Fill(1),
        ];
        let [about, why, upper, lower] = Layout::vertical(rows).areas(detail);
        draw_lines(frame, why, reasons);
        let facts = theme.span(
            Ink::Dim,
            plain(&facts.into_iter().flatten().collect::<Vec<_>>().join(" · ")),
        );
        Paragraph::new(facts)
            .wrap(Wrap { trim: true })
            .render(about, frame);

        let pane = |area: Rect| area.inner(Margin::new(2, 2)).as_size();
        let mut sides = rule.after();
        let count = sides.len();
        let side = self.side % sides.len();
        let mut before = Figure::new(rule.before(), None, pane(upper));
        let mut after = Figure::new(sides.swap_remove(side), Some(&before), pane(lower));
        let new: Vec<usize> = after
            .ids()
            .into_iter()
            .filter(|id| !before.ids().contains(id))
            .collect();
        let title = if count > 1 {
            format!("after, {} of {count}", side + 1)
        } else {
            "after".into()
        };
        for (figure, area, title) in [(&mut before, upper, "before"), (&mut after, lower, &title)] {
            let inner = framed(frame, theme, area, title, Line::default());
            let caption = figure.caption(&figure.ids(), theme);
            let rows = (caption.width() * 5 / 4)
                .div_ceil(inner.width.max(1).into())
                .min(usize::from(inner.height) / 2);
            let [drawing, words] =
                Layout::vertical([Constraint::Fill(1), Constraint::Length(rows as u16)])
                    .areas(inner);
            figure.draw(frame, drawing, &new, Ink::Good, theme);
            Paragraph::new(caption)
                .wrap(Wrap { trim: true })
                .render(words, frame);
        }
    }
}

/// Each rule with its weight, and how often this floor used it.
fn draw_list(
    frame: &mut Buffer,
    area: Rect,
    selected: RuleId,
    ruleset: &Ruleset,
    applied: &[RuleId],
    theme: &Theme,
) {
    let width = usize::from(area.width).saturating_sub(11);
    let heading =
        Line::from(theme.span(Ink::Accent, format!("{}weight used", fitted("rule", width))));
    let rules = ruleset.book.grammar.rules();
    let height = usize::from(area.height).saturating_sub(1);
    let first = selected
        .index()
        .saturating_sub(height / 2)
        .min(rules.len().saturating_sub(height));
    let rows = rules.skip(first).map(|(id, rule)| {
        let weight = ruleset.book.terms[id.index()].weight;
        let uses = applied.iter().filter(|&&it| it == id).count();
        let text = format!(
            "{}{weight:>3}{uses:>4} ",
            fitted(&plain(&rule.name), width + 3)
        );
        let span = theme.span(if uses > 0 { Ink::Text } else { Ink::Dim }, text);
        Line::from(if id == selected {
            span.patch_style(theme.selected())
        } else {
            span
        })
    });
    draw_lines(frame, area, [heading].into_iter().chain(rows));
}
