//! Rolling the later stages of a floor again.

use super::state::Lab;

/// How many rolls are tried for one that meets every target.
const ROLLS: usize = 20;

impl Lab {
    /// Keeps the floor up to the chosen stage, and makes the rest with other dice.
    pub(super) fn roll(&mut self) -> Result<(), String> {
        let level = self.level().filter(|_| !self.bench.has_failed);
        let level = level.ok_or("There is no floor to keep a part of.")?;
        let mut take = level.workings.take;
        let mut chosen = Err(String::new());
        for _ in 0..ROLLS {
            take = take.rolled(self.kept);
            match self
                .bench
                .generator
                .level_of(&level.seed, level.depth, take)
            {
                Ok(rolled) if rolled.missed().next().is_none() => {
                    chosen = Ok(take);
                    break;
                }
                Ok(_) => chosen = chosen.or(Ok(take)),
                Err(error) => chosen = chosen.map_err(|_| error.to_string()),
            }
        }
        self.bench.take = Some(chosen?);
        self.remake();
        self.notice = Some(format!("d {}. c changes that.", self.kept.describe()));
        Ok(())
    }
}
