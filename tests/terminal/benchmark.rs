//! What play costs the machine and the wire. It prints its figures:
//! `cargo test --release --test terminal -- --ignored --nocapture`
//!
//! NetHack (Debian's nethack-console) is timed in the same run, if it is installed.

use std::time::{Duration, Instant};

use rustix::process::Signal;

use super::*;

const NETHACK: &str = "/usr/games/nethack-console";
const LAUNCHES: usize = 51;
/// Far less than any floor takes to cross.
const LOOK_ROUND: Duration = Duration::from_millis(300);
const IDLE: Duration = Duration::from_secs(3);

fn median<T: Ord + Copy>(mut values: Vec<T>) -> T {
    values.sort();
    values[values.len() / 2]
}

#[test]
#[ignore = "a benchmark"]
fn launch_bytes_memory_and_idling() {
    launch();
    bytes_a_step();
    stairs();
    memory_and_idling();
}

/// From starting the process until the hero is on the screen. The two games take turns, so that
/// they meet the same load.
fn launch() {
    let home = tempdir().unwrap();
    let to_map = |command| {
        let began = Instant::now();
        let mut game = Terminal::open(command);
        game.expect("@");
        (began.elapsed(), game)
    };
    let mut ours = Vec::new();
    let mut theirs = Vec::new();
    for number in 0..LAUNCHES {
        let seed = format!("launch {number}");
        let (time, mut game) = to_map(command(BINARY, home.path(), &["play", "--seed", &seed]));
        ours.push(time);
        game.send("S").exit();
        if Path::new(NETHACK).exists() {
            let mut nethack = command(NETHACK, home.path(), &[]);
            nethack.env(
                "NETHACKOPTIONS",
                "name:bench,role:val,race:hum,gender:fem,align:law,!legacy,!news",
            );
            let (time, mut game) = to_map(nethack);
            theirs.push(time);
            // Quitting leaves no game behind for the next launch to ask about.
            game.send("\x1b#quit\ryq")
                .until("NetHack to quit", |game| game.send("\r").has_exited());
        }
    }
    let ours = median(ours);
    println!("launch to map, median of {LAUNCHES}: {ours:.1?}");
    if !theirs.is_empty() {
        let theirs = median(theirs);
        println!(
            "NetHack: {theirs:.1?}; ratio {:.2}",
            ours.div_duration_f64(theirs)
        );
    }
}

/// A real walk: the steps that the careful bot took on a peaceful first floor, typed again one at a
/// time.
fn bytes_a_step() {
    let home = tempdir().unwrap();
    run(
        home.path(),
        &[&["bot", "--save", "bot"], &PEACEFUL[1..]].concat(),
    );
    let text = fs::read_to_string(home.path().join("bot/amber-fox.ron")).unwrap();
    let first_floor = text
        .lines()
        .take_while(|line| !line.starts_with("(Descend"));
    let dirs = first_floor.filter_map(|line| line.strip_prefix("(Step(")?.split(')').next());
    let mut game = Terminal::keydelve(home.path(), &PEACEFUL);
    while game.expect("help").read() {}
    let step = |dir: &str| {
        let index = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"]
            .iter()
            .position(|&name| name == dir)
            .unwrap();
        let before = game.output.len();
        game.send(&"kulnjbhy"[index..=index])
            .until("a step", |game| game.output.len() > before);
        while game.read() {}
        game.output.len() - before
    };
    let bytes: Vec<_> = dirs.map(step).collect();
    let steps = bytes.len();
    let total = bytes.iter().sum::<usize>();
    println!(
        "bytes a step in 256 colours: median {}, mean {}, over {steps} steps",
        median(bytes),
        total / steps
    );
}

/// From `>` until the two ways down are shown, on each floor of a run.
fn stairs() {
    let home = tempdir().unwrap();
    run(
        home.path(),
        &[
            "bot",
            "--save",
            "saves",
            "--seed",
            "stairs",
            "--difficulty",
            "easy",
        ],
    );
    let save = home.path().join("saves/stairs.ron");
    let text = fs::read_to_string(&save).unwrap();
    let mut waits = Vec::new();
    for (place, _) in text.match_indices("(Descend").take(8) {
        fs::write(&save, &text[..place]).unwrap();
        let mut game = Terminal::keydelve(home.path(), &["resume"]);
        game.expect("@").settle();
        let shown = Instant::now();
        game.until("a look round", |_| shown.elapsed() > LOOK_ROUND);
        let pressed = Instant::now();
        game.send(">").expect("Two ways down");
        waits.push(pressed.elapsed());
    }
    let longest = *waits.iter().max().unwrap();
    println!(
        "the stairs, with two forecasts: median {:.1?}, at worst {longest:.1?}",
        median(waits)
    );
}

/// Read from /proc, so on Linux only: for a new run, and for one that is resumed on its last floor.
fn memory_and_idling() {
    let home = tempdir().unwrap();
    run(
        home.path(),
        &[&["bot", "--save", "saves"], &PEACEFUL[1..]].concat(),
    );
    let save = home.path().join("saves/amber-fox.ron");
    let text = fs::read_to_string(&save).unwrap();
    fs::write(&save, &text[..text.rfind("(Descend").unwrap()]).unwrap();
    for (what, arguments) in [
        ("resumed on floor 10", &["resume"][..]),
        ("a new run", &PEACEFUL),
    ] {
        let mut game = Terminal::keydelve(home.path(), arguments);
        game.expect("@")
            .send("oD")
            .expect("mission")
            .send("D")
            .settle();
        while game.read() {}
        let process = Path::new("/proc").join(game.pid().to_string());
        let Ok(status) = fs::read_to_string(process.join("status")) else {
            return;
        };
        let peak = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:"))
            .unwrap()
            .trim();
        let nanoseconds = || -> u64 {
            let threads = fs::read_dir(process.join("task")).unwrap().flatten();
            let stats =
                threads.map(|thread| fs::read_to_string(thread.path().join("schedstat")).unwrap());
            stats
                .map(|stat| stat.split(' ').next().unwrap().parse::<u64>().unwrap())
                .sum()
        };
        let began = Instant::now();
        let cpu = nanoseconds();
        let bytes = game.output.len();
        game.until("the wait to end", |_| began.elapsed() > IDLE);
        let cpu = nanoseconds() - cpu;
        let bytes = game.output.len() - bytes;
        let told = Instant::now();
        game.signal(Signal::TERM)
            .until("the end", Terminal::has_exited);
        println!(
            "{what}: peak memory {peak}; idle for {IDLE:?}: {cpu} ns of CPU, {bytes} bytes; exits {:.1?} after SIGTERM",
            told.elapsed()
        );
    }
}
