//! The pattern language: chains of nodes and edges, separated by `;`.
//!
//! ```text
//! a:hall|cave{key k, !monster, degree < 4} -[lock k, *]-> b -- :vault; b => c; c .. a
//! ```

use std::cmp::Ordering;

use super::pattern::*;
use super::{Symbol, Value, Vocabulary};

/// The most nodes, edges, or attributes of one node or edge, in a pattern.
pub const MAX_PATTERN_SIZE: usize = 48;
/// The most labels on one node, with its classes written out.
const MAX_LABELS: usize = 195;

/// The flag that `=>` puts on its edge.
const TIGHT: &str = "tight";

const COMPARISONS: &str = "a test compares with `<`, `>` or `=`";

type Parsed<T> = Result<T, PatternError>;

/// `left` is the rule's left side, when this is its right side or a negative condition.
pub fn parse(
    text: &str,
    side: Side,
    left: Option<&Pattern>,
    vocabulary: &mut Vocabulary,
) -> Parsed<Pattern> {
    let shared = left.map_or(&[][..], |left| &left.own_variables);
    let pattern = Pattern {
        shared_variables: shared.len(),
        ..Pattern::default()
    };
    let mut parser = PatternParser {
        text,
        at: 0,
        side,
        vocabulary,
        shared,
        pattern,
    };
    while parser.next().is_some() {
        parser.chain()?;
        if !parser.eat(";") && parser.next().is_some() {
            return Err(
                parser.error("expected an edge (`--`, `->`, `<-`, `=>`, `..` or `-[...]-`) or `;`")
            );
        }
    }
    let mut pattern = parser.pattern;
    for node in pattern
        .nodes
        .iter_mut()
        .filter(|node| !node.name.is_empty())
    {
        node.matched =
            left.and_then(|left| left.nodes.iter().position(|other| other.name == node.name));
    }
    Ok(pattern)
}

struct PatternParser<'a> {
    text: &'a str,
    at: usize,
    side: Side,
    vocabulary: &'a mut Vocabulary,
    /// The names of the left side's variables.
    shared: &'a [String],
    pattern: Pattern,
}

impl<'a> PatternParser<'a> {
    fn chain(&mut self) -> Parsed<()> {
        let mut from = self.node()?;
        while let Some((mut edge, backwards)) = self.edge()? {
            let to = self.node()?;
            if from == to {
                return Err(PatternError::new(
                    edge.at,
                    "an edge cannot join a node to itself",
                ));
            }
            (edge.from, edge.to) = if backwards { (to, from) } else { (from, to) };
            self.pattern.edges.push(edge);
            self.within_limit(self.pattern.edges.len(), "edges")?;
            from = to;
        }
        Ok(())
    }

    fn node(&mut self) -> Parsed<usize> {
        let (at, name) = self.word(false);
        if name.is_empty() && self.next() != Some(':') {
            return Err(self.error("expected a node, such as `a`, `a:hall` or `:hall`"));
        }
        let known = self
            .pattern
            .nodes
            .iter()
            .position(|node| !name.is_empty() && node.name == name);
        let index = known.unwrap_or_else(|| {
            self.pattern.nodes.push(NodePattern {
                name: name.to_owned(),
                at,
                ..NodePattern::default()
            });
            self.pattern.nodes.len() - 1
        });
        self.within_limit(self.pattern.nodes.len(), "nodes")?;
        if self.eat(":") && !self.eat("*") {
            self.labels(index)?;
        }
        if self.eat("{") {
            self.list("}", |parser, at| {
                let attr = parser.node_attr()?;
                let node = &mut parser.pattern.nodes[index];
                node.attrs.push(attr);
                node.attr_texts
                    .push(parser.text[at..parser.at].trim().to_owned());
                Ok(node.attrs.len())
            })?;
        }
        Ok(index)
    }

