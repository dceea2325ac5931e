//! The kinds of line: the header, a floor, a turn and a note.

use serde::{Deserialize, Serialize};

use super::floor::{Dir, Hero, Level, Mission, Pos};
use super::tables::{Tables, Tool};

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Save {
    pub format: u32,
    pub seed: String,
    pub ruleset: String,
    pub last_depth: u32,
    pub started: u64,
    pub practice: bool,
    pub setup: Setup,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Setup {
    pub sources: Vec<Source>,
    pub content: Tables,
    pub options: Options,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Source {
    pub name: String,
    pub text: String,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Options {
    pub difficulty: Difficulty,
    pub rooms: Option<Span>,
    pub targets: Vec<(Measure, Span)>,
    pub mission: Option<Mission>,
    pub strategy: Option<Strategy>,
    pub loops_possible: Option<bool>,
    pub recalculate_path: Option<bool>,
    pub goal_directed: Option<bool>,
    pub exits: Option<Exits>,
    pub skip_repair: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Difficulty {
    Easy,
    Normal,
    Hard,
    Range(Span),
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Span {
    pub min: i32,
    pub max: i32,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Measure {
    Rooms,
    RoomSize,
    Size,
    ConnectedSize,
    PrimaryPathSize,
    Danger,
    ConnectedDanger,
    PrimaryPathDanger,
    Interest,
    PrimaryPathInterest,
    Difficulty,
    Fun,
    Width,
    Height,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Strategy {
    Random,
    LevelStrategy1,
    LevelStrategy2,
    LevelStrategy3,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Exits {
    Balanced,
    Few,
    Many,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Floor {
    pub designed: i32,
    pub forecast: i32,
    pub arrival: Arrival,
    pub level: Level,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Arrival {
    pub hero: Hero,
    pub wielded: Option<u16>,
    pub tools: Vec<Tool>,
}

pub type Turn = (Command, Vec<Event>);

#[derive(Clone, Serialize, Deserialize)]
pub enum Command {
    Step(Dir),
    Wait,
    Fire(Pos),
    Tool(Tool, Pos),
    Use(u16),
    Wield(u16),
    Offer,
    Descend,
    Abandon,
}

/// docs/saves.md says what each number is.
#[derive(Clone, Serialize, Deserialize)]
pub enum Event {
    At(Pos),
    Opened(u16),
    Key(u32),
    Took(u16),
    Used(u16),
    Offered(u16),
    Wielded(u16),
    Swung(u16),
    Worked(Tool, u8),
    Hurt(Cause, u16),
    Pierced(Cause, u16),
    Warded(Cause),
    Drained(u8),
    Robbed(u16, u8),
    Snared(u8),
    Struggled,
    Mapped,
    Go(u16, Pos),
    Swapped(u16),
    Pulled(u16),
    Mind(u16, Mind),
    Called(u16),
    Hit(u16, u16),
    Slain(u16),
    Healed(u16, u8),
    Dazed(u16, u8),
    Cracked(u16, u8),
    Exerted(u16, u8),
    Spawned(u16, u16, Pos),
    Marked(Threat),
    Landed,
    Sprung(u16, Pos),
    Laid(u16, Pos),
    Descended,
    Died(Cause),
    Abandoned,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Cause {
    Monster(u16),
    Hazard(u16),
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Mind {
    Asleep,
    Lulled,
    Lurking,
    Idle,
    Hunting,
    Trailing,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Threat {
    pub by: u16,
    pub kind: ThreatKind,
    pub damage: u8,
    pub tiles: Vec<Pos>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum ThreatKind {
    Charge,
    Smash,
    Lob,
    Burst,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Note {
    Assisted,
    Ended(Outcome),
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Playing,
    Won,
    Died,
    Abandoned,
    Stalled,
    Cleared,
}
