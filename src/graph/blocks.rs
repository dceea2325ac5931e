//! Biconnected blocks (Hopcroft and Tarjan 1973), as a tree hanging from one vertex.
//!
//! A block is a set of loops that share edges, or a *bridge*: a single edge that is on no loop.
//! Edges have no direction, and two between the same vertices make a loop. petgraph finds bridges,
//! but not this tree.

use super::Vertex;

/// Vertices that the root does not reach belong to no block.
#[derive(Clone, Debug)]
pub struct Blocks<V, E> {
    /// The vertices that the root reaches, each after the head of its block: depth first, with the
    /// edges of each vertex taken in the order given.
    pub order: Vec<V>,
    /// For each vertex but the root, the block that leads to it from the root.
    leading_to: Vec<Option<Block<V, E>>>,
    count: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Block<V, E> {
    /// Blocks are numbered from 0.
    pub number: usize,
    /// Its vertex nearest the root.
    pub head: V,
    /// Its edge, when it has only one.
    pub bridge: Option<E>,
}

/// What the depth-first search knows of a vertex that it has found.
#[derive(Clone, Copy)]
struct Discovery<V, E> {
    /// Its place in the order.
    rank: usize,
    /// The lowest rank that an edge leads back to, from it or from any vertex found through it.
    lowest: usize,
    parent: V,
    entered_by: Option<E>,
    edges_tried: usize,
}

impl<V: Vertex, E: Copy + PartialEq> Blocks<V, E> {
    /// `neighbours` has, for each vertex, its edges and the vertex at the other end of each.
    pub fn new(neighbours: &[impl AsRef<[(E, V)]>], root: V) -> Self {
        let (order, found) = search_depth_first(neighbours, root);
        let mut leading_to = vec![None; neighbours.len()];
        let mut count = 0;
        for vertex in &order[1..] {
            let own = found[vertex.index()];
            let parent_rank = found[own.parent.index()].rank;
            if own.lowest < parent_rank {
                // A loop leads round the parent, so the two are in one block.
                leading_to[vertex.index()] = leading_to[own.parent.index()];
                continue;
            }
            let is_bridge = own.lowest > parent_rank;
            leading_to[vertex.index()] = Some(Block {
                number: count,
                head: own.parent,
                bridge: if is_bridge { own.entered_by } else { None },
            });
            count += 1;
        }
        Self {
            order,
            leading_to,
            count,
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// The last block on the way from the root to a vertex.
    pub fn leading_to(&self, vertex: V) -> Option<Block<V, E>> {
        self.leading_to[vertex.index()]
    }

    /// The blocks on the way from the root to a vertex, last first.
    pub fn way_back(&self, vertex: V) -> impl Iterator<Item = Block<V, E>> {
        std::iter::successors(self.leading_to(vertex), |block| self.leading_to(block.head))
    }

    /// The vertex, and then the head of each block on the way back: all that every path from the
    /// root to it must pass.
    pub fn gates(&self, vertex: V) -> impl Iterator<Item = V> {
        std::iter::once(vertex).chain(self.way_back(vertex).map(|block| block.head))
    }
}

/// The vertices in the order that they are found, and for each vertex, how.
fn search_depth_first<V: Vertex, E: Copy + PartialEq>(
    neighbours: &[impl AsRef<[(E, V)]>],
    root: V,
) -> (Vec<V>, Vec<Discovery<V, E>>) {
    const UNSEEN: usize = usize::MAX;
    let unseen = Discovery {
        rank: UNSEEN,
        lowest: 0,
        parent: root,
        entered_by: None,
        edges_tried: 0,
    };
    let mut found = vec![unseen; neighbours.len()];
    let mut order = Vec::with_capacity(neighbours.len());
    found[root.index()].rank = 0;
    order.push(root);
    let mut vertex = root;
    loop {
        let own = found[vertex.index()];
        let Some(&(edge, other)) = neighbours[vertex.index()].as_ref().get(own.edges_tried) else {
            // Every edge is tried: go back to the parent, which can reach all that this can.
            if own.entered_by.is_none() {
                return (order, found);
            }
            vertex = own.parent;
            found[vertex.index()].lowest = own.lowest.min(found[vertex.index()].lowest);
            continue;
        };
        found[vertex.index()].edges_tried += 1;
        let other_rank = found[other.index()].rank;
        if other_rank == UNSEEN {
            found[other.index()] = Discovery {
                rank: order.len(),
                lowest: order.len(),
                parent: vertex,
                entered_by: Some(edge),
                edges_tried: 0,
            };
            order.push(other);
            vertex = other;
        } else if own.entered_by != Some(edge) {
            found[vertex.index()].lowest = own.lowest.min(other_rank);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loops_and_bridges_hang_from_the_root() {
        // A bridge, a triangle, a doubled edge, and 5 by itself.
        let edges = [(0, 1), (1, 2), (2, 3), (3, 1), (3, 4), (3, 4)];
        let mut neighbours = vec![Vec::new(); 6];
        for (edge, (a, b)) in edges.into_iter().enumerate() {
            neighbours[a].push((edge, b));
            neighbours[b].push((edge, a));
        }
        let blocks = Blocks::new(&neighbours, 0);
        let way: Vec<_> = blocks.way_back(4).map(|it| (it.head, it.bridge)).collect();
        assert_eq!(way, [(3, None), (1, None), (0, Some(0))]);
        assert_eq!(blocks.order, [0, 1, 2, 3, 4]);
        assert!(blocks.leading_to(0).is_none() && blocks.leading_to(5).is_none());
    }
}