    fn labels(&mut self, index: usize) -> Parsed<()> {
        let start = self.at;
        let mut labels = Vec::new();
        loop {
            let (at, name) = self.word(false);
            labels.extend(
                self.vocabulary
                    .labels(name)
                    .map_err(|message| PatternError::new(at, message))?,
            );
            if labels.len() > MAX_LABELS {
                return Err(self.error(format!(
                    "too many labels: the limit is {MAX_LABELS} on a node"
                )));
            }
            if !self.eat("|") {
                break;
            }
        }
        if self.side == Side::Find {
            labels.sort_unstable();
            labels.dedup();
        }
        let node = &mut self.pattern.nodes[index];
        if !node.labels.is_empty() && node.labels != labels {
            return Err(PatternError::new(
                start,
                format!("`{}` already has another label", node.name),
            ));
        }
        (node.labels, node.label_text) = (labels, self.text[start..self.at].trim().to_owned());
        Ok(())
    }

    /// The edge, with its ends yet to be filled in, and whether it is written from right to left.
    fn edge(&mut self) -> Parsed<Option<(EdgePattern, bool)>> {
        self.next();
        let kind = EdgeKind::Directed;
        let attrs = Vec::new();
        let attr_texts = Vec::new();
        let mut edge = EdgePattern {
            from: 0,
            to: 0,
            kind,
            attrs,
            rest: false,
            at: self.at,
            attr_texts,
        };
        let backwards = self.eat("<");
        if self.eat("-[") {
            self.list("]", |parser, at| {
                if parser.eat("*") {
                    edge.rest = true;
                } else {
                    let name = parser.attribute()?;
                    edge.attrs.push((name, parser.term(name)?));
                }
                edge.attr_texts
                    .push(parser.text[at..parser.at].trim().to_owned());
                Ok(edge.attr_texts.len())
            })?;
            if backwards || !self.eat("->") {
                self.expect("-")?;
                edge.kind = if backwards {
                    EdgeKind::Directed
                } else {
                    EdgeKind::Undirected
                };
            }
        } else if backwards {
            self.expect("-")?;
        } else if self.eat("--") {
            edge.kind = EdgeKind::Undirected;
        } else if self.eat("..") {
            (edge.kind, edge.attr_texts) = (EdgeKind::Any, vec!["any".to_owned()]);
        } else if self.eat("=>") {
            edge.attrs
                .push((self.vocabulary.add_attribute(TIGHT), Term::Any));
            edge.attr_texts.push(TIGHT.to_owned());
        } else if !self.eat("->") {
            return Ok(None);
        }
        Ok(Some((edge, backwards)))
    }

