//! Everything that the crate makes public. A program written against it must keep compiling.

use std::collections::BTreeSet;

use keydelve::{
    Draft, Estimator, Export, Floor, Generator, Mission, MissionBuilder, Move, Strategy,
};
use serde_json::{Value, json};

use super::Desk;

fn delve() -> Generator {
    Generator::load("delve").unwrap()
}

#[test]
fn a_floor_reads_as_its_json_does() {
    let floor = delve().floor("Amber Fox", 8).unwrap();
    assert_eq!(
        floor.to_json(),
        Desk::new().output("generate --seed amber-fox --depth 8 --format json")
    );
    let json: Value = serde_json::from_str(&floor.to_json()).unwrap();
    let column = |list: &str, field: &str| {
        json[list]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it[field].clone())
            .collect::<Value>()
    };

    let rows: Vec<_> = floor.rows().collect();
    assert_eq!(
        (floor.size(), json!(rows)),
        (
            (rows[0].len() as i32, rows.len() as i32),
            json["tiles"].clone()
        )
    );
    assert_eq!(
        json!([floor.start(), floor.exit()]),
        json!([json["start"], json["exit"]])
    );
    assert_eq!(
        floor
            .rooms()
            .map(|(_, tiles)| json!(tiles))
            .collect::<Value>(),
        column("rooms", "tiles")
    );
    assert_eq!(
        floor
            .rooms()
            .map(|(room, _)| room.kind())
            .collect::<Value>(),
        column("rooms", "kind")
    );
    assert_eq!(
        floor.locks().map(|lock| lock.needs).collect::<Value>(),
        column("locks", "needs")
    );
    assert_eq!(
        floor.links().map(|link| json!(link.to)).collect::<Value>(),
        column("links", "to")
    );
    assert_eq!(
        floor.keys().map(|it| json!(it.at)).collect::<Value>(),
        column("keys", "at")
    );
    assert_eq!(
        floor.monsters().map(|it| it.name).collect::<Value>(),
        column("monsters", "name")
    );
    assert_eq!(
        floor.hazards().map(|it| it.name).collect::<Value>(),
        column("hazards", "name")
    );
    assert_eq!(
        floor.rewards().map(|it| it.name).collect::<Value>(),
        column("rewards", "name")
    );
    assert_eq!(floor.mission().held().collect::<Value>(), json["held"]);
    assert_eq!(
        floor
            .mission()
            .passages()
            .map(|it| it.is_one_way())
            .collect::<Value>(),
        column("passages", "one_way")
    );
}

