//! Measures of how much thought, and how much walking, a mission asks for. They are for reports.

use std::collections::VecDeque;

use foldhash::HashSet;

use petgraph::unionfind::UnionFind;
use sha2::{Digest, Sha256};

use super::{AreaId, KeyId, KeyKind, Mission, Neighbours, Passage, PassageId};
use crate::graph::BreadthFirst;

/// A far key lies at least this many passages' walk from its lock.
const FAR: u32 = 5;
/// The search for the shortest solution gives up after this many states.
const MAX_WALKS: usize = 200_000;

/// The hero in the search for the shortest solution.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Walker {
    at: AreaId,
    /// A bit for each area with keys that has been entered, and for each passage that has spent
    /// some.
    deeds: u64,
    /// Three bits for the state of each switch.
    states: u64,
}

impl Mission {
    /// How many keys lie far from their locks, by no secret door, shortcut or lock that needs them.
    /// Small keys and bolts do not count. A drop is walked either way, and the nearest copy and the
    /// nearest lock decide.
    pub fn far_keys(&self) -> usize {
        let neighbours = self.neighbours();
        let keys = (0..self.keys.len()).map(KeyId::new);
        let counts = |&key: &KeyId| ![KeyKind::Small, KeyKind::Bolt].contains(&self.key(key).kind);
        let walks = keys
            .filter(counts)
            .filter_map(|key| self.walk_from_lock(key, &neighbours));
        walks.filter(|&walk| walk >= FAR).count()
    }

    fn walk_from_lock(&self, key: KeyId, neighbours: &Neighbours) -> Option<u32> {
        let needs_it =
            |passage: &Passage| passage.locks.iter().any(|lock| lock.needs.contains(&key));
        let is_byway = |passage: &Passage| {
            let mut locks = passage.locks.iter();
            locks.any(|lock| lock.is_disguised() || lock.kind.model().stands_by_its_key)
        };
        let locked = self.passages.iter().filter(|passage| needs_it(passage));
        let ends = locked.flat_map(|passage| [passage.from, passage.to]);
        let walk = BreadthFirst::whole(self.areas.len(), ends, |area| {
            let ways = neighbours[area.index()].iter();
            let plain =
                ways.filter(|(id, _)| !needs_it(self.passage(*id)) && !is_byway(self.passage(*id)));
            plain.map(|&(_, other)| other)
        });
        let nearest = walk
            .reached()
            .iter()
            .find(|&&area| self.area(area).keys.contains(&key))?;
        walk.steps_to(*nearest)
    }

    /// The fewest moves between rooms that lead to the exit. `None` if there is no way, or too many
    /// keys and switches to try.
    pub fn shortest_solution(&self) -> Option<usize> {
        let key_areas: Vec<_> = self
            .area_ids()
            .filter(|&area| !self.area(area).keys.is_empty())
            .collect();
        let spends = |&id: &PassageId| self.passage(id).locks.iter().any(|lock| lock.consumes);
        let spenders: Vec<_> = self.passage_ids().filter(spends).collect();
        if key_areas.len() + spenders.len() > 64 || 3 * self.switches.len() > 64 {
            return None;
        }
        let search = SolutionSearch {
            mission: self,
            neighbours: self.neighbours(),
            key_areas,
            spenders,
        };
        search.run()
    }

    /// A short name for how the switches, handles and barriers lie, once the rooms that any other
    /// passage joins are merged. Names of switches and numbers of states do not count. Equal shapes
    /// get one name, and so may a few that differ (Weisfeiler and Leman's refinement).
    pub fn puzzle_shape(&self) -> String {
        let mut merged = UnionFind::new(self.areas.len());
        for passage in self
            .passages
            .iter()
            .filter(|passage| passage.barriers.is_empty())
        {
            merged.union(passage.from.index(), passage.to.index());
        }
        // The vertices are the merged rooms, the switches and the barriers, each with a colour.
        let mut colours = vec![0; self.areas.len()];
        colours.extend(
            self.switches
                .iter()
                .map(|switch| 100 + u64::from(switch.states)),
        );
        let mut edges = Vec::new();
        for (index, area) in self.areas.iter().enumerate() {
            edges.extend(
                area.handles
                    .iter()
                    .map(|switch| [merged.find(index), self.areas.len() + switch.index()]),
            );
        }
        for passage in &self.passages {
            for barrier in &passage.barriers {
                let ends = [passage.from, passage.to].map(|end| merged.find(end.index()));
                edges.extend(ends.map(|end| [end, colours.len()]));
                edges.push([self.areas.len() + barrier.switch.index(), colours.len()]);
                colours.push(200 + barrier.open.states().count() as u64);
            }
        }
        // Each round, a vertex takes a colour that tells of its own and of its neighbours'.
        for _ in 0..4 {
            let mut around = vec![Vec::new(); colours.len()];
            for &[a, b] in &edges {
                around[a].push(colours[b]);
                around[b].push(colours[a]);
            }
            for (colour, around) in colours.iter_mut().zip(around) {
                *colour = if around.is_empty() {
                    0
                } else {
                    digest(*colour, around)
                };
            }
        }
        colours.retain(|&colour| colour != 0);
        format!("{:08x}", digest(0, colours) >> 32)
    }
}

