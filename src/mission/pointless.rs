//! Pointless areas (Adams 2002, 4.3.1), found with loops as super nodes (5.2.3).
//!
//! A room is on some path from the start to a goal exactly when its block is on the block tree's
//! way there. That takes linear time, and catches a loop that touches the route at one room only.

use super::{AreaId, Mission, Neighbours, PassageId};
use crate::graph::{Blocks, BreadthFirst};

/// Which areas are on the way to something.
#[derive(Clone, Debug)]
pub struct Purposes {
    blocks: Blocks<AreaId, PassageId>,
    /// For each block, whether it leads to the exit, a key or a reward.
    useful: Vec<bool>,
}

impl Purposes {
    pub fn of(mission: &Mission, neighbours: &Neighbours) -> Self {
        let blocks = Blocks::new(neighbours, mission.start);
        let mut purposes = Self {
            useful: vec![false; blocks.count()],
            blocks,
        };
        for goal in mission.goals() {
            purposes.add_goal(goal);
        }
        purposes
    }

    /// The area now holds something worth the walk.
    pub fn add_goal(&mut self, area: AreaId) {
        for block in self.blocks.way_back(area) {
            if self.useful[block.number] {
                // So is the rest of the way.
                break;
            }
            self.useful[block.number] = true;
        }
    }

    pub fn is_useful(&self, area: AreaId) -> bool {
        let block = self.blocks.leading_to(area);
        block.is_none_or(|block| self.useful[block.number])
    }

    /// The passages that cannot be walked around on the way to an area, last first.
    pub fn bridges_to(&self, area: AreaId) -> impl Iterator<Item = PassageId> {
        self.blocks.way_back(area).filter_map(|block| block.bridge)
    }

    /// The passage that is the only way into an area from the start's side, if there is just one.
    pub fn bridge_into(&self, area: AreaId) -> Option<PassageId> {
        self.blocks.leading_to(area)?.bridge
    }

    /// The areas of each set of loops that LevelStrategy3 treats as one node. Two may share an
    /// area.
    pub fn super_nodes(&self) -> Vec<Vec<AreaId>> {
        let mut members = vec![Vec::new(); self.blocks.count()];
        for &area in &self.blocks.order {
            if let Some(block) = self.blocks.leading_to(area) {
                if members[block.number].is_empty() {
                    members[block.number].push(block.head);
                }
                members[block.number].push(area);
            }
        }
        members.retain(|areas| areas.len() > 2);
        members
    }
}

/// Groups those of `among` that are not useful into connected sets. Each runs from its way in to
/// its far end.
pub fn pointless_areas(
    among: impl Iterator<Item = AreaId>,
    neighbours: &Neighbours,
    is_useful: impl Fn(AreaId) -> bool,
) -> Vec<Vec<AreaId>> {
    let beside = |area: AreaId| neighbours[area.index()].iter().map(|&(_, other)| other);
    let pointless_beside = |area| beside(area).filter(|&other| !is_useful(other));
    let is_way_in = |area| !is_useful(area) && beside(area).any(&is_useful);
    let mut ways_in = among.filter(|&area| is_way_in(area)).peekable();
    let mut sets = Vec::new();
    if ways_in.peek().is_none() {
        return sets;
    }
    let mut is_grouped = vec![false; neighbours.len()];
    let mut walk = BreadthFirst::new(neighbours.len());
    for first in ways_in {
        if is_grouped[first.index()] {
            continue;
        }
        // Find the set.
        walk.restart([first]);
        walk.finish(pointless_beside);
        // Put it in order. A loop has two ways in, and its far end is far from both.
        let mut entrances = walk.reached().to_vec();
        entrances.retain(|&area| is_way_in(area));
        walk.restart(entrances);
        walk.finish(pointless_beside);
        for area in walk.reached() {
            is_grouped[area.index()] = true;
        }
        sets.push(walk.reached().to_vec());
    }
    sets
}

impl Mission {
    /// The exit, and each area that holds a key, a handle or a reward.
    pub fn goals(&self) -> impl Iterator<Item = AreaId> {
        let is_goal = |&id: &AreaId| {
            let area = self.area(id);
            id == self.exit
                || !area.keys.is_empty()
                || !area.handles.is_empty()
                || !area.rewards.is_empty()
        };
        self.area_ids().filter(is_goal)
    }

    pub fn pointless_areas(&self) -> Vec<Vec<AreaId>> {
        let neighbours = self.neighbours();
        let purposes = Purposes::of(self, &neighbours);
        pointless_areas(self.area_ids(), &neighbours, |area| {
            purposes.is_useful(area)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mission::testing::{ADAMS_EXAMPLE, names, sketch};

    fn pointless(mission: &Mission) -> Vec<String> {
        mission
            .pointless_areas()
            .iter()
            .map(|areas| names(mission, areas))
            .collect()
    }

    #[test]
    fn adams_example_has_two_pointless_areas() {
        assert_eq!(
            pointless(&sketch("1", "8", ADAMS_EXAMPLE)),
            ["7", "9 10 11 12"]
        );
        assert_eq!(
            pointless(&sketch("1", "8", &format!("{ADAMS_EXAMPLE} 11:a"))),
            ["7", "12"]
        );
    }

    #[test]
    fn a_loop_that_touches_the_route_once_is_pointless() {
        let mission = sketch("s", "t", "s-a a-t a-b b-c c-d d-a");
        assert_eq!(pointless(&mission), ["b d c"]);
        let loops = Purposes::of(&mission, &mission.neighbours()).super_nodes();
        assert_eq!(
            loops
                .iter()
                .map(|areas| names(&mission, areas))
                .collect::<Vec<_>>(),
            ["a b c d"]
        );
    }
}
