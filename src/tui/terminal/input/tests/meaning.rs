//! What plays a turn, and what does not.

use super::*;
use crate::game::{Command, Event};
use crate::grid::Dir;
use crate::run::Outcome;
use crate::tui::screens::title::Title;
use crate::tui::screens::viewer::Viewer;
use crate::tui::tests::comforts::hunted;
use crate::tui::tests::played_until;

fn commands(player: &Player) -> Vec<Command> {
    player
        .screen
        .run()
        .chapter()
        .turns()
        .iter()
        .map(|turn| turn.0)
        .collect()
}

/// The bytes of a click on the hero, which waits a turn.
fn click_on_hero(player: &mut Player) -> String {
    player.screen.text();
    let hero = player.screen.app.cursor();
    format!("\x1b[<0;{};{}M", hero.x + 1, hero.y + 1)
}

#[test]
fn esc_and_an_arrow_cancel_and_then_step() {
    let mut player = Player::in_peace();
    player
        .send("i")
        .send("\x1b\x1b[D")
        .send("\x1b\x1b[C")
        .send("x")
        .send("\x1bh");
    assert_eq!(
        commands(&player),
        [Dir::W, Dir::E, Dir::W].map(Command::Step)
    );
    assert!(!player.screen.run().record(None).assisted);
}

#[test]
fn an_arrow_that_a_slow_link_splits_steps_only_if_it_was_meant_for_the_map() {
    let mut player = Player::in_peace();
    assert!(player.send("i").send("\x1b").send("[D").is_untouched());
    assert_eq!(
        commands(player.send("\x1b").send("[D")),
        [Command::Step(Dir::W)]
    );
}

#[test]
fn alt_and_a_letter_play_nothing() {
    let mut player = Player::in_peace();
    assert!(
        player
            .send("\x1bD")
            .send("\x1b.\x1b.\x1b.")
            .send("\x1b\t")
            .send("\x1bh")
            .is_untouched()
    );
    player.screen.shows("Alt-h is not bound");
    assert_eq!(player.send("\x1b..").turns(), 2);
    assert!(!player.send("\x1bS").screen.app.is_running());
}

#[test]
fn an_esc_that_was_meant_does_not_cost_the_next_key() {
    for keys in ["\x1b\x1bh", "i\x1bh", "i\x1b\x1bh", "x\x1bh", "?\x1bh"] {
        assert_eq!(
            commands(Player::in_peace().send(keys)),
            [Command::Step(Dir::W)],
            "{keys:?}"
        );
    }
    assert!(Player::in_peace().send("\x1b").send("\x1bh").is_untouched());
    assert_eq!(
        commands(Player::in_peace().send("o\x1b."))[1..],
        [Command::Wait]
    );
    for opener in ["", "i"] {
        assert_eq!(
            Player::on(hunted()).send(opener).send("\x1b\t").turns(),
            hunted().turns() + 1
        );
    }
}

#[test]
fn a_paste_is_ignored_on_the_map_and_in_its_menus() {
    let texts = [
        "hello, QA",
        "hello",
        "is this ok",
        "Dear Sir,\r\nQA",
        "https://a.b/lll",
        "look here",
        "Question",
    ];
    for (opener, text) in ["", "i", "Q", "x", "m"]
        .into_iter()
        .flat_map(|opener| texts.map(|text| (opener, text)))
    {
        let mut player = Player::in_peace();
        let before = player.send(opener).screen.app.reads();
        player
            .send(&format!("\x1b[200~{text}\x1b[201~"))
            .screen
            .shows("Pasted text is ignored");
        player.send(text).screen.shows("taken for pasted text");
        assert!(
            player.is_untouched() && player.screen.app.reads() == before,
            "{text:?} after {opener:?}"
        );
    }
    assert!(Player::in_peace().send("look out").is_untouched());
    assert!(
        Player::in_peace()
            .send("\x1b[200~llll\x1b[201~")
            .is_untouched()
    );
}

#[test]
fn the_rest_of_an_unmarked_paste_is_ignored_with_it() {
    let mut player = Player::in_peace();
    assert!(
        player
            .after(0, "hello, ")
            .after(60, "Q")
            .after(60, "A.")
            .is_untouched()
    );
    assert_eq!(player.send(".").turns(), 1);
}

#[test]
fn a_paste_is_text_in_a_prompt() {
    for paste in ["\x1b[200~hello,\r\nQA\n\x1b[201~", "hello, QA"] {
        let mut player = Player::at(Harness::new(|_| Box::new(Title::default())));
        player.send("s").send(paste).screen.shows("hello, QA_");
        assert_eq!(player.send("\r..").turns(), 2);
    }
}

#[test]
fn a_paste_does_not_work_the_replay() {
    let mut player = Player::at(Harness::new(|_| Box::new(Viewer::new(hunted()))));
    assert!(
        player
            .send("take me there")
            .screen
            .app
            .context
            .session
            .is_none()
    );
    player.send("g03\r").screen.shows("Turn 3/");
}

