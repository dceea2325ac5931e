use std::collections::BTreeSet;

use base64::Engine;
use serde_json::Value;

use crate::export::{Format, Sheet};
use crate::floor::{Floor, Tile};
use crate::generator::{Generator, Level, Setup};
use crate::grid::Pos;
use crate::seed::Seed;

fn level(ruleset: &str, depth: u32, number: u64) -> (Generator, Level) {
    let generator = Generator::new(Setup::load(ruleset).unwrap()).unwrap();
    let level = generator
        .level(&Seed::new("table").numbered(number), depth)
        .unwrap();
    (generator, level)
}

/// The middle of each tile's edge that a line covers, in half tiles.
fn covered(lines: impl Iterator<Item = Value>) -> BTreeSet<(i32, i32)> {
    let mut middles = BTreeSet::new();
    for line in lines {
        let end = |index: usize| {
            ["x", "y"].map(|axis| (2.0 * line[index][axis].as_f64().unwrap()) as i32)
        };
        let ([x0, y0], [x1, y1]) = (end(0), end(1));
        assert!(x0 == x1 || y0 == y1);
        for x in x0.min(x1)..=x0.max(x1) {
            middles.extend((y0.min(y1)..=y0.max(y1)).map(|y| (x, y)));
        }
    }
    middles
}

/// From the start, by steps that cross no line and by the floor's links.
fn flood(floor: &Floor, lines: &BTreeSet<(i32, i32)>) -> BTreeSet<Pos> {
    let mut reached = BTreeSet::from([floor.start]);
    let mut queue = vec![floor.start];
    while let Some(pos) = queue.pop() {
        assert!(floor.tiles.contains(pos), "the flood has left the map");
        let steps = pos
            .neighbours4()
            .into_iter()
            .filter(|to| !lines.contains(&(pos.x + to.x + 1, pos.y + to.y + 1)));
        let links = floor
            .links
            .iter()
            .filter(|it| it.from == pos)
            .map(|it| it.to);
        queue.extend(steps.chain(links).filter(|&to| reached.insert(to)));
    }
    reached
}

fn decoded(png: &[u8]) -> (Pos, Vec<u8>) {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(png));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    (Pos::new(frame.width as i32, frame.height as i32), pixels)
}

#[test]
fn walls_and_portals_enclose_exactly_the_walkable_tiles() {
    let awkward = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/awkward");
    let floors = [
        ("delve", 2),
        ("delve", 5),
        ("delve", 8),
        ("delve", 9),
        ("caves", 2),
        ("dormans", 3),
        (awkward, 1),
    ];
    let mut met = BTreeSet::new();
    for (number, (ruleset, depth)) in (1..).zip(floors) {
        let (generator, level) = level(ruleset, depth, number);
        let floor = &level.floor;
        let file: Value =
            serde_json::from_slice(&Format::Vtt.write(&Sheet::new(&level, generator.content())))
                .unwrap();
        let list = |name: &str| file[name].as_array().unwrap().clone().into_iter();
        let portals = |closed: bool| {
            list("portals")
                .filter(move |it| it["closed"] == closed)
                .map(|it| it["bounds"].clone())
        };
        let fixed = covered(
            list("line_of_sight")
                .chain(list("objects_line_of_sight"))
                .chain(portals(false)),
        );
        let walkable = floor
            .tiles
            .positions()
            .filter(|&pos| floor.tiles[pos].is_walkable());
        assert_eq!(
            flood(floor, &fixed),
            walkable.collect(),
            "{ruleset} {depth}"
        );

        // Each lock and barrier has a door on one of its sides.
        let doors = covered(portals(true));
        let locks = floor.locks.iter().flat_map(|it| &it.tiles);
        for pos in locks.chain(floor.barriers.iter().flat_map(|it| &it.tiles)) {
            assert!(
                pos.neighbours4()
                    .iter()
                    .any(|to| doors.contains(&(pos.x + to.x + 1, pos.y + to.y + 1)))
            );
        }
        let braziers = floor
            .tiles
            .cells()
            .iter()
            .filter(|&&it| it == Tile::Brazier);
        assert!(list("lights").len() >= braziers.count());

        let image =
            base64::engine::general_purpose::STANDARD.decode(file["image"].as_str().unwrap());
        let side = file["resolution"]["pixels_per_grid"].as_i64().unwrap() as i32;
        assert_eq!(
            decoded(&image.unwrap()).0,
            Pos::new(floor.tiles.width() * side, floor.tiles.height() * side)
        );
        met.extend(floor.tiles.cells().iter().copied());
    }
    for tile in [
        Tile::Window,
        Tile::Ledge,
        Tile::Water,
        Tile::Pillar,
        Tile::Brazier,
    ] {
        assert!(met.contains(&tile), "{tile:?}");
    }
}

