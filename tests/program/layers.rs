//! Holds the source to what docs/architecture.md says of it.

use std::collections::BTreeMap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::source_tree::SourceTree;

/// Each top-level module, with its row.
fn rows() -> BTreeMap<&'static str, u32> {
    let mut rows = BTreeMap::new();
    for line in include_str!("../../docs/architecture.md").lines() {
        if let [_, row, names, ..] = line.split('|').collect::<Vec<_>>()[..]
            && let Ok(row) = row.trim().parse()
        {
            for name in names.split('`').skip(1).step_by(2) {
                rows.insert(name, row);
            }
        }
    }
    rows
}

#[test]
fn each_module_imports_only_from_the_rows_below() {
    let (rows, tree) = (rows(), SourceTree::read());
    let top_level = tree.0.keys().filter(|path| path.len() == 1);
    assert!(
        top_level
            .map(|path| path[0].as_str())
            .eq(rows.keys().copied())
    );
    for user in tree.0.keys().filter(|path| !path.is_empty()) {
        for used in tree.used_by(user).iter().filter(|path| !path.is_empty()) {
            let is_below = rows[used[0].as_str()] < rows[user[0].as_str()];
            assert!(is_below || used[0] == user[0], "{user:?} uses {used:?}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let tree = SourceTree::read();
    let mut imports = DiGraph::new();
    let nodes: BTreeMap<_, _> = tree
        .0
        .keys()
        .map(|path| (path, imports.add_node(path)))
        .collect();
    for user in tree.0.keys() {
        for used in tree.used_by(user) {
            imports.add_edge(nodes[user], nodes[&used], ());
        }
    }
    assert!(
        imports.edge_count() > 3 * imports.node_count(),
        "the imports were not understood"
    );
    let mut circles = Vec::new();
    for circle in kosaraju_scc(&imports)
        .iter()
        .filter(|circle| circle.len() > 1)
    {
        circles.push(Vec::from_iter(
            circle.iter().map(|&node| imports[node].join("::")),
        ));
    }
    assert!(circles.is_empty(), "{circles:?}");
}

#[test]
fn no_two_types_share_a_name() {
    // The library and the formats of saves mirror inner types on purpose.
    let is_mirror = |name: &String| name == "api" || name == "format1" || name == "format2";
    let tree = SourceTree::read();
    let mut homes: BTreeMap<&String, Vec<String>> = BTreeMap::new();
    for (path, module) in tree
        .0
        .iter()
        .filter(|(path, _)| !path.iter().any(is_mirror))
    {
        for name in &module.types {
            homes.entry(name).or_default().push(path.join("::"));
        }
    }
    homes.retain(|_, paths| paths.len() > 1);
    assert!(homes.is_empty(), "{homes:?}");
}
