//! What is learnt of a player from the journal, and what is said of a floor afterwards.

use super::*;
use crate::forecast::{Tuning, Venue, surprises};
use crate::game::Event;

fn played_by(skill: Skill, slips: u8, seed: &str, depth: u32) -> Run {
    let mut run = Run::new(generator(), Seed::new(seed)).unwrap();
    let mut bot = Bot::new(skill).slipping(slips, run.seed());
    while run.chapter().depth() < depth && bot.step(&mut run).unwrap() {}
    run
}

#[test]
fn each_style_of_play_is_told_from_its_journal_alone() {
    let styles = [
        (Skill::Careful, 0),
        (Skill::Careful, 20),
        (Skill::Sneak, 0),
        (Skill::Hoarder, 0),
        (Skill::Reckless, 0),
    ];
    let habits = parallel::map(&styles, |&(skill, slips)| {
        played_by(skill, slips, "habits", 7).habits()
    });
    let [careful, clumsy, sneak, hoarder, reckless] = habits[..] else {
        unreachable!("there are five styles");
    };
    assert!(
        (85..115).contains(&careful.fight_cost.percent()),
        "{careful:?}"
    );
    assert!(
        clumsy.fight_cost.percent() > careful.fight_cost.percent() + 5,
        "{clumsy:?}"
    );
    assert!(
        reckless.fight_cost.percent() > careful.fight_cost.percent() + 15,
        "{reckless:?}"
    );
    assert!(
        careful.draws_off.percent() > reckless.draws_off.percent(),
        "{careful:?}"
    );
    assert!(
        clumsy.stumbles.per_mille > careful.stumbles.per_mille,
        "{clumsy:?}"
    );
    assert!(
        sneak.dares.percent() + 30 < hoarder.dares.percent(),
        "{sneak:?}"
    );

    assert!(
        careful.cures_at.percent() >= 67 && hoarder.cures_at.percent() <= 33,
        "{hoarder:?}"
    );
}

#[test]
fn one_who_keeps_to_the_way_and_runs_past_monsters_is_learnt_to() {
    let run = played("hurried", Until::Depth(5), 0);
    let (level, content) = (run.chapters()[3].level(), run.content());
    let mut account = run.chapters()[3].account(content);
    let learnt = |account: &_| {
        Habits::of_a_stranger().after(
            &Venue::new(content, Tuning::built_in(), &level.floor),
            account,
        )
    };
    let thorough = learnt(&account);
    account.clashes.clear();
    for room in level.floor.mission.area_ids() {
        account.entered[room.index()] = level.primary_path.contains(&room);
    }
    let hurried = learnt(&account);
    assert!(
        thorough.explores.percent() > 85 && hurried.explores.percent() < 70,
        "{hurried:?}"
    );
    assert!(
        thorough.fights.percent() > 85 && hurried.fights.percent() < 70,
        "{hurried:?}"
    );
}

#[test]
fn an_account_puts_every_point_of_damage_in_some_room() {
    let run = played_by(Skill::Careful, 10, "accounts", 6);
    for chapter in run.chapters() {
        let mut damage = 0;
        for event in chapter.turns().iter().flat_map(|turn| &turn.1) {
            if let Event::Hurt(_, points) | Event::Pierced(_, points) = *event {
                damage += i32::from(points);
            }
        }
        let rooms = surprises(
            &chapter.level().floor,
            chapter.outlook().unwrap(),
            &chapter.account(run.content()),
        );
        assert_eq!(rooms.iter().map(|room| room.took).sum::<i32>(), damage);
    }
}

#[test]
fn a_floor_that_cost_more_names_the_room_that_did_it() {
    let run = played_by(Skill::Careful, 25, "blamed", 5);
    let dearer = run.chapters().iter().filter(|it| it.is_cleared());
    let chapter = dearer.max_by_key(|it| it.actual() - it.forecast()).unwrap();
    let rooms = surprises(
        &chapter.level().floor,
        chapter.outlook().unwrap(),
        &chapter.account(run.content()),
    );
    let worst = rooms.last().unwrap();
    let told = chapter.explained(run.content(), true).unwrap();
    assert!(
        told.contains(&format!("cost {},", chapter.actual())),
        "{told}"
    );
    assert!(
        told.ends_with(&format!(
            "took {} health and shield, where {} was forecast.",
            worst.took, worst.foreseen
        )),
        "{told}"
    );
}

