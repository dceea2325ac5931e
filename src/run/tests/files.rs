//! Saves on disk, and the records made from them.

use super::*;

#[test]
fn a_new_run_never_replaces_an_old_one_and_one_process_holds_each() {
    let (folder, run) = (
        tempfile::tempdir().unwrap(),
        played("twice", Until::Turn(5), 0),
    );
    let mut saves = [(); 2].map(|()| SaveFile::new(folder.path().into()));
    saves
        .iter_mut()
        .for_each(|save| save.keep_up(&run).unwrap());
    let paths = saves.each_ref().map(|save| save.path().unwrap().to_owned());
    assert_ne!(paths[0], paths[1]);
    assert!(matches!(
        SaveFile::resume(&paths[0], folder.path().into()),
        Err(SaveError::InUse(_))
    ));
    assert_eq!(load(&paths[0]).unwrap().run.turns(), 5);
}

#[test]
fn each_new_floor_and_the_ending_is_synced_by_the_next_call() {
    let (folder, mut run) = (
        tempfile::tempdir().unwrap(),
        played("synced", Until::Turn(0), 0),
    );
    let mut save = SaveFile::new(folder.path().into());
    let mut owed =
        |run: &Run| [(); 2].map(|()| save.keep_up(run).map(|()| save.owes_sync()).unwrap());
    assert_eq!(owed(&run), [true, false]);
    run.play(Command::Wait).unwrap();
    assert_eq!(owed(&run), [false, false]);
    play_until(&mut run, Until::Depth(2));
    assert_eq!(owed(&run), [true, false]);
    run.play(Command::Abandon).unwrap();
    assert_eq!(owed(&run), [true, false]);
}

#[test]
fn any_seed_makes_a_plain_file_inside_the_folder() {
    let long = "界".repeat(300);
    for name in [
        "../../up",
        "/etc/x",
        "..",
        "",
        "a\\b:c",
        "琥珀の狐",
        "🦊",
        "NUL",
        "\x1b[2J",
        "-rf",
        &long,
    ] {
        let (folder, run) = (
            tempfile::tempdir().unwrap(),
            played(name, Until::Turn(0), 0),
        );
        let mut save = SaveFile::new(folder.path().into());
        save.keep_up(&run).unwrap();
        let path = save.path().unwrap();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        assert_eq!(path.parent(), Some(folder.path()));
        assert!(
            stem.starts_with(char::is_alphanumeric)
                && stem
                    .chars()
                    .all(|letter| letter.is_alphanumeric() || letter == '-')
        );
        assert!(
            stem != "nul"
                && fs::read(path)
                    .unwrap()
                    .iter()
                    .all(|byte| matches!(byte, b' '..=b'~' | b'\n'))
        );
        assert_eq!(load(path).unwrap().run.seed(), &Seed::new(name));
    }
}

#[test]
fn a_seed_is_never_a_formula_in_csv() {
    let records = ["=1+1", "@sum(a1)", "+1", "-1", "a,\"b\""]
        .map(|name| played(name, Until::Turn(0), 0).record(None));
    let mut text = Vec::new();
    write_csv(&records, &mut text).unwrap();
    let seeds: Vec<_> = csv::Reader::from_reader(&text[..])
        .records()
        .map(|row| row.unwrap()[0].to_owned())
        .collect();
    assert_eq!(seeds, ["'=1+1", "'@sum(a1)", "'+1", "'-1", "a,\"b\""]);
}

#[test]
fn the_latest_unfinished_run_is_found_among_finished_and_broken_ones() {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::locate(Some(folder.path())).unwrap();
    assert_eq!(home.latest_unfinished(), None);
    let mut abandoned = played("given up", Until::Turn(5), 0);
    abandoned.play(Command::Abandon).unwrap();
    for run in [played("open", Until::Turn(5), 0), abandoned] {
        SaveFile::new(home.saves()).sync(&run).unwrap();
    }
    fs::write(home.saves().join("broken.ron"), "?").unwrap();
    assert_eq!(home.latest_unfinished().unwrap().1.seed.name(), "open");
    let (records, faults) = home.records();
    assert_eq!((records.len(), faults.len()), (2, 1));
    assert_eq!(
        home.find_save("Given Up".as_ref()),
        home.saves().join("given-up.ron")
    );
}

#[test]
fn a_floor_cut_short_never_counts_as_easier_than_forecast() {
    let mut record = played("verdict", Until::Turn(0), 0).record(None);
    let floor = FloorRecord {
        forecast: 40,
        actual: 10,
        ..record.floors[0].clone()
    };
    for (outcome, expected) in [
        (Outcome::Cleared, "better than"),
        (Outcome::Died, "about as well"),
        (Outcome::Playing, "untested"),
    ] {
        record.floors = vec![FloorRecord {
            outcome,
            ..floor.clone()
        }];
        assert!(verdict([&record]).contains(expected), "{outcome:?}");
    }
}

