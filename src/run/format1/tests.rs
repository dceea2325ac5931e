use super::*;
use crate::run::tests::read;

#[test]
fn a_field_of_another_name_is_damage() {
    let text = include_str!("../../../tests/release1/saves/every-lock.ron");
    let floor = text.find("\nFloor").unwrap();
    for field in [
        "consumes:",
        "one_way:",
        "locks:[(kind",
        "rule:\"by",
        "wielded:",
    ] {
        let renamed =
            text[..floor].to_owned() + &text[floor..].replace(field, &format!("x{field}"));
        assert!(
            read(&renamed)
                .err()
                .unwrap()
                .to_string()
                .contains("line 2 is damaged"),
            "{field}"
        );
    }
}

#[test]
fn release_1s_own_rules_are_known() {
    let is_known = |text: &str| {
        Reader::read_header(text.lines().next().unwrap())
            .unwrap()
            .0
            .has_released_rules
    };
    let won = include_str!("../../../saves/won.ron");
    assert!(is_known(won) && !is_known(&won.replacen("health:4,", "health:3,", 1)));
}

#[test]
fn the_frozen_folder_uses_nothing_else_of_the_project() {
    for entry in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/run/format1/text")).unwrap()
    {
        let path = entry.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(
            !text.contains("crate::") && !text.contains("super::super"),
            "{path:?}"
        );
    }
}
