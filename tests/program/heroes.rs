//! Heroes, challenges and offers, from the command line.

use std::collections::BTreeSet;

use crate::Desk;

const RELEASE_1_DATA: [(&str, &str); 4] = [
    ("world.ron", include_str!("../release1/data/world.ron")),
    (
        "monsters.ron",
        include_str!("../release1/data/monsters.ron"),
    ),
    ("items.ron", include_str!("../release1/data/items.ron")),
    ("hazards.ron", include_str!("../release1/data/hazards.ron")),
];

#[test]
fn every_listed_hero_plays_the_same_floors_and_its_save_verifies() {
    let desk = Desk::new();
    let list = desk.output("heroes");
    let names: Vec<_> = list
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    assert_eq!((names.len(), names[0]), (5, "delver"));
    let mut seen = BTreeSet::new();
    for name in names {
        let line =
            format!("bot --seed heroes --depth 4 --difficulty easy --hero {name} --json --save .");
        let record = desk.objects(&line).remove(0);
        assert_eq!(record["hero"], name);
        let floor = &record["floors"][0];
        let choices = &floor["offers"][0]["choices"];
        seen.insert(format!(
            "{} {} {} {choices}",
            floor["idea"], floor["monsters"], floor["designed"]
        ));
        let save = record["save"].as_str().unwrap();
        let reply = desk.run(&format!("replay {save} --verify --json"));
        assert_eq!(reply.status, 0, "{}", reply.err);
        assert_eq!(
            serde_json::from_str::<serde_json::Value>(&reply.out).unwrap(),
            record
        );
    }
    assert_eq!(seen.len(), 1, "{seen:?}");
}

#[test]
fn a_run_puts_eight_choices_to_the_hero_and_its_reliquaries_repeat_nothing() {
    let desk = Desk::new();
    let relics = desk.output("relics");
    for record in desk.objects("bot --seed offers --count 2 --difficulty 0..0 --json") {
        let floors = record["floors"].as_array().unwrap();
        let offers = |floor: &serde_json::Value| floor["offers"].as_array().unwrap().clone();
        let taken = floors.iter().flat_map(offers).filter(|offer| {
            let choices = offer["choices"].as_array().unwrap();
            (2..=3).contains(&choices.len()) && choices.contains(&offer["taken"])
        });
        assert!(taken.count() >= 8, "{record}");
        // The floors without a guardian have no altar of relics.
        let plain = floors
            .iter()
            .filter(|floor| ![3, 6, 10].contains(&floor["depth"].as_i64().unwrap()));
        let mut shown = Vec::new();
        for offer in plain.flat_map(offers) {
            let names = offer["choices"].as_array().unwrap().iter();
            shown.extend(names.map(|name| name.as_str().unwrap().to_owned()));
        }
        shown.retain(|name| relics.lines().any(|line| line.starts_with(name)));
        let different = shown.iter().collect::<BTreeSet<_>>().len();
        assert!(different == shown.len() && different >= 12, "{shown:?}");
    }
}

#[test]
fn challenges_stack_and_raise_the_score_and_a_relic_makes_it_practice() {
    let desk = Desk::new();
    let run = |more: &str| {
        let line = format!("bot --seed score --depth 1 --difficulty 0..0 --json{more}");
        desk.objects(&line).remove(0)
    };
    let score = |more| run(more)["score"].as_u64().unwrap();
    let (plain, harder) = (
        score(""),
        score(" --challenge noisy,weary --challenge noisy"),
    );
    assert_eq!(harder, plain * 125 / 100);
    assert!(run(" --relic hourglass")["practice"] == true && run("")["practice"] == false);
}

#[test]
fn a_wrong_hero_challenge_or_relic_is_refused_with_the_right_one() {
    for (flag, meant) in [
        ("--hero dancr", "dancer"),
        ("--challenge noisey", "noisy"),
        ("--relic hourglas", "hourglass"),
        ("--relic bread", "unknown relic"),
    ] {
        let reply = Desk::new().run(&format!("bot {flag}"));
        assert!(
            reply.status == 1 && reply.err.contains(meant),
            "{}",
            reply.err
        );
    }
}

#[test]
fn any_data_file_of_release_1_can_be_mixed_with_the_built_in_ones() {
    for (name, text) in RELEASE_1_DATA {
        let desk = Desk::new();
        desk.write(name, text);
        let record = desk
            .objects("bot --seed mixed --difficulty 10..20 --data . --json")
            .remove(0);
        let floors = record["floors"].as_array().unwrap();
        assert_eq!(record["outcome"], "won", "{name}");
        assert_eq!(
            floors
                .iter()
                .filter(|floor| floor["guardian"].is_string())
                .count(),
            3,
            "{name}"
        );
    }
}
