//! Packs, as a designer meets them.

use serde_json::Value;

use super::Desk;

const GUIDE: &str = include_str!("../../docs/packs.md");

/// The guide's blocks in one language.
fn blocks(language: &str) -> Vec<String> {
    let guide = GUIDE.replace("\r\n", "\n");
    let opening = format!("```{language}\n");
    let blocks = guide.split(&opening).skip(1);
    blocks
        .map(|rest| rest.split("```").next().unwrap().to_owned())
        .collect()
}

fn run_block(desk: &Desk, block: &str) -> String {
    let lines = block
        .lines()
        .map(|line| line.strip_prefix("keydelve ").unwrap());
    // Fewer floors find the same faults.
    let lines = lines.map(|line| line.replace("check mine", "check mine --count 2"));
    lines.map(|line| desk.output(&line)).collect()
}

#[test]
fn the_guide_leads_from_new_to_an_exported_floor() {
    let desk = Desk::new();
    let (commands, edits) = (blocks("sh"), blocks("ron"));
    run_block(&desk, &commands[0]);
    desk.write("mine/rooms/library.txt", &blocks("text")[0]);
    let mut ruleset = desk.read("mine/ruleset.ron").replace("\r\n", "\n");
    ruleset = ruleset.replace("    tags: [\"quiet\"],\n", &edits[0]);
    let lists = [
        "shapes: [\n",
        "abilities: [\n",
        "\"sights\", run: Exhaust, rules: [\n",
    ];
    for (list, line) in lists.into_iter().zip(&edits[1..]) {
        ruleset = ruleset.replace(list, &format!("{list}{line}"));
    }
    desk.write("mine/ruleset.ron", ruleset);
    assert!(run_block(&desk, &commands[1]).contains("no faults found"));

    let floor: Value = serde_json::from_str(&desk.read("floor.json")).unwrap();
    let has = |list: &str, field: &str, value: &str| {
        floor[list]
            .as_array()
            .unwrap()
            .iter()
            .find(|it| it[field] == value)
    };
    assert_eq!(
        has("rooms", "template", "library").unwrap()["tags"][0],
        "dusty"
    );
    assert_eq!(
        has("locks", "kind", "iron grate").unwrap()["needs"][0],
        "ghost walk"
    );
    assert!(has("keys", "name", "ghost walk").is_some() && floor["ruleset"] == "mine");
    assert!(desk.path("floor.png").exists() && desk.path("floor.dd2vtt").exists());
}

#[test]
fn new_writes_over_nothing_and_can_write_the_built_in_game() {
    let desk = Desk::new();
    desk.output("new whole --built-in");
    let floor = |ruleset| {
        desk.output(&format!(
            "generate --ruleset {ruleset} --seed a --depth 7 --format json"
        ))
    };
    assert_eq!(floor("whole"), floor("delve"));
    let before = desk.read("whole/ruleset.ron");
    let reply = desk.run("new whole");
    assert!(
        reply.status == 1 && reply.err.contains("not a new or empty folder"),
        "{}",
        reply.err
    );
    assert_eq!(desk.read("whole/ruleset.ron"), before);
}

#[test]
fn check_names_a_room_that_is_never_used() {
    let desk = Desk::new();
    desk.output("new mine");
    desk.write("mine/rooms/spare.txt", "#'#\n#.#\n###");
    desk.write("mine/rooms/cloister-small.txt", "#'#\n#.#\n###");
    let report = desk.output("check mine --count 2");
    assert!(
        report.contains("room \"spare\" was never used: nothing in `shapes` names it"),
        "{report}"
    );
    assert!(report.contains("\"cloister-small\" was never used: it has 1 door and"));
    desk.write("a.dot", "graph { a -- b -- c  b [template=spare] }");
    let reply = desk.run("check a.dot --ruleset mine");
    assert!(
        reply.status == 1 && reply.err.contains("`spare` cannot serve as room `b`"),
        "{}",
        reply.err
    );
}

#[test]
fn the_example_packs_are_played_to_the_end() {
    for pack in ["starter", "tide-temple", "windspire"] {
        let desk = Desk::new();
        let mut command = desk.command("bot --difficulty easy --count 3 --json --ruleset");
        let output = command
            .arg(format!("{}/packs/{pack}", env!("CARGO_MANIFEST_DIR")))
            .output()
            .unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        let outcomes = text
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap()["outcome"].clone());
        assert_eq!(
            outcomes.filter(|outcome| outcome == "won").count(),
            3,
            "{pack}: {text}"
        );
    }
}
