use std::sync::Arc;

use ratatui::layout::Position;

use super::*;
use crate::content::Content;
use crate::game::{Command, Daring};
use crate::generator::{Difficulty, Generator, Setup};
use crate::mission::AreaId;
use crate::mission::dot::{self, Labels};
use crate::run::Run;
use crate::seed::Seed;
use crate::source::Source;
use crate::tui::tests::Harness;

const RULESET: &str = r#"(format: 1, name: "plain", start: "s:stairs{start} -- e:stairs{exit}",
    heroes: [(health: 40, shield: 10, energy: 10, weapons: ["short sword"])],
    targets: [(measure: Difficulty, ranges: [(0, 0)])])"#;

/// A fixed ruleset and mission, so that the snapshots do not change whenever the rules are tuned.
const MISSION: &str = r#"graph { keydelve=1 start=1 exit=12
    1 -- 2 -- 3 -- 4 -- 5; 5 -- 2 [dir=forward]; 4 [keys="red key", rule="key on a loop"]
    2 -- 6 [locks="red key"]; 6 -- 7 -- 8; 6 -- 9 -- 10; 8 [keys="blue lever"]; 10 -- 8 [locks=secret]
    10 -- 11 [locks="blue lever"]; 11 -- 12; 3 -- 13 -- 14; 9 -- 15
}"#;

fn run_on(setup: Setup, seed: &str, depth: u32) -> Run {
    let generator = Arc::new(Generator::new(setup).unwrap());
    let hero = generator.reference_hero(depth).clone();
    Run::over(generator, Seed::new(seed), depth..=depth, hero).unwrap()
}

fn run_of(mission: &str) -> Run {
    run_on(setup_of(mission), "overlay", 1)
}

/// A ruleset that adds nothing to this mission.
pub fn setup_of(mission: &str) -> Setup {
    let mut setup =
        Setup::from_source(Source::new("plain.ron", RULESET), Default::default()).unwrap();
    let read = dot::read(
        &Source::new("m.dot", mission),
        &Content::builtin(),
        1,
        Labels::All,
    );
    setup.options.mission = Some(read.unwrap().0);
    setup
}

fn overlay_of(run: &Run) -> Harness {
    let scene = Scene {
        is_last_floor: false,
        ..Scene::live(run)
    };
    Harness::new(|_| open(&scene))
}

/// Draws every tab at sizes from the smallest up, and checks that ASCII mode has a likeness for
/// every symbol.
pub fn draw_everywhere(screen: &mut Harness, tabs: usize) {
    for _ in 0..tabs {
        for (width, height) in [(0, 0), (40, 12), (41, 13), (57, 200), (400, 12), (400, 200)] {
            assert_eq!(screen.frame(width, height).area.width, width);
        }
        let rich = screen.text();
        screen.app.context.settings.display.ascii = true;
        let text = screen.text();
        // A secret door is `?` on purpose.
        let is_lost = |(rich, plain): (char, char)| plain == '?' && !"?░鍵".contains(rich);
        let mut rows = rich.lines().zip(text.lines());
        assert!(
            text.is_ascii()
                && !rows.any(|(rich, plain)| rich.chars().zip(plain.chars()).any(is_lost)),
            "{text}"
        );
        screen.app.context.settings.display.ascii = false;
        screen.keys("\t");
    }
}

/// Presses some of these keys, clicks and scrolls, drawing at a new size each time.
pub fn press_at_random(screen: &mut Harness, keys: &str) {
    let mut stream = Seed::new("keys").stream("test", 0);
    let keys = Vec::from_iter(keys.chars());
    for _ in 0..1500 {
        let [width, height, x, y] = [130, 50, 130, 50].map(|most| stream.below(most) as u16);
        match stream.below(12) {
            0 => screen.input(Input::Click(Position::new(x, y))),
            1 => screen.input(Input::Scroll(stream.between(-30, 30))),
            2 => screen.input(Input::Key(
                [KeyCode::Home, KeyCode::End, KeyCode::PageDown][stream.index(3)].into(),
            )),
            _ => screen.keys(&keys[stream.index(keys.len())].to_string()),
        };
        assert_eq!(
            screen.frame(width, height).content.len(),
            usize::from(width * height)
        );
    }
    assert!(screen.app.is_running());
}

#[test]
fn random_keys_at_random_sizes_never_panic() {
    let run = run_on(Setup::standard(Difficulty::Normal), "keys", 10);
    press_at_random(&mut overlay_of(&run), "\thjklyubnHJKLYUBNg");
}

