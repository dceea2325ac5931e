//! Rulesets that load, but are not read as their authors may think.

use super::*;

fn warnings(fields: &str) -> Vec<String> {
    from_text(&extending(fields))
        .unwrap()
        .warnings()
        .iter()
        .map(ToString::to_string)
        .collect()
}

#[track_caller]
fn assert_warns(fields: &str, wanted: &str) {
    let warnings = warnings(fields);
    assert!(
        warnings.len() == 1 && warnings[0].contains(wanted),
        "{fields}: {warnings:#?}"
    );
}

fn writing(replace: &str) -> String {
    with_rule(
        "Times(1)",
        &format!("find: \"a -- b\", replace: \"{replace}\""),
    )
}

fn object_rule(run: &str, rule: &str) -> String {
    format!("objects: [(name: \"fill\", run: {run}, rules: [(name: \"it\", {rule})])]")
}

#[test]
fn the_built_in_rulesets_raise_no_doubt() {
    for name in built_in_names() {
        assert_eq!(
            built(name, Options::default()).warnings().iter().next(),
            None,
            "{name}"
        );
    }
}

#[test]
fn a_number_that_is_not_taken_as_written_says_how_it_is_read() {
    let rule = "find: \"a -- b\", replace: \"a -- :hall -- b\"";
    assert_warns(
        &with_rule("Between(9, 2)", rule),
        "mine.ron:3:18: in stage \"only\": `Between(9, 2)` is read as `Times(9)`",
    );
    assert_warns(&with_rule("OncePer(0)", rule), "is read as `OncePer(1)`");
    assert_warns(
        &with_rule("Grow(200)", rule),
        "stops at the top of the size target",
    );
    assert_warns("attempts: 0", "is read as 1");
    assert_warns("repair: (key_chance: 150)", "is read as 100");
    assert_warns("presets: (easy: 130, hard: 70)", "`easy` is the harder");
    assert_warns(
        "carve: (by: Quadtree(loops: 0), depths: [11])",
        "there is no floor 11",
    );
}

#[test]
fn what_is_never_used_is_pointed_out() {
    assert_warns(
        &format!("{START}, carve: (by: Quadtree(loops: 0))"),
        "`start` is used on none",
    );
    assert_warns(
        &object_rule("Grow(50)", "find: \"a\", replace: \"a\""),
        "use `Climb`",
    );
    assert_warns(
        &object_rule("Climb", "find: \"a -[secret]- b\", replace: \"a .. b\""),
        "never matches",
    );
    assert_warns(
        &object_rule("Climb", "find: \"a\", replace: \"a{key k}\""),
        "does nothing in an object rule",
    );
    let stage = |more| format!("(name: \"a\", run: Deal{more})");
    let stages = [stage(""), stage(""), stage(", reuse: \"a\"")].join(", ");
    assert_warns(
        &format!("{START}, stages: [{stages}]"),
        "`reuse` takes the first",
    );
}

#[test]
fn a_word_that_will_not_give_what_it_asks_for_is_warned_of() {
    for (replace, wanted) in [
        (
            "a -- b{monster guardian}",
            "mine.ron:4:45: in rule \"it\": `monster guardian` places nothing",
        ),
        (
            "a{key double-jump} -[lock double-jump]- b",
            "`double-jump` only ties this key to its lock",
        ),
        ("a -- b{monster}", "write `monster any`"),
        ("a -- b{reward x}", "write `reward any`"),
        ("a -- b{secret}", "`secret` does nothing on a room"),
        ("a -[monster rat]- b", "`monster` does nothing on a passage"),
        ("a -[lever]- b", "write `lock k, lever`"),
        (
            "a{key k} -[lock k, lever, small]- b",
            "this is `small` and not `lever`",
        ),
        ("a -- b; a -[window, secret]- b", "a `window` is no passage"),
        ("a => b", "is read as a one-way drop"),
    ] {
        assert_warns(&writing(replace), wanted);
    }
    assert_warns(
        &(writing("a -[secret]-> b") + ", placement: Few"),
        "`secret` does nothing on an edge",
    );
    assert_warns(
        &with_rule("Deal", "find: \"a -- cave\", replace: \"a -- cave\""),
        "write `:cave`",
    );
    assert_warns(
        "start: \"s:hall{start} -- e:hall{exit, monster guardian}\"",
        "such as floor 1",
    );
    let patrol = "depths: (9, 10), find: \"a\", replace: \"a{monster patrol}\"";
    assert_warns(
        &with_rule("Deal", patrol),
        "the data has no `monster patrol` for any floor",
    );
}

#[test]
fn a_guardian_on_its_own_floors_is_no_doubt() {
    for limit in ["on: GuardianFloors", "depths: (3, 3)"] {
        let rule = format!("{limit}, find: \"a{{exit}}\", replace: \"a{{monster guardian}}\"");
        assert_eq!(warnings(&with_rule("Times(1)", &rule)), [""; 0]);
    }
}
