use super::*;
use crate::content::ids::MonsterId;
use crate::game::{Cause, Command};
use crate::generator::{Generator, Setup, built_in_tables};
use crate::run::Run;
use crate::run::tests::play_until;
use crate::run::tests::{Until, played, read, text_of};
use crate::seed::Seed;
use crate::source::Pack;
use crate::source::Source;

#[test]
fn a_turn_holds_whatever_the_rules_made_of_the_hero() {
    let run = played("format", Until::Turn(0), 0);
    let (_, mut codec) = Codec::write_header(&run.header).unwrap();
    codec.write_floor(&run.chapter().opening).unwrap();
    // No rule of today's shares a blow out in this way.
    let mut hero = run.game().hero().condition();
    (hero.state.health, hero.state.shield) = (37, 8);
    let blow = Event::Hurt(Cause::Monster(MonsterId(0)), 5);
    let turn = Turn(Command::Wait, vec![blow, Event::Became(Box::new(hero))]);

    let line = codec.write_turn(&turn).unwrap();
    assert_eq!(
        line,
        "(Wait,[Hurt(Monster(0),5),Became((health:37,shield:8))])\n"
    );
    assert_eq!(
        read(&(text_of(&run) + &line))
            .unwrap()
            .run
            .chapter()
            .turns(),
        [turn]
    );
}

#[test]
fn a_hero_who_cannot_be_is_damage() {
    let text = text_of(&played("format", Until::Turn(0), 0));
    for change in [
        "health:41",
        "health:-2000000000",
        "shield:-1",
        "weapons:[]",
        "pack:[60000]",
    ] {
        let loaded = read(&format!("{text}(Wait,[Became(({change}))])\n")).unwrap();
        assert!(
            loaded.damage.unwrap().to_string().contains(UNFIT_HERO),
            "{change}"
        );
    }
}

#[test]
fn a_word_or_a_field_that_the_format_lacks_is_damage() {
    let text = text_of(&played("format", Until::Turn(3), 0));
    for known in [
        "needs:",
        "kind:\"",
        "tiles:[\"",
        "mind:",
        "glyph:",
        "traits:[P",
    ] {
        let changed = text.replace(known, &format!("{known}x").replace(":x", "x:"));
        assert_ne!(changed, text, "{known}");
        assert!(
            read(&changed)
                .err()
                .unwrap()
                .to_string()
                .contains("is damaged"),
            "{known}"
        );
    }
}

#[test]
fn a_save_names_no_folder() {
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
fn a_save_holds_all_that_it_needs_of_its_pack() {
    let file = |name: &str, text: &str| (name.to_owned(), text.into());
    let mut files = vec![
        file(
            "ruleset.ron",
            include_str!("../../../packs/windspire/ruleset.ron"),
        ),
        file(
            "rooms/altar.txt",
            include_str!("../../../packs/windspire/rooms/altar-of-wings.txt"),
        ),
        file(
            "rooms/camp.txt",
            include_str!("../../../packs/windspire/rooms/camp.txt"),
        ),
        file(
            "rooms/shaft.txt",
            include_str!("../../../packs/windspire/rooms/shaft.txt"),
        ),
    ];
    files.extend(
        built_in_tables()
            .map(|(name, text)| file(name, &text.replace("sight: \"", "sight: \"My "))),
    );
    let setup = Setup::of_pack(&Pack::in_memory(files), &mut Default::default()).unwrap();
    let generator = Arc::new(Generator::new(setup).unwrap());
    let mut whole = Run::new(generator, Seed::new("packed")).unwrap();
    let mut resumed = read(&text_of(&whole)).unwrap().run;
    assert_eq!(resumed.header.setup.content, whole.header.setup.content);
    assert_eq!(
        resumed.header.setup.assets.furnishings,
        whole.header.setup.assets.furnishings
    );
    for run in [&mut whole, &mut resumed] {
        play_until(run, Until::Depth(2));
    }
    assert_eq!(text_of(&resumed), text_of(&whole));
    let loaded = read(&text_of(&resumed)).unwrap().run;
    let floor = &loaded.chapter().level().floor;
    assert_eq!(*floor, whole.chapter().level().floor);
    assert_eq!(floor.mission.key(floor.mission.held[0]).name, "double jump");
    assert!(
        floor
            .mission
            .areas
            .iter()
            .any(|it| it.template.as_deref() == Some("altar"))
    );
    assert!(!loaded.is_ranked());
}
