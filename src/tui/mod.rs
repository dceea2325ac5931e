//! The screens. Keys become commands, and state becomes cells; no rule is decided here.
//!
//! To add a screen, implement [`Screen`] in a file under `screens`, and return it from another
//! screen's `input` with [`Next::push`](screen::Next::push).

mod acquaintance;
mod app;
mod bindings;
mod cast;
mod chart;
mod describe;
mod display;
mod fight;
mod glyphs;
mod hint;
mod input;
mod key_glyphs;
mod keys;
pub mod lab;
mod log;
mod map;
mod narrate;
mod overlay;
mod paint;
mod panel;
mod scene;
mod screen;
pub mod screens;
mod session;
mod settings;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod walk;
mod widgets;
mod witness;

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

pub use cast::write_asciicast;
pub use display::Colours;
pub use screen::{Context, Screen};
pub use session::Parting;
pub use settings::Settings;
pub use terminal::is_present as has_terminal;

/// Shows screens until the last is closed, or the terminal or the process ends. However that
/// happens, the run in play is synced, and `parted` is told where it is. What a screen had not
/// saved is rescued.
pub fn show(
    context: Context,
    first: Box<dyn Screen>,
    parted: impl FnOnce(Parting),
) -> io::Result<()> {
    let mut app = app::App::new(context, first);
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
