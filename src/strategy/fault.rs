use crate::grammar::Runaway;

/// Why the rules gave no mission this time.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error(transparent)]
    Runaway(#[from] Runaway),
    #[error("no rule removed the non-terminal `{0}`")]
    Unfinished(String),
    /// The finished graph cannot be read as a mission.
    #[error("{0}")]
    Unreadable(String),
    #[error("there is no passage where the {0} could be made necessary")]
    NoPlaceForGain(String),
    #[error("the limit on work was reached in finding the way: too many locks need too many keys")]
    TooManyKeys,
    #[error(
        "the limit on work was reached in repairing pointless areas: there are too many paths for \
         LevelStrategy2, or too many keys matter at once"
    )]
    SlowRepair,
    #[error(
        "the limit on work was reached in simulating the hero: there are too many fights, rewards or weapons, \
         or monsters summon too many others"
    )]
    SlowSimulation,
}

pub(super) fn unreadable<T>(message: impl Into<String>) -> Result<T, Fault> {
    Err(Fault::Unreadable(message.into()))
}
