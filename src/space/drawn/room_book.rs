//! A pack's drawn rooms, and what its ruleset says of space.

use std::sync::Arc;

use serde::Deserialize;

use super::drawing::Drawing;
use crate::grid::Pos;
use crate::mission::{ShapeRule, is_asked_for};
use crate::source::counted;
use crate::space::blueprint::Blueprint;

/// The least and the most tiles across the inside of a cell of the grid.
const CELL_SIDES: std::ops::RangeInclusive<u8> = 5..=60;

/// How rooms are put beside one another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Arrangement {
    /// Each has a size of its own, and goes where it fits.
    #[default]
    Free,
    /// All have this width and height inside their walls, and stand in rows and columns.
    Grid(u8, u8),
}

impl Arrangement {
    /// The size of a cell with its walls.
    pub fn pitch(self) -> Option<Pos> {
        match self {
            Self::Free => None,
            Self::Grid(width, height) => {
                Some(Pos::new(i32::from(width) + 2, i32::from(height) + 2))
            }
        }
    }

    pub fn check(self) -> Result<(), String> {
        match self {
            Self::Grid(width, height)
                if !CELL_SIDES.contains(&width) || !CELL_SIDES.contains(&height) =>
            {
                let (least, most) = CELL_SIDES.into_inner();
                Err(format!(
                    "a grid's rooms are from {least} to {most} tiles wide and high"
                ))
            }
            _ => Ok(()),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct RoomBook {
    pub drawings: Vec<Arc<Drawing>>,
    pub rules: Vec<ShapeRule>,
    pub arrangement: Arrangement,
}

impl RoomBook {
    /// The drawings that have this name, or that it stands for.
    pub fn called<'a>(&'a self, wanted: &'a str) -> impl Iterator<Item = &'a Arc<Drawing>> {
        let drawings = self.drawings.iter();
        drawings.filter(move |drawing| is_asked_for(&drawing.name, wanted))
    }

    /// The likeliest reason why no floor has had a drawing.
    pub fn why_unused(&self, drawing: &Drawing) -> String {
        let mut wanted = self.rules.iter().filter_map(|rule| rule.room.as_ref());
        if let Err(cause) = self.poses_of(drawing) {
            cause
        } else if wanted.any(|wanted| is_asked_for(&drawing.name, wanted)) {
            format!(
                "it has {} and {} of floor, and each room that its rules are for needed more of one",
                counted(drawing.most_doors, "door"),
                counted(drawing.walkable_tiles, "tile")
            )
        } else {
            "nothing in `shapes` names it, and no `template` asked for it".into()
        }
    }

    /// The ways up that it can be laid, or why there is none.
    pub fn poses_of(&self, drawing: &Drawing) -> Result<Vec<Arc<Blueprint>>, String> {
        let mut poses = drawing.poses.clone();
        let Some(pitch) = self.arrangement.pitch() else {
            return Ok(poses);
        };
        poses.retain(|pose| pose.size == pitch);
        if poses.is_empty() {
            let size = drawing.poses[0].size;
            return Err(format!(
                "it is {} by {} tiles with its walls, and the grid's rooms are {} by {}",
                size.x, size.y, pitch.x, pitch.y
            ));
        }
        Ok(poses)
    }
}
