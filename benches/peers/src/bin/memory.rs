//! The peak heap while one floor is made. Counting slows every allocation, so nothing is timed
//! here.

use keydelve_peers::{RULES, SCALES, floor, mean, sized};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

const FLOORS: u32 = 20;

/// The means of the peak in KiB, and of the rooms, locks, loops and monsters.
fn figures(ruleset: &str, rooms: u32) -> [f64; 5] {
    let generator = sized(ruleset, rooms);
    // The first floor also reads the room templates.
    floor(&generator, 0);
    let measure = |number| {
        HEAP.reset_peak_usage();
        let before = HEAP.current_usage();
        let floor = floor(&generator, number);
        let peak = (HEAP.peak_usage() - before) / 1024;
        let rooms = floor.mission().rooms().count();
        [
            peak,
            rooms,
            floor.locks().count(),
            floor.mission().passages().count() + 1 - rooms,
            floor.monsters().count(),
        ]
    };
    let floors: Vec<_> = (0..FLOORS).map(measure).collect();
    std::array::from_fn(|column| {
        mean(
            &floors
                .iter()
                .map(|row| row[column] as f64)
                .collect::<Vec<_>>(),
        )
    })
}

fn main() {
    let print =
        |row: [f64; 5]| println!("{}", row.map(|figure| format!("{figure:>10.1}")).concat());
    println!(
        "{}",
        ["peak KiB", "rooms", "locks", "loops", "monsters"]
            .map(|name| format!("{name:>10}"))
            .concat()
    );
    for (rules, ruleset) in RULES {
        println!("{rules} rules");
        for pair in SCALES {
            let [small, large] = pair.map(|rooms| figures(ruleset, rooms));
            print(small);
            print(large);
            print(std::array::from_fn(|column| large[column] / small[column]));
            println!();
        }
    }
}
