//! The shape of a room's walls, worked out for any size.

use serde::Deserialize;

use crate::grid::{Grid, Pos};
use crate::seed::Stream;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum RoomOutline {
    #[default]
    Box,
    Round,
    /// Round, with a rough edge.
    Ragged,
    Diamond,
    Cross,
    /// Without one corner.
    Ell,
    /// Without two corners of one side.
    Tee,
    /// Without two opposite corners.
    Zigzag,
}

impl RoomOutline {
    /// Whether each tile is inside.
    pub fn mask(self, size: Pos, stream: &mut Stream) -> Grid<bool> {
        let mut mask = Grid::new(size.x, size.y, true);
        if self == RoomOutline::Box {
            return mask;
        }
        let mut sign = || if stream.chance(50) { 1 } else { -1 };
        let mirror = Pos::new(sign(), sign());
        for pos in mask.positions() {
            // In half tiles from the middle, and then in percent of the way to the edge.
            let x = (2 * pos.x + 1 - size.x) * mirror.x;
            let y = (2 * pos.y + 1 - size.y) * mirror.y;
            let (across, down) = (100 * x.abs() / size.x, 100 * y.abs() / size.y);
            let is_within = |radius: i32| across * across + down * down < (radius + 1).pow(2);
            // An arm is at least three tiles wide.
            let is_corner = across > 40 && down > 40 && x.abs() > 3 && y.abs() > 3;
            mask[pos] = match self {
                RoomOutline::Box => true,
                RoomOutline::Round => is_within(100),
                RoomOutline::Ragged => is_within(stream.between(92, 112)),
                RoomOutline::Diamond => across + down <= 118,
                RoomOutline::Cross => !is_corner,
                RoomOutline::Ell => x <= 1 || y <= 1,
                RoomOutline::Tee => !(is_corner && y > 0),
                RoomOutline::Zigzag => !(x * y > 0 && x.abs() > 3 && y.abs() > 2),
            };
        }
        mask
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::seed::Seed;

    fn picture(outline: RoomOutline) -> String {
        let mask = outline.mask(Pos::new(9, 7), &mut Seed::new("outline").stream("test", 0));
        let symbol = |&is_inside: &bool| if is_inside { '.' } else { '#' };
        let rows = mask.rows().map(|row| row.iter().map(symbol).collect());
        rows.collect::<Vec<String>>().join(" ")
    }

    #[test]
    fn outlines_are_what_they_are_called() {
        assert_eq!(
            picture(RoomOutline::Round),
            "##.....## #.......# ......... ......... ......... #.......# ##.....##"
        );
        assert_eq!(
            picture(RoomOutline::Cross),
            "###...### ###...### ......... ......... ......... ###...### ###...###"
        );
        assert_eq!(picture(RoomOutline::Ell).matches('#').count(), 4 * 3);
    }
}
