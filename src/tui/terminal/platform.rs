//! All that differs between platforms: reading input, signals, job control and what the terminal
//! reports.

use std::time::Instant;

pub(super) use imp::*;

use super::input::Order;

/// Why the loop woke.
pub(super) enum Wake {
    /// What one read gave, and when.
    Bytes(Vec<u8>, Instant),
    Order(Order),
    /// The terminal has gone, or the process has been told to end.
    End,
}

/// Writes to the terminal at once.
pub(super) fn send(text: &str) -> std::io::Result<()> {
    use std::io::Write;
    let mut out = std::io::stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()
}

#[cfg(unix)]
mod imp {
    use std::io;
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::sync::mpsc::{self, Receiver, Sender};
    use std::sync::{Arc, Mutex};
    use std::thread;
    use std::time::{Duration, Instant};

    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::io::Errno;
    use rustix::process::{Signal, kill_current_process_group};
    use signal_hook::consts::{
        SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH, SIGXFSZ,
    };
    use signal_hook::iterator::Signals;

    use super::{Order, Wake, send};

    /// How long a request to stop may take to take hold.
    const STOP_WAIT: Duration = Duration::from_secs(1);

    /// Asks for pastes and changes of focus to be marked, and for clicks. Motion would wake the
    /// game whenever the pointer crossed it. Without clicks, it asks that the wheel not be sent as
    /// arrows.
    pub fn begin_reports(mouse: bool) -> io::Result<()> {
        send("\x1b[?2004h\x1b[?1004h")?;
        send(if mouse {
            "\x1b[?1000h\x1b[?1006h"
        } else {
            "\x1b[?1007s\x1b[?1007l"
        })
    }

    /// A terminal that cannot restore the wheel's mode is left with it on, as most have it.
    pub fn end_reports(mouse: bool) -> io::Result<()> {
        send(if mouse {
            "\x1b[?1006l\x1b[?1000l"
        } else {
            "\x1b[?1007h\x1b[?1007r"
        })?;
        send("\x1b[?1004l\x1b[?2004l")
    }

    /// The threads that wait for input and for signals.
    pub struct Watch {
        /// Held for each read, and for as long as another program has the terminal.
        reading: Arc<Mutex<()>>,
        is_lent: Arc<AtomicBool>,
        /// Hears each time that the process has stopped and been continued.
        continued: Receiver<()>,
    }

    impl Watch {
        pub fn start(wakes: Sender<Wake>) -> io::Result<Self> {
            let (on_continue, continued) = mpsc::channel();
            let watch = Self {
                reading: Arc::default(),
                is_lent: Arc::default(),
                continued,
            };
            let mut signals = Signals::new([
                SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH, SIGXFSZ,
            ])?;
            let signalled = wakes.clone();
            let is_lent = Arc::clone(&watch.is_lent);
            thread::Builder::new().spawn(move || {
                for signal in &mut signals {
                    _ = signalled.send(match signal {
                        // The terminal's modes are not ours to undo, so nothing need come before
                        // stopping.
                        SIGTSTP if is_lent.load(Ordering::SeqCst) => {
                            _ = signal_hook::low_level::emulate_default_handler(SIGTSTP);
                            continue;
                        }
                        SIGTSTP => Wake::Order(Order::Suspend),
                        SIGINT => Wake::Order(Order::Interrupt),
                        SIGCONT => {
                            _ = on_continue.send(());
                            Wake::Order(Order::Retake)
                        }
                        SIGWINCH => Wake::Order(Order::Repaint),
                        // Caught so that a file size limit fails the write, as a full disk does.
                        SIGXFSZ => continue,
                        _ => Wake::End,
                    });
                }
            })?;
            let reading = Arc::clone(&watch.reading);
            thread::Builder::new().spawn(move || {
                // A closed terminal sends no SIGHUP to a process that it does not control, but it
                // ends the input.
                while read_once(&reading, &wakes).is_ok() {}
                _ = wakes.send(Wake::End);
            })?;
            Ok(watch)
        }

        /// Takes no keys while `borrower` runs.
        pub fn pause<T>(&self, borrower: impl FnOnce() -> T) -> T {
            let _reading = self.reading.lock();
            self.is_lent.store(true, Ordering::SeqCst);
            let result = borrower();
            self.is_lent.store(false, Ordering::SeqCst);
            result
        }

        /// Stops the whole job, as the terminal's own Ctrl-Z would, so that a script which started
        /// the game stops with it. It is for use in a [pause](Self::pause), and returns when the
        /// job is continued.
        pub fn suspend(&self) {
            while self.continued.try_recv().is_ok() {}
            // SIGTSTP would stop the script at once and the game a moment later, which may be after
            // `fg`.
            if kill_current_process_group(Signal::STOP).is_ok() {
                _ = self.continued.recv_timeout(STOP_WAIT);
            }
        }
    }

