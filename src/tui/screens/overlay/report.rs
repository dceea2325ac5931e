//! Each target with its estimate, each stage's time, and the repairs.

use ratatui::text::Line;

use super::dossier::Dossier;
use crate::estimate::Estimate;
use crate::source::plain;
use crate::tui::draw::widgets::{bar, fitted, wrap};
use crate::tui::preferences::theme::{Ink, Theme};

const NAME_WIDTH: usize = 20;
const GAUGE_WIDTH: i64 = 24;

/// The range as a heavy stretch of a line, and the value as a dot on it.
fn target(estimate: &Estimate, theme: &Theme) -> Line<'static> {
    let Estimate {
        name,
        value,
        min,
        max,
    } = estimate;
    let top = i64::from(*max.max(value)).max(1) * 5 / 4;
    let place = |value: &i32| i64::from(*value) * (GAUGE_WIDTH - 1) / top;
    let (ink, verdict) = if estimate.is_met() {
        (Ink::Good, "met")
    } else {
        (Ink::Bad, "missed")
    };
    let range = format!("{min}..{max}");
    let mut line = Line::from(theme.span(
        Ink::Text,
        format!(
            "  {}{value:>6}  {range:<12}",
            fitted(&plain(name), NAME_WIDTH)
        ),
    ));
    line.extend((0..GAUGE_WIDTH).map(|cell| match cell {
        _ if cell == place(value) => theme.span(ink, "●"),
        _ if (place(min)..=place(max)).contains(&cell) => theme.span(Ink::Text, "━"),
        _ => theme.span(Ink::Faint, "·"),
    }));
    line.push_span(theme.span(ink, format!("  {verdict}")));
    line
}

/// The first line is a heading, and the targets follow it in order.
pub fn lines(dossier: &Dossier, width: u16, theme: &Theme) -> Vec<Line<'static>> {
    let level = &dossier.level;
    let workings = &dossier.level.workings;
    let heading = |text: &str| Line::from(theme.span(Ink::Accent, text));
    let paragraph = |text: &str| {
        let lines = wrap(&plain(text), usize::from(width).saturating_sub(4));
        lines.into_iter().enumerate().map(|(row, line)| {
            Line::from(theme.span(
                Ink::Text,
                format!("{}{line}", if row == 0 { "  " } else { "    " }),
            ))
        })
    };
    let mut lines = vec![heading("Targets, the most important first")];
    lines.extend(
        level
            .estimates
            .iter()
            .map(|estimate| target(estimate, theme)),
    );

    if let Some(flips) = dossier.describe_flips() {
        lines.extend([Line::default(), heading("Fewest flips")]);
        lines.extend(paragraph(&flips));
    }

    lines.extend([Line::default(), heading("Stages")]);
    let micros = |time: &std::time::Duration| time.as_micros().min(i32::MAX as u128) as i32;
    let slowest = workings
        .timings
        .iter()
        .map(|(_, time)| micros(time))
        .max()
        .unwrap_or(0);
    for (stage, time) in &workings.timings {
        let mut line = Line::from(theme.span(
            Ink::Text,
            format!(
                "  {stage:<NAME_WIDTH$}{:>6.2} ms{:11}",
                time.as_secs_f64() * 1000.0,
                ""
            ),
        ));
        line.extend(bar(
            theme,
            Ink::Shield,
            micros(time),
            slowest,
            GAUGE_WIDTH as usize,
        ));
        lines.push(line);
    }
    lines.extend(match workings.attempts {
        0 => paragraph("This floor came from a save, which keeps no times."),
        attempts => paragraph(&format!(
            "Floors begun: {attempts}. Object rewrites tried: {}.",
            workings.rewrites_tried
        )),
    });

    let repairs: Vec<_> = level
        .repairs
        .iter()
        .map(|repair| dossier.describe_repair(repair))
        .collect();
    for (title, entries) in [("Repairs", &repairs), ("Ideas", &level.ideas)] {
        lines.extend([Line::default(), heading(title)]);
        if entries.is_empty() {
            lines.extend(paragraph("None."));
        }
        for entry in entries {
            lines.extend(paragraph(entry));
        }
    }
    lines
}
