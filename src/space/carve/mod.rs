//! Space first, then mission: maps carved as in Shaker et al. 2016, "Constructive Generation
//! Methods for Dungeons and Levels", and read back as rooms and passages that can be given locks
//! and contents.

mod caves;
mod chambers;
mod diggers;
mod joining;
mod partition;
mod solution_path;
#[cfg(test)]
mod tests;
mod tunneller;

use serde::{Deserialize, Serialize};

use super::rooms::{Decorator, Look};
use super::site::{Site, Way};
use super::{SpaceError, finish, pay_for_tiles, tile_count};
use crate::budget::{Budget, Work};
use crate::floor::{Floor, Rect, Room, Tile};
use crate::grid::{Grid, Pos};
use crate::mission::{AreaKind, MAX_ROOMS, Mission};
use crate::seed::Stream;

/// A method of carving. In each, `loops` is the percentage of neighbouring rooms that are joined
/// although another way between them exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Carver {
    /// Binary space partitioning (3.1). Each subtree of at most `sector` rooms has one theme and no
    /// loop leaves it.
    Bsp { sector: u32, loops: u32 },
    /// Equal quadrants, split at random (3.1).
    Quadtree { loops: u32 },
    /// The blind digger (3.2). Its chances to turn and to dig a room rise by these percentages each
    /// step.
    Digger { turn: u32, room: u32, loops: u32 },
    /// The digger that looks ahead (3.2), and so never breaks into what it has dug.
    DiggerLookahead { loops: u32 },
    /// A cellular automaton (3.3). `rock` percent of cells start as rock. In each of `steps` steps
    /// a cell becomes rock if at least `threshold` cells within `reach` of it, itself included, are
    /// rock.
    Caves {
        rock: u32,
        steps: u32,
        threshold: u32,
        reach: u32,
        loops: u32,
    },
    /// A grid of template rooms round a solution path (3.6.1), with side rooms grown from it (3.5).
    Templates { loops: u32 },
}

/// A carver's rooms, before passages join them.
struct Plot {
    /// The ground that the carver opened. Passages follow it where they can.
    dug: Grid<bool>,
    /// At least two tiles apart, and one from the edge.
    rooms: Vec<Plan>,
    /// Pairs of rooms that the carver joins.
    joins: Vec<(usize, usize)>,
    /// The start and the exit, if the carver chooses them.
    ends: Option<[usize; 2]>,
}

struct Plan {
    room: Room,
    kind: AreaKind,
    sector: usize,
}

impl Plan {
    /// A room whose kind suits its size.
    fn built(rect: Rect) -> Plan {
        let kind = match rect.size() {
            Pos { x: 9.., y: ..=4 } => AreaKind::Corridor,
            Pos { x: 12.., y: 7.. } => AreaKind::Arena,
            Pos { x: ..=6, y: ..=5 } => AreaKind::Vault,
            _ => AreaKind::Hall,
        };
        Plan {
            room: Room {
                tiles: rect.tiles().collect(),
            },
            kind,
            sector: 0,
        }
    }
}

/// The size of a map of this many tiles, twice as wide as it is tall.
fn map_size(tiles: usize) -> Pos {
    let height = (tiles / 2).isqrt().max(10) as i32;
    Pos::new(2 * height, height)
}

