//! The saves of release 1 mean what they meant then. Each has a transcript that release 1 wrote.
//!
//! Neither is ever recorded again. If a type changes, change the code here that reads it, and not
//! its words.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::*;
use crate::content::ids::ItemId;
use crate::floor::Floor;
use crate::game::Thing;
use crate::mission::KeyId;

/// How many turns of a run are written out. All of the others go into a digest.
const TURNS_SHOWN: usize = 6;

fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release1")
}

pub fn saves() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut paths =
        Vec::from(["won", "died", "unfinished"].map(|name| root.join(format!("saves/{name}.ron"))));
    for name in [
        "abandoned",
        "every-lock",
        "killed",
        "practice",
        "sampler",
        "stalled",
    ] {
        paths.push(fixtures().join(format!("saves/{name}.ron")));
    }
    paths
}

fn key_names(floor: &Floor, keys: &[KeyId]) -> String {
    keys.iter()
        .map(|&key| floor.mission.key(key).name.as_str())
        .collect::<Vec<_>>()
        .join(", ")
}

fn describe_floor(chapter: &Chapter, text: &mut String) {
    let (level, floor) = (chapter.level(), &chapter.level().floor);
    let tiles = Sha256::digest(floor.tiles.text_rows().collect::<String>());
    _ = writeln!(
        text,
        "floor {}: tiles {tiles:.8x}, from {} to {}",
        level.depth, floor.start, floor.exit
    );
    _ = write!(text, "  passages");
    for passage in &floor.mission.passages {
        let arrow = if passage.one_way { '>' } else { '-' };
        _ = write!(
            text,
            " {}{arrow}{}",
            passage.from.index(),
            passage.to.index()
        );
    }
    _ = write!(text, "\n  locks");
    for placed in &floor.locks {
        let lock = floor.lock(placed);
        let (verb, keys) = (
            if lock.consumes { "spends" } else { "needs" },
            key_names(floor, &lock.needs),
        );
        _ = write!(
            text,
            " {} {} {verb} [{keys}];",
            placed.tiles[0],
            lock.kind.noun()
        );
    }
    _ = write!(text, "\n  links");
    for link in &floor.links {
        _ = write!(text, " {} to {};", link.from, link.to);
    }
    _ = write!(text, "\n  estimates");
    for estimate in &level.estimates {
        _ = write!(
            text,
            " {} {} in {}..{};",
            estimate.name, estimate.value, estimate.min, estimate.max
        );
    }
    _ = writeln!(
        text,
        "\n  repairs {}, simulated rooms {}",
        level.repairs.len(),
        level.simulation.states.len()
    );
}

fn describe_hero(game: &Game, text: &mut String) {
    let (view, hero, state) = (game.revealed(), game.hero(), &game.hero().state);
    let name = |id: &ItemId| game.content().item(*id).name.as_str();
    let names = |ids: &[ItemId]| ids.iter().map(name).collect::<Vec<_>>().join(", ");
    _ = write!(
        text,
        "  hero {} health {}/{}",
        hero.pos, state.health, state.max_health
    );
    _ = write!(
        text,
        " shield {}/{} energy {}/{}",
        state.shield, state.max_shield, state.energy, state.max_energy
    );
    _ = write!(
        text,
        " treasure {} fury {} ward {}",
        state.treasure, hero.fury, hero.ward
    );
    _ = writeln!(
        text,
        " snared {} difficulty {}",
        view.is_snared(),
        game.difficulty()
    );
    _ = write!(
        text,
        "  holds {} of [{}]",
        name(&hero.wielded),
        names(&state.weapons)
    );
    _ = write!(
        text,
        " pack [{}] keys [{}] tools",
        names(&state.pack),
        key_names(game.floor(), &hero.keys)
    );
    for &tool in &hero.tools {
        _ = write!(text, " {} in {};", tool.name(), view.recharge(tool));
    }
}

fn describe_turn(game: &Game) -> String {
    let (view, mut text) = (game.revealed(), String::new());
    describe_hero(game, &mut text);
    _ = write!(text, "\n  monsters");
    let mut hazards = String::new();
    for pos in game.floor().tiles.positions() {
        if let Some(monster) = view.monster_at(pos) {
            _ = write!(
                text,
                " {} {pos} {} {}",
                view.kind(monster).name,
                monster.health,
                monster.mind.name()
            );
            let states = [
                (view.is_dazed(monster), " dazed"),
                (view.is_shelled(monster), " shelled"),
                (game.guardian() == Some(monster.who), " guarding"),
            ];
            text.extend(
                states
                    .into_iter()
                    .filter(|state| state.0)
                    .map(|state| state.1),
            );
            text.push(';');
        }
        if let Some(hazard) = view.hazard_at(pos) {
            _ = write!(hazards, " {} {pos};", game.content().hazard(hazard).name);
        }
    }
    _ = write!(text, "\n  hazards{hazards}\n  closed");
    for lock in view.locks() {
        _ = write!(text, " {}", lock.at);
    }
    _ = write!(text, "\n  marked");
    for threat in view.threats() {
        _ = write!(
            text,
            " {} on {} tiles from {};",
            threat.damage,
            threat.tiles.len(),
            threat.tiles[0]
        );
    }
    let keys = view
        .things()
        .filter(|(_, thing)| matches!(thing, Thing::Key(_)))
        .count();
    _ = writeln!(
        text,
        "\n  lying {keys} keys among {} things",
        view.things().count()
    );
    text
}