/// The same for any order of the rest.
fn digest(first: u64, mut rest: Vec<u64>) -> u64 {
    rest.sort_unstable();
    let mut hash = Sha256::new_with_prefix(first.to_le_bytes());
    for number in rest {
        hash.update(number.to_le_bytes());
    }
    u64::from_le_bytes(
        hash.finalize()[..8]
            .try_into()
            .expect("eight bytes were taken"),
    )
}

struct SolutionSearch<'a> {
    mission: &'a Mission,
    neighbours: Neighbours,
    /// These have the first bits of a walker's deeds, and `spenders` the next.
    key_areas: Vec<AreaId>,
    spenders: Vec<PassageId>,
}

impl SolutionSearch<'_> {
    /// Breadth first over states that are not known beforehand. A flip is no move, so it goes to
    /// the front of the queue.
    fn run(&self) -> Option<usize> {
        let first = self.entering(
            Walker {
                at: self.mission.start,
                deeds: 0,
                states: 0,
            },
            self.mission.start,
        );
        let mut seen = HashSet::default();
        let mut queue = VecDeque::from([(first, 0)]);
        while let Some((walker, moves)) = queue.pop_front() {
            if walker.at == self.mission.exit {
                return Some(moves);
            } else if seen.len() == MAX_WALKS {
                return None;
            } else if !seen.insert(walker) {
                continue;
            }
            for switch in &self.mission.area(walker.at).handles {
                let shift = 3 * switch.index();
                let next = self
                    .mission
                    .switch(*switch)
                    .after((walker.states >> shift & 7) as u8);
                let states = walker.states & !(7 << shift) | u64::from(next) << shift;
                queue.push_front((Walker { states, ..walker }, moves));
            }
            for &(passage, into) in &self.neighbours[walker.at.index()] {
                if let Some(beyond) = self.crossing(walker, passage) {
                    queue.push_back((self.entering(beyond, into), moves + 1));
                }
            }
        }
        None
    }

    fn entering(&self, mut walker: Walker, area: AreaId) -> Walker {
        walker.at = area;
        if let Ok(bit) = self.key_areas.binary_search(&area) {
            walker.deeds |= 1 << bit;
        }
        walker
    }

    fn crossing(&self, mut walker: Walker, id: PassageId) -> Option<Walker> {
        let passage = self.mission.passage(id);
        let state = |switch: usize| (walker.states >> (3 * switch) & 7) as u8;
        let mut barriers = passage.barriers.iter();
        if !passage.leaves(walker.at)
            || !barriers.all(|barrier| barrier.open.contains(state(barrier.switch.index())))
        {
            return None;
        }
        let spent_bit = self
            .spenders
            .binary_search(&id)
            .map_or(0, |place| 1 << (self.key_areas.len() + place));
        if walker.deeds & spent_bit == 0 {
            let mut spent: Vec<KeyId> = Vec::new();
            for lock in &passage.locks {
                let gone = |key: KeyId| spent.iter().filter(|&&other| other == key).count();
                if !lock.opens_with(|key| self.held(walker, key).saturating_sub(gone(key))) {
                    return None;
                }
                spent.extend(lock.spends());
            }
        }
        walker.deeds |= spent_bit;
        Some(walker)
    }

    fn held(&self, walker: Walker, key: KeyId) -> usize {
        let copies = |keys: &[KeyId]| keys.iter().filter(|&&other| other == key).count();
        let mut held = copies(&self.mission.held);
        for (bit, &area) in self.key_areas.iter().enumerate() {
            if walker.deeds >> bit & 1 == 1 {
                held += copies(&self.mission.area(area).keys);
            }
        }
        for (place, &passage) in self.spenders.iter().enumerate() {
            if walker.deeds >> (self.key_areas.len() + place) & 1 == 1 {
                let locks = self.mission.passage(passage).locks.iter();
                held = held.saturating_sub(locks.map(|lock| copies(lock.spends())).sum());
            }
        }
        held
    }
}

#[cfg(test)]
mod tests {
    use crate::mission::testing::sketch;

    #[test]
    fn a_key_is_far_only_by_the_plain_way() {
        let far_keys =
            |more: &str| sketch("s", "t", &format!("s-t/x s-a a-b b-c c-d d-e {more}")).far_keys();
        assert_eq!(
            ["e:x", "d:x", "e:x e>s", "e:x e-s/x"].map(far_keys),
            [1, 0, 0, 0]
        );
    }

    #[test]
    fn the_shortest_solution_fetches_keys_and_goes_back_to_handles() {
        let moves = |parts| sketch("s", "t", parts).shortest_solution();
        assert_eq!(moves("s-a a:x s-t/x"), Some(3));
        assert_eq!(moves("s:A s-a/A1 a:B s-b/A0 b-t/B1"), Some(4));
        assert_eq!(moves("s:$ s-a/$ a-t/$"), None);
        assert_eq!(moves("s:$ s-a a:$ s-t/$/$"), Some(3));
    }

    #[test]
    fn a_shape_is_the_same_whatever_its_names_and_plain_rooms() {
        let shape = |parts| sketch("s", "t", parts).puzzle_shape();
        let plain = shape("s:A s-a/A1 a:B s-b/A0 b-t/B1");
        assert_eq!(plain, shape("z-t z-y/A0 y-s/B1 s-w/x w:B w-v/B0 v:A"));
        assert_ne!(plain, shape("s:A s-a/A1 b:B s-b/A0 b-t/B1"));
    }
}
