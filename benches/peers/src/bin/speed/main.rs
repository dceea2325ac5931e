//! Generation on one thread, beside `mapgen` and `graph-grammar`. The two sides take turns, seed by
//! seed.

mod rewriting;

#[expect(
    dead_code,
    unused_imports,
    reason = "only the engine's rewriting is timed"
)]
#[path = "../../../../../src"]
mod engine {
    pub mod budget;
    pub mod grammar;
    pub mod seed;
    pub mod source;
}

use std::hint::black_box;
use std::time::Instant;

use engine::{budget, grammar, seed, source};
use keydelve::Generator;
use keydelve_peers::{PLAIN_DELVE, RULES, SCALES, floor, mean, percentile, sized};
use mapgen::filter::{
    AreaStartingPosition, BspRooms, CullUnreachable, DistantExit, NearestCorridors, XStart, YStart,
};
use mapgen_rand::SeedableRng;

/// In milliseconds: the least of three tries at the same work, which leaves out the scheduler's
/// pauses.
fn time<T>(work: impl Fn() -> T) -> f64 {
    let once = |_| {
        let clock = Instant::now();
        black_box(work());
        clock.elapsed().as_secs_f64() * 1000.0
    };
    (0..3).map(once).fold(f64::INFINITY, f64::min)
}

fn plain_map(number: u32) -> mapgen::MapBuffer {
    mapgen::MapBuilder::new(80, 50)
        .with(BspRooms::new())
        .with(NearestCorridors::new())
        .with(AreaStartingPosition::new(XStart::CENTER, YStart::CENTER))
        .with(CullUnreachable::new())
        .with(DistantExit::new())
        .build_with_rng(&mut mapgen_rand::rngs::StdRng::seed_from_u64(number.into()))
}

/// The floors that a player meets, with their puzzles.
fn floors_of_runs() {
    let generator = Generator::load("delve").unwrap();
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for number in 0..2000 {
        ours.push(time(|| floor(&generator, number)));
        theirs.push(time(|| plain_map(number)));
    }
    let map = mean(&theirs);
    for (name, floor) in [
        ("median", percentile(&ours, 50)),
        ("mean", mean(&ours)),
        ("99th percentile", percentile(&ours, 99)),
        ("slowest", percentile(&ours, 100)),
    ] {
        println!(
            "floors of runs, {name}: {floor:.2} ms; mapgen's mean {map:.3} ms; ratio {:.1}",
            floor / map
        );
    }
}

fn plain_floors() {
    let generator = sized(PLAIN_DELVE, 25);
    let (ours, theirs): (Vec<_>, Vec<_>) = (0..2000)
        .map(|number| {
            (
                time(|| floor(&generator, number)),
                time(|| plain_map(number)),
            )
        })
        .unzip();
    let (median, peer, slow) = (
        percentile(&ours, 50),
        percentile(&theirs, 50),
        percentile(&ours, 99),
    );
    println!(
        "25 rooms, median: {median:.3} ms; mapgen {peer:.3} ms; ratio {:.2}",
        median / peer
    );
    println!(
        "25 rooms, mean: {:.3} ms; mapgen {:.3} ms; ratio {:.2}",
        mean(&ours),
        mean(&theirs),
        mean(&ours) / mean(&theirs)
    );
    println!(
        "25 rooms, 99th percentile: {slow:.3} ms; {:.2} times the median",
        slow / median
    );
}

fn scaling((rules, ruleset): (&str, &str)) {
    for rooms @ [few, many] in SCALES {
        let [small, large] = rooms.map(|rooms| sized(ruleset, rooms));
        let (small, large): (Vec<_>, Vec<_>) = (0..20)
            .map(|number| {
                (
                    time(|| floor(&small, number)),
                    time(|| floor(&large, number)),
                )
            })
            .unzip();
        let medians = [&small, &large].map(|times| percentile(times, 50));
        for (name, [small, large]) in [("median", medians), ("mean", [mean(&small), mean(&large)])]
        {
            println!(
                "{rules} rules, {few} to {many} rooms, {name}: {small:.2} to {large:.2} ms; ratio {:.1}",
                large / small
            );
        }
    }
}

fn main() {
    floors_of_runs();
    plain_floors();
    RULES.into_iter().for_each(scaling);
    [100, 400].into_iter().for_each(rewriting::compare);
}
