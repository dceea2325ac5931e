//! Making floors: a ruleset is loaded, and five stages are run until a floor is fair and meets its
//! targets.

mod descent;
mod dressing;
pub mod edit;
mod error;
mod job;
mod level;
mod pack;
mod restyling;
mod ruleset;
mod second_ways;
mod setup;
mod stages;
mod stopwatch;
mod take;
mod targets;
#[cfg(test)]
mod tests;
mod vetting;

pub use descent::Descent;
pub use error::{GenerateError, Setback};
pub use level::Level;
pub use pack::{Assets, DATA_FOLDER, ROOMS_FOLDER, built_in_tables};
pub use ruleset::{
    DEFAULT as DEFAULT_RULESET, MAX_TARGET, RULESET_FILE, Ruleset, built_in, built_in_names,
};
pub use setup::{Difficulty, Options, Setup};
pub use take::{Kept, Take};
use vetting::check_options;
pub use vetting::try_building;

use std::cell::RefCell;

use crate::budget::{Budget, Work};
use crate::content::{Content, HeroState};
use crate::estimate::{Estimate, Measure, Target};
use crate::mission::Glossary;
use crate::seed::Seed;
use crate::source::Warnings;
use crate::strategy::{Driver, Fault, Notebook, PlaceInRun, StrategyKind};

/// How many attempts may fail outright before the ruleset is blamed.
pub const MAX_SETBACKS: usize = 30;

#[derive(Clone)]
pub struct Generator {
    setup: Setup,
    ruleset: Ruleset,
    /// What proving the options' mission took. A floor's budget includes it, so that the two
    /// together are bounded.
    steps_of_proof: u64,
    /// From an embedding program. They rank below the ruleset's.
    pub extra_targets: Vec<Target>,
    pub driver: Option<Driver>,
    /// From the lab: the one attempt that is made.
    pub take: Option<Take>,
}

/// One attempt, with all that there is to know of how it went.
pub struct Retake {
    pub take: Take,
    pub outcome: Result<Level, Setback>,
    pub notebook: Notebook,
    pub place: PlaceInRun,
    /// What each rule's `at_most` was multiplied by.
    pub scale: u32,
}

impl std::fmt::Debug for Generator {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Generator")
            .field("ruleset", &self.ruleset.name)
            .finish_non_exhaustive()
    }
}

impl Generator {
    pub fn new(setup: Setup) -> Result<Self, GenerateError> {
        let ruleset = setup.compile()?;
        let steps_of_proof = check_options(&setup.options, &setup.content)?;
        Ok(Self {
            setup,
            ruleset,
            steps_of_proof,
            extra_targets: Vec::new(),
            driver: None,
            take: None,
        })
    }

