//! The statements of the DOT language, read as Graphviz reads them.

use std::collections::{BTreeMap, BTreeSet};

use super::edges::EdgeIndex;
use super::graph::{AttributeOwner, Attributes, DotGraph, DotNode, DotValue, assign};
use super::tokens::{DotToken, Tokens};
use crate::mission::MAX_ROOMS;
use crate::source::{Source, SourceError, Warnings};

const MAX_NESTING: usize = 32;
/// Enough for six passages a room, each written in both directions.
const MAX_EDGES: usize = 12 * MAX_ROOMS;
/// Self-loops and an edge that is written again make no passage, but they take time to read.
const MAX_EDGES_WRITTEN: usize = 10 * MAX_EDGES;
/// The whole graph, among the subgraphs.
const ROOT: usize = 0;

/// What `node [...]` and `edge [...]` have set. A node or an edge takes them when it is first
/// mentioned.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

/// A subgraph with a name can be opened again, and then has all that it had.
#[derive(Default)]
struct Subgraph {
    own_defaults: Defaults,
    /// Those of the subgraphs inside it too.
    nodes: BTreeSet<usize>,
    named: BTreeMap<String, usize>,
}

/// One side of an edge statement.
enum Operand {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

struct DotParser<'a> {
    source: &'a Source,
    tokens: Tokens<'a>,
    warnings: &'a mut Warnings,
    graph: DotGraph,
    nodes: BTreeMap<String, usize>,
    edges: EdgeIndex,
    edges_written: usize,
    subgraphs: Vec<Subgraph>,
    /// The subgraphs whose braces are open, outermost first.
    open: Vec<usize>,
}

pub fn parse(source: &Source, warnings: &mut Warnings) -> Result<DotGraph, SourceError> {
    let mut parser = DotParser {
        source,
        tokens: Tokens::new(source)?,
        warnings,
        graph: DotGraph::default(),
        nodes: BTreeMap::new(),
        edges: EdgeIndex::default(),
        edges_written: 0,
        subgraphs: vec![Subgraph::default()],
        open: Vec::new(),
    };
    parser.file()?;
    parser.graph.drop_empty_values();
    Ok(parser.graph)
}

