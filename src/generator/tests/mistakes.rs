//! Rulesets with mistakes in them: written on purpose, and made by mutation.

use super::*;
use crate::seed::{Stream, cases};

/// What loading the ruleset and making its first floor fails with.
fn complaint(fields: &str) -> String {
    let level =
        from_text(&extending(fields)).and_then(|generator| generator.level(&Seed::new("test"), 1));
    level.map(drop).unwrap_err().to_string()
}

#[track_caller]
fn assert_says(fields: &str, wanted: &[&str]) {
    let complaint = complaint(fields);
    assert!(
        wanted.iter().all(|part| complaint.contains(part)),
        "{complaint}"
    );
}

#[test]
fn a_misspelt_name_is_shown_in_its_line_with_the_nearest() {
    let rule = |replace: &str| {
        with_rule(
            "Times(1)",
            &format!("find: \"a -- b\", replace: \"{replace}\""),
        )
    };
    assert_says(
        &rule("a -- :hal -- b"),
        &["mine.ron:4:46", "a -- :hal -- b", "did you mean `hall`"],
    );
    assert_says(
        &rule("a -[lokc k]- b"),
        &["mine.ron:4:44", "did you mean `lock`"],
    );
    assert_says(
        &rule("a{monster rta} -- b"),
        &["mine.ron:4:", "did you mean `rat`"],
    );
    assert_says("targtes: []", &["mine.ron:2:", "did you mean `targets`"]);
    assert_says(
        "weights: {\"side rom\": 3}",
        &["mine.ron:2:12", "did you mean `side room`"],
    );
}

#[test]
fn a_name_that_is_near_none_of_ours_is_shown_the_valid_ones() {
    let rule = |replace: &str| {
        with_rule(
            "Times(1)",
            &format!("find: \"a -- b\", replace: \"{replace}\""),
        )
    };
    assert_says(
        &rule("a{monster dragon} -- b"),
        &["`dragon`; choose from any, new,", "rime-king"],
    );
    assert_says(
        &rule("a -[teleport]- b"),
        &["`teleport`; choose from ahead,", "window"],
    );
    assert_says(&rule("a -- cave -- b"), &["write `:cave`"]);
}

#[test]
fn a_newcomers_slip_is_called_what_it_is() {
    let rule = |fields: &str| with_rule("Times(1)", &format!("{fields}, replace: \"a\""));
    assert_says(
        &rule("find: \"a:exit\""),
        &["`exit` is an attribute", "`a{exit}`"],
    );
    assert_says(
        &rule("find: \"a{degree <= 4}\""),
        &["compares with `<`, `>` or `=`"],
    );
    assert_says(
        &rule("weight: 0.5, find: \"a\""),
        &["numbers here are whole"],
    );
    assert_says(&rule("find:\u{a0}\"a\""), &["U+00A0"]);
    assert_says(&rule("find: “a”"), &["curly quote"]);
    assert_says(&rule("weight: 2"), &["needs a `find`"]);
}

#[test]
fn a_rule_that_never_stops_is_named() {
    let hoard = r#"(name: "hoard", find: "a{start}", replace: "a{reward small}")"#;
    assert_says(
        &format!("objects: [(name: \"all\", run: Exhaust, rules: [{hoard}])]"),
        &["rule \"hoard\" never stops"],
    );
    assert_says(
        &with_rule("Exhaust", "find: \"a{start}\", replace: \"a\""),
        &["rule \"it\" never stops"],
    );
    assert_says(
        &with_rule("Exhaust", "find: \"a -- b\", replace: \"a -- :hall -- b\""),
        &["rule \"it\"", "2000"],
    );
}

#[test]
fn a_mission_that_is_never_fair_is_not_handed_out() {
    let rule = with_rule(
        "Times(1)",
        "find: \"a{start} -- b\", replace: \"a -[lock k]- b{key k}\"",
    );
    assert_says(
        &rule,
        &[
            "made no floor 1",
            "the exit cannot be reached",
            "lies out of reach",
        ],
    );
}

#[test]
fn a_non_terminal_that_is_left_is_named() {
    let rule = with_rule("Times(1)", "find: \"a -- b\", replace: \"a -- :Wing -- b\"");
    assert_says(
        &format!("non_terminals: [\"Wing\"], {rule}"),
        &["no rule removed the non-terminal `Wing`"],
    );
}

