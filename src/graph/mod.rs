//! The searches that all graphs share, one to a file. Those over tiles are in `grid`.
//!
//! None of them holds a graph. The caller numbers its vertices from 0, and says what is beside
//! each. Floors depend on how ties are broken, so that is part of each contract. petgraph promises
//! no such order, and serves where none is needed: for strong components and for disjoint sets.

mod blocks;
mod breadth_first;
mod cheapest_path;
mod vertex;

pub use blocks::Blocks;
pub use breadth_first::BreadthFirst;
pub use cheapest_path::{CheapestPath, Hop};
pub use vertex::Vertex;
