//! The shape grammar's grid, and pacing.

use std::collections::BTreeSet;

use super::*;
use crate::estimate::{Measure, Span};
use crate::grid::Pos;
use crate::strategy::Exits;

const CHAIN: &str = r#"
    targets: [(measure: Difficulty, ranges: [(0, 0)])], layout: Grid(7, 5), objects: [],
    repair: (key_chance: 0, needs_a_key: false),
    start: "a:hall{start} -- :hall -- :hall -- :hall{exit}","#;

/// The cell of each room, which must fill it.
fn cells(floor: &Floor, inner: Pos) -> Vec<Pos> {
    let first = floor.rooms[0].bounds().min;
    let pitch = inner + Pos::new(2, 2);
    let mut cells = Vec::new();
    for room in &floor.rooms {
        let Pos { x, y } = room.bounds().min - first;
        assert_eq!(
            (room.bounds().size(), x % pitch.x, y % pitch.y),
            (inner, 0, 0)
        );
        cells.push(Pos::new(x / pitch.x, y / pitch.y));
    }
    cells
}

#[test]
fn dormans_has_rooms_of_one_size_on_a_grid_and_closes_its_loops() {
    let (mut passages, mut next_door, mut loops) = (0, 0, 0);
    for floor in floors(&load("dormans"), 3, 12) {
        let cells = cells(&floor, Pos::new(11, 7));
        for passage in &floor.mission.passages {
            passages += 1;
            next_door +=
                u32::from(cells[passage.from.index()].manhattan(cells[passage.to.index()]) == 1);
        }
        loops += floor.mission.passages.len() + 1 - cells.len();
    }
    assert!(
        loops >= 6 && 10 * next_door >= 8 * passages,
        "{loops} {next_door} {passages}"
    );
}

#[test]
fn a_rule_chooses_the_wall_that_the_way_on_leaves_by() {
    let shape_of = |exits: &str| {
        let fields = format!(r#"{CHAIN} shapes: [(symbol: "hall", exits: [{exits}])]"#);
        let generator = pack_with(&fields, &[]).unwrap();
        let mut turns = BTreeSet::new();
        for floor in floors(&generator, 1, 6) {
            for three in cells(&floor, Pos::new(7, 5)).windows(3) {
                let (before, after) = (three[1] - three[0], three[2] - three[1]);
                turns.insert(before.x * after.y - before.y * after.x);
            }
        }
        Vec::from_iter(turns)
    };
    assert_eq!(["Left", "Ahead", "Right"].map(shape_of), [[-1], [0], [1]]);
}

#[test]
fn the_map_weightings_act_on_the_shape_rules() {
    let missions = |shapes: &str, exits| {
        let text = format!(r#"(format: 2, name: "a", extends: "dormans", layout: Free, {shapes})"#);
        let generator = Generator::new(setup_of(&[("ruleset.ron", &text)]).unwrap()).unwrap();
        let generator = generator.with_options(|it| it.exits = Some(exits)).unwrap();
        Vec::from_iter(floors(&generator, 1, 4).map(|floor| floor.mission.passages))
    };
    assert_ne!(missions("", Exits::Few), missions("", Exits::Many));
    // With one rule there is nothing for them to weigh.
    let one_rule = r#"shapes: [(symbol: "any", exits: [Left, Right])]"#;
    assert_eq!(
        missions(one_rule, Exits::Few),
        missions(one_rule, Exits::Many)
    );
}

#[test]
fn the_climb_follows_the_pacing_curve() {
    let late_share = |curve: &str| {
        let mut setup = Setup::load(in_repository("packs/windspire")).unwrap();
        let text = setup.sources[0].text().replace("[1, 3, 1, 5]", curve);
        setup.sources[0] = Source::new("ruleset.ron", &text);
        let generator = Generator::new(setup).unwrap();
        let mut targets = generator.targets(2).into_iter();
        let pacing = targets.find(|it| it.measure() == Some(Measure::Pacing));
        assert_eq!(pacing.unwrap().span, Span::new(0, 12));
        let (mut late, mut all) = (0, 0);
        for number in 1..=6 {
            let level = generator
                .level(&Seed::new("pace").numbered(number), 2)
                .unwrap();
            assert_eq!(level.missed().count(), 0);
            let visits = &level.simulation.states;
            for (place, state) in visits.iter().enumerate() {
                let monsters = level.floor.mission.area(state.area).monsters.len();
                all += monsters;
                late += monsters * usize::from(2 * place >= visits.len());
            }
        }
        100 * late / all
    };
    let [early, late] = ["[9, 1]", "[1, 9]"].map(late_share);
    assert!(early < 35 && late > 65, "{early} {late}");
}
