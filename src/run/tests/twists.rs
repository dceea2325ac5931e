use super::*;
use crate::game::{Daring, Event, Thing};
use crate::mission::dot;

#[test]
fn a_save_holds_its_machines_and_all_that_they_did() {
    let text = r#"graph { keydelve=1 start=s exit=e s -- a -- b -- s; b -- c -- d -- e
        a [machine=slab, rewards=coins] b [machine=fire, rewards=coins] c [machine=ambush, rewards=coins]
        s [twists=carrier, keys="red key", monsters=rat] s -- v [locks="red key"] }"#;
    let mut setup = Setup::standard(Difficulty::Easy);
    let read_dot = dot::read(
        &Source::new("a.dot", text),
        &setup.content,
        1,
        dot::Labels::All,
    );
    setup.options.mission = Some(read_dot.unwrap().0);
    setup.options.difficulty = Difficulty::Range(crate::estimate::Span::new(1, 9));
    let mut run = Run::new(
        Arc::new(Generator::new(setup).unwrap()),
        Seed::new("twists"),
    )
    .unwrap();
    loop {
        let view = run.game().revealed();
        let is_wanted = |pos| {
            view.monster_at(pos).is_some()
                || view.springs(pos)
                || matches!(view.thing_at(pos), Some(Thing::Key(_)))
        };
        let Some(route) = view.route(Daring::ANYTHING, is_wanted) else {
            break;
        };
        run.play(Command::Step(route.steps[0].0)).unwrap();
    }
    let text = text_of(&run);
    for word in [
        "Dropped", "Shut", "Released", "Tripped", "Woke", "Covered", "Turned",
    ] {
        assert!(text.contains(word), "{word}");
    }
    assert_eq!(read(&text).unwrap().run.game(), run.game());

    // What a machine says is the save's own, and is checked like any stranger's text.
    let renamed = read(&text.replace("It is an ambush", "Boo")).unwrap().run;
    let mut events = renamed.chapter().turns().iter().flat_map(|turn| &turn.1);
    let says_boo = |event: &Event| matches!(*event, Event::Tripped(room) if renamed.game().machine_in(room).unwrap().sprung.contains("Boo"));
    assert!(events.any(says_boo));
    assert!(read(&text.replace("It is an ambush", "\\u{1b}[2J")).is_err());

    // The first line has the mission too, for making its floor again.
    let mut setup = run.header.setup.clone();
    let areas = &mut setup.options.mission.as_mut().unwrap().areas;
    let fitted = areas
        .iter_mut()
        .find_map(|area| area.machine.as_mut())
        .unwrap();
    fitted.monsters.push(crate::content::ids::MonsterId(999));
    assert!(Generator::new(setup).is_err());
}

#[test]
fn a_save_holds_its_floors_names_and_landmark_and_checks_them() {
    let generator = Generator::new(Setup::standard(Difficulty::Easy)).unwrap();
    let run = Run::new(Arc::new(generator), Seed::new("names")).unwrap();
    let (text, level) = (text_of(&run), run.chapter().level());
    let again = read(&text).unwrap().run;
    let names = |it: &crate::generator::Level| {
        [&it.name, &it.region, &it.look, &it.idea].map(|name| name.clone().unwrap())
    };
    assert_eq!(names(again.chapter().level()), names(level));
    assert_eq!(again.game().floor().landmark, level.floor.landmark);
    // Each of these follows the last letter of a text.
    for end in ["\",region:", "\",look:", "\",sight:", "\",room:"] {
        let damaged = text.replace(end, &format!("\\u{{1b}}{end}"));
        assert!(damaged != text && read(&damaged).is_err(), "{end}");
    }
}
