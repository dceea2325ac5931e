use crate::grammar::{Mark, RuleId, Runaway};
use crate::seed::Stream;

/// A graph under rewriting, and the values that it is judged by.
pub trait Workpiece {
    /// Rewrites one random match. False, with nothing changed, when the rule has no match or its
    /// result is refused.
    fn apply(&mut self, rule: RuleId, stream: &mut Stream) -> Result<bool, Runaway>;
    fn mark(&self) -> Mark;
    fn undo_to(&mut self, mark: Mark);
    /// One value for each target. This may simulate the whole floor, so it is the costly step.
    fn measure(&mut self) -> Vec<i32>;
    fn nodes(&self) -> usize;
}
