use std::fmt;
use std::sync::Arc;

use super::{Export, Mission, Room};
use crate::content::Content;
use crate::estimate;
use crate::export::{Sheet, json};
use crate::floor::Placed;
use crate::generator::Level;
use crate::grid::Pos;

/// A tile's column and row, counted from the top left.
pub type Point = (i32, i32);

/// A finished floor that is proved fair.
#[derive(Clone)]
pub struct Floor {
    level: Level,
    content: Arc<Content>,
}

/// Something that stands on a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Thing<'a> {
    /// Such as `"red key"` or `"rat"`.
    pub name: &'a str,
    /// A walkable tile in a room.
    pub at: Point,
}

/// A door, or an obstacle for a tool. Once opened, it stays open.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lock<'a> {
    /// Such as `"red door"`. Several locks may share a name.
    pub name: String,
    /// As in the JSON format, such as `"door"` or `"seal"`. For an ability's lock, it is its name.
    pub kind: &'a str,
    /// They open together.
    pub tiles: Vec<Point>,
    /// The hero must hold every one of these keys at once. A secret door needs none.
    pub needs: Vec<&'a str>,
    /// Whether opening it spends the keys.
    pub consumes: bool,
}

/// Something that can be turned back, and that closes some ways as it opens others. It starts in
/// state 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Switch<'a> {
    /// Such as `"crystal"`. No other switch of the floor has it.
    pub name: &'a str,
    /// How many states it has.
    pub states: u32,
    /// Walkable tiles in rooms. Working any of them moves it to its next state, round and round.
    pub handles: Vec<Point>,
}

/// Lets the hero through only while its switch is in one of some states.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Barrier<'a> {
    /// Such as `"rose fence"`. Several barriers may share a name.
    pub name: &'a str,
    /// The name of its [`Switch`].
    pub switch: &'a str,
    /// The states in which it is open.
    pub open: Vec<u32>,
    /// Walkable tiles of one passage.
    pub tiles: Vec<Point>,
}

/// A move that the hero may choose besides a step. A ledge is one link, and an underpass is one
/// each way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// Where the hero stands.
    pub from: Point,
    /// Where the hero comes out.
    pub to: Point,
}

/// A target, and the value that a floor has for it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Estimate {
    /// Such as `"rooms"` or `"difficulty"`.
    pub name: String,
    /// What was measured.
    pub value: i32,
    /// The least that meets the target.
    pub min: i32,
    /// The most that meets the target.
    pub max: i32,
}

impl Estimate {
    pub(super) fn new(
        estimate::Estimate {
            name,
            value,
            min,
            max,
        }: estimate::Estimate,
    ) -> Self {
        Self {
            name,
            value,
            min,
            max,
        }
    }

    /// How far the value is from its range: 0 when the target is met.
    pub fn miss(&self) -> u32 {
        estimate::Span::new(self.min, self.max)
            .miss(self.value)
            .unsigned_abs()
    }
}

fn point(pos: Pos) -> Point {
    (pos.x, pos.y)
}

fn things<'a, T: Copy>(
    placed: &'a [Placed<T>],
    name: impl Fn(T) -> &'a String,
) -> impl Iterator<Item = Thing<'a>> {
    placed.iter().map(move |thing| Thing {
        name: name(thing.what),
        at: point(thing.at),
    })
}

impl Floor {
    pub(super) fn new(level: Level, content: Arc<Content>) -> Self {
        Self { level, content }
    }

    /// The width and the height, in tiles.
    pub fn size(&self) -> (i32, i32) {
        (
            self.level.floor.tiles.width(),
            self.level.floor.tiles.height(),
        )
    }

    /// The bare map in ASCII, from the top, as in the JSON format. Later versions may add
    /// characters.
    pub fn rows(&self) -> impl Iterator<Item = String> {
        self.level.floor.tiles.text_rows()
    }

    /// Whether the hero can stand there once every lock and barrier is open. The proof holds for
    /// four-way steps, and for diagonal ones that pass no corner of a closed lock or an unwalkable
    /// tile.
    pub fn is_walkable(&self, (x, y): Point) -> bool {
        self.level.floor.tile(Pos::new(x, y)).is_walkable()
    }

    /// Where the hero arrives.
    pub fn start(&self) -> Point {
        point(self.level.floor.start)
    }

