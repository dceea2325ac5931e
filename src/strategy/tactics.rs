use serde::Deserialize;

/// The strategies of Adams 2002.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum StrategyKind {
    /// Applies rules at random and looks at no target (3.1.4).
    Random,
    /// Climbs to ranked targets (4.1.2).
    LevelStrategy1,
    /// Also repairs pointless areas, by listing every path (4.3).
    LevelStrategy2,
    /// Repairs them with loops as super nodes, and takes the first random match (5.2.3).
    #[default]
    LevelStrategy3,
}

/// A strategy and its options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tactics {
    pub kind: StrategyKind,
    /// When false, no rule may close a loop.
    pub loops_possible: bool,
    /// Whether a new lock may also stand on the way to an earlier one's key.
    pub recalculate_path: bool,
    /// Whether to stop trying the rules that have been seen to move a target the wrong way (Adams
    /// 6.3).
    pub goal_directed: bool,
}

impl Default for Tactics {
    fn default() -> Self {
        Self {
            kind: StrategyKind::default(),
            loops_possible: true,
            recalculate_path: true,
            goal_directed: true,
        }
    }
}
