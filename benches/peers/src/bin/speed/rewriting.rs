//! The same five rules in both engines, from two joined tasks until no rule fits within the node
//! count.

use keydelve_peers::percentile;
use serde_json::{Value, json};

use crate::grammar::{Axiom, Chooser, Derivation, Grammar, Matching, Rule, RuleText};
use crate::seed::Seed;
use crate::time;

const SEEDS: u64 = 15;

/// One letter is a node: `l` a lock, `k` a key, and any other a task. Two are an edge.
type Side = &'static [&'static str];
const START: Side = &["a", "b", "ab"];
/// Weight, left side and right side.
const RULES: [(u32, Side, Side); 5] = [
    (3, START, &["a", "b", "c", "ac", "cb"]),
    (1, START, &["a", "b", "l", "k", "al", "lb", "ak", "kl"]),
    (1, START, &["a", "b", "c", "d", "ac", "cb", "ad", "db"]),
    (1, &["a"], &["a", "c", "ac"]),
    (
        1,
        &["a", "b", "l", "ab", "bl"],
        &["a", "b", "l", "ab", "al"],
    ),
];

fn label(node: &str) -> &'static str {
    match node {
        "l" => "lock",
        "k" => "key",
        _ => "task",
    }
}

fn parts(side: Side, letters: usize) -> impl Iterator<Item = &'static str> {
    side.iter()
        .copied()
        .filter(move |part| part.len() == letters)
}

fn our_pattern(side: Side) -> String {
    let nodes = parts(side, 1).map(|node| format!("{node}:{}", label(node)));
    nodes
        .chain(parts(side, 2).map(|edge| format!("{} -> {}", &edge[..1], &edge[1..])))
        .collect::<Vec<_>>()
        .join("; ")
}

/// Nodes that are also in `kept` are mapped from there.
fn their_graph(side: Side, kept: Side) -> Value {
    let node = |id| {
        let mut node = json!({"id": id, "label": label(id), "props": {}});
        if kept.contains(&id) {
            node["mapFrom"] = json!(id);
        }
        node
    };
    let edge = |id: &str| json!({"id": id, "source": &id[..1], "target": &id[1..], "label": "", "props": {}, "directed": true});
    json!({"nodes": parts(side, 1).map(node).collect::<Value>(), "edges": parts(side, 2).map(edge).collect::<Value>()})
}

fn their_grammar(nodes: usize, seed: u64) -> String {
    let rule = |(number, (weight, left, right)): (usize, (u32, Side, Side))| {
        let morphism: Value = parts(left, 1)
            .map(|id| json!({"lhsNodeId": id, "rhsNodeId": id}))
            .collect();
        json!({"id": number.to_string(), "name": "", "enabled": true, "weight": weight, "probability": 1, "priority": 0,
            "maxApplications": 0, "lhs": their_graph(left, &[]), "rhs": their_graph(right, left),
            "morphism": morphism, "embedding": []})
    };
    json!({"id": "five", "name": "", "rules": RULES.into_iter().enumerate().map(rule).collect::<Value>(),
        "start": their_graph(START, &[]),
        "config": {"strategy": "random", "seed": seed, "maxSteps": 100_000, "maxNodes": nodes}})
    .to_string()
}

/// The graph, as JSON, and the rewrites.
fn theirs(grammar: &str, steps: Option<i64>) -> (String, i64) {
    graph_grammar::run_grammar(grammar, None, steps)
        .unwrap_or_else(|error| panic!("{}", error.detail))
}

fn our_grammar() -> (Grammar, Axiom) {
    let mut grammar = Grammar::default();
    for name in ["task", "lock", "key"] {
        grammar.vocabulary.add_label(name);
    }
    for (_, left, right) in RULES {
        let (find, replace) = (our_pattern(left), our_pattern(right));
        let text = RuleText {
            find: &find,
            unless: Vec::new(),
            replace: vec![(1, &replace)],
        };
        let rule = Rule::parse(&find, &text, &mut grammar.vocabulary).unwrap();
        grammar.add(rule);
    }
    let start = Axiom::parse(&our_pattern(START), &mut grammar.vocabulary).unwrap();
    (grammar, start)
}

/// The nodes and the rewrites.
fn ours((grammar, start): &(Grammar, Axiom), nodes: usize, seed: u64) -> (usize, usize) {
    let stream = &mut Seed::new("bench").stream("rewriting", seed);
    let budget = &crate::budget::Budget::default();
    let mut derivation =
        Derivation::new(grammar, start.build(stream), Matching::First, nodes, budget);
    let growth = RULES.map(|(_, left, right)| parts(right, 1).count() - parts(left, 1).count());
    let mut chooser = Chooser::new(
        grammar
            .rules()
            .zip(RULES)
            .map(|((id, _), (weight, ..))| (id, weight)),
    );
    let apply = |rule: crate::grammar::RuleId, stream: &mut _| {
        if derivation.graph().node_count() + growth[rule.index()] > nodes {
            Ok(false)
        } else {
            derivation.step(rule, stream)
        }
    };
    chooser.repeat(u32::MAX, stream, apply).unwrap();
    (derivation.graph().node_count(), derivation.applied().len())
}

pub fn compare(nodes: usize) {
    let grammar = our_grammar();
    let (mut our_times, mut their_times, mut rewrites) = (Vec::new(), Vec::new(), [0, 0]);
    for seed in 0..SEEDS {
        let text = their_grammar(nodes, seed);
        let ((our_nodes, our_rewrites), (graph, their_rewrites)) =
            (ours(&grammar, nodes, seed), theirs(&text, None));
        let their_nodes = serde_json::from_str::<Value>(&graph).unwrap()["nodes"]
            .as_array()
            .unwrap()
            .len();
        assert_eq!(
            [our_nodes, their_nodes],
            [nodes; 2],
            "both engines must do the whole job"
        );
        rewrites = [
            rewrites[0] + our_rewrites as u64,
            rewrites[1] + their_rewrites as u64,
        ];
        our_times.push(time(|| ours(&grammar, nodes, seed)));
        // Their one entry point also reads and checks the rules, which is no part of rewriting, so
        // the time of a run of one step is taken off.
        their_times.push(time(|| theirs(&text, None)) - time(|| theirs(&text, Some(1))));
    }
    let (ours, theirs) = (percentile(&our_times, 50), percentile(&their_times, 50));
    println!(
        "rewriting to {nodes} nodes, median: {ours:.3} ms for {} rewrites; graph-grammar {theirs:.2} ms for {}; {:.0} times as fast",
        rewrites[0] / SEEDS,
        rewrites[1] / SEEDS,
        theirs / ours
    );
}
