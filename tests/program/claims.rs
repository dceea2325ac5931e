//! The manual claims only what is so.

use crate::Desk;

const README: &str = include_str!("../../README.md");
const MEASUREMENTS: &str = include_str!("../../docs/measurements.md");

#[test]
fn the_readmes_forecast_figure_is_the_one_for_ordinary_runs() {
    let ordinary = MEASUREMENTS.split("### Across targets").next().unwrap();
    let row = ordinary
        .lines()
        .find_map(|line| line.strip_prefix("| Spearman |"))
        .unwrap();
    let mut figures: Vec<&str> = row
        .split('|')
        .map(str::trim)
        .filter(|cell| !cell.is_empty())
        .collect();
    figures.sort_unstable();
    assert_eq!(figures.len(), 10);
    assert!(README.contains(&format!("{} to {}", figures[0], figures[9])));
}

#[test]
fn the_size_and_fun_targets_are_called_minimums_while_they_are() {
    let floors = Desk::new().objects("generate --seed sample --count 40 --depth 5 --format json");
    let upper_half_binds = |name: &str| {
        floors.iter().any(|floor| {
            let [value, min, max] = ["value", "min", "max"]
                .map(|field| floor["estimates"][name][field].as_i64().unwrap());
            2 * value > min + max
        })
    };
    assert!(upper_half_binds("rooms") && upper_half_binds("difficulty"));
    let are_minimums = !upper_half_binds("size") && !upper_half_binds("fun");
    assert_eq!(
        MEASUREMENTS.contains("size and fun serve as minimums"),
        are_minimums
    );
}
