//! Space first, then mission: maps carved as in Shaker et al. 2016, "Constructive Generation
//! Methods for Dungeons and Levels", and read back as rooms and passages that can be given locks
//! and contents.

mod carved;
mod caves;
mod chambers;
mod diggers;
mod joining;
mod partition;
mod plot;
mod solution_path;
#[cfg(test)]
mod tests;
mod tunneller;

pub use carved::Carved;
use serde::Deserialize;

use super::growth::extend_from_doors;
use super::{RoomBook, SpaceError, tile_count};
use crate::budget::{Budget, Work};
use crate::mission::{AreaKind, MAX_ROOMS};
use crate::seed::Stream;

/// A method of carving. In each, `loops` is the percentage of neighbouring rooms that are joined
/// although another way between them exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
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
    /// Occupancy-regulated extension (3.5): the pack's drawn rooms, grown at one another's doors.
    Extension { loops: u32 },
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
            Carver::Extension { .. } => "extension",
        }
    }

    fn loops_mut(&mut self) -> &mut u32 {
        let (Carver::Bsp { loops, .. }
        | Carver::Quadtree { loops }
        | Carver::Digger { loops, .. }
        | Carver::DiggerLookahead { loops }
        | Carver::Caves { loops, .. }
        | Carver::Templates { loops }
        | Carver::Extension { loops }) = self;
        loops
    }

    fn loops(mut self) -> u32 {
        *self.loops_mut()
    }

    pub fn without_loops(mut self) -> Self {
        *self.loops_mut() = 0;
        self
    }

    /// Refuses a parameter that is out of range.
    pub fn check(self, book: &RoomBook) -> Result<(), SpaceError> {
        let limit = |name, value, min, max| {
            if (min..=max).contains(&value) {
                Ok(())
            } else {
                Err(SpaceError::Parameter {
                    name,
                    value,
                    min,
                    max,
                })
            }
        };
        limit("loops", self.loops(), 0, 100)?;
        match self {
            Carver::Bsp { sector, .. } => limit("sector", sector, 1, MAX_ROOMS as u32),
            Carver::Digger { turn, room, .. } => {
                limit("turn", turn, 1, 100)?;
                limit("room", room, 1, 100)
            }
            Carver::Caves {
                rock,
                steps,
                threshold,
                reach,
                ..
            } => {
                limit("rock", rock, 0, 100)?;
                limit("steps", steps, 0, 20)?;
                limit("reach", reach, 1, 3)?;
                limit("threshold", threshold, 1, (2 * reach + 1).pow(2))
            }
            Carver::Extension { .. } if book.drawings.iter().all(|it| it.most_doors < 2) => {
                Err(SpaceError::NothingToExtend)
            }
            _ => Ok(()),
        }
    }

    /// A map of `rooms` rooms, or of at least two. Rarely a room cannot be joined, and is left out.
    pub fn carve(
        self,
        book: &RoomBook,
        rooms: u32,
        budget: &Budget,
        stream: &mut Stream,
    ) -> Result<Carved, SpaceError> {
        self.check(book)?;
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
            Carver::Extension { .. } => None,
        };
        let carved = match self {
            Carver::Extension { loops } => extend_from_doors(book, rooms, loops, budget, stream)
                .map(|grown| joining::of_extension(grown, stream)),
            _ => plot.map(|plot| joining::join(plot, self.name(), self.loops(), budget, stream)),
        };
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
