//! Biconnected blocks (Hopcroft and Tarjan 1973), as a tree hanging from one vertex.
//!
//! A block is a set of loops that share edges, or a single edge that is on no loop.

/// Vertices that the root does not reach belong to no block.
#[derive(Clone, Debug)]
pub struct Blocks {
    /// The vertices that the root reaches, each after the head of its block.
    pub order: Vec<usize>,
    /// For each vertex but the root, the block that leads to it from the root.
    block_of: Vec<Option<usize>>,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy, Debug)]
pub struct Block {
    /// Its vertex nearest the root.
    pub head: usize,
    /// Its edge, when it has only one.
    pub bridge: Option<usize>,
}

impl Blocks {
    /// `neighbour(vertex, n)` is the vertex's nth edge and the vertex at its other end.
    pub fn new(
        count: usize,
        root: usize,
        neighbour: impl Fn(usize, usize) -> Option<(usize, usize)>,
    ) -> Self {
        const UNSEEN: usize = usize::MAX;
        let (mut found, mut low) = (vec![UNSEEN; count], vec![0; count]);
        let mut parent = vec![(UNSEEN, root); count];
        let (mut order, mut stack) = (vec![root], vec![(root, 0)]);
        found[root] = 0;
        while let Some((vertex, next)) = stack.last_mut() {
            let (vertex, step) = (*vertex, neighbour(*vertex, *next));
            *next += 1;
            match step {
                Some((edge, _)) if edge == parent[vertex].0 => {}
                Some((edge, other)) if found[other] == UNSEEN => {
                    (found[other], low[other], parent[other]) =
                        (order.len(), order.len(), (edge, vertex));
                    order.push(other);
                    stack.push((other, 0));
                }
                Some((_, other)) => low[vertex] = low[vertex].min(found[other]),
                None => {
                    stack.pop();
                    let above = parent[vertex].1;
                    low[above] = low[above].min(low[vertex]);
                }
            }
        }
        let (mut block_of, mut blocks) = (vec![None; count], Vec::new());
        for &vertex in &order[1..] {
            let (edge, head) = parent[vertex];
            block_of[vertex] = if low[vertex] >= found[head] {
                blocks.push(Block {
                    head,
                    bridge: (low[vertex] > found[head]).then_some(edge),
                });
                Some(blocks.len() - 1)
            } else {
                block_of[head]
            };
        }
        Self {
            order,
            block_of,
            blocks,
        }
    }

    pub fn count(&self) -> usize {
        self.blocks.len()
    }

    /// The block that leads to a vertex, with its index.
    pub fn leading_to(&self, vertex: usize) -> Option<(usize, Block)> {
        self.block_of[vertex].map(|index| (index, self.blocks[index]))
    }

    /// The vertex, then each vertex that every path from the root to it must pass, ending with the
    /// root.
    pub fn gates(&self, vertex: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(vertex), |&vertex| {
            self.leading_to(vertex).map(|(_, block)| block.head)
        })
    }
}
