//! The ground as it is now, and the geometry of stepping and shooting.

use super::Who;
use super::geometry::{Tie, between};
use crate::content::ids::HazardId;
use crate::content::locks::Appearance;
use crate::floor::Tile;
use crate::grid::{Dir, Grid, Pos};

/// One of a floor's placed locks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LockId(pub u16);

impl LockId {
    pub fn index(self) -> usize {
        self.0.into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cell {
    /// A lock's tiles become plain ground when it opens.
    pub tile: Tile,
    pub opaque: bool,
    pub in_exit_room: bool,
    /// The closed lock that stands here.
    pub lock: Option<LockId>,
    /// An index into the floor's barriers. While one is shut, `tile` is [`Tile::Lock`].
    pub barrier: Option<u16>,
    /// A lockdown or a machine holds it shut, whatever else stands here.
    pub is_held: bool,
    /// A machine's prize or a lockdown's door was put here. Routes ask of every tile, and this
    /// spares them a look through the rooms.
    pub has_omen: bool,
    /// Something has lain here. Routes ask of every tile, and this spares them a search.
    pub has_had_a_thing: bool,
    /// The hero has stood here.
    pub is_trodden: bool,
    pub hazard: Option<HazardId>,
    pub monster: Option<Who>,
}

impl Cell {
    const OUTSIDE: Cell = Cell {
        tile: Tile::Rock,
        opaque: true,
        in_exit_room: false,
        lock: None,
        barrier: None,
        is_held: false,
        has_omen: false,
        has_had_a_thing: false,
        is_trodden: false,
        hazard: None,
        monster: None,
    };

    pub fn of(tile: Tile) -> Self {
        Self {
            tile,
            opaque: tile.is_opaque(),
            ..Self::OUTSIDE
        }
    }

    pub fn close(&mut self, id: LockId, look: Appearance) {
        self.tile = Tile::Lock;
        self.lock = Some(id);
        self.opaque = !look.is_see_through;
    }

    pub fn open(&mut self, look: Appearance) {
        self.tile = look.leaves.into();
        self.lock = None;
        self.opaque = false;
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Board {
    pub cells: Grid<Cell>,
}

impl Board {
    #[inline]
    pub fn at(&self, pos: Pos) -> &Cell {
        self.cells.get(pos).unwrap_or(&Cell::OUTSIDE)
    }

    /// Whether there is ground to stand on, whoever stands there.
    #[inline]
    pub fn is_open(&self, pos: Pos) -> bool {
        let cell = self.at(pos);
        cell.tile.is_walkable() && cell.tile != Tile::Lock && !cell.is_held
    }

    /// Whether a step or a blow in this direction passes no corner.
    #[inline]
    pub fn clears_corners(&self, from: Pos, dir: Dir) -> bool {
        let Pos { x, y } = dir.delta();
        !dir.is_diagonal()
            || (self.is_open(from + Pos::new(x, 0)) && self.is_open(from + Pos::new(0, y)))
    }

    /// The one rule of movement, for steps, pulls, swaps and knock-backs alike.
    #[inline]
    pub fn can_step(&self, from: Pos, dir: Dir) -> bool {
        self.is_open(from.step(dir)) && self.clears_corners(from, dir)
    }

    /// The direction and the number of steps, if `to` can be walked to in one straight line.
    pub fn straight(&self, from: Pos, to: Pos) -> Option<(Dir, i32)> {
        let (dir, steps) = (Dir::towards(from, to)?, from.chebyshev(to));
        let end = (0..steps).try_fold(from, |pos, _| {
            self.can_step(pos, dir).then(|| pos.step(dir))
        })?;
        (end == to).then_some((dir, steps))
    }

    /// Whether a plain blow reaches from one tile to the other.
    pub fn touches(&self, from: Pos, to: Pos) -> bool {
        from.chebyshev(to) == 1 && self.straight(from, to).is_some()
    }

    /// Whether something opaque stands between two tiles, or grazes the line.
    pub fn is_shaded(&self, from: Pos, to: Pos) -> bool {
        let ties = [Tie::Down, Tie::Up].into_iter();
        ties.flat_map(|tie| between(from, to, tie))
            .any(|pos| self.at(pos).opaque)
    }

    /// For two tiles in sight of each other: whether no window, bars or ledge would stop a missile.
    pub fn clear_shot(&self, from: Pos, to: Pos) -> bool {
        // Both ends use the same line, so that whatever can shoot can be shot.
        let (from, to) = (from.min(to), from.max(to));
        between(from, to, Tie::Up).all(|pos| {
            let cell = self.at(pos);
            !matches!(cell.tile, Tile::Window | Tile::Lock | Tile::Ledge) && !cell.is_held
        })
    }
}
