//! Space partitioning (Shaker et al. 2016, 3.1): split the map into parcels, put a room in each,
//! and join the two halves of every split.

use super::plot::{Plot, PlotRoom, map_size};
use crate::floor::Rect;
use crate::grid::{Grid, Pos};
use crate::mission::AreaKind;
use crate::seed::Stream;

const TILES_PER_ROOM: usize = 125;
const SMALLEST_PARCEL: Pos = Pos::new(8, 6);
const SMALLEST_ROOM: Pos = Pos::new(6, 4);
const LARGEST_ROOM: Pos = Pos::new(15, 8);
/// A sector's rooms are all of one kind, or with `None` of the kinds that suit their sizes.
const THEMES: [Option<AreaKind>; 5] = [
    None,
    Some(AreaKind::Cave),
    None,
    Some(AreaKind::Vault),
    Some(AreaKind::Hall),
];

/// A node of the tree. Children come after their parent.
struct Parcel {
    rect: Rect,
    children: Option<[usize; 2]>,
}

struct Partition(Vec<Parcel>);

#[derive(Clone, Copy, PartialEq)]
enum Cut {
    Across,
    Down,
}

impl Partition {
    /// Splits leaves that `can_split`, large ones the likelier, until there are enough. Starts
    /// again on a larger map if they run out.
    fn grow(
        leaves: usize,
        stream: &mut Stream,
        can_split: impl Fn(Pos) -> bool,
        split: impl Fn(&mut Partition, usize, &mut Stream),
    ) -> Partition {
        let mut tiles = leaves * TILES_PER_ROOM;
        loop {
            let mut tree = Partition(vec![Parcel {
                rect: Rect::sized(Pos::default(), map_size(tiles)),
                children: None,
            }]);
            loop {
                if tree.0.len().div_ceil(2) >= leaves {
                    return tree;
                }
                let area = |parcel: &Parcel| match parcel.rect.size() {
                    size if parcel.children.is_none() && can_split(size) => {
                        (size.x * size.y) as u32
                    }
                    _ => 0,
                };
                let largest = tree.0.iter().map(area).max().unwrap_or(0);
                let weights = tree
                    .0
                    .iter()
                    .map(|parcel| area(parcel).saturating_sub(largest / 2));
                let Some(leaf) = stream.weighted(weights) else {
                    break;
                };
                split(&mut tree, leaf, stream);
            }
            tiles += tiles / 8;
        }
    }

    /// Gives the first `length` columns or rows to one child, and the rest to the other.
    fn cut(&mut self, leaf: usize, cut: Cut, length: i32) -> [usize; 2] {
        let mut first = self.0[leaf].rect;
        let mut second = self.0[leaf].rect;
        match cut {
            Cut::Down => {
                first.max.x = first.min.x + length - 1;
                second.min.x = first.min.x + length;
            }
            Cut::Across => {
                first.max.y = first.min.y + length - 1;
                second.min.y = first.min.y + length;
            }
        }
        let children = [self.0.len(), self.0.len() + 1];
        self.0[leaf].children = Some(children);
        self.0.extend([first, second].map(|rect| Parcel {
            rect,
            children: None,
        }));
        children
    }

    /// Puts a room in `rooms` of the leaves. A sector is a subtree of at most `sector` rooms.
    fn plot(self, rooms: usize, sector: usize, stream: &mut Stream) -> Plot {
        let mut leaves: Vec<usize> = (0..self.0.len())
            .filter(|&parcel| self.0[parcel].children.is_none())
            .collect();
        stream.shuffle(&mut leaves);
        let mut rects = Vec::new();
        let mut within = vec![Vec::new(); self.0.len()];
        for &leaf in &leaves[..rooms] {
            within[leaf].push(rects.len());
            rects.push(room_in(self.0[leaf].rect, stream));
        }
        let mut joins = Vec::new();
        let mut sectors: Vec<usize> = (0..rooms).collect();
        for (index, parcel) in self.0.iter().enumerate().rev() {
            let Some([first, second]) = parcel
                .children
                .map(|children| children.map(|it| std::mem::take(&mut within[it])))
            else {
                continue;
            };
            let pairs = first
                .iter()
                .flat_map(|&a| second.iter().map(move |&b| (a, b)));
            let gap = |a: Rect, b: Rect| a.nearest(b.centre()).manhattan(b.nearest(a.centre()));
            joins.extend(pairs.min_by_key(|&(a, b)| gap(rects[a], rects[b])));
            within[index] = [first, second].concat();
            if within[index].len() <= sector {
                for &room in &within[index] {
                    sectors[room] = within[index][0];
                }
            }
        }
        let mut firsts = sectors.clone();
        firsts.sort_unstable();
        firsts.dedup();
        let mut planned = Vec::new();
        for (rect, first) in rects.into_iter().zip(sectors) {
            let mut room = PlotRoom::built(rect);
            room.sector = firsts.partition_point(|&earlier| earlier < first);
            room.kind = THEMES[room.sector % THEMES.len()].unwrap_or(room.kind);
            planned.push(room);
        }
        let size = self.0[0].rect.size();
        Plot {
            dug: Grid::new(size.x, size.y, false),
            rooms: planned,
            joins,
            ends: None,
        }
    }
}

fn room_in(parcel: Rect, stream: &mut Stream) -> Rect {
    let space = parcel.grown(-1).size();
    let mut length = |space: i32, least: i32, most: i32| {
        stream.between(least.max(space.min(most) * 3 / 4), space.min(most))
    };
    let size = Pos::new(
        length(space.x, SMALLEST_ROOM.x, LARGEST_ROOM.x),
        length(space.y, SMALLEST_ROOM.y, LARGEST_ROOM.y),
    );
    let shift = Pos::new(
        1 + stream.between(0, space.x - size.x),
        1 + stream.between(0, space.y - size.y),
    );
    Rect::sized(parcel.min + shift, size)
}

pub fn binary(rooms: usize, sector: usize, stream: &mut Stream) -> Plot {
    let split = |tree: &mut Partition, leaf: usize, stream: &mut Stream| {
        let size = tree.0[leaf].rect.size();
        let is_wide = size.x * stream.between(8, 12) > size.y * 17;
        let (cut, length, least) =
            if size.y < 2 * SMALLEST_PARCEL.y || (is_wide && size.x >= 2 * SMALLEST_PARCEL.x) {
                (Cut::Down, size.x, SMALLEST_PARCEL.x)
            } else {
                (Cut::Across, size.y, SMALLEST_PARCEL.y)
            };
        let least = least.max(length / 3);
        tree.cut(leaf, cut, stream.between(least, length - least));
    };
    let can_split = |size: Pos| size.x >= 2 * SMALLEST_PARCEL.x || size.y >= 2 * SMALLEST_PARCEL.y;
    Partition::grow(rooms, stream, can_split, split).plot(rooms, sector, stream)
}

pub fn quadrants(rooms: usize, stream: &mut Stream) -> Plot {
    let split = |tree: &mut Partition, leaf: usize, _: &mut Stream| {
        let size = tree.0[leaf].rect.size();
        for half in tree.cut(leaf, Cut::Down, size.x / 2) {
            tree.cut(half, Cut::Across, size.y / 2);
        }
    };
    let can_split = |size: Pos| size.x >= 2 * SMALLEST_PARCEL.x && size.y >= 2 * SMALLEST_PARCEL.y;
    Partition::grow(rooms, stream, can_split, split).plot(rooms, rooms, stream)
}
