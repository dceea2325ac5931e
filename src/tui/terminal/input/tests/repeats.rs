//! A key that is held, against the same key sent several times at once.

use super::*;
use crate::autopilot::{is_dire, next_blow};
use crate::game::{Command, Daring, Event, View};
use crate::grid::{Dir, Pos};
use crate::tui::tests::played_until;

fn key_of(dir: Dir) -> &'static str {
    &"kulnjbhy"[dir as usize..][..1]
}

/// A run in which the hero is two steps in one direction from taking a risk, and that direction.
fn facing_a_risk(mission: &str) -> (Run, Dir) {
    let lined_up = |view: View, from: Pos| {
        let is_risky = |pos, dir| {
            view.step_from(pos, dir)
                .is_some_and(|step| step.1 != Daring::NOTHING)
        };
        Dir::CARDINAL.into_iter().find(|&dir| {
            let first = view.step_from(from, dir);
            first.is_some_and(|(to, dares)| dares == Daring::NOTHING && is_risky(to, dir))
        })
    };
    let way_there = |run: &Run| {
        let view = run.game().view();
        view.route(Daring::NOTHING, |pos| lined_up(view, pos).is_some())
    };
    let mut run = played_until(staged(mission, |_, _| ()), |run| way_there(run).is_some());
    for (dir, _) in way_there(&run).unwrap().steps {
        run.play(Command::Step(dir)).unwrap();
    }
    let dir = lined_up(run.game().view(), run.game().hero().pos).unwrap();
    (run, dir)
}

#[test]
fn a_held_key_stops_before_a_risk_that_a_fresh_press_or_a_script_takes() {
    for (mission, why) in [
        (
            r#"s [keys="small key"]; s -- t [locks="small key"]"#,
            "spends a key",
        ),
        ("s -- t [dir=forward]", "is a drop"),
        (
            r#"s -- b -- t; b [kind=corridor, hazards="spikes,spikes,spikes"]"#,
            "crosses the spikes",
        ),
    ] {
        let (run, dir) = facing_a_risk(mission);
        let key = key_of(dir);
        let before = run.turns();
        let mut held = Player::on(run.clone());
        for _ in 0..10 {
            held.after(30, key);
        }
        assert_eq!(held.turns(), before + 1, "{why}");
        held.screen.shows(why).shows(&format!("Let go of {key}"));
        assert_eq!(held.send(key).turns(), before + 2, "{why}");

        let mut tapped = Player::on(run.clone());
        tapped.send(key).send(key).send(key).send(key);
        assert_eq!(
            Player::on(run).send(&key.repeat(4)).turns(),
            tapped.turns(),
            "{why}"
        );
    }
}

/// A hero who set out with so much health, and has just been struck by the first of several foes.
fn in_a_long_fight(health: i32) -> Run {
    let mut run = staged(
        r#"s -- t; t [monsters="berserker, berserker, berserker"]"#,
        |hero, _| {
            hero.health = health;
            hero.max_health = 400;
            hero.shield = 0;
        },
    );
    let is_struck = |run: &Run| {
        let last = run.chapter().turns().last();
        last.is_some_and(|turn| turn.1.iter().any(|event| matches!(event, Event::Hurt(..))))
    };
    run = played_until(run, |run| next_blow(run.game().view()).is_ok());
    while !is_struck(&run) {
        run.play(next_blow(run.game().view()).unwrap()).unwrap();
    }
    run
}

#[test]
fn a_few_blows_that_were_sent_together_are_all_struck() {
    let run = in_a_long_fight(400);
    let view = run.game().view();
    let before = run.turns();
    let towards = Dir::towards(view.hero().pos, view.monsters()[0].pos).unwrap();
    for key in ["\t", key_of(towards)] {
        assert_eq!(
            Player::on(run.clone()).send(&key.repeat(4)).turns(),
            before + 4,
            "{key:?}"
        );
        let mut held = Player::on(run.clone());
        for _ in 0..10 {
            held.after(30, key);
        }
        assert_eq!(held.screen.times_said("let go of"), 1, "{key:?}");
        assert_eq!(
            held.turns(),
            Player::on(run.clone()).send("....").turns(),
            "{key:?}"
        );
    }
}

#[test]
fn blows_that_were_sent_together_stop_at_the_fifth_wound_or_at_low_health() {
    for (health, most) in [(400, 5), (100, 1)] {
        let run = in_a_long_fight(health);
        assert_eq!(is_dire(run.game().view()), most == 1);
        let mut player = Player::on(run);
        player.send(&"\t".repeat(40)).screen.shows("let go of");
        assert_eq!(
            player.screen.app.context.session.as_ref().unwrap().alarms(),
            most
        );
    }
}
