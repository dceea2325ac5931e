//! The 24 Zelda dungeon graphs of the Video Game Level Corpus (Summerville, Snodgrass, Mateas and
//! Ontañón 2016).
//!
//! They are not ours to ship. `KEYDELVE_VGLC=DIR cargo test --test corpus -- --ignored` reads them
//! from DIR.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

/// One has too few keys, and the other no route at all.
const UNFINISHABLE: [&str; 2] = ["LttP_3", "LttP_5"];

type Tile = (i64, i64);
type Pair = (String, String);

/// Each dungeon's name and path.
fn dungeons() -> Vec<(String, String)> {
    let folder =
        std::env::var_os("KEYDELVE_VGLC").expect("KEYDELVE_VGLC names the corpus's folder");
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths: BTreeSet<PathBuf> = paths
        .filter(|path| path.extension().is_some_and(|it| it == "dot"))
        .collect();
    assert_eq!(paths.len(), 24);
    paths
        .iter()
        .map(|path| {
            (
                path.file_stem().unwrap().display().to_string(),
                path.display().to_string(),
            )
        })
        .collect()
}

/// The exit status, and the JSON on each line of output.
fn keydelve(arguments: &[&str]) -> (i32, Vec<Value>) {
    let output = Command::new(env!("CARGO_BIN_EXE_keydelve"))
        .args(arguments)
        .output()
        .unwrap();
    let objects = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
    (
        output.status.code().unwrap(),
        objects.map(Result::unwrap).collect(),
    )
}

fn pair(a: &str, b: &str) -> Pair {
    (a.min(b).into(), a.max(b).into())
}

/// The nodes and the joined pairs, read without the program's parser: the corpus has one statement
/// a line.
fn graph(path: &str) -> (BTreeSet<String>, Vec<Pair>) {
    let (mut nodes, mut pairs) = (BTreeSet::new(), BTreeSet::new());
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let Some((statement, _)) = line.split_once('[') else {
            continue;
        };
        let ends: Vec<&str> = statement.split("->").map(str::trim).collect();
        nodes.extend(ends.iter().map(|&end| end.to_owned()));
        pairs.extend(
            ends.windows(2)
                .filter(|ends| ends[0] != ends[1])
                .map(|ends| pair(ends[0], ends[1])),
        );
    }
    (nodes, pairs.into_iter().collect())
}

fn each(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

fn tile(pos: &Value) -> Tile {
    (pos[0].as_i64().unwrap(), pos[1].as_i64().unwrap())
}

/// The rooms, and the pair that each stretch of passage joins, read from the tiles and links alone.
fn graph_on_tiles(floor: &Value) -> (BTreeSet<String>, Vec<Pair>) {
    let mut rooms: BTreeMap<Tile, &str> = BTreeMap::new();
    for room in each(&floor["rooms"]) {
        rooms.extend(each(&room["tiles"]).map(|pos| (tile(pos), room["id"].as_str().unwrap())));
    }
    let mut ground = BTreeSet::new();
    for (y, row) in (0..).zip(each(&floor["tiles"])) {
        let cells = (0..).zip(row.as_str().unwrap().chars());
        let walkable =
            cells.filter(|&(_, symbol)| floor["walkable"].as_str().unwrap().contains(symbol));
        ground.extend(
            walkable
                .map(|(x, _)| (x, y))
                .filter(|pos| !rooms.contains_key(pos)),
        );
    }
    let links: Vec<_> = each(&floor["links"])
        .map(|link| (tile(&link["from"]), tile(&link["to"])))
        .collect();
    let moves = |(x, y): Tile| {
        let linked = links
            .iter()
            .filter(move |link| link.0 == (x, y))
            .map(|link| link.1);
        [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
            .into_iter()
            .chain(linked)
    };
    let mut pairs = Vec::new();
    for (&pos, &room) in &rooms {
        let others = moves(pos)
            .filter_map(|next| rooms.get(&next))
            .filter(|&&other| other > room);
        pairs.extend(others.map(|other| pair(room, other)));
    }
    while let Some(first) = ground.pop_first() {
        let (mut stack, mut touched) = (vec![first], BTreeSet::new());
        while let Some(pos) = stack.pop() {
            touched.extend(moves(pos).filter_map(|next| rooms.get(&next).copied()));
            stack.extend(moves(pos).filter(|next| ground.remove(next)));
        }
        let [a, b] = Vec::from_iter(touched)[..] else {
            panic!("the passage at {first:?} must join two rooms")
        };
        pairs.push(pair(a, b));
    }
    pairs.sort();
    (rooms.into_values().map(String::from).collect(), pairs)
}

#[test]
#[ignore = "needs the corpus"]
fn every_shape_is_laid_out_exactly() {
    for (name, path) in dungeons() {
        let (status, floors) = keydelve(&[
            "generate",
            "--mission",
            &path,
            "--shape-only",
            "--seed",
            "a",
            "--count",
            "5",
            "--format",
            "json",
        ]);
        assert_eq!((status, floors.len()), (0, 5), "{name}");
        floors
            .iter()
            .for_each(|floor| assert_eq!(graph_on_tiles(floor), graph(&path), "{name}"));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn each_has_a_verdict_and_the_fair_ones_can_be_played() {
    let mut fair = Vec::new();
    for (name, path) in dungeons() {
        let (status, verdicts) = keydelve(&["check", &path, "--json"]);
        let verdict = &verdicts[0];
        assert_eq!(
            verdict["finishable"],
            !UNFINISHABLE.contains(&name.as_str()),
            "{name}"
        );
        assert!(verdict["can_strand"].is_boolean(), "{name}");
        assert_eq!(status == 0, verdict["fair"] == true, "{name}");
        let (played, runs) = keydelve(&[
            "bot",
            "--mission",
            &path,
            "--difficulty",
            "0..0",
            "--seed",
            "a",
            "--json",
        ]);
        assert_eq!(played, status, "{name} is played only if it is fair");
        runs.iter()
            .for_each(|run| assert_eq!(run["outcome"], "won", "{name}"));
        let (_, fights) = keydelve(&[
            "bot",
            "--mission",
            &path,
            "--seed",
            "a",
            "--count",
            "3",
            "--json",
        ]);
        assert_eq!(fights.len(), 3 * runs.len(), "{name}");
        fights.iter().for_each(|run| {
            assert!(
                run["outcome"] == "won" || run["outcome"] == "died",
                "{name}: {run}"
            )
        });
        fair.extend(runs.first().map(|_| name));
    }
    println!("proved fair, and won: {fair:?}");
    assert!(!fair.is_empty());
}
