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
    PrimaryPathDanger, Interest, PrimaryPathInterest, Difficulty, Fun, Width, Height, Flips
});
stored_enum!(Strategy for strategy::StrategyKind {
    Random, LevelStrategy1, LevelStrategy2, LevelStrategy3
});
stored_enum!(Exits for strategy::Exits { Balanced, Few, Many });

impl ReadAs<generator::Setup> for Setup {
    fn read(self) -> generator::Setup {
        let files = self.sources.into_iter();
        generator::Setup {
            sources: files
                .map(|file| source::Source::new(file.name, &file.text))
                .collect(),
            content: self.content,
            options: self.options.read(),
        }
    }
}

impl WriteFrom<generator::Setup> for Setup {
    /// A save may be shared, so it names files without their folders, in `extends` too.
    fn write(today: &generator::Setup) -> Self {
        let bare = |path: &str| path.rsplit(['/', '\\']).next().unwrap_or(path).to_owned();
        let mut sources = Vec::new();
        for (index, file) in today.sources.iter().enumerate() {
            let mut text = file.text().to_owned();
            if let Some(base) = today.sources.get(index + 1) {
                text = text.replace(
                    &format!("{:?}", base.name()),
                    &format!("{:?}", bare(base.name())),
                );
            }
            sources.push(Source {
                name: bare(file.name()),
                text,
            });
        }
        Self {
            sources,
            content: Arc::clone(&today.content),
            options: WriteFrom::write(&today.options),
        }
    }
}