#[test]
fn the_graph_at_two_sizes() {
    let mut overlay = overlay_of(&run_of(MISSION));
    insta::assert_snapshot!("overlay_80x24", overlay.text_at(80, 24));
    insta::assert_snapshot!("overlay_160x48", overlay.text_at(160, 48));
}

#[test]
fn a_selected_room_is_described_and_lit_on_the_map() {
    let run = run_of(MISSION);
    let mut overlay = overlay_of(&run);
    let text = overlay.text();
    let (y, row) = text
        .lines()
        .enumerate()
        .find(|(_, row)| row.contains("4a"))
        .unwrap();
    let x = row[..row.find("4a").unwrap()].chars().count();
    overlay.input(Input::Click(Position::new(x as u16, y as u16)));
    overlay
        .shows("4 hall, made by \"key on a loop\" holds a red key")
        .shows("in the super node of 2");
    let frame = overlay.keys("\t").frame(200, 100);
    let lit = frame
        .content
        .iter()
        .filter(|cell| cell.bg == inspector::LIT.into());
    assert_eq!(lit.count(), run.game().floor().rooms[3].tiles.len());
}

#[test]
fn loops_merge_into_super_nodes_and_repairs_are_listed() {
    let mut overlay = overlay_of(&run_of(MISSION));
    overlay.keys("g").shows("×4").shows("×5");
    overlay
        .keys("\t\t\t")
        .shows("pointless {13, 14} was given a reward in 14")
        .shows("realise")
        .shows("difficulty 0 0..0");
}

#[test]
fn the_overlay_follows_the_hero() {
    let mut run = run_of(MISSION);
    let rooms = run.game().floor().room_map();
    while rooms[run.game().hero().pos].is_none_or(|room| room.index() == 0) {
        let route = run
            .game()
            .revealed()
            .route(Daring::default(), |pos| rooms[pos] == Some(AreaId::new(1)));
        run.play(Command::Step(route.unwrap().steps[0].0)).unwrap();
    }
    let health = run.game().hero().state.health;
    let mut overlay = overlay_of(&run);
    overlay.shows("2 hall holds").shows("@ 2");
    overlay.keys("\t\t").shows(&format!(
        "health {health} now; simulated {health} after as many rooms"
    ));
}

#[test]
fn the_deepest_floors_fit_whole_in_80x24() {
    for seed in 0..20 {
        let text = overlay_of(&run_on(
            Setup::standard(Difficulty::Normal),
            &seed.to_string(),
            10,
        ))
        .text();
        assert!(!text.contains(" more "), "{text}");
    }
}

#[test]
fn a_floor_from_a_save_is_shown_as_it_was_in_play() {
    let run = run_on(Setup::standard(Difficulty::Normal), "saved", 6);
    let folder = tempfile::tempdir().unwrap();
    let mut file = crate::run::SaveFile::new(folder.path().into());
    file.sync(&run).unwrap();
    let loaded = crate::run::load(file.path().unwrap()).unwrap().run;
    let mut live = overlay_of(&run);
    let mut saved = overlay_of(&loaded);
    for keys in ["", "ll\t", "\t"] {
        assert_eq!(saved.keys(keys).text(), live.keys(keys).text());
    }
    saved.keys("\t").shows("keeps no times");
}

#[test]
fn every_room_of_a_large_floor_can_be_reached_with_the_arrows() {
    let run = run_on(Setup::standard(Difficulty::Normal), "arrows", 10);
    let diagram = diagram::Diagram::new(crate::space::Sketch::of_floor(run.game().floor()));
    let mut reached = vec![0];
    for next in 0..diagram.sketch.nodes.len() {
        for node in crate::grid::Dir::CARDINAL.map(|dir| diagram.neighbour(reached[next], dir)) {
            reached.extend(Some(node).filter(|node| !reached.contains(node)));
        }
    }
    assert_eq!(reached.len(), run.game().floor().rooms.len());
}

#[test]
fn any_floor_draws_at_any_size_and_a_wide_one_pans() {
    let knot = "graph { {a b c d e \"鍵\u{1b}[2J\"} -- {a b c d e} }";
    for run in [
        run_of(knot),
        run_of("graph { a }"),
        run_on(Setup::standard(Difficulty::Normal), "sizes", 10),
    ] {
        draw_everywhere(&mut overlay_of(&run), 4);
    }
    let spokes: String = (1..60).map(|room| format!("0 -- {room} ")).collect();
    let mut overlay = overlay_of(&run_of(&format!("graph {{ {spokes} }}")));
    let before = overlay.shows("more").text();
    assert_ne!(overlay.keys("LL").text(), before);
}
