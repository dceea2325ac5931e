use super::*;
use crate::content::ids::MonsterId;
use crate::game::{Cause, Command, Event};
use crate::run::tests::{Until, played, read, text_of};

/// A new run, whose hero has 40 health and 10 shield, with a turn in which the hero becomes
/// `change`d.
fn with_turn(
    event: Event,
    change: impl Fn(&mut crate::content::HeroState),
) -> (String, Codec, Turn) {
    let run = played("format", Until::Turn(0), 0);
    let (_, mut codec) = Codec::write_header(&run.header).unwrap();
    codec.write_floor(&run.stage().opening).unwrap();
    let mut hero = run.game().hero().condition();
    change(&mut hero.state);
    (
        text_of(&run),
        codec,
        Turn(Command::Wait, vec![event, Event::Became(Box::new(hero))]),
    )
}

#[test]
fn a_shield_that_takes_another_share_of_a_blow_can_be_written() {
    let blow = Event::Hurt(Cause::Monster(MonsterId(0)), 5);
    let (text, mut codec, turn) = with_turn(blow, |hero| (hero.shield, hero.health) = (8, 37));
    let line = codec.write_turn(&turn).unwrap();
    assert_eq!(line, "(Wait,[Hurt(Monster(0),2),Pierced(Monster(0),3)])\n");
    assert_eq!(read(&(text + &line)).unwrap().run.stage().turns(), [turn]);
}

#[test]
fn a_turn_that_would_read_back_otherwise_is_not_written() {
    let (_, mut codec, turn) = with_turn(Event::Drained(2), |hero| hero.energy -= 1);
    assert_eq!(
        codec.write_turn(&turn),
        Err(Unwritable("what happened in this turn"))
    );
}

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
fn a_save_names_no_folder() {
    use crate::source::Source;

    let mut run = played("shared", Until::Turn(0), 0);
    run.header.setup.sources = vec![
        Source::new(
            "/home/secret/mine.ron",
            r#"(extends: "C:\\secret\\base.ron")"#,
        ),
        Source::new(r"C:\secret\base.ron", "()"),
    ];
    let stored = read(&text_of(&run)).unwrap().run.header.setup.sources;
    assert_eq!(
        stored,
        [
            Source::new("mine.ron", r#"(extends: "base.ron")"#),
            Source::new("base.ron", "()")
        ]
    );
}

#[test]
fn release_1s_own_rules_are_known() {
    let is_known = |text: &str| {
        Codec::read_header(text.lines().next().unwrap())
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
