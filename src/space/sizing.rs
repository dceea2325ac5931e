//! Giving each room its size and its place, by one layout or the other.

use std::sync::Arc;

use super::blueprint::Blueprint;
use super::drawn::Casting;
use super::error::SpaceError;
use super::growth::{self, Grown, RoomOrder};
use super::layout;
use super::masonry::{self, Footprint, GALLERY_LENGTH, Masonry, bricks_for, least_size};
use super::rooms::{self, Furnishings};
use crate::budget::{Budget, Work};
use crate::grid::Pos;
use crate::mission::{AreaId, AreaKind, Mission};
use crate::seed::Stream;

/// The tiles that one brick can be relied on to give a room.
const TILES_PER_BRICK: usize = 50;
/// The length of wall that a generated room is given for each passage.
const WALL_PER_DOOR: i32 = 4;

pub struct Sizing<'a> {
    mission: &'a Mission,
    furnishings: &'a Furnishings,
    /// For each room, the open ground and the inner size that it must have.
    needs: &'a [usize],
    leasts: Vec<Pos>,
}

impl<'a> Sizing<'a> {
    /// `hall` is the landmark's room, with the size that it takes.
    pub fn new(
        mission: &'a Mission,
        furnishings: &'a Furnishings,
        needs: &'a [usize],
        hall: Option<(AreaId, Pos)>,
    ) -> Self {
        let mut leasts: Vec<Pos> = mission
            .area_ids()
            .map(|id| least_size(mission, id))
            .collect();
        if let Some((room, size)) = hall {
            leasts[room.index()] = larger(leasts[room.index()], size);
        }
        Self {
            mission,
            furnishings,
            needs,
            leasts,
        }
    }

    pub fn in_bricks(&self, budget: &Budget, stream: &mut Stream) -> Result<Masonry, SpaceError> {
        let (mission, needs, leasts) = (self.mission, self.needs, &self.leasts);
        let mut spans = Vec::with_capacity(needs.len());
        for (need, least) in needs.iter().zip(leasts) {
            spans.push(need.div_ceil(TILES_PER_BRICK).max(bricks_for(least.x)));
        }
        let mut layout = layout::lay_out(mission, spans, &[], budget, stream)?;
        let is_snug = |room| {
            matches!(
                mission.area(room).kind,
                AreaKind::Vault | AreaKind::Stairs | AreaKind::Junction
            )
        };
        layout.absorb_corridors(mission, |room| !is_snug(room));
        let mut footprints = Vec::with_capacity(needs.len());
        for (room, area) in mission.areas.iter().enumerate() {
            let (least, span) = (leasts[room], layout.spans[room]);
            let wished = self.wished_size(area.kind, needs[room], span, stream);
            footprints.push(Footprint {
                wished: larger(wished, least),
                least,
                // Turned, it may be cut short, so it must have little to hold.
                may_turn: wished.y <= 5
                    && wished.x >= 2 * wished.y
                    && span == 1
                    && least == Pos::default()
                    && needs[room] <= (wished.y * GALLERY_LENGTH) as usize,
            });
        }
        let masonry = masonry::build(mission, &layout, &footprints, budget, stream);
        masonry.ok_or_else(|| SpaceError::too_intricate(mission))
    }

    pub fn by_growth(
        &self,
        casting: &Casting,
        budget: &Budget,
        stream: &mut Stream,
    ) -> Result<Grown, SpaceError> {
        let neighbours = self.mission.neighbours();
        let mut poses = Vec::with_capacity(neighbours.len());
        for (room, billing) in self.mission.area_ids().zip(&casting.billings) {
            if !billing.poses.is_empty() {
                poses.push(billing.poses.clone());
                continue;
            }
            let size = self.grown_size(room, neighbours[room.index()].len(), casting.pitch, stream);
            if !budget.affords(Work::Tile, i64::from(size.x) * i64::from(size.y)) {
                return Err(SpaceError::too_intricate(self.mission));
            }
            poses.push(vec![Arc::new(Blueprint::rectangle(size))]);
        }
        let mut orders = Vec::with_capacity(poses.len());
        for ((poses, billing), passages) in poses.iter().zip(&casting.billings).zip(&neighbours) {
            orders.push(RoomOrder {
                poses,
                exits: &billing.exits,
                passages: passages.len(),
            });
        }
        growth::grow(self.mission, &orders, casting.pitch, budget, stream)
    }

    /// The inside of a generated room. On a grid it takes more cells only where one cannot hold
    /// what a designer's own mission puts in it.
    fn grown_size(
        &self,
        room: AreaId,
        passages: usize,
        pitch: Option<Pos>,
        stream: &mut Stream,
    ) -> Pos {
        let (area, need) = (self.mission.area(room), self.needs[room.index()]);
        let mut least = self.leasts[room.index()];
        let (mut size, step) = match pitch {
            Some(pitch) => (pitch - Pos::new(2, 2), pitch),
            None => (self.wished_size(area.kind, need, 1, stream), Pos::new(1, 1)),
        };
        if pitch.is_some() && area.set_piece.is_none() {
            least = Pos::default();
        }
        while size.y < least.y {
            size.y += step.y;
        }
        while size.x < least.x
            || size.x * size.y < area.things() as i32 * 3
            || 2 * (size.x + size.y) < WALL_PER_DOOR * passages as i32
        {
            size.x += step.x;
        }
        size
    }

    /// The size that a room would like, if it needs so many tiles and is `span` bricks wide.
    fn wished_size(&self, kind: AreaKind, need: usize, span: usize, stream: &mut Stream) -> Pos {
        let mut size = rooms::usual_size(self.furnishings, kind, stream);
        if span > 1 {
            size.x += 6;
        }
        while ((size.x * size.y) as usize) < need + need / 4 {
            if size.y < 5 && size.x > 2 * size.y {
                size.y += 1;
            } else {
                size.x += 2;
            }
        }
        size
    }
}

fn larger(a: Pos, b: Pos) -> Pos {
    Pos::new(a.x.max(b.x), a.y.max(b.y))
}
