//! Designed, forecast and actual difficulty, floor by floor.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::widgets::draw_lines;
use crate::run::DepthSummary;
use crate::tui::preferences::theme::{Ink, Theme};

/// Each series differs in texture as well as in colour.
const SERIES: [(&str, char, Ink); 3] = [
    ("designed", '░', Ink::Dim),
    ("forecast", '▒', Ink::Shield),
    ("actual", '█', Ink::Accent),
];
const LABEL_WIDTH: usize = 10;
/// So that an easy floor looks easy, even alone.
const LEAST_SCALE: i64 = 40;

/// A group of three columns for each floor, over a table of their values.
pub fn draw(frame: &mut Buffer, area: Rect, floors: &[DepthSummary], theme: &Theme) {
    let space = usize::from(area.width).saturating_sub(LABEL_WIDTH);
    let group = (space / floors.len().max(1)).clamp(6, 8);
    let floors = &floors[floors.len().saturating_sub(space / group)..];
    let values =
        |floor: &DepthSummary| [floor.designed, floor.forecast, floor.actual].map(i64::from);
    let most = floors
        .iter()
        .flat_map(values)
        .max()
        .unwrap_or(0)
        .max(LEAST_SCALE);
    let has_ranges = floors.iter().any(|floor| floor.range.is_some());
    let rows = i64::from(area.height.saturating_sub(if has_ranges { 6 } else { 4 }));
    let thickness = (group - 1) / 3;
    let mut lines = Vec::new();
    for row in (0..rows).rev() {
        let scale = if row + 1 == rows {
            most.to_string()
        } else {
            String::new()
        };
        let mut line = Line::from(theme.span(Ink::Dim, format!("{scale:>8} │")));
        for floor in floors {
            line.push_span(" ".repeat(group - 3 * thickness));
            for (value, (_, texture, ink)) in values(floor).into_iter().zip(SERIES) {
                let symbol = if value * rows > row * most {
                    texture
                } else {
                    ' '
                };
                line.push_span(theme.span(ink, symbol.to_string().repeat(thickness)));
            }
        }
        lines.push(line);
    }
    let row = |label: String, ink, cell: &dyn Fn(&DepthSummary) -> String| {
        let cells: String = floors
            .iter()
            .map(|floor| format!("{:>group$}", cell(floor)))
            .collect();
        Line::from(theme.span(ink, format!("{label:<LABEL_WIDTH$}{cells}")))
    };
    lines.push(row("  floor".into(), Ink::Text, &|floor| {
        format!("{}{}", if floor.cut_short { "*" } else { "" }, floor.depth)
    }));
    for (index, (name, texture, ink)) in SERIES.into_iter().enumerate() {
        lines.push(row(format!("{texture} {name}"), ink, &|floor| {
            values(floor)[index].to_string()
        }));
    }
    if has_ranges {
        lines.push(row("  range".into(), Ink::Shield, &|floor| {
            floor
                .range
                .map_or("-".into(), |(low, high)| format!("{low}-{high}"))
        }));
        lines.push(row(
            "  risk".into(),
            Ink::Text,
            &|floor| match floor.risk_percent {
                None => "-".into(),
                Some(0) => "<1%".into(),
                Some(risk) => format!("{risk}%"),
            },
        ));
    }
    draw_lines(frame, area, lines);
}
