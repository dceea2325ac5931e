//! Timing the stages of an attempt.

use std::time::{Duration, Instant};

pub struct Stopwatch {
    /// `None` where there is no clock, and asking for one would panic.
    last: Option<Instant>,
    pub laps: Vec<(&'static str, Duration)>,
}

impl Stopwatch {
    pub fn start() -> Self {
        let has_clock = !cfg!(all(target_family = "wasm", target_os = "unknown"));
        Self {
            last: has_clock.then(Instant::now),
            laps: Vec::with_capacity(5),
        }
    }

    pub fn lap(&mut self, stage: &'static str) {
        if let Some(last) = &mut self.last {
            let now = Instant::now();
            self.laps.push((stage, now - *last));
            *last = now;
        }
    }
}
