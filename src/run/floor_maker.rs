//! Making a run's floors, and keeping those that are made before the hero comes to them.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::header::Header;
use crate::budget::Budget;
use crate::generator::{Descent, GenerateError, Generator, Level, Setup};
use crate::seed::Seed;

/// Both ways down, at each pitch that an adaptive run tries for them.
const MOST_KEPT: usize = 6;

/// A floor depends on nothing but its seed, depth and descent, so any thread may make it at any
/// time.
pub struct FloorMaker {
    setup: Setup,
    seed: Seed,
    /// Made when it is first needed, since watching and listing need none.
    generator: OnceLock<Arc<Generator>>,
    /// All of one depth, the oldest first.
    kept: Mutex<Vec<(Descent, Level)>>,
}

impl FloorMaker {
    pub fn new(generator: Arc<Generator>, seed: Seed) -> Self {
        Self {
            setup: generator.setup().clone(),
            seed,
            generator: generator.into(),
            kept: Mutex::default(),
        }
    }

    pub fn for_saved(header: &Header) -> Self {
        Self {
            setup: header.setup.clone(),
            seed: header.seed.clone(),
            generator: OnceLock::new(),
            kept: Mutex::default(),
        }
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn seed(&self) -> &Seed {
        &self.seed
    }

    /// If this version no longer accepts the run's own ruleset, the default one makes its remaining
    /// floors.
    pub fn generator(&self) -> Result<&Generator, GenerateError> {
        if let Some(generator) = self.generator.get() {
            return Ok(generator);
        }
        let generator = Generator::new(self.setup.clone()).or_else(|cause| {
            let setup = Setup {
                sources: Setup::standard(self.setup.options.difficulty).sources,
                ..self.setup.clone()
            };
            Generator::new(setup).map_err(|_| cause)
        })?;
        Ok(self.generator.get_or_init(|| Arc::new(generator)))
    }

    pub fn level(&self, depth: u32, descent: Descent) -> Result<Level, GenerateError> {
        // The lock is held throughout, so a floor that another thread has begun is not made twice.
        let mut kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        kept.retain(|(_, level)| level.depth == depth);
        if let Some((_, level)) = kept.iter().find(|(made_by, _)| *made_by == descent) {
            return Ok(level.clone());
        }
        let generator = self.generator()?;
        let level = generator.level_by(&self.seed, depth, descent, &Budget::default())?;
        if kept.len() == MOST_KEPT {
            kept.remove(0);
        }
        kept.push((descent, level.clone()));
        Ok(level)
    }

    #[cfg(test)]
    pub fn kept(&self) -> Vec<(u32, Descent)> {
        let kept = self.kept.lock().unwrap();
        kept.iter().map(|(by, level)| (level.depth, *by)).collect()
    }
}
