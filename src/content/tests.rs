use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use super::*;
use crate::source::{Source, Warnings};

impl Content {
    /// Tables whose numbers a test may rely on.
    pub fn for_test() -> Arc<Content> {
        static FIXTURE: LazyLock<Arc<Content>> = LazyLock::new(|| {
            Source::new("fixture.ron", include_str!("fixture.ron"))
                .parse_ron()
                .unwrap()
        });
        Arc::clone(&FIXTURE)
    }
}

impl Content {
    /// The test tables with slots, an offer, and a relic called `charm` that has these perks.
    pub fn for_test_with(perks: &[perk::Perk]) -> Arc<Content> {
        let mut content = Content::clone(&Content::for_test());
        let rows = r#"[
            (name: "pebble", size: Large, weight: 1, kind: Relic([])),
            (name: "feather", size: Large, weight: 1, kind: Relic([])),
            (name: "stall", size: Large, kind: Offer(of: Relics, choices: 2, price: 10))]"#;
        let mut items: Vec<Item> = Source::new("rows", rows).parse_ron().unwrap();
        items.push(Item {
            name: "charm".into(),
            kind: ItemKind::Relic(perks.to_vec()),
            ..items[0].clone()
        });
        content.items.extend(items);
        content.world.slots = Some(world::Slots {
            weapons: 2,
            relics: 1,
        });
        Arc::new(content)
    }
}

impl Content {
    /// The built-in data with release 1's guardians, whose shells are broken by tools.
    pub fn with_shelled_guardians() -> Arc<Content> {
        let old = include_str!("../../tests/release1/data/monsters.ron");
        let old: Vec<MonsterKind> = crate::source::Source::new("monsters.ron", old)
            .parse_ron()
            .unwrap();
        let mut content = Content::clone(&Content::builtin());
        for kind in old.into_iter().filter(|kind| kind.guardian) {
            let id = content.monster_named(&kind.name).unwrap();
            content.monsters[id.index()] = kind;
        }
        for region in &mut content.world.regions {
            region.guardians.clear();
        }
        Arc::new(content)
    }
}

impl HeroState {
    /// A starting hero who also has the named weapons.
    pub fn for_test(content: &Content, weapons: &[&str]) -> HeroState {
        let weapons = ["short sword"]
            .iter()
            .chain(weapons)
            .map(|name| name.to_string())
            .collect();
        let spec = HeroSpec {
            health: 40,
            shield: 10,
            energy: 10,
            weapons,
            pack: vec![],
            treasure: 0,
            relics: vec![],
        };
        spec.resolve(content).unwrap()
    }
}

fn load_with(file: &str, text: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(file), text).unwrap();
    Content::load(folder.path()).unwrap_err().to_string()
}

#[test]
fn the_built_in_tables_are_full() {
    let content = Content::builtin();
    let placed = content
        .monsters()
        .filter(|(_, kind)| kind.floors.first() > 0);
    let rules: BTreeSet<_> = placed
        .map(|(_, kind)| format!("{:?}", kind.traits))
        .collect();
    let styles: BTreeSet<_> = content
        .items()
        .filter_map(|(_, item)| Some(item.weapon()?.style.describe()))
        .collect();
    assert!(rules.len() >= 24 && styles.len() >= 8 && content.hazards().len() >= 5);
    assert!(
        content
            .items()
            .filter(|(_, item)| item.weapon().is_none())
            .count()
            >= 16
    );
    for region in &content.world().regions {
        let guardian = content.monster(content.monster_named(&region.guardian).unwrap());
        assert!(guardian.guardian);
        for name in &region.guardians {
            let guardian = content.monster(content.monster_named(name).unwrap());
            assert!(guardian.guardian && !guardian.phases.is_empty(), "{name}");
            assert!(
                guardian
                    .forms()
                    .all(|it| it.weakness().is_none() && !it.advice.is_empty()),
                "{name}"
            );
        }
    }
    // Kinds may share a glyph only if they are placed on different floors.
    for (id, kind) in content.monsters() {
        for (_, twin) in content.monsters().take(id.index()) {
            let span = |it: &MonsterKind| {
                if it.floors.is_unset() {
                    it.boss_on
                } else {
                    it.floors
                }
            };
            let (own, other) = (span(kind), span(twin));
            let are_apart = own.last() < other.first() || other.last() < own.first();
            let never_meet = are_apart && !own.is_unset() && !other.is_unset();
            assert!(kind.glyph != twin.glyph || never_meet, "{}", kind.name);
        }
    }
}

#[test]
fn a_wrong_name_is_pointed_at() {
    let error = load_with(
        "items.ron",
        "[(name: \"tea\", size: Small, kind: Treasure(1)),\n (name: \"box\", size: Small, kind: Chest([\"tee\"]))]",
    );
    assert!(
        error.contains("items.ron:2:43: unknown item `tee`; did you mean `tea`?"),
        "{error}"
    );
}

