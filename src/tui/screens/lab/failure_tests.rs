//! The lab on floors that fail, on packs, and with a stage kept.

use crossterm::event::KeyCode;

use super::tests::{Desk, RULESET, desk, lab_on, read, unfair};
use crate::tui::session::Input;

fn failing(text: &str) -> Desk {
    let desk = desk();
    std::fs::write(&desk.file, text).unwrap();
    Desk {
        lab: lab_on(desk.file.to_str().unwrap(), Some(desk.file.clone()), 1),
        ..desk
    }
}

#[test]
fn the_moves_that_strand_the_hero_are_drawn_and_listed() {
    let strands = RULESET.replace(
        "d:vault{key k} -> h",
        "d:vault{key k} -[lock j]- f:hall -> :cave; d -- :hall{key j}",
    );
    let mut desk = failing(&strands);
    let lab = &mut desk.lab;
    lab.shows("failed attempt 1")
        .shows("rule \"key on a loop\"")
        .shows("1. take the");
    lab.shows("and the exit is out of reach");
    let last = lab.text();
    assert_ne!(lab.keys("h").text(), last);
    assert_eq!(lab.keys("l").text(), last);
    lab.keys("\t\tl")
        .shows("\"key on a loop\" matches")
        .keys("f")
        .shows("failed attempt 2");
}

#[test]
fn a_derivation_that_never_ends_in_a_mission_can_be_stepped_through() {
    let stuck = RULESET.replace(
        "start: \"s:stairs{start} --",
        "non_terminals: [\"X\"], start: \":X -- s:stairs{start} --",
    );
    let mut desk = failing(&stuck);
    desk.lab
        .shows("no rule removed the non-terminal `X`")
        .keys("\t\t");
    desk.lab
        .input(Input::Key(KeyCode::End.into()))
        .shows("shape 5/5");
    failing(&RULESET.replace("Times(6)", "Exhaust"))
        .lab
        .shows("never stops")
        .keys("\t\tll")
        .shows("shape 1/");
}

#[test]
fn a_floor_that_stops_working_keeps_the_last_one_and_shows_its_failure_on_request() {
    let mut desk = desk();
    desk.lab.keys("f").shows("No attempt at this floor failed");
    std::fs::write(&desk.file, unfair()).unwrap();
    desk.lab
        .input(Input::Tick)
        .shows("f shows")
        .keys("f")
        .shows("failed attempt 1");
    desk.lab
        .shows("the exit cannot be reached")
        .keys("\x1b")
        .shows("bench · floor 1");
}

#[test]
fn a_rule_that_was_not_used_says_why() {
    let cases = [
        ("find: \"a:arena -- b\"", "no room is `a:arena`"),
        (
            "depths: (2, 3), find: \"a -- b\"",
            "its `depths` are 2 to 3",
        ),
        (
            "unless: [\"a .. b\"], find: \"a -- b\"",
            "`unless` forbids it",
        ),
    ];
    for (find, wanted) in cases {
        let mut desk = failing(&RULESET.replace("find: \"a:hall -- b:hall\"", find));
        let text = desk.lab.keys("\t\t\tj").text_at(200, 40);
        assert!(text.contains(wanted), "{text}");
    }
    let mut desk = desk();
    let text = desk.lab.keys("\t\tl\tj").text_at(200, 40);
    assert!(
        text.contains("At the step on show: no room is `a:hall`"),
        "{text}"
    );
}

#[test]
fn a_kept_stage_stays_and_the_rolled_floor_is_the_one_that_is_played() {
    let played = |keys: &str| {
        let mut lab = lab_on("delve", None, 1);
        lab.keys(keys).keys("p").run().game().floor().clone()
    };
    let (first, map, contents) = (played(""), played("ccd"), played("cd"));
    assert_eq!(map.mission.areas, first.mission.areas);
    assert_ne!(map.tiles, first.tiles);
    let ends = |floor: &crate::floor::Floor| {
        Vec::from_iter(floor.mission.passages.iter().map(|it| (it.from, it.to)))
    };
    assert_eq!(ends(&contents), ends(&first));
    assert_ne!(contents.mission.areas, first.mission.areas);
    assert_ne!(played("ccdd").tiles, map.tiles);
    assert_eq!(played("ccdsbench\r"), first);
}

#[test]
fn extent_can_be_made_a_target() {
    let mut desk = desk();
    desk.lab
        .keys("Twidth = 20..90\r\t\t\t\t")
        .shows("20..90")
        .keys("w");
    assert!(read(&desk.file).contains("(measure: Width, ranges: [(20, 90)])"));
    desk.lab
        .keys("Twidht=1..2\r")
        .shows("did you mean `width`?");
}

#[test]
fn a_packs_rooms_and_data_are_read_again_and_unsaved_changes_outlast_them() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    std::fs::create_dir(folder.path().join("rooms")).unwrap();
    write(
        "ruleset.ron",
        &RULESET
            .replace("format: 1", "format: 2")
            .replace("s:stairs{start}", "s:stairs{start, template den}"),
    );
    write("rooms/den.txt", "###'###\n'.....'\n#.....#\n###'###");
    let mut lab = lab_on(
        folder.path().to_str().unwrap(),
        Some(folder.path().into()),
        1,
    );
    lab.keys("\t\t\t+").shows("bench*");
    write("rooms/den.txt", "###'###\n'..\t..'\n###'###");
    lab.input(Input::Tick).shows("a tab");
    write("rooms/den.txt", "#'#####\n'.....#\n#######");
    write(
        "hazards.ron",
        &include_str!("../../../../data/hazards.ron").replace("damage: 3", "damage: 9"),
    );
    lab.input(Input::Tick).shows("bench*").keys("wp");
    let game = lab.run().game();
    assert_eq!(
        game.floor().rooms[game.floor().mission.start.index()]
            .tiles
            .len(),
        5
    );
    assert_eq!(game.content().hazards().next().unwrap().1.damage, 9);
    assert!(read(&folder.path().join("ruleset.ron")).contains("weight: 4"));
}
