//! Single-pushout rewriting of attributed graphs (Adams 2002, chapter 3). It knows nothing of
//! dungeons.
//!
//! A [`Rule`] is parsed from patterns against a [`Vocabulary`]. A [`Derivation`] applies rules to a
//! [`Graph`] one step at a time and can undo them, and a [`Stage`] says which rules to apply how
//! often.

mod derivation;
mod graph;
mod matcher;
mod mention;
mod parse;
mod pattern;
mod picture;
mod plan;
mod recipe;
mod rewrite;
mod rule;
mod shelf;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod vocabulary;

pub use derivation::{Derivation, Mark, Matching, Runaway, Step};
pub use graph::{Attr, Attrs, Edge, Graph, Node, NodeId, Value};
pub use mention::{Argument, Element, Holder};
pub use picture::{Picture, PictureNode};
pub use recipe::{Chooser, Run, Stage};
pub use rewrite::MAX_ATTRS;
pub use rule::{Axiom, Curve, Grammar, Part, Rule, RuleId, RuleText};
pub use vocabulary::{Symbol, Vocabulary};
