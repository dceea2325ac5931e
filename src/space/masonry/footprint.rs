//! How large a room would like to be, and how large it must be.

use crate::grid::Pos;
use crate::mission::{AreaId, AreaKind, Mission};
use crate::space::layout::PITCH;

/// The last fight of a floor needs room to move.
const LAIR: Pos = Pos::new(15, 9);
/// A room is turned only in a row that is at least this high.
pub const GALLERY_LENGTH: i32 = 6;
/// The most tiles that walls, shifted joints and locks take from the width of a room's bricks.
const LOST_WIDTH: i32 = 5;

#[derive(Clone, Copy, Debug)]
pub struct Footprint {
    /// It gets as much of this as its row and its neighbours allow.
    pub wished: Pos,
    /// It always gets this.
    pub least: Pos,
    /// Whether it may run down the map, in place of across.
    pub may_turn: bool,
}

/// The inner width and height that a room must have. Its row of bricks grows to give them, and the
/// other rooms of that row get longer corridors, so few rooms should ask.
pub fn least_size(mission: &Mission, room: AreaId) -> Pos {
    if let Some(fitted) = &mission.area(room).set_piece {
        // It may be turned, and its row of bricks is sized before that is known.
        let drawn = fitted.piece.size();
        let side = drawn.x.max(drawn.y);
        Pos::new(side + 2, side)
    } else if room == mission.exit && mission.area(room).kind == AreaKind::Arena {
        LAIR
    } else {
        Pos::default()
    }
}

/// How many bricks are sure to give a room this width.
pub fn bricks_for(width: i32) -> usize {
    ((width + LOST_WIDTH) as usize).div_ceil(2 * PITCH.x as usize)
}
