//! The real binary and the public library, used as other programs use them. No terminal is needed.

mod bad_input;
mod catalogue;
mod claims;
mod commands;
mod forecasts;
mod guide;
mod heroes;
mod layers;
mod library;
mod messages;
mod packs;
mod source_tree;
mod writing;

use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

/// An empty folder, which is both the current one and the program's home.
struct Desk(tempfile::TempDir);

struct Reply {
    status: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Arguments are parted by single spaces.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_keydelve"));
        command
            .args(line.split(' '))
            .current_dir(self.0.path())
            .env("KEYDELVE_HOME", self.0.path());
        command.stdin(Stdio::null());
        command
    }

    fn run(&self, line: &str) -> Reply {
        let output = self.command(line).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Reply {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    /// The output of a command that must succeed without a warning.
    #[track_caller]
    fn output(&self, line: &str) -> String {
        let Reply { status, out, err } = self.run(line);
        assert_eq!((status, err.as_str()), (0, ""), "keydelve {line}");
        out
    }

    #[track_caller]
    fn objects(&self, line: &str) -> Vec<Value> {
        self.output(line)
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}
