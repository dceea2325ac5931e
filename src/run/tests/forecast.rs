//! The forecast knows all of the game's content, and moves the right way with it.

use serde_json::{Value, json};

use super::*;
use crate::content::FittedMachine;
use crate::content::machine::Machine;
use crate::content::perk::Perk;
use crate::content::{ItemKind, Trait};
use crate::forecast::{Forecast, Outlook, Tuning, Venue, Visitor};
use crate::generator::Level;
use crate::mission::Twist;

/// Floors that between them have everything that a perk can bear on.
static LEVELS: LazyLock<Vec<Level>> = LazyLock::new(|| {
    let generator = Generator::new(Setup::standard(Difficulty::Normal)).unwrap();
    let level = |depth| generator.level(&Seed::new("foretold"), depth).unwrap();
    let mut levels = Vec::from([4, 6, 9, 10].map(level));
    let flood = generator
        .content()
        .modifiers()
        .find(|(_, it)| it.floods > 0);
    levels[0].floor.modifier = flood.map(|(id, _)| id);
    let mission = &mut levels[0].floor.mission;
    let armoured = generator.content().monster_named("stag beetle").unwrap();
    mission
        .area_mut(mission.exit)
        .monsters
        .extend([armoured; 3]);
    levels
});

/// A change to the tables, to a floor, to the hero or to the player.
#[derive(Clone)]
struct Case {
    content: Arc<Content>,
    level: Level,
    hero: HeroState,
    habits: Habits,
}

impl Case {
    fn all() -> impl Iterator<Item = Self> {
        LEVELS.iter().map(|level| {
            let mut case = Self {
                content: Content::builtin(),
                level: level.clone(),
                hero: level.reference.clone(),
                habits: Habits::of_a_stranger(),
            };
            (case.hero.relics, case.hero.treasure) = (Vec::new(), 60);
            case.hero.health -= 10;
            case.give("healing draught");
            case
        })
    }

    fn give(&mut self, name: &str) {
        self.hero
            .take(&self.content, self.content.item_named(name).unwrap());
    }

    fn edit_tables(&mut self, edit: impl FnOnce(&mut Value)) {
        let mut tables = serde_json::to_value(&*self.content).unwrap();
        edit(&mut tables);
        self.content = Arc::new(serde_json::from_value(tables).unwrap());
    }

    /// Makes the alembic into something else, and gives it to the hero.
    fn give_a(&mut self, kind: ItemKind) {
        let index = self.content.item_named("alembic").unwrap().index();
        self.edit_tables(|tables| tables["items"][index]["kind"] = json!(kind));
        self.give("alembic");
    }

    fn give_all_monsters(&mut self, traits: &[Trait]) {
        self.edit_tables(|tables| {
            for kind in tables["monsters"].as_array_mut().unwrap() {
                kind["traits"] = json!(traits);
            }
        });
    }

    fn forecast(&self) -> (i32, Outlook) {
        let visitor = Visitor {
            habits: &self.habits,
            arrival: &self.hero,
            reference: &self.level.reference,
        };
        let forecast = Forecast::of(
            &Venue::new(&self.content, Tuning::built_in(), &self.level.floor),
            visitor,
        );
        (forecast.likely, forecast.outlook)
    }
}

/// Whether the forecast of some floor differs between `make(case, false)` and `make(case, true)`.
fn matters(make: impl Fn(&mut Case, bool)) -> bool {
    Case::all().any(|case| {
        let [without, with] = [false, true].map(|has_it| {
            let mut case = case.clone();
            make(&mut case, has_it);
            case.forecast()
        });
        without != with
    })
}

/// What a change adds to the forecasts of all the floors together, and to their risks.
fn effect_of(change: impl Fn(&mut Case)) -> (i32, f64) {
    let (mut cost, mut risk) = (0, 0.0);
    for mut case in Case::all() {
        let before = case.forecast();
        change(&mut case);
        let after = case.forecast();
        cost += after.0 - before.0;
        risk += after.1.risk() - before.1.risk();
    }
    (cost, risk)
}

