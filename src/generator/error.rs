use crate::floor::Flaw;
use crate::mission::Unfair;
use crate::source::SourceError;
use crate::space::SpaceError;
use crate::strategy::Fault;

/// Why one attempt at a floor was thrown away.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Setback {
    #[error(transparent)]
    Rules(#[from] Fault),
    #[error(transparent)]
    Space(#[from] SpaceError),
    #[error("{}{cause}", .maker.as_ref().map(|maker| format!("{maker} makes the mission unfair: ")).unwrap_or_default())]
    Unfair {
        cause: Unfair,
        /// What drew the lock or the drop that does the harm, with its file and line.
        maker: Option<String>,
    },
    #[error(transparent)]
    Tiles(#[from] Flaw),
    #[error("the exit can be reached without the {0}, which later floors count on")]
    GainNotNeeded(String),
}

#[derive(Clone, Debug, thiserror::Error)]
pub enum GenerateError {
    #[error(transparent)]
    Ruleset(#[from] SourceError),
    #[error("the mission is not fair: {0}")]
    Mission(#[from] Unfair),
    #[error("{0}")]
    Options(String),
    #[error("there is no floor {depth}: the floors are 1 to {last}")]
    NoSuchDepth { depth: u32, last: u32 },
    #[error("{}", crate::source::plain(&format!("ruleset `{ruleset}` made no floor {depth} for seed \"{seed}\": {cause}")))]
    NoFloor {
        ruleset: String,
        seed: String,
        depth: u32,
        cause: Setback,
    },
}
