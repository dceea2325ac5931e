//! Turning one frame into the next with as few bytes as will do, for a terminal or a recording.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

const MODIFIERS: [(Modifier, &str); 5] = [
    (Modifier::BOLD, "1"),
    (Modifier::DIM, "2"),
    (Modifier::ITALIC, "3"),
    (Modifier::UNDERLINED, "4"),
    (Modifier::REVERSED, "7"),
];

/// How the terminal will draw the next character.
#[derive(Clone, Copy, Default)]
struct Pen {
    fore: Color,
    back: Color,
    modifier: Modifier,
}

/// Remembers what the terminal shows.
#[derive(Default)]
pub struct Painter {
    shown: Buffer,
    pen: Pen,
    cursor: Option<Position>,
}

impl Painter {
    /// The control codes and text that show `frame`. Nothing, if it is already shown.
    pub fn paint(&mut self, mut frame: Buffer) -> String {
        let mut out = String::new();
        if frame.area != self.shown.area {
            *self = Self {
                shown: Buffer::empty(frame.area),
                ..Self::default()
            };
            out.push_str("\x1b[0m\x1b[2J");
        }
        // A blank has no ink to change.
        for cell in frame.content.iter_mut().filter(|cell| is_blank(cell)) {
            cell.fg = Color::Reset;
            cell.modifier = Modifier::empty();
        }
        for (x, y, cell) in self.shown.diff(&frame) {
            self.move_to(x, y, &mut out);
            self.take_pen(cell, &mut out);
            out.push_str(cell.symbol());
            // Terminals disagree about wide characters, so the cursor is placed afresh after one.
            let narrow = cell.symbol().width() == 1 && cell.symbol().chars().count() == 1;
            self.cursor = (narrow && x + 1 < frame.area.width).then(|| Position::new(x + 1, y));
        }
        self.shown = frame;
        out
    }

    /// The control codes that leave the cursor on a cell, where a screen reader looks for it.
    pub fn rest_cursor(&mut self, cell: Position) -> String {
        let mut out = String::new();
        self.move_to(cell.x, cell.y, &mut out);
        self.cursor = Some(cell);
        out
    }

    fn move_to(&self, x: u16, y: u16, out: &mut String) {
        _ = match self.cursor {
            Some(at) if at == Position::new(x, y) => Ok(()),
            Some(at) if at.y == y && at.x < x => write!(out, "\x1b[{}C", x - at.x),
            _ => write!(out, "\x1b[{};{}H", y + 1, x + 1),
        };
    }

    fn take_pen(&mut self, cell: &Cell, out: &mut String) {
        let mut codes = Vec::new();
        // Only a reset takes a modifier off.
        if !cell.modifier.contains(self.pen.modifier) {
            codes.push("0".to_owned());
            self.pen = Pen::default();
        }
        for (modifier, code) in MODIFIERS {
            if cell.modifier.contains(modifier) && !self.pen.modifier.contains(modifier) {
                codes.push(code.to_owned());
            }
        }
        self.pen.modifier = cell.modifier;
        if cell.fg != self.pen.fore && !is_blank(cell) {
            codes.push(colour_code(cell.fg, 30));
            self.pen.fore = cell.fg;
        }
        if cell.bg != self.pen.back {
            codes.push(colour_code(cell.bg, 40));
            self.pen.back = cell.bg;
        }
        if !codes.is_empty() {
            _ = write!(out, "\x1b[{}m", codes.join(";"));
        }
    }
}

fn is_blank(cell: &Cell) -> bool {
    cell.symbol() == " "
        && !cell
            .modifier
            .intersects(Modifier::REVERSED | Modifier::UNDERLINED)
}

/// `base` is 30 for a foreground and 40 for a background.
fn colour_code(colour: Color, base: u8) -> String {
    match colour {
        Color::Rgb(red, green, blue) => format!("{};2;{red};{green};{blue}", base + 8),
        Color::Indexed(index @ ..8) => (base + index).to_string(),
        Color::Indexed(index @ ..16) => (base + 52 + index).to_string(),
        Color::Indexed(index) => format!("{};5;{index}", base + 8),
        _ => (base + 9).to_string(),
    }
}
