//! A level, with its mission and its tiles. Numbers that name something are indexes into its list.

use serde::{Deserialize, Serialize};

use super::tables::Tool;

/// Narrow, so that no file can make the arithmetic on positions overflow.
pub type Pos = (i16, i16);

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Level {
    pub seed: String,
    pub depth: u32,
    pub ruleset: String,
    pub floor: Floor,
    pub ideas: Vec<String>,
    pub estimates: Vec<Estimate>,
    pub repairs: Vec<Repair>,
    pub primary_path: Vec<u32>,
    pub reference: Hero,
    pub simulation: Simulation,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hero {
    pub health: i32,
    pub max_health: i32,
    pub shield: i32,
    pub max_shield: i32,
    pub energy: i32,
    pub max_energy: i32,
    pub weapons: Vec<u16>,
    pub pack: Vec<u16>,
    pub treasure: u32,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Estimate {
    pub name: String,
    pub value: i32,
    pub min: i32,
    pub max: i32,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Repair {
    pub areas: Vec<u32>,
    pub remedy: Remedy,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Remedy {
    Rewards(Vec<u32>),
    Key { key: u32, passages: Vec<u32> },
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Simulation {
    pub states: Vec<PlayerState>,
    pub difficulty: i32,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlayerState {
    pub area: u32,
    pub health: i32,
    pub shield: i32,
    pub energy: i32,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Floor {
    pub mission: Mission,
    pub tiles: Rows,
    pub start: Pos,
    pub exit: Pos,
    pub rooms: Vec<Room>,
    pub locks: Vec<PlacedLock>,
    pub links: Vec<Link>,
    pub keys: Vec<Placed<u32>>,
    pub monsters: Vec<Placed<u16>>,
    pub hazards: Vec<Placed<u16>>,
    pub rewards: Vec<Placed<u16>>,
}

/// A character for each tile.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Rows(pub Vec<String>);

/// Its tiles are `(x, y, length)` runs along a row.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Room {
    pub tiles: Vec<(i16, i16, u8)>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlacedLock {
    pub passage: u32,
    pub index: usize,
    pub tiles: Vec<Pos>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Link {
    pub from: Pos,
    pub dir: Dir,
    pub to: Pos,
    pub kind: LinkKind,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum LinkKind {
    Ledge,
    Underpass,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Dir {
    N,
    NE,
    E,
    SE,
    S,
    SW,
    W,
    NW,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Placed<T> {
    pub what: T,
    pub at: Pos,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Mission {
    pub areas: Vec<Area>,
    pub passages: Vec<Passage>,
    pub windows: Vec<(u32, u32)>,
    pub keys: Vec<Key>,
    pub held: Vec<u32>,
    pub start: u32,
    pub exit: u32,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Area {
    pub name: String,
    pub kind: AreaKind,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub keys: Vec<u32>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub monsters: Vec<u16>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub hazards: Vec<u16>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rewards: Vec<u16>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub rule: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum AreaKind {
    Hall,
    Corridor,
    Arena,
    Vault,
    Stairs,
    Cave,
    Junction,
    Puzzle,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Passage {
    pub from: u32,
    pub to: u32,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub one_way: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub locks: Vec<Lock>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lock {
    pub kind: LockKind,
    pub needs: Vec<u32>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub consumes: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum LockKind {
    Door,
    SmallDoor,
    Seal,
    Gate,
    BossDoor,
    Shortcut,
    Barrier(Tool),
    Secret,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Key {
    pub name: String,
    pub kind: KeyKind,
    pub hue: Hue,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum KeyKind {
    Coloured,
    Small,
    SealPart,
    Lever,
    Boss,
    Bolt,
    Tool(Tool),
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Hue {
    Plain,
    Red,
    Blue,
    Green,
    Yellow,
    Violet,
    Cyan,
    Orange,
    White,
}

impl Rows {
    pub const SYMBOLS: &str = " #.,'+>;`-_O&{Y~:%=vU";
}
