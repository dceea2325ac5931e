use std::time::Instant;

use super::*;
use crate::budget::Budget;
use crate::content::Content;
use crate::grammar::{Axiom, Vocabulary};
use crate::mission::testing::sketch;
use crate::mission::{Mission, examine};
use crate::seed::Seed;
use crate::strategy::Lexicon;

/// The knot of a mission that [`sketch`] has drawn, by way of the graph that rules would make.
fn knot_of(mission: &Mission) -> Knot {
    let mut chains = Vec::new();
    for (id, area) in mission.area_ids().zip(&mission.areas) {
        let end = match id {
            _ if id == mission.start => " entrance",
            _ if id == mission.exit => " goal",
            _ => "",
        };
        let mut attrs = format!("knot{end}");
        for key in &area.keys {
            attrs += &format!(", key k{}", key.index());
        }
        for switch in &area.handles {
            attrs += &format!(", handle s{}", switch.index());
        }
        for switch in mission
            .switch_ids()
            .filter(|&switch| mission.switch(switch).states == 3)
        {
            attrs += &format!(", sluice s{}", switch.index());
        }
        chains.push(format!("r{}:hall{{{attrs}}}", id.index()));
    }
    for passage in &mission.passages {
        let mut attrs = Vec::from_iter(
            passage
                .locks
                .iter()
                .map(|lock| format!("lock k{}", lock.needs[0].index())),
        );
        for barrier in &passage.barriers {
            attrs.push(format!("switch s{}", barrier.switch.index()));
            attrs.extend(barrier.open.states().map(|state| format!("open {state}")));
        }
        let middle = if attrs.is_empty() {
            String::new()
        } else {
            format!("[{}]", attrs.join(", "))
        };
        let edge = match (middle.is_empty(), passage.one_way) {
            (true, true) => "->".to_owned(),
            (_, one_way) => format!("-{middle}-{}", if one_way { ">" } else { "" }),
        };
        chains.push(format!(
            "r{} {edge} r{}",
            passage.from.index(),
            passage.to.index()
        ));
    }
    let mut vocabulary = Vocabulary::default();
    let words = Lexicon::new(&mut vocabulary, &Content::builtin(), 2);
    let axiom = Axiom::parse(&chains.join("; "), &mut vocabulary).unwrap();
    let mut knot = Knot::default();
    assert!(
        knot.read(
            &axiom.build(&mut Seed::new("knot").stream("graph", 0)),
            &words
        )
        .unwrap()
    );
    knot
}

fn random_mission(number: u64) -> Mission {
    const WAYS: [&str; 12] = [
        "", "", "", "/x", "/A0", "/A1", "/A1", "/N1", "/N2", "/N01", "/N12", "/O1",
    ];
    let mut stream = Seed::new("knots").stream("mission", number);
    let mut parts = String::new();
    for edge in 1..8 {
        let to = if edge < 6 { edge } else { 1 + stream.below(5) };
        let from = stream.below(to);
        let arrow = if edge >= 6 && stream.chance(50) {
            '>'
        } else {
            '-'
        };
        parts += &format!("{from}{arrow}{to}{} ", stream.pick(&WAYS).unwrap());
    }
    for thing in ["x", "A", "N", "O"] {
        parts += &format!("{}:{thing} ", stream.below(5).min(stream.below(5)));
    }
    sketch("0", "5", &parts)
}

#[test]
fn the_solver_agrees_with_the_proof() {
    let (mut solver, mut fair) = (Solver::default(), 0);
    for mission in (0..400).map(random_mission) {
        let verdict = examine(&mission);
        let flips = solver
            .solve(&knot_of(&mission))
            .map(|solution| solution.flips);
        assert_eq!(
            flips,
            if verdict.is_fair() {
                verdict.flips
            } else {
                None
            },
            "{mission:?}"
        );
        fair += u32::from(flips.is_some());
    }
    assert!((80..=320).contains(&fair), "{fair}");
}

#[test]
fn flipping_what_is_nearest_solves_only_what_has_no_wrong_turn() {
    let solves = |parts, fewest| {
        nearest::solves(
            &knot_of(&sketch("s", "t", parts)),
            fewest,
            &Budget::default(),
        )
    };
    assert!(solves("s:A s-a/A1 a:B s-b/A0 b-t/B1", 3));
    // Exploring may end beside C, though A and B are as near to the start.
    assert!(solves("s-d d:C s-e e:A e:B e-a/A1 e-b/B1 s-t/C1", 1));
    // A must be turned back once B has been flipped, but the player goes to and fro between B and
    // C.
    assert!(!solves(
        "s:A s-p/A0 p-t/B1 s-q/A1 q:D q-r/D1 r-u u-v v:B v:C v-w/C1",
        4
    ));
}

#[test]
#[ignore = "a benchmark"]
fn the_solver_against_the_proof() {
    let missions: Vec<_> = (0..2000).map(random_mission).collect();
    let knots: Vec<_> = missions.iter().map(knot_of).collect();
    let mut solver = Solver::default();
    let clock = Instant::now();
    let solved = knots.iter().filter_map(|knot| solver.solve(knot)).count();
    let of_solver = clock.elapsed();
    let proved = missions
        .iter()
        .filter(|mission| examine(mission).is_fair())
        .count();
    let of_proof = clock.elapsed() - of_solver;
    assert_eq!(solved, proved);
    println!(
        "the proof takes {:.0} times as long",
        of_proof.div_duration_f64(of_solver)
    );
}
