//! The two ways down.

use std::collections::BTreeSet;

use super::*;
use crate::bot::StairsPolicy;
use crate::budget::Budget;
use crate::generator::Descent;
use crate::strategy::Stairway;

/// A run whose hero is about to take the stairs to this floor.
pub fn on_the_stairs(seed: &str, depth: u32) -> Run {
    let mut run = played(seed, Until::Depth(depth), 0);
    run.rewind(run.turns() - 1);
    run
}

#[test]
fn the_ways_differ_in_idea_difficulty_and_prize_and_no_path_repeats_an_idea() {
    let (generator, mut sorts) = (generator(), BTreeSet::new());
    for number in 1..=cases(3) {
        let seed = Seed::new("ways").numbered(number);
        let mut ideas = BTreeSet::new();
        for depth in 1..=10 {
            let main = generator.level(&seed, depth).unwrap();
            assert!(ideas.insert(main.idea.clone()));
            let Some(stairway) = generator.second_way(&seed, depth) else {
                assert!([1, 10].contains(&depth));
                continue;
            };
            let second = generator
                .level_by(&seed, depth, Descent::by(stairway), &Budget::default())
                .unwrap();
            assert!(ideas.insert(second.idea.clone()), "{seed} {depth}");
            assert_eq!(
                (second.missed().count(), &second.guardian),
                (0, &main.guardian)
            );
            let [(main_least, main_prizes), (least, prizes)] = [&main, &second].map(|level| {
                let target = level.estimates.iter().find(|it| it.name == "difficulty");
                (target.unwrap().min, level.prizes(generator.content()).len())
            });
            assert!(prizes > 0 && main_prizes > 0);
            assert_eq!(least > main_least, stairway == Stairway::Steep);
            assert!(stairway != Stairway::Steep || prizes >= 3, "{seed} {depth}");
            sorts.insert(stairway.name());
        }
    }
    assert_eq!(sorts.len(), 2);
}

#[test]
fn looking_changes_nothing_and_either_way_is_saved_replayed_and_verified() {
    let mut run = on_the_stairs("forks", 2);
    let before = text_of(&run);
    let [first, second] = run.ways_down().unwrap().try_into().ok().unwrap();
    assert_eq!(text_of(&run), before);

    let mut plain = run.clone();
    plain.play(Command::Descend).unwrap();
    assert!(plain.chapter().level().floor == first.chapter().level().floor);
    assert!(plain.chapter().level().floor == generator().level(run.seed(), 2).unwrap().floor);
    assert_eq!(plain.chapter().outlook(), first.chapter().outlook());

    let told = (second.chapter().forecast(), second.chapter().descent());
    run.descend(second).unwrap();
    assert!(
        run.descend(first).is_err(),
        "that way is behind the hero now"
    );
    assert_eq!((run.chapter().forecast(), run.chapter().descent()), told);
    play_until(&mut run, Until::Depth(3));
    let again = read(&text_of(&run)).unwrap().run;
    assert_eq!(
        (again.record(None), again.verify()),
        (run.record(None), Ok(()))
    );
    assert_ne!(again.record(None).floors[1].stairway, Stairway::Main);
    assert!(run.chapter().level().floor == generator().level(run.seed(), 3).unwrap().floor);
}

#[test]
fn stairs_that_are_not_underfoot_offer_nothing() {
    let run = played("forks", Until::Turn(0), 0);
    assert!(matches!(
        run.ways_down(),
        Err(RunError::Refused(Refusal::NoStairs))
    ));
}

#[test]
fn a_difficulty_in_figures_and_a_ruleset_with_its_own_objects_have_one_way() {
    let range = Setup::standard(Difficulty::Range(crate::estimate::Span::new(20, 30)));
    let text = r#"(format: 2, name: "mine", extends: "delve", objects: [])"#;
    let own = Setup::from_source(Source::new("mine.ron", text), Default::default()).unwrap();
    for setup in [range, own] {
        assert_eq!(
            Generator::new(setup)
                .unwrap()
                .second_way(&Seed::new("a"), 4),
            None
        );
    }
}

#[test]
fn a_ruleset_is_told_what_is_wrong_with_its_second_ways() {
    for (format, ways, complaint) in [
        (
            1,
            "(depths: (2, 9), steep: 120, gentle: 80)",
            "needs `format: 2`",
        ),
        (
            2,
            "(depths: (9, 2), steep: 120, gentle: 80)",
            "end before they begin",
        ),
        (2, "(depths: (2, 9), steep: 80, gentle: 120)", "from 100 up"),
    ] {
        let text =
            format!(r#"(format: {format}, name: "mine", extends: "delve", second_ways: {ways})"#);
        let setup = Setup::from_source(Source::new("mine.ron", &text), Default::default());
        let fault = match setup {
            Ok(setup) => Generator::new(setup).unwrap_err().to_string(),
            Err(fault) => fault.to_string(),
        };
        assert!(fault.contains(complaint), "{fault}");
    }
}

#[test]
fn a_bot_that_weighs_the_ways_takes_both_sorts_and_dares_more_than_the_safer_one() {
    let generator = Arc::new(Generator::new(Setup::standard(Difficulty::Normal)).unwrap());
    let taken = parallel::map(&[StairsPolicy::Forecast, StairsPolicy::Safer], |&policy| {
        let mut taken = Vec::new();
        for number in 1..=4 {
            let mut run = Run::new(
                Arc::clone(&generator),
                Seed::new("weighed").numbered(number),
            )
            .unwrap();
            Bot::new(Skill::Careful)
                .choosing(policy)
                .finish(&mut run)
                .unwrap();
            taken.extend(
                run.record(None)
                    .floors
                    .iter()
                    .map(|floor| floor.stairway.name()),
            );
        }
        ["steep", "gentle"].map(|name| taken.iter().filter(|&&it| it == name).count())
    });
    let ([steep, gentle], [safer_steep, safer_gentle]) = (taken[0], taken[1]);
    assert!(
        steep > safer_steep && (1..safer_gentle).contains(&gentle),
        "{taken:?}"
    );
}

#[test]
fn both_floors_below_are_made_before_the_stairs_are_taken() {
    for difficulty in [Difficulty::Easy, Difficulty::Adaptive] {
        let generator = Arc::new(Generator::new(Setup::standard(difficulty)).unwrap());
        let mut unprepared = Run::new(generator, Seed::new("ahead")).unwrap();
        let mut bot = Bot::new(Skill::Careful);
        let mut command = bot.choose(unprepared.game().view()).unwrap();
        while command != Command::Descend {
            unprepared.play(command).unwrap();
            command = bot.choose(unprepared.game().view()).unwrap();
        }

        // The run is prepared at the turn that it names, as a resumed one with no generator.
        let mut playback = Playback::new(unprepared.clone());
        let known_since = unprepared.floors_below_known_since();
        assert_eq!(known_since > 0, difficulty == Difficulty::Adaptive);
        playback.seek(known_since);
        let mut run = read(&text_of(&unprepared)).unwrap().run;
        let early = Run {
            floor_maker: Arc::clone(&run.floor_maker),
            ..playback.take_over()
        };
        early.prepare_floors_below().unwrap().join().unwrap();
        let kept = run.floor_maker.kept();

        let ways = run.ways_down().unwrap();
        assert_eq!(ways.len(), 2);
        assert_eq!(run.floor_maker.kept(), kept, "nothing more had to be made");
        run.descend(ways.into_iter().next().unwrap()).unwrap();
        unprepared.play(Command::Descend).unwrap();
        assert!(text_of(&run) == text_of(&unprepared));
    }
}
