//! The real terminal: its modes, and the loop that joins it to an [`App`]. `input` reads its
//! bytes and `paint` writes them, for a recording too.

mod cast;
mod input;
pub(super) mod paint;
mod platform;

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Instant;

pub use cast::write_asciicast;
use crossterm::terminal;
use input::{Decoder, Dialect, Order};
use paint::Painter;
use platform::{Wake, Watch, send};
use ratatui::layout::Size;

use crate::tui::screens::app::App;

use crate::tui::session::Input;

/// The second screen, with no cursor and no wrapping at the edge; and the way back.
const ENTER: &str = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const LEAVE: &str = "\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l";
/// For a terminal that reports no size.
const USUAL_SIZE: Size = Size {
    width: 80,
    height: 24,
};

pub fn is_present() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

/// Holds the terminal's modes, and undoes them however the loop ends.
struct Modes {
    mouse: bool,
}

impl Modes {
    fn enter(&self) -> io::Result<()> {
        terminal::enable_raw_mode()?;
        platform::begin_reports(self.mouse)?;
        send(ENTER)
    }

    /// Errors are ignored, since the terminal may be gone.
    fn undo(mouse: bool) {
        if terminal::is_raw_mode_enabled().unwrap_or(true) {
            _ = platform::end_reports(mouse);
            _ = send(LEAVE);
            _ = terminal::disable_raw_mode();
        }
    }

    /// Gives the terminal back as it was found, for as long as `borrower` runs.
    fn lend<T>(&self, watch: &Watch, borrower: impl FnOnce() -> T) -> io::Result<T> {
        watch.pause(|| {
            Self::undo(self.mouse);
            let result = borrower();
            self.enter()?;
            Ok(result)
        })
    }
}

impl Drop for Modes {
    fn drop(&mut self) {
        Self::undo(self.mouse);
    }
}

/// Runs the app until it ends, or the terminal or the process does.
pub fn run(app: &mut App) -> io::Result<()> {
    let (sender, wakes) = mpsc::channel();
    let watch = Watch::start(sender)?;
    let modes = Modes {
        mouse: app.context.settings.mouse,
    };
    watch.pause(|| modes.enter())?;
    restore_before_panic_message(modes.mouse);
    let dialect = Dialect::named(&std::env::var("TERM").unwrap_or_default());
    let mut painter = Painter::default();
    let mut decoder = Decoder::new(dialect);
    while app.is_running() {
        let size = terminal::size()
            .ok()
            .filter(|&size| size != (0, 0))
            .map_or(USUAL_SIZE, Size::from);
        let mut output = painter.paint(app.draw(size));
        output += &painter.rest_cursor(app.cursor());
        if send(&output).is_err() {
            break;
        }
        let order = match wait(&wakes, &mut decoder, app) {
            Some(Wake::End) => break,
            Some(Wake::Bytes(bytes, came)) => {
                decoder.feed(&bytes, came);
                decoder.act(app)
            }
            Some(Wake::Order(order)) => Some(order),
            None => decoder.act(app),
        };
        match order {
            None => continue,
            Some(Order::Interrupt) => break,
            Some(Order::Repaint) => {}
            Some(Order::Suspend) => modes.lend(&watch, || watch.suspend())?,
            Some(Order::Retake) => modes.lend(&watch, || ())?,
            Some(Order::Lend(mut program)) => {
                let ended = modes.lend(&watch, || program.status())?;
                if wakes.try_iter().any(|wake| matches!(wake, Wake::End)) {
                    break;
                }
                app.lent(ended);
            }
        }
        painter = Painter::default();
    }
    Ok(())
}

/// Waits for a wake. `None` if the decoder has work already, or if its time or the app's runs out
/// first.
fn wait(wakes: &Receiver<Wake>, decoder: &mut Decoder, app: &mut App) -> Option<Wake> {
    if decoder.has_more() {
        return None;
    }
    let tick = app.wakes_in().map(|delay| Instant::now() + delay);
    let Some(deadline) = tick.into_iter().chain(decoder.deadline()).min() else {
        return Some(wakes.recv().unwrap_or(Wake::End));
    };
    match wakes.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
        Ok(wake) => return Some(wake),
        Err(RecvTimeoutError::Disconnected) => return Some(Wake::End),
        Err(RecvTimeoutError::Timeout) if tick == Some(deadline) => _ = app.input(Input::Tick),
        Err(RecvTimeoutError::Timeout) => decoder.feed(&[], deadline),
    }
    None
}

/// A panic's message would be lost with the second screen if it were printed first.
fn restore_before_panic_message(mouse: bool) {
    let print = std::panic::take_hook();
    let owner = thread::current().id();
    std::panic::set_hook(Box::new(move |panic| {
        if thread::current().id() == owner {
            Modes::undo(mouse);
        }
        print(panic);
    }));
}
