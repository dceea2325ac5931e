use std::collections::BTreeSet;

use super::testing::*;
use super::*;
use crate::budget::Budget;

/// Every graph that one step of the rule can give.
fn outcomes(start: &str, find: &str, unless: &[&str], replace: &str) -> Vec<String> {
    let mut grammar = grammar();
    let rule = add_rule(&mut grammar, find, unless, replace);
    let start = graph(&mut grammar, start);
    let mut seen = BTreeSet::new();
    for (number, matching) in (0..40).zip([Matching::First, Matching::All].into_iter().cycle()) {
        let budget = &Budget::default();
        let mut derivation = Derivation::new(&grammar, start.clone(), matching, 100, budget);
        let mark = derivation.mark();
        if derivation.step(rule, &mut stream(number)).unwrap() {
            seen.insert(show(derivation.graph(), &grammar));
        }
        derivation.undo_to(mark);
        assert_eq!(show(derivation.graph(), &grammar), show(&start, &grammar));
    }
    seen.into_iter().collect()
}

#[test]
fn matched_nodes_keep_their_outside_edges() {
    assert_eq!(
        outcomes("a:x -- b:S -> c:y", "s:S", &[], "s:z -- :x"),
        ["0x 1z 2y 3x 0-1 1-3 1>2"]
    );
}

#[test]
fn a_deleted_node_takes_its_dangling_edges() {
    assert_eq!(
        outcomes("a:x -- b:z -- c:y; a -> c", "a:x -- b:z", &[], "a"),
        ["0x 2y 0>2"]
    );
}

#[test]
fn edges_match_by_direction_and_label() {
    let start = "a:x -> b:y; a -- c:y; a -[red]- d:y; a => e:y";
    let marked = |find| {
        let all = outcomes(start, find, &[], "a .. b:z");
        all.iter()
            .map(|graph| {
                graph
                    .split(' ')
                    .position(|node| node.ends_with('z'))
                    .unwrap()
            })
            .collect::<Vec<_>>()
    };
    assert_eq!(marked("a:x -> b"), [1]);
    assert_eq!(marked("b <- a:x"), [1]);
    assert_eq!(marked("a:x -- b"), [2]);
    assert_eq!(marked("a:x -[red]- b"), [3]);
    assert_eq!(marked("a:x => b"), [4]);
    assert_eq!(marked("a:x -[*]- b"), [3, 2]);
    assert_eq!(marked("a:x .. b"), [4, 3, 2, 1]);
    assert_eq!(marked("a:x <- b"), [0; 0]);
}

#[test]
fn a_match_need_not_be_induced() {
    assert_eq!(
        outcomes(
            "a:x -- b:y -- c:z -- a",
            "a:x -- b:y -- c:z",
            &[],
            "a; b; c"
        ),
        ["0x 1y 2z 0-2"]
    );
}

#[test]
fn variables_tie_attributes_together() {
    let start = "a:x{key j} -- b:x{key k} -[lock k, red]- c:y";
    let found = outcomes(start, "a{key k}; b -[lock k, *]- c:y", &[], "a; b; c");
    assert!(found.is_empty(), "a match is injective");
    let moved = outcomes(
        start,
        "a{key k} -[lock k, *]- c",
        &[],
        "a{!key k} -- :z{key k} -[lock k, *]- c",
    );
    assert_eq!(
        moved,
        ["0x{key k1} 1x 2y 3z{key k2} 0-1 1-3 2-3{lock k2, red}"]
    );
}

#[test]
fn attributes_are_tested_and_changed() {
    let start = "a:x{size 2} -- b:x{size 9, red} -- c:x{key 1, key 2}";
    let changed = |find| outcomes(start, find, &[], "a{size += 7}").len();
    assert_eq!(
        [
            changed("a{size > 1}"),
            changed("a{!red}"),
            changed("a{degree = 2}")
        ],
        [2, 2, 1]
    );
    assert_eq!(
        [
            changed("a{#key > 1}"),
            changed("a{progress < 60}"),
            changed("a{size 3}")
        ],
        [1, 2, 0]
    );
    assert_eq!(
        outcomes("a:x{size 2, red}", "a", &[], "a{size -= 8, !red}"),
        ["0x{size -6}"]
    );
}

#[test]
fn a_negative_condition_forbids_a_match() {
    let start = "a:x -- b:x -- c:x -- d:y";
    assert_eq!(
        outcomes(start, "a:x", &["a -- :y", "a{degree = 1}"], "a:z"),
        ["0x 1z 2x 3y 0-1 1-2 2-3"]
    );
    assert!(outcomes(start, "a:x", &[":y"], "a:z").is_empty());
}

