//! Geometry: positions, the eight directions and a rectangular table of cells, with the two
//! searches over tiles. [`Flood`] walks breadth first, and [`Pathfinder`] finds the cheapest path.

mod flood;
mod pathfinder;
mod pos;
mod table;

pub use flood::Flood;
pub use pathfinder::{PathRules, Pathfinder, Waypoint};
pub use pos::{Dir, Pos};
pub use table::Grid;
