//! Why a rule does not match a graph, in a designer's words.

use super::matcher::{Match, Matcher};
use super::pattern::{EdgeKind, EdgePattern, NodePattern, Pattern};
use super::plan::{Among, Probe};
use super::{Graph, Rule};
use crate::budget::Budget;
use crate::seed::Seed;

/// The probes that one search may take, and the most matches that are counted.
const EFFORT: u64 = 50_000;
pub const MOST_MATCHES: usize = 99;

/// The nearer to a match, the greater.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Diagnosis {
    /// So many probes of `find` pass together, and the next does not.
    Stuck(usize, String),
    /// The search was too long to finish.
    Unknown,
    /// `find` matches, and this `unless` forbids it.
    Forbidden(String),
    Matches(usize),
}

impl Rule {
    pub fn diagnose(&self, graph: &Graph) -> Diagnosis {
        let (find, plan) = (&self.find, &self.plans[0]);
        let (mut stream, budget) = (Seed::new("").stream("diagnosis", 0), Budget::unlimited());
        let mut effort = EFFORT;
        let mut search = Matcher {
            graph,
            stream: &mut stream,
            effort: &mut effort,
            budget: &budget,
        };

        let mut matches = 0;
        let mut forbidden_by = None;
        search.run(find, plan, &mut Match::empty(find), &mut |search, found| {
            let forbidding = self.unless.iter().find(|(condition, plan)| {
                search.run(
                    condition,
                    plan,
                    &mut found.extended(condition),
                    &mut |_, _| true,
                )
            });
            match forbidding {
                Some((condition, _)) => forbidden_by = Some(condition),
                None => matches += 1,
            }
            matches == MOST_MATCHES
        });
        if matches > 0 {
            return Diagnosis::Matches(matches);
        } else if let Some(condition) = forbidden_by {
            return Diagnosis::Forbidden(spelt(condition));
        }

        // The shortest beginning of the plan that fails ends in the probe that is to blame.
        for passed in 0..plan.len() {
            let passes = search.run(
                find,
                &plan[..=passed],
                &mut Match::empty(find),
                &mut |_, _| true,
            );
            if !passes && *search.effort > 0 {
                return Diagnosis::Stuck(passed, complaint(find, plan[passed], passed == 0));
            }
        }
        Diagnosis::Unknown
    }
}

fn complaint(pattern: &Pattern, probe: Probe, is_first: bool) -> String {
    let node = |index: usize| labelled(&pattern.nodes[index]);
    let edge = |index: usize| joined(&pattern.edges[index], node);
    match probe {
        Probe::Seek {
            node: index,
            among: Among::EdgesWith(_),
        } => {
            format!(
                "no room can be `{}`, since no passage has what its own must",
                node(index)
            )
        }
        Probe::Seek { node: index, .. } | Probe::Label { node: index } => {
            let other = if is_first { "" } else { "other " };
            format!("no {other}room is `{}`", node(index))
        }
        Probe::NodeAttr { node: index, attr } => {
            let tests = pattern.nodes[index].attr_texts.iter();
            let asked = tests.take(attr + 1).cloned().collect::<Vec<_>>().join(", ");
            format!(
                "a room is found for `{}`, but none is also `{{{asked}}}`",
                node(index)
            )
        }
        Probe::Follow { edge: index, .. } | Probe::EdgeAttr { edge: index, .. } => {
            let shape = &pattern.edges[index];
            let hint = match shape.kind {
                EdgeKind::Any => "",
                _ if shape.rest => "",
                _ => "; a passage matches only with exactly these attributes and this direction",
            };
            format!(
                "one end is found, but no passage is `{}`{hint}",
                edge(index)
            )
        }
    }
}

fn labelled(node: &NodePattern) -> String {
    match (&*node.name, &*node.label_text) {
        ("", "") => ":*".into(),
        (name, "") => name.into(),
        (name, label) => format!("{name}:{label}"),
    }
}

fn joined(edge: &EdgePattern, end: impl Fn(usize) -> String) -> String {
    let attrs = edge.attr_texts.join(", ");
    let line = match edge.kind {
        EdgeKind::Any => "..".into(),
        EdgeKind::Undirected if attrs.is_empty() => "--".into(),
        EdgeKind::Directed if attrs.is_empty() => "->".into(),
        EdgeKind::Undirected => format!("-[{attrs}]-"),
        EdgeKind::Directed => format!("-[{attrs}]->"),
    };
    format!("{} {line} {}", end(edge.from), end(edge.to))
}

/// Its edges, and then the nodes that are on none.
fn spelt(pattern: &Pattern) -> String {
    let whole = |index: usize| {
        let node = &pattern.nodes[index];
        match node.attr_texts[..] {
            [] => labelled(node),
            _ => format!("{}{{{}}}", labelled(node), node.attr_texts.join(", ")),
        }
    };
    let is_alone = |&index: &usize| {
        pattern
            .edges
            .iter()
            .all(|it| it.from != index && it.to != index)
    };
    let mut parts: Vec<String> = pattern
        .edges
        .iter()
        .map(|edge| joined(edge, whole))
        .collect();
    parts.extend((0..pattern.nodes.len()).filter(is_alone).map(whole));
    parts.join("; ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::{Axiom, RuleText, Vocabulary};

    #[test]
    fn the_first_part_that_nothing_satisfies_is_named() {
        let mut vocabulary = Vocabulary::default();
        for word in ["hall", "vault", "cave"] {
            vocabulary.add_label(word);
        }
        for word in ["key", "lock", "calm"] {
            vocabulary.add_attribute(word);
        }
        let start = Axiom::parse(
            ":hall -- :hall{calm} -[lock k]- :vault{key k}",
            &mut vocabulary,
        );
        let graph = start.unwrap().build(&mut Seed::new("").stream("test", 0));
        let mut diagnose = |find, unless: &[&str]| {
            let text = RuleText {
                find,
                unless: unless.to_vec(),
                replace: vec![(1, "a")],
            };
            Rule::parse("rule", &text, &mut vocabulary)
                .unwrap()
                .diagnose(&graph)
        };
        let cases = [
            ("a:cave", "no room is `a:cave`"),
            ("a:vault; b:vault", "no other room is `b:vault`"),
            (
                "a:vault{key, calm}",
                "a room is found for `a:vault`, but none is also `{key, calm}`",
            ),
            (
                "a:hall -- b:vault",
                "one end is found, but no passage is `a:hall -- b:vault`; a passage",
            ),
            (
                "a:vault .. b{!calm}",
                "a room is found for `b`, but none is also `{!calm}`",
            ),
        ];
        for (find, wanted) in cases {
            let found = diagnose(find, &[]);
            assert!(
                matches!(&found, Diagnosis::Stuck(_, why) if why.starts_with(wanted)),
                "{found:?}"
            );
        }
        assert_eq!(diagnose("a:hall", &[]), Diagnosis::Matches(2));
        let forbidden = diagnose("a:vault", &["a -- :cave", "a .. :hall{calm}"]);
        assert_eq!(forbidden, Diagnosis::Forbidden("a .. :hall{calm}".into()));
    }
}
