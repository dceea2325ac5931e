use std::ops::{Index, IndexMut};

use super::Pos;

/// A rectangle of cells, addressed from the top left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid<T> {
    width: i32,
    height: i32,
    cells: Vec<T>,
}

impl<T: Clone> Grid<T> {
    pub fn new(width: i32, height: i32, fill: T) -> Self {
        let (width, height) = (width.max(0), height.max(0));
        Self {
            width,
            height,
            cells: vec![fill; width as usize * height as usize],
        }
    }
}

impl<T> Grid<T> {
    /// `None` unless there is exactly one cell for each position.
    pub fn from_cells(width: i32, height: i32, cells: Vec<T>) -> Option<Self> {
        let fits = width >= 0 && height >= 0 && cells.len() == width as usize * height as usize;
        fits.then_some(Self {
            width,
            height,
            cells,
        })
    }

    pub fn width(&self) -> i32 {
        self.width
    }

    pub fn height(&self) -> i32 {
        self.height
    }

    pub fn size(&self) -> Pos {
        Pos::new(self.width, self.height)
    }

    #[inline]
    pub fn contains(&self, pos: Pos) -> bool {
        (pos.x as u32) < self.width as u32 && (pos.y as u32) < self.height as u32
    }

    #[inline]
    pub fn get(&self, pos: Pos) -> Option<&T> {
        self.contains(pos).then(|| &self[pos])
    }

    /// Every position, row by row.
    pub fn positions(&self) -> impl Iterator<Item = Pos> + use<T> {
        let width = self.width;
        (0..self.height).flat_map(move |y| (0..width).map(move |x| Pos::new(x, y)))
    }

    pub fn rows(&self) -> impl Iterator<Item = &[T]> {
        self.cells.chunks(self.width.max(1) as usize)
    }

    /// Every cell, row by row.
    pub fn cells(&self) -> &[T] {
        &self.cells
    }

    pub fn cells_mut(&mut self) -> &mut [T] {
        &mut self.cells
    }

    /// Where a position's cell is in [`Grid::cells`].
    #[inline]
    pub fn offset(&self, pos: Pos) -> usize {
        debug_assert!(self.contains(pos), "{pos} is off the grid");
        pos.y as usize * self.width as usize + pos.x as usize
    }
}

impl<T> Index<Pos> for Grid<T> {
    type Output = T;

    #[inline]
    fn index(&self, pos: Pos) -> &T {
        &self.cells[self.offset(pos)]
    }
}

impl<T> IndexMut<Pos> for Grid<T> {
    #[inline]
    fn index_mut(&mut self, pos: Pos) -> &mut T {
        let offset = self.offset(pos);
        &mut self.cells[offset]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_are_addressed_from_the_top_left() {
        let grid = Grid::from_cells(3, 2, vec![0, 1, 2, 3, 4, 5]).unwrap();
        assert_eq!(grid[Pos::new(2, 0)], 2);
        assert_eq!(grid.get(Pos::new(0, 1)), Some(&3));
        assert_eq!(grid.get(Pos::new(3, 0)), None);
        assert_eq!(grid.get(Pos::new(-1, 1)), None);
        assert!(Grid::from_cells(2, 2, vec![0; 3]).is_none());
    }
}
