//! Graphviz says what a DOT file means. These need its `gvpr` and `dot`, so they run only with
//! `--ignored`.

use std::io::Write;
use std::process::Command;

use super::*;
use crate::generator::{Generator, Setup, built_in_names};
use crate::mission::dot::graph::{Attributes, DotGraph, OURS, text};
use crate::seed::{Stream, cases};

/// A line for the graph, each node and each edge, with every attribute of ours. A blank line ends a
/// graph.
fn listing_program() -> String {
    let values = |kind: &str| -> String {
        let value = |name| {
            format!(r#"printf("|%s", isAttr($G, "{kind}", "{name}") ? aget($, "{name}") : "");"#)
        };
        OURS.iter().map(|(name, _)| value(name)).collect()
    };
    format!(
        r#"BEG_G {{ printf("graph"); {} printf("\n"); }}
           N {{ printf("node %s", $.name); {} printf("\n"); }}
           E {{ printf("edge %s %s", $.tail.name, $.head.name); {} printf("\n"); }}
           END_G {{ printf("\n"); }}"#,
        values("G"),
        values("N"),
        values("E"),
    )
}

/// The same lines from our own reading, sorted.
fn listing(graph: &DotGraph) -> Vec<String> {
    let values = |attributes: &Attributes| {
        OURS.map(|(name, _)| format!("|{}", text(attributes, name)))
            .concat()
    };
    let name = |node: usize| &graph.nodes[node].name;
    let mut lines = vec![format!("graph{}", values(&graph.attributes))];
    for node in &graph.nodes {
        lines.push(format!("node {}{}", node.name, values(&node.attributes)));
    }
    for edge in &graph.edges {
        lines.push(format!(
            "edge {} {}{}",
            name(edge.from),
            name(edge.to),
            values(&edge.attributes)
        ));
    }
    lines.sort();
    lines
}

fn run(program: &str, argument: &str, input: &str) -> String {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(input.as_bytes()).unwrap();
    let output = Command::new(program)
        .arg(argument)
        .arg(file.path())
        .output()
        .expect("Graphviz is installed");
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && !complaint.contains("rror"),
        "{program}: {complaint}\n{input}"
    );
    String::from_utf8(output.stdout).unwrap()
}

/// Writes random files that use the whole language.
struct Author {
    stream: Stream,
    is_strict: bool,
    arrow: &'static str,
}

impl Author {
    fn one_of(&mut self, words: &[&str]) -> String {
        words[self.stream.index(words.len())].to_owned()
    }

    fn several(
        &mut self,
        most: u32,
        separator: &str,
        mut part: impl FnMut(&mut Self) -> String,
    ) -> String {
        (0..=self.stream.below(most))
            .map(|_| part(self))
            .collect::<Vec<_>>()
            .join(separator)
    }

    fn node(&mut self) -> String {
        let names = [
            "a",
            "\"a\"",
            "<a>",
            "b",
            "c",
            "A",
            "é",
            "007",
            "7",
            "-1.5",
            "\"a\" + \"b\"",
            "ab",
            "\"node\"",
        ];
        self.one_of(&names) + &self.one_of(&["", "", "", ":n", ":p:sw", ":\"a b\""])
    }

    fn attribute(&mut self) -> String {
        let name = self.one_of(&[
            "kind", "\"keys\"", "locks", "dir", "label", "start", "color",
        ]);
        let values = [
            "x",
            "1",
            "\"\"",
            "\"\"",
            "\"a, b\"",
            "\"q\\\"q\"",
            "\"b\\\\s\"",
            "\"l\\nl\"",
            "\"one \\\nline\"",
            "<<b>h</b>>",
            "\"con\" + \"cat\"",
            "\"// /* #\"",
            "鍵",
        ];
        format!("{name}={}", self.one_of(&values))
    }

    fn attributes(&mut self) -> String {
        let separator = self.one_of(&[",", ";", " ", "]["]);
        format!("[{}]", self.several(3, &separator, Self::attribute))
    }

    fn subgraph(&mut self, depth: u32) -> String {
        let head = self.one_of(&[
            "",
            "",
            "subgraph",
            "subgraph s",
            "SubGraph \"s\"",
            "subgraph cluster_t",
        ]);
        format!("{head} {{ {} }}", self.statements(depth + 1))
    }