    /// Items separated by commas. `item` is told where it starts, and answers how many there now
    /// are.
    fn list(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self, usize) -> Parsed<usize>,
    ) -> Parsed<()> {
        while !self.eat(close) {
            let count = item(self, self.at)?;
            self.within_limit(count, "attributes")?;
            if self.next().is_some_and(char::is_alphabetic) {
                return Err(self.error(format!("expected `,` or `{close}`; a name has hyphens for its spaces, as in `double-jump`")));
            } else if !self.eat(",") {
                return self.expect(close);
            }
        }
        Ok(())
    }

    fn node_attr(&mut self) -> Parsed<AttrPattern> {
        if self.eat("!") {
            let name = self.attribute()?;
            return Ok(AttrPattern::Lacks(name, self.term(name)?));
        }
        let at = self.at;
        let quantity = match self.word(false).1 {
            "degree" => Quantity::Degree,
            "progress" => Quantity::Progress,
            "" if self.eat("#") => Quantity::Count(self.attribute()?),
            _ => {
                self.at = at;
                Quantity::Number(self.attribute()?)
            }
        };
        let operator = ["<", ">", "=", "+=", "-="]
            .into_iter()
            .find(|operator| self.eat(operator));
        match (self.side, quantity, operator) {
            (Side::Find, _, Some(_)) if self.eat("=") => Err(PatternError::new(at, COMPARISONS)),
            (_, Quantity::Number(name), None) => Ok(AttrPattern::Has(name, self.term(name)?)),
            (Side::Find, _, Some("<")) => Ok(AttrPattern::Compare(
                quantity,
                Ordering::Less,
                self.number()?,
            )),
            (Side::Find, _, Some(">")) => Ok(AttrPattern::Compare(
                quantity,
                Ordering::Greater,
                self.number()?,
            )),
            (Side::Find, _, Some("=")) => Ok(AttrPattern::Compare(
                quantity,
                Ordering::Equal,
                self.number()?,
            )),
            (Side::Replace, Quantity::Number(name), Some("=")) => {
                Ok(AttrPattern::Set(name, self.number()?))
            }
            (Side::Replace, Quantity::Number(name), Some("+=")) => {
                Ok(AttrPattern::Add(name, self.number()?))
            }
            (Side::Replace, Quantity::Number(name), Some("-=")) => {
                Ok(AttrPattern::Add(name, self.number()?.saturating_neg()))
            }
            (Side::Find, ..) => Err(PatternError::new(at, COMPARISONS)),
            (Side::Replace, ..) => Err(PatternError::new(
                at,
                "only an attribute can change, with `=`, `+=` or `-=`",
            )),
        }
    }

    fn attribute(&mut self) -> Parsed<Symbol> {
        match self.word(false) {
            (_, "") => Err(self.error("expected the name of an attribute")),
            (at, name) => self
                .vocabulary
                .attribute(name)
                .map_err(|message| PatternError::new(at, message)),
        }
    }

    fn term(&mut self, attribute: Symbol) -> Parsed<Term> {
        if self
            .next()
            .is_some_and(|first| first.is_ascii_digit() || first == '-')
        {
            return Ok(Term::Is(Value::Int(self.number()?)));
        }
        let (at, word) = self.word(true);
        if word.is_empty() {
            return Ok(Term::Any);
        }
        if word.chars().skip(1).all(|letter| letter.is_ascii_digit()) {
            let known = self
                .shared
                .iter()
                .chain(&self.pattern.own_variables)
                .position(|name| name == word);
            return Ok(Term::Variable(known.unwrap_or_else(|| {
                self.pattern.own_variables.push(word.to_owned());
                self.pattern.variable_count() - 1
            })));
        }
        let word = self
            .vocabulary
            .word(attribute, word)
            .map_err(|message| PatternError::new(at, message))?;
        Ok(Term::Is(Value::Word(word)))
    }

    fn number(&mut self) -> Parsed<i32> {
        let (at, digits) = self.word(true);
        digits
            .parse()
            .map_err(|_| PatternError::new(at, "expected a whole number"))
    }

    /// The next run of letters, digits and `_`, and where it starts. It may be empty.
    fn word(&mut self, hyphens: bool) -> (usize, &'a str) {
        self.next();
        let start = self.at;
        let rest = &self.text[self.at..];
        let belongs = |letter: char| {
            letter.is_alphanumeric() || letter == '_' || (hyphens && "-'".contains(letter))
        };
        self.at += rest.find(|letter| !belongs(letter)).unwrap_or(rest.len());
        (start, &self.text[start..self.at])
    }

    /// Skips spaces, and looks at what follows them.
    fn next(&mut self) -> Option<char> {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest.chars().next()
    }

    fn eat(&mut self, token: &str) -> bool {
        self.next();
        let found = self.text[self.at..].starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) {
            Ok(())
        } else {
            Err(self.error(format!("expected `{token}`")))
        }
    }

    fn within_limit(&self, count: usize, what: &str) -> Parsed<()> {
        if count > MAX_PATTERN_SIZE {
            return Err(self.error(format!(
                "too many {what}: the limit is {MAX_PATTERN_SIZE} in a pattern"
            )));
        }
        Ok(())
    }

    fn error(&self, message: impl Into<String>) -> PatternError {
        PatternError::new(self.at, message)
    }
}
