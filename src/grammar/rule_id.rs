/// A rule's place in its grammar. A graph records these, and needs to know nothing else of rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RuleId(pub(super) u32);

impl RuleId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