fn transcript(run: &Run) -> String {
    let (record, mut text) = (run.record(None), String::new());
    _ = write!(
        text,
        "{} by {} on {}: {}",
        record.seed,
        record.ruleset,
        record.difficulty,
        record.outcome.name()
    );
    _ = write!(
        text,
        " after {} turns, killer {:?}, score {}",
        record.turns, record.killer, record.score
    );
    _ = writeln!(
        text,
        ", practice {}, assisted {}",
        record.practice, record.assisted
    );
    for (chapter, floor) in run.chapters().iter().zip(&record.floors) {
        describe_floor(chapter, &mut text);
        _ = write!(
            text,
            "  {} in {} turns, monsters {}",
            floor.outcome.name(),
            floor.turns,
            floor.monsters
        );
        _ = writeln!(
            text,
            ", designed {} forecast {} actual {}",
            floor.designed, floor.forecast, floor.actual
        );
    }
    let (mut playback, mut digest) = (Playback::new(run.clone()), Sha256::new());
    for turn in 0..=run.turns() {
        playback.seek(turn);
        let state = describe_turn(playback.game());
        digest.update(&state);
        if turn % run.turns().div_ceil(TURNS_SHOWN) == 0 || turn == run.turns() {
            _ = write!(
                text,
                "turn {turn}, all so far {:.16x}\n{state}",
                digest.clone().finalize()
            );
        }
    }
    text
}

fn transcript_path(save: &Path) -> PathBuf {
    fixtures()
        .join("saves")
        .join(save.file_name().unwrap())
        .with_extension("txt")
}

#[test]
fn each_save_of_release_1_replays_as_it_did() {
    parallel::map(&saves(), |path| {
        let Loaded { run, damage, .. } = load(path).unwrap();
        assert_eq!(damage, None);
        let (now, then) = (
            transcript(&run),
            fs::read_to_string(transcript_path(path)).unwrap(),
        );
        for (now, then) in now.lines().zip(then.lines()) {
            assert_eq!(now, then, "{path:?}");
        }
        assert_eq!(now.lines().count(), then.lines().count(), "{path:?}");
    });
}

#[test]
fn resuming_a_save_of_release_1_keeps_its_run_whole() {
    parallel::map(&saves(), |path| {
        let folder = tempfile::tempdir().unwrap();
        let copy = folder.path().join("copy.ron");
        fs::copy(path, &copy).unwrap();
        let (Loaded { run: old, .. }, mut save) =
            SaveFile::resume(&copy, folder.path().into()).unwrap();
        save.sync(&old).unwrap();
        // A finished save is left as it is, and any other is now in today's format.
        let expected = match old.outcome() {
            Outcome::Playing => text_of(&old),
            _ => fs::read_to_string(path).unwrap(),
        };
        assert!(fs::read_to_string(&copy).unwrap() == expected, "{path:?}");

        let new = read(&text_of(&old)).unwrap().run;
        assert_eq!(new.record(None), old.record(None));
        assert_eq!(new.header.setup.content, old.header.setup.content);
        assert_eq!(new.header.setup.options, old.header.setup.options);
        for (now, then) in new.chapters().iter().zip(old.chapters()) {
            assert_eq!(format!("{:?}", now.opening), format!("{:?}", then.opening));
            assert_eq!(now.turns(), then.turns());
        }
    });
}

#[test]
fn the_saves_of_release_1_hold_every_command_event_option_and_lock() {
    let text: String = saves()
        .iter()
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    for word in include_str!("../../../tests/release1/saves/words.txt").split_whitespace() {
        assert!(text.contains(word), "{word}");
    }
}

#[test]
fn the_data_files_of_release_1_give_the_tables_that_they_gave() {
    let [won, sampler] = ["won", "sampler"].map(|name| {
        saves()
            .into_iter()
            .find(|path| path.ends_with(format!("{name}.ron")))
    });
    for (folder, save) in [("data", won), ("sampler", sampler)] {
        let stored = load(&save.unwrap()).unwrap().run;
        // The tables that have been added since come from the built-in files.
        let (read, stored) = (
            Content::load(&fixtures().join(folder)).unwrap(),
            stored.content(),
        );
        assert_eq!(read.world(), stored.world(), "{folder}");
        assert!(read.monsters().eq(stored.monsters()), "{folder}");
        assert!(read.items().eq(stored.items()), "{folder}");
        assert!(read.hazards().eq(stored.hazards()), "{folder}");
    }
}
