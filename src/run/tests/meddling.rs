//! Whatever another program does to a save in play, the run is saved. Windows lets none of this
//! happen.

use std::path::Path;

use super::*;
use crate::run::save_file::Recovery;

type Meddling = fn(&Path);

/// Meddles, and then plays on or quits at once. Returns what the player is told, and what is at the
/// old name.
fn after(meddle: Meddling, plays_on: bool) -> (Option<Recovery>, Option<String>) {
    let (home, mut run) = (
        tempfile::tempdir().unwrap(),
        played("meddled", Until::Turn(10), 0),
    );
    let mut save = SaveFile::new(home.path().join("saves"));
    save.sync(&run).unwrap();
    save.sync(&run).unwrap();
    let path = save.path().unwrap().to_owned();
    meddle(&path);
    if plays_on {
        run.play(Command::Wait).unwrap();
        save.keep_up(&run).unwrap();
    } else {
        save.sync(&run).unwrap();
    }
    let (now, text) = (save.path().unwrap().to_owned(), text_of(&run));
    assert_eq!(fs::read_to_string(&now).unwrap(), text);
    let recovery = save.take_recovery();

    run.play(Command::Wait).unwrap();
    save.keep_up(&run).unwrap();
    assert_eq!(
        (fs::read_to_string(&now).unwrap(), save.take_recovery()),
        (text_of(&run), None)
    );
    assert!(matches!(
        SaveFile::resume(&now, home.path().into()),
        Err(SaveError::InUse(_))
    ));
    (recovery, fs::read_to_string(&path).ok())
}

/// As an editor or a file synchroniser does it.
fn replace(path: &Path, text: &str) {
    let copy = path.with_extension("new");
    fs::write(&copy, text).unwrap();
    fs::rename(copy, path).unwrap();
}

#[test]
fn a_save_that_is_removed_or_cut_short_is_written_again() {
    let meddlings: [Meddling; 5] = [
        |path| fs::remove_file(path).unwrap(),
        |path| fs::rename(path, path.with_extension("moved")).unwrap(),
        |path| replace(path, &fs::read_to_string(path).unwrap()[..30_000]),
        |path| fs::write(path, "").unwrap(),
        |path| fs::remove_dir_all(path.parent().unwrap()).unwrap(),
    ];
    for (meddle, plays_on) in meddlings
        .into_iter()
        .flat_map(|meddle| [(meddle, true), (meddle, false)])
    {
        assert_eq!(after(meddle, plays_on).0, Some(Recovery::WrittenAgain));
    }
}

#[test]
fn what_another_program_wrote_is_kept_and_the_run_moves() {
    let meddlings: [Meddling; 3] = [
        |path| replace(path, "my notes"),
        |path| replace(path, &(fs::read_to_string(path).unwrap() + "my notes")),
        |path| fs::write(path, "my notes").unwrap(),
    ];
    for (meddle, plays_on) in meddlings
        .into_iter()
        .flat_map(|meddle| [(meddle, true), (meddle, false)])
    {
        let (recovery, old) = after(meddle, plays_on);
        assert!(matches!(recovery, Some(Recovery::Moved(path)) if path.ends_with("meddled.2.ron")));
        assert!(old.unwrap().ends_with("my notes"));
    }
}

#[test]
fn an_edit_that_keeps_the_length_and_the_time_is_found_on_quitting() {
    let edit = |path: &Path| {
        let modified = path.metadata().unwrap().modified().unwrap();
        fs::write(
            path,
            fs::read_to_string(path).unwrap().replace("Step", "Stop"),
        )
        .unwrap();
        fs::File::options()
            .write(true)
            .open(path)
            .unwrap()
            .set_modified(modified)
            .unwrap();
    };
    assert!(matches!(after(edit, false).0, Some(Recovery::Moved(_))));
}

#[test]
fn a_faithful_copy_put_in_its_place_needs_no_word() {
    let copy = |path: &Path| {
        let modified = path.metadata().unwrap().modified().unwrap();
        replace(path, &fs::read_to_string(path).unwrap());
        fs::File::options()
            .write(true)
            .open(path)
            .unwrap()
            .set_modified(modified)
            .unwrap();
    };
    assert_eq!(after(copy, true).0, None);
    assert_eq!(
        after(
            |path| replace(
                path,
                &fs::read_to_string(path).unwrap().replace('\n', "\r\n")
            ),
            true
        )
        .0,
        None
    );
}
