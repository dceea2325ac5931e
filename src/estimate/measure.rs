use serde::Deserialize;

/// What a target can be set on. The names in brackets are those of Adams 2002, 4.2 and 5.1.2.4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Measure {
    /// The number of rooms (`SizeEstimator1`).
    #[serde(alias = "SizeEstimator1")]
    Rooms,
    /// The sizes of the rooms, without what is in them: Adams's "room size".
    RoomSize,
    /// The sizes of the rooms and all that is in them (`SizeEstimator2`).
    #[serde(alias = "SizeEstimator2")]
    Size,
    /// `Size`, plus up to 10 for the choices that the rooms offer (`SizeEstimator3`).
    #[serde(alias = "SizeEstimator3")]
    ConnectedSize,
    /// The mean of `Size` and the size of the primary path, plus the choices (`SizeEstimator4`).
    #[serde(alias = "SizeEstimator4")]
    PrimaryPathSize,
    /// What every monster and hazard would cost the reference hero alone (`DifficultyEstimator1`).
    #[serde(alias = "DifficultyEstimator1")]
    Danger,
    /// `Danger`, plus the choices (`DifficultyEstimator2`).
    #[serde(alias = "DifficultyEstimator2")]
    ConnectedDanger,
    /// The mean of `Danger` and the danger on the primary path, plus the choices
    /// (`DifficultyEstimator3`).
    #[serde(alias = "DifficultyEstimator3")]
    PrimaryPathDanger,
    /// The fun values of all that is in the rooms (`FunEstimator1`).
    #[serde(alias = "FunEstimator1")]
    Interest,
    /// The mean of `Interest` and the interest on the primary path (`FunEstimator2`).
    #[serde(alias = "FunEstimator2")]
    PrimaryPathInterest,
    /// The simulated strain on the reference hero (`GameDifficultyEstimator`).
    #[serde(alias = "GameDifficultyEstimator")]
    Difficulty,
    /// The mean of `PrimaryPathInterest` and the share of the simulation spent low on resources
    /// (`GameFunEstimator`).
    #[serde(alias = "GameFunEstimator")]
    Fun,
    /// The map's extent in tiles (White 2018, 3.2).
    Width,
    Height,
    /// The fewest flips of switches in any way to the exit.
    Flips,
    /// The percentage of the danger that lies off the ruleset's curve (Shaker et al. 2016, 3.5).
    Pacing,
}

const NAMES: [(Measure, &str, &str); 16] = [
    (Measure::Rooms, "rooms", "SizeEstimator1"),
    (Measure::RoomSize, "room_size", ""),
    (Measure::Size, "size", "SizeEstimator2"),
    (Measure::ConnectedSize, "connected_size", "SizeEstimator3"),
    (
        Measure::PrimaryPathSize,
        "primary_path_size",
        "SizeEstimator4",
    ),
    (Measure::Danger, "danger", "DifficultyEstimator1"),
    (
        Measure::ConnectedDanger,
        "connected_danger",
        "DifficultyEstimator2",
    ),
    (
        Measure::PrimaryPathDanger,
        "primary_path_danger",
        "DifficultyEstimator3",
    ),
    (Measure::Interest, "interest", "FunEstimator1"),
    (
        Measure::PrimaryPathInterest,
        "primary_path_interest",
        "FunEstimator2",
    ),
    (Measure::Difficulty, "difficulty", "GameDifficultyEstimator"),
    (Measure::Fun, "fun", "GameFunEstimator"),
    (Measure::Width, "width", ""),
    (Measure::Height, "height", ""),
    (Measure::Flips, "flips", ""),
    (Measure::Pacing, "pacing", ""),
];

impl Measure {
    /// Its key among a floor's estimates.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1
    }

    /// Whether it is settled as soon as the rooms are.
    pub fn is_of_shape(self) -> bool {
        matches!(self, Measure::Rooms | Measure::RoomSize)
    }

    /// Whether it is known only of a finished floor, so that no object rule can aim at it.
    pub fn is_known_last(self) -> bool {
        self.needs_tiles() || self == Measure::Flips
    }

    pub fn needs_tiles(self) -> bool {
        matches!(self, Measure::Width | Measure::Height)
    }
}

impl std::str::FromStr for Measure {
    type Err = String;

    /// Takes our name or the paper's, in any case, with or without `_` and `-`.
    fn from_str(text: &str) -> Result<Self, String> {
        let bare = |name: &str| name.replace(['_', '-'], "").to_lowercase();
        let is_named = |name: &str| !name.is_empty() && bare(name) == bare(text);
        let found = NAMES
            .iter()
            .find(|(_, ours, papers)| is_named(ours) || is_named(papers));
        found
            .map(|row| row.0)
            .ok_or_else(|| crate::source::unknown_name("measure", text, NAMES.map(|row| row.1)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn measures_answer_to_both_names() {
        for (measure, ours, papers) in NAMES {
            assert_eq!((measure.name(), ours.parse()), (ours, Ok(measure)));
            if !papers.is_empty() {
                assert_eq!(
                    (papers.parse(), ron::from_str(papers).unwrap()),
                    (Ok(measure), measure)
                );
            }
        }
    }
}