fn once_each<T>(all: impl Iterator<Item = T>, name: impl Fn(&T) -> String) -> Vec<T> {
    let by_name: std::collections::BTreeMap<_, _> = all.map(|it| (name(&it), it)).collect();
    by_name.into_values().collect()
}

/// "Hits(Afar, )" for any amount.
fn shape(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}").replace(|letter: char| letter.is_ascii_digit() || letter == '-', "")
}

#[test]
fn every_trait_counts() {
    let tables = [Content::builtin(), Content::for_test()];
    let kinds = tables
        .iter()
        .flat_map(|it| it.monsters())
        .flat_map(|(_, kind)| kind.forms());
    let traits = once_each(kinds.flat_map(|kind| kind.traits.to_vec()), shape);
    assert!(traits.len() > 35);
    let counts = parallel::map(&traits, |rule| {
        matches!(rule, Trait::Steals(_))
            || matters(|case, has_it| case.give_all_monsters(&vec![rule.clone(); has_it.into()]))
    });
    for (rule, counts) in traits.iter().zip(counts) {
        assert!(counts, "the forecast does not know {rule:?}");
    }
}

#[test]
fn every_perk_counts() {
    let content = Content::builtin();
    let mut perks: Vec<Perk> = content
        .items()
        .flat_map(|(_, it)| it.perks().to_vec())
        .collect();
    perks.extend(content.heroes().flat_map(|(_, it)| it.perks.clone()));
    perks.extend(content.challenges().flat_map(|(_, it)| it.perks.clone()));
    perks.extend(content.modifiers().flat_map(|(_, it)| it.perks.clone()));
    // The stairs have given their rest before the forecast begins.
    perks.retain(|perk| !matches!(perk, Perk::Rest(..)));
    let perks = once_each(perks.into_iter(), shape);
    let counts = parallel::map(&perks, |&perk| {
        matters(|case, has_it| {
            case.give("felt slippers");
            case.give("eel skin");
            case.edit_tables(|tables| {
                tables["heroes"][0]["perks"] = json!(vec![perk; has_it.into()])
            });
            case.hero.kind = case.content.heroes().next().map(|(id, _)| id);
        })
    });
    for (perk, counts) in perks.iter().zip(counts) {
        assert!(counts, "the forecast does not know {perk:?}");
    }
}

#[test]
fn every_thing_in_the_pack_and_every_style_of_weapon_counts() {
    let content = Content::builtin();
    for (_, item) in content.items() {
        let counts = match item.kind {
            ItemKind::Carried(_) | ItemKind::Instant(_) => matters(|case, has_it| {
                (case.hero.shield, case.hero.energy) = (0, 0);
                if has_it {
                    case.give(&item.name);
                }
            }),
            ItemKind::Weapon(weapon) if weapon.style != crate::content::Style::Plain => {
                matters(|case, has_it| {
                    let style = if has_it {
                        weapon.style
                    } else {
                        crate::content::Style::Plain
                    };
                    case.give("winged sandals");
                    case.hero.weapons.clear();
                    case.give_a(ItemKind::Weapon(crate::content::Weapon {
                        energy: 0,
                        style,
                        ..weapon
                    }));
                })
            }
            _ => true,
        };
        assert!(counts, "the forecast does not know the {}", item.name);
    }
}

#[test]
fn every_hazard_and_machine_that_does_harm_counts() {
    let content = Content::builtin();
    for (id, kind) in content.hazards().filter(|(_, kind)| !kind.is_worked()) {
        let counts = matters(|case, has_it| {
            let mission = &mut case.level.floor.mission;
            let start = mission.area_mut(mission.start);
            (start.twists, start.hazards) =
                (vec![Twist::Gauntlet], vec![id; 3 * usize::from(has_it)]);
            mission.held.clear();
        });
        assert!(counts, "the forecast does not know {}", kind.name);
    }
    for machine in Machine::all().iter().filter(|it| !it.is_harmless()) {
        let fitted = FittedMachine::new(machine, &content, 4, &Default::default()).unwrap();
        let counts = matters(|case, has_it| {
            let mission = &mut case.level.floor.mission;
            let start = mission.area_mut(mission.start);
            start.rewards = vec![content.item_named("coins").unwrap()];
            start.machine = Some(fitted.clone());
            if !has_it {
                let slab = Machine::all().iter().find(|it| it.is_harmless()).unwrap();
                start.machine = FittedMachine::new(slab, &content, 4, &Default::default()).ok();
            }
            mission.held.clear();
        });
        assert!(counts, "the forecast does not know the {}", machine.name);
    }
}

