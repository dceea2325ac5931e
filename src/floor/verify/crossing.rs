//! What one stretch of passage does, found from its tiles and links alone.

use smallvec::SmallVec;

use super::Flaw;
use super::zones::{MAX_NODE, Zone, Zones};
use crate::floor::{Floor, Tile};
use crate::grid::Pos;
use crate::mission::AreaId;

/// A small directed graph. Nodes 0 and 1 are the two rooms, and the rest are the passage's tiles.
#[derive(Default)]
pub struct Crossing {
    pub rooms: SmallVec<[AreaId; 2]>,
    tiles: Vec<Pos>,
    arcs: Vec<(usize, usize)>,
}

pub type Reached = SmallVec<[bool; 64]>;

/// A link as `(here, there, whether it runs from here)`. Each is listed from both ends, and the
/// list is sorted.
pub type LinkEnd = (Pos, Pos, bool);

impl Crossing {
    /// Follows steps and links from `first`, and marks the tiles that it finds in `zones`.
    pub fn explore(
        &mut self,
        floor: &Floor,
        links: &[LinkEnd],
        zones: &mut Zones,
        first: Pos,
    ) -> Result<(), Flaw> {
        self.rooms.clear();
        self.arcs.clear();
        self.tiles.clear();
        self.node(zones, first)?;
        let mut next = 0;
        while let Some(&pos) = self.tiles.get(next) {
            let here = next + 2;
            next += 1;
            for step in pos
                .neighbours4()
                .into_iter()
                .filter(|&step| floor.tile(step).is_walkable())
            {
                let there = self.node(zones, step)?;
                self.arcs.extend([(there, here), (here, there)]);
            }
            let ends = links[links.partition_point(|end| end.0 < pos)..].iter();
            for &(_, other, outward) in ends.take_while(|end| end.0 == pos) {
                let there = self.node(zones, other)?;
                self.arcs.push(if outward {
                    (here, there)
                } else {
                    (there, here)
                });
            }
        }
        match self.rooms.len() {
            2 => Ok(()),
            rooms => Err(Flaw::LooseEnd { at: first, rooms }),
        }
    }

    fn node(&mut self, zones: &mut Zones, pos: Pos) -> Result<usize, Flaw> {
        Ok(match zones.get(pos) {
            Zone::Claimed(room) | Zone::Room(room) => self
                .rooms
                .iter()
                .position(|&it| it == room)
                .unwrap_or_else(|| {
                    self.rooms.push(room);
                    self.rooms.len() - 1
                }),
            Zone::Passage(node) => node,
            Zone::None if self.tiles.len() + 2 > MAX_NODE => return Err(Flaw::Malformed),
            Zone::None => {
                self.tiles.push(pos);
                zones.set(pos, Zone::Passage(self.tiles.len() + 1));
                self.tiles.len() + 1
            }
        })
    }

    pub fn lock_tiles<'a>(&'a self, floor: &'a Floor) -> impl Iterator<Item = Pos> + 'a {
        self.tiles
            .iter()
            .copied()
            .filter(|&pos| floor.tiles[pos] == Tile::Lock)
    }

    pub fn node_at(&self, pos: Pos) -> Option<usize> {
        self.tiles
            .iter()
            .position(|&tile| tile == pos)
            .map(|index| index + 2)
    }

    /// The nodes that can be reached from `node` without entering a `closed` tile.
    pub fn reached_from(&self, node: usize, closed: &[Pos]) -> Reached {
        self.spread(node, closed, |arc| arc)
    }

    /// The nodes from which `node` can be reached.
    pub fn leading_to(&self, node: usize) -> Reached {
        self.spread(node, &[], |(from, to)| (to, from))
    }

    /// Arcs are listed outward from one tile, so sweeping them both ways settles in a round or two.
    fn spread(
        &self,
        node: usize,
        closed: &[Pos],
        direct: impl Fn((usize, usize)) -> (usize, usize),
    ) -> Reached {
        let mut reached = Reached::from_elem(false, self.tiles.len() + 2);
        reached[node] = true;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            let flags = reached.as_mut_slice();
            self.arcs
                .iter()
                .chain(self.arcs.iter().rev())
                .copied()
                .map(&direct)
                .for_each(|(from, to)| {
                    if flags[from]
                        && !flags[to]
                        && (to < 2 || !closed.contains(&self.tiles[to - 2]))
                    {
                        flags[to] = true;
                        changed = true;
                    }
                });
            changed &= flags.contains(&false);
        }
        reached
    }
}
