//! Offers, slots and the story of a run, as a player meets them.

use super::*;
use crate::run::morgue;

#[test]
fn an_offer_tells_what_each_choice_does_and_the_story_tells_what_was_left() {
    let run = staged("s -- t; s [rewards=reliquary]", |hero, content| {
        for name in ["hourglass", "pavise", "alembic"] {
            hero.take(content, content.item_named(name).unwrap());
        }
    });
    let content = Arc::clone(run.content());
    let choices = run.game().floor().offers[0].what.clone();
    let new = choices
        .iter()
        .position(|&id| !run.game().hero().state.holds(id))
        .unwrap();
    let taken = content.item(choices[new]);
    let mut screen = Harness::playing(run);
    for _ in 0..5 {
        let view = screen.run().game().view();
        if view.choices_at(view.hero().pos).is_none() {
            screen.keys("o");
        }
    }
    screen.shows("see what is on offer");
    let text = screen.keys("a").text_at(200, 24);
    assert!(
        choices
            .iter()
            .all(|&id| text.contains(&content.item(id).describe())),
        "{text}"
    );
    screen
        .keys(&(new + 1).to_string())
        .shows("Leave what for it?");
    screen.keys("2").shows("You leave the pavise.");
    assert!(screen.run().game().hero().state.holds(choices[new]));

    let story = morgue(screen.run());
    let left = choices.iter().map(|&id| &content.item(id).name);
    assert!(left.into_iter().all(|name| story.contains(name)), "{story}");
    assert!(
        story.contains(&format!("Took {}; left", taken.name)),
        "{story}"
    );
    assert!(story.contains("Gave up pavise."), "{story}");
    screen.keys("QA").input(Input::Tick).shows("Gave up");
}

#[test]
fn the_title_menu_chooses_a_hero_and_challenges() {
    let mut screen = Harness::new(|_| Box::new(crate::tui::screens::title::Title::default()));
    screen.keys("hcaabb\x1bn").shows("As the shade");
    let record = screen.run().record(None);
    assert_eq!(
        (&*record.hero, &record.challenges[..]),
        ("shade", &["noisy".to_owned()][..])
    );
    assert!(record.ranked);
}

#[test]
fn the_days_bring_every_hero_and_every_challenge() {
    let content = Content::builtin();
    let outfit = |day| crate::run::Outfit::of_the_day(&content, &Seed::new("daily").numbered(day));
    let outfits: Vec<_> = (1..=60).map(outfit).collect();
    assert!(
        content
            .heroes()
            .all(|(id, _)| outfits.iter().any(|it| it.hero == Some(id)))
    );
    assert!(
        content
            .challenges()
            .all(|(id, _)| outfits.iter().any(|it| it.challenges == [id]))
    );
}
