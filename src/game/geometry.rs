//! Lines and searches over tiles, whatever is on them.

use std::collections::BTreeSet;

use crate::grid::{Flood, Pos};

/// Which tile a line takes where it runs exactly between two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tie {
    Up,
    Down,
}

/// The tiles of a line, without its ends.
pub fn between(from: Pos, to: Pos, tie: Tie) -> impl Iterator<Item = Pos> {
    let (steps, span) = (from.chebyshev(to), to - from);
    let rounding = steps - i32::from(tie == Tie::Down);
    (1..steps).map(move |step| {
        let along = |length: i32| (2 * length * step + rounding).div_euclid(2 * steps);
        from + Pos::new(along(span.x), along(span.y))
    })
}

/// The nearest other tile that is wanted, by steps over at most `most` that may be crossed.
pub fn nearest(
    from: Pos,
    most: usize,
    may_cross: impl Fn(Pos) -> bool,
    is_wanted: impl Fn(Pos) -> bool,
) -> Option<Pos> {
    let mut seen = BTreeSet::from([from]);
    let mut found = None;
    Flood::default().fill([from], Pos::neighbours4, |_, next| {
        if found.is_some() || seen.len() > most || !may_cross(next) || !seen.insert(next) {
            return None;
        }
        found = is_wanted(next).then_some(next);
        Some(next)
    });
    found
}
