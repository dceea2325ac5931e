//! How a run or a floor stands, or ended.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Playing,
    Won,
    Died,
    Abandoned,
    /// A bot found no way on.
    Stalled,
    /// Said of a floor only.
    Cleared,
}

impl Outcome {
    pub fn name(self) -> &'static str {
        match self {
            Outcome::Playing => "playing",
            Outcome::Won => "won",
            Outcome::Died => "died",
            Outcome::Abandoned => "abandoned",
            Outcome::Stalled => "stalled",
            Outcome::Cleared => "cleared",
        }
    }
}
