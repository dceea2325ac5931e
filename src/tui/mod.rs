//! The screens. Keys become commands, and state becomes cells; no rule is decided here.
//!
//! Each part uses only those listed after it.
//!
//! | Part | Job |
//! |---|---|
//! | `terminal` | Bytes in and out: modes, decoding input, painting frames, recordings |
//! | `screens` | The stack of screens, and each screen, with the overlay and the lab |
//! | `draw` | What screens are drawn from: the map, the panel, glyphs, the hint, widgets |
//! | `session` | The run in play, saved turn by turn, and the [`Context`] that screens share |
//! | `words` | Events, and the autopilot's reasons, as messages |
//! | `preferences` | The settings file, keys, colours, and what the terminal can show |
//!
//! To add a screen, implement [`Screen`] in a file under `screens`, and return it from another
//! screen's `input` with [`Next::push`](screens::screen::Next::push). If its letters are commands,
//! give it a [`Reads`](screens::screen::Reads) and teach them to `terminal/input/prose.rs`, which
//! tells them from a paste. `tests::Harness` drives any screen without a terminal.

mod draw;
mod preferences;
pub mod screens;
mod session;
mod terminal;
#[cfg(test)]
mod tests;
mod words;

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

pub use preferences::display::Colours;
pub use preferences::settings::Settings;
pub use screens::screen::Screen;
pub use session::{Context, Parting};
pub use terminal::{is_present as has_terminal, write_asciicast};

/// Shows screens until the last is closed, or the terminal or the process ends. However that
/// happens, the run in play is synced, and `parted` is told where it is. What a screen had not
/// saved is rescued.
pub fn show(
    context: Context,
    first: Box<dyn Screen>,
    parted: impl FnOnce(Parting),
) -> io::Result<()> {
    let mut app = screens::app::App::new(context, first);
    let ended = catch_unwind(AssertUnwindSafe(|| terminal::run(&mut app)));
    if let Some(session) = &mut app.context.session {
        parted(session.part());
    }
    for farewell in app.close() {
        // The terminal may be gone.
        _ = writeln!(io::stderr(), "{farewell}");
    }
    ended.unwrap_or_else(|panic| resume_unwind(panic))
}