#[test]
fn a_newer_format_is_refused_by_its_number() {
    let error = from_text("(format: 3, name: \"mine\", portals: [])")
        .unwrap_err()
        .to_string();
    assert!(error.contains("format 3, which is newer"), "{error}");
}

#[test]
fn a_target_that_cannot_be_met_is_a_partial_success() {
    let generator = from_text(&extending(
        "targets: [(measure: Rooms, ranges: [(9, 12)]), (measure: Difficulty, ranges: [(9000, 9001)])]",
    ));
    let level = sample(&generator.unwrap(), 1, 1).next().unwrap();
    assert_eq!(
        level
            .missed()
            .map(|missed| missed.name.as_str())
            .collect::<Vec<_>>(),
        ["difficulty"]
    );
}

/// Words, numbers, runs of spaces and single marks.
fn tokens(text: &str) -> Vec<&str> {
    let class = |letter: char| {
        (
            letter.is_alphanumeric() || letter == '_',
            letter.is_whitespace(),
        )
    };
    let mut starts: Vec<_> = (text
        .char_indices()
        .zip([None].into_iter().chain(text.chars().map(Some))))
    .filter(|&((_, letter), last)| {
        class(letter) == (false, false) || last.map(class) != Some(class(letter))
    })
    .map(|((at, _), _)| at)
    .collect();
    starts.push(text.len());
    starts
        .windows(2)
        .map(|pair| &text[pair[0]..pair[1]])
        .collect()
}

/// Mostly swaps a token for another of its sort, so that the result often loads and is run.
fn mutate(text: &str, stream: &mut Stream) -> String {
    const NUMBERS: [&str; 10] = [
        "0",
        "1",
        "2",
        "7",
        "100",
        "255",
        "2000",
        "65535",
        "2147483647",
        "4294967295",
    ];
    let text: Vec<_> = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect();
    let text = text.join("\n");
    let mut tokens = tokens(&text);
    let is_number = |token: &str| token.parse::<u64>().is_ok();
    let is_word = |token: &str| token.starts_with(char::is_alphabetic);
    for _ in 0..=stream.below(3) {
        let sort = [is_number, is_number, is_word, |token: &str| {
            !token.trim().is_empty()
        }][stream.index(4)];
        let places: Vec<_> = (0..tokens.len())
            .filter(|&index| sort(tokens[index]))
            .collect();
        let (Some(&here), Some(&there)) = (stream.pick(&places), stream.pick(&places)) else {
            continue;
        };
        tokens[here] = match stream.below(8) {
            _ if is_number(tokens[here]) => NUMBERS[stream.index(NUMBERS.len())],
            0 => "",
            1 => "\u{1b}é漢",
            _ => tokens[there],
        };
    }
    tokens.concat()
}

#[test]
fn a_mutated_ruleset_is_refused_or_makes_a_fair_floor() {
    let rounds = cases(300);
    let (names, mut made, mut refused) = (built_in_names().collect::<Vec<_>>(), 0, 0);
    for round in 0..rounds {
        let stream = &mut Seed::new("mutated rulesets").stream("test", round);
        let name = if stream.chance(40) {
            "delve"
        } else {
            names[stream.index(names.len())]
        };
        let (text, depth) = (
            mutate(built_in(name).unwrap().text(), stream),
            1 + stream.below(10),
        );
        let level = std::panic::catch_unwind(|| from_text(&text)?.level(&Seed::new("test"), depth));
        match level.unwrap_or_else(|_| panic!("round {round}, at depth {depth}:\n{text}")) {
            Ok(level) => {
                made += u64::from(
                    level
                        .floor
                        .matches_mission()
                        .is_ok_and(|()| prove(&level.floor.mission).is_ok()),
                )
            }
            Err(error) => refused += u64::from(!error.to_string().contains('\u{1b}')),
        }
        assert_eq!(
            made + refused,
            round + 1,
            "round {round}, at depth {depth}:\n{text}"
        );
    }
    assert!(
        made > rounds / 10 && refused > rounds / 10,
        "{made} made, {refused} refused"
    );
}
