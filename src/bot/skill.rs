#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Skill {
    /// Explores everything, dodges, picks its ground and its weapon, and uses its items and tools
    #[default]
    Careful,
    /// Runs at whatever it sees, uses nothing, and takes the stairs as soon as it can
    Reckless,
    /// Explores, fights with the fight key, and does as the hints say
    Casual,
    /// Avoids fights, and takes the stairs when it can
    Sneak,
    /// Explores everything, and keeps its pack until nearly dead
    Hoarder,
}