impl DotParser<'_> {
    fn file(&mut self) -> Result<(), SourceError> {
        self.edges.is_strict = self.tokens.take_keyword("strict")?;
        self.graph.directed = self.tokens.take_keyword("digraph")?;
        if !self.graph.directed && !self.tokens.take_keyword("graph")? {
            return Err(self.tokens.expected("`digraph` or `graph`"));
        }
        self.name()?;
        self.body(ROOT, Defaults::default())?;
        self.tokens.take(';')?;
        if ["strict", "graph", "digraph"]
            .iter()
            .any(|keyword| self.tokens.is_keyword(keyword))
        {
            self.warnings.add(
                self.source,
                Some(self.tokens.offset),
                "only the first graph in a file is read",
            );
        } else if self.tokens.current != DotToken::End {
            return Err(self.tokens.expected("the end of the file after the graph"));
        }
        Ok(())
    }

    /// The name of a graph or a subgraph, if it has one.
    fn name(&mut self) -> Result<Option<String>, SourceError> {
        if self.tokens.current == DotToken::Sign('{') {
            Ok(None)
        } else {
            self.tokens.id("a name or `{`").map(Some)
        }
    }

    /// Reads `{ statements }`. `defaults` are those of the braces around it.
    fn body(&mut self, subgraph: usize, mut defaults: Defaults) -> Result<(), SourceError> {
        if self.open.len() > MAX_NESTING {
            return Err(self
                .tokens
                .error(format!("subgraphs are nested more than {MAX_NESTING} deep")));
        }
        self.tokens.expect('{')?;
        self.open.push(subgraph);
        let own = &self.subgraphs[subgraph].own_defaults;
        defaults.node.extend(own.node.clone());
        defaults.edge.extend(own.edge.clone());
        while !self.tokens.take('}')? {
            if self.tokens.take_keyword("node")? {
                for value in self.attribute_lists(AttributeOwner::Node)? {
                    assign(&mut defaults.node, &value);
                    assign(&mut self.subgraphs[subgraph].own_defaults.node, &value);
                }
            } else if self.tokens.take_keyword("edge")? {
                for value in self.attribute_lists(AttributeOwner::Edge)? {
                    assign(&mut defaults.edge, &value);
                    assign(&mut self.subgraphs[subgraph].own_defaults.edge, &value);
                }
            } else if self.tokens.take_keyword("graph")? {
                self.attribute_lists(self.graph_holder())?;
            } else {
                self.statement(&defaults)?;
            }
            while self.tokens.take(';')? || self.tokens.take(',')? {}
        }
        self.open.pop();
        Ok(())
    }

    fn graph_holder(&self) -> AttributeOwner {
        if self.open == [ROOT] {
            AttributeOwner::Graph
        } else {
            AttributeOwner::Subgraph
        }
    }

    fn is_at_subgraph(&self) -> bool {
        self.tokens.current == DotToken::Sign('{') || self.tokens.is_keyword("subgraph")
    }

    fn subgraph(&mut self, defaults: &Defaults) -> Result<Operand, SourceError> {
        let name = if self.tokens.take_keyword("subgraph")? {
            self.name()?
        } else {
            None
        };
        let (parent, new) = (self.open[self.open.len() - 1], self.subgraphs.len());
        let subgraph = name.map_or(new, |name| {
            *self.subgraphs[parent].named.entry(name).or_insert(new)
        });
        if subgraph == new {
            self.subgraphs.push(Subgraph::default());
        }
        self.body(subgraph, defaults.clone())?;
        Ok(Operand::Subgraph(subgraph))
    }

    /// Some nodes, a subgraph, a chain of edges, or `name = value`.
    fn statement(&mut self, defaults: &Defaults) -> Result<(), SourceError> {
        let start = self.tokens.offset;
        let first = if self.is_at_subgraph() {
            self.subgraph(defaults)?
        } else {
            let name = self.node_name("a node or `}`")?;
            if self.tokens.take('=')? {
                return self.value(&name, self.graph_holder()).map(drop);
            }
            self.nodes(name, defaults)?
        };
        let mut chain = vec![first];
        while matches!(self.tokens.current, DotToken::Arrow | DotToken::Dash) {
            if (self.tokens.current == DotToken::Arrow) != self.graph.directed {
                return Err(self
                    .tokens
                    .error("a `digraph` joins nodes with `->`, and a `graph` with `--`"));
            }
            self.tokens.advance()?;
            chain.push(if self.is_at_subgraph() {
                self.subgraph(defaults)?
            } else {
                let name = self.node_name("a node")?;
                self.nodes(name, defaults)?
            });
        }
        match &chain[..] {
            [Operand::Subgraph(_)] => _ = self.attribute_lists(AttributeOwner::Braces)?,
            [Operand::Nodes(nodes)] => {
                let values = self.attribute_lists(AttributeOwner::Node)?;
                let ours = ours_among(&values);
                for &node in nodes {
                    for value in ours.values() {
                        assign(&mut self.graph.nodes[node].attributes, value);
                    }
                }
            }
            _ => {
                let values = self.attribute_lists(AttributeOwner::Edge)?;
                self.join(&chain, &values, defaults, start)?;
            }
        }
        Ok(())
    }

    /// Joins each node of an operand to each of the next. `start` is where the statement begins.
    fn join(
        &mut self,
        chain: &[Operand],
        values: &[DotValue],
        defaults: &Defaults,
        start: usize,
    ) -> Result<(), SourceError> {
        let key = values
            .iter()
            .rfind(|value| *value.name == *"key")
            .map(|value| value.text.clone());
        let ours = ours_among(values);
        for pair in chain.windows(2) {
            let (tails, heads) = (self.members(&pair[0]), self.members(&pair[1]));
            self.edges_written += tails.len() * heads.len();
            for ends in tails
                .iter()
                .flat_map(|&from| heads.iter().map(move |&to| [from, to]))
            {
                if let Some(edge) = self.edges.edge(&mut self.graph, ends, &key, &defaults.edge) {
                    for value in ours.values() {
                        assign(&mut edge.attributes, value);
                    }
                } else if !ours.is_empty() {
                    let message = "this edge is ignored, as a `strict` graph has it already under another `key`";
                    self.warnings.add(self.source, Some(start), message);
                }
                if self.edges.joins > MAX_EDGES || self.edges_written > MAX_EDGES_WRITTEN {
                    let message =
                        format!("the graph has more than {MAX_EDGES} edges, which is the limit");
                    return Err(self.source.error_at(start, message));
                }
            }
        }
        Ok(())
    }

    fn members(&self, operand: &Operand) -> Vec<usize> {
        match operand {
            Operand::Nodes(nodes) => nodes.clone(),
            Operand::Subgraph(subgraph) => {
                self.subgraphs[*subgraph].nodes.iter().copied().collect()
            }
        }
    }

    fn node_name(&mut self, wanted: &str) -> Result<String, SourceError> {
        if let Some(word) = self.tokens.ambiguous_number() {
            let message = format!(
                "`{word:.40}` is read as one name, but Graphviz splits it in two; put it in quotes"
            );
            self.warnings
                .add(self.source, Some(self.tokens.offset), message);
        }
        self.tokens.id(wanted)
    }

    /// The node just named, and any more after commas. Ports, as in `a:n`, are passed over.
    fn nodes(&mut self, mut name: String, defaults: &Defaults) -> Result<Operand, SourceError> {
        let mut nodes = Vec::new();
        loop {
            while self.tokens.take(':')? {
                self.tokens.id("a port")?;
            }
            let index = *self
                .nodes
                .entry(name.clone())
                .or_insert(self.graph.nodes.len());
            if index == MAX_ROOMS {
                return Err(self.tokens.error(format!(
                    "the graph has more than {MAX_ROOMS} rooms, which is the limit"
                )));
            } else if index == self.graph.nodes.len() {
                self.graph.nodes.push(DotNode {
                    name,
                    attributes: defaults.node.clone(),
                });
            }
            for &subgraph in &self.open {
                self.subgraphs[subgraph].nodes.insert(index);
            }
            nodes.push(index);
            if !self.tokens.take(',')? {
                return Ok(Operand::Nodes(nodes));
            }
            name = self.node_name("a node")?;
        }
    }

    fn attribute_lists(&mut self, holder: AttributeOwner) -> Result<Vec<DotValue>, SourceError> {
        let mut values = Vec::new();
        while self.tokens.take('[')? {
            while !self.tokens.take(']')? {
                let name = self.tokens.id("an attribute or `]`")?;
                self.tokens.expect('=')?;
                values.push(self.value(&name, holder)?);
                while self.tokens.take(',')? || self.tokens.take(';')? {}
            }
        }
        Ok(values)
    }

    /// Reads what follows `name=`. An attribute of the whole graph is set at once.
    fn value(&mut self, name: &str, holder: AttributeOwner) -> Result<DotValue, SourceError> {
        let offset = self.tokens.offset;
        let value = DotValue {
            name: name.into(),
            text: self.tokens.id("a value")?.into(),
            holder,
            offset,
        };
        if holder == AttributeOwner::Graph {
            assign(&mut self.graph.attributes, &value);
        }
        self.graph.written.push(value.clone());
        Ok(value)
    }
}

/// A list is given to many nodes or edges, so it is first cut down to what counts.
fn ours_among(values: &[DotValue]) -> Attributes {
    let mut ours = Attributes::new();
    for value in values {
        assign(&mut ours, value);
    }
    ours
}
