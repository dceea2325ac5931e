//! A level, with its mission and its tiles. Numbers that name something are indexes into its list.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::declare::{stored_enum, stored_struct};
use super::words::{KeyWord, LockWord, TileRows};
use crate::content::{self, HeroState, faces, machine};
use crate::run::format1::Room;
use crate::run::pairing::{ReadAs, WriteFrom};
use crate::{estimate, floor, generator, grid, mission, strategy};

pub type Pos = (i16, i16);

stored_struct!(Level for generator::Level {
    seed: String, depth: u32, ruleset: String, floor: Floor, ideas: Vec<String>,
    estimates: Vec<Estimate>, repairs: Vec<Repair>, primary_path: Vec<u32>, reference: Hero,
    simulation: Simulation,
    #[serde(default, skip_serializing_if = "Option::is_none")] name: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")] region: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")] look: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")] idea: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")] guardian: Option<String>;
    workings: Default::default()
});
stored_struct!(Hero for HeroState {
    health: i32, max_health: i32, shield: i32, max_shield: i32, energy: i32, max_energy: i32,
    weapons: Vec<u16>, pack: Vec<u16>, treasure: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")] kind: Option<u16>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] relics: Vec<u16>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] challenges: Vec<u16>
});
stored_struct!(Estimate for estimate::Estimate { name: String, value: i32, min: i32, max: i32 });
stored_struct!(Repair for strategy::Repair { areas: Vec<u32>, remedy: Remedy });
stored_enum!(Remedy for strategy::Remedy {
    Rewards(areas: Vec<u32>), Key { key: u32, passages: Vec<u32> }
});
stored_struct!(Simulation for estimate::Simulation { states: Vec<PlayerState>, difficulty: i32 });
stored_struct!(PlayerState for estimate::PlayerState {
    area: u32, health: i32, shield: i32, energy: i32
});

stored_struct!(Floor for floor::Floor {
    mission: Mission, tiles: TileRows, start: Pos, exit: Pos, rooms: Vec<Room>,
    locks: Vec<PlacedLock>, links: Vec<Link>, keys: Vec<Placed<u32>>, monsters: Vec<Placed<u16>>,
    hazards: Vec<Placed<u16>>, rewards: Vec<Placed<u16>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] barriers: Vec<PlacedBarrier>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] handles: Vec<Placed<u32>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] machines: Vec<PlacedMachine>,
    #[serde(default, skip_serializing_if = "Option::is_none")] landmark: Option<Landmark>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] offers: Vec<Placed<Vec<u16>>>,
    #[serde(default, skip_serializing_if = "Option::is_none")] modifier: Option<u16>
});
stored_struct!(Landmark for floor::Landmark {
    name: String, sight: String, room: u32, tiles: Vec<Pos>
});
stored_struct!(PlacedMachine for floor::PlacedMachine { room: u32, prize: Pos, signs: Vec<Pos> });
stored_struct!(PlacedLock for floor::PlacedLock { passage: u32, index: usize, tiles: Vec<Pos> });
stored_struct!(PlacedBarrier for floor::PlacedBarrier {
    passage: u32, index: usize, tiles: Vec<Pos>
});
stored_struct!(Link for floor::Link { from: Pos, dir: Dir, to: Pos, kind: LinkKind });
stored_enum!(LinkKind for floor::LinkKind { Ledge, Underpass });
stored_enum!(Dir for grid::Dir { N, NE, E, SE, S, SW, W, NW });

stored_struct!(Mission for mission::Mission {
    areas: Vec<Area>, passages: Vec<Passage>, windows: Vec<(u32, u32)>, keys: Vec<Key>,
    held: Vec<u32>, start: u32, exit: u32,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] switches: Vec<Switch>
});
stored_struct!(Switch for mission::Switch {
    name: String, states: u8,
    #[serde(default, skip_serializing_if = "Option::is_none")] own_face: Option<Arc<faces::Face>>
});
stored_struct!(Barrier for mission::Barrier { switch: u32, open: Vec<u8> });
stored_struct!(Area for mission::Area {
    name: String,
    kind: AreaKind,
    #[serde(default, skip_serializing_if = "Option::is_none")] own_kind: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] tags: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")] template: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] keys: Vec<u32>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] handles: Vec<u32>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] monsters: Vec<u16>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] hazards: Vec<u16>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] rewards: Vec<u16>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] twists: Vec<Twist>,
    #[serde(default, skip_serializing_if = "Option::is_none")] machine: Option<FittedMachine>,
    #[serde(default, skip_serializing_if = "Option::is_none")] set_piece: Option<FittedPiece>,
    #[serde(default, skip_serializing_if = "String::is_empty")] rule: String
});
stored_enum!(Twist for mission::Twist { Carrier, Lockdown, Showcase, Gauntlet });
stored_struct!(FittedPiece for content::FittedPiece {
    piece: Arc<content::SetPiece>, monsters: Vec<(Pos, u16)>, hazards: Vec<(Pos, u16)>
});
stored_struct!(FittedMachine for content::FittedMachine {
    machine: Arc<machine::Machine>, monsters: Vec<u16>, hazard: Option<u16>
});
stored_enum!(AreaKind for mission::AreaKind {
    Hall, Corridor, Arena, Vault, Stairs, Cave, Junction, Puzzle
});
stored_struct!(Passage for mission::Passage {
    from: u32,
    to: u32,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")] one_way: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] locks: Vec<Lock>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] barriers: Vec<Barrier>
});
stored_struct!(Lock for mission::Lock {
    kind: LockWord,
    needs: Vec<u32>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")] consumes: bool
});
stored_struct!(Key for mission::Key {
    name: String, kind: KeyWord, hue: Hue,
    #[serde(default, skip_serializing_if = "Option::is_none")] lock: Option<String>
});
stored_enum!(Hue for mission::Hue { Plain, Red, Blue, Green, Yellow, Violet, Cyan, Orange, White });

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Placed<T> {
    what: T,
    at: Pos,
}

impl<T, S: ReadAs<T>> ReadAs<floor::Placed<T>> for Placed<S> {
    fn read(self) -> floor::Placed<T> {
        floor::Placed {
            what: self.what.read(),
            at: self.at.read(),
        }
    }
}

impl<T, S: WriteFrom<T>> WriteFrom<floor::Placed<T>> for Placed<S> {
    fn write(today: &floor::Placed<T>) -> Self {
        Self {
            what: S::write(&today.what),
            at: WriteFrom::write(&today.at),
        }
    }
}

/// As in format 1: runs of tiles along a row.
impl WriteFrom<floor::Room> for Room {
    fn write(today: &floor::Room) -> Self {
        let mut tiles = Vec::new();
        for row in today
            .tiles
            .chunk_by(|left, right| *right - *left == grid::Pos::new(1, 0))
        {
            for run in row.chunks(u8::MAX.into()) {
                tiles.push((run[0].x as i16, run[0].y as i16, run.len() as u8));
            }
        }
        Self { tiles }
    }
}
