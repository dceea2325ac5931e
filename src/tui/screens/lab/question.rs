//! What the lab can ask to have typed.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    Seed,
    Ruleset,
    Weight,
    Range,
    Target,
    SaveAs,
    SaveToEdit,
    Export,
}

impl Question {
    pub fn text(self) -> &'static str {
        match self {
            Question::Seed => "Seed",
            Question::Ruleset => "Ruleset: a name, a file or a pack",
            Question::Weight => "Weight",
            Question::Range => "Range on this floor, as MIN..MAX",
            Question::Target => "Another target, such as width=40..80",
            Question::SaveAs => "Save the ruleset as",
            Question::SaveToEdit => "To edit it, save the ruleset as",
            Question::Export => "Export to .png .dd2vtt .html .json .svg ...",
        }
    }
}
