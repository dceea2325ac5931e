use super::matcher::Match;
use super::parse::parse;
use super::pattern::{Pattern, PatternError, Side};
use super::plan::{Probe, anchored_plans, extension_plan};
use super::rewrite::Replacement;
use super::{Curve, Graph, Node, RuleId, Symbol, Vocabulary};
use crate::seed::Stream;

/// A rule's patterns, as written.
#[derive(Clone, Debug, Default)]
pub struct RuleText<'a> {
    pub find: &'a str,
    pub unless: Vec<&'a str>,
    /// Each right side, with its weight.
    pub replace: Vec<(u32, &'a str)>,
}

/// Which of a rule's patterns a mistake is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Find,
    Unless(usize),
    Replace(usize),
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    /// The most times that one derivation may use it.
    pub at_most: Option<u32>,
    /// Percentages of its weight, from progress 0 to progress 100.
    pub by_progress: Curve,
    pub(super) find: Pattern,
    pub(super) plans: Vec<Vec<Probe>>,
    pub(super) unless: Vec<(Pattern, Vec<Probe>)>,
    pub(super) replace: Vec<(u32, Replacement)>,
}

impl Rule {
    pub fn parse(
        name: &str,
        text: &RuleText,
        vocabulary: &mut Vocabulary,
    ) -> Result<Self, (Part, PatternError)> {
        let find =
            parse(text.find, Side::Find, None, vocabulary).map_err(|error| (Part::Find, error))?;
        if find.nodes.is_empty() {
            return Err((
                Part::Find,
                PatternError::new(0, "`find` needs at least one node"),
            ));
        }
        let mut unless = Vec::new();
        for (index, text) in text.unless.iter().enumerate() {
            let condition = parse(text, Side::Find, Some(&find), vocabulary);
            let condition = condition.map_err(|error| (Part::Unless(index), error))?;
            let plan = extension_plan(&condition);
            unless.push((condition, plan));
        }
        let mut replace = Vec::new();
        for (index, &(weight, text)) in text.replace.iter().enumerate() {
            let right = parse(text, Side::Replace, Some(&find), vocabulary);
            let right = right.and_then(|right| Replacement::new(&find, right, vocabulary));
            replace.push((
                weight,
                right.map_err(|error| (Part::Replace(index), error))?,
            ));
        }
        let name = name.to_owned();
        let plans = anchored_plans(&find);
        Ok(Self {
            name,
            at_most: None,
            by_progress: Curve::default(),
            find,
            plans,
            unless,
            replace,
        })
    }

    /// Whether some right side deletes or relabels a matched node that has this label.
    pub fn removes(&self, label: Symbol) -> bool {
        let found = self.find.nodes.iter().enumerate();
        found
            .filter(|(_, node)| node.labels.is_empty() || node.labels.contains(&label))
            .any(|(index, _)| {
                self.replace.iter().any(|(_, right)| {
                    let kept = right
                        .pattern
                        .nodes
                        .iter()
                        .find(|node| node.matched == Some(index));
                    kept.is_none_or(|node| !node.labels.is_empty() && !node.labels.contains(&label))
                })
            })
    }

    /// Whether some right side writes this label.
    pub fn writes(&self, label: Symbol) -> bool {
        self.replace.iter().any(|(_, right)| right.writes(label))
    }

    /// Whether it changes nothing but the attributes of the nodes that it finds.
    pub fn edits_attributes_only(&self) -> bool {
        self.replace.iter().all(|(_, right)| {
            let nodes = &right.pattern.nodes;
            let edges = &right.pattern.edges;
            nodes.len() == self.find.nodes.len()
                && nodes
                    .iter()
                    .all(|node| node.matched.is_some() && node.labels.is_empty())
                && edges.len() == self.find.edges.len()
                && edges
                    .iter()
                    .all(|edge| edge.kind == super::pattern::EdgeKind::Any)
        })
    }
}

/// Rules, and the names that they are written in.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub vocabulary: Vocabulary,
    /// Labels that a finished graph may not hold.
    pub non_terminals: Vec<Symbol>,
    rules: Vec<Rule>,
}

impl Grammar {
    pub fn add(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        RuleId(self.rules.len() as u32 - 1)
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn rules(&self) -> impl ExactSizeIterator<Item = (RuleId, &Rule)> {
        self.rules
            .iter()
            .enumerate()
            .map(|(index, rule)| (RuleId(index as u32), rule))
    }

    /// A non-terminal that the graph still holds.
    pub fn unfinished(&self, graph: &Graph) -> Option<Symbol> {
        self.non_terminals
            .iter()
            .copied()
            .find(|&label| graph.count_labelled(label) > 0)
    }
}

/// The graph that a derivation starts from.
#[derive(Clone, Debug)]
pub struct Axiom(pub(super) Replacement);

impl Axiom {
    pub fn parse(text: &str, vocabulary: &mut Vocabulary) -> Result<Self, PatternError> {
        let pattern = parse(text, Side::Replace, None, vocabulary)?;
        Replacement::new(&Pattern::default(), pattern, vocabulary).map(Self)
    }

    pub fn writes(&self, label: Symbol) -> bool {
        self.0.writes(label)
    }

    /// Progress runs from 0 to 100 over the nodes, in the order that they are written.
    pub fn build(&self, stream: &mut Stream) -> Graph {
        let mut graph = Graph::default();
        let ids = self
            .0
            .apply(&mut graph, &Match::empty(&Pattern::default()), None, stream)
            .unwrap_or_default();
        for (index, &id) in ids.iter().enumerate() {
            let progress = (index * 100 / (ids.len() - 1).max(1)) as u8;
            graph.replace_node(
                id,
                Node {
                    progress,
                    ..graph.node(id).clone()
                },
            );
        }
        graph
    }
}
