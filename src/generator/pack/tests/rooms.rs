//! Drawn rooms come out as they are drawn.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::grid::Pos;
use crate::mission::AreaId;

type Characters = BTreeMap<Pos, char>;

/// The eight ways up of a room's text. This shares nothing with the reading of it.
fn ways_up(text: &str) -> Vec<Characters> {
    let mut picture = Characters::new();
    for (y, line) in (0..).zip(text.lines()) {
        let drawn = (0..).zip(line.chars()).filter(|&(_, symbol)| symbol != ' ');
        picture.extend(drawn.map(|(x, symbol)| (Pos::new(x, y), symbol)));
    }
    let mut ways = Vec::new();
    for _ in 0..4 {
        picture = picture
            .iter()
            .map(|(pos, &it)| (Pos::new(-pos.y, pos.x), it))
            .collect();
        ways.push(
            picture
                .iter()
                .map(|(pos, &it)| (Pos::new(-pos.x, pos.y), it))
                .collect(),
        );
        ways.push(picture.clone());
    }
    ways
}

fn is_ground(symbol: char) -> bool {
    ".;`-_,@>khm^$".contains(symbol)
}

/// Each way that the text lies on the room: every character is on its own tile, the room has no
/// other ground, and it is left only by its doors.
fn fits(floor: &Floor, room: AreaId, text: &str) -> Vec<Characters> {
    let tiles: BTreeSet<Pos> = floor.rooms[room.index()].tiles.iter().copied().collect();
    let doors = floor.doors_of(room);
    let mut fits = Vec::new();
    for way in ways_up(text) {
        let (&first, _) = way.iter().find(|(_, symbol)| is_ground(**symbol)).unwrap();
        let shift = *tiles.first().unwrap() - first;
        let placed: Characters = way.iter().map(|(&pos, &it)| (pos + shift, it)).collect();
        let agrees = |(pos, &drawn): (&Pos, &char)| {
            let found = floor.tile(*pos).symbol();
            match drawn {
                '\'' if floor.barriers.iter().any(|it| it.tiles.contains(pos)) => true,
                '\'' if doors.contains(pos) => "'+v".contains(found),
                // A drop into the room is no way out of it.
                '\'' => found == '#' || floor.links.iter().any(|it| it.from.step(it.dir) == *pos),
                _ if is_ground(drawn) && *pos == floor.exit => true,
                '@' | '>' | 'k' | 'h' | 'm' | '^' | '$' => found == '.',
                _ => found == drawn,
            }
        };
        let ground = placed.iter().filter(|(_, symbol)| is_ground(**symbol));
        if placed.iter().all(agrees) && ground.map(|(pos, _)| pos).eq(&tiles) {
            fits.push(placed);
        }
    }
    fits
}

/// Checks each drawn room of a floor, and returns their names.
fn check_rooms(floor: &Floor, generator: &Generator) -> Vec<String> {
    let mut names = Vec::new();
    for (room, area) in floor.mission.area_ids().zip(&floor.mission.areas) {
        let Some(name) = &area.template else { continue };
        let mut sources = generator.setup().assets.rooms.iter();
        let text = sources
            .find(|it| it.file_name() == format!("{name}.txt"))
            .unwrap()
            .text();
        let ways = fits(floor, room, text);
        assert!(
            !ways.is_empty(),
            "{name}\n{}",
            Vec::from_iter(floor.tiles.text_rows()).join("\n")
        );
        let monsters = floor.monsters.iter().map(|it| (it.at, 'm'));
        let things = monsters.chain(floor.rewards.iter().map(|it| (it.at, '$')));
        let mut things: Vec<_> = things
            .chain([(floor.start, '@'), (floor.exit, '>')])
            .collect();
        things.retain(|(at, mark)| {
            text.contains(*mark) && floor.rooms[room.index()].tiles.contains(at)
        });
        let are_on_marks = |way: &Characters| things.iter().all(|(at, mark)| way[at] == *mark);
        assert!(ways.iter().any(are_on_marks), "{name}: {things:?}");
        names.push(name.clone());
    }
    names
}

#[test]
fn twenty_awkward_rooms_come_out_as_drawn_on_loops() {
    let generator = load(in_repository("tests/awkward"));
    let mut used = BTreeSet::new();
    let mut with_tunnels = 0;
    for floor in floors(&generator, 1, 30) {
        let names = check_rooms(&floor, &generator);
        assert_eq!(names.len(), 30);
        assert!(floor.mission.passages.len() >= 32);
        used.extend(names);
        with_tunnels += u32::from(floor.links.iter().any(|it| it.from.manhattan(it.to) > 2));
    }
    assert_eq!(used.len(), 20);
    assert!(with_tunnels <= 8, "{with_tunnels}");
}

