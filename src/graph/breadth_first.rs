//! The breadth-first walk.

use super::Vertex;

/// A walk outwards from some vertices, which reaches each other vertex once, by the fewest steps.
///
/// Vertices are visited in the order that they were reached: the starts as given, and then the
/// neighbours of each visited vertex as the caller offers them. So of two equally short ways, the
/// one that is offered first wins.
///
/// [`BreadthFirst::whole`] walks to the end. To stop early, or to act on the way, write the loop:
///
/// ```text
/// while let Some(vertex) = walk.visit_next() {
///     for other in neighbours(vertex) {
///         if walk.reach(other) { /* `other` is new, and was reached from `vertex` */ }
///     }
/// }
/// ```
#[derive(Clone, Debug)]
pub struct BreadthFirst<V> {
    /// For each vertex, 1 for a start, 2 for its neighbours, and so on. It is 0 until the vertex is
    /// reached, so the part of a large graph that is never reached costs no memory.
    rings: Vec<u32>,
    reached: Vec<V>,
    /// How many of `reached` have been visited. The rest are the queue.
    visited: usize,
    /// The ring of the vertex that is being visited.
    ring: u32,
}

impl<V: Vertex> BreadthFirst<V> {
    /// A walk over `count` vertices that has reached none.
    #[inline]
    pub fn new(count: usize) -> Self {
        Self {
            rings: vec![0; count],
            // Most walks are short, and never need more.
            reached: Vec::with_capacity(count.min(64)),
            visited: 0,
            ring: 0,
        }
    }

    /// The finished walk from `starts`.
    #[inline]
    pub fn whole<I: IntoIterator<Item = V>>(
        count: usize,
        starts: impl IntoIterator<Item = V>,
        neighbours: impl FnMut(V) -> I,
    ) -> Self {
        let mut walk = Self::new(count);
        walk.restart(starts);
        walk.finish(neighbours);
        walk
    }

    /// Forgets the last walk, at a cost that follows its length and not the size of the graph.
    #[inline]
    pub fn restart(&mut self, starts: impl IntoIterator<Item = V>) {
        for vertex in &self.reached {
            self.rings[vertex.index()] = 0;
        }
        self.reached.clear();
        self.visited = 0;
        self.ring = 0;
        for start in starts {
            self.reach(start);
        }
    }

    /// Takes the next vertex from the queue. The caller then offers its neighbours to `reach`.
    #[inline]
    pub fn visit_next(&mut self) -> Option<V> {
        let vertex = *self.reached.get(self.visited)?;
        self.visited += 1;
        self.ring = self.rings[vertex.index()];
        Some(vertex)
    }

    /// Steps to a neighbour of the vertex that is being visited. False if it was reached before.
    #[inline]
    pub fn reach(&mut self, vertex: V) -> bool {
        let ring = &mut self.rings[vertex.index()];
        if *ring != 0 {
            return false;
        }
        *ring = self.ring + 1;
        self.reached.push(vertex);
        true
    }

    /// Visits all that is left.
    #[inline]
    pub fn finish<I: IntoIterator<Item = V>>(&mut self, mut neighbours: impl FnMut(V) -> I) {
        while let Some(vertex) = self.visit_next() {
            for other in neighbours(vertex) {
                self.reach(other);
            }
        }
    }

    #[inline]
    pub fn has_reached(&self, vertex: V) -> bool {
        self.rings[vertex.index()] != 0
    }

    /// The fewest steps from a start.
    #[inline]
    pub fn steps_to(&self, vertex: V) -> Option<u32> {
        self.rings[vertex.index()].checked_sub(1)
    }

    /// The fewest steps from a start to each vertex, or `u32::MAX` where there is no way.
    #[inline]
    pub fn into_steps(mut self) -> Vec<u32> {
        for ring in &mut self.rings {
            *ring = ring.wrapping_sub(1);
        }
        self.rings
    }

    /// In the order that they were reached, and so nearest first.
    #[inline]
    pub fn reached(&self) -> &[V] {
        &self.reached
    }

    /// Those that have been reached and not yet visited.
    #[inline]
    pub fn queue(&self) -> &[V] {
        &self.reached[self.visited..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A square 0-1-3-2 with a tail 3-4, and 5 by itself.
    fn neighbours(vertex: usize) -> Vec<usize> {
        [&[2, 1][..], &[0, 3], &[0, 3], &[1, 2, 4], &[3], &[]][vertex].to_vec()
    }

    #[test]
    fn vertices_are_reached_nearest_first_and_then_as_offered() {
        let walk = BreadthFirst::whole(6, [0], neighbours);
        assert_eq!(walk.reached(), [0, 2, 1, 3, 4]);
        let steps = [0, 1, 3, 4, 5].map(|vertex| walk.steps_to(vertex));
        assert_eq!(steps, [Some(0), Some(1), Some(2), Some(3), None]);
        assert_eq!(walk.into_steps(), [0, 1, 1, 2, 3, u32::MAX]);
    }

    #[test]
    fn a_walk_may_stop_early_and_start_again_from_several_vertices() {
        let mut walk = BreadthFirst::new(6);
        walk.restart([0]);
        assert_eq!(walk.visit_next(), Some(0));
        assert!(walk.reach(1) && !walk.reach(1));
        assert_eq!(walk.queue(), [1]);

        walk.restart([4, 2, 4]);
        assert!(!walk.has_reached(1));
        walk.finish(neighbours);
        assert_eq!(walk.reached(), [4, 2, 3, 0, 1]);
        assert_eq!(walk.steps_to(1), Some(2));
    }
}