impl Carver {
    pub fn name(self) -> &'static str {
        match self {
            Carver::Bsp { .. } => "bsp",
            Carver::Quadtree { .. } => "quadtree",
            Carver::Digger { .. } => "digger",
            Carver::DiggerLookahead { .. } => "digger-lookahead",
            Carver::Caves { .. } => "caves",
            Carver::Templates { .. } => "templates",
        }
    }

    fn loops(self) -> u32 {
        let (Carver::Bsp { loops, .. }
        | Carver::Quadtree { loops }
        | Carver::Digger { loops, .. }
        | Carver::DiggerLookahead { loops }
        | Carver::Caves { loops, .. }
        | Carver::Templates { loops }) = self;
        loops
    }

    /// Refuses a parameter that is out of range.
    pub fn check(self) -> Result<(), SpaceError> {
        let mut limits = vec![("loops", self.loops(), 0, 100)];
        match self {
            Carver::Bsp { sector, .. } => limits.push(("sector", sector, 1, MAX_ROOMS as u32)),
            Carver::Digger { turn, room, .. } => {
                limits.extend([("turn", turn, 1, 100), ("room", room, 1, 100)])
            }
            Carver::Caves {
                rock,
                steps,
                threshold,
                reach,
                ..
            } => limits.extend([
                ("rock", rock, 0, 100),
                ("steps", steps, 0, 20),
                ("reach", reach, 1, 3),
                ("threshold", threshold, 1, (2 * reach.min(3) + 1).pow(2)),
            ]),
            _ => {}
        }
        let broken = limits
            .into_iter()
            .find(|&(_, value, min, max)| !(min..=max).contains(&value));
        broken.map_or(Ok(()), |(name, value, min, max)| {
            Err(SpaceError::Parameter {
                name,
                value,
                min,
                max,
            })
        })
    }

    /// A map of `rooms` rooms, or of at least two. Rarely a room cannot be joined, and is left out.
    pub fn carve(
        self,
        rooms: u32,
        depth: u32,
        budget: &Budget,
        stream: &mut Stream,
    ) -> Result<Carved, SpaceError> {
        self.check()?;
        let rooms = rooms.max(2) as usize;
        if rooms > MAX_ROOMS {
            return Err(SpaceError::TooLarge(rooms));
        }
        // A partition weighs every cell before each cut, and the other carvers take less.
        budget.spend(Work::Tile, rooms * (200 + 3 * rooms));
        let plot = match self {
            Carver::Bsp { sector, .. } => Some(partition::binary(rooms, sector as usize, stream)),
            Carver::Quadtree { .. } => Some(partition::quadrants(rooms, stream)),
            Carver::Digger { turn, room, .. } => {
                chambers::find(rooms, AreaKind::Hall, budget, |size| {
                    diggers::blind(size, turn, room, budget, stream)
                })
            }
            Carver::DiggerLookahead { .. } => Some(diggers::looking_ahead(rooms, stream)),
            Carver::Caves {
                rock,
                steps,
                threshold,
                reach,
                ..
            } => {
                let automaton = caves::Automaton {
                    rock,
                    steps,
                    threshold,
                    reach,
                };
                chambers::find(rooms, AreaKind::Cave, budget, |size| {
                    budget.spend(Work::Tile, tile_count(size) * u64::from(steps + 1));
                    automaton.run(size, stream)
                })
            }
            Carver::Templates { .. } => Some(solution_path::grid(rooms, stream)),
        };
        let carved = plot.map(|plot| joining::join(plot, self, depth, budget, stream));
        if budget.is_spent() {
            return Err(SpaceError::SlowCarving(rooms));
        }
        carved
            .filter(|carved| carved.rooms.len() >= 2)
            .ok_or(SpaceError::Barren {
                carver: self.name(),
                rooms,
            })
    }
}

/// A carved map and the mission that it reads as. Each passage has space for two locks, or a lock
/// and a drop.
#[derive(Clone, Debug)]
pub struct Carved {
    mission: Mission,
    depth: u32,
    size: Pos,
    rooms: Vec<Room>,
    ways: Vec<Way>,
    sectors: Vec<usize>,
}

impl Carved {
    /// Rooms and open passages, with a start and an exit.
    pub fn mission(&self) -> &Mission {
        &self.mission
    }

    /// For each room, its part of the partition. A passage between two parts is the only way
    /// between them. Carvers other than [`Carver::Bsp`] make one part.
    pub fn sectors(&self) -> &[usize] {
        &self.sectors
    }

    /// Finishes the map for its mission, which may have gained anything but rooms and passages.
    pub fn furnish(
        &self,
        mission: Mission,
        budget: &Budget,
        stream: &mut Stream,
    ) -> Result<Floor, SpaceError> {
        let sizes = |mission: &Mission| (mission.areas.len(), mission.passages.len());
        if !mission.ids_are_valid() || sizes(&mission) != sizes(&self.mission) {
            return Err(SpaceError::Reshaped);
        }
        let mut ways = self.ways.clone();
        for ((way, carved), passage) in ways
            .iter_mut()
            .zip(&self.mission.passages)
            .zip(&mission.passages)
        {
            if (passage.to, passage.from) == (carved.from, carved.to) {
                way.path.reverse();
            } else if (passage.from, passage.to) != (carved.from, carved.to) {
                return Err(SpaceError::Reshaped);
            }
        }
        let room_tiles = self.rooms.iter().map(|room| room.tiles.len() as u64);
        if !pay_for_tiles(&mission, self.size, room_tiles, budget) {
            return Err(SpaceError::SlowCarving(self.rooms.len()));
        }
        let look = Look::at(self.depth);
        let mut build = |mut decorator: Option<Decorator>| {
            let mut site = Site::new(self.size, &mission, ways.clone());
            for (id, room) in mission.area_ids().zip(&self.rooms) {
                let bounds = room.bounds();
                match decorator
                    .as_mut()
                    .filter(|_| bounds.tiles().count() == room.tiles.len())
                {
                    Some(decorator) => {
                        decorator.draw(&mut site, id, mission.area(id), bounds, stream)
                    }
                    None => room
                        .tiles
                        .iter()
                        .for_each(|&pos| site.pave(id, pos, Tile::Floor)),
                }
            }
            finish::finish(site, &mission, look, stream)
        };
        // These rooms cannot grow, but bare ones hold more.
        let floor = build(Some(Decorator::new(look))).or_else(|_| build(None))?;
        Ok(finish::adopt(floor, mission))
    }
}
