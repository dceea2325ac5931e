//! The proof against the game itself. Small missions are built in tiles, every command is tried in
//! every state that commands reach, and the verdicts must be the same. Nothing here knows when a
//! lock opens.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::mission::{AreaId, Stranding, dot, examine};
use crate::seed::{Seed, Stream, cases};
use crate::source::Source;

/// All of a game but where the hero stands: the keys held, the things lying, the locks closed and
/// the state of each switch.
type World = (Vec<KeyId>, BTreeSet<(Pos, Thing)>, Vec<LockId>, Vec<u8>);

#[derive(Debug, PartialEq, Eq)]
struct Finding {
    finishable: bool,
    can_strand: bool,
    /// Only where the hero cannot be stranded, as in the proof.
    unenterable: Vec<AreaId>,
}

/// Every state that commands lead to. A state is a world and a tile.
#[derive(Default)]
struct Search {
    /// A game in each world, with the state of each tile that has been reached in it.
    worlds: Vec<(Game, Grid<Option<usize>>)>,
    world_numbers: BTreeMap<World, usize>,
    states: Vec<(usize, Pos)>,
    /// For each state, those that one command leads to it from.
    reached_from: Vec<Vec<usize>>,
    can_descend: Vec<usize>,
}

impl Search {
    fn world_number(&mut self, game: &Game) -> usize {
        let mut keys = game.hero.keys.clone();
        keys.sort();
        let closed = game.revealed().locks().map(|lock| lock.id).collect();
        *self
            .world_numbers
            .entry((
                keys,
                game.things.clone(),
                closed,
                game.switch_states.clone(),
            ))
            .or_insert_with(|| {
                let tiles = &game.floor.tiles;
                self.worlds
                    .push((game.clone(), Grid::new(tiles.width(), tiles.height(), None)));
                self.worlds.len() - 1
            })
    }

    fn state(&mut self, world: usize, pos: Pos) -> usize {
        *self.worlds[world].1[pos].get_or_insert_with(|| {
            self.states.push((world, pos));
            self.reached_from.push(Vec::new());
            self.states.len() - 1
        })
    }

    fn of(mut first: Game) -> Self {
        first.sight.hurry(true);
        let mut search = Self::default();
        let world = search.world_number(&first);
        let mut waiting = vec![search.state(world, first.hero.pos)];
        // One game serves for as long as commands only move the hero, since copying one takes
        // longer than a turn.
        let (mut game, mut game_world) = (first, Some(world));
        while let Some(from) = waiting.pop() {
            let (world, pos) = search.states[from];
            for command in Dir::ALL
                .map(Command::Step)
                .into_iter()
                .chain([Command::Flip, Command::Descend])
            {
                if game_world != Some(world) {
                    (game, game_world) = (search.worlds[world].0.clone(), Some(world));
                }
                game.hero.pos = pos;
                let Ok(Turn(_, events)) = game.play(command) else {
                    continue;
                };
                if game.status == Status::Descended {
                    search.can_descend.push(from);
                    game_world = None;
                    continue;
                }
                let next_world = if matches!(events[..], [Event::At(_)]) {
                    world
                } else {
                    search.world_number(&game)
                };
                game_world = Some(next_world);
                let known = search.states.len();
                let to = search.state(next_world, game.hero.pos);
                search.reached_from[to].push(from);
                if to == known {
                    waiting.push(to);
                }
            }
        }
        search
    }

    fn finding(&self) -> Finding {
        let (mut can_finish, mut waiting) =
            (vec![false; self.states.len()], self.can_descend.clone());
        while let Some(state) = waiting.pop() {
            if !std::mem::replace(&mut can_finish[state], true) {
                waiting.extend(&self.reached_from[state]);
            }
        }
        let (floor, can_strand) = (self.worlds[0].0.floor(), can_finish.contains(&false));
        let rooms = floor.room_map();
        let entered: BTreeSet<_> = self
            .states
            .iter()
            .filter_map(|&(_, pos)| rooms[pos])
            .collect();
        let unenterable = floor
            .mission
            .area_ids()
            .filter(|area| !can_strand && !entered.contains(area));
        Finding {
            finishable: can_finish[0],
            can_strand,
            unenterable: unenterable.collect(),
        }
    }
}

fn by_play(mission: &Mission, stream: &mut Stream) -> Finding {
    let (content, floor) = (
        Content::for_test(),
        crate::space::realise(mission.clone(), 1, stream).unwrap(),
    );
    floor.matches_mission().unwrap();
    let hero = HeroState::for_test(&content, &[]);
    Search::of(Game::new(content, Arc::new(floor), &hero.clone().into(), &hero).unwrap()).finding()
}

fn by_proof(mission: &Mission) -> Finding {
    let verdict = examine(mission);
    assert_ne!(verdict.stranding, Stranding::Unknown);
    let can_strand = verdict.stranding != Stranding::Never;
    Finding {
        finishable: verdict.finishable,
        can_strand,
        unenterable: verdict.unenterable,
    }
}

pub(super) fn mission(statements: &str) -> Mission {
    let source = Source::new(
        "test.dot",
        &format!("graph {{ keydelve=1 node [kind=junction] {statements} }}"),
    );
    dot::read(&source, &Content::for_test(), 1, dot::Labels::All)
        .unwrap()
        .0
}

/// Joins each passage's locks into one of the first one's kind, as a save of release 1 may have
/// them.
fn join_locks(mission: &mut Mission) {
    for passage in &mut mission.passages {
        for lock in passage.locks.split_off(passage.locks.len().min(1)) {
            passage.locks[0].needs.extend(lock.needs);
        }
    }
}

