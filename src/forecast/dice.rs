//! The chance in a walk on paper.
//!
//! Only the four operations, square roots and `libm` are used on floats, so every platform gives
//! the same forecast.

use crate::seed::{Seed, Stream};

pub struct Dice(Stream);

impl Dice {
    /// The same for every floor, so that two forecasts differ by their floors and not by luck.
    pub fn numbered(number: u64) -> Self {
        Self(Seed::new("").stream("forecast", number))
    }

    /// From 0 up to 1.
    pub fn roll(&mut self) -> f64 {
        f64::from(self.0.below(1 << 24)) / f64::from(1 << 24)
    }

    pub fn chance(&mut self, share: f64) -> bool {
        self.roll() < share
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        self.0.pick(items).copied()
    }

    /// A bell curve around 0, with a deviation of 1.
    pub fn bell(&mut self) -> f64 {
        const DEVIATION_OF_FOUR_BYTES: f64 = 147.8;
        let bytes = self.0.below(u32::MAX).to_le_bytes();
        let sum: u32 = bytes.into_iter().map(u32::from).sum();
        (f64::from(sum) - 510.0) / DEVIATION_OF_FOUR_BYTES
    }

    /// A factor whose mean is 1, and whose logarithm has this deviation.
    pub fn factor(&mut self, spread: f64) -> f64 {
        libm::exp(self.bell() * spread - spread * spread / 2.0)
    }

    /// Rounds up or down, so that the mean is kept.
    pub fn whole(&mut self, amount: f64) -> i32 {
        (amount + self.roll()) as i32
    }
}
