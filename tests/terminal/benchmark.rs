//! What play costs the machine and the wire. It prints its figures:
//! `cargo test --release --test terminal -- --ignored --nocapture`

use std::time::Instant;

use super::*;

fn median<T: Ord + Copy>(mut values: Vec<T>) -> T {
    values.sort();
    values[values.len() / 2]
}

#[test]
#[ignore = "a benchmark"]
fn launch_memory_and_bytes_a_step() {
    let home = tempdir().unwrap();
    let launch = |number| {
        let began = Instant::now();
        let mut game = Terminal::keydelve(home.path(), &["play", "--seed", &format!("launch {number}")]);
        game.expect("@");
        began.elapsed()
    };
    println!("launch to map: {:.1?}, the median of 31", median((0..31).map(launch).collect()));

    // A real walk: the steps that exploring took, typed again one at a time.
    let save = home.path().join("saves/amber-fox.ron");
    clear_floor(Terminal::keydelve(home.path(), &PEACEFUL).expect("@"), &save);
    let text = fs::read_to_string(save).unwrap();
    let dirs = text
        .lines()
        .take_while(|line| !line.starts_with("(Descend"))
        .filter_map(|line| line.strip_prefix("(Step(")?.split(')').next());
    let mut game = Terminal::keydelve(home.path(), &PEACEFUL);
    while game.expect("help").read() {}
    let step = |dir: &str| {
        let (index, before) = (
            ["N", "NE", "E", "SE", "S", "SW", "W", "NW"].iter().position(|&name| name == dir).unwrap(),
            game.output.len(),
        );
        game.send(&"kulnjbhy"[index..=index]).until("a step", |game| game.output.len() > before);
        while game.read() {}
        game.output.len() - before
    };
    let bytes: Vec<_> = dirs.map(step).collect();
    let (steps, total) = (bytes.len(), bytes.iter().sum::<usize>());
    println!(
        "bytes a step in 256 colours: median {}, mean {}, over {steps} steps",
        median(bytes),
        total / steps
    );
    if let Ok(status) = fs::read_to_string(format!("/proc/{}/status", game.send(">").expect("Floor 2").pid()))
    {
        println!(
            "peak memory: {}",
            status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap().trim()
        );
    }
}
