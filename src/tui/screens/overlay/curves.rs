//! Simulated against actual health, shield and energy, on leaving each new room.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::tui::draw::widgets::{draw_lines, key_hints};
use crate::tui::preferences::theme::{Ink, Theme};

const RESOURCES: [(&str, Ink); 3] = [
    ("health", Ink::Health),
    ("shield", Ink::Shield),
    ("energy", Ink::Energy),
];
const LABEL_WIDTH: usize = 6;
const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// Health, shield and energy after each room, in the order of first visits.
pub struct Curves {
    pub simulated: Vec<[i32; 3]>,
    pub actual: Vec<[i32; 3]>,
    /// The floor's difficulty: designed, forecast, and actual so far.
    pub difficulty: [i32; 3],
}

impl Curves {
    pub fn draw(&self, frame: &mut Buffer, area: Rect, theme: &Theme) {
        let rooms = self.simulated.len().max(self.actual.len()).max(1);
        let columns = usize::from(area.width).saturating_sub(LABEL_WIDTH).max(2);
        let shown = rooms.min(columns / 2);
        let pitch = (columns / shown).min(7);
        let bar = pitch / 2;
        let gap = pitch % 2;
        let sampled = || (0..shown).map(|column| column * (rooms - 1) / (shown - 1).max(1));
        let rows = (i64::from(area.height.saturating_sub(2)) / 3 - 1).max(1);

        let [designed, forecast, actual] = self.difficulty.map(|value| value.to_string());
        let summary = [
            (designed.as_str(), "designed"),
            (&forecast, "forecast"),
            (&actual, "so far"),
        ];
        let mut heading =
            Line::from(theme.span(Ink::Text, "Simulated left, actual right. Difficulty:"));
        heading.extend(key_hints(theme, &summary));
        let mut lines = vec![heading];
        for (resource, (name, ink)) in RESOURCES.into_iter().enumerate() {
            let value = |curve: &[[i32; 3]], room: usize| {
                curve
                    .get(room)
                    .map_or(0, |state| i64::from(state[resource]))
            };
            let most = self
                .simulated
                .iter()
                .chain(&self.actual)
                .map(|state| state[resource])
                .max()
                .unwrap_or(0)
                .max(1);
            let now = self.actual.len().saturating_sub(1);
            let simulated = value(&self.simulated, now);
            let actual = value(&self.actual, now);
            let reading = format!("{actual} now; simulated {simulated} after as many rooms");
            lines.push(Line::from(vec![
                theme.span(ink, format!("{name}  ")),
                theme.span(Ink::Dim, reading),
            ]));
            for row in (0..rows).rev() {
                let scale = if row + 1 == rows {
                    most.to_string()
                } else {
                    String::new()
                };
                let mut line = Line::from(theme.span(Ink::Dim, format!("{scale:>4} │")));
                for room in sampled() {
                    let eighths = |curve| {
                        (value(curve, room) * rows * 8 / i64::from(most) - 8 * row).clamp(0, 8)
                            as usize
                    };
                    let simulated = EIGHTHS[eighths(&self.simulated)].to_string().repeat(bar);
                    line.push_span(theme.span(Ink::Faint, simulated));
                    line.push_span(theme.span(
                        ink,
                        EIGHTHS[eighths(&self.actual)].to_string().repeat(bar) + &" ".repeat(gap),
                    ));
                }
                lines.push(line);
            }
        }
        let every = 4usize.div_ceil(pitch);
        let axis: String = sampled()
            .step_by(every)
            .map(|room| format!("{:<1$}", room + 1, every * pitch))
            .collect();
        lines.push(Line::from(theme.span(Ink::Dim, format!("rooms {axis}"))));
        draw_lines(frame, area, lines);
    }
}
