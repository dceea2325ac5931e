//! What release 1 offered keeps working. README.md beside this file says what is here.

mod api;
mod commands;
mod files;

use std::path::Path;
use std::process::{Command, Output, Stdio};

/// Runs the binary in this folder. Arguments are parted by single spaces, and `OUT` is an empty folder.
fn keydelve(line: &str) -> Output {
    let scratch = tempfile::tempdir().unwrap();
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release1");
    // The game writes in its home, so it gets a copy of the saves, and this folder stays as released.
    if line.contains("--home .") {
        let saves = scratch.path().join("saves");
        std::fs::create_dir(&saves).unwrap();
        for entry in std::fs::read_dir(fixtures.join("saves")).unwrap() {
            let entry = entry.unwrap();
            std::fs::copy(entry.path(), saves.join(entry.file_name())).unwrap();
        }
    }
    let line = line.replace("--home .", "--home OUT");
    let arguments = line
        .split(' ')
        .map(|word| word.replace("OUT", scratch.path().to_str().unwrap()));
    Command::new(env!("CARGO_BIN_EXE_keydelve"))
        .args(arguments)
        .current_dir(fixtures)
        .env("KEYDELVE_HOME", scratch.path())
        .stdin(Stdio::null())
        .output()
        .unwrap()
}

#[track_caller]
fn json(line: &str) -> serde_json::Value {
    let output = keydelve(line);
    let first = output.stdout.split(|&byte| byte == b'\n').next().unwrap();
    let why = String::from_utf8_lossy(&output.stderr);
    serde_json::from_slice(first).unwrap_or_else(|_| panic!("keydelve {line}: {why}"))
}

/// The entries of a file that release 1 wrote: each is a line after `$ `, and then what it gave.
fn entries(text: &str) -> Vec<(&str, Vec<&str>)> {
    let mut entries: Vec<(&str, Vec<&str>)> = Vec::new();
    for line in text.lines() {
        match line.strip_prefix("$ ") {
            Some(command) => entries.push((command, Vec::new())),
            None => entries.last_mut().unwrap().1.push(line),
        }
    }
    assert!(!entries.is_empty());
    entries
}
