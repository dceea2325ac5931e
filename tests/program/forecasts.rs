//! Checking forecasts from the command line.

use crate::Desk;

/// The figures of the row that sums a report up.
fn summary(report: &str) -> Vec<f64> {
    let row = report
        .lines()
        .find(|line| line.starts_with(" 4 on"))
        .unwrap();
    let cells = row.split_whitespace().skip(2);
    cells
        .map(|cell| cell.trim_end_matches('%').parse().unwrap_or(f64::NAN))
        .collect()
}

#[test]
fn the_forecast_of_ordinary_runs_beats_a_constant_and_its_range_mostly_holds() {
    let report = Desk::new().output("calibrate --ordinary --skill sneak --count 24");
    let [_, error, constant, _, _, count, _, in_range, ..] = summary(&report)[..] else {
        panic!("{report}");
    };
    assert!(error < 0.9 * constant && error < count, "{report}");
    assert!((68.0..92.0).contains(&in_range), "{report}");
}

#[test]
fn a_folder_of_saves_is_judged_as_the_runs_that_it_holds() {
    let desk = Desk::new();
    desk.output("bot --count 3 --save kept");
    let table = |report: String| Vec::from_iter(report.lines().skip(1).map(String::from));
    assert_eq!(
        table(desk.output("calibrate --saves kept")),
        table(desk.output("calibrate --ordinary --count 3"))
    );
}

#[test]
fn generate_makes_the_second_way_only_when_asked() {
    let desk = Desk::new();
    let floor =
        |more: &str| desk.objects(&format!("generate --seed a --depth 4 --format json{more}"));
    assert_ne!(floor(" --second-way")[0]["tiles"], floor("")[0]["tiles"]);
    assert_eq!(floor(" --difficulty adaptive"), floor(""));

    // In a folder, neither takes the other's place.
    for more in ["", " --second-way"] {
        desk.run(&format!("generate --seed a --depth 4 --out floors/{more}"));
    }
    let [main, second] = ["", "-second-way"].map(|way| format!("floors/a-floor-4{way}.txt"));
    assert_ne!(desk.read(&main), desk.read(&second));
}
