//! The ground on which a floor grows, with all that stands on it so far. Any step can be undone.
//!
//! One rule keeps everything apart: open ground may be made only where no room or corridor has
//! ground or a wall. So two rooms may share a wall, and nothing else of theirs touches.
//!
//! A room keeps a *porch* for each passage that it is still owed: a door, and a few tiles straight
//! out from it. A porch is long enough for the mouth of a tunnel, so every passage can be made.

use std::sync::Arc;

use crate::budget::{Budget, Work};
use crate::floor::Rect;
use crate::grid::{Dir, Grid, Pos};
use crate::mission::{AreaId, PassageId};
use crate::space::blueprint::{Blueprint, DoorPlace};
use crate::space::site::Way;

/// A room in its place.
#[derive(Clone, Copy)]
pub struct Lot<'a> {
    pub blueprint: &'a Arc<Blueprint>,
    /// Of its top left.
    pub origin: Pos,
    /// The way that one walks into it from the room that it grew from.
    pub heading: Dir,
}

impl Lot<'_> {
    /// With its walls.
    pub fn bounds(&self) -> Rect {
        Rect::sized(self.origin, self.blueprint.size)
    }

    pub fn doors(&self) -> impl Iterator<Item = DoorPlace> + Clone {
        let doors = self.blueprint.doors.iter();
        doors.map(|door| door.moved(self.origin))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Porch {
    pub door: DoorPlace,
    /// In tiles, with the door.
    pub length: i32,
}

impl Porch {
    /// The tiles just clear of its far end: ahead, and to each side.
    pub fn surroundings(self) -> [Pos; 3] {
        let end = self.door.beyond(self.length - 1);
        [-2, 0, 2].map(|eighths| {
            let dir = self.door.dir.turned(eighths);
            end.step(dir).step(dir)
        })
    }

    fn tiles(self) -> impl Iterator<Item = Pos> {
        (0..self.length).map(move |step| self.door.beyond(step))
    }
}

enum Alteration {
    Stood(AreaId),
    /// The last way, and the tiles that it covers.
    Dug(Vec<Pos>),
    /// What the room's porches were before.
    Porches(AreaId, Vec<Porch>),
}

/// A moment that the yard can be taken back to.
#[derive(Clone, Copy)]
pub struct Checkpoint(usize);

pub struct Yard<'a> {
    /// For each tile, how many rooms, corridor tiles and porch tiles have ground or a wall there.
    cover: Grid<u8>,
    lots: Vec<Option<Lot<'a>>>,
    porches: Vec<Vec<Porch>>,
    /// For each room, the shortest porch that its passages' locks would fit in.
    least_porches: Vec<i32>,
    /// The size of a cell with its walls, if rooms must stand on a grid.
    pub pitch: Option<Pos>,
    pub ways: Vec<(PassageId, Way)>,
    pub budget: &'a Budget,
    journal: Vec<Alteration>,
}

/// A porch of this length shows that its door looks out on open ground.
const ROOMY_PORCH: i32 = 6;

impl<'a> Yard<'a> {
    pub fn new(side: i32, least_porches: Vec<i32>, pitch: Option<Pos>, budget: &'a Budget) -> Self {
        Self {
            cover: Grid::new(side, side, 0),
            lots: vec![None; least_porches.len()],
            porches: vec![Vec::new(); least_porches.len()],
            least_porches,
            pitch,
            ways: Vec::new(),
            budget,
            journal: Vec::new(),
        }
    }

    pub fn side(&self) -> i32 {
        self.cover.width()
    }

    pub fn middle(&self) -> Pos {
        Pos::new(self.side() / 2, self.side() / 2)
    }

