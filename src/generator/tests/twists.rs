//! Twists as rulesets ask for them.

use super::*;
use crate::mission::Twist;

/// A ruleset of one fixed shape, whose climb can only take things out, and wants to.
fn shaped(start: &str, options: Options) -> Generator {
    let text = format!(
        r#"(format: 2, name: "mine", extends: "adams", start: "{start}", stages: [], attempts: 1,
            targets: [(measure: Difficulty, ranges: [(1, 1)])],
            objects: [
                (name: "crowd", run: Exhaust, rules: [
                    (name: "crowd", find: "a{{lockdown, #monster < 2}}", replace: "a{{monster rat}}")]),
                (name: "strip", run: Climb, rules: [
                    (name: "monster", find: "a{{monster m}}", replace: "a{{!monster m}}"),
                    (name: "hazard", find: "a{{hazard h}}", replace: "a{{!hazard h}}"),
                    (name: "reward", find: "a{{reward r}}", replace: "a{{!reward r}}")])])"#
    );
    let setup = Setup::from_source(Source::new("mine.ron", &text), PathBuf::new()).unwrap();
    // The repair might lock the way round the slab.
    let options = Options {
        skip_repair: true,
        ..options
    };
    Generator::new(Setup { options, ..setup }).unwrap()
}

const ALL: &str = "s:stairs{start} -- a:arena{carrier, lockdown, key k, monster strong};
    s -- g:corridor{gauntlet, hazard spikes, hazard spikes} -- h:hall -[lock k]- e:stairs{exit};
    h -[lock k]- v:vault{showcase, reward coins}; h -- m:vault{machine any, reward coins};
    h -- t:hall{machine slab, reward coins} -- s";

#[test]
fn the_climb_leaves_what_the_shape_rules_put_in_twisted_rooms() {
    let (mut machines, mut crowds) = (BTreeSet::new(), BTreeSet::new());
    for level in sample(&shaped(ALL, Options::default()), 6, 25) {
        let areas = &level.floor.mission.areas;
        let room = |twist| areas.iter().find(|area| area.has(twist)).unwrap();
        assert!(room(Twist::Carrier).carried_key().is_some());
        let monsters = &room(Twist::Lockdown).monsters;
        assert_ne!(
            monsters[0],
            Content::builtin().monster_named("rat").unwrap()
        );
        crowds.insert(monsters.len());
        assert_eq!(
            (
                room(Twist::Gauntlet).hazards.len(),
                room(Twist::Showcase).rewards.len()
            ),
            (2, 1)
        );
        let fitted: Vec<_> = areas
            .iter()
            .filter_map(|area| area.machine.as_ref())
            .collect();
        assert_eq!(fitted.len(), 2);
        machines.extend(fitted.iter().map(|it| it.machine.name.clone()));
    }
    assert!(crowds.contains(&1), "what the object rules added may go");
    assert_eq!(
        machines.len(),
        crate::content::machine::Machine::all().len(),
        "{machines:?}"
    );
}

#[test]
fn a_peaceful_floor_keeps_only_the_harmless_twists() {
    let difficulty = Difficulty::Range(crate::estimate::Span::new(0, 0));
    for level in sample(
        &shaped(
            ALL,
            Options {
                difficulty,
                ..Options::default()
            },
        ),
        6,
        5,
    ) {
        let areas = level.floor.mission.areas.iter();
        assert!(
            areas
                .clone()
                .flat_map(|area| &area.twists)
                .eq([&Twist::Showcase])
        );
        assert!(
            areas
                .filter_map(|area| area.machine.as_ref())
                .map(|it| &it.machine.name)
                .eq(["slab"])
        );
    }
}

#[test]
fn twists_need_format_2() {
    let text = extending("start: \"s:stairs{start} -- e:stairs{exit, lockdown}\"");
    let error = from_text(&text).err().unwrap().to_string();
    assert!(error.contains("`lockdown` needs `format: 2`"), "{error}");
}
