//! The manual claims only what is so.

use crate::Desk;

const README: &str = include_str!("../../README.md");
const MEASUREMENTS: &str = include_str!("../../docs/measurements.md");

#[test]
fn the_readmes_forecast_figures_are_those_for_ordinary_runs() {
    let (_, section) = MEASUREMENTS.split_once("## The forecast").unwrap();
    let ordinary = section.split("###").next().unwrap();
    for slips in ["0", "10%"] {
        let mut gains = Vec::new();
        for line in ordinary.lines() {
            if let [_, _, rate, _, _, gain, ..] =
                line.split('|').map(str::trim).collect::<Vec<_>>()[..]
                && rate == slips
            {
                gains.push(gain.trim_end_matches('%').parse::<u32>().unwrap());
            }
        }
        gains.sort_unstable();
        assert_eq!(gains.len(), 4);
        assert!(README.contains(&format!("{} to {}%", gains[0], gains[3])));
    }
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
