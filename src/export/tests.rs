use serde_json::{Value, json};

use super::*;
use crate::content::Content;
use crate::content::ids::{HazardId, ItemId, MonsterId};
use crate::estimate::Estimate;
use crate::floor::Floor;
use crate::floor::Tile;
use crate::mission::dot;
use crate::mission::{AreaId, AreaKind, KeyKind, Mission, Passage};
use crate::seed::Seed;
use crate::source::Source;

const AWKWARD: &str = "<b a=\"1\">&\u{1b}[2j]]>\\";

/// A loop of four rooms, with two small doors and a drop.
fn floor() -> Floor {
    let mut mission = Mission::default();
    let [a, b, c, d] = ["a", AWKWARD, "c", "d"].map(|name| mission.add_area(name, AreaKind::Hall));
    let small = mission.add_key(KeyKind::Small);
    let locked = |from, to| Passage {
        locks: vec![mission.lock_for(small, 1)],
        ..Passage::open(from, to)
    };
    mission.passages = vec![
        Passage::open(a, b),
        locked(b, c),
        locked(c, d),
        Passage {
            one_way: true,
            ..Passage::open(d, a)
        },
    ];
    let area = mission.area_mut(b);
    (area.keys, area.monsters, area.hazards, area.rewards) = (
        vec![small; 2],
        vec![MonsterId(0)],
        vec![HazardId(0)],
        vec![ItemId(0)],
    );
    mission.exit = AreaId::new(3);
    crate::space::realise(mission, 1, &mut Seed::new("export").stream("test", 0)).unwrap()
}

fn written(format: Format) -> String {
    let (seed, floor, content) = (&Seed::new(AWKWARD), &floor(), &Content::builtin());
    let estimates = &[Estimate {
        name: "difficulty".into(),
        value: 12,
        min: 10,
        max: 20,
    }];
    let sheet = Sheet {
        depth: 2,
        estimates,
        ..plain_sheet(seed, floor, content)
    };
    text_of(format, &sheet)
}

fn plain_sheet<'a>(seed: &'a Seed, floor: &'a Floor, content: &'a Content) -> Sheet<'a> {
    Sheet {
        seed,
        depth: 1,
        ruleset: "delve",
        name: None,
        region: "Sunken Cellars",
        idea: None,
        floor,
        content,
        estimates: &[],
        audience: sheet::Audience::Master,
    }
}

fn text_of(format: Format, sheet: &Sheet) -> String {
    String::from_utf8(format.write(sheet)).unwrap()
}

#[test]
fn twists_and_machines_are_exported() {
    let content = &Content::builtin();
    let text = r#"graph { keydelve=1 start=a exit=c a -- b; b -- c [locks="red key"]
        b [twists="lockdown, carrier", keys="red key", monsters="boar, rat", machine=statues, rewards=coins] }"#;
    let (mission, _) =
        dot::read(&Source::new("a.dot", text), content, 1, dot::Labels::All).unwrap();
    let seed = &Seed::new("export");
    let floor = &crate::space::realise(mission, 1, &mut seed.stream("test", 0)).unwrap();
    let sheet = plain_sheet(seed, floor, content);
    let document: Value = serde_json::from_str(&text_of(Format::Json, &sheet)).unwrap();
    assert_eq!(
        document["rooms"][1]["twists"],
        json!(["carrier", "lockdown"])
    );
    assert_eq!(
        document["carriers"],
        json!([{"room": "b", "key": "red key", "monster": "boar"}])
    );
    let tiles = document["rooms"][1]["tiles"].as_array().unwrap();
    assert!(tiles.contains(&document["keys"][0]["at"]));
    assert_eq!(document["locks"].as_array().unwrap().len(), 1);
    let machine = &document["machines"][0];
    assert_eq!(machine["prize"], document["rewards"][0]["at"]);
    assert_eq!(machine["wakes"], json!(["living statue", "living statue"]));
    assert!(text_of(Format::Text, &sheet).contains("machines: statues ("));
    assert_eq!(
        text_of(Format::Tiled, &sheet)
            .matches(r#"type="sign""#)
            .count(),
        2
    );
}

#[test]
fn json_keeps_the_contract() {
    let (text, floor) = (written(Format::Json), floor());
    assert_eq!(text.lines().count(), 1);
    let document: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(
        [&document["format"], &document["seed"], &document["depth"]],
        [&json!(1), &json!(Seed::new(AWKWARD).name()), &json!(2)]
    );
    assert_eq!(
        document["passages"][2],
        json!({"from": "c", "to": "d", "one_way": false, "locks": ["small door 2"], "barriers": []})
    );
    let at = floor.locks[0].tiles[0];
    let lock = json!({"id": "small door", "kind": "small_door", "tiles": [[at.x, at.y]], "needs": ["small key"], "consumes": true});
    assert_eq!(document["locks"][0], lock);
    assert_eq!(
        document["tiles"][at.y as usize]
            .as_str()
            .unwrap()
            .as_bytes()[at.x as usize],
        b'+'
    );
    assert_eq!(document["walkable"], ".,'+>;`-_");
    assert_eq!(
        document["links"][0]["to"],
        json!([floor.links[0].to.x, floor.links[0].to.y])
    );
    assert_eq!(
        document["estimates"],
        json!({"difficulty": {"value": 12, "min": 10, "max": 20}})
    );
    let counts = ["rooms", "keys", "monsters", "hazards", "rewards", "held"]
        .map(|list| document[list].as_array().unwrap().len());
    assert_eq!(counts, [4, 2, 1, 1, 1, 0]);
}

