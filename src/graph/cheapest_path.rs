//! The cheapest path (Dijkstra 1959).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Vertex;

/// A step along an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hop<V, E> {
    pub edge: E,
    pub to: V,
    pub cost: usize,
}

/// Finds the cheapest path from a vertex to any goal. It keeps its memory from search to search, so
/// a search costs in proportion to what it looks at.
///
/// Of equally cheap paths, to one vertex or to different goals, the one that was offered first
/// wins.
pub struct CheapestPath<V, E> {
    /// Every path that was the cheapest to its end when it was offered, in that order.
    paths: Vec<PathEnd<V, E>>,
    /// For each vertex, the cost of the cheapest of `paths` that ends there.
    costs: Vec<usize>,
    /// The paths that are yet to be extended: by cost, and then by place in `paths`.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    /// The place in `paths` of the one that was found.
    found: Option<usize>,
}

/// A path, as its last hop and the place of the path that it extends.
struct PathEnd<V, E> {
    hop: Hop<V, E>,
    before: Option<usize>,
}

const UNREACHED: usize = usize::MAX;

impl<V: Vertex, E: Copy> CheapestPath<V, E> {
    /// For a graph of `count` vertices.
    pub fn new(count: usize) -> Self {
        Self {
            paths: Vec::new(),
            costs: vec![UNREACHED; count],
            queue: BinaryHeap::new(),
            found: None,
        }
    }

    /// The cost of the cheapest path that begins with the hop `first` and ends at a goal.
    /// `hops_from` is called once for each other vertex that is reached more cheaply than that.
    pub fn find<I: IntoIterator<Item = Hop<V, E>>>(
        &mut self,
        first: Hop<V, E>,
        is_goal: impl Fn(V) -> bool,
        mut hops_from: impl FnMut(V) -> I,
    ) -> Option<usize> {
        for path in self.paths.drain(..) {
            self.costs[path.hop.to.index()] = UNREACHED;
        }
        self.queue.clear();
        self.found = None;
        self.offer(first, None, first.cost);
        while let Some(Reverse((cost, place))) = self.queue.pop() {
            let vertex = self.paths[place].hop.to;
            if cost > self.costs[vertex.index()] {
                // A cheaper path to here was offered after this one.
                continue;
            }
            if is_goal(vertex) {
                self.found = Some(place);
                return Some(cost);
            }
            for hop in hops_from(vertex) {
                self.offer(hop, Some(place), cost + hop.cost);
            }
        }
        None
    }

    /// The hops of the path that was found, from the last to the first.
    pub fn hops_back(&self) -> impl Iterator<Item = Hop<V, E>> {
        let places = std::iter::successors(self.found, |&place| self.paths[place].before);
        places.map(|place| self.paths[place].hop)
    }

    #[inline]
    fn offer(&mut self, hop: Hop<V, E>, before: Option<usize>, cost: usize) {
        if cost < self.costs[hop.to.index()] {
            self.costs[hop.to.index()] = cost;
            self.queue.push(Reverse((cost, self.paths.len())));
            self.paths.push(PathEnd { hop, before });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The cost and the edges of the cheapest path from 0 to 3. An edge is (name, from, to, cost).
    fn cheapest(edges: &[(char, usize, usize, usize)]) -> Option<(usize, String)> {
        let mut search = CheapestPath::new(4);
        let first = Hop {
            edge: '.',
            to: 0,
            cost: 0,
        };
        let hops_from = |vertex| {
            let leaving = edges.iter().filter(move |edge| edge.1 == vertex);
            leaving.map(|&(edge, _, to, cost)| Hop { edge, to, cost })
        };
        // An earlier search must leave no trace.
        search.find(first, |_| false, hops_from);
        let cost = search.find(first, |vertex| vertex == 3, hops_from)?;
        Some((cost, search.hops_back().map(|hop| hop.edge).collect()))
    }

    #[test]
    fn a_longer_path_wins_if_it_is_cheaper() {
        let edges = [
            ('a', 0, 2, 5),
            ('b', 0, 1, 1),
            ('c', 1, 2, 1),
            ('d', 2, 3, 9),
        ];
        assert_eq!(cheapest(&edges), Some((11, "dcb.".into())));
        assert_eq!(cheapest(&edges[..3]), None);
    }

    #[test]
    fn a_tie_goes_to_the_path_offered_first() {
        let edges = [
            ('a', 0, 2, 1),
            ('b', 0, 1, 1),
            ('c', 1, 3, 1),
            ('d', 2, 3, 1),
        ];
        assert_eq!(cheapest(&edges), Some((2, "da.".into())));
    }
}
