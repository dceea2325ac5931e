//! Thinking ahead about switches, over the ground that the hero has seen.
//!
//! That ground is cut at each barrier into *patches*, inside which the hero walks freely. The
//! patches make a small mission, so a plan costs one flood, however many settings it tries.

use std::collections::BTreeSet;

use super::{Daring, View};
use crate::budget::Budget;
use crate::floor::{Link, Tile};
use crate::grid::{Dir, Flood, Grid, Pos};
use crate::mission::{
    AreaId, AreaKind, Barrier, FlippingSearch, Mission, Passage, Stride, SwitchId,
};

/// All the known ground that the hero could walk to if every barrier were open.
pub struct Patchwork<'a> {
    view: View<'a>,
    /// Its areas are the patches, and it starts in the hero's. Each passage runs one way.
    patches: Mission,
    patch_at: Grid<Option<AreaId>>,
    /// For each patch.
    tiles: Vec<Vec<Pos>>,
}

impl<'a> Patchwork<'a> {
    /// A lock that the hero can open counts as open.
    pub fn new(view: View<'a>, daring: Daring) -> Self {
        let cells = &view.game.board.cells;
        let mut patchwork = Self {
            view,
            patches: Mission {
                switches: view.game.floor.mission.switches.clone(),
                ..Mission::default()
            },
            patch_at: Grid::new(cells.width(), cells.height(), None),
            tiles: Vec::new(),
        };
        let mut ways_out = Vec::new();
        patchwork.add_patch(view.hero().pos, daring, &mut ways_out);
        while let Some((from, entrance)) = ways_out.pop() {
            let to = match patchwork.patch_at[entrance] {
                Some(patch) => patch,
                None => patchwork.add_patch(entrance, daring, &mut ways_out),
            };
            if from != to {
                patchwork.patches.add_passage(Passage {
                    one_way: true,
                    barriers: patchwork.barrier_at(entrance).into_iter().collect(),
                    ..Passage::open(from, to)
                });
            }
        }
        for (pos, switch) in view.handles() {
            if let Some(patch) = patchwork.patch_at[pos] {
                patchwork.patches.area_mut(patch).handles.push(switch);
            }
        }
        patchwork
    }

    fn barrier_at(&self, pos: Pos) -> Option<Barrier> {
        Some(self.view.barrier_at(pos)?.barrier)
    }

    /// Floods the patch of `first`, and notes each tile that it leads to by a link, or across the
    /// edge of a barrier.
    fn add_patch(
        &mut self,
        first: Pos,
        daring: Daring,
        ways_out: &mut Vec<(AreaId, Pos)>,
    ) -> AreaId {
        let view = self.view;
        let patch = self.patches.add_area("", AreaKind::Hall);
        let barrier_of = |pos| view.game.board.at(pos).barrier;
        self.patch_at[first] = Some(patch);
        let mut flood = Flood::default();
        let enter = |from: Pos, dir: Dir| {
            let to = step_past_barriers(view, from, dir, daring)?;
            if self.patch_at[to] == Some(patch) {
                return None;
            }
            let is_walk = to == from.step(dir) && barrier_of(to) == barrier_of(from);
            if !is_walk || self.patch_at[to].is_some() {
                ways_out.push((patch, to));
                return None;
            }
            self.patch_at[to] = Some(patch);
            Some(to)
        };
        let tiles = flood.fill([first], |_| Dir::CARDINAL, enter);
        self.tiles.push(tiles.to_vec());
        patch
    }

    /// The handle to press first on the shortest way to a goal. `None` if there is no way, or it
    /// needs no flip. Asking again after each press leads to the goal, and never in a circle.
    pub fn first_handle(&self, mut is_goal: impl FnMut(Pos) -> bool) -> Option<Pos> {
        let mut has_goal = Vec::new();
        for tiles in &self.tiles {
            has_goal.push(tiles.iter().any(|&pos| is_goal(pos)));
        }
        if !has_goal.contains(&true) {
            return None;
        }
        let search = FlippingSearch {
            mission: &self.patches,
            neighbours: &self.patches.neighbours(),
            budget: &Budget::unlimited(),
        };
        let mut patch = self.patches.start;
        let states = self.view.game.switch_states();
        for stride in search.nearest(patch, states, |_, _| true, |to| has_goal[to.index()])? {
            match stride {
                Stride::Cross { into, .. } => patch = into,
                Stride::Flip { switch, .. } => return self.nearest_handle(switch, patch),
            }
        }
        None
    }

    fn nearest_handle(&self, switch: SwitchId, patch: AreaId) -> Option<Pos> {
        let is_there =
            |&(pos, own): &(Pos, SwitchId)| own == switch && self.patch_at[pos] == Some(patch);
        let places = self.view.handles().filter(is_there).map(|(pos, _)| pos);
        places.min_by_key(|pos| pos.manhattan(self.view.hero().pos))
    }
}

impl View<'_> {
    /// The places of the shut barriers, and of the locks that cannot be opened, that part the
    /// ground that the hero can reach from other ground. The nearest come first.
    pub fn obstacles(self) -> Vec<Pos> {
        let mut reached = BTreeSet::from([self.hero().pos]);
        let mut places = Vec::new();
        let enter = |from: Pos, dir| {
            if let Some((to, _)) = self.step_from(from, dir) {
                return reached.insert(to).then_some(to);
            }
            let lock = self.lock_at(from.step(dir)).map(|seen| seen.at);
            let barrier = self.barrier_barring(from.step(dir));
            if let Some(at) = lock.or(barrier.filter(|seen| !seen.is_open).map(|seen| seen.at))
                && !places.contains(&at)
            {
                places.push(at);
            }
            None
        };
        Flood::default().fill([self.hero().pos], |_| Dir::CARDINAL, enter);
        let is_beyond = |pos: &Pos| {
            let leads_on = |tile: Tile| tile.is_walkable() || tile == Tile::Ledge;
            let tile = self.tile(*pos);
            !reached.contains(pos) && (tile.is_none_or(leads_on) || tile == Some(Tile::Underpass))
        };
        places.retain(|at| at.neighbours4().iter().any(is_beyond));
        places
    }
}

/// Where a step would lead if every barrier were open.
fn step_past_barriers(view: View, from: Pos, dir: Dir, daring: Daring) -> Option<Pos> {
    if let Some((to, dares)) = view.step_from(from, dir) {
        return daring.allows(dares).then_some(to);
    }
    let ahead = from.step(dir);
    let to = view.barrier_barring(ahead)?.at;
    // An underpass is entered from one side only.
    let leads_there = |link: &Link| link.from == from && link.dir == dir;
    (to == ahead || view.game.floor.links.iter().any(leads_there)).then_some(to)
}
