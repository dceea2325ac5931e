//! A ruleset's own kinds, tags and abilities.

use super::*;
use crate::export::{Sheet, json};

const WORDS: &str = r#"
    kinds: {"shop": Vault}, tags: ["lit", "guarded_by_rule"],
    targets: [(measure: Difficulty, ranges: [(0, 100)])], repair: (key_chance: 0, needs_a_key: false),
    abilities: [(name: "double jump", lock: "high ledge")],"#;

#[test]
fn own_words_are_matched_by_rules_and_reach_the_json_and_the_dot() {
    let fields = format!(
        r#"{WORDS}
        start: "a:hall{{start}} -- :shop{{lit, key double-jump, template shop}}; a -[lock high-ledge]- :hall{{exit}}",
        objects: [(name: "a", run: Exhaust, rules: [
            (name: "a", find: "a:shop{{lit, key double-jump, template shop, !guarded_by_rule}}",
             replace: "a{{guarded_by_rule, monster rat}}")])]"#
    );
    let generator = pack_with(&fields, &[("rooms/shop.txt", SHOP)]).unwrap();
    assert_eq!(generator.warnings().iter().len(), 0);
    let level = generator.level(&Seed::new("a"), 1).unwrap();
    let text = json::write(&Sheet::new(&level, generator.content()));
    let floor: serde_json::Value = serde_json::from_str(&text).unwrap();
    let (shop, lock) = (&floor["rooms"][1], &floor["locks"][0]);
    assert_eq!([&shop["kind"], &shop["template"]], ["shop", "shop"]);
    assert_eq!(shop["tags"], serde_json::json!(["lit", "guarded_by_rule"]));
    assert!(floor["rooms"][0]["template"].is_null());
    assert_eq!(
        [&lock["id"], &lock["kind"], &lock["needs"][0]],
        ["high ledge", "high ledge", "double jump"]
    );
    assert_eq!(
        [&floor["keys"][0]["name"], &floor["monsters"][0]["name"]],
        ["double jump", "rat"]
    );

    // Its DOT reads back with a pack that has the room, and none of the words.
    let written = dot::write(&level.floor.mission, generator.content(), &[]);
    let other = with_mission(
        pack_with("", &[("rooms/shop.txt", SHOP)]).unwrap(),
        &written,
    )
    .unwrap();
    assert_eq!(other.setup().options.mission, Some(level.floor.mission));
}

#[test]
fn a_mission_file_uses_the_packs_words() {
    let text = r#"graph { keydelve=1 start=a exit=b a -- b [locks="high ledge"]
                          a [kind=shop, keys="double jump", tags="lit, my own"] }"#;
    let generator = with_mission(pack_with(WORDS, &[]).unwrap(), text).unwrap();
    let mission = floors(&generator, 1, 1).next().unwrap().mission;
    assert_eq!(
        (mission.areas[0].kind_name(), &mission.areas[0].tags[..]),
        ("shop", &["lit".into(), "my own".into()][..])
    );
    assert_eq!(mission.keys, [generator.glossary().abilities[0].key()]);
}

#[test]
fn the_proof_refuses_an_ability_behind_its_own_lock() {
    let fields = format!(
        r#"{WORDS} start: "a:hall{{start}} -[lock high-ledge]- :hall{{exit, key double-jump}}""#
    );
    let error = pack_with(&fields, &[])
        .unwrap()
        .level(&Seed::new("a"), 1)
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("high ledge") && error.contains("unfair"),
        "{error}"
    );
}

#[test]
fn an_ability_with_a_floor_is_needed_there_and_held_from_then_on() {
    let fields = r#"abilities: [(name: "double jump", lock: "high ledge", floor: 4)]"#;
    let generator = pack_with(fields, &[]).unwrap();
    for depth in 3..=5 {
        for Floor { mission, .. } in floors(&generator, depth, 2) {
            let is_jump = |key| mission.key(key).name == "double jump";
            let is_found = mission
                .areas
                .iter()
                .flat_map(|it| &it.keys)
                .any(|&key| is_jump(key));
            assert_eq!(is_found, depth == 4);
            assert!(!is_found || mission.exit_needs(is_jump));
            assert_eq!(mission.held.iter().any(|&key| is_jump(key)), depth == 5);
        }
    }
}

#[test]
fn tools_and_guardians_go_with_the_shape_unless_they_are_asked_for() {
    let own_shape = r#"start: "a:hall{start} -- :hall -- :hall -- :hall -- :arena{exit}","#;
    let has = |fields: &str| {
        let generator = pack_with(fields, &[]).unwrap();
        let level = generator.level(&Seed::new("a"), 3).unwrap();
        (
            !level.floor.mission.held.is_empty(),
            level.guardian.is_some(),
        )
    };
    assert_eq!(has(""), (true, true));
    assert_eq!(has("tools: false"), (false, true));
    assert_eq!(has(own_shape), (false, false));
    assert_eq!(has(&format!("{own_shape} guardians: true")), (false, true));
}

#[test]
fn a_word_that_cannot_be_used_is_refused_at_its_place() {
    let cases = [
        (
            r#"kinds: {"hall": Vault}"#,
            "2:10: `hall` is already a kind of room",
        ),
        (
            r#"kinds: {"a b": Vault}"#,
            "2:10: a name is made of letters, digits and `_`; write `a_b`",
        ),
        (
            r#"tags: ["monster"]"#,
            "2:9: `monster` already has a meaning",
        ),
        (r#"tags: ["exit"]"#, "2:9: `exit` already has a meaning"),
        (
            r#"abilities: [(name: "bombs", lock: "rock")]"#,
            "`bombs` is the name of a built-in key",
        ),
        (
            r#"abilities: [(name: "k2", lock: "rock")]"#,
            "`k2` should be a few short words",
        ),
        (
            r#"abilities: [(name: "ab", lock: "cd"), (name: "ef", lock: "cd")]"#,
            "`cd` is already the name",
        ),
        (
            r#"shapes: [(symbol: "hal")]"#,
            "2:20: unknown kind or tag `hal`; did you mean `hall`?",
        ),
        (
            r#"shapes: [(symbol: "hall", room: "shpo")]"#,
            "2:34: unknown drawn room `shpo`",
        ),
        (
            r#"shapes: [(symbol: "hall", exits: [Left, Left])]"#,
            "each wall at most once",
        ),
        (
            r#"start: "a:hall{template shpo}""#,
            "unknown template `shpo`; did you mean `shop`?",
        ),
        (
            r#"start: "a:hall{key double jump}""#,
            "a name has hyphens for its spaces",
        ),
        ("layout: Grid(2, 9)", "2:1: a grid's rooms are from 5 to 60"),
        (
            "pacing: (curve: [0, 0], within: 5)",
            "2:1: a `curve` has up to 20 numbers",
        ),
    ];
    for (fields, wanted) in cases {
        let error = pack_with(fields, &[("rooms/shop.txt", SHOP)]).unwrap_err();
        assert!(
            error.starts_with("ruleset.ron:") && error.contains(wanted),
            "{error}"
        );
    }
}

#[test]
fn abilities_that_name_no_colour_do_not_share_one() {
    use crate::content::keys::Hue::*;
    let fields = r#"abilities: [(name: "ab", lock: "cd"), (name: "ef", lock: "gh", colour: Cyan), (name: "ij", lock: "kl")]"#;
    let generator = pack_with(fields, &[]).unwrap();
    let hues = generator.glossary().abilities.iter().map(|it| it.key().hue);
    assert_eq!(Vec::from_iter(hues), [Orange, Cyan, Violet]);
}