#[test]
fn data_that_is_not_used_as_written_is_warned_of() {
    let (world, monsters) = (
        include_str!("../../data/world.ron"),
        include_str!("../../data/monsters.ron"),
    );
    let cases = [
        (
            "monster.ron",
            monsters.to_owned(),
            "monster.ron: is not read; did you mean to call it `monsters.ron`?",
        ),
        (
            "Items.ron.txt",
            String::new(),
            "did you mean to call it `items.ron`?",
        ),
        (
            "worlds.ron",
            String::new(),
            "did you mean to call it `world.ron`?",
        ),
        (
            "keys.ron",
            "[]".to_owned(),
            "keys.ron: is not read: only world.ron",
        ),
        (
            "monsters.ron",
            monsters.replace("[Steals(5)]", "[Steals(5), Steals(9)]"),
            "cutpurse has Steals(9) after",
        ),
        (
            "world.ron",
            world.replace("(tool: Grapple", "(tool: Bombs"),
            "lists Bombs twice",
        ),
        (
            "world.ron",
            world.replace("health: 20", "health: 200"),
            "more than 100 is read as 100",
        ),
        (
            "world.ron",
            world.replace("Rime King", "rat"),
            "rat has no `guardian: true`",
        ),
        (
            "keys.ron",
            include_str!("../../data/keys.ron").to_owned(),
            "",
        ),
        ("mine.ron", String::new(), ""),
    ];
    for (file, text, wanted) in cases {
        let (folder, mut warnings) = (tempfile::tempdir().unwrap(), Warnings::default());
        std::fs::write(folder.path().join("world.ron"), world).unwrap();
        std::fs::write(folder.path().join(file), text).unwrap();
        Content::load_and_warn(folder.path(), &mut warnings).unwrap();
        let said: String = warnings.iter().map(ToString::to_string).collect();
        assert!(
            said.contains(wanted) && warnings.iter().len() == usize::from(!wanted.is_empty()),
            "{file}: {said}"
        );
    }
}

#[test]
fn data_in_a_newer_format_is_refused_by_its_number() {
    assert!(
        load_with("world.ron", "(format: 3, weather: Fog)").contains("format 3, which is newer")
    );
}

#[test]
fn endless_splitting_is_refused() {
    let text = include_str!("../../data/monsters.ron")
        .replace("Splits(\"slimelet\")", "Splits(\"slime\")");
    assert!(
        load_with("monsters.ron", &text).contains("slime brings forth a kind that itself splits")
    );
}

#[test]
fn damage_falls_on_the_shield_first() {
    let mut hero = HeroState::for_test(&Content::builtin(), &[]);
    hero.hurt(7);
    hero.hurt(7);
    assert_eq!((hero.health, hero.shield), (36, 0));
}

#[test]
fn difficulty_is_the_mean_of_the_worst_and_the_last_strain() {
    let mut hero = HeroState::for_test(&Content::builtin(), &[]);
    let mut strain = Strain::new(&hero, &hero);
    hero.hurt(30);
    strain.observe(&hero);
    hero.apply(Effect::Heal(10));
    strain.observe(&hero);
    assert_eq!(strain.difficulty(), (60 + 40) / 2);
}

#[test]
fn a_weapon_is_only_as_good_as_the_energy_for_it() {
    let content = Content::for_test();
    let mut hero = HeroState::for_test(&content, &["great axe"]);
    let troll = content.monster_named("moss troll").unwrap();
    let fresh = hero.fight_cost(&content, troll);
    hero.energy = 0;
    let spent = hero.fight_cost(&content, troll);
    assert!(fresh.energy > 0 && spent.energy == 0 && fresh.damage < spent.damage);
}

#[test]
fn the_manual_lists_the_traits_that_a_duel_leaves_out() {
    let content = Content::builtin();
    let after_a_fight = |content: &Content, monster| {
        let mut hero = HeroState::for_test(content, &[]);
        hero.pay(content, monster, hero.fight_cost(content, monster));
        hero
    };
    let (mut all, mut counted) = (BTreeSet::new(), BTreeSet::new());
    for (id, kind) in content.monsters() {
        for (index, rule) in kind.traits.iter().enumerate() {
            let name: String = format!("{rule:?}")
                .chars()
                .take_while(char::is_ascii_alphabetic)
                .collect();
            let with = |traits: &[Trait]| {
                let mut changed = Content::clone(&content);
                changed.monsters[id.index()].traits = traits.to_vec().into();
                after_a_fight(&changed, id)
            };
            let others = [&kind.traits[..index], &kind.traits[index + 1..]].concat();
            // One trait may count only beside another, or only without it.
            if with(&kind.traits) != with(&others) || with(std::slice::from_ref(rule)) != with(&[])
            {
                counted.insert(name.clone());
            }
            all.insert(name);
        }
    }
    let manual = include_str!("../../docs/content.md")
        .split("and these traits:")
        .nth(1)
        .unwrap();
    let is_left_out = |name: &String| {
        let mut each = content
            .monsters()
            .flat_map(|(_, kind)| kind.traits.iter().zip(kind.costs()));
        each.any(|(rule, cost)| {
            format!("{rule:?}").starts_with(name) && *cost == traits::Cost::LeftOut
        })
    };
    for name in &all {
        assert_eq!(is_left_out(name), !counted.contains(name), "{name}");
    }
    let listed = manual
        .split('.')
        .next()
        .unwrap()
        .split('`')
        .skip(1)
        .step_by(2);
    assert_eq!(
        listed.collect::<Vec<_>>(),
        all.difference(&counted).collect::<Vec<_>>()
    );
}

#[test]
fn phases_must_be_few_and_in_order_and_their_traits_are_checked() {
    let error_of = |spoil: fn(&mut MonsterKind)| {
        let mut content = Content::clone(&Content::builtin());
        let king = content.monster_named("Rime King").unwrap();
        spoil(&mut content.monsters[king.index()]);
        let text = ron::to_string(&content).unwrap();
        let read: Content = ron::from_str(&text).unwrap();
        read.check().err().map(|error| error.to_string())
    };
    assert_eq!(error_of(|_| ()), None);
    let spoilers: [fn(&mut MonsterKind); 4] = [
        |kind| kind.phases.reverse(),
        |kind| kind.phases[0].at = 100,
        |kind| kind.phases[1].told.push('\x1b'),
        |kind| kind.phases[1].traits = vec![Trait::Shoots(99)].into(),
    ];
    for spoil in spoilers {
        assert!(error_of(spoil).unwrap().contains("Rime King"));
    }
}
