//! Showing a ruleset's errors and warnings, with their excerpts.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::source::plain;
use crate::tui::draw::widgets::{draw_lines, framed, key_hints, wrap};
use crate::tui::preferences::theme::{Ink, Theme};

/// Errors or warnings over the foot of the body, so that most of the floor stays in view.
pub fn draw_faults(
    frame: &mut Buffer,
    body: Rect,
    title: &str,
    text: &str,
    ink: Ink,
    theme: &Theme,
) {
    let mut rows = Vec::new();
    let space = usize::from(body.width).saturating_sub(4);
    for line in text.lines() {
        // An excerpt is indented, and must keep its columns for the mark below it.
        if line.starts_with(' ') {
            rows.push(line.to_owned());
        } else {
            rows.extend(wrap(line, space));
        }
        if let [.., excerpt, mark] = &mut rows[..]
            && mark.starts_with(' ')
            && mark.ends_with('^')
        {
            bring_into_view(excerpt, mark, space);
        }
    }
    let height = (rows.len() + 2).min(body.height.into()) as u16;
    let area = Rect {
        y: body.bottom() - height,
        height,
        ..body
    };
    let inner = framed(
        frame,
        theme,
        area,
        title,
        key_hints(theme, &[("Esc", "hide")]),
    );
    draw_lines(
        frame,
        inner,
        rows.into_iter()
            .map(|row| theme.span(ink, plain(&row)).into()),
    );
}

/// Cuts the start off a long excerpt, and as much off the line of its mark, so that the mistake can
/// be seen.
fn bring_into_view(excerpt: &mut String, mark: &mut String, space: usize) {
    let Some(gutter) = mark.find("| ").map(|bar| bar + 2) else {
        return;
    };
    // The last third is left for what follows the mistake.
    let excess = mark.len().saturating_sub((space * 2 / 3).max(gutter + 2));
    let Some(text) = excerpt.get(gutter..) else {
        return;
    };
    if excess == 0 || excerpt.width() <= space {
        return;
    }
    let Some((cut, _)) = text
        .char_indices()
        .find(|&(at, _)| text[..at].width() > excess)
    else {
        return;
    };
    // The sign for what is cut takes one of its cells.
    let cells = (text[..cut].width() - 1).min(mark.len() - gutter - 1);
    excerpt.replace_range(gutter..gutter + cut, "…");
    mark.replace_range(gutter..gutter + cells, "");
}
