//! A program written against release 1, which names every public item with its types. It is never edited.

use std::fmt::Debug;
use std::path::PathBuf;
use std::process::ExitCode;

use keydelve::{
    Draft, Error, Estimate, Estimator, Floor, Generator, Link, Lock, Mission, Passage, Point, Room,
    Strategy, Thing,
};

const EVERY_LOCK: &str = include_str!("rulesets/every-lock.ron");

struct Rewards;

impl Estimator for Rewards {
    fn estimate(&self, mission: Mission<'_>) -> i32 {
        mission.rooms().flat_map(Room::rewards).count() as i32
    }
}

/// Applies each rule, and takes it back.
struct Dither;

impl Strategy for Dither {
    fn populate(&self, draft: &mut Draft<'_>) {
        let (before, rules): (Vec<Estimate>, Vec<&str>) = (draft.estimates(), draft.rules());
        let number: usize = draft.random(rules.len());
        assert!(number < rules.len() && !draft.apply("no such rule"));
        for rule in rules {
            if draft.apply(rule) {
                draft.undo();
            }
        }
        assert_eq!(draft.estimates(), before, "{draft:?}");
    }
}

fn is_shared<T: Clone + Debug + Send + Sync + Unpin>() {}
fn is_copied<T: Copy + Debug + Send + Sync>() {}
fn is_compared<T: Eq>() {}
fn is_error<T: std::error::Error + 'static>() {}

#[test]
fn a_generator_is_loaded_and_steered() -> Result<(), Error> {
    let _: fn() -> ExitCode = keydelve::run_command_line;
    let _: (&dyn Estimator, &dyn Strategy) = (&Rewards, &Dither);
    let _ = (
        is_shared::<Generator>,
        is_shared::<Floor>,
        is_shared::<Error>,
        is_error::<Error>,
    );
    let _ = (
        is_shared::<Lock>,
        is_shared::<Estimate>,
        is_copied::<Thing>,
        is_copied::<Link>,
    );
    let _ = (
        is_copied::<Mission>,
        is_copied::<Room>,
        is_copied::<Passage>,
    );
    let _ = (
        is_compared::<Thing>,
        is_compared::<Lock>,
        is_compared::<Link>,
        is_compared::<Estimate>,
    );

    let file = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/release1/rulesets/delve.ron");
    let depths: u32 = Generator::load(file)?.depths();
    assert_eq!(depths, 10);
    let generator = Generator::load("delve")?
        .with_rooms(18_u32..=22)?
        .with_difficulty(0_u32..=300)?
        .with_estimator("rewards", -1_i32..=1000, Rewards)?
        .with_strategy(Dither);
    let floor: Floor = generator.floor("amber fox", 3_u32)?;
    let estimate: Estimate = floor.estimates().last().unwrap();
    let Estimate {
        name,
        value,
        min,
        max,
        ..
    } = estimate.clone();
    let figures: (String, i32, i32, i32, u32) = (name, value, min, max, estimate.miss());
    assert_eq!(
        figures,
        (
            "rewards".to_owned(),
            floor.rewards().count() as i32,
            -1,
            1000,
            0
        )
    );
    assert_eq!(floor.mission().held().collect::<Vec<&str>>(), ["bombs"]);
    assert!(
        generator
            .floor("amber fox", 11)
            .unwrap_err()
            .to_string()
            .contains("11")
    );
    Ok(())
}

#[test]
fn a_floor_is_read() -> Result<(), Error> {
    let floor = Generator::from_text(EVERY_LOCK)?.floor("amber fox", 1)?;
    let ((width, height), rows): ((i32, i32), Vec<String>) = (floor.size(), floor.rows().collect());
    assert_eq!(
        (rows[0].len(), rows.len()),
        (width as usize, height as usize)
    );
    let (start, exit): (Point, (i32, i32)) = (floor.start(), floor.exit());
    assert!(floor.is_walkable(start) && !floor.is_walkable((-1, 0)));
    assert_eq!(rows[exit.1 as usize].as_bytes()[exit.0 as usize], b'>');

    let mission: Mission<'_> = floor.mission();
    let rooms: Vec<(Room<'_>, Vec<Point>)> = floor.rooms().collect();
    let (first, last): (usize, usize) = (mission.start().index(), mission.exit().index());
    assert!(rooms[first].1.contains(&start) && rooms[last].1.contains(&exit));
    let kind: &str = mission.start().kind();
    assert_eq!((kind, mission.rooms().count()), ("stairs", 10));

    let name = |Thing { name, at, .. }| floor.is_walkable(at).then_some(name).unwrap();
    assert_eq!(floor.monsters().map(name).collect::<Vec<&str>>(), ["boar"]);
    assert!(
        floor
            .monsters()
            .map(name)
            .eq(mission.rooms().flat_map(Room::monsters))
    );
    assert!(
        floor
            .hazards()
            .map(name)
            .eq(mission.rooms().flat_map(Room::hazards))
    );
    assert!(floor.rewards().map(name).eq(["healing draught"]));
    assert_eq!(
        (
            floor.keys().map(name).collect::<Vec<&str>>().len(),
            mission.rooms().flat_map(Room::keys).count()
        ),
        (7, 7)
    );

    let Lock {
        name,
        tiles,
        needs,
        consumes,
        ..
    } = floor.locks().find(|lock| lock.consumes).unwrap();
    let (name, tiles, needs): (String, Vec<Point>, Vec<&str>) = (name, tiles, needs);
    assert_eq!(
        (name.as_str(), needs, consumes),
        ("small door", vec!["small key"], true)
    );
    assert!(floor.is_walkable(tiles[0]));
    let drop: Passage<'_> = mission
        .passages()
        .find(|passage| passage.is_one_way())
        .unwrap();
    let needs: Vec<&str> = drop.needs().collect();
    assert_eq!(
        (drop.from().kind(), drop.to().kind(), needs.len()),
        ("arena", "vault", 0)
    );
    let Link { from, to, .. } = floor.links().next().unwrap();
    assert!(floor.is_walkable(from) && floor.is_walkable(to));
    let json: String = floor.to_json();
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&json).unwrap()["format"],
        1
    );
    Ok(())
}