    pub fn with_options(
        mut self,
        change: impl FnOnce(&mut Options),
    ) -> Result<Self, GenerateError> {
        change(&mut self.setup.options);
        self.steps_of_proof = check_options(&self.setup.options, &self.setup.content)?;
        Ok(self)
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn ruleset(&self) -> &Ruleset {
        &self.ruleset
    }

    /// What the ruleset says that its author may not have meant.
    pub fn warnings(&self) -> &Warnings {
        &self.ruleset.warnings
    }

    /// The ruleset's own kinds, tags and abilities, and its drawn rooms.
    pub fn glossary(&self) -> &Glossary {
        self.ruleset.glossary()
    }

    pub fn name(&self) -> &str {
        &self.ruleset.name
    }

    pub fn content(&self) -> &Content {
        &self.setup.content
    }

    /// How many floors a run has.
    pub fn depths(&self) -> u32 {
        if self.setup.options.mission.is_some() {
            1
        } else {
            self.ruleset.depths()
        }
    }

    /// The nearest floor's, for a depth that the ruleset does not have.
    pub fn reference_hero(&self, depth: u32) -> &HeroState {
        &self.ruleset.heroes[depth.clamp(1, self.ruleset.depths()) as usize - 1]
    }

    /// A floor that is proved fair. If none meets every target, it is the one that comes nearest,
    /// by rank.
    pub fn level(&self, seed: &Seed, depth: u32) -> Result<Level, GenerateError> {
        self.level_within(seed, depth, &Budget::default())
    }

    /// The floor at the foot of any stairs. With a [`take`](Self::take) there is only that one.
    pub fn level_by(
        &self,
        seed: &Seed,
        depth: u32,
        descent: Descent,
        budget: &Budget,
    ) -> Result<Level, GenerateError> {
        match self.take {
            Some(take) => self.level_of(seed, depth, take),
            None => self.search(seed, depth, descent, budget),
        }
    }

    /// The same floor, unless a smaller budget than a floor's own is spent first.
    pub fn level_within(
        &self,
        seed: &Seed,
        depth: u32,
        budget: &Budget,
    ) -> Result<Level, GenerateError> {
        self.level_by(seed, depth, Descent::default(), budget)
    }

    /// One attempt at the floor that the first way leads to, whatever the others would give.
    pub fn level_of(&self, seed: &Seed, depth: u32, take: Take) -> Result<Level, GenerateError> {
        self.check_depth(depth)?;
        let (targets, budget) = (self.targets(depth), Budget::default());
        let level = self.attempt(&self.job(seed, depth, &targets, &budget), &targets, take);
        let mut level = level.map_err(|cause| self.no_floor(seed, depth, cause))?;
        level.workings.attempts = 1;
        Ok(level)
    }

    /// The same attempt, with a picture of each step. The depth is one that the ruleset has.
    pub fn retake(&self, seed: &Seed, depth: u32, take: Take) -> Retake {
        let (targets, budget) = (self.targets(depth), Budget::default());
        let mut job = self.job(seed, depth, &targets, &budget);
        job.notebook = Some(RefCell::default());
        Retake {
            take,
            outcome: self.attempt(&job, &targets, take),
            notebook: job.notebook.unwrap_or_default().into_inner(),
            place: job.place,
            scale: job.scale,
        }
    }

    fn no_floor(&self, seed: &Seed, depth: u32, cause: Setback) -> GenerateError {
        GenerateError::NoFloor {
            ruleset: self.name().into(),
            seed: seed.name().into(),
            depth,
            cause,
        }
    }

    pub fn check_depth(&self, depth: u32) -> Result<(), GenerateError> {
        let last = self.ruleset.depths();
        if (1..=last).contains(&depth) {
            Ok(())
        } else {
            Err(GenerateError::NoSuchDepth { depth, last })
        }
    }

    fn search(
        &self,
        seed: &Seed,
        depth: u32,
        descent: Descent,
        budget: &Budget,
    ) -> Result<Level, GenerateError> {
        self.check_depth(depth)?;
        let mut targets = self.targets(depth);
        for target in targets
            .iter_mut()
            .filter(|it| it.measure() == Some(Measure::Difficulty))
        {
            target.span = self.pitched(target.span, descent);
        }
        let mut job = self.job(seed, depth, &targets, budget);
        job.place.stairway = descent.stairway;

        budget.spend(Work::Glance, self.steps_of_proof);
        let wanted = if job.tactics.kind == StrategyKind::Random {
            1
        } else {
            self.ruleset.attempts
        };
        let misses = |level: &Level| {
            level
                .estimates
                .iter()
                .map(Estimate::miss)
                .collect::<Vec<_>>()
        };
        let mut best = None::<Level>;
        let mut made = 0;
        let mut setbacks = Vec::new();
        while setbacks.len() < MAX_SETBACKS {
            let attempt = made + setbacks.len() as u32;
            match self.attempt(&job, &targets, Take::of_attempt(attempt)) {
                Ok(level) => {
                    made += 1;
                    best = best.into_iter().chain([level]).min_by_key(misses);
                    let is_on_target = best
                        .as_ref()
                        .is_some_and(|level| level.missed().next().is_none());
                    if is_on_target || made >= wanted || budget.is_running_low() {
                        break;
                    }
                }
                // This attempt was cut short because of those before it, which say more about the
                // cause.
                Err(_) if budget.is_spent() && attempt > 0 => break,
                Err(setback) => {
                    // Another try would only run away again, slowly.
                    let is_hopeless =
                        budget.is_spent() || matches!(setback, Setback::Rules(Fault::Runaway(_)));
                    setbacks.push(setback);
                    if is_hopeless {
                        break;
                    }
                }
            }
        }
        let Some(mut level) = best else {
            let cause = setbacks.pop().expect("an attempt was made");
            return Err(self.no_floor(seed, depth, cause));
        };
        (level.workings.attempts, level.workings.setbacks) =
            (made + setbacks.len() as u32, setbacks);
        Ok(level)
    }
}