#[test]
fn a_class_matches_and_writes_any_of_its_members() {
    assert_eq!(
        outcomes("a:x; b:y; c:z", "a:xy", &[], "a:z"),
        ["0x 1z 2z", "0z 1y 2z"]
    );
    assert_eq!(outcomes("a:S", "a:S", &[], "a:xy"), ["0x", "0y"]);
}

#[test]
fn rules_and_right_sides_follow_their_weights() {
    let mut grammar = grammar();
    let text = RuleText {
        find: "a:S",
        unless: vec![],
        replace: vec![(3, "a; :x"), (1, "a; :y")],
    };
    let rule = Rule::parse("two", &text, &mut grammar.vocabulary).unwrap();
    let rules = [
        (grammar.add(rule), 4),
        (add_rule(&mut grammar, "a:S", &[], "a; :z"), 1),
    ];
    let start = graph(&mut grammar, "a:S");
    let budget = &Budget::default();
    let mut derivation = Derivation::new(&grammar, start, Matching::First, 5000, budget);
    Chooser::new(rules)
        .repeat(2000, &mut stream(1), |rule, stream| {
            derivation.step(rule, stream)
        })
        .unwrap();
    let count = |label| {
        derivation
            .graph()
            .count_labelled(grammar.vocabulary.labels(label).unwrap()[0])
    };
    assert_eq!(
        ["x", "y", "z"].map(|label| (count(label) + 100) / 200),
        [6, 2, 2]
    );
    assert!(grammar.unfinished(derivation.graph()).is_some());
}

#[test]
fn weights_shift_with_progress() {
    let mut grammar = grammar();
    let text = RuleText {
        find: "a:x",
        unless: vec![],
        replace: vec![(1, "a:y")],
    };
    let rule = Rule::parse("late", &text, &mut grammar.vocabulary).unwrap();
    let rule = grammar.add(Rule {
        by_progress: Curve::new(vec![0, 0, 100]),
        ..rule
    });
    let start = graph(&mut grammar, ":x; :x; :x");
    let budget = &Budget::default();
    let mut derivation = Derivation::new(&grammar, start, Matching::First, 10, budget);
    Chooser::new([(rule, 1)])
        .repeat(9, &mut stream(1), |rule, stream| {
            derivation.step(rule, stream)
        })
        .unwrap();
    assert_eq!(show(derivation.graph(), &grammar), "0x 1x 2y");
}

#[test]
fn a_derivation_is_stepped_and_recorded() {
    let mut grammar = grammar();
    let rule = add_rule(&mut grammar, "a:S", &[], "a:x -> :S");
    let start = graph(&mut grammar, "a:S");
    let budget = &Budget::default();
    let mut derivation = Derivation::new(&grammar, start, Matching::First, 3, budget);
    derivation.start_recording();
    assert_eq!(
        [0, 1].map(|number| derivation.step(rule, &mut stream(number))),
        [Ok(true), Ok(true)]
    );
    assert_eq!(
        derivation.step(rule, &mut stream(2)),
        Err(Runaway::Size("a:S".into(), 3))
    );
    let steps = derivation.take_record();
    assert_eq!(
        steps
            .iter()
            .map(|step| step.graph.nodes.len())
            .collect::<Vec<_>>(),
        [1, 2, 3]
    );
    assert_eq!(
        (&steps[2].matched[..], &steps[2].written[..]),
        (&[1][..], &[1, 2][..])
    );
}

#[test]
fn mistakes_in_patterns_are_placed() {
    let mistake = |find, replace| {
        let text = RuleText {
            find,
            unless: vec![],
            replace: vec![(1, replace)],
        };
        let (part, error) = Rule::parse("bad", &text, &mut grammar().vocabulary).unwrap_err();
        format!("{part:?} {} {}", error.at, error.message)
    };
    assert_eq!(
        mistake("a:x{kye k}", "a"),
        "Find 4 unknown attribute `kye`; did you mean `key`?"
    );
    assert_eq!(
        mistake("a", "a -- b"),
        "Replace(0) 5 `b` is new, so it needs a label, as in `b:hall`"
    );
    assert_eq!(mistake("a -[red- b", "a"), "Find 7 expected a whole number");
    assert_eq!(
        mistake("a -- a", "a"),
        "Find 2 an edge cannot join a node to itself"
    );
}