    fn operand(&mut self, depth: u32) -> String {
        if depth < 3 && self.stream.chance(20) {
            self.subgraph(depth)
        } else {
            self.several(2, ", ", Self::node)
        }
    }

    fn statement(&mut self, depth: u32) -> String {
        match self.stream.below(10) {
            0 | 1 => self.one_of(&["node", "edge", "graph", "NODE"]) + &self.attributes(),
            2 => self.attribute(),
            3 | 4 => self.operand(depth) + &self.attributes(),
            _ => {
                let arrow = self.arrow;
                let chain = self.operand(depth)
                    + arrow
                    + &self.several(2, arrow, |author| author.operand(depth));
                // With keys, Graphviz lets a strict graph have two edges between two nodes, against
                // its own rule.
                let key = if self.is_strict {
                    String::new()
                } else {
                    self.one_of(&["", "", "[key=1]", "[key=k]"])
                };
                chain
                    + &key
                    + &if self.stream.chance(60) {
                        self.attributes()
                    } else {
                        String::new()
                    }
            }
        }
    }

    fn statements(&mut self, depth: u32) -> String {
        let separator = self.one_of(&["; ", "\n", " /* c */ ", " // c\n", "\n# c\n"]);
        self.several(8 / (depth + 1), &separator, |author| {
            author.statement(depth)
        })
    }
}

fn random_file(number: u64) -> String {
    let mut stream = Seed::new("graphviz").stream("test", number);
    let (is_strict, is_directed) = (stream.chance(40), stream.chance(50));
    let (kind, arrow) = if is_directed {
        ("digraph", " -> ")
    } else {
        ("graph", " -- ")
    };
    let statements = Author {
        stream,
        is_strict,
        arrow,
    }
    .statements(0);
    format!(
        "{} {kind} {{\n{statements}\n}}\n",
        if is_strict { "strict" } else { "" }
    )
}

#[test]
#[ignore = "needs Graphviz"]
fn a_file_is_read_as_gvpr_reads_it() {
    let program = listing_program();
    for number in 0..cases(500) {
        let file = random_file(number);
        // Graphviz leaves a doubled backslash for whatever draws the text.
        let listed = run("gvpr", &program, &file).replace("\\\\", "\\");
        let mut theirs: Vec<&str> = listed.lines().filter(|line| !line.is_empty()).collect();
        theirs.sort_unstable();
        let ours = syntax::parse(&Source::new("m.dot", &file), &mut Warnings::default());
        assert_eq!(listing(&ours.unwrap()), theirs, "file {number}:\n{file}");
    }
}

/// All that a mission says, in an order that does not depend on its file's.
fn contents(mission: &Mission) -> Vec<String> {
    let name = |room| &mission.area(room).name;
    let mut lines = vec![format!(
        "{:?}",
        (
            name(mission.start),
            name(mission.exit),
            &mission.keys,
            &mission.held
        )
    )];
    lines.extend(mission.areas.iter().map(|area| format!("{area:?}")));
    lines.extend(
        mission
            .windows
            .iter()
            .map(|&(from, to)| format!("{:?}", (name(from), name(to)))),
    );
    for Passage {
        from,
        to,
        one_way,
        locks,
        barriers,
        ..
    } in &mission.passages
    {
        lines.push(format!(
            "{:?}",
            (name(*from), name(*to), one_way, locks, barriers)
        ));
    }
    lines.sort();
    lines
}

#[test]
#[ignore = "needs Graphviz"]
fn our_own_dot_means_the_same_after_graphviz_rewrites_it() {
    let mut missions = vec![(1, awkward_mission())];
    for name in built_in_names() {
        let generator = Generator::new(Setup::load(name).unwrap()).unwrap();
        for depth in 1..=10 {
            let level = generator.level(&Seed::new(name), depth).unwrap();
            missions.push((depth, level.floor.mission));
        }
    }
    for (depth, mission) in missions {
        let canon = run(
            "dot",
            "-Tcanon",
            &write(&mission, &Content::builtin(), &[("seed", "a")]),
        );
        // An ambush brings up the monsters of the depth that the file is read for.
        let source = Source::new("m.dot", &canon);
        let (again, warnings) = read(&source, &Content::builtin(), depth, Labels::All).unwrap();
        assert_eq!(
            (contents(&again), warnings),
            (contents(&mission), Vec::new()),
            "{canon}"
        );
    }
}
