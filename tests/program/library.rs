//! Everything that the crate makes public. A program written against it must keep compiling.

use std::collections::BTreeSet;

use keydelve::{Draft, Estimator, Floor, Generator, Mission, Strategy};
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
