//! The rooms and ways that the hero has seen.

use super::corridors;
use crate::floor::{Floor, Tile};
use crate::game::View;
use crate::graph::BreadthFirst;
use crate::grid::Pos;
use crate::mission::{AreaId, PassageId};

pub struct KnownRoom {
    pub id: AreaId,
    /// Those that have been seen.
    pub tiles: Vec<Pos>,
    pub is_all_seen: bool,
}

/// A passage, or as much of one as has been seen from one end. Rooms are indexes into
/// [`KnownFloor::rooms`].
pub struct KnownWay {
    pub passage: PassageId,
    /// It is followed from the passage's `to`.
    pub is_reversed: bool,
    pub from: usize,
    /// `None` while it is unexplored.
    pub to: Option<usize>,
    pub is_drop: bool,
    /// Those that have been seen, in order.
    pub tiles: Vec<Pos>,
    /// Where its shut locks and doors and its barriers stand, in order.
    pub obstacles: Vec<Pos>,
}

pub struct KnownFloor {
    pub rooms: Vec<KnownRoom>,
    pub ways: Vec<KnownWay>,
    /// The hero's room, or the nearest to the hero's passage.
    pub here: usize,
}

impl KnownFloor {
    pub fn new(floor: &Floor, view: View) -> Self {
        let mut known = Self {
            rooms: Vec::new(),
            ways: Vec::new(),
            here: 0,
        };
        for (id, room) in floor.mission.area_ids().zip(&floor.rooms) {
            let mut tiles = room.tiles.clone();
            tiles.retain(|&pos| view.has_seen(pos));
            if !tiles.is_empty() {
                let is_all_seen = tiles.len() == room.tiles.len();
                known.rooms.push(KnownRoom {
                    id,
                    tiles,
                    is_all_seen,
                });
            }
        }
        let corridors = corridors::of_passages(floor);
        for (id, tiles) in floor.mission.passage_ids().zip(corridors) {
            known.add_ways(id, tiles, floor, view);
        }
        known.here = known.room_nearest(view.hero().pos);
        known
    }

    fn add_ways(&mut self, id: PassageId, mut tiles: Vec<Pos>, floor: &Floor, view: View) {
        let passage = floor.mission.passage(id);
        let index_of = |id| self.rooms.iter().position(|room| room.id == id);
        let ends = [passage.from, passage.to].map(index_of);
        let is_whole = !ends.contains(&None) && tiles.iter().all(|&pos| view.has_seen(pos));
        for (end, from) in ends.into_iter().enumerate() {
            let seen = tiles.iter().copied().take_while(|&pos| view.has_seen(pos));
            let seen: Vec<Pos> = seen.collect();
            if let Some(from) = from
                && !seen.is_empty()
            {
                let is_ledge = |&pos: &Pos| floor.tile(pos) == Tile::Ledge;
                self.ways.push(KnownWay {
                    passage: id,
                    is_reversed: end == 1,
                    from,
                    to: if is_whole { ends[1] } else { None },
                    is_drop: seen.iter().any(is_ledge),
                    obstacles: obstacles_on(&seen, view),
                    tiles: seen,
                });
            }
            // The foot of a drop is no way out of its room.
            if is_whole || passage.one_way {
                break;
            }
            tiles.reverse();
        }
    }

    /// In a passage, this is the end on the same side of its locks and barriers.
    fn room_nearest(&self, pos: Pos) -> usize {
        for way in &self.ways {
            if let Some(place) = way.tiles.iter().position(|&tile| tile == pos) {
                let is_behind = |at: &Pos| way.tiles[..place].contains(at);
                let has_passed = way.obstacles.iter().any(is_behind)
                    || (way.obstacles.is_empty() && !way.is_drop && 2 * place >= way.tiles.len());
                return way.to.filter(|_| has_passed).unwrap_or(way.from);
            }
        }
        let distance = |&room: &usize| {
            let tiles = self.rooms[room].tiles.iter();
            tiles.map(|tile| tile.manhattan(pos)).min()
        };
        (0..self.rooms.len()).min_by_key(distance).unwrap_or(0)
    }

    /// For each room, whether it can be walked to with the switches in these states and the keys
    /// that the hero has now.
    pub fn reach(&self, from: usize, states: &[u8], view: View) -> Vec<bool> {
        let mut leads_to = vec![Vec::new(); self.rooms.len()];
        for way in self.ways.iter().filter(|way| way.is_clear(states, view)) {
            let Some(to) = way.to else { continue };
            leads_to[way.from].push(to);
            if !way.is_drop {
                leads_to[to].push(way.from);
            }
        }
        let walk = BreadthFirst::whole(leads_to.len(), [from], |room| leads_to[room].clone());
        (0..leads_to.len()).map(|it| walk.has_reached(it)).collect()
    }
}

impl KnownWay {
    pub fn is_clear(&self, states: &[u8], view: View) -> bool {
        let lets_through = |&pos: &Pos| match view.barrier_at(pos) {
            _ if view.is_shut(pos) => false,
            Some(seen) => seen.barrier.is_open_in(states),
            None => view.lock_at(pos).is_some_and(|seen| seen.can_open),
        };
        self.obstacles.iter().all(lets_through)
    }
}

fn obstacles_on(tiles: &[Pos], view: View) -> Vec<Pos> {
    let mut places = Vec::new();
    for &pos in tiles {
        let barrier = view.barrier_barring(pos).map(|seen| seen.at);
        let is_shut = view.lock_at(pos).is_some() || view.is_shut(pos);
        if let Some(at) = barrier.or(is_shut.then_some(pos))
            && !places.contains(&at)
        {
            places.push(at);
        }
    }
    places
}