#[test]
fn text_shows_the_map_and_what_opens_each_lock() {
    let (text, floor) = (written(Format::Text), floor());
    assert_eq!(
        text.lines()
            .nth(floor.start.y as usize + 2)
            .unwrap()
            .find('@'),
        Some(floor.start.x as usize)
    );
    assert!(
        text.contains(&format!(
            "small door 2 at {} spends small key\n",
            floor.locks[1].tiles[0]
        )),
        "{text}"
    );
    assert!(
        text.ends_with("estimates: difficulty 12 (10..20)\n"),
        "{text}"
    );
}

#[test]
fn dot_reads_back() {
    let read = dot::read(
        &Source::new("a.dot", &written(Format::Dot)),
        &Content::builtin(),
        2,
        dot::Labels::All,
    );
    assert_eq!(read.unwrap().0, floor().mission);
}

#[test]
fn no_format_passes_on_markup_or_control_codes() {
    let formats = <Format as clap::ValueEnum>::value_variants().iter();
    for format in formats.filter(|it| **it != Format::Png) {
        assert!(!written(*format).contains('\u{1b}'), "{format:?}");
    }
    let svg = written(Format::Svg);
    assert!(svg.contains(
        r#"<title>&lt;b-a=&quot;1&quot;&gt;&amp;\u{1b}[2j]]&gt;\, floor 2 (delve)</title>"#
    ));
    assert!(!svg.contains("<b"));
    assert!(
        ["small key", "small door", "one-way drop"]
            .iter()
            .all(|entry| svg.contains(&format!(">{entry}</text>")))
    );
}

#[test]
fn svg_gives_each_key_and_lock_its_own_picture_and_lists_only_what_is_there() {
    let keys =
        "red key,small key,boss key,red seal part,red lever,red bolt,bombs,grapple,fire charm"
            .split(',');
    let mut text = format!(
        "graph {{ keydelve=1 start=a exit=b a [keys=\"{}\"]",
        keys.clone().collect::<Vec<_>>().join(",")
    );
    text += &keys
        .map(|key| format!(" a -- \"{key}\" [locks=\"{key}\"]"))
        .collect::<String>();
    text += " a -- b [locks=secret] }";
    let (seed, content) = (&Seed::new("a"), &Content::builtin());
    let (mission, _) =
        dot::read(&Source::new("a.dot", &text), content, 1, dot::Labels::All).unwrap();
    let floor = &crate::space::realise(mission, 1, &mut seed.stream("test", 0)).unwrap();
    let svg = text_of(Format::Svg, &plain_sheet(seed, floor, content));

    let numbers = svg
        .split("</defs>")
        .nth(1)
        .unwrap()
        .split("href=\"#ink")
        .skip(1);
    let shape = |rest: &str| {
        let id = format!("id=\"ink{}\"", rest.split('"').next().unwrap());
        svg.split(&id).nth(1).unwrap().lines().next().unwrap()
    };
    // The hero, nine keys and ten locks.
    assert_eq!(
        numbers
            .map(shape)
            .collect::<std::collections::BTreeSet<_>>()
            .len(),
        20
    );
    for absent in ["monster", "hazard", "reward", "one-way drop"] {
        assert!(!svg.contains(&format!(">{absent}</text>")), "{absent}");
    }
}

#[test]
fn tiled_opens_the_map_with_its_tileset() {
    let (folder, floor) = (tempfile::tempdir().unwrap(), floor());
    let path = folder.path().join("floor.tmx");
    std::fs::write(&path, written(Format::Tiled)).unwrap();
    std::fs::write(folder.path().join(TILESET_FILE), tileset()).unwrap();
    let map = ::tiled::Loader::new().load_tmx_map(&path).unwrap();

    let image = map.tilesets()[0].image.as_ref().unwrap();
    let file = std::io::Cursor::new(std::fs::read(&image.source).unwrap());
    let mut png = png::Decoder::new(file).read_info().unwrap();
    let frame = png
        .next_frame(&mut vec![0; png.output_buffer_size().unwrap()])
        .unwrap();
    assert_eq!(
        (frame.width, frame.height),
        (image.width as u32, image.height as u32)
    );

    assert_eq!(frame.width, 26 * 16);

    let layer = map.get_layer(0).unwrap().as_tile_layer().unwrap();
    for pos in floor.tiles.positions() {
        let tile = layer.get_tile(pos.x, pos.y).unwrap().get_tile().unwrap();
        assert_eq!(
            tile.user_type.as_deref(),
            Some(Tile::name(floor.tiles[pos]))
        );
    }
    let objects = |layer| {
        map.get_layer(layer)
            .unwrap()
            .as_object_layer()
            .unwrap()
            .object_data()
            .to_vec()
    };
    assert_eq!(objects(1)[1].name, crate::source::plain(AWKWARD));
    assert_eq!(
        (objects(4)[0].x, objects(4)[0].y),
        (
            16.0 * floor.start.x as f32,
            16.0 * (floor.start.y + 1) as f32
        )
    );
    assert_eq!([1, 2, 3, 4].map(|layer| objects(layer).len()), [4, 2, 1, 7]);
}
