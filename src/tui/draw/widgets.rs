//! Small pieces that several screens draw.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Padding, Widget};
use unicode_width::UnicodeWidthStr;

use crate::tui::preferences::theme::{Ink, Theme};

/// Clears and frames `area`, and returns the room inside.
pub fn framed(frame: &mut Buffer, theme: &Theme, area: Rect, title: &str, footer: Line) -> Rect {
    let block = Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(theme.style(Ink::Dim))
        .padding(Padding::horizontal(1))
        .title(theme.span(Ink::Accent, format!(" {title} ")))
        .title_bottom(footer.right_aligned());
    let area = area.intersection(frame.area);
    let inner = block.inner(area);
    Clear.render(area, frame);
    block.render(area, frame);
    inner
}

/// The area of a centred frame with room for so many columns and rows, or as many as fit.
pub fn popup_area(screen: Rect, columns: usize, rows: usize) -> Rect {
    let length = |wanted: usize, most: u16| Constraint::Length(wanted.min(most.into()) as u16);
    screen.centered(
        length(columns + 4, screen.width),
        length(rows + 2, screen.height),
    )
}

/// Draws lines downwards from the top of `area`, as many as fit.
pub fn draw_lines<'a>(frame: &mut Buffer, area: Rect, lines: impl IntoIterator<Item = Line<'a>>) {
    for (row, line) in area.intersection(frame.area).rows().zip(lines) {
        line.render(row, frame);
    }
}

/// Draws a pop-up of lines from the one at `top`, which is first kept from going past the end.
pub fn draw_page(
    frame: &mut Buffer,
    theme: &Theme,
    title: &str,
    lines: Vec<Line>,
    width: usize,
    top: &mut usize,
) {
    let area = popup_area(frame.area, width, lines.len());
    let hidden = (lines.len() + 2).saturating_sub(area.height.into());
    let hints: &[_] = if hidden > 0 {
        &[("↑↓", "scroll"), ("Esc", "back")]
    } else {
        &[("Esc", "back")]
    };
    let inner = framed(frame, theme, area, title, key_hints(theme, hints));
    *top = hidden.min(*top);
    draw_lines(frame, inner, lines.into_iter().skip(*top));
}

/// " key what  key what "
pub fn key_hints(theme: &Theme, hints: &[(&str, &str)]) -> Line<'static> {
    let hint = |(key, what): &(&str, &str)| {
        [
            theme.span(Ink::Accent, format!(" {key}")),
            theme.span(Ink::Dim, format!(" {what} ")),
        ]
    };
    hints.iter().flat_map(hint).collect()
}

/// A bar of `width` cells. Any value above zero shows, and only the maximum fills it.
pub fn bar(theme: &Theme, ink: Ink, value: i32, most: i32, width: usize) -> [Span<'static>; 2] {
    let share = i64::from(value.clamp(0, most.max(0))) * width as i64 / i64::from(most.max(1));
    let filled = (share as usize).max(usize::from(value > 0)).min(width);
    [
        theme.span(ink, "■".repeat(filled)),
        theme.span(Ink::Faint, "·".repeat(width - filled)),
    ]
}

/// Breaks text between words, so that no line is wider than `width` unless a word is.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines
            .last_mut()
            .filter(|line| line.width() + 1 + word.width() <= width)
        {
            Some(line) => *line = format!("{line} {word}"),
            None => lines.push(word.into()),
        }
    }
    lines
}

/// Text cut or padded to exactly `width` cells.
pub fn fitted(text: &str, width: usize) -> String {
    let mut shown: String = text.chars().take(4 * width).collect();
    if shown.width() > width || shown.len() < text.len() {
        while shown.width() + 1 > width && shown.pop().is_some() {}
        if width > 0 {
            shown.push('…');
        }
    }
    let padding = " ".repeat(width.saturating_sub(shown.width()));
    shown + &padding
}

/// A label on as many lines as it needs. Its last part is the one that is broken, and goes on under
/// its own start.
pub fn wrapped(mut label: Line<'static>, width: usize) -> Vec<Line<'static>> {
    if label.width() <= width {
        return vec![label];
    }
    let last = label.spans.pop().unwrap_or_default();
    let indent = label.width();
    let mut lines = Vec::new();
    for part in wrap(&last.content, width.saturating_sub(indent)) {
        label.push_span(Span::styled(part, last.style));
        lines.push(std::mem::replace(
            &mut label,
            Line::from(" ".repeat(indent)),
        ));
    }
    if lines.is_empty() { vec![label] } else { lines }
}