#[test]
fn help_lowers_the_forecast_and_harm_raises_it() {
    for name in ["headsman's hood", "leech tooth", "greatsword", "elixir"] {
        let (cost, risk) = effect_of(|case| case.give(name));
        assert!(cost < 0 && risk < 0.0, "{name}: {cost} {risk}");
    }
    assert!(effect_of(|case| case.hero.health = 12).1 > 0.5);
    let (cost, risk) = effect_of(|case| case.habits.fight_cost.per_mille = 600);
    assert!(cost < -40 && risk < -0.3, "{cost} {risk}");
    assert!(effect_of(|case| case.habits.explores.per_mille = 0).1 < 0.0);
    assert!(effect_of(|case| case.habits.fights.per_mille = 300).0 < -40);
}

#[test]
fn monsters_cost_more_together_than_apart_and_sleepers_can_be_passed() {
    let mut case = Case::all().next().unwrap();
    let gardener = case.content.monster_named("gardener").unwrap();
    let rooms = once_each(case.level.primary_path.iter().copied(), |room| {
        room.index().to_string()
    });
    let band = case
        .content
        .set_pieces()
        .iter()
        .find(|it| it.sort == crate::content::PieceSort::Sleepers);
    let band = crate::content::FittedPiece::new(band.unwrap(), &case.content);
    case.level.floor.modifier = None;
    let mut harm = |places: [usize; 3], set_piece| {
        let mission = &mut case.level.floor.mission;
        for area in &mut mission.areas {
            *area = crate::mission::Area {
                keys: area.keys.clone(),
                handles: area.handles.clone(),
                ..Default::default()
            };
        }
        for place in places {
            mission.area_mut(rooms[place]).monsters.push(gardener);
        }
        mission.area_mut(rooms[0]).set_piece = set_piece;
        case.forecast()
            .1
            .rooms
            .iter()
            .map(|room| room.harm)
            .sum::<i32>()
    };
    let (apart, together, dozing) = (
        harm([0, 1, 2], None),
        harm([0; 3], None),
        harm([0; 3], band),
    );
    assert!(
        dozing < apart / 2 && apart < together,
        "{dozing} {apart} {together}"
    );
}

#[test]
fn a_peaceful_floor_is_forecast_to_cost_nothing() {
    let peace = Setup::standard(Difficulty::Range(crate::estimate::Span::new(0, 0)));
    let run = Run::new(Arc::new(Generator::new(peace).unwrap()), Seed::new("calm")).unwrap();
    let floor = &run.record(None).floors[0];
    assert_eq!(
        (floor.forecast, floor.range(), floor.risk),
        (0, Some((0, 0)), Some(0.0))
    );
}

#[test]
fn the_wildest_habits_and_monsters_overflow_nothing() {
    let mut case = Case::all().last().unwrap();
    case.edit_tables(|tables| {
        for kind in tables["monsters"].as_array_mut().unwrap() {
            (kind["health"], kind["damage"]) = (json!(255), json!(255));
            kind["traits"] = json!([
                Trait::Regenerates(255),
                Trait::Thorns(255),
                Trait::Summons("rat".into(), 255)
            ]);
        }
    });
    for habit in [
        &mut case.habits.fight_cost,
        &mut case.habits.group_cost,
        &mut case.habits.stumbles,
    ] {
        (habit.per_mille, habit.evidence) = (10_000, 0);
    }
    let (likely, outlook) = case.forecast();
    assert!(outlook.fits(case.level.floor.rooms.len()) && likely > 100 && outlook.risk() == 1.0);
}
