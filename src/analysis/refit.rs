//! Fitting the forecast again, after a change to the game or its data.

use std::sync::Arc;

use super::trial::{Player, trial};
use crate::bot::Skill;
use crate::forecast::fitting::{fit, played_fights};
use crate::forecast::{Tuning, Venue};
use crate::generator::{Difficulty, Generator, Setup};
use crate::seed::{Seed, cases};

/// Fits the built-in figures again to so many runs of each of three bots.
fn refitted(runs: u64) -> Tuning {
    let generator = Arc::new(Generator::new(Setup::standard(Difficulty::Normal)).unwrap());
    let mut plays = Vec::new();
    for skill in [Skill::Careful, Skill::Sneak, Skill::Casual] {
        for number in 1..=runs {
            plays.push((
                skill,
                Seed::new(&format!("tune {skill:?}0")).numbered(number),
            ));
        }
    }
    let fights = crate::parallel::map(&plays, |(skill, seed)| {
        let player = Player {
            skill: *skill,
            ..Player::default()
        };
        let run = trial(&generator, seed, None, &player).unwrap();
        let mut fights = Vec::new();
        for chapter in run.chapters() {
            let venue = Venue::new(run.content(), Tuning::built_in(), &chapter.level().floor);
            fights.extend(played_fights(&venue, &chapter.account(run.content())));
        }
        // The casual bot is not the best play, but it alone often fights a group in its room.
        fights.retain(|fight| *skill != Skill::Casual || fight.is_a_group_in_its_room());
        fights
    });
    fit(
        &Vec::from_iter(fights.into_iter().flatten()),
        Tuning::built_in().clone(),
    )
}

#[test]
#[ignore = "plays hundreds of runs, and prints the tables for data/forecast.ron"]
fn refit_the_forecast() {
    let tuning = refitted(cases(240));
    println!(
        "lands: {:?},\npieces: {:?},\npieces_in_their_room: {:?},\nkinds: {:?},",
        tuning.lands, tuning.pieces, tuning.pieces_in_their_room, tuning.kinds
    );
}

#[test]
fn a_monsters_answer_lands_about_as_often_as_the_forecast_has_it() {
    let commonest = |tuning: &Tuning| tuning.lands[&crate::forecast::fitting::COMMONEST];
    let (now, fitted) = (commonest(&refitted(3)), commonest(Tuning::built_in()));
    assert!(
        (now - fitted).abs() < 0.12,
        "{now} against {fitted}: fit data/forecast.ron again"
    );
}
