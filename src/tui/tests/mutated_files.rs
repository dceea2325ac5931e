//! Settings and data files with mistakes in them are refused with a place, or else work.

use super::*;
use crate::generator::Setup;
use crate::run::tests::damage::mutated;
use crate::run::tests::{Until, play_until, read, text_of};
use crate::seed::{Seed, cases};

#[test]
fn no_mutated_settings_crash_the_reader_or_the_screens() {
    let manual = include_str!("../../../docs/controls.md");
    let example = manual
        .split("```ron")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let folder = tempfile::tempdir().unwrap();
    let mut screen = Harness::playing(super::comforts::hunted());
    let path = folder.path().join("settings.ron");
    let mut accepted = 0;
    for case in 0..cases(300) {
        std::fs::write(
            &path,
            mutated(example, &mut Seed::new("settings").stream("case", case)),
        )
        .unwrap();
        match Settings::load(&path) {
            Ok(settings) => {
                screen.app.context.settings = settings;
                assert!(
                    !screen.keys("?").text().contains('\x1b')
                        && screen.keys("\x1b").text().contains('@')
                );
                accepted += 1;
            }
            Err(fault) => {
                assert!(
                    fault.to_string().contains("settings.ron")
                        && !fault.to_string().contains('\x1b')
                )
            }
        }
    }
    assert!(accepted > 0);
}

#[test]
fn no_mutated_data_crashes_generating_playing_or_saving() {
    let files = [
        ("world.ron", include_str!("../../../data/world.ron")),
        ("monsters.ron", include_str!("../../../data/monsters.ron")),
        ("items.ron", include_str!("../../../data/items.ron")),
        ("hazards.ron", include_str!("../../../data/hazards.ron")),
    ];
    let mut played = 0;
    for case in 0..cases(100) {
        let folder = tempfile::tempdir().unwrap();
        let seed = Seed::new("data").numbered(case);
        let (name, text) = files[case as usize % files.len()];
        let mut stream = seed.stream("case", 0);
        std::fs::write(folder.path().join(name), mutated(text, &mut stream)).unwrap();
        let content = match Content::load(folder.path()) {
            Ok(content) => Arc::new(content),
            Err(fault) => {
                assert!(
                    fault.to_string().contains(".ron") && !fault.to_string().contains('\x1b'),
                    "case {case}"
                );
                continue;
            }
        };
        let Ok(generator) = Generator::new(Setup {
            content,
            ..Setup::standard(Difficulty::Normal)
        }) else {
            continue;
        };
        let depth = 1 + stream.below(10);
        let hero = generator.reference_hero(depth).clone();
        let Ok(mut run) = Run::over(Arc::new(generator), seed, depth..=depth, hero) else {
            continue;
        };
        play_until(&mut run, Until::Turn(150));
        assert!(
            read(&text_of(&run)).unwrap().run.game() == run.game(),
            "case {case}"
        );
        assert!(
            !Harness::playing(run).keys("x").text().contains('\x1b'),
            "case {case}"
        );
        played += 1;
    }
    assert!(
        played > cases(100) / 5,
        "too few mutations are accepted to test anything behind the reader"
    );
}