    fn input_state(timeout: Option<&Timespec>) -> PollFlags {
        let input = io::stdin();
        let mut watched = [PollFd::new(&input, PollFlags::IN)];
        while poll(&mut watched, timeout) == Err(Errno::INTR) {}
        watched[0].revents()
    }

    /// Waits for input and passes it on. An error means that there will be no more.
    fn read_once(reading: &Mutex<()>, wakes: &Sender<Wake>) -> Result<(), Errno> {
        // macOS cannot poll /dev/tty. The read itself waits then, and must not hold the lock while
        // it does.
        let can_poll = !input_state(None).contains(PollFlags::NVAL);
        let _reading = can_poll.then(|| reading.lock());
        // Another program may have had the terminal meanwhile, and taken the input.
        if input_state(Some(&Timespec::default())).is_empty() {
            return Ok(());
        }
        let mut bytes = [0; 4096];
        match rustix::io::read(io::stdin(), &mut bytes) {
            Ok(0) => Err(Errno::IO),
            Ok(count) => wakes
                .send(Wake::Bytes(bytes[..count].to_vec(), Instant::now()))
                .or(Err(Errno::PIPE)),
            Err(Errno::INTR | Errno::AGAIN) => Ok(()),
            Err(cause) => Err(cause),
        }
    }
}

#[cfg(not(unix))]
mod imp {
    use std::io;
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::sync::mpsc::Sender;
    use std::sync::{Arc, Mutex};
    use std::thread;
    use std::time::{Duration, Instant};

    use crossterm::event::{self, DisableMouseCapture, EnableMouseCapture, Event};
    use crossterm::execute;

    use super::{Order, Wake, send};
    use crate::tui::terminal::input::console::spell;

    /// Waiting for an event takes it from the console, so a wait must end before the console can be
    /// lent.
    const LONGEST_WAIT: Duration = Duration::from_millis(250);

    /// Without clicks, it asks that the wheel not be sent as arrows.
    pub fn begin_reports(mouse: bool) -> io::Result<()> {
        // Asking turns the console's escape codes on.
        #[cfg(windows)]
        crossterm::ansi_support::supports_ansi();
        if mouse {
            execute!(io::stdout(), EnableMouseCapture)
        } else {
            send("\x1b[?1007l")
        }
    }

    pub fn end_reports(mouse: bool) -> io::Result<()> {
        if mouse {
            execute!(io::stdout(), DisableMouseCapture)
        } else {
            send("\x1b[?1007h")
        }
    }

    /// The thread that waits for input.
    pub struct Watch {
        /// Held for each wait, and for as long as another program has the console.
        reading: Arc<Mutex<()>>,
        is_lent: Arc<AtomicBool>,
    }

    impl Watch {
        pub fn start(wakes: Sender<Wake>) -> io::Result<Self> {
            let watch = Self {
                reading: Arc::default(),
                is_lent: Arc::default(),
            };
            let reading = Arc::clone(&watch.reading);
            let is_lent = Arc::clone(&watch.is_lent);
            thread::Builder::new().spawn(move || {
                loop {
                    // A lock is not fair, so this thread would otherwise take it again before the
                    // borrower could.
                    while is_lent.load(Ordering::SeqCst) {
                        thread::sleep(LONGEST_WAIT / 10);
                    }
                    let _reading = reading.lock();
                    if read_once(&wakes).is_err() {
                        break;
                    }
                }
                _ = wakes.send(Wake::End);
            })?;
            Ok(watch)
        }

        /// Takes no keys while `borrower` runs.
        pub fn pause<T>(&self, borrower: impl FnOnce() -> T) -> T {
            self.is_lent.store(true, Ordering::SeqCst);
            let _reading = self.reading.lock();
            let result = borrower();
            self.is_lent.store(false, Ordering::SeqCst);
            result
        }

        /// There is no job control here.
        pub fn suspend(&self) {}
    }

    /// Passes on all the events that are there together as one read, which is how a paste is known.
    fn read_once(wakes: &Sender<Wake>) -> io::Result<()> {
        let mut bytes = Vec::new();
        let mut wait = LONGEST_WAIT;
        while event::poll(wait)? {
            match event::read()? {
                Event::Resize(..) => _ = wakes.send(Wake::Order(Order::Repaint)),
                event => bytes.extend(spell(&event).unwrap_or_default().bytes()),
            }
            wait = Duration::ZERO;
        }
        if !bytes.is_empty() {
            _ = wakes.send(Wake::Bytes(bytes, Instant::now()));
        }
        Ok(())
    }
}
