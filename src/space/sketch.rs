//! A graph laid out for drawing, by the same search that lays out rooms.

use petgraph::unionfind::UnionFind;

use super::layout::{Brick, BrickRoute, Guide, Layout, PITCH, SMALL_GRAPH, lay_out};
use crate::budget::{Budget, STEPS_PER_FLOOR};
use crate::floor::{Floor, Rect};
use crate::grid::Pos;
use crate::mission::{AreaId, AreaKind, Mission, Passage};
use crate::seed::Seed;

/// Nodes on a wall of bricks, with the first row and the leftmost half brick at 0.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    /// Each node's leftmost brick, and how many bricks wide it is.
    pub nodes: Vec<(Brick, usize)>,
    /// One for each edge. An edge from a node to itself has none.
    pub routes: Vec<Option<BrickRoute>>,
    /// In half bricks and rows.
    pub size: Pos,
}

/// A picture is worth less work than a floor.
const STEPS: u64 = STEPS_PER_FLOOR / 6;
/// How many layouts are tried for one that fits its space and needs no tunnel.
const TRIES: i32 = 40;
/// The first few follow the guide, each pressed a little flatter than the last. The rest ignore it.
const GUIDED_TRIES: i32 = 8;
/// An edge of more bricks than this is hard to follow.
const LONGEST_EDGE: usize = 2;

/// What is wrong with a sketch, the worst first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Flaws {
    tunnels: usize,
    overflow: i32,
    detours: usize,
}

impl Sketch {
    /// A floor's mission, arranged as nearly like its map as the bricks allow.
    pub fn of_floor(floor: &Floor) -> Sketch {
        let centres = floor.rooms.iter().map(|room| Some(room.bounds().centre()));
        let edges = floor
            .mission
            .passages
            .iter()
            .map(|passage| (passage.from.index(), passage.to.index()));
        Sketch::attempt(
            &centres.collect::<Vec<_>>(),
            &edges.collect::<Vec<_>>(),
            0,
            &Budget::of(STEPS),
        )
    }

    /// Any graph, even one in pieces, within `space` if a way is found. `guide` has an entry for
    /// each node, from [`Sketch::guide`] or `None`.
    pub fn new(guide: &Guide, edges: &[(usize, usize)], space: Pos) -> Sketch {
        // A graph much larger than its space must be panned in any case.
        let is_hopeless =
            guide.len() > SMALL_GRAPH || 3 * guide.len() as i32 > space.x.saturating_mul(space.y);
        let budget = Budget::of(STEPS);
        let mut best = Sketch::attempt(guide, edges, 0, &budget);
        for attempt in 1..TRIES {
            // Tunnels and detours may be in the nature of the graph, so they are worth only a few
            // tries.
            let Flaws {
                tunnels,
                overflow,
                detours,
            } = best.flaws(space);
            let is_worth_it = if attempt <= GUIDED_TRIES {
                tunnels + detours > 0 || overflow > 0
            } else {
                tunnels == 0 && overflow > 0
            };
            if is_hopeless || !is_worth_it || budget.is_spent() {
                break;
            }
            let flatten = |pos: Pos| Pos::new(pos.x, pos.y * (12 - attempt) / 12);
            let flatter: Vec<_> = if attempt < GUIDED_TRIES {
                guide.iter().map(|pos| pos.map(flatten)).collect()
            } else {
                vec![None; guide.len()]
            };
            let sketch = Sketch::attempt(&flatter, edges, attempt as u64, &budget);
            if sketch.flaws(space) < best.flaws(space) {
                best = sketch;
            }
        }
        best
    }

    fn flaws(&self, space: Pos) -> Flaws {
        let overflow = (self.size.x - space.x).max(0) + (self.size.y - space.y).max(0);
        let mut flaws = Flaws {
            tunnels: 0,
            overflow,
            detours: 0,
        };
        for route in self.routes.iter().flatten() {
            match route {
                BrickRoute::Surface(bricks) => {
                    flaws.detours += bricks.len().saturating_sub(2 + LONGEST_EDGE)
                }
                BrickRoute::Tunnel(_) => flaws.tunnels += 1,
            }
        }
        flaws
    }