    /// The stairs down.
    pub fn exit(&self) -> Point {
        point(self.level.floor.exit)
    }

    /// The graph that the tiles were made from, and match exactly.
    pub fn mission(&self) -> Mission<'_> {
        Mission::new(&self.level.floor.mission, &self.content)
    }

    /// Each room, with its walkable tiles.
    pub fn rooms(&self) -> impl Iterator<Item = (Room<'_>, Vec<Point>)> {
        let tiles = self
            .level
            .floor
            .rooms
            .iter()
            .map(|room| room.tiles.iter().copied().map(point).collect());
        self.mission().rooms().zip(tiles)
    }

    /// Every door and obstacle.
    pub fn locks(&self) -> impl Iterator<Item = Lock<'_>> {
        let floor = &self.level.floor;
        floor.locks.iter().map(move |placed| {
            let lock = floor.lock(placed);
            Lock {
                name: floor.mission.lock_name(lock),
                kind: floor.mission.lock_kind_name(lock),
                tiles: placed.tiles.iter().copied().map(point).collect(),
                needs: self.mission().key_names(&lock.needs).collect(),
                consumes: lock.consumes,
            }
        })
    }

    /// Every switch. A game that has none can take each barrier for open ground: floors of the
    /// built-in rulesets are fair that way too.
    pub fn switches(&self) -> impl Iterator<Item = Switch<'_>> {
        let floor = &self.level.floor;
        floor.mission.switch_ids().map(move |id| Switch {
            name: &floor.mission.switch(id).name,
            states: floor.mission.switch(id).states.into(),
            handles: floor.handles_of(id).map(point).collect(),
        })
    }

    /// Every barrier of the switches.
    pub fn barriers(&self) -> impl Iterator<Item = Barrier<'_>> {
        let floor = &self.level.floor;
        floor.barriers.iter().map(move |placed| {
            let barrier = floor.barrier(placed);
            Barrier {
                name: &floor.mission.barrier_look(barrier).name,
                switch: &floor.mission.switch(barrier.switch).name,
                open: barrier.open.states().map(u32::from).collect(),
                tiles: placed.tiles.iter().copied().map(point).collect(),
            }
        })
    }

    /// Ledges and underpasses. A floor may be impossible without them.
    pub fn links(&self) -> impl Iterator<Item = Link> {
        self.level.floor.links.iter().map(|link| Link {
            from: point(link.from),
            to: point(link.to),
        })
    }

    /// All things that open something: keys, seal parts, levers and tools.
    pub fn keys(&self) -> impl Iterator<Item = Thing<'_>> {
        things(&self.level.floor.keys, |id| {
            &self.level.floor.mission.key(id).name
        })
    }

    /// The monsters that the floor begins with.
    pub fn monsters(&self) -> impl Iterator<Item = Thing<'_>> {
        things(&self.level.floor.monsters, |id| {
            &self.content.monster(id).name
        })
    }

    /// Traps, and other ground that hurts.
    pub fn hazards(&self) -> impl Iterator<Item = Thing<'_>> {
        things(&self.level.floor.hazards, |id| {
            &self.content.hazard(id).name
        })
    }

    /// Items, treasure, chests and altars.
    pub fn rewards(&self) -> impl Iterator<Item = Thing<'_>> {
        things(&self.level.floor.rewards, |id| &self.content.item(id).name)
    }

    /// One for each target, the most important first. A floor is fair even where it misses one.
    pub fn estimates(&self) -> impl Iterator<Item = Estimate> {
        self.level.estimates.iter().cloned().map(Estimate::new)
    }

    /// The bytes of a file.
    pub fn export(&self, export: Export) -> Vec<u8> {
        export.write(Sheet::new(&self.level, &self.content))
    }

    /// The line that `keydelve generate --format json` prints.
    pub fn to_json(&self) -> String {
        json::write(&Sheet::new(&self.level, &self.content))
    }
}

impl fmt::Debug for Floor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Level {
            seed,
            depth,
            ruleset,
            ..
        } = &self.level;
        let mut fields = f.debug_struct("Floor");
        fields
            .field("seed", &seed.name())
            .field("depth", depth)
            .field("ruleset", ruleset)
            .finish_non_exhaustive()
    }
}
