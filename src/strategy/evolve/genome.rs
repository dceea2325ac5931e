//! A mission as evolution sees it, and the six mutations (Karavolos et al. 2016, Tables I and II).

use serde::Serialize;

use crate::graph::BreadthFirst;
use crate::seed::Stream;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Category {
    Neutral,
    Fight,
    Puzzle,
    Reward,
}

/// An index into the paper's node types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(u8);

const KINDS: [(&str, Category); 13] = [
    ("start", Category::Neutral),
    ("end", Category::Neutral),
    ("boss", Category::Fight),
    ("altar", Category::Reward),
    ("enemy", Category::Fight),
    ("random_item", Category::Reward),
    ("health_potion", Category::Reward),
    ("battle_card", Category::Reward),
    ("treasure", Category::Reward),
    ("door_puzzle", Category::Puzzle),
    ("bridge_puzzle", Category::Puzzle),
    ("chest_puzzle", Category::Puzzle),
    ("floor_trap", Category::Puzzle),
];

impl Kind {
    const START: Kind = Kind(0);
    const END: Kind = Kind(1);
    pub const BOSS: Kind = Kind(2);
    const ALTAR: Kind = Kind(3);

    pub fn all() -> impl Iterator<Item = Kind> + Clone {
        (0..KINDS.len() as u8).map(Kind)
    }

    pub fn name(self) -> &'static str {
        KINDS[usize::from(self.0)].0
    }

    pub fn category(self) -> Category {
        KINDS[usize::from(self.0)].1
    }
}

pub const START: usize = 0;
pub const END: usize = 1;

/// Node 0 is the start, and node 1 the end. The graph is always connected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Genome {
    pub nodes: Vec<Kind>,
    /// Undirected, with no pair twice.
    pub edges: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, Debug)]
enum Mutation {
    InsertNode,
    AddNode,
    ChangeNode,
    AddEdge,
    DeleteNode,
    DeleteEdge,
}

/// In percent, each drawn on its own. The paper gives none, except that growing is likelier than
/// shrinking.
const RATES: [(Mutation, u32); 6] = [
    (Mutation::InsertNode, 30),
    (Mutation::AddNode, 20),
    (Mutation::ChangeNode, 20),
    (Mutation::AddEdge, 10),
    (Mutation::DeleteNode, 5),
    (Mutation::DeleteEdge, 5),
];

impl Genome {
    pub fn simplest() -> Self {
        Self {
            nodes: vec![Kind::START, Kind::END],
            edges: vec![(START, END)],
        }
    }

    pub fn mutate(&mut self, max_nodes: usize, stream: &mut Stream) {
        for (mutation, rate) in RATES {
            if stream.chance(rate) {
                self.apply(mutation, max_nodes, stream);
            }
        }
    }

    fn apply(&mut self, mutation: Mutation, max_nodes: usize, stream: &mut Stream) {
        let count = self.nodes.len();
        let edge = stream.index(self.edges.len());
        let inner = (count > 2).then(|| 2 + stream.index(count - 2));
        match (mutation, inner) {
            (Mutation::InsertNode | Mutation::AddNode, _) if count < max_nodes => {
                let is_insert = matches!(mutation, Mutation::InsertNode);
                let (from, to) = if is_insert {
                    self.edges.swap_remove(edge)
                } else {
                    self.edges[edge]
                };
                self.nodes.push(self.draw_kind(None, stream));
                self.edges.extend([(from, count), (count, to)]);
            }
            (Mutation::ChangeNode, Some(node)) => {
                self.nodes[node] = self.draw_kind(Some(self.nodes[node]), stream)
            }
            (Mutation::AddEdge, Some(_)) => self.join(stream.index(count), stream.index(count)),
            (Mutation::DeleteNode, Some(node)) => self.delete_node(node),
            (Mutation::DeleteEdge, _) => {
                let (from, to) = self.edges.swap_remove(edge);
                if self.distances(&self.neighbours(), from)[to] == u32::MAX {
                    self.edges.push((from, to));
                }
            }
            _ => {}
        }
    }

    /// A level has one boss and one altar at most.
    fn draw_kind(&self, not: Option<Kind>, stream: &mut Stream) -> Kind {
        let is_used_up =
            |kind| matches!(kind, Kind::BOSS | Kind::ALTAR) && self.nodes.contains(&kind);
        let allowed = |kind: Kind| {
            kind.category() != Category::Neutral && Some(kind) != not && !is_used_up(kind)
        };
        Kind(
            stream
                .weighted(Kind::all().map(|kind| allowed(kind).into()))
                .unwrap_or(0) as u8,
        )
    }

    /// The paper allows a second edge between two nodes. It would be the same corridor, so it is
    /// left out.
    fn join(&mut self, a: usize, b: usize) {
        if a != b && !self.edges.contains(&(a, b)) && !self.edges.contains(&(b, a)) {
            self.edges.push((a, b));
        }
    }

    fn delete_node(&mut self, node: usize) {
        let beside = self.neighbours().swap_remove(node);
        match beside[..] {
            [_] => {}
            [a, b] => self.join(a, b),
            _ => return,
        }
        self.edges.retain(|&(a, b)| a != node && b != node);
        self.nodes.swap_remove(node);
        // The last node has taken its number.
        for end in self.edges.iter_mut().flat_map(|(a, b)| [a, b]) {
            if *end == self.nodes.len() {
                *end = node;
            }
        }
    }

    pub(super) fn neighbours(&self) -> Vec<smallvec::SmallVec<[usize; 4]>> {
        let mut neighbours = Vec::new();
        neighbours.resize_with(self.nodes.len(), smallvec::SmallVec::new);
        for &(a, b) in &self.edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        neighbours
    }

    /// In edges. `u32::MAX` where there is no way.
    pub(super) fn distances(
        &self,
        neighbours: &[smallvec::SmallVec<[usize; 4]>],
        from: usize,
    ) -> Vec<u32> {
        let beside = |node: usize| neighbours[node].iter().copied();
        BreadthFirst::whole(self.nodes.len(), [from], beside).into_steps()
    }

    /// The nodes on the shortest path from start to end.
    pub fn path_length(&self) -> u32 {
        self.distances(&self.neighbours(), START)[END] + 1
    }

    pub fn count(&self, category: Category) -> usize {
        self.nodes
            .iter()
            .filter(|kind| kind.category() == category)
            .count()
    }
}
