mod graphviz;
mod meaning;
mod switches;
mod twists;

use super::*;
use crate::mission::{AreaId, AreaKind, Passage};
use crate::mission::{Hue, Key, KeyKind, Lock, LockKind, Tool};
use crate::seed::Seed;

fn read_as(text: &str, labels: Labels) -> Result<(Mission, Vec<String>), String> {
    read(&Source::new("m.dot", text), &Content::builtin(), 1, labels)
        .map_err(|error| error.to_string())
}

/// Each passage as `from-to` or `from>to`, followed by the names of its locks.
fn passages(mission: &Mission) -> Vec<String> {
    let describe = |passage: &Passage| {
        let [from, to] = [passage.from, passage.to].map(|room| &mission.area(room).name);
        let locks: String = passage
            .locks
            .iter()
            .map(|lock| format!(" {}", mission.lock_name(lock)))
            .collect();
        format!(
            "{from}{}{to}{locks}",
            if passage.one_way { '>' } else { '-' }
        )
    };
    mission.passages.iter().map(describe).collect()
}

const LABELLED: &str = r#"digraph {
    0 [label="s,k"] 1 [label="e,,p
"] 2 [label="ei,S1"] 3 [label="t"] 4 [label="t,b"]
    0 -> 1 [label="k"] 1 -> 0 [label="k"] 1 -> 0 [label="k"] 1 -> 1
    1 -> 2 [label="b"] 2 -> 1 [label="l"] 2 -> 3 [label="S1,K"] 3 -> 0 [label="s"] 3 -> 4 4 -> 3 [label="O"]
}"#;

#[test]
fn corpus_labels_become_locks_keys_and_drops() {
    let (mission, warnings) = read_as(LABELLED, Labels::All).unwrap();
    assert_eq!(
        passages(&mission),
        [
            "0-1 small door",
            "1>2 secret door",
            "2>1",
            "2>3 boss door red gate",
            "3-4"
        ]
    );
    assert_eq!((mission.start.index(), mission.exit.index()), (0, 3));
    assert_eq!(mission.windows, [(AreaId::new(0), AreaId::new(3))]);
    assert_eq!(
        (mission.areas[1].kind, mission.areas[1].monsters.len()),
        (AreaKind::Puzzle, 1)
    );
    assert_eq!(mission.key(mission.areas[2].keys[0]).name, "red lever");
    assert_eq!(
        warnings,
        ["m.dot: unknown label `ei` on room `2` is ignored"]
    );
}

#[test]
fn shape_only_keeps_one_open_passage_for_each_pair() {
    let (mission, warnings) = read_as(LABELLED, Labels::ShapeOnly).unwrap();
    assert_eq!(passages(&mission), ["0-1", "0-3", "1-2", "2-3", "3-4"]);
    assert!(warnings.is_empty() && mission.keys.is_empty());
    let (line, _) = read_as("graph { b -- c -- d; a -- b }", Labels::ShapeOnly).unwrap();
    assert_eq!(
        [line.start, line.exit].map(|room| line.area(room).name.as_str()),
        ["d", "a"]
    );
}

#[test]
fn the_whole_language_is_understood() {
    let text = r#"/* a */ STRICT Digraph "g" { // b
        rankdir=LR; edge [dir=both]; 007 [shape=box][label="s"]
        007:n -> { é; node1 } -> "x" + "y" [color=red; label=<b>]
        subgraph cluster { rank=same; edge [dir=back]; é -> -1.5 } -1.5 -> node1, xy
    }"#;
    let (mission, _) = read_as(text, Labels::All).unwrap();
    let expected = [
        "007-é secret door",
        "007-node1 secret door",
        "é-xy secret door",
        "node1-xy secret door",
        "node1--1.5",
        "xy--1.5",
        "-1.5>é",
    ];
    assert_eq!(passages(&mission), expected);
    assert_eq!(mission.start.index(), 0);
}