fn random_statements(stream: &mut Stream) -> String {
    const BARRIERS: [&str; 6] = [
        "crystal=0",
        "crystal=1",
        "crystal=1",
        "sluice=0|1",
        "sluice=2",
        "sluice=1|2; crystal=0",
    ];
    const KEYS: [&str; 9] = [
        "red key",
        "gold seal part",
        "blue lever",
        "blue lever",
        "boss key",
        "green bolt",
        "bombs",
        "grapple",
        "fire charm",
    ];
    // A few kinds to a mission, so that locks and keys often meet.
    let kinds = [
        "small key",
        KEYS[stream.index(KEYS.len())],
        KEYS[stream.index(KEYS.len())],
    ];
    let key = |stream: &mut Stream| kinds[stream.index(kinds.len())];
    let rooms = stream.between(3, 6) as usize;
    let mut text = format!("start=0 exit={}\n", rooms - 1 - stream.index(2));
    if stream.chance(15) {
        text += &format!("held=\"{}\"\n", key(stream));
    }
    let has_switches = stream.chance(50);
    if has_switches {
        text += "states=\"sluice=3\"\n";
    }
    let mut lying = vec![Vec::new(); rooms];
    for edge in 1..rooms + stream.index(4) {
        // First a tree, so that the rooms are joined, and then some more passages either way.
        let to = if edge < rooms {
            edge
        } else {
            1 + stream.index(rooms - 1)
        };
        let from = stream.index(to);
        let dir = if !stream.chance(25) {
            "none"
        } else if edge >= rooms && stream.chance(50) {
            "back"
        } else {
            "forward"
        };
        if has_switches && stream.chance(45) {
            let barriers = BARRIERS[stream.index(BARRIERS.len())];
            text += &format!("{from} -- {to} [dir={dir}, barriers=\"{barriers}\"]\n");
            continue;
        }
        let locks = match stream.below(10) {
            0..=3 => String::new(),
            4 => "secret".to_owned(),
            5..=7 => key(stream).to_owned(),
            8 => format!("{}, {}", key(stream), key(stream)),
            _ => format!("{}; {}", key(stream), key(stream)),
        };
        text += &format!("{from} -- {to} [dir={dir}, locks=\"{locks}\"]\n");
    }
    for _ in 0..stream.between(2, 4) {
        lying[stream.index(rooms).min(stream.index(rooms))].push(key(stream));
    }
    for (room, keys) in lying.iter().enumerate() {
        text += &format!("{room} [keys=\"{}\"]\n", keys.join(", "));
        if has_switches && (room == 0 || stream.chance(40)) {
            let handles = ["crystal", "sluice", "crystal, sluice"][stream.index(3)];
            text += &format!("{room} [switches=\"{handles}\"]\n");
        }
    }
    text
}

#[test]
fn the_proof_and_the_game_agree_on_random_missions() {
    let (mut verdicts, mut kinds) = (BTreeMap::new(), BTreeSet::new());
    for case in 0..cases(300) {
        let mut stream = Seed::new("proof and game").stream("case", case);
        let statements = random_statements(&mut stream);
        let mut mission = mission(&statements);
        if case % 5 == 0 {
            join_locks(&mut mission);
        }
        let finding = by_play(&mission, &mut stream);
        assert_eq!(by_proof(&mission), finding, "case {case}:\n{statements}");
        *verdicts
            .entry((finding.finishable, finding.can_strand))
            .or_insert(0) += 1;
        kinds.extend(
            mission
                .passages
                .iter()
                .flat_map(|passage| &passage.locks)
                .map(|lock| lock.kind),
        );
    }
    println!("(finishable, can strand): {verdicts:?}");
    assert!(
        verdicts.len() == 3 && verdicts.values().all(|&count| count >= 30),
        "{verdicts:?}"
    );
    assert_eq!(kinds.len(), 10);
}

/// The key can be spent on the way to the gate, after the lever has been pulled.
const GATE_WITH_A_SMALL_KEY: &str = r#"start=hall exit=stairs
    hall [keys="small key, iron lever"] attic [keys="red key"]
    hall -- attic
    hall -- porch [locks="small key"]
    porch -- ledge [locks="iron lever, small key"]
    attic -- ledge [locks="red key"]
    ledge -- pit [dir=forward]
    pit -- stairs [locks="red key"]"#;

#[test]
fn a_gate_that_needs_a_small_key_does_not_open_from_afar() {
    let mut stream = Seed::new("gate").stream("case", 0);
    let fair = Finding {
        finishable: true,
        can_strand: false,
        unenterable: Vec::new(),
    };
    let mut mission = mission(GATE_WITH_A_SMALL_KEY);
    assert_eq!(
        (&by_proof(&mission), &by_play(&mission, &mut stream)),
        (&fair, &fair)
    );
    join_locks(&mut mission);
    assert_eq!(
        (&by_proof(&mission), &by_play(&mission, &mut stream)),
        (&fair, &fair)
    );
}

#[test]
fn only_small_keys_are_spent() {
    let mission =
        mission(r#"a [keys="small key, bombs"] a -- b [locks="small key, bombs, small key"]"#);
    let names = |lock: &Lock| {
        lock.needs
            .iter()
            .map(|&key| mission.key(key).name.as_str())
            .collect::<Vec<_>>()
    };
    let locks: Vec<_> = mission.passages[0]
        .locks
        .iter()
        .map(|lock| (names(lock), lock.consumes))
        .collect();
    assert_eq!(
        locks,
        [
            (vec!["small key", "small key"], true),
            (vec!["bombs"], false)
        ]
    );
}