/// Walks the tiles as another game would, and returns where the hero can get to.
fn reach(floor: &Floor, takes_keys: bool) -> BTreeSet<keydelve::Point> {
    let mut reached = BTreeSet::from([floor.start()]);
    loop {
        let found = floor
            .keys()
            .filter(|key| takes_keys && reached.contains(&key.at))
            .map(|key| key.name);
        let held: Vec<_> = found.chain(floor.mission().held()).collect();
        let copies = |names: &[&str], name| names.iter().filter(|&&other| other == name).count();
        let shut = floor.locks().filter(|lock| {
            lock.needs
                .iter()
                .any(|&key| copies(&held, key) < copies(&lock.needs, key))
        });
        let shut: Vec<_> = shut.flat_map(|lock| lock.tiles).collect();
        let (before, mut queue) = (reached.len(), Vec::from_iter(reached.iter().copied()));
        while let Some((x, y)) = queue.pop() {
            let links = floor
                .links()
                .filter(|link| link.from == (x, y))
                .map(|link| link.to);
            let steps = [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
                .into_iter()
                .chain(links);
            queue.extend(
                steps.filter(|&to| {
                    floor.is_walkable(to) && !shut.contains(&to) && reached.insert(to)
                }),
            );
        }
        if reached.len() == before {
            return reached;
        }
    }
}

#[test]
fn another_game_can_walk_a_floor_but_not_without_its_keys() {
    let generator = delve();
    for floor in (1..=generator.depths()).map(|depth| generator.floor("walker", depth).unwrap()) {
        let everywhere = reach(&floor, true);
        assert!(
            floor
                .rooms()
                .all(|(_, tiles)| tiles.iter().all(|tile| everywhere.contains(tile))),
            "{floor:?}"
        );
        assert!(!reach(&floor, false).contains(&floor.exit()), "{floor:?}");
    }
}

struct Hazards;

impl Estimator for Hazards {
    fn estimate(&self, mission: Mission<'_>) -> i32 {
        mission.rooms().flat_map(|room| room.hazards()).count() as i32
    }
}

#[test]
fn an_estimator_becomes_a_target() {
    let floor = delve()
        .with_estimator("traps", 9..=9, Hazards)
        .unwrap()
        .with_rooms(20..=22)
        .unwrap()
        .floor("a", 2)
        .unwrap();
    let last = floor.estimates().last().unwrap();
    assert_eq!(
        (
            last.name.as_str(),
            last.value,
            last.miss(),
            floor.hazards().count()
        ),
        ("traps", 9, 0, 9)
    );
    assert!((20..=22).contains(&floor.mission().rooms().count()));
}

/// Takes every hazard away, then adds two and thinks better of one.
struct OneHazard;

impl Strategy for OneHazard {
    fn populate(&self, draft: &mut Draft<'_>) {
        assert!(
            draft.rules().contains(&"one more hazard")
                && !draft.apply("no such rule")
                && draft.random(3) < 3
        );
        while draft.apply("one hazard fewer") {}
        assert!(draft.apply("one more hazard") && draft.apply("one more hazard"));
        draft.undo();
        assert_eq!(draft.estimates().last().unwrap().value, 1);
    }
}

/// Adds and removes a hazard for as long as it is let.
struct Restless;

impl Strategy for Restless {
    fn populate(&self, draft: &mut Draft<'_>) {
        while draft.apply("one more hazard") {
            draft.undo();
        }
    }
}

#[test]
fn a_strategy_chooses_the_rules() {
    let generator = delve().with_estimator("traps", 0..=99, Hazards).unwrap();
    assert_eq!(
        generator
            .clone()
            .with_strategy(OneHazard)
            .floor("a", 2)
            .unwrap()
            .hazards()
            .count(),
        1
    );
    assert!(
        generator
            .with_strategy(Restless)
            .floor("a", 2)
            .unwrap_err()
            .to_string()
            .contains("never stops")
    );
}

#[test]
fn errors_name_their_cause() {
    fn message<T: Send + Sync + std::fmt::Debug>(result: Result<T, keydelve::Error>) -> String {
        result.unwrap_err().to_string()
    }
    assert!(
        message(Generator::from_text("(format: 1, nmae: \"x\")")).contains("did you mean `name`")
    );
    assert!(message(delve().with_rooms(1..=1)).contains("the limits are 2 and 2000"));
    assert!(message(delve().with_difficulty(0..=u32::MAX)).contains("out of range"));
    assert!(
        message(delve().with_estimator("difficulty", 0..=1, Hazards)).contains("already taken")
    );
    assert!(message(delve().floor("a", 0)).contains("the floors are 1 to 10"));
}

#[test]
fn every_export_is_what_the_command_writes() {
    let floor = delve().floor("amber fox", 2).unwrap();
    let desk = Desk::new();
    let files = [
        (Export::Text, "a.txt"),
        (Export::Json, "a.json"),
        (Export::Dot, "a.dot"),
        (Export::Svg, "a.svg"),
        (Export::Tiled, "a.tmx"),
        (Export::Key, "a.html"),
        (Export::Png, "a.png"),
        (Export::PlayersPng, "b.png --players"),
        (Export::Vtt, "a.dd2vtt"),
        (Export::PlayersVtt, "b.uvtt --players"),
    ];
    let read = |name: &str| std::fs::read(desk.path(name)).unwrap();
    for (export, out) in files {
        desk.output(&format!("generate --seed amber-fox --depth 2 --out {out}"));
        assert!(
            floor.export(export) == read(out.split(' ').next().unwrap()),
            "{out}"
        );
    }
    assert!(floor.export(Export::Tileset) == read("keydelve-tiles.png"));
    assert!(
        desk.run("generate --players --format json")
            .err
            .contains("--players is for the png and vtt")
    );
}

#[test]
fn a_pack_from_memory_gives_its_words_to_a_mission_built_in_code_and_to_every_export() {
    let ruleset = r#"(format: 2, name: "mine", extends: "delve", kinds: {"shop": Vault},
                      abilities: [(name: "double jump", lock: "high ledge")])"#;
    let stall = "'#'##########\n#k..........#\n#...........'\n#############";
    let generator =
        Generator::from_pack([("ruleset.ron", ruleset), ("rooms/stall.txt", stall)]).unwrap();
    let warnings: Vec<&str> = generator.warnings().collect();
    assert!(matches!(warnings[..], [only] if only.contains("stall.txt:1:1: no door can go here")));

    let mut mission = MissionBuilder::new("way \"in\"", "top");
    mission.switch("sluice", 3).held("grapple");
    mission
        .passage("way \"in\"", "a; b")
        .barrier("sluice", &[0, 2]);
    mission
        .passage("way \"in\"", "top")
        .lock(&["double jump"])
        .lock(&[]);
    mission
        .room("a; b")
        .kind("shop")
        .template("stall")
        .tag("<lit>, warm")
        .key("double jump");
    mission
        .room("way \"in\"")
        .handle("sluice")
        .monster("rat")
        .hazard("spikes")
        .reward("bread");
    let floor = generator
        .with_mission(&mission.to_dot())
        .unwrap()
        .floor("a", 1)
        .unwrap();
    let shop = floor
        .mission()
        .rooms()
        .find(|room| room.id() == "a; b")
        .unwrap();
    assert_eq!((shop.kind(), shop.template()), ("shop", Some("stall")));
    assert!(shop.tags().eq(["<lit>, warm"]));
    assert!(
        floor
            .locks()
            .map(|lock| lock.kind)
            .eq(["high ledge", "secret"])
    );
    assert_eq!(floor.barriers().next().unwrap().open, [0, 2]);
    assert!(floor.mission().proof().is_fair());
    for export in [
        Export::Text,
        Export::Json,
        Export::Dot,
        Export::Svg,
        Export::Tiled,
        Export::Key,
    ] {
        let text = String::from_utf8(floor.export(export)).unwrap();
        for word in ["shop", "stall", "warm", "double jump", "high ledge"] {
            assert!(text.contains(word), "{export:?} lacks {word}");
        }
        let is_markup = [Export::Svg, Export::Tiled, Export::Key].contains(&export);
        assert_eq!(text.contains("<lit>"), !is_markup, "{export:?}");
    }
}

#[test]
fn the_proof_gives_the_moves_that_strand_the_hero() {
    let mut mission = MissionBuilder::new("gate", "crypt");
    mission.passage("gate", "shed");
    mission.passage("gate", "hall").one_way();
    mission.passage("hall", "crypt").lock(&["red key"]);
    mission.room("shed").key("red key");
    let proof = delve().prove(&mission.to_dot()).unwrap();
    assert_eq!(
        (proof.finishable, proof.can_strand, proof.flips),
        (true, Some(true), Some(0))
    );
    assert!(
        matches!(&proof.witness[..], [Move::Drop { from, to, .. }] if from == "gate" && to == "hall")
    );
    let refusal = delve()
        .with_mission(&mission.to_dot())
        .unwrap_err()
        .to_string();
    assert!(refusal.contains(&proof.flaw.unwrap()), "{refusal}");
    assert!(
        delve()
            .prove("graph {")
            .unwrap_err()
            .to_string()
            .starts_with("mission:1:")
    );
}
