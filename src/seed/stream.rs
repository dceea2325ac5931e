use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// A source of random choices that is the same on every platform.
///
/// Only raw words come from the generator: `rand`'s ranges and shuffles may change between
/// releases, and these may not.
#[derive(Clone, Debug)]
pub struct Stream(ChaCha8Rng);

impl Stream {
    pub(super) fn from_key(key: [u8; 32]) -> Self {
        Self(ChaCha8Rng::from_seed(key))
    }

    /// A number from 0 up to but not including `bound`, or 0 when `bound` is 0.
    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        ((u64::from(self.0.next_u32()) * u64::from(bound)) >> 32) as u32
    }

    /// An index into a list of this length.
    #[inline]
    pub(crate) fn index(&mut self, len: usize) -> usize {
        self.below(len as u32) as usize
    }

    /// A number from `min` to `max`, both included; `min` when the range is empty.
    #[inline]
    pub(crate) fn between(&mut self, min: i32, max: i32) -> i32 {
        let span = (i64::from(max) - i64::from(min) + 1).clamp(1, u32::MAX.into());
        min.wrapping_add_unsigned(self.below(span as u32))
    }

    /// True `percent` times in a hundred.
    #[inline]
    pub(crate) fn chance(&mut self, percent: u32) -> bool {
        self.below(100) < percent
    }

    pub(crate) fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.index(items.len()))
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.index(last + 1));
        }
    }

    /// The index of one weight, chosen in proportion to it. `None` when all are 0.
    pub(crate) fn weighted(&mut self, weights: impl Iterator<Item = u32> + Clone) -> Option<usize> {
        let total: u64 = weights.clone().map(u64::from).sum();
        let mut roll = ((u128::from(self.0.next_u64()) * u128::from(total)) >> 64) as u64;
        weights.map(u64::from).position(|weight| {
            let hit = roll < weight;
            roll = roll.saturating_sub(weight);
            hit
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::seed::Seed;

    #[test]
    fn draws_are_pinned() {
        let mut stream = Seed::new("amber fox").stream("test", 1);
        let mut cards = [1, 2, 3, 4, 5, 6];
        stream.shuffle(&mut cards);
        let draws = (
            cards,
            stream.below(1000),
            stream.between(-5, 5),
            stream.weighted([3, 0, 9, 4].into_iter()),
        );
        assert_eq!(draws, ([2, 4, 3, 1, 6, 5], 862, 4, Some(3)));
    }

    #[test]
    fn weights_are_followed() {
        let mut stream = Seed::new("weights").stream("test", 0);
        let mut counts = [0; 3];
        for _ in 0..4000 {
            counts[stream.weighted([1, 0, 3].into_iter()).unwrap()] += 1;
        }
        assert_eq!(counts[1], 0);
        assert!((900..1100).contains(&counts[0]), "{counts:?}");
        assert_eq!(stream.weighted([0, 0].into_iter()), None);
    }
}
