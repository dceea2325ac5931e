#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Skill {
    /// Explores everything, dodges, picks its ground and its weapon, and uses its items and tools
    Careful,
    /// Runs at whatever it sees, uses nothing, and takes the stairs as soon as it can
    Reckless,
}
