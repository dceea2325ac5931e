//! What a floor takes from the run that it is part of.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::content::ids::MonsterId;
use crate::content::{Content, MonsterKind, RunPlan, Variant};
use crate::estimate::Span;
use crate::mission::{Ability, Tool};

/// The stairs that a floor is reached by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all(serialize = "lowercase"))]
pub enum Stairway {
    /// The first way down, which every floor has.
    #[default]
    Main,
    /// A second way, to a harder floor.
    Steep,
    /// A second way, to an easier one.
    Gentle,
}

impl Stairway {
    pub fn name(self) -> &'static str {
        match self {
            Self::Main => "main",
            Self::Steep => "steep",
            Self::Gentle => "gentle",
        }
    }
}

/// A floor's place in a run.
#[derive(Clone, Debug, Default)]
pub struct PlaceInRun {
    pub depth: u32,
    pub last_depth: u32,
    pub stairway: Stairway,
    /// The tool that is found here.
    pub tool: Option<Tool>,
    /// The tools that every hero brings.
    pub held: Vec<Tool>,
    /// The ruleset's own abilities that are gained here, and kept.
    pub abilities: Vec<Ability>,
    pub guardian: Option<MonsterId>,
    pub variant: Option<Variant>,
    /// The kinds that belong to variants which this run does not visit.
    pub absent: BTreeSet<MonsterId>,
    /// The target for flips, if it asks for any.
    pub flips: Option<Span>,
}

impl PlaceInRun {
    pub fn in_run(plan: &RunPlan, depth: u32, last_depth: u32) -> Self {
        Self {
            tool: plan.tool_found_at(depth),
            held: plan.tools_held_at(depth),
            guardian: plan.guardian_at(depth),
            ..Self::alone(plan, depth, last_depth)
        }
    }

    /// A floor with its region's look and monsters, but no tool or guardian.
    pub fn alone(plan: &RunPlan, depth: u32, last_depth: u32) -> Self {
        Self {
            depth,
            last_depth,
            variant: plan.variant_at(depth).cloned(),
            absent: plan.absent().clone(),
            ..Self::default()
        }
    }

    /// The ordinary kinds of monster that live here.
    pub fn monsters<'a>(
        &self,
        content: &'a Content,
    ) -> impl Iterator<Item = (MonsterId, &'a MonsterKind)> + Clone {
        content.monsters().filter(|(id, kind)| {
            kind.floors.contains(self.depth) && !kind.guardian && !self.absent.contains(id)
        })
    }
}
