//! A run as an asciicast (version 2), which asciinema and its web player can play.

use std::io::{self, Write};

use ratatui::layout::Size;
use serde_json::json;

use super::paint::Painter;
use crate::run::Run;
use crate::tui::screens::app::App;
use crate::tui::screens::viewer::Viewer;
use crate::tui::session::{Context, Input};

const SIZE: Size = Size {
    width: 80,
    height: 24,
};
const TURNS_A_SECOND: f64 = 12.5;

pub fn write_asciicast(run: Run, mut context: Context, mut out: impl Write) -> io::Result<()> {
    // A recording is watched elsewhere, so this locale has no say in it.
    context.settings.display.east_asian = false;
    let title = format!("keydelve: {}", run.seed());
    let turns = run.turns();
    writeln!(
        out,
        "{}",
        json!({"version": 2, "width": SIZE.width, "height": SIZE.height, "title": title})
    )?;
    let mut app = App::new(context, Box::new(Viewer::for_recording(run)));
    let mut painter = Painter::default();
    for turn in 0..=turns {
        let hide_cursor = if turn == 0 { "\x1b[?25l" } else { "" };
        let output = hide_cursor.to_owned() + &painter.paint(app.draw(SIZE));
        writeln!(
            out,
            "{}",
            json!([turn as f64 / TURNS_A_SECOND, "o", output])
        )?;
        app.input(Input::Tick);
    }
    // The last frame is held for a while. A new line here would scroll its top row away.
    writeln!(
        out,
        "{}",
        json!([turns as f64 / TURNS_A_SECOND + 2.0, "o", "\x1b[0m\x1b[?25h"])
    )?;
    out.flush()
}
