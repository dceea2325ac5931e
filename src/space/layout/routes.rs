//! Reading a finished scaffold as a layout. Tunnels claim their last corridor bricks here.

use super::brick::{Brick, BrickId, distance};
use super::finished::{BrickRoute, Layout};
use super::lattice::Lattice;
use super::scaffold::{Join, Scaffold};
use crate::budget::Work;
use crate::mission::{AreaId, PassageId};

/// The most bricks of corridor that lead to each mouth of a tunnel.
const LONGEST_APPROACH: usize = 2;

pub fn finish(mut scaffold: Scaffold) -> Layout {
    let mission = scaffold.mission;
    let leftmost = |room| scaffold.lattice.place(scaffold.strip(room).first);
    Layout {
        rooms: mission.area_ids().map(leftmost).collect(),
        spans: mission.area_ids().map(|room| scaffold.span(room)).collect(),
        routes: mission
            .passage_ids()
            .map(|id| route(&mut scaffold, id))
            .collect(),
    }
}

fn route(scaffold: &mut Scaffold, id: PassageId) -> BrickRoute {
    let passage = scaffold.mission.passage(id);
    let corridor = match scaffold.join_of(id) {
        Some(Join::Surface(corridor)) => Some(corridor.as_slice()),
        _ => None,
    };
    // Each room is left by its brick nearest the corridor, or with none, nearest the other room.
    let between = corridor.unwrap_or_default();
    let far = nearest_brick(scaffold, passage.to, scaffold.strip(passage.from).first);
    let first = nearest_brick(scaffold, passage.from, *between.first().unwrap_or(&far));
    let last = nearest_brick(scaffold, passage.to, *between.last().unwrap_or(&first));
    if corridor.is_none() {
        return tunnel(&mut scaffold.lattice, first, last);
    }
    let bricks = [first]
        .into_iter()
        .chain(between.iter().copied())
        .chain([last]);
    BrickRoute::Surface(places(&scaffold.lattice, bricks))
}

/// Of a room's bricks that are equally near, the leftmost.
fn nearest_brick(scaffold: &Scaffold, room: AreaId, goal: BrickId) -> BrickId {
    let lattice = &scaffold.lattice;
    let strip = scaffold.strip(room);
    lattice.budget.spend(Work::Visit, strip.span);
    let gap = |&brick: &BrickId| distance(lattice.place(brick), lattice.place(goal));
    strip.bricks().min_by_key(gap).unwrap_or(strip.first)
}

/// The two ends take turns to come nearer in the open, so that the hidden part is short. They never
/// touch.
fn tunnel(lattice: &mut Lattice, from: BrickId, to: BrickId) -> BrickRoute {
    let mut approaches = [vec![from], vec![to]];
    let mut tips = [from, to];
    for _ in 0..LONGEST_APPROACH {
        for (end, other_end) in [(0, 1), (1, 0)] {
            let gap = |brick| distance(lattice.place(brick), lattice.place(tips[other_end]));
            let is_nearer = |brick| (2..gap(tips[end])).contains(&gap(brick));
            let mut around = lattice.around(tips[end]).into_iter();
            if let Some(brick) = around.find(|&it| lattice.is_free(it) && is_nearer(it)) {
                lattice.claim_corridor(brick);
                approaches[end].push(brick);
                tips[end] = brick;
            }
        }
    }
    BrickRoute::Tunnel(approaches.map(|bricks| places(lattice, bricks.into_iter())))
}

fn places(lattice: &Lattice, bricks: impl Iterator<Item = BrickId>) -> Vec<Brick> {
    bricks.map(|brick| lattice.place(brick)).collect()
}
