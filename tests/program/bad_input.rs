use super::{Desk, Reply};

#[track_caller]
fn assert_refused(desk: &Desk, line: &str, wanted_status: i32, cause: &str) {
    let Reply { status, out, err } = desk.run(line);
    assert!(
        status == wanted_status && out.is_empty() && err.contains(cause),
        "keydelve {line}: {status}\n{out}{err}"
    );
}

#[test]
fn wrong_usage_names_the_flag() {
    let cases = [
        ("generate --sed a", "--seed"),
        ("generate --format jpeg", "possible values"),
        ("generate --depth 0", "--depth"),
        ("generate --rooms 5000", "the limit is 2000"),
        ("generate --rooms 30..10", "must run upwards"),
        ("generate --difficulty hrad", "did you mean `hard`"),
        ("generate --target widht=1..2", "did you mean `width`"),
        ("generate --shape-only", "--mission"),
        ("analyze --json --csv", "cannot be used with"),
        ("bot --jobs 0", "--jobs"),
        ("calibrate --saves a --skill casual", "cannot be used with"),
        ("evolve --objectives paht", "did you mean `path`"),
    ];
    cases
        .into_iter()
        .for_each(|(line, cause)| assert_refused(&Desk::new(), line, 2, cause));
}

#[test]
fn a_refused_input_names_its_cause() {
    let desk = Desk::new();
    desk.write(
        "typo.ron",
        "(format: 1, name: \"mine\",\n extnds: \"delve\")",
    );
    desk.write(
        "circle.ron",
        "(format: 1, name: \"mine\", extends: \"circle.ron\")",
    );
    desk.write("near.ron", "(format: 1, name: \"mine\", extends: \"typo\")");
    desk.write(
        "deep.ron",
        format!(
            "(format: 1, name: \"mine\", heroes: {}",
            "[".repeat(100_000)
        ),
    );
    desk.write("huge.ron", vec![b' '; 5 << 20]);
    let cases = [
        ("generate --ruleset gone.ron", "gone.ron: cannot be read"),
        ("generate --ruleset delv", "did you mean `delve`"),
        ("generate --mission gone.dot", "gone.dot: cannot be read"),
        ("generate --depth 11", "the floors are 1 to 10"),
        (
            "generate --out gone/floor.txt",
            "gone/floor.txt: cannot be written",
        ),
        ("check typo.ron", "typo.ron:2:"),
        ("check circle.ron", "goes round in a circle"),
        ("check deep.ron", "deep.ron:1:"),
        ("check huge.ron", "larger than the limit of 4 MiB"),
        ("rulesets cave", "did you mean `caves`"),
        ("replay gone.ron --json", "gone.ron"),
        ("lab --depth 11", "the floors are 1 to 10"),
        ("check near.ron", "did you mean `typo.ron`"),
        ("play", "needs a terminal"),
    ];
    cases
        .into_iter()
        .for_each(|(line, cause)| assert_refused(&desk, line, 1, cause));
}

#[test]
fn a_missed_target_is_a_warning() {
    let reply = Desk::new().run("generate --seed a --difficulty 9000..9001 --format json");
    assert!(reply.status == 0 && reply.out.starts_with('{'));
    assert!(
        reply.err.contains("partial success: difficulty is") && reply.err.contains("9000..9001"),
        "{}",
        reply.err
    );
}

#[test]
fn a_failure_leaves_an_old_file_as_it_was() {
    let desk = Desk::new();
    desk.write("floor.txt", "mine");
    assert_refused(
        &desk,
        "generate --depth 11 --out floor.txt",
        1,
        "no floor 11",
    );
    assert_eq!(desk.read("floor.txt"), "mine");
}

#[test]
fn what_cannot_be_judged_or_made_is_named() {
    let desk = Desk::new();
    assert_refused(
        &desk,
        "calibrate --saves nowhere",
        1,
        "cannot read the folder nowhere",
    );
    assert_refused(
        &desk,
        "calibrate --saves .",
        1,
        "holds no save with a finished floor",
    );
    assert_refused(
        &desk,
        "generate --second-way",
        1,
        "no second way down to floor 1",
    );
}
