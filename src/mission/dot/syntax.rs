//! A DOT file as nodes and edges with attributes, whatever they mean.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::tokens::{Token, Tokens};
use crate::mission::MAX_ROOMS;
use crate::source::{Source, SourceError};

const MAX_NESTING: usize = 32;
/// Enough for six passages a room, each written in both directions.
const MAX_EDGES: usize = 12 * MAX_ROOMS;
/// The attributes that mean something to us. Keeping only these bounds the cost of each node and edge.
const KNOWN: &str =
    "keydelve start exit held palette label kind keys monsters hazards rewards windows rule locks dir";
/// A default is read again for every node or edge that takes it, so it must be short.
const MAX_VALUE_BYTES: usize = 4096;

/// An attribute's text, and the byte offset where it was written.
#[derive(Clone, Debug)]
pub struct Value {
    pub text: Rc<str>,
    pub offset: usize,
}

pub type Attributes = BTreeMap<&'static str, Value>;

pub struct Node {
    pub name: String,
    pub attributes: Attributes,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
}

#[derive(Default)]
pub struct Graph {
    pub directed: bool,
    pub attributes: Attributes,
    /// In order of first mention.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

/// What `node [...]` and `edge [...]` have set, until the end of the braces that they are in.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    graph: Graph,
    indexes: BTreeMap<String, usize>,
}

pub fn parse(source: &Source) -> Result<Graph, SourceError> {
    let mut parser =
        Parser { tokens: Tokens::new(source)?, graph: Graph::default(), indexes: BTreeMap::new() };
    if parser.tokens.is_keyword("strict") {
        parser.tokens.advance()?;
    }
    parser.graph.directed = parser.tokens.is_keyword("digraph");
    if !parser.graph.directed && !parser.tokens.is_keyword("graph") {
        return Err(parser.tokens.expected("`digraph` or `graph`"));
    }
    parser.block(Defaults::default(), 0)?;
    parser.tokens.take(';')?;
    if parser.tokens.current != Token::End {
        return Err(parser.tokens.expected("the end of the file after the graph"));
    }
    Ok(parser.graph)
}

