//! All that differs between platforms: signals, hang-ups, job control and the mouse.

pub(super) use imp::*;

#[cfg(unix)]
mod imp {
    use std::io;
    use std::sync::mpsc::Sender;
    use std::thread;

    use rustix::event::{PollFd, PollFlags, poll};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGXFSZ};
    use signal_hook::iterator::Signals;

    use crate::tui::terminal::{Wake, send};

    pub fn prepare() {}

    /// Clicks only. Motion would wake the game whenever the pointer crossed it.
    pub fn report_clicks(on: bool) -> io::Result<()> {
        send(if on { "\x1b[?1000h\x1b[?1006h" } else { "\x1b[?1006l\x1b[?1000l" })
    }

    pub fn watch(sender: &Sender<Wake>) -> io::Result<()> {
        let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGXFSZ])?;
        let (signalled, hung_up) = (sender.clone(), sender.clone());
        thread::Builder::new().spawn(move || {
            for signal in &mut signals {
                _ = signalled.send(match signal {
                    SIGINT => Wake::Interrupt,
                    SIGTSTP => Wake::Suspend,
                    SIGCONT => Wake::Continue,
                    // Caught so that a file size limit fails the write, as a full disk does.
                    SIGXFSZ => continue,
                    _ => Wake::End,
                });
            }
        })?;
        // A closed terminal sends no SIGHUP to a process that it does not control.
        thread::Builder::new().spawn(move || {
            let input = io::stdin();
            let mut watched = [PollFd::new(&input, PollFlags::empty())];
            while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
            if watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
                _ = hung_up.send(Wake::End);
            }
        })?;
        Ok(())
    }

    /// Returns when the process is continued.
    pub fn suspend() {
        _ = signal_hook::low_level::emulate_default_handler(SIGTSTP);
    }
}

#[cfg(not(unix))]
mod imp {
    use std::io;
    use std::sync::mpsc::Sender;

    use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
    use crossterm::execute;

    use crate::tui::terminal::Wake;

    /// Asking turns the console's escape codes on.
    pub fn prepare() {
        #[cfg(windows)]
        crossterm::ansi_support::supports_ansi();
    }

    pub fn report_clicks(on: bool) -> io::Result<()> {
        if on {
            execute!(io::stdout(), EnableMouseCapture)
        } else {
            execute!(io::stdout(), DisableMouseCapture)
        }
    }

    pub fn watch(_: &Sender<Wake>) -> io::Result<()> {
        Ok(())
    }

    pub fn suspend() {}
}
