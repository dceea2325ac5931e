//! A ruleset that is ready to use.

use std::sync::Arc;

use super::file::{Carving, Presets, SecondWays};
use crate::content::{HeroState, RunPlan};
use crate::estimate::{Measure, Sizes, Span};
use crate::grammar::{Axiom, Curve, Phase, RuleId, Symbol};
use crate::mission::Glossary;
use crate::source::{Source, Warnings, plain};
use crate::space::{Furnishings, RoomBook};
use crate::strategy::evolve::Evolution;
use crate::strategy::{Exits, RepairRules, Rulebook, Tactics};

/// Where a floor's first graph comes from.
#[derive(Clone, Debug)]
pub enum Origin {
    Grammar(Axiom),
    Evolution(Evolution),
}

/// A target's range on every floor.
#[derive(Clone, Debug)]
pub struct Schedule {
    pub measure: Measure,
    pub(super) min: Curve,
    pub(super) max: Curve,
}

/// Where something is written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    /// An index into the ruleset's sources.
    pub(super) source: usize,
    pub(super) offset: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Ruleset {
    pub name: String,
    pub about: String,
    /// The reference hero of each floor.
    pub heroes: Vec<HeroState>,
    /// The most important first.
    pub targets: Vec<Schedule>,
    pub presets: Presets,
    /// For each floor, the chance in percent that it has one.
    pub modifiers: Vec<u8>,
    pub second_ways: Option<SecondWays>,
    /// How many floors are made in search of one that meets every target.
    pub attempts: u32,
    pub sizes: Sizes,
    pub tactics: Tactics,
    pub repair: RepairRules,
    pub book: Rulebook,
    pub rooms: RoomBook,
    /// The pack's own, if it has any.
    pub(super) furnishings: Option<Arc<Furnishings>>,
    /// Whether the world's tools and guardians come with their floors.
    pub(super) has_tools: bool,
    pub(super) has_guardians: bool,
    /// `None` when every floor is carved.
    pub origin: Option<Origin>,
    pub(super) carving: Option<Carving>,
    pub placement: Option<Exits>,
    pub stages: Vec<Phase>,
    pub objects: Vec<Phase>,
    pub warnings: Warnings,
    /// Where `start` is written, and each of the grammar's rules.
    pub(super) start_spot: Spot,
    pub(super) rule_spots: Vec<Spot>,
}

impl Ruleset {
    /// A rule's name, or with `None` the graph that the rules start from, and the file and line
    /// where it is written.
    pub fn cite(&self, rule: Option<RuleId>, sources: &[Source]) -> String {
        let (name, spot) = match rule {
            Some(id) => (
                format!("rule \"{}\"", self.book.grammar.rule(id).name),
                self.rule_spots[id.index()],
            ),
            None => ("the starting graph".to_owned(), self.start_spot),
        };
        let source = &sources[spot.source];
        let line = spot
            .offset
            .map(|offset| format!(":{}", source.line_at(offset)))
            .unwrap_or_default();
        plain(&format!("{name} ({}{line})", source.name())).into_owned()
    }

    /// Whether the start or any rule puts this label on a node.
    pub fn writes(&self, label: Symbol) -> bool {
        matches!(&self.origin, Some(Origin::Grammar(axiom)) if axiom.writes(label))
            || self
                .book
                .grammar
                .rules()
                .any(|(_, rule)| rule.writes(label))
    }

    /// How this floor is carved, if it is.
    pub fn carving(&self, depth: u32) -> Option<&Carving> {
        self.carving.as_ref().filter(|carving| {
            self.origin.is_none() || carving.depths.is_empty() || carving.depths.contains(&depth)
        })
    }

    pub fn glossary(&self) -> &Glossary {
        &self.book.lexicon.own.glossary
    }

    pub fn furnishings(&self) -> &Furnishings {
        self.furnishings
            .as_deref()
            .unwrap_or_else(|| Furnishings::builtin())
    }

    /// Leaves out of a run what the ruleset does not want of the world.
    pub fn trim<'a>(&self, mut plan: RunPlan<'a>) -> RunPlan<'a> {
        if !self.has_tools {
            plan.leave_out_tools();
        }
        if !self.has_guardians {
            plan.leave_out_guardians();
        }
        plan
    }

    pub fn depths(&self) -> u32 {
        self.heroes.len() as u32
    }

    pub fn span(&self, schedule: &Schedule, depth: u32) -> Span {
        let at = |curve: &Curve| curve.at(depth - 1, self.depths() - 1) as i32;
        Span::new(at(&schedule.min), at(&schedule.max))
    }
}
