//! The real binary in a pseudo-terminal, with an emulator to read its screen.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

pub const BINARY: &str = env!("CARGO_BIN_EXE_keydelve");
/// Only ever reached by a test that is failing.
const PATIENCE: Duration = Duration::from_secs(30);
const MOMENT: Duration = Duration::from_millis(20);

struct Master {
    pty: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
    written: Receiver<Vec<u8>>,
    reading: JoinHandle<()>,
}

pub struct Terminal {
    master: Option<Master>,
    child: Box<dyn Child + Send + Sync>,
    emulator: vt100::Parser,
    /// Every byte that the program has written.
    pub output: Vec<u8>,
}

pub fn command(program: &str, home: &Path, arguments: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(arguments);
    command.cwd(home);
    command.env_clear();
    command.env("KEYDELVE_HOME", home);
    command.env("TMPDIR", home);
    command.env("TERM", "xterm-256color");
    command.env("LANG", "C.UTF-8");
    command
}

impl Terminal {
    pub fn keydelve(home: &Path, arguments: &[&str]) -> Self {
        Self::open(command(BINARY, home, arguments))
    }

    pub fn open(command: CommandBuilder) -> Self {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, written) = mpsc::channel();
        let reading = thread::spawn(move || {
            let mut bytes = [0; 1 << 14];
            while reader
                .read(&mut bytes)
                .is_ok_and(|count| count > 0 && sender.send(bytes[..count].to_vec()).is_ok())
            {
            }
        });
        let master = Master {
            keys: pair.master.take_writer().unwrap(),
            pty: pair.master,
            written,
            reading,
        };
        Self {
            master: Some(master),
            child,
            emulator: vt100::Parser::new(24, 80, 0),
            output: Vec::new(),
        }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.master
            .as_mut()
            .unwrap()
            .keys
            .write_all(keys.as_bytes())
            .unwrap();
        self
    }

    pub fn text(&self) -> String {
        self.emulator.screen().contents()
    }

    pub fn under_cursor(&self) -> &str {
        let (row, column) = self.emulator.screen().cursor_position();
        self.emulator
            .screen()
            .cell(row, column)
            .map_or("", |cell| cell.contents())
    }

    /// Reads what has been written, waiting a moment for it. False if there was nothing.
    pub fn read(&mut self) -> bool {
        let Some(bytes) = self
            .master
            .as_ref()
            .and_then(|master| master.written.recv_timeout(MOMENT).ok())
        else {
            thread::sleep(MOMENT / 10);
            return false;
        };
        self.emulator.process(&bytes);
        self.output.extend(bytes);
        true
    }

    pub fn until(&mut self, what: &str, mut done: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let began = Instant::now();
        while !done(self) {
            assert!(
                began.elapsed() < PATIENCE,
                "gave up waiting for {what}:\n{}",
                self.text()
            );
            self.read();
        }
        self
    }

    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.until(text, |terminal| terminal.text().contains(text))
    }

    /// Waits until every key sent so far has been acted on and shown, by opening and closing the
    /// messages.
    pub fn settle(&mut self) -> &mut Self {
        // A read may end in the middle of the last row, where both words are.
        let shows_the_map = |terminal: &mut Self| {
            let text = terminal.text();
            let last = text.lines().last().unwrap_or_default();
            last.contains("help") && !last.contains("scroll")
        };
        self.send("m")
            .expect("scroll")
            .send(" ")
            .until("the map", shows_the_map)
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        while self.read() {}
        self.emulator
            .screen_mut()
            .set_size(rows.max(2), cols.max(2));
        let before = self.output.len();
        self.master
            .as_ref()
            .unwrap()
            .pty
            .resize(PtySize {
                rows,
                cols,
                ..PtySize::default()
            })
            .unwrap();
        self.until("a repaint", |terminal| terminal.output.len() > before)
    }

    pub fn pid(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(Pid::from_raw(self.pid() as i32).unwrap(), signal).unwrap();
        self
    }

    /// Closes the terminal. The reading thread lets go of its end when it next gets some output, so
    /// repaints are asked for until it has.
    pub fn close(&mut self) -> &mut Self {
        let reading = self.master.take().unwrap().reading;
        self.until("the terminal to close", |terminal| {
            thread::sleep(MOMENT);
            let closed = reading.is_finished();
            if !closed {
                terminal.signal(Signal::WINCH);
            }
            closed
        })
    }

    pub fn has_exited(&mut self) -> bool {
        self.child.try_wait().unwrap().is_some()
    }

    pub fn exit(&mut self) -> ExitStatus {
        self.until("the program to exit", Self::has_exited);
        while self.read() {}
        self.child.wait().unwrap()
    }

    /// Whether the terminal is as a shell would want it.
    pub fn is_restored(&self) -> bool {
        let screen = self.emulator.screen();
        let modes = self.master.as_ref().unwrap().pty.get_termios().unwrap();
        !screen.alternate_screen()
            && !screen.hide_cursor()
            && !screen.bracketed_paste()
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
            && format!("{:?}", modes.local_flags).contains("ICANON")
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            self.signal(Signal::KILL);
            _ = self.child.wait();
        }
    }
}
