use crate::grid::Pos;

/// A rectangle of tiles, with both corners included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub min: Pos,
    pub max: Pos,
}

impl Rect {
    pub fn sized(min: Pos, size: Pos) -> Self {
        Self {
            min,
            max: min + size - Pos::new(1, 1),
        }
    }

    /// The smallest rectangle that holds all the tiles, if there are any.
    pub fn around(tiles: impl IntoIterator<Item = Pos>) -> Option<Self> {
        tiles
            .into_iter()
            .map(|pos| Rect { min: pos, max: pos })
            .reduce(|a, b| Rect {
                min: Pos::new(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
                max: Pos::new(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
            })
    }

    pub fn size(self) -> Pos {
        self.max - self.min + Pos::new(1, 1)
    }

    pub fn centre(self) -> Pos {
        Pos::new((self.min.x + self.max.x) / 2, (self.min.y + self.max.y) / 2)
    }

    pub fn contains(self, pos: Pos) -> bool {
        (self.min.x..=self.max.x).contains(&pos.x) && (self.min.y..=self.max.y).contains(&pos.y)
    }

    pub fn nearest(self, pos: Pos) -> Pos {
        Pos::new(
            pos.x.clamp(self.min.x, self.max.x),
            pos.y.clamp(self.min.y, self.max.y),
        )
    }

    /// Larger by `margin` on every side.
    pub fn grown(self, margin: i32) -> Self {
        Self {
            min: self.min - Pos::new(margin, margin),
            max: self.max + Pos::new(margin, margin),
        }
    }

    /// Row by row.
    pub fn tiles(self) -> impl Iterator<Item = Pos> + Clone {
        (self.min.y..=self.max.y)
            .flat_map(move |y| (self.min.x..=self.max.x).map(move |x| Pos::new(x, y)))
    }
}