fn awkward_mission() -> Mission {
    let content = Content::builtin();
    let mut mission = Mission::default();
    let names = [
        "a \"b\" \\",
        " <c>, d; &#38; ",
        "line\nbreak\u{1b}[2J\\N",
        "node",
        "鍵",
    ];
    let rooms = names.map(|name| mission.add_area(name, AreaKind::Vault));
    let kinds = [
        KeyKind::Small,
        KeyKind::SealPart,
        KeyKind::Tool(Tool::FireCharm),
    ];
    let [small, part, charm] = kinds.map(|kind| mission.add_key(kind));
    mission.keys.push(Key {
        lock: None,
        name: " odd,\u{a0}\"key\"; &. ".into(),
        kind: KeyKind::Bolt,
        hue: Hue::Cyan,
    });
    let odd = crate::mission::KeyId::new(3);
    mission.areas[0].keys = vec![small, part, part, odd];
    mission.areas[1]
        .monsters
        .extend(content.monsters().map(|(id, _)| id).take(2));
    mission.areas[1]
        .hazards
        .extend(content.hazards().map(|(id, _)| id).take(1));
    mission.areas[2]
        .rewards
        .extend(content.items().map(|(id, _)| id).take(2));
    mission.areas[2].rule = "a; b".into();
    let lock = |key, count| mission.lock_for(key, count);
    let locks = [
        vec![lock(small, 1), Lock::secret()],
        vec![lock(part, 2)],
        vec![lock(charm, 1)],
        vec![lock(odd, 1)],
    ];
    for (index, locks) in locks.into_iter().enumerate() {
        mission.add_passage(Passage {
            barriers: Vec::new(),
            from: rooms[index],
            to: rooms[index + 1],
            one_way: index == 1,
            locks,
        });
    }
    mission.add_passage(Passage::open(rooms[1], rooms[0]));
    Mission {
        held: vec![charm],
        windows: vec![(rooms[3], rooms[1])],
        start: rooms[1],
        exit: rooms[2],
        ..mission
    }
}

#[test]
fn our_own_dot_reads_back_exactly() {
    let mission = awkward_mission();
    let text = write(&mission, &Content::builtin(), &[("seed", "\"] evil [\"")]);
    assert!(!text.contains('\u{1b}'));
    assert_eq!(read_as(&text, Labels::All), Ok((mission, Vec::new())));
}

#[test]
fn undeclared_keys_are_understood_from_their_names() {
    let text = r#"graph { keydelve=1 start=a exit=b a [keys="blue lever, small key"] a -- b [locks="blue lever; small key"] }"#;
    let (mission, _) = read_as(text, Labels::All).unwrap();
    assert_eq!(
        read_as(
            &text.replacen("blue lever", "blue\u{a0}lever", 1),
            Labels::All
        )
        .unwrap()
        .0,
        mission
    );
    let locks: Vec<_> = mission.passages[0]
        .locks
        .iter()
        .map(|lock| (lock.kind, mission.lock_hue(lock), lock.consumes))
        .collect();
    assert_eq!(
        locks,
        [
            (LockKind::Gate, Hue::Blue, false),
            (LockKind::SmallDoor, Hue::Plain, true)
        ]
    );
}

#[test]
fn the_manuals_example_is_a_fair_mission() {
    let example = include_str!("../../../../docs/formats.md")
        .split("```dot")
        .nth(1)
        .unwrap();
    let (mission, _) = read_as(example.split("```").next().unwrap(), Labels::All).unwrap();
    assert_eq!(
        passages(&mission),
        [
            "gate-hall",
            "hall-garden",
            "garden-shed",
            "shed>hall",
            "hall-crypt red door"
        ]
    );
    assert!(crate::mission::prove(&mission).is_ok());
}

