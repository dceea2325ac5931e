//! The first line: all that is needed to make the floors that are still to come.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::declare::{stored_enum, stored_struct};
use super::level::Mission;
use crate::content::Content;
use crate::run::pairing::{ReadAs, WriteFrom};
use crate::{estimate, generator, source, strategy};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Save {
    pub format: u32,
    pub seed: String,
    pub ruleset: String,
    pub last_depth: u32,
    pub started: u64,
    pub practice: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub released_rules: bool,
    pub setup: Setup,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Setup {
    sources: Vec<Source>,
    pub content: Arc<Content>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    rooms: Vec<Source>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    furnishings: Vec<Source>,
    options: Options,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Source {
    name: String,
    text: String,
}

stored_struct!(Options for generator::Options {
    difficulty: Difficulty, rooms: Option<Span>, targets: Vec<(Measure, Span)>,
    mission: Option<Mission>, strategy: Option<Strategy>, loops_possible: Option<bool>,
    recalculate_path: Option<bool>, goal_directed: Option<bool>, exits: Option<Exits>,
    skip_repair: bool
});
stored_enum!(Difficulty for generator::Difficulty { Easy, Normal, Hard, Adaptive, Range(span: Span) });
stored_struct!(Span for estimate::Span { min: i32, max: i32 });
stored_enum!(Measure for estimate::Measure {
    Rooms, RoomSize, Size, ConnectedSize, PrimaryPathSize, Danger, ConnectedDanger,
    PrimaryPathDanger, Interest, PrimaryPathInterest, Difficulty, Fun, Width, Height, Flips,
    Pacing
});
stored_enum!(Strategy for strategy::StrategyKind {
    Random, LevelStrategy1, LevelStrategy2, LevelStrategy3
});
stored_enum!(Exits for strategy::Exits { Balanced, Few, Many });

impl ReadAs<source::Source> for Source {
    fn read(self) -> source::Source {
        source::Source::new(self.name, &self.text)
    }
}

/// A save may be shared, so it names files without their folders.
impl WriteFrom<source::Source> for Source {
    fn write(today: &source::Source) -> Self {
        Self {
            name: today.file_name().to_owned(),
            text: today.text().to_owned(),
        }
    }
}

impl ReadAs<generator::Setup> for Setup {
    fn read(self) -> generator::Setup {
        generator::Setup {
            sources: self.sources.read(),
            assets: generator::Assets {
                rooms: self.rooms.read(),
                furnishings: self.furnishings.read(),
            },
            content: self.content,
            options: self.options.read(),
        }
    }
}

impl WriteFrom<generator::Setup> for Setup {
    fn write(today: &generator::Setup) -> Self {
        let mut sources: Vec<Source> = WriteFrom::write(&today.sources);
        // The folders go from each `extends` too.
        for (file, base) in sources.iter_mut().zip(today.sources.iter().skip(1)) {
            let [whole, bare] = [base.name(), base.file_name()].map(|name| format!("{name:?}"));
            file.text = file.text.replace(&whole, &bare);
        }
        Self {
            sources,
            rooms: WriteFrom::write(&today.assets.rooms),
            furnishings: WriteFrom::write(&today.assets.furnishings),
            content: Arc::clone(&today.content),
            options: WriteFrom::write(&today.options),
        }
    }
}