#[test]
fn the_example_packs_keep_their_rooms_and_marks_among_generated_ones() {
    for (pack, depth) in [("starter", 8), ("tide-temple", 3), ("windspire", 4)] {
        let generator = load(in_repository(&format!("packs/{pack}")));
        assert_eq!(generator.warnings().iter().len(), 0);
        for floor in floors(&generator, depth, 10) {
            let drawn = check_rooms(&floor, &generator).len();
            assert!(drawn >= 2);
            assert_eq!(drawn == floor.rooms.len(), pack == "tide-temple");
        }
    }
}

#[test]
fn the_built_in_rules_leave_a_drawn_room_alone() {
    let rooms = [("rooms/shop.txt", SHOP)];
    let generator = pack_with(r#"shapes: [(symbol: "hall", room: "shop")]"#, &rooms).unwrap();
    for depth in [2, 5, 9] {
        for floor in floors(&generator, depth, 3) {
            let halls = floor
                .mission
                .area_ids()
                .filter(|&it| floor.mission.area(it).template.is_some());
            assert!(halls.clone().count() > 1);
            assert!(
                halls
                    .clone()
                    .all(|room| !fits(&floor, room, SHOP).is_empty())
            );
        }
    }
}

#[test]
fn a_mission_that_no_plane_holds_gets_tunnels_and_many_locks_get_a_corridor() {
    let generator = pack_with("", &[("rooms/shop.txt", SHOP)]).unwrap();
    let mission = r#"graph { keydelve=1 start=a exit=x node [template=shop]
        {a b c} -- {d e f}
        a [keys="red key, blue key, gold key"] f -- x [locks="red key; blue key; gold key; secret"] }"#;
    let generator = with_mission(generator, mission).unwrap();
    for floor in floors(&generator, 1, 4) {
        assert!(
            floor
                .mission
                .area_ids()
                .all(|room| !fits(&floor, room, SHOP).is_empty())
        );
        assert!(!floor.links.is_empty() && floor.locks.len() == 4);
    }
}

#[test]
fn a_room_that_cannot_serve_is_named_with_the_reason() {
    let rooms = [
        ("rooms/cell.txt", "#'##\n#..#\n####"),
        ("rooms/shop.txt", SHOP),
    ];
    let refusal = |fields: &str, node: &str| {
        let mission = format!("graph {{ keydelve=1 start=a exit=b a -- b -- c {node} }}");
        match with_mission(pack_with(fields, &rooms).unwrap(), &mission) {
            Ok(generator) => generator.level(&Seed::new("a"), 1).unwrap_err().to_string(),
            Err(error) => error,
        }
    };
    let cases = [
        (
            "",
            "b [template=cell]",
            "`cell` cannot serve as room `b`: it has space for 1 door, and that room has 2 passages",
        ),
        (
            "",
            r#"c [template=cell, monsters="rat, rat", rewards=bread]"#,
            "it has 2 tiles of floor, and that room holds 3 things",
        ),
        (
            "",
            r#"c [template=shop, rewards=bread, machine=statues]"#,
            "a set piece or a machine would change its ground",
        ),
        (
            "layout: Grid(9, 9)",
            "c [template=shop]",
            "it is 9 by 6 tiles with its walls, and the grid's rooms are 11 by 11",
        ),
        (
            "",
            "c [template=shpo]",
            "a.dot:1:59: unknown drawn room `shpo`; did you mean `shop`?",
        ),
    ];
    for (fields, node, wanted) in cases {
        let error = refusal(fields, node);
        assert!(error.contains(wanted), "{error}");
    }
}

#[test]
fn extension_grows_a_floor_of_drawn_rooms_with_loops() {
    for pack in ["tests/awkward", "packs/tide-temple"] {
        let mut setup = Setup::load(in_repository(pack)).unwrap();
        let text = r#"(format: 2, name: "grown", carve: (by: Extension(loops: 60)))"#;
        setup.sources.insert(0, Source::new("grown.ron", text));
        let generator = Generator::new(setup).unwrap();
        let wanted = generator.targets(1)[0].span;
        let mut loops = 0;
        for floor in floors(&generator, 1, 6) {
            assert_eq!(wanted.miss(floor.rooms.len() as i32), 0);
            assert_eq!(check_rooms(&floor, &generator).len(), floor.rooms.len());
            assert!(!floor.locks.is_empty());
            loops += floor.mission.passages.len() + 1 - floor.rooms.len();
        }
        assert!(loops >= 3, "{pack}: {loops}");
    }
    let error = pack_with("carve: (by: Extension(loops: 0))", &[]).unwrap_err();
    assert!(
        error.contains("the pack has none with two doors"),
        "{error}"
    );
}
