//! The real terminal: its modes, its events, and the loop that joins it to an [`App`].

mod platform;

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;

use crossterm::event::{self, Event, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};
use crossterm::terminal;
use ratatui::layout::{Position, Size};

use super::app::App;
use super::keys::Key;
use super::paint::Painter;
use super::screen::Input;

/// The second screen, with no cursor and no wrapping at the edge; and the way back.
const ENTER: &str = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const LEAVE: &str = "\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l";
/// For a terminal that reports no size.
const USUAL_SIZE: Size = Size { width: 80, height: 24 };

/// Why the loop woke.
enum Wake {
    Event(Event),
    /// The terminal has gone, or the process has been told to end.
    End,
    /// Told to end by Ctrl-C, which may have been meant for a program that had the terminal.
    Interrupt,
    Suspend,
    /// The process runs again after being stopped.
    Continue,
}

pub fn is_present() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

/// Holds the terminal's modes, and undoes them however the loop ends.
struct Modes {
    mouse: bool,
}

impl Modes {
    fn enter(mouse: bool) -> io::Result<Self> {
        let modes = Self { mouse };
        terminal::enable_raw_mode()?;
        platform::prepare();
        send(ENTER)?;
        if mouse {
            platform::report_clicks(true)?;
        }
        Ok(modes)
    }

    /// Errors are ignored, since the terminal may be gone.
    fn undo(mouse: bool) {
        if terminal::is_raw_mode_enabled().unwrap_or(true) {
            if mouse {
                _ = platform::report_clicks(false);
            }
            _ = send(LEAVE);
            _ = terminal::disable_raw_mode();
        }
    }

    fn lend<T>(&self, to: impl FnOnce() -> T) -> io::Result<T> {
        Self::undo(self.mouse);
        let result = to();
        Self::enter(self.mouse).map(std::mem::forget).map(|()| result)
    }
}

impl Drop for Modes {
    fn drop(&mut self) {
        Self::undo(self.mouse);
    }
}

fn send(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()
}

/// Reads events on a thread of its own, because a read never returns once the terminal has closed.
/// It reads only when asked, so that it takes no keys from a program that has been lent the terminal.
struct Events {
    wakes: Receiver<Wake>,
    requests: Sender<()>,
    reading: bool,
}

impl Events {
    fn start() -> io::Result<Self> {
        let ((sender, wakes), (requests, requested)) = (mpsc::channel(), mpsc::channel());
        platform::watch(&sender)?;
        thread::Builder::new().spawn(move || {
            for () in requested {
                _ = sender.send(event::read().map_or(Wake::End, Wake::Event));
            }
        })?;
        Ok(Self { wakes, requests, reading: false })
    }

    /// `None` when the app's own timer runs out first.
    fn next(&mut self, app: &App) -> Option<Wake> {
        if !std::mem::replace(&mut self.reading, true) {
            _ = self.requests.send(());
        }
        let wake = match app.wakes_in().map(|delay| self.wakes.recv_timeout(delay)) {
            Some(Err(RecvTimeoutError::Timeout)) => return None,
            Some(received) => received.unwrap_or(Wake::End),
            None => self.wakes.recv().unwrap_or(Wake::End),
        };
        self.reading &= !matches!(wake, Wake::Event(_));
        Some(wake)
    }
}

/// Runs the app until it ends, or the terminal or the process does.
pub fn run(app: &mut App) -> io::Result<()> {
    let mouse = app.context.settings.mouse;
    let mut events = Events::start()?;
    let modes = Modes::enter(mouse)?;
    restore_before_panic_message(mouse);
    let mut painter = Painter::default();
    while app.is_running() {
        let size = terminal::size().ok().filter(|&size| size != (0, 0)).map_or(USUAL_SIZE, Size::from);
        if send(&painter.paint(app.draw(size))).is_err() {
            break;
        }
        let inputs = match events.next(app).map(meaning) {
            None => vec![Input::Tick],
            Some(Meaning::Inputs(inputs)) => inputs,
            Some(Meaning::End) => break,
            Some(other) => {
                match other {
                    Meaning::Suspend => modes.lend(platform::suspend)?,
                    Meaning::Retake => modes.lend(|| ())?,
                    _ => {}
                }
                painter = Painter::default();
                continue;
            }
        };
        for input in inputs {
            if let Some(mut program) = app.input(input) {
                _ = modes.lend(|| program.status())?;
                if events.wakes.try_iter().any(|wake| matches!(wake, Wake::End)) {
                    return Ok(());
                }
                painter = Painter::default();
                app.input(Input::Tick);
            }
        }
    }
    Ok(())
}

/// A panic's message would be lost with the second screen if it were printed first.
fn restore_before_panic_message(mouse: bool) {
    let (print, owner) = (std::panic::take_hook(), thread::current().id());
    std::panic::set_hook(Box::new(move |panic| {
        if thread::current().id() == owner {
            Modes::undo(mouse);
        }
        print(panic);
    }));
}

enum Meaning {
    Inputs(Vec<Input>),
    Repaint,
    /// Another program may have changed the terminal's modes.
    Retake,
    Suspend,
    End,
}

fn meaning(wake: Wake) -> Meaning {
    let input = match wake {
        Wake::End | Wake::Interrupt => return Meaning::End,
        Wake::Suspend => return Meaning::Suspend,
        Wake::Continue => return Meaning::Retake,
        Wake::Event(Event::Resize(..)) => return Meaning::Repaint,
        Wake::Event(Event::Key(event)) if event.kind != KeyEventKind::Release => {
            let key = Key::from(event);
            match key.code.as_char().filter(|_| key.ctrl) {
                Some('c') => return Meaning::End,
                Some('z') => return Meaning::Suspend,
                Some('l') => return Meaning::Repaint,
                // A key typed hard on the heels of Esc arrives as that key with Alt.
                _ if event.modifiers.difference(KeyModifiers::SHIFT) == KeyModifiers::ALT => {
                    return Meaning::Inputs(vec![Input::Key(event::KeyCode::Esc.into()), Input::Key(key)]);
                }
                _ => Some(Input::Key(key)),
            }
        }
        Wake::Event(Event::Mouse(mouse)) => match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => {
                Some(Input::Click(Position::new(mouse.column, mouse.row)))
            }
            MouseEventKind::Down(MouseButton::Right) => {
                Some(Input::RightClick(Position::new(mouse.column, mouse.row)))
            }
            MouseEventKind::ScrollUp => Some(Input::Scroll(-1)),
            MouseEventKind::ScrollDown => Some(Input::Scroll(1)),
            _ => None,
        },
        Wake::Event(_) => None,
    };
    Meaning::Inputs(input.into_iter().collect())
}
