//! Byte streams as terminals send them, with the times at which they come.

mod meaning;
mod pastes;
mod repeats;
mod spelling;

use std::time::{Duration, Instant};

use super::*;
use crate::run::Run;
use crate::source::Source;
use crate::tui::preferences::settings::Settings;
use crate::tui::tests::{FULL_COLOUR, Harness, staged};

/// The real screens behind the real decoder, on a clock that the test moves.
struct Player {
    screen: Harness,
    decoder: Decoder,
    now: Instant,
    orders: Vec<Order>,
}

impl Player {
    fn at(screen: Harness) -> Self {
        Self {
            screen,
            decoder: Decoder::default(),
            now: Instant::now(),
            orders: Vec::new(),
        }
    }

    fn on(run: Run) -> Self {
        Self::at(Harness::playing(run))
    }

    fn in_peace() -> Self {
        Self::on(staged("s -- t", |_, _| ()))
    }

    fn with_settings(mut self, text: &str) -> Self {
        self.screen.app.context.settings =
            Settings::parse(&Source::new("settings.ron", text), FULL_COLOUR).unwrap();
        self
    }

    /// Sends bytes in one read, so many milliseconds after the last.
    fn after(&mut self, milliseconds: u64, bytes: &str) -> &mut Self {
        self.now += Duration::from_millis(milliseconds);
        self.decoder.feed(bytes.as_bytes(), self.now);
        while self.decoder.has_more() {
            self.orders.extend(self.decoder.act(&mut self.screen.app));
        }
        self
    }

    /// Sends bytes in one read, with a pause on each side.
    fn send(&mut self, bytes: &str) -> &mut Self {
        self.after(500, bytes).after(500, "")
    }

    fn turns(&self) -> usize {
        self.screen.run().turns()
    }

    fn is_untouched(&self) -> bool {
        self.turns() == 0 && !self.screen.run().record(None).assisted
    }
}