/// These saves are never recorded again to make this pass: it is the promise that old saves keep
/// opening.
#[test]
fn the_recorded_runs_open_replay_and_resume() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("saves");
    let mut outcomes = Vec::new();
    for path in fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let home = tempfile::tempdir().unwrap();
        let copy = home.path().join("copy.ron");
        fs::copy(&path, &copy).unwrap();
        let (
            Loaded {
                mut run, damage, ..
            },
            mut save,
        ) = SaveFile::resume(&copy, home.path().into()).unwrap();
        assert_eq!(damage, None);
        outcomes.push(run.outcome());
        let mut playback = Playback::new(run.clone());
        playback.seek(usize::MAX);
        assert_eq!(playback.game(), run.game());
        if run.outcome() == Outcome::Playing {
            let depth = run.chapter().depth();
            play_until(&mut run, Until::Depth(depth + 1));
            assert!(run.chapter().depth() > depth || run.outcome() == Outcome::Died);
            save.sync(&run).unwrap();
            assert!(load(&copy).unwrap().run.game() == run.game());
        }
    }
    for wanted in [Outcome::Won, Outcome::Died, Outcome::Playing] {
        assert!(
            outcomes.contains(&wanted),
            "saves/ has no run that is {}",
            wanted.name()
        );
    }
}

#[test]
fn a_seed_resumes_its_latest_unfinished_run() {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::locate(Some(folder.path())).unwrap();
    let mut over = played("amber fox", Until::Turn(5), 0);
    over.play(Command::Abandon).unwrap();
    for run in [
        over,
        played("amber fox", Until::Turn(5), 0),
        played("other", Until::Turn(5), 0),
    ] {
        SaveFile::new(home.saves()).sync(&run).unwrap();
    }
    for (name, file) in [
        ("amber-fox", "amber-fox.2.ron"),
        ("Amber Fox", "amber-fox.2.ron"),
        ("amber-fox.2", "amber-fox.2.ron"),
        ("amber-fox.ron", "amber-fox.ron"),
    ] {
        assert_eq!(
            home.find_save_to_resume(name.as_ref()),
            home.saves().join(file),
            "{name}"
        );
    }
}

#[test]
fn seeing_an_unfinished_floor_whole_marks_its_save() {
    let (folder, run) = (
        tempfile::tempdir().unwrap(),
        played("peeked", Until::Turn(5), 0),
    );
    let mut save = SaveFile::new(folder.path().into());
    save.sync(&run).unwrap();
    let path = save.path().unwrap().to_owned();
    assert!(matches!(mark_assisted(&path), Err(SaveError::InUse(_))));
    drop(save);
    for _ in 0..2 {
        mark_assisted(&path).unwrap();
        assert_eq!(
            fs::read_to_string(&path).unwrap(),
            text_of(&run) + "Assisted\n"
        );
    }
}

#[test]
fn only_standard_runs_are_ranked() {
    let is_ranked = |change: fn(&mut Setup), depths| {
        let mut setup = Setup::standard(Difficulty::Hard);
        change(&mut setup);
        let generator = Arc::new(Generator::new(setup).unwrap());
        let hero = generator.reference_hero(1).clone();
        let run = Run::over(generator, Seed::new("ranked"), depths, hero).unwrap();
        assert_eq!(
            run.is_ranked(),
            read(&text_of(&run)).unwrap().run.record(None).ranked
        );
        run.is_ranked()
    };
    assert!(is_ranked(|_| {}, 1..=10));
    assert!(!is_ranked(|_| {}, 1..=1) && !is_ranked(|_| {}, 2..=10));
    let changes: [fn(&mut Setup); 5] = [
        |setup| setup.options.difficulty = Difficulty::Range(crate::estimate::Span::new(0, 0)),
        |setup| setup.options.mission = Some(crate::mission::testing::sketch("s", "t", "s-t")),
        |setup| setup.options.skip_repair = true,
        |setup| *setup = Setup::load("adams").unwrap(),
        |setup| {
            let text = setup.sources[0]
                .text()
                .replacen("health: 40", "health: 400", 1);
            setup.sources = vec![Source::new("delve.ron", &text)];
        },
    ];
    assert!(changes.into_iter().all(|change| !is_ranked(change, 1..=10)));
    let mut assisted = played("ranked", Until::Turn(0), 0);
    assisted.assist();
    assert!(!assisted.is_ranked());
}