#[test]
fn the_players_picture_does_not_depend_on_what_is_hidden() {
    let temple = concat!(env!("CARGO_MANIFEST_DIR"), "/packs/tide-temple");
    let has_secret = |level: &Level| {
        level
            .floor
            .locks
            .iter()
            .any(|it| level.floor.lock(it).is_disguised())
    };
    let (generator, level) = (1..)
        .map(|number| level(temple, 2, number))
        .find(|it| has_secret(&it.1))
        .unwrap();
    let pictures = |level: &Level| {
        let sheet = || Sheet::new(level, generator.content());
        [sheet(), sheet().for_players()].map(|sheet| decoded(&Format::Png.write(&sheet)))
    };

    // A virtual tabletop shows every door to the players, so theirs has wall for a secret one.
    let portals = |sheet: Sheet| {
        let file: Value = serde_json::from_slice(&Format::Vtt.write(&sheet)).unwrap();
        file["portals"].as_array().unwrap().len()
    };
    let sheet = || Sheet::new(&level, generator.content());
    let secrets = level
        .floor
        .locks
        .iter()
        .filter(|it| level.floor.lock(it).is_disguised());
    assert_eq!(
        portals(sheet().for_players()) + secrets.count(),
        portals(sheet())
    );

    // The same floor with no things, and with stone for the secret doors and their grottoes.
    let mut bare = level.clone();
    let floor = &mut bare.floor;
    floor.keys.clear();
    floor.hazards.clear();
    floor.monsters.clear();
    floor.rewards.clear();
    for placed in level
        .floor
        .locks
        .iter()
        .filter(|it| level.floor.lock(it).is_disguised())
    {
        floor.tiles[placed.tiles[0]] = Tile::Wall;
        let passage = floor.mission.passage(placed.passage);
        for &pos in &floor.rooms[passage.to.index()].tiles {
            floor.tiles[pos] = Tile::Wall;
        }
    }
    floor
        .locks
        .retain(|it| !level.floor.lock(it).is_disguised());
    let ([master, players], [bare_master, bare_players]) = (pictures(&level), pictures(&bare));
    assert!(players == bare_players && master != bare_master && master != players);
}

#[test]
fn the_key_numbers_every_room_and_says_what_opens_what() {
    let (generator, level) = level("delve", 7, 1);
    let mission = &level.floor.mission;
    let page =
        String::from_utf8(Format::Key.write(&Sheet::new(&level, generator.content()))).unwrap();
    let (rooms, openings) = page.split_once("What opens what").unwrap();
    let entries: Vec<&str> = rooms.split("<li>").skip(1).collect();
    assert!(entries.len() == mission.areas.len() && entries[0].contains("the way in"));
    for (area, number) in mission.areas.iter().zip(super::numbers::of_rooms(mission)) {
        for &id in &area.monsters {
            assert!(entries[number - 1].contains(&generator.content().monster(id).name));
        }
        for key in area.keys.iter().map(|&id| &mission.key(id).name) {
            let line = openings
                .lines()
                .find(|line| line.contains(&format!("<b>{key}</b>")))
                .unwrap();
            let place = line.split(['(', ')']).nth(1).unwrap();
            assert!(
                place.split([' ', ',']).any(|it| it == number.to_string()),
                "{line}"
            );
        }
    }
    assert_eq!(
        openings.matches("goes round").count(),
        mission.switches.len()
    );
}