#[test]
fn bad_graphs_are_refused_with_the_cause() {
    let chain: String = (0..2001).map(|room| format!("{room} -> ")).collect();
    let group: String = (0..200).map(|room| format!("{room} ")).collect();
    let side = |letter: char| {
        (0..140)
            .map(|room| format!("{letter}{room} "))
            .collect::<String>()
    };
    let dense = |locks: &str| {
        format!(
            "graph {{ keydelve=1 edge [locks=\"{locks}\"] {{{}}} -- {{{}}} }}",
            side('a'),
            side('b')
        )
    };
    let cases = [
        (
            "".into(),
            "1:1: expected `digraph` or `graph`, but found the end of the file",
        ),
        ("digraph {}".into(), "the graph has no rooms"),
        (
            "digraph {\n a -> }".into(),
            "2:7: expected a node, but found `}`",
        ),
        ("digraph { a -- b }".into(), "joins nodes with `->`"),
        (
            "digraph { a [label=\"s] }".into(),
            "1:20: this quote is never closed",
        ),
        ("graph { a } b".into(), "expected the end of the file"),
        (
            "graph { a [label=s] a -- b; c -- d }".into(),
            "disconnected: nothing joins room `c` to room `a`",
        ),
        (format!("digraph {{ {chain} x }}"), "more than 2000 rooms"),
        (
            format!("digraph {{ {{{group}}} -> {{{group}}} }}"),
            "more than 24000 edges",
        ),
        (
            format!("graph {}", "{".repeat(100_000)),
            "nested more than 32 deep",
        ),
        (
            format!("graph {{ a [label=\"{}\"] }}", "k,".repeat(101)),
            "holds more than 100 things",
        ),
        (
            format!(
                "graph {{ keydelve=1 a -- b [locks=\"{}\"] }}",
                "k;".repeat(9)
            ),
            "has 9 locks, and the limit is 8",
        ),
        (
            "graph { a -- b [label=\"k,K,I,b,S1,S2,S3,S4,S5\"] }".into(),
            "has 9 locks, and the limit is 8",
        ),
        (
            dense(&"k;".repeat(2000)),
            "has 2000 locks, and the limit is 8",
        ),
        (dense(&"k,".repeat(2000)), "larger than the limit of 16 MiB"),
        (
            dense(&"k".repeat(5000)),
            "`locks` is longer than 4096 bytes",
        ),
        (
            format!(
                "strict graph {{ subgraph s {{{group}}} {} }}",
                "-- subgraph s {}".repeat(9)
            ),
            "more than 24000 edges",
        ),
        ("graph { keydelve=true a }".into(), "write `keydelve=1`"),
        ("graph { keydelve=2 a }".into(), "format 2, which is newer"),
        (
            "graph { a -- b [locks=x] }".into(),
            "`locks` needs `keydelve=1`",
        ),
        (
            "graph { keydelve=1 start=hal hall }".into(),
            "unknown room `hal`; did you mean `hall`?",
        ),
        (
            "graph { keydelve=1 a [kind=valt] }".into(),
            "did you mean `vault`?",
        ),
        (
            "graph { keydelve=1 a [monsters=ratt] }".into(),
            "did you mean `rat`?",
        ),
    ];
    for (text, cause) in cases {
        let error = read_as(&text, Labels::All).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn mutated_files_give_a_valid_mission_or_a_safe_error() {
    let content = Content::builtin();
    let samples = [
        LABELLED.to_owned(),
        write(&awkward_mission(), &content, &[]),
    ];
    let mut stream = Seed::new("mutations").stream("dot", 0);
    let alphabet: Vec<char> = "{}[]\"\\<>-=;,:+#/*&.\n\u{1b}é“ skt1".chars().collect();
    let rounds = crate::seed::cases(6000) as usize;
    let mut accepted = 0;
    for round in 0..rounds {
        let mut letters: Vec<char> = samples[round % 2].chars().collect();
        for _ in 0..=stream.below(3) {
            let (at, letter) = (
                stream.index(letters.len()),
                alphabet[stream.index(alphabet.len())],
            );
            match stream.below(5) {
                3 | 4 => {
                    // Moving a run of text about makes new edges and labels, where a letter mostly
                    // makes a typo.
                    let from = stream.index(letters.len());
                    let run =
                        letters[from..letters.len().min(from + 1 + stream.index(30))].to_vec();
                    letters.splice(at..at, run);
                }
                0 => letters[at] = letter,
                1 => letters.insert(at, letter),
                _ => _ = letters.remove(at),
            }
        }
        match read(
            &Source::new("m.dot", &String::from_iter(letters)),
            &content,
            1,
            Labels::All,
        ) {
            Ok((mission, warnings)) => {
                assert!(mission.ids_are_valid() && !warnings.concat().contains('\u{1b}'));
                if crate::mission::prove(&mission).is_ok() {
                    let again = write(&mission, &content, &[]);
                    assert_eq!(
                        write(&read_as(&again, Labels::All).unwrap().0, &content, &[]),
                        again
                    );
                }
                accepted += 1;
            }
            Err(error) => assert!(!error.to_string().contains('\u{1b}')),
        }
    }
    assert!(
        (rounds / 10..rounds * 9 / 10).contains(&accepted),
        "{accepted}"
    );
}