#[test]
fn commands_that_come_together_are_all_played() {
    for (keys, turns) in [
        ("....", 4),
        ("hlhl", 4),
        ("..m .", 3),
        ("i\x1b\x1b[D\x1b[C", 2),
        (".ic\x1b..", 3),
        ("x \n.", 1),
        (".e", 1),
    ] {
        assert!(Player::in_peace().send(keys).turns() >= turns, "{keys:?}");
    }
    assert_eq!(Player::in_peace().send(&".".repeat(200)).turns(), 200);
    let mut one_by_one = Harness::playing(staged("s -- t", |_, _| ()));
    let mut player = Player::in_peace();
    player.send("ooo");
    assert!(player.turns() > 0 && player.turns() == one_by_one.keys("ooo").run().turns());
    assert_eq!(
        Player::in_peace()
            .send("Q")
            .send("A")
            .screen
            .run()
            .outcome(),
        Outcome::Abandoned
    );
}

#[test]
fn a_held_key_walks_on_while_nothing_happens() {
    let mut held = Player::in_peace();
    let mut tapped = Player::in_peace();
    for key in ["h"; 12].into_iter().chain(["\x1b[C"; 12]) {
        held.after(33, key);
        tapped.send(key);
    }
    assert!(held.turns() > 2 && commands(&held) == commands(&tapped));
}

#[test]
fn a_held_key_stops_at_the_first_wound_and_works_again_when_pressed_again() {
    let is_wound = |event: &Event| matches!(event, Event::Hurt(..) | Event::Marked(_));
    let alarms = |player: &Player| {
        let turns = &player.screen.run().chapter().turns()[hunted().turns()..];
        turns
            .iter()
            .filter(|turn| turn.1.iter().any(is_wound))
            .count()
    };
    for (gap, bytes) in [(33, "."), (90, "."), (33, "...."), (33, "\x1b[E")] {
        let mut player = Player::on(hunted());
        for _ in 0..30 {
            player.after(gap, bytes);
        }
        assert_eq!(alarms(&player), 1);
        let turns = player.screen.shows("let go of").run().turns();
        assert_eq!(player.after(150, ".").after(150, ".").turns(), turns + 2);
    }
}

#[test]
fn a_held_key_stops_when_a_blow_is_marked() {
    let is_marked = |run: &Run| run.game().view().threats().next().is_some();
    let mut run = played_until(staged("s -- t; t [monsters=boar]", |_, _| ()), is_marked);
    let marked_on = run.turns();
    let last = run.chapter().turns()[marked_on - 1].0;
    run.rewind(marked_on - 1);
    let key = match last {
        Command::Step(dir) => &"kulnjbhy"[dir as usize..][..1],
        _ => ".",
    };
    let mut player = Player::on(run);
    assert_eq!(player.send(&key.repeat(5)).turns(), marked_on);
    assert!(is_marked(player.screen.run()));
}

#[test]
fn with_the_mouse_off_neither_clicks_nor_the_wheel_walk() {
    let mut player = Player::in_peace().with_settings("(mouse: false)");
    let click = click_on_hero(&mut player);
    assert!(
        player
            .send(&click)
            .send(&"\x1b[A".repeat(3))
            .send(&"\x1bOB".repeat(5))
            .is_untouched()
    );
    assert_eq!(player.send("\x1b[A").turns(), 1);
}

#[test]
fn the_click_that_gives_the_focus_does_nothing() {
    let mut player = Player::in_peace();
    let click = click_on_hero(&mut player);
    player.send("\x1b[O").after(500, "\x1b[I").after(20, &click);
    player.send("\x1b[O").send(&click).send("\x1b[I");
    assert!(player.is_untouched());
    assert_eq!(player.send(&click).turns(), 1);
}

#[test]
fn no_turn_passes_while_the_window_is_too_small() {
    let mut player = Player::in_peace();
    let click = click_on_hero(&mut player);
    let turns = player.send("o").turns();
    player.screen.frame(30, 10);
    player.screen.input(crate::tui::session::Input::Tick);
    assert_eq!(player.send("..o").send(&click).send("QA").turns(), turns);
    assert!(matches!(player.send("\x03").orders[..], [Order::Interrupt]));
    assert!(!player.send("S").screen.app.is_running());
}

#[test]
fn keypad_5_shift_tab_and_ctrl_j_fire() {
    let mut player =
        Player::in_peace().with_settings(r#"(keys: {"Shift-Tab": Wait, "Ctrl-j": Wait})"#);
    assert_eq!(
        player
            .send("\x1b[E")
            .send("\x1b[G")
            .send("\x1b[Z")
            .send("\n")
            .turns(),
        4
    );
    // Unbound, a line feed is Enter.
    assert_eq!(
        Player::in_peace()
            .send("Q2")
            .send("\n")
            .screen
            .run()
            .outcome(),
        Outcome::Abandoned
    );
}

#[test]
fn a_key_that_is_not_bound_says_so() {
    let mut player = Player::in_peace();
    player
        .send("ддд")
        .screen
        .shows("The key д is not bound. Is the keyboard in another layout?");
    player
        .send("O")
        .screen
        .shows("The key O is not bound. Is Caps Lock on?");
    player
        .send("i")
        .send("ф")
        .screen
        .shows("The key ф is not bound");
    assert!(player.is_untouched());
    Player::at(Harness::new(|_| Box::new(Title::default())))
        .send("N")
        .screen
        .shows("Caps Lock");
}