    fn attempt(guide: &Guide, edges: &[(usize, usize)], number: u64, budget: &Budget) -> Sketch {
        if guide.is_empty() {
            return Sketch::default();
        }
        let mut graph = Mission::default();
        for _ in guide {
            graph.add_area("", AreaKind::Hall);
        }
        let mut pieces = UnionFind::new(guide.len());
        let mut join = |a, b| {
            graph
                .add_passage(Passage::open(AreaId::new(a), AreaId::new(b)))
                .index()
        };
        for &(a, b) in edges {
            pieces.union(a, b);
        }
        let passages: Vec<_> = edges
            .iter()
            .map(|&(a, b)| (a != b).then(|| join(a, b)))
            .collect();
        // Edges that are never drawn hold the pieces side by side.
        for node in 1..guide.len() {
            if pieces.union(node - 1, node) {
                join(node - 1, node);
            }
        }
        let mut stream = Seed::new("").stream("sketch", number);
        let layout = lay_out(&graph, vec![1; guide.len()], guide, budget, &mut stream);
        let layout = layout.unwrap_or_else(|_| in_rows(&graph));

        let mut routes: Vec<_> = passages
            .iter()
            .map(|passage| passage.map(|index| layout.routes[index].clone()))
            .collect();
        let mut corridors: Vec<&mut Brick> = Vec::new();
        for route in routes.iter_mut().flatten() {
            match route {
                BrickRoute::Surface(bricks) => corridors.extend(bricks),
                BrickRoute::Tunnel(approaches) => corridors.extend(approaches.iter_mut().flatten()),
            }
        }
        let rooms = graph.area_ids().flat_map(|node| layout.bricks(node));
        let Some(bounds) = Rect::around(rooms.chain(corridors.iter().map(|brick| **brick))) else {
            return Sketch::default();
        };
        for brick in corridors {
            *brick = *brick - bounds.min;
        }
        let nodes = layout
            .rooms
            .iter()
            .map(|&brick| brick - bounds.min)
            .zip(layout.spans)
            .collect();
        Sketch {
            nodes,
            routes,
            size: bounds.size() + Pos::new(1, 0),
        }
    }

    /// Where a node is, as a guide for a sketch that should look like this one.
    pub fn guide(&self, node: usize) -> Pos {
        let (brick, span) = self.nodes[node];
        Pos::new((brick.x + span as i32 - 1) * PITCH.x, brick.y * PITCH.y)
    }
}

/// For a graph that is too intricate to lay out: its nodes in a square, and every edge a straight
/// line.
fn in_rows(graph: &Mission) -> Layout {
    let nodes = graph.areas.len() as i32;
    let columns = graph.areas.len().isqrt() as i32;
    let rooms: Vec<Brick> = (0..nodes)
        .map(|node| Pos::new(node % columns * 4, node / columns * 2))
        .collect();
    let tunnel =
        |way: &Passage| BrickRoute::Tunnel([way.from, way.to].map(|end| vec![rooms[end.index()]]));
    Layout {
        routes: graph.passages.iter().map(tunnel).collect(),
        spans: vec![1; rooms.len()],
        rooms,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guide_is_followed() {
        let guide = [(0, 0), (12, 0), (18, 7), (12, 14)].map(|(x, y)| Some(Pos::new(x, y)));
        let sketch = Sketch::new(&guide, &[(0, 1), (1, 2), (2, 3)], Pos::new(9, 9));
        assert_eq!([0, 1, 2, 3].map(|node| Some(sketch.guide(node))), guide);
        assert_eq!(sketch.size, Pos::new(5, 3));
    }

    #[test]
    fn a_guide_gives_way_to_the_space() {
        let column: Vec<_> = (0..6)
            .map(|row| Some(Pos::new(row % 2 * 6, row * 7)))
            .collect();
        let chain: Vec<_> = (0..5).map(|node| (node, node + 1)).collect();
        assert_eq!(Sketch::new(&column, &chain, Pos::new(12, 6)).size.y, 6);
        assert!(Sketch::new(&column, &chain, Pos::new(12, 3)).size.y <= 3);
    }

    #[test]
    fn a_graph_that_is_too_intricate_is_drawn_in_rows() {
        let sketch = Sketch::attempt(&[None; 4], &[(0, 1), (1, 2), (2, 3)], 0, &Budget::of(0));
        assert_eq!(
            sketch.nodes,
            [(0, 0), (4, 0), (0, 2), (4, 2)].map(|(x, y)| (Pos::new(x, y), 1))
        );
        assert!(
            sketch
                .routes
                .iter()
                .all(|route| matches!(route, Some(BrickRoute::Tunnel(_))))
        );
    }

    #[test]
    fn loops_pieces_and_nothing_at_all_can_be_sketched() {
        let sketch = Sketch::new(&[None; 4], &[(0, 0), (2, 3)], Pos::new(9, 9));
        assert_eq!(sketch.nodes.len(), 4);
        assert!(matches!(
            sketch.routes[..],
            [None, Some(BrickRoute::Surface(_))]
        ));
        assert!(Sketch::new(&[], &[], Pos::default()).nodes.is_empty());
    }
}
