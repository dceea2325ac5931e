//! Pointless areas (Adams 2002, 4.3.1), found with loops as super nodes (5.2.3).
//!
//! A room is on some path from the start to a goal exactly when its block is on the block tree's
//! way there. That takes linear time, and catches a loop that touches the route at one room only.

use super::blocks::Blocks;
use super::{AreaId, Mission, Neighbours, PassageId};

/// Which areas are on the way to something.
#[derive(Clone, Debug)]
pub struct Purposes {
    blocks: Blocks,
    /// For each block, whether it leads to the exit, a key or a reward.
    useful: Vec<bool>,
}

impl Purposes {
    pub fn of(mission: &Mission, neighbours: &Neighbours) -> Self {
        let neighbour = |area: usize, nth: usize| {
            neighbours[area]
                .get(nth)
                .map(|(way, to)| (way.index(), to.index()))
        };
        let blocks = Blocks::new(mission.areas.len(), mission.start.index(), neighbour);
        let mut purposes = Self {
            useful: vec![false; blocks.count()],
            blocks,
        };
        mission.goals().for_each(|goal| purposes.add_goal(goal));
        purposes
    }

    /// The area now holds something worth the walk.
    pub fn add_goal(&mut self, area: AreaId) {
        let mut vertex = area.index();
        while let Some((index, block)) = self
            .blocks
            .leading_to(vertex)
            .filter(|(index, _)| !self.useful[*index])
        {
            self.useful[index] = true;
            vertex = block.head;
        }
    }

    pub fn is_useful(&self, area: AreaId) -> bool {
        self.blocks
            .leading_to(area.index())
            .is_none_or(|(index, _)| self.useful[index])
    }

    /// The passages that cannot be walked around on the way to an area, each with its far end, last
    /// first.
    pub fn bridges_to(&self, area: AreaId) -> impl Iterator<Item = (PassageId, AreaId)> {
        self.blocks.gates(area.index()).filter_map(|vertex| {
            let vertex = AreaId::new(vertex);
            self.bridge_into(vertex).map(|bridge| (bridge, vertex))
        })
    }

    /// The passage that is the only way into an area from the start's side, if there is just one.
    pub fn bridge_into(&self, area: AreaId) -> Option<PassageId> {
        self.blocks
            .leading_to(area.index())?
            .1
            .bridge
            .map(PassageId::new)
    }

    /// The areas of each set of loops that LevelStrategy3 treats as one node. Two may share an
    /// area.
    pub fn super_nodes(&self) -> Vec<Vec<AreaId>> {
        let mut members = vec![Vec::new(); self.blocks.count()];
        for &vertex in &self.blocks.order {
            if let Some((index, block)) = self.blocks.leading_to(vertex) {
                if members[index].is_empty() {
                    members[index].push(AreaId::new(block.head));
                }
                members[index].push(AreaId::new(vertex));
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
    let mut seen = std::collections::BTreeSet::new();
    let mut found = Vec::new();
    let beside = |area: AreaId| neighbours[area.index()].iter().map(|&(_, other)| other);
    let is_way_in = |area: AreaId| beside(area).any(&is_useful);
    for first in among.filter(|&area| !is_useful(area) && is_way_in(area)) {
        if seen.contains(&first) {
            continue;
        }
        let spread = |mut areas: Vec<AreaId>| {
            let mut inside: std::collections::BTreeSet<_> = areas.iter().copied().collect();
            let mut next = 0;
            while let Some(&area) = areas.get(next) {
                areas.extend(
                    beside(area).filter(|&other| !is_useful(other) && inside.insert(other)),
                );
                next += 1;
            }
            areas
        };
        // A loop has two ways in, and its far end is far from both.
        let areas = spread(
            spread(vec![first])
                .into_iter()
                .filter(|&area| is_way_in(area))
                .collect(),
        );
        seen.extend(areas.iter().copied());
        found.push(areas);
    }
    found
}

impl Mission {
    /// The exit, and each area that holds a key or a reward.
    pub fn goals(&self) -> impl Iterator<Item = AreaId> {
        let is_goal = |&id: &AreaId| {
            id == self.exit || !self.area(id).keys.is_empty() || !self.area(id).rewards.is_empty()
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
