//! Arranging a room for its twists: a gauntlet's narrows, a prize on show, and a machine's signs.

use std::collections::BTreeSet;

use super::things::Placer;
use crate::content::FittedMachine;
use crate::content::machine::MachineRule;
use crate::floor::{PlacedMachine, Tile};
use crate::grid::{Dir, Flood, Pos};
use crate::mission::{Bearings, Mission, PassageId};
use crate::space::site::{Claim, Site};

/// The farthest that a prize on show lies from its doorstep.
const SHOWN_WITHIN: usize = 3;
/// How many places are tried for one narrows or one ring. Each try walks the whole room.
const PLACES_TRIED: usize = 40;
/// A machine's signs stand about this far from its prize, where they are seen with it.
const SIGN_DISTANCE: i32 = 2;

impl Placer<'_> {
    /// The tiles of a passage, from this room outwards. The first is the doorstep.
    fn way_out(&self, mission: &Mission, id: PassageId) -> Vec<Pos> {
        let mut path = self.site.ways[id.index()].path.clone();
        if mission.passage(id).from != self.room {
            path.reverse();
        }
        path
    }

    /// A tile for each hazard, such that every way across the room passes them all.
    pub(super) fn lay_gauntlet(
        &mut self,
        mission: &Mission,
        bearings: &Bearings,
    ) -> Option<Vec<Pos>> {
        let count = mission.area(self.room).hazards.len();
        let ends = bearings
            .crossing(self.room)?
            .map(|id| self.way_out(mission, id)[0]);
        let mut places = Vec::new();
        // A doorway is one tile wide, so the two doorsteps are narrows already. They come last.
        let mut doorsteps = ends.into_iter();
        while places.len() < count {
            let share = (places.len() as i32 + 1, count as i32 + 1);
            let place = match self.dig_narrows(ends, share) {
                Some(gap) => gap,
                None => doorsteps.find(|&pos| self.site.claims[pos] == Claim::Clear)?,
            };
            self.site.claims[place] = Claim::Thing;
            places.push(place);
        }
        Some(places)
    }

    /// Digs a trench across the room, about this share of the way from one doorstep to the other,
    /// and returns the one tile of it that is left.
    fn dig_narrows(&mut self, [from, to]: [Pos; 2], (part, whole): (i32, i32)) -> Option<Pos> {
        if self.site.chambers[self.room.index()].is_drawn {
            return None;
        }
        let span = to - from;
        let is_wide = span.x.abs() >= span.y.abs();
        let (along, dir): (fn(Pos) -> i32, _) = match is_wide {
            true => (|pos| pos.x, Dir::E),
            false => (|pos| pos.y, Dir::S),
        };
        let between = along(from).min(along(to)) + 1..along(from).max(along(to));
        let aim = from + Pos::new(span.x * part / whole, span.y * part / whole);
        let mut gaps = self.tiles().to_vec();
        gaps.retain(|&pos| between.contains(&along(pos)));
        gaps.sort_by_key(|&pos| ((along(pos) - along(aim)).abs(), pos.manhattan(aim)));
        for gap in gaps.into_iter().take(PLACES_TRIED) {
            let mut trench = self.tiles().to_vec();
            trench.retain(|&pos| along(pos) == along(gap) && pos != gap);
            let banks = [gap.step(dir), gap.step(dir.opposite())];
            let is_bank =
                |&pos: &Pos| self.tiles().contains(&pos) && self.site.claims[pos] != Claim::Thing;
            if self.are_free(&[gap]) && banks.iter().all(is_bank) && self.can_spare(&trench) {
                self.build_over(&trench, Tile::Chasm);
                for bank in banks {
                    self.keep_clear(bank);
                }
                return Some(gap);
            }
        }
        None
    }

    /// A tile in a straight line from the ground outside the passage's lock, with nothing between.
    pub(super) fn put_on_show(&mut self, mission: &Mission, id: PassageId) -> Option<Pos> {
        let way = self.way_out(mission, id);
        let (doorstep, outwards) = (way[0], Dir::towards(way[0], way[1])?);
        let lock = way
            .iter()
            .position(|&pos| self.site.tiles[pos] == Tile::Lock)?;
        let is_straight = |pair: &[Pos]| pair[0].step(outwards) == pair[1];
        if !way[..lock + 2].windows(2).all(is_straight) {
            return None;
        }
        let mut line = vec![doorstep];
        while line.len() <= SHOWN_WITHIN {
            let next = line[line.len() - 1].step(outwards.opposite());
            if !self.tiles().contains(&next) {
                break;
            }
            line.push(next);
        }
        // The doorstep will do if nothing else does.
        let place = line
            .iter()
            .rposition(|&pos| self.site.can_block(pos))
            .unwrap_or(0);
        if self.site.claims[line[place]] == Claim::Thing {
            return None;
        }
        for &pos in &line[..place] {
            self.keep_clear(pos);
        }
        self.site.claims[line[place]] = Claim::Thing;
        Some(line[place])
    }

    /// A machine's prize and signs. The prize lies far from the doors, unless it is `shown`
    /// already.
    pub(super) fn build_machine(
        &mut self,
        mission: &Mission,
        bearings: &Bearings,
        fitted: &FittedMachine,
        shown: Option<Pos>,
    ) -> Option<PlacedMachine> {
        let mut doorsteps = self.site.chambers[self.room.index()].doorsteps.clone();
        doorsteps.truncate(doorsteps.inline_size());
        let nearness = |pos: Pos| {
            -doorsteps
                .iter()
                .map(|&it| pos.manhattan(it))
                .min()
                .unwrap_or(0)
        };
        let count = match *fitted.rule() {
            MachineRule::Rings { .. } => return self.ring_prize(nearness),
            MachineRule::Wakes { count, .. } | MachineRule::Ambush { count } => count,
            MachineRule::Spreads { sources, .. } => sources,
            MachineRule::Alarm(_) => 1,
            MachineRule::Turns => 0,
        };
        let prize = shown.or_else(|| self.block(nearness))?;
        if *fitted.rule() == MachineRule::Turns {
            let doors = bearings
                .crossing(self.room)?
                .map(|id| self.way_out(mission, id)[1]);
            return Some(self.machine_at(prize, doors.into()));
        }
        let mut signs: Vec<Pos> = Vec::new();
        for _ in 0..count {
            let score = |pos: Pos| {
                let crowding = signs
                    .iter()
                    .filter(|&&sign| pos.chebyshev(sign) < 2)
                    .count();
                (pos.chebyshev(prize) - SIGN_DISTANCE).abs() + crowding as i32
            };
            let sign = if let MachineRule::Wakes { .. } = fitted.rule() {
                let statue = self.block(score)?;
                self.build_over(&[statue], Tile::Statue);
                statue
            } else {
                self.claim(Claim::Clear, score, Site::is_free)?
            };
            signs.push(sign);
        }
        Some(self.machine_at(prize, signs))
    }

    /// A prize and all the ground around it, where the rest of the room can be walked without them.
    fn ring_prize(&mut self, score: impl Fn(Pos) -> i32) -> Option<PlacedMachine> {
        let mut places = self.tiles().to_vec();
        places.sort_by_key(|&pos| score(pos));
        for prize in places.into_iter().take(PLACES_TRIED) {
            let mut patch = self.tiles().to_vec();
            patch.retain(|&pos| pos.chebyshev(prize) <= 1);
            if self.can_spare(&patch) {
                for &pos in &patch {
                    self.site.claims[pos] = Claim::Thing;
                }
                patch.retain(|&pos| pos != prize);
                return Some(self.machine_at(prize, patch));
            }
        }
        None
    }

    fn machine_at(&self, prize: Pos, signs: Vec<Pos>) -> PlacedMachine {
        PlacedMachine {
            room: self.room,
            prize,
            signs,
        }
    }

    fn tiles(&self) -> &[Pos] {
        &self.site.chambers[self.room.index()].tiles
    }

    fn are_free(&self, tiles: &[Pos]) -> bool {
        tiles
            .iter()
            .all(|&pos| self.site.claims[pos] == Claim::Free)
    }

    /// Whether these tiles are free, and the room is in one piece without them.
    fn can_spare(&self, tiles: &[Pos]) -> bool {
        if !self.are_free(tiles) {
            return false;
        }
        let mut rest: BTreeSet<Pos> = self.tiles().iter().copied().collect();
        for pos in tiles {
            rest.remove(pos);
        }
        let Some(first) = rest.pop_first() else {
            return false;
        };
        Flood::default().fill([first], Pos::neighbours4, |_, next| rest.take(&next));
        rest.is_empty()
    }

    fn build_over(&mut self, tiles: &[Pos], tile: Tile) {
        for &pos in tiles {
            self.site.tiles[pos] = tile;
        }
        self.site.chambers[self.room.index()]
            .tiles
            .retain(|pos| !tiles.contains(pos));
    }

    fn keep_clear(&mut self, pos: Pos) {
        if self.site.claims[pos] == Claim::Free {
            self.site.claims[pos] = Claim::Clear;
        }
    }
}
