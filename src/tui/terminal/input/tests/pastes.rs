//! An unmarked paste does no lasting harm, and a script's commands are still played.

use super::*;
use crate::run::Outcome;
use crate::tui::screens::lab::tests::{Desk, RULESET, desk, read};
use crate::tui::screens::screen::Reads;
use crate::tui::screens::viewer::Viewer;
use crate::tui::tests::comforts::hunted;

#[test]
fn a_run_is_not_abandoned_by_text_that_came_with_the_question() {
    for text in ["QA", "QA.", "Q2\r", "Q2\n", "..QA"] {
        let mut player = Player::in_peace();
        player
            .send(text)
            .screen
            .shows("Abandon the run for good")
            .shows("press it again");
        assert_eq!(player.screen.run().outcome(), Outcome::Playing, "{text:?}");
        assert_eq!(
            player.after(0, "A").screen.run().outcome(),
            Outcome::Abandoned,
            "{text:?}"
        );
    }
    assert_eq!(
        Player::in_peace()
            .send("Q")
            .send("lA")
            .screen
            .run()
            .outcome(),
        Outcome::Playing
    );
    assert_eq!(
        Player::in_peace().send("Q\x1b[B\r").screen.run().outcome(),
        Outcome::Abandoned
    );
    assert!(
        Player::in_peace()
            .send("Qs")
            .screen
            .app
            .context
            .session
            .is_none()
    );
}

#[test]
fn a_word_does_not_mark_a_run_as_assisted() {
    for text in ["Dish", "Do", "Dim", "Doom", "Dad", "a.Dish", "fDish"] {
        let mut player = Player::in_peace();
        assert!(player.send(text).is_untouched(), "{text:?}");
        player.screen.shows("taken for pasted text");
    }
    for text in ["Dish", "rat", "ro"] {
        let mut player = Player::at(Harness::new(|_| Box::new(Viewer::new(hunted()))));
        player.send(text).screen.shows("taken for pasted text");
    }
}

#[test]
fn the_overlay_and_quitting_still_work_in_a_burst() {
    for (keys, ends_on) in [
        ("D", Reads::Overlay),
        ("D\tjlg", Reads::Overlay),
        ("Djl\x1b", Reads::Map),
        ("DD.m ", Reads::Map),
    ] {
        let mut player = Player::in_peace();
        assert!(
            player.send(keys).screen.run().record(None).assisted,
            "{keys:?}"
        );
        assert_eq!(player.screen.app.reads(), ends_on, "{keys:?}");
    }
    for keys in ["llllS", "DS", "DjjS", "QA.S"] {
        let mut player = Player::in_peace();
        assert!(!player.send(keys).screen.app.is_running(), "{keys:?}");
        assert_eq!(player.screen.run().outcome(), Outcome::Playing);
    }
}

#[test]
fn the_lab_ignores_text() {
    let Desk {
        lab,
        file,
        folder: _folder,
    } = desk();
    let mut player = Player::at(lab);
    player
        .send("\t\t\t")
        .send("a-b view")
        .screen
        .shows("taken for pasted text")
        .shows("key on a loop 3");
    player.send("=7\r").screen.shows("key on a loop 7");
    assert_eq!(read(&file), RULESET);
}

#[test]
fn the_lab_writes_and_discards_only_for_a_key_that_came_by_itself() {
    let Desk { lab, file, folder } = desk();
    let mut player = Player::at(lab);
    for text in ["\t\t\t+w", "le", "rr", "qq"] {
        player
            .send(text)
            .screen
            .shows("press it again")
            .shows("bench*");
        assert_eq!(read(&file), RULESET, "{text:?}");
    }
    player.screen.shows("There are unsaved changes");
    player.send("w");
    assert_eq!(read(&file), RULESET.replace("weight: 3", "weight: 4"));

    let [first, second] = ["a.txt", "b.txt"].map(|name| folder.path().join(name));
    player
        .send(&format!("x{}\r", first.display()))
        .screen
        .shows("a.txt_");
    assert!(!first.exists());
    player
        .send("\r")
        .send("x")
        .send(&format!("{}\r", second.display()));
    assert!(first.exists() && second.exists());
}
