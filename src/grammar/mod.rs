//! Single-pushout rewriting of attributed graphs (Adams 2002, chapter 3). It knows nothing of
//! dungeons.
//!
//! A [`Rule`] is parsed from patterns against a [`Vocabulary`]. A [`Derivation`] applies rules to a
//! [`Graph`] one step at a time and can undo them, and a [`Phase`] says which rules to apply how
//! often.

mod curve;
mod derivation;
mod diagnosis;
mod graph;
mod matcher;
mod mention;
mod parse;
mod pattern;
mod phase;
mod picture;
mod plan;
mod rewrite;
mod rule;
mod rule_id;
mod shelf;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod vocabulary;

pub use curve::Curve;
pub use derivation::{Derivation, Mark, Matching, Runaway, Step};
pub use diagnosis::{Diagnosis, MOST_MATCHES};
pub use graph::{Attr, Attrs, Edge, Graph, Node, NodeId, Value};
pub use mention::{Argument, Bearer, Element};
pub use phase::{Chooser, Phase, Repetition};
pub use picture::{Picture, PictureEdge, PictureNode};
pub use rewrite::MAX_ATTRS;
pub use rule::{Axiom, Grammar, Part, Rule, RuleText};
pub use rule_id::RuleId;
pub use vocabulary::{Symbol, Vocabulary};