impl Parser<'_> {
    fn id(&mut self, wanted: &str) -> Result<String, SourceError> {
        let (Token::Word(text) | Token::Quoted(text)) = &mut self.tokens.current else {
            return Err(self.tokens.expected(wanted));
        };
        let mut text = std::mem::take(text);
        self.tokens.advance()?;
        while self.tokens.take('+')? {
            let Token::Quoted(more) = &self.tokens.current else {
                return Err(self.tokens.expected("quoted text"));
            };
            text.push_str(more);
            self.tokens.advance()?;
        }
        Ok(text)
    }

    /// Reads `[keyword [name]] { statements }`, and returns the nodes that it mentions.
    fn block(&mut self, mut defaults: Defaults, depth: usize) -> Result<Vec<usize>, SourceError> {
        if depth > MAX_NESTING {
            return Err(self.tokens.error(format!("subgraphs are nested more than {MAX_NESTING} deep")));
        }
        if !self.tokens.take('{')? {
            self.tokens.advance()?;
            if !self.tokens.take('{')? {
                self.id("a name or `{`")?;
                self.tokens.take('{')?.then_some(()).ok_or_else(|| self.tokens.expected("`{`"))?;
            }
        }
        let mut mentioned = Vec::new();
        while !self.tokens.take('}')? {
            let mut ignored = Attributes::new();
            match ["node", "edge", "graph"].iter().position(|keyword| self.tokens.is_keyword(keyword)) {
                Some(which) => {
                    self.tokens.advance()?;
                    let list = self.attribute_lists()?;
                    let graph = if depth == 0 { &mut self.graph.attributes } else { &mut ignored };
                    [&mut defaults.node, &mut defaults.edge, graph][which].extend(list);
                }
                None => self.statement(&defaults, depth, &mut mentioned)?,
            }
            while self.tokens.take(';')? || self.tokens.take(',')? {}
        }
        mentioned.sort_unstable();
        mentioned.dedup();
        Ok(mentioned)
    }

    fn is_at_block(&self) -> bool {
        self.tokens.current == Token::Sign('{') || self.tokens.is_keyword("subgraph")
    }

    /// A node, a subgraph, a chain of edges, or `name = value`.
    fn statement(
        &mut self,
        defaults: &Defaults,
        depth: usize,
        mentioned: &mut Vec<usize>,
    ) -> Result<(), SourceError> {
        let mut tails = if self.is_at_block() {
            self.block(defaults.clone(), depth + 1)?
        } else {
            let name = self.id("a node or `}`")?;
            if self.tokens.take('=')? {
                let attribute = self.value(&name)?;
                self.graph.attributes.extend(attribute.filter(|_| depth == 0));
                return Ok(());
            }
            self.nodes(name, defaults)?
        };
        mentioned.extend(&tails);
        let (mut edges, mut is_chain) = (Vec::new(), false);
        while matches!(self.tokens.current, Token::Arrow | Token::Dash) {
            if (self.tokens.current == Token::Arrow) != self.graph.directed {
                return Err(self.tokens.error("a `digraph` joins nodes with `->`, and a `graph` with `--`"));
            }
            self.tokens.advance()?;
            let heads = if self.is_at_block() {
                self.block(defaults.clone(), depth + 1)?
            } else {
                self.id("a node").and_then(|name| self.nodes(name, defaults))?
            };
            if self.graph.edges.len() + edges.len() + tails.len() * heads.len() > MAX_EDGES {
                return Err(self
                    .tokens
                    .error(format!("the graph has more than {MAX_EDGES} edges, which is the limit")));
            }
            edges.extend(tails.iter().flat_map(|&from| heads.iter().map(move |&to| (from, to))));
            mentioned.extend(&heads);
            (tails, is_chain) = (heads, true);
        }
        let list = self.attribute_lists()?;
        if is_chain {
            let attributes: Attributes = defaults.edge.clone().into_iter().chain(list).collect();
            self.graph.edges.extend(edges.into_iter().map(|(from, to)| Edge {
                from,
                to,
                attributes: attributes.clone(),
            }));
        } else {
            tails.into_iter().for_each(|node| self.graph.nodes[node].attributes.extend(list.clone()));
        }
        Ok(())
    }

    /// The node just named, and any more after commas. Ports, as in `a:n`, are passed over.
    fn nodes(&mut self, mut name: String, defaults: &Defaults) -> Result<Vec<usize>, SourceError> {
        let mut nodes = Vec::new();
        loop {
            while self.tokens.take(':')? {
                self.id("a port")?;
            }
            let index = *self.indexes.entry(name.clone()).or_insert(self.graph.nodes.len());
            if index == MAX_ROOMS {
                return Err(self
                    .tokens
                    .error(format!("the graph has more than {MAX_ROOMS} rooms, which is the limit")));
            } else if index == self.graph.nodes.len() {
                self.graph.nodes.push(Node { name, attributes: defaults.node.clone() });
            }
            nodes.push(index);
            if !self.tokens.take(',')? {
                return Ok(nodes);
            }
            name = self.id("a node")?;
        }
    }

    fn attribute_lists(&mut self) -> Result<Attributes, SourceError> {
        let mut attributes = Attributes::new();
        while self.tokens.take('[')? {
            while !self.tokens.take(']')? {
                let name = self.id("an attribute or `]`")?;
                self.tokens.take('=')?.then_some(()).ok_or_else(|| self.tokens.expected("`=`"))?;
                attributes.extend(self.value(&name)?);
                while self.tokens.take(',')? || self.tokens.take(';')? {}
            }
        }
        Ok(attributes)
    }

    fn value(&mut self, name: &str) -> Result<Option<(&'static str, Value)>, SourceError> {
        let offset = self.tokens.offset;
        let text = self.id("a value")?;
        let known = KNOWN.split(' ').find(|known| known.eq_ignore_ascii_case(name));
        if known.is_some_and(|name| name != "palette") && text.len() > MAX_VALUE_BYTES {
            return Err(self.tokens.error(format!("`{name}` is longer than {MAX_VALUE_BYTES} bytes")));
        }
        Ok(known.map(|name| (name, Value { text: text.into(), offset })))
    }
}
