//! Summaries spare a replay, and never say anything that the saves do not.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::*;

struct Player {
    folder: tempfile::TempDir,
    home: Home,
    save: PathBuf,
}

impl Player {
    /// With one save, from long ago.
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let home = Home::locate(Some(folder.path())).unwrap();
        let mut file = SaveFile::new(home.saves());
        file.sync(&played("old-1", Until::Depth(2), 30)).unwrap();
        let save = file.path().unwrap().to_owned();
        drop(file);
        backdate(&save);
        Self { folder, home, save }
    }

    fn summary(&self) -> PathBuf {
        self.folder.path().join("summaries/old-1.summary")
    }

    fn assert_true_to_the_save(&self) {
        let run = load(&self.save).unwrap().run;
        assert_eq!(self.home.records().0, [run.record(Some(&self.save))]);
        assert_eq!(self.home.habits(), run.habits());
    }

    /// A summary is stored after each replay, so one that is left alone has been believed.
    fn is_summary_believed(&self) -> bool {
        backdate(&self.summary());
        self.assert_true_to_the_save();
        self.summary().metadata().unwrap().modified().unwrap() == long_ago()
    }
}

fn long_ago() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000)
}

fn backdate(path: &Path) {
    let file = fs::File::options().write(true).open(path).unwrap();
    file.set_modified(long_ago()).unwrap();
}

#[test]
fn a_summary_is_believed_only_while_it_is_whole() {
    let player = Player::new();
    player.assert_true_to_the_save();
    assert!(player.is_summary_believed());
    let whole = fs::read_to_string(player.summary()).unwrap();
    let forged = whole.replace("\"score\":", "\"score\":9");
    for spoilt in ["", &whole[..whole.len() / 2], &forged] {
        fs::write(player.summary(), spoilt).unwrap();
        assert!(!player.is_summary_believed());
        assert!(player.is_summary_believed());
    }
}

#[test]
fn a_changed_save_is_read_again_and_a_lost_one_is_forgotten() {
    let player = Player::new();
    player.assert_true_to_the_save();
    let text = fs::read_to_string(&player.save).unwrap();
    fs::write(&player.save, text.replace("old-1", "new-1")).unwrap();
    assert_eq!(player.home.records().0[0].seed.name(), "new-1");

    // Only Unix can tell a save of the same length whose time has been set back.
    #[cfg(unix)]
    for seed in ["one-1", "two-1"] {
        fs::write(&player.save, text.replace("old-1", seed)).unwrap();
        backdate(&player.save);
        assert_eq!(player.home.records().0[0].seed.name(), seed);
    }

    fs::write(&player.save, text.replacen("\n(Step", "\n(Stop", 1)).unwrap();
    for _ in 0..2 {
        assert_eq!(player.home.records().1.len(), 1, "damage is told each time");
    }
    fs::remove_file(&player.save).unwrap();
    assert_eq!(player.home.records(), (Vec::new(), Vec::new()));
    assert!(!player.summary().exists());
}

#[test]
fn runs_are_listed_where_no_summary_can_be_written() {
    let player = Player::new();
    fs::write(player.folder.path().join("summaries"), "in the way").unwrap();
    player.assert_true_to_the_save();
}

#[test]
fn a_run_that_was_just_played_needs_no_replay() {
    let player = Player::new();
    let (mut loaded, mut file) = SaveFile::resume(&player.save, player.home.saves()).unwrap();
    let end = loaded.run.turns() + 40;
    play_until(&mut loaded.run, Until::Turn(end));
    file.sync(&loaded.run).unwrap();
    player.home.note_saved(&file, &loaded.run);
    drop(file);
    // While the save is fresh its bytes are compared, and there is nothing to store.
    let tomorrow = SystemTime::now() + Duration::from_secs(86_400);
    let save = fs::File::options().write(true).open(&player.save).unwrap();
    save.set_modified(tomorrow).unwrap();
    assert!(player.is_summary_believed());
}
