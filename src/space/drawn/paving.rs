//! Copying a drawn room onto the map.

use super::drawing::is_inside;
use crate::floor::{Placed, Rect, Tile};
use crate::grid::{Grid, Pos};
use crate::mission::AreaId;
use crate::space::blueprint::Artwork;
use crate::space::site::{Claim, Site};

/// `rect` is what the room's outermost walls enclose. The walls stay rock until [`paint_walls`],
/// as every room's do.
pub fn pave_as_drawn(site: &mut Site, room: AreaId, artwork: &Artwork, rect: Rect) {
    let origin = rect.min - Pos::new(1, 1);
    for pos in artwork.tiles.positions() {
        if is_inside(artwork.tiles[pos]) {
            site.pave(room, origin + pos, artwork.tiles[pos]);
        }
    }
    let chamber = &mut site.chambers[room.index()];
    chamber.is_drawn = true;
    for &Placed { what, at } in &artwork.stands {
        let at = origin + at;
        chamber.stands.push(Placed { what, at });
        // This keeps other sorts of thing off it.
        site.claims[at] = Claim::Clear;
    }
}

/// Puts in the windows, and the stone that stands too far from open ground to have become wall.
pub fn paint_walls(tiles: &mut Grid<Tile>, artwork: &Artwork, rect: Rect) {
    let origin = rect.min - Pos::new(1, 1);
    for pos in artwork.tiles.positions() {
        let is_stone = |tile| matches!(tile, Tile::Wall | Tile::Window);
        if is_stone(artwork.tiles[pos]) && matches!(tiles[origin + pos], Tile::Rock | Tile::Wall) {
            tiles[origin + pos] = artwork.tiles[pos];
        }
    }
}
