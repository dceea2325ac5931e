//! The panel and the menus at 80x24, and the keys of a floor on every display.

use std::collections::BTreeSet;

use super::*;
use crate::mission::{KeyId, KeyKind};
use crate::run::tests::generator;
use crate::tui::draw::key_glyphs::KeyGlyphs;

fn give(hero: &mut HeroState, content: &Content, names: &[&str]) {
    for name in names {
        hero.take(content, content.item_named(name).unwrap());
    }
}

#[test]
fn a_key_leaves_the_panel_once_it_has_opened_its_door() {
    let mission = r#"s [keys="red key"]; s -- a [locks="red key"]; a -- t"#;
    let run = staged(mission, |hero, content| give(hero, content, &["elixir"]));
    let holding = played_until(run, |run| !run.game().hero().keys.is_empty());
    Harness::playing(holding.clone()).shows("Keys ─");
    let through = played_until(holding, |run| run.game().view().has_served(KeyId::new(0)));
    let mut screen = Harness::playing(through);
    assert!(
        !screen
            .shows("You open the red door")
            .shows("! elixir")
            .text()
            .contains("Keys ─")
    );
    screen.keys("G").shows("Keys held: red key");
}

#[test]
fn no_items_rule_is_cut_off() {
    let content = Content::builtin();
    for (_, item) in content.items().filter(|(_, item)| item.weapon().is_some()) {
        let mut screen = Harness::playing(staged("s -- t", |hero, content| {
            give(hero, content, &[&item.name])
        }));
        let text = screen.keys("i").text();
        let inside: Vec<_> = text
            .lines()
            .filter_map(|line| line.split('│').nth(1))
            .flat_map(str::split_whitespace)
            .collect();
        assert!(inside.join(" ").contains(&item.describe()), "{text}");
    }
}

fn displays() -> Vec<Display> {
    let depths = [
        Colours::True,
        Colours::Ansi256,
        Colours::Ansi16,
        Colours::Mono,
    ];
    let variants = |colours| {
        [(false, false), (true, true)].map(|(light, ascii)| Display {
            colours,
            light,
            ascii,
            ..FULL_COLOUR
        })
    };
    depths.into_iter().flat_map(variants).collect()
}

#[test]
fn the_keys_of_a_floor_differ_on_every_display() {
    let mut runs = vec![staged(
        r#"s -- t; s [keys="gold key, copper key, blue key, violet key, red key, ruby key, small key, boss key"]"#,
        |_, _| (),
    )];
    for depth in [4, 7, 10] {
        runs.push(
            Run::over(
                generator(),
                Seed::new("hues"),
                depth..=depth,
                generator().reference_hero(depth).clone(),
            )
            .unwrap(),
        );
    }
    let home = Home::locate(Some("unused".as_ref())).unwrap();
    for (display, colour_blind) in displays()
        .into_iter()
        .flat_map(|it| [(it, false), (it, true)])
    {
        let context = Context::new(
            home.clone(),
            Settings {
                colour_blind,
                ..Settings::new(display)
            },
        );
        for view in runs.iter().map(|run| run.game().view()) {
            let glyphs = KeyGlyphs::new(view, &context);
            let mut looks = BTreeSet::new();
            for (index, key) in view.all_keys().iter().enumerate() {
                let glyph = glyphs.key(KeyId::new(index));
                let colour = if colour_blind {
                    None
                } else {
                    Some(display.shown(context.theme.rgb(glyph.ink)))
                };
                let is_new = looks.insert((glyph.symbol(display.ascii), format!("{colour:?}")));
                assert!(
                    is_new || matches!(key.kind, KeyKind::Tool(_)),
                    "{} on {display:?}",
                    key.name
                );
            }
        }
    }
}

#[test]
fn a_key_and_its_door_share_a_number_only_where_colour_fails() {
    let mission =
        r#"s [keys="blue key, red key"]; s -- a [locks="blue key"]; s -- t [locks="red key"]"#;
    let mut screen = Harness::playing(played_until(staged(mission, |_, _| ()), |run| {
        run.game().hero().keys.len() == 2
    }));
    screen
        .shows("♀ red key")
        .shows("+ red door")
        .app
        .context
        .settings
        .display
        .colours = Colours::Mono;
    screen
        .shows("♀ blue key")
        .shows("1 red key")
        .shows("1 red door");
}

#[test]
fn sixteen_colours_keep_the_eight_hues_apart() {
    use crate::mission::Hue::*;
    let display = Display {
        colours: Colours::Ansi16,
        ..FULL_COLOUR
    };
    for colour_blind in [false, true] {
        let theme = crate::tui::preferences::theme::Theme::new(colour_blind);
        let shown = |hue| display.shown(theme.rgb(crate::tui::preferences::theme::Ink::Hue(hue)));
        assert!(shown(Yellow) != shown(Orange) && shown(Blue) != shown(Violet));
        let hues = [Red, Blue, Green, Yellow, Violet, Cyan, Orange, White].map(shown);
        assert!(
            colour_blind || (1..hues.len()).all(|index| !hues[..index].contains(&hues[index])),
            "{hues:?}"
        );
    }
}
