//! What a pack inherits, and what it may read.

use super::*;
use crate::generator::{built_in, built_in_tables};

fn built_in_pack(edit: impl Fn(&str, &str) -> String) -> Result<Generator, String> {
    let mut files = vec![(
        "ruleset.ron".to_owned(),
        built_in("delve").unwrap().text().to_owned(),
    )];
    files.extend(built_in_tables().map(|(name, text)| (format!("data/{name}"), edit(name, text))));
    let files: Vec<(&str, &str)> = files
        .iter()
        .map(|(name, text)| (&**name, &**text))
        .collect();
    Generator::new(setup_of(&files)?).map_err(|error| error.to_string())
}

#[test]
fn the_built_in_game_is_a_pack_like_any_other() {
    let (pack, delve) = (built_in_pack(|_, text| text.into()).unwrap(), load("delve"));
    for depth in [1, 5, 10] {
        for (mut own, usual) in floors(&pack, depth, 2).zip(floors(&delve, depth, 2)) {
            for (switch, usual) in own.mission.switches.iter_mut().zip(&usual.mission.switches) {
                assert_eq!(*switch.own_face.take().unwrap(), *usual.face());
            }
            assert_eq!(own, usual);
        }
    }
}

#[test]
fn every_table_of_a_pack_is_heeded() {
    let pack = built_in_pack(|name, text| match name {
        "keys.ron" => r#"[("rusty", Orange)]"#.into(),
        "switches.ron" => text.replace("handle: \"", "handle: \"my "),
        "machines.ron" => text.replace("sign: \"", "sign: \"my "),
        "landmarks.ron" => text.replace("sight: \"", "sight: \"My "),
        "rooms.ron" => text.replace('O', "Y"),
        "rooms-looks.ron" => text.replace("'O'", "'Y'"),
        _ => text.into(),
    });
    let pillars = |floors: &[Floor]| {
        floors
            .iter()
            .flat_map(|it| it.tiles.text_rows())
            .map(|row| row.matches('O').count())
            .sum::<usize>()
    };
    let own: Vec<Floor> = floors(&pack.unwrap(), 8, 6).collect();
    assert!(2 * pillars(&own) < pillars(&floors(&load("delve"), 8, 6).collect::<Vec<_>>()));
    let mut machines = 0;
    for floor in &own {
        assert!(
            floor
                .mission
                .keys
                .iter()
                .any(|key| key.name.starts_with("rusty"))
        );
        assert!(floor.mission.switches[0].face().handle.starts_with("my "));
        assert!(floor.landmark.as_ref().unwrap().sight.starts_with("My "));
        machines += floor
            .machines
            .iter()
            .filter(|it| floor.machine(it).machine.sign.starts_with("my "))
            .count();
    }
    assert!(machines > 0);
}

#[test]
fn a_table_that_would_break_a_floor_is_refused_by_name() {
    let cases = [
        ("keys.ron", "[]", "needs a colour"),
        ("switches.ron", "[]", "needs 8 `states`"),
        ("rooms-looks.ron", "[]", "at least one look"),
        (
            "rooms.ron",
            "(sizes: {}, templates: [], chunks: [])",
            "`sizes` needs some for Hall",
        ),
    ];
    for (file, own, wanted) in cases {
        let error =
            built_in_pack(|name, text| if name == file { own } else { text }.into()).unwrap_err();
        assert!(
            error.starts_with(&format!("data/{file}")) && error.contains(wanted),
            "{error}"
        );
    }
}

#[test]
fn a_pack_inherits_what_it_leaves_out() {
    let setup = setup_of(&[("rooms/shop.txt", SHOP)]).unwrap();
    let delve = Setup::load("delve").unwrap();
    assert_eq!(
        (&setup.sources, &setup.content),
        (&delve.sources, &delve.content)
    );
    assert!(
        setup_of(&[("notes.txt", "")])
            .unwrap_err()
            .contains("is no pack")
    );
    let twins = setup_of(&[("rooms/Shop.txt", SHOP), ("rooms/shop.txt", SHOP)]);
    assert!(
        twins
            .unwrap_err()
            .contains("another room is already called `shop`")
    );
}

#[test]
fn a_pack_reads_nothing_outside_its_folder() {
    let outer = tempfile::tempdir().unwrap();
    let (pack, base) = (outer.path().join("pack"), outer.path().join("base.ron"));
    std::fs::create_dir_all(pack.join("rooms")).unwrap();
    let extending = |name: &str| format!(r#"(format: 2, name: "a", extends: {name:?})"#);
    std::fs::write(&base, extending("delve")).unwrap();
    std::fs::write(pack.join("inner.ron"), extending("delve")).unwrap();
    let load = |name: &str| {
        std::fs::write(pack.join("ruleset.ron"), extending(name)).unwrap();
        Setup::load(&pack).map_err(|error| error.to_string())
    };
    assert_eq!(load("rooms/../inner.ron").unwrap().sources.len(), 3);
    for name in ["../base.ron", base.to_str().unwrap()] {
        assert!(load(name).unwrap_err().contains("is outside the pack"));
    }
    #[cfg(unix)]
    for link in ["rooms/linked.txt", "monsters.ron", "data"] {
        let target = if link == "data" { outer.path() } else { &base };
        std::os::unix::fs::symlink(target, pack.join(link)).unwrap();
        assert!(
            load("delve").unwrap_err().contains("is outside the pack"),
            "{link}"
        );
        std::fs::remove_file(pack.join(link)).unwrap();
    }
}