    /// Of a room that has been stood.
    pub fn lot(&self, room: AreaId) -> Lot<'a> {
        self.lots[room.index()].expect("a passage grows only from a room that stands")
    }

    pub fn porches(&self, room: AreaId) -> &[Porch] {
        &self.porches[room.index()]
    }

    /// The box round all its rooms.
    pub fn built(&self) -> Rect {
        self.budget.spend(Work::Glance, 2 * self.lots.len());
        let rects = self.lots.iter().flatten().map(Lot::bounds);
        Rect::around(rects.flat_map(|rect| [rect.min, rect.max])).unwrap_or_default()
    }

    /// The rooms near `bounds` that are owed a passage.
    pub fn waiting_near(&self, bounds: Rect) -> Vec<AreaId> {
        self.budget.spend(Work::Glance, 2 * self.lots.len());
        let mut rooms = Vec::new();
        for (index, lot) in self.lots.iter().enumerate() {
            if let Some(lot) = lot
                && !self.porches[index].is_empty()
                && bounds.contains(lot.bounds().nearest(bounds.centre()))
            {
                rooms.push(AreaId::new(index));
            }
        }
        rooms
    }

    /// How many things cover a tile. The edge of the yard counts as taken.
    #[inline]
    pub fn cover(&self, pos: Pos) -> u8 {
        let inner = 2..self.side() - 2;
        if inner.contains(&pos.x) && inner.contains(&pos.y) {
            self.cover[pos]
        } else {
            u8::MAX
        }
    }

    #[inline]
    pub fn is_free(&self, pos: Pos) -> bool {
        self.cover(pos) == 0
    }

    /// Whether only its own room covers a door.
    pub fn is_unused(&self, door: DoorPlace) -> bool {
        self.cover(door.pos) == 1
    }

    /// A room's doors that a corridor could leave by.
    pub fn open_doors(&self, room: AreaId) -> Vec<DoorPlace> {
        let lot = self.lot(room);
        self.budget.spend(Work::Tile, lot.blueprint.doors.len());
        let is_open = |door: &DoorPlace| self.is_unused(*door) && self.is_free(door.beyond(1));
        lot.doors().filter(is_open).collect()
    }

    pub fn has_space_for(&self, lot: Lot) -> bool {
        let core = &lot.blueprint.core;
        self.budget.spend(Work::Glance, 2 * core.len());
        // A few tiles from all over the room find most clashes.
        let sample = core.iter().step_by(7);
        sample
            .chain(core)
            .all(|&pos| self.is_free(lot.origin + pos))
    }

    pub fn stand(&mut self, room: AreaId, lot: Lot<'a>) {
        self.cover_lot(lot, 1);
        self.lots[room.index()] = Some(lot);
        self.journal.push(Alteration::Stood(room));
    }

    pub fn dig(&mut self, passage: PassageId, way: Way) {
        let mut tiles = way.path[1..way.path.len() - 1].to_vec();
        tiles.extend(
            way.mouths()
                .into_iter()
                .flatten()
                .map(|(pos, dir)| pos.step(dir)),
        );
        self.cover_around(tiles.iter().copied(), 1);
        self.ways.push((passage, way));
        self.journal.push(Alteration::Dug(tiles));
    }

    pub fn set_porches(&mut self, room: AreaId, porches: Vec<Porch>) {
        let before = self.swap_porches(room, porches);
        self.journal.push(Alteration::Porches(room, before));
    }

    /// Takes a room's porches away, and says how many it had.
    pub fn lift_porches(&mut self, room: AreaId) -> usize {
        let count = self.porches(room).len();
        self.set_porches(room, Vec::new());
        count
    }

    /// On a grid a roomy porch reaches the middle of the next cell, so no two share that cell.
    fn roomy_length(&self, dir: Dir) -> i32 {
        match (self.pitch, dir) {
            (None, _) => ROOMY_PORCH,
            (Some(pitch), Dir::N | Dir::S) => pitch.y / 2 + 2,
            (Some(pitch), _) => pitch.x / 2 + 2,
        }
    }

    pub fn is_short(&self, porch: Porch) -> bool {
        porch.length < self.roomy_length(porch.door.dir)
    }

    pub fn short_porches(&self, room: AreaId) -> usize {
        let porches = self.porches(room).iter();
        porches.filter(|&&porch| self.is_short(porch)).count()
    }

    /// Gives a room so many porches in place of those that it has. False if it has no space for
    /// them, and it is then left with too few.
    pub fn keep_porches(&mut self, room: AreaId, count: usize) -> bool {
        self.lift_porches(room);
        if count == 0 {
            return true;
        }
        let least = self.least_porches[room.index()];
        let short_porch = |door| Porch {
            door,
            length: least,
        };
        let in_order = self.open_doors(room);
        let mut outward_first = in_order.clone();
        outward_first.sort_by_key(|door| {
            let (away, step) = (door.pos - self.middle(), door.dir.delta());
            (door.offset, -(away.x * step.x + away.y * step.y))
        });

        // The best doors are in the middle of a wall, and face open ground away from the floor.
        for &door in outward_first.iter().take_while(|door| door.offset == 0) {
            let length = least.max(self.roomy_length(door.dir));
            self.offer_porch(room, count, Porch { door, length });
        }
        for &door in &outward_first {
            self.offer_porch(room, count, short_porch(door));
        }
        // Taking them in order along the walls may fit more.
        if self.porches(room).len() < count {
            self.swap_porches(room, Vec::new());
            for &door in &in_order {
                self.offer_porch(room, count, short_porch(door));
            }
        }
        self.porches(room).len() == count
    }

    fn offer_porch(&mut self, room: AreaId, count: usize, porch: Porch) {
        if self.porches(room).len() < count
            && self.is_unused(porch.door)
            && porch.tiles().skip(1).all(|pos| self.is_free(pos))
        {
            self.cover_around(porch.tiles(), 1);
            self.porches[room.index()].push(porch);
        }
    }

    pub fn now(&self) -> Checkpoint {
        Checkpoint(self.journal.len())
    }

    pub fn go_back_to(&mut self, checkpoint: Checkpoint) {
        for alteration in self.journal.split_off(checkpoint.0).into_iter().rev() {
            match alteration {
                Alteration::Stood(room) => {
                    self.cover_lot(self.lot(room), -1);
                    self.lots[room.index()] = None;
                }
                Alteration::Dug(tiles) => {
                    self.cover_around(tiles.into_iter(), -1);
                    self.ways.pop();
                }
                Alteration::Porches(room, before) => {
                    self.swap_porches(room, before);
                }
            }
        }
    }

    fn swap_porches(&mut self, room: AreaId, porches: Vec<Porch>) -> Vec<Porch> {
        self.cover_around(porches.iter().flat_map(|porch| porch.tiles()), 1);
        let before = std::mem::replace(&mut self.porches[room.index()], porches);
        self.cover_around(before.iter().flat_map(|porch| porch.tiles()), -1);
        before
    }

    fn cover_lot(&mut self, lot: Lot, change: i8) {
        let Blueprint { core, rim, .. } = &**lot.blueprint;
        self.budget
            .spend(Work::Glance, 3 * (core.len() + rim.len()));
        for &pos in core.iter().chain(rim) {
            let cover = &mut self.cover[lot.origin + pos];
            *cover = cover.wrapping_add_signed(change);
        }
    }

    fn cover_around(&mut self, tiles: impl Iterator<Item = Pos>, change: i8) {
        for tile in tiles {
            self.budget.spend(Work::Tile, 6);
            for pos in tile.neighbours8().into_iter().chain([tile]) {
                self.cover[pos] = self.cover[pos].wrapping_add_signed(change);
            }
        }
    }
}