#[test]
fn earlier_runs_give_the_starting_point_and_the_save_keeps_it() {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::locate(Some(folder.path())).unwrap();
    assert_eq!(home.habits(), Habits::of_a_stranger());
    let earlier = played_by(Skill::Reckless, 0, "earlier", 4);
    SaveFile::new(home.saves()).sync(&earlier).unwrap();
    let practice = Playback::new(played("practice", Until::Turn(5), 0)).take_over();
    SaveFile::new(home.saves()).sync(&practice).unwrap();
    let habits = home.habits();
    assert!(habits == earlier.habits() && habits.floors >= 2);

    let start =
        |habits| Run::whole(generator(), Seed::new("later"), &Outfit::default(), habits).unwrap();
    let (mut known, mut unknown) = (start(habits), start(Habits::of_a_stranger()));
    assert!(known.chapter().forecast() > unknown.chapter().forecast());
    drop(folder);
    let mut resumed = read(&text_of(&known)).unwrap().run;
    for run in [&mut known, &mut unknown, &mut resumed] {
        play_until(run, Until::Depth(3));
    }
    assert_eq!(resumed.record(None), known.record(None));
    assert!(known.chapter().level().floor == unknown.chapter().level().floor);
}

#[test]
fn an_old_save_keeps_its_forecasts_and_teaches_the_floors_that_follow() {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("saves/unfinished.ron");
    let mut run = load(&path).unwrap().run;
    let (old, depth) = (run.record(None).floors, run.chapter().depth());
    assert!(
        old.iter()
            .all(|floor| floor.range().is_none() && floor.risk.is_none())
    );
    play_until(&mut run, Until::Depth(depth + 1));
    let floors = read(&text_of(&run)).unwrap().run.record(None).floors;
    assert!(
        floors
            .iter()
            .zip(&old)
            .all(|(now, old)| (now.forecast, now.risk) == (old.forecast, None))
    );
    assert_eq!(floors[old.len()].habits.unwrap().floors, old.len() as u16);
}

#[test]
fn a_forecast_that_cannot_be_true_is_damage() {
    let text = text_of(&played("tampered", Until::Turn(3), 0));
    for (true_part, false_part) in [
        ("deaths_per_mille:", "deaths_per_mille:200"),
        ("(room:", "(room:99"),
        ("low:", "low:99"),
        ("fight_cost:(per_mille:", "fight_cost:(per_mille:2"),
    ] {
        let floor = text.find("\nFloor(").unwrap();
        let changed = text[..floor].to_owned() + &text[floor..].replacen(true_part, false_part, 1);
        let fault = read(&changed).map(drop).unwrap_err().to_string();
        assert!(
            fault.contains("the forecast does not fit the floor"),
            "{false_part}: {fault}"
        );
    }
}

#[test]
fn adaptive_floors_follow_the_player_within_their_bounds_and_are_not_ranked() {
    let generator = Arc::new(Generator::new(Setup::standard(Difficulty::Adaptive)).unwrap());
    let start = |fight_cost| {
        let mut habits = Habits::of_a_stranger();
        (habits.fight_cost.per_mille, habits.fight_cost.evidence) = (fight_cost, 200);
        let hero = generator.reference_hero(5).clone();
        Run::knowing(
            Arc::clone(&generator),
            Seed::new("form"),
            5..=10,
            hero,
            habits,
        )
        .unwrap()
    };
    let (deft, clumsy) = (start(400), start(3000));
    let bounds = Tuning::built_in().adaptive;
    assert_eq!(
        [&deft, &clumsy].map(|run| run.chapter().descent().pitch),
        [100, bounds.least]
    );
    assert!(clumsy.chapter().designed() * 3 < deft.chapter().designed() * 2);

    let mut run = Run::new(generator, Seed::new("form")).unwrap();
    play_until(&mut run, Until::Depth(4));
    let record = read(&text_of(&run)).unwrap().run.record(None);
    assert!(!record.ranked && record.difficulty == "adaptive");
    assert!(record.floors.iter().any(|floor| floor.pitch > 100));
    for pair in record.floors.windows(2) {
        assert!(
            (bounds.least..=(pair[0].pitch + bounds.rise).clamp(100, bounds.most))
                .contains(&pair[1].pitch)
        );
    }
}
