//! The rows of data/, each tried with its own numbers.

use std::collections::HashSet;
use std::mem::discriminant;

use super::*;
use crate::content::Trait;

fn sketch(picture: &str) -> Sketch {
    Sketch::with(Content::builtin(), picture)
}

#[test]
fn every_trait_style_and_hazard_rule_in_use_has_a_row_in_the_fixture() {
    let rules = |content: Arc<Content>| {
        let traits = content
            .monsters()
            .flat_map(|(_, kind)| kind.forms())
            .flat_map(|kind| kind.traits.iter())
            .map(discriminant);
        let styles = content
            .items()
            .filter_map(|(_, item)| Some(discriminant(&item.weapon()?.style)));
        let hazards = content.hazards().map(|(_, kind)| discriminant(&kind.rule));
        (
            HashSet::<_>::from_iter(traits),
            HashSet::<_>::from_iter(styles),
            HashSet::<_>::from_iter(hazards),
        )
    };
    let (used, tested) = (rules(Content::builtin()), rules(Content::for_test()));
    assert!(
        used.0.is_subset(&tested.0) && used.1.is_subset(&tested.1) && used.2.is_subset(&tested.2)
    );
}

#[test]
fn every_monster_hurts_a_hero_who_stands_by() {
    for (id, kind) in Content::builtin().monsters() {
        let mut game = sketch("... @Z. ...").monster(id).start();
        (0..6).for_each(|_| _ = game.play(Command::Wait));
        assert!(game.lost() > 0, "{}", kind.name);
    }
}

#[test]
fn every_weapon_strikes_for_its_rating_and_its_price() {
    for (_, item) in Content::builtin().items() {
        let Some(weapon) = item.weapon() else {
            continue;
        };
        let mut game = sketch("@Z..").holding(&item.name).start();
        let Turn(_, events) = game.play(Command::Step(Dir::E)).unwrap();
        assert!(
            events.contains(&Event::Hit(Who(0), weapon.rating.into())),
            "{}",
            item.name
        );
        assert_eq!(
            game.hero.state.energy,
            10 - i32::from(weapon.energy),
            "{}",
            item.name
        );
    }
}

#[test]
fn every_hazard_hurts_the_hero_and_monsters_alike() {
    for (_, kind) in Content::builtin().hazards() {
        let (name, damage) = (&kind.name, i32::from(kind.damage));
        assert_eq!(
            sketch("@^").hazard(name).start().keys("l").lost(),
            damage,
            "{name}"
        );
        assert_eq!(
            sketch("@.^Z").hazard(name).start().keys("..").wounds(),
            [damage],
            "{name}"
        );
    }
}

#[test]
fn each_guardian_of_release_1_is_shelled_against_all_but_its_regions_tool() {
    let content = Content::with_shelled_guardians();
    for region in &content.world().regions {
        let kind = content.monster(content.monster_named(&region.guardian).unwrap());
        assert!(
            kind.traits
                .iter()
                .any(|rule| matches!(rule, Trait::Shelled { armour: 1.., .. }))
        );
        for tool in Tool::ALL {
            let mut game = Sketch::with(Arc::clone(&content), &format!("@{}", kind.glyph))
                .tool(tool)
                .start();
            game.play(Command::Tool(tool, Pos::new(1, 0))).unwrap();
            assert_eq!(
                game.view().is_shelled(&game.monsters[0]),
                tool != region.tool,
                "{}",
                kind.name
            );
        }
    }
}
