//! What one stretch of passage does, found from its tiles and links alone.

use smallvec::SmallVec;

use super::Flaw;
use super::owners::{MAX_STATION, Owner, Owners};
use crate::floor::Floor;
use crate::grid::{Flood, Pos};
use crate::mission::AreaId;

/// A place in a crossing: one of its two rooms, or after those one of its tiles.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Station(usize);

impl Station {
    pub const ROOMS: [Station; 2] = [Station(0), Station(1)];

    /// Of a room.
    pub fn other_room(self) -> Station {
        Station(1 - self.0)
    }

    fn of_tile(index: usize) -> Station {
        Station(index + Self::ROOMS.len())
    }

    fn tile_index(self) -> Option<usize> {
        self.0.checked_sub(Self::ROOMS.len())
    }
}

/// For each station of a crossing, whether it is in the set.
pub struct Stations(SmallVec<[bool; 64]>);

impl Stations {
    pub fn has(&self, station: Station) -> bool {
        self.0[station.0]
    }

    pub fn has_all(&self) -> bool {
        !self.0.contains(&false)
    }
}

/// Which way the hero can pass between a tile and something next to it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Traffic {
    In,
    Out,
    Both,
}

/// A link as it is seen from one end. Each is listed from both, and the list is sorted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct LinkEnd {
    pub here: Pos,
    pub there: Pos,
    pub traffic: Traffic,
}

/// A step or a link between one of the crossing's tiles and another station.
struct Contact {
    tile: Station,
    other: Station,
    traffic: Traffic,
}

/// A passage's tiles, and the two rooms that they touch.
#[derive(Default)]
pub struct Crossing {
    rooms: SmallVec<[AreaId; 2]>,
    tiles: Flood,
    /// Tile by tile.
    contacts: Vec<Contact>,
    /// Where each tile's contacts begin, and then where the last one's end.
    first_contact: Vec<usize>,
    has_links: bool,
}

impl Crossing {
    /// Follows steps and links from `first`, and marks the tiles that it finds in `owners`.
    pub fn explore(
        &mut self,
        floor: &Floor,
        links: &[LinkEnd],
        owners: &mut Owners,
        first: Pos,
    ) -> Result<(), Flaw> {
        self.rooms.clear();
        self.contacts.clear();
        self.first_contact.clear();
        self.tiles.start([first]);
        let mut newest = Station::of_tile(0);
        owners.set(first, Owner::Passage(newest.0));
        let mut is_too_long = false;
        while let Some(pos) = self.tiles.front() {
            let tile = Station::of_tile(self.first_contact.len());
            self.first_contact.push(self.contacts.len());
            self.tiles.advance(ways_from(pos, floor, links), |_, way| {
                let owner = owners.get(way.there);
                let other = match owner {
                    Owner::Claimed(room) | Owner::Room(room) => {
                        station_of_room(&mut self.rooms, room)
                    }
                    Owner::Passage(number) => Station(number),
                    Owner::None if newest.0 == MAX_STATION => {
                        is_too_long = true;
                        return None;
                    }
                    Owner::None => {
                        newest.0 += 1;
                        owners.set(way.there, Owner::Passage(newest.0));
                        newest
                    }
                };
                self.contacts.push(Contact {
                    tile,
                    other,
                    traffic: way.traffic,
                });
                (owner == Owner::None).then_some(way.there)
            });
        }
        self.first_contact.push(self.contacts.len());
        self.has_links = self
            .contacts
            .iter()
            .any(|contact| contact.traffic != Traffic::Both);
        match self.rooms.len() {
            _ if is_too_long => Err(Flaw::Malformed),
            2 => Ok(()),
            rooms => Err(Flaw::LooseEnd { at: first, rooms }),
        }
    }

    pub fn room(&self, end: Station) -> AreaId {
        self.rooms[end.0]
    }

    pub fn tiles(&self) -> &[Pos] {
        self.tiles.reached()
    }

    pub fn station_at(&self, pos: Pos) -> Option<Station> {
        let index = self.tiles.reached().iter().position(|&tile| tile == pos)?;
        Some(Station::of_tile(index))
    }

    /// The stations that can be reached from `start` without entering a `closed` tile.
    pub fn reached_from(&self, start: Station, closed: &[Pos]) -> Stations {
        self.spread(start, closed, Traffic::Out)
    }

    /// The stations from which `goal` can be reached.
    pub fn leading_to(&self, goal: Station) -> Stations {
        self.spread(goal, &[], Traffic::In)
    }

    /// Floods from `start`, leaving each station only where the traffic is `followed`, or two-way.
    fn spread(&self, start: Station, closed: &[Pos], followed: Traffic) -> Stations {
        let tiles = self.tiles.reached();
        let count = Station::ROOMS.len() + tiles.len();
        // The tiles were found from one another, so plain steps lead from any of them to all.
        if closed.is_empty() && !self.has_links {
            return Stations(SmallVec::from_elem(true, count));
        }
        let mut reached = SmallVec::from_elem(false, count);
        let marks = reached.as_mut_slice();
        marks[start.0] = true;
        // A room has no list of its own, so it looks for itself in all of them.
        let contacts = |station: Station| match station.tile_index() {
            Some(index) => &self.contacts[self.first_contact[index]..self.first_contact[index + 1]],
            None => &self.contacts[..],
        };
        Flood::with_capacity(marks.len()).fill([start], contacts, |from, contact| {
            let (to, agrees) = if contact.tile == from {
                (contact.other, contact.traffic == followed)
            } else if contact.other == from {
                // The traffic is told from the tile's side, so from the other it is the reverse.
                (contact.tile, contact.traffic != followed)
            } else {
                return None;
            };
            let is_closed = || {
                to.tile_index()
                    .is_some_and(|index| closed.contains(&tiles[index]))
            };
            if marks[to.0] || !(agrees || contact.traffic == Traffic::Both) || is_closed() {
                return None;
            }
            marks[to.0] = true;
            Some(to)
        });
        Stations(reached)
    }
}

/// The steps from a tile, as links that run both ways, and then its real links.
fn ways_from(here: Pos, floor: &Floor, links: &[LinkEnd]) -> impl Iterator<Item = LinkEnd> {
    let open = here
        .neighbours4()
        .into_iter()
        .filter(|&there| floor.tile(there).is_walkable());
    let steps = open.map(move |there| LinkEnd {
        here,
        there,
        traffic: Traffic::Both,
    });
    let later = &links[links.partition_point(|end| end.here < here)..];
    steps.chain(
        later
            .iter()
            .copied()
            .take_while(move |end| end.here == here),
    )
}

/// Rooms are numbered as they are met.
fn station_of_room(rooms: &mut SmallVec<[AreaId; 2]>, room: AreaId) -> Station {
    let known = rooms.iter().position(|&met| met == room);
    Station(known.unwrap_or_else(|| {
        rooms.push(room);
        rooms.len() - 1
    }))
}
